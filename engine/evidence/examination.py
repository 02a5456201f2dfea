"""Two genomes under examination. Each verdict changes them here, so that the next check sees its effect."""

from bisect import bisect_left, bisect_right, insort
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import takewhile

from engine.annotated import Replicon
from engine.evidence.entries import Entry, entries_of, replicon_of
from engine.evidence.features import Features
from engine.evidence.verdicts import Amendment, Verdict, key_of
from engine.findings import Topic
from engine.genome import Genome
from engine.matching.linked_groups import Keys

Flank = tuple[str, bool] | None
"""The nearest anchor on one side, by its family, and whether its head faces this way."""


class Examination:
    """An anchor is a gene whose family has just one member in each genome."""

    def __init__(self, genomes: tuple[Genome, Genome], families: Keys) -> None:
        self.genomes = genomes
        self.verdicts: list[Verdict] = []
        self.confirmed: set[tuple[int, int]] = set()
        """The sides and serials of genes whose name and strand the DNA bears out."""
        self.faced: set[tuple[Entry, Entry]] = set()
        """The pairs whose strands have been compared."""
        self.rows = [entries_of(side, genomes[side], families[side]) for side in (0, 1)]
        self._by_serial = {(entry.side, entry.gene.serial): entry for entry in self.entries()}
        self._members: defaultdict[str, tuple[list[Entry], list[Entry]]] = defaultdict(lambda: ([], []))
        for entry in self.entries():
            self._members[entry.family][entry.side].append(entry)
        self._put: list[Entry] = []
        self._features: dict[tuple[int, int], Features] = {}
        self._anchors: dict[tuple[int, int], tuple[list[float], list[Entry]]] = {}

    def entries(self, *sides: int) -> list[Entry]:
        return [entry for side in sides or (0, 1) for row in self.rows[side] for entry in row]

    def is_present(self, entry: Entry) -> bool:
        return entry in self._members[entry.family][entry.side]

    def copies(self, entry: Entry) -> list[Entry]:
        """Its family in its own genome, itself included."""
        return self._members[entry.family][entry.side]

    def mates(self, entry: Entry) -> list[Entry]:
        return self._members[entry.family][1 - entry.side]

    def is_anchor(self, entry: Entry) -> bool:
        return len(self.copies(entry)) == len(self.mates(entry)) == 1

    def is_spare(self, entry: Entry) -> bool:
        """Whether some gene of its family must count as lost or gained."""
        return len(self.copies(entry)) > len(self.mates(entry))

    def anchors_beside(self, side: int, row: int, rank: float) -> tuple[Entry | None, Entry | None]:
        if (side, row) not in self._anchors:
            found = list(filter(self.is_anchor, self.rows[side][row]))
            self._anchors[side, row] = [entry.rank for entry in found], found
        ranks, anchors = self._anchors[side, row]
        before, after = bisect_left(ranks, rank) - 1, bisect_right(ranks, rank)
        if anchors and self.genomes[side].chromosomes[row].circular:
            return anchors[before], anchors[after % len(anchors)]
        return anchors[before] if before >= 0 else None, anchors[after] if after < len(anchors) else None

    def flanks_at(self, side: int, row: int, rank: float, reverse: bool) -> tuple[Flank, Flank]:
        """At the tail and at the head of a gene that lies there."""
        left, right = self.anchors_beside(side, row, rank)
        flanks = (
            (left.family, not left.reverse) if left else None,
            (right.family, right.reverse) if right else None,
        )
        return (flanks[1], flanks[0]) if reverse else flanks

    def flanks(self, entry: Entry) -> tuple[Flank, Flank]:
        return self.flanks_at(entry.side, entry.row, entry.rank, entry.reverse)

    def share_a_flank(self, one: Entry, other: Entry, *, turned: bool = False) -> bool:
        theirs = self.flanks(other)
        return agree(self.flanks(one), (theirs[1], theirs[0]) if turned else theirs) > 0

    def is_disputed(self, entry: Entry) -> bool:
        if entry.settled or not entry.as_read:
            return False
        return not self.is_anchor(entry) or self.flanks(entry) != self.flanks(self.mates(entry)[0])

    def disputed_pairs(self) -> Iterator[tuple[Entry, Entry]]:
        for entry in self.entries(0):
            if self.is_anchor(entry) and self.is_disputed(entry):
                yield entry, self.mates(entry)[0]

    def features(self, side: int, replicon: Replicon) -> Features:
        if (side, id(replicon)) not in self._features:
            annotation = self.genomes[side].annotation
            earlier = takewhile(lambda each: each is not replicon, annotation.replicons if annotation else ())
            self._features[side, id(replicon)] = Features(replicon, sum(len(each.loci) for each in earlier))
        return self._features[side, id(replicon)]

    def near(self, side: int, replicon: Replicon, start: int, end: int) -> list[Entry]:
        """The genes that overlap these coordinates."""
        serials = self.features(side, replicon).overlapping(start, end)
        found = [entry for serial in serials if (entry := self._by_serial.get((side, serial)))]
        found += (
            e
            for e in self._put
            if e.replicon is replicon and e.side == side and e.locus.start < end and start < e.locus.end
        )
        return list(filter(self.is_present, found))

    def step_beside(self, entry: Entry, *, after: bool) -> float:
        """From its rank halfway to that of the next gene on that side."""
        row, way = self.rows[entry.side][entry.row], 1 if after else -1
        place = row.index(entry) + way
        return (row[place].rank - entry.rank if 0 <= place < len(row) else way) / 2

    def set_apart(self, entry: Entry) -> None:
        """Its name is no reason to match it with anything."""
        self._make(entry.amended(family=f"apart {entry.side} {entry.gene.serial}"))

    def confirm(self, *entries: Entry) -> None:
        for entry in entries:
            entry.settled = True
            self.confirmed.add((entry.side, entry.gene.serial))

    def decide(
        self,
        topic: Topic,
        about: Entry,
        evidence: str,
        amendments: Iterable[Amendment] = (),
        *,
        side: int | None = None,
        otherwise: Iterable[Amendment] = (),
        also: Iterable[Entry] = (),
    ) -> None:
        """`side` is the genome at fault, where that is not the one that has the gene."""
        amendments, named = tuple(amendments), [about, *also]
        concerned = [(a.side, a.serial) for a in amendments if not a.put] + [(about.side, about.gene.serial)]
        names, key = tuple(entry.gene.name for entry in named), key_of(topic, concerned)
        blamed = about.side if side is None else side
        self.verdicts.append(Verdict(topic, blamed, names, evidence, key, amendments, tuple(otherwise)))
        about.settled |= topic is Topic.PSEUDOGENE
        for amendment in amendments:
            self._make(amendment)

    def _make(self, amendment: Amendment) -> None:
        known = self._by_serial.get((amendment.side, amendment.serial))
        families = {amendment.family, known.family if known else ""}
        self._carry_out(amendment)
        for entry in filter(
            None, (known, *(e for family in families for group in self._members[family] for e in group))
        ):
            self._list_if_an_anchor(entry)

    def _list_if_an_anchor(self, entry: Entry) -> None:
        if (listed := self._anchors.get((entry.side, entry.row))) is None:
            return
        ranks, anchors = listed
        at = bisect_left(ranks, entry.rank)
        equal = anchors[at : bisect_right(ranks, entry.rank)]
        is_listed, at = entry in equal, at + (equal.index(entry) if entry in equal else 0)
        belongs = self.is_present(entry) and self.is_anchor(entry)
        if is_listed and not belongs:
            del ranks[at], anchors[at]
        elif belongs and not is_listed:
            ranks.insert(at, entry.rank)
            anchors.insert(at, entry)

    def _carry_out(self, amendment: Amendment) -> None:
        side = amendment.side
        if (put := amendment.put) and (side, amendment.serial) in self._by_serial and amendment.turn:
            self._by_serial[side, amendment.serial].rank = put.rank
            self.rows[side][put.row].sort(key=lambda each: each.rank)
            self._anchors.pop((side, put.row), None)
        elif put:
            replicon = replicon_of(self.genomes[side], put.gene.locus)
            entry = Entry(
                side, put.row, put.rank, put.gene, amendment.family, replicon, put.gene.reverse, as_read=False
            )
            self._by_serial[side, amendment.serial] = entry
            self._put.append(entry)
            self._members[entry.family][side].append(entry)
            insort(self.rows[side][put.row], entry, key=lambda each: each.rank)
            return
        entry = self._by_serial[side, amendment.serial]
        self._members[entry.family][side].remove(entry)
        if amendment.drop:
            self.rows[side][entry.row].remove(entry)
            return
        entry.family = amendment.family or entry.family
        self._members[entry.family][side].append(entry)
        if amendment.turn:
            entry.reverse, entry.turned = not entry.reverse, not entry.turned
        if amendment.name:
            entry.gene = entry.gene._replace(name=amendment.name)


def pair_family(one: Entry, other: Entry | None = None) -> str:
    """A family for this gene and one other."""
    return "evidence " + " ".join(sorted(f"{e.side}:{e.gene.serial}" for e in (one, other) if e))


def agree(one: tuple[Flank, Flank], other: tuple[Flank, Flank]) -> int:
    return sum(mine is not None and mine == theirs for mine, theirs in zip(one, other, strict=True))

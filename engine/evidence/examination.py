"""Two genomes under examination. Each verdict changes them here, so that the next check sees its effect."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from engine.annotated import Compartment, Replicon
from engine.evidence.verdicts import Amendment, Verdict, key_of
from engine.findings import Topic
from engine.formats.records import reverse_complement
from engine.genome import Gene, Genome
from engine.locus import Kind, Locus
from engine.matching.linked_groups import Keys

_PIECE = re.compile(r"(?!orf)[a-z]{3}\w+_\d")

Flank = tuple[str, bool] | None
"""The nearest anchor on one side, by its family, and whether its head faces this way."""


@dataclass(eq=False)
class Entry:
    """One gene as it stands now."""

    side: int
    row: int
    rank: float
    gene: Gene
    family: str
    replicon: Replicon | None
    reverse: bool
    turned: bool = False
    settled: bool = False
    """Whether its name and strand are beyond further question."""
    as_read: bool = True
    """False for a gene that a verdict put there."""

    @property
    def locus(self) -> Locus:
        return self.gene.locus or Locus(self.gene.name, Kind.OTHER, 0, 0, self.gene.reverse)

    @property
    def compartment(self) -> Compartment:
        return self.replicon.compartment if self.replicon else Compartment.OTHER

    @property
    def is_from_a_file(self) -> bool:
        return self.as_read and self.gene.locus is not None and self.replicon is not None

    @property
    def protein(self) -> str:
        """Empty for a piece of a trans-spliced gene, which carries the protein of the whole."""
        is_a_piece = self.compartment is not Compartment.OTHER and _PIECE.fullmatch(self.locus.name)
        return "" if is_a_piece else self.locus.protein

    @cached_property
    def _filed_exons(self) -> list[str]:
        sequence = self.replicon.sequence if self.replicon and self.is_from_a_file else ""
        exons = [stretch(sequence, start, end) for start, end in self.locus.parts]
        return list(map(reverse_complement, exons)) if self.locus.reverse else exons

    @property
    def exons(self) -> list[str]:
        exons = self._filed_exons
        return list(map(reverse_complement, exons[::-1])) if self.turned else exons

    @property
    def bases(self) -> str:
        return "".join(self.exons)

    def amended(
        self, *, turn: bool = False, name: str = "", drop: bool = False, family: str = ""
    ) -> Amendment:
        return Amendment(self.side, self.gene.serial, turn=turn, name=name, drop=drop, family=family)


def stretch(sequence: str, start: int, end: int) -> str:
    """It may run through the origin, either way."""
    if not sequence:
        return ""
    shift = start % len(sequence) - start
    start, end = start + shift, end + shift
    return sequence[start:end] + sequence[: max(end - len(sequence), 0)]


class Examination:
    """An anchor is a gene whose family has just one member in each genome."""

    def __init__(self, genomes: tuple[Genome, Genome], families: Keys) -> None:
        self.genomes = genomes
        self.verdicts: list[Verdict] = []
        self.confirmed: set[tuple[int, int]] = set()
        """The sides and serials of genes whose name and strand the DNA bears out."""
        self.rows = [_entries(side, genomes[side], families[side]) for side in (0, 1)]
        self._by_serial = {(entry.side, entry.gene.serial): entry for entry in self.entries()}
        self._members: defaultdict[str, tuple[list[Entry], list[Entry]]] = defaultdict(lambda: ([], []))
        for entry in self.entries():
            self._members[entry.family][entry.side].append(entry)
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

    def near(self, side: int, replicon: Replicon, start: int, end: int) -> list[Entry]:
        """The genes that overlap these coordinates."""
        shifts = (0, replicon.length, -replicon.length)
        return [
            entry
            for entry in self.entries(side)
            if entry.replicon is replicon
            and any(entry.locus.start + s < end and start < entry.locus.end + s for s in shifts)
        ]

    def rank_beside(self, entry: Entry, *, after: bool) -> float:
        row = self.rows[entry.side][entry.row]
        place = row.index(entry) + (1 if after else -1)
        beyond = row[place].rank if 0 <= place < len(row) else entry.rank + (1 if after else -1)
        # A whole run of genes may follow, each beside the last.
        return entry.rank + (beyond - entry.rank) / 16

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
        for amendment in amendments:
            self._make(amendment)

    def _make(self, amendment: Amendment) -> None:
        self._anchors.clear()
        side = amendment.side
        if put := amendment.put:
            replicon = replicon_of(self.genomes[side], put.gene.locus)
            entry = Entry(
                side, put.row, put.rank, put.gene, amendment.family, replicon, put.gene.reverse, as_read=False
            )
            self._by_serial[side, amendment.serial] = entry
            self._members[entry.family][side].append(entry)
            self.rows[side][put.row].append(entry)
            self.rows[side][put.row].sort(key=lambda each: each.rank)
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


def replicon_of(genome: Genome, locus: Locus | None) -> Replicon | None:
    replicons = genome.annotation.replicons if genome.annotation and locus else ()
    return next((replicon for replicon in replicons if locus and replicon.id == locus.record), None)


def _entries(side: int, genome: Genome, families: list[str]) -> list[list[Entry]]:
    replicons = (
        {replicon.id: replicon for replicon in genome.annotation.replicons} if genome.annotation else {}
    )
    keys = iter(families)
    return [
        [
            Entry(
                side,
                number,
                rank,
                gene,
                next(keys),
                replicons.get(gene.locus.record) if gene.locus else None,
                gene.reverse,
            )
            for rank, gene in enumerate(row)
        ]
        for number, row in enumerate(genome.rows())
    ]

"""The inverted repeat grows and shrinks over its neighbours, which moves no gene.

One copy of the repeat is kept. For a gene that only one genome has in its repeat, the copy to keep is the one
that stands where the other genome has the gene, and that may be the second.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise, product, takewhile
from typing import NamedTuple

from engine.annotated import Compartment
from engine.evidence.entries import Entry
from engine.evidence.examination import Examination
from engine.evidence.verdicts import Amendment, Placement, Verdict, key_of
from engine.findings import Topic
from engine.genome import Genome
from engine.locus import PlastidRegion

_IN_THE_REPEAT = (PlastidRegion.FIRST_REPEAT, PlastidRegion.SECOND_REPEAT)
# A gene that both genomes have in the repeat may have come in from either side, unless it is one of these.
_USUALLY_THERE = (
    "rpl2",
    "rpl23",
    "trnI",
    "ycf2",
    "trnL",
    "ndhB",
    "rps7",
    "rps12",
    "trnV",
    "rrn",
    "trnA",
    "trnR",
    "trnN",
)
_MOST_RUNS_TRIED_TOGETHER = 6
_Signed = tuple[str, bool]


class _Run(NamedTuple):
    """Genes that change copy together. A gene in the repeat of both genomes changes in both."""

    entries: list[Entry]


def repeat_shifts(examination: Examination, turned: Sequence[bool]) -> Iterator[Verdict]:
    """`turned` says whose small single-copy region is turned."""
    if not _applies(examination):
        return
    rows = [[entry for entry in examination.entries(side) if examination.is_anchor(entry)] for side in (0, 1)]
    outer = [_at_the_edges(examination, row) for row in rows]
    runs = list(_runs(examination, rows, outer))
    # Which copy comes first depends on which way the large region is read, and a long inversion changes that.
    whole = {entry for entry in examination.entries(1) if _is_in_the_repeat(entry)}
    options = [_best_second_copies(rows, runs, turned, start) for start in (set(), whole)]
    _, second = min(options, key=lambda option: option[0])
    for side in (0, 1):
        taken = [entry for entry in outer[side] if not _is_in_the_repeat(examination.mates(entry)[0])]
        moved = [entry for entry in taken if entry in second]
        if side == 1:
            taken += [
                entry for entry in outer[1] if entry not in taken and examination.mates(entry)[0] in second
            ]
            moved = [
                e
                for e in examination.entries()
                if e in second and (e.side or _is_in_the_repeat(examination.mates(e)[0]))
            ]
        lost = _lacks_the_repeat(examination.genomes[1 - side])
        # Where the other's repeat is unknown, nothing can be said of a shift that changes no order.
        known = lost or any(map(_is_in_the_repeat, rows[1 - side]))
        if moved or (taken and known):
            yield _verdict(side, taken, moved, lost=lost)


def _verdict(side: int, taken: list[Entry], moved: list[Entry], *, lost: bool) -> Verdict:
    """A shift is told of B, as events lead from A to B."""
    topic = Topic.REPEAT_LOST if lost else Topic.REPEAT_SHIFT if taken else Topic.OTHER_COPY
    key, amendments = key_of(topic, [(side, 0)]), tuple(map(_to_second_copy, moved))
    if topic is not Topic.REPEAT_SHIFT:
        return Verdict(topic, 1 - side if lost else side, (), "", key, amendments)
    change = "has grown over" if side else "has shrunk away from"
    return Verdict(topic, 1, tuple(entry.gene.name for entry in taken), change, key, amendments)


def _applies(examination: Examination) -> bool:
    genomes = examination.genomes
    if any(
        len(g.chromosomes) != 1 or not g.chromosomes[0].circular or g.choices.both_repeats for g in genomes
    ):
        return False
    return any(
        entry.compartment is Compartment.PLASTID and _is_in_the_repeat(entry)
        for entry in examination.entries()
    )


def _lacks_the_repeat(genome: Genome) -> bool:
    replicons = genome.annotation.replicons if genome.annotation else ()
    return any(each.sequence and not (each.repeat_length or each.is_partial) for each in replicons)


def _is_in_the_repeat(entry: Entry) -> bool:
    return entry.locus.region in _IN_THE_REPEAT


def _at_the_edges(examination: Examination, row: list[Entry]) -> list[Entry]:
    """Those that a shift can have brought in. A stranger deep inside the repeat has truly moved there."""

    def may_have_come_in(entry: Entry) -> bool:
        return not (
            _is_in_the_repeat(examination.mates(entry)[0])
            and entry.gene.name.startswith(_USUALLY_THERE)
            and entry.gene.name[:5] not in ("rpl22", "rpl20")
        )

    repeat = list(filter(_is_in_the_repeat, row))
    edges = {*takewhile(may_have_come_in, repeat), *takewhile(may_have_come_in, repeat[::-1])}
    return [entry for entry in repeat if entry in edges]


def _runs(examination: Examination, rows: list[list[Entry]], outer: list[list[Entry]]) -> Iterator[_Run]:
    for side in (0, 1):
        places = {entry: place for place, entry in enumerate(rows[1 - side])}

        def diagonal(entry: Entry, side: int = side, places: dict[Entry, int] = places) -> tuple[object, ...]:
            """The same for neighbours that are neighbours in the other genome too."""
            mate, own = examination.mates(entry)[0], rows[side].index(entry)
            along = places[mate] - own if mate.reverse == entry.reverse else places[mate] + own
            return along, mate.reverse == entry.reverse, mate.locus.region

        for _, found in groupby(outer[side], key=diagonal):
            entries = list(found)
            mates = [examination.mates(entry)[0] for entry in entries]
            if not _is_in_the_repeat(mates[0]):
                yield _Run(entries)
            elif side == 0 and all(mate in outer[1] for mate in mates):
                yield _Run(entries + mates)


def _best_second_copies(
    rows: list[list[Entry]], runs: list[_Run], turned: Sequence[bool], start: set[Entry]
) -> tuple[tuple[int, int], set[Entry]]:
    """The choice with the fewest rearrangements and then the fewest changes, after its score."""

    def second_copies(chosen: Sequence[bool]) -> set[Entry]:
        return start ^ {
            entry for run, taken in zip(runs, chosen, strict=True) if taken for entry in run.entries
        }

    def score(chosen: Sequence[bool]) -> tuple[int, int]:
        second = second_copies(chosen)
        one, other = (_order(row, second, turn) for row, turn in zip(rows, turned, strict=True))
        return -_cycles(one, other), len(second)

    best, size = (False,) * len(runs), min(len(runs), _MOST_RUNS_TRIED_TOGETHER)
    # All choices at once where the runs are few, and otherwise a window of them at a time.
    for first in range(len(runs) - size + 1):
        best = min(
            ((*best[:first], *some, *best[first + size :]) for some in product((False, True), repeat=size)),
            key=score,
        )
    return score(best), second_copies(best)


def _order(row: list[Entry], second: set[Entry], turn_small_region: bool) -> list[_Signed]:
    small = [entry for entry in row if entry.locus.region is PlastidRegion.SMALL] if turn_small_region else []
    kept = [entry for entry in row if entry not in second and entry not in small]
    order = [(entry.family, entry.reverse) for entry in kept]
    for part in (small, [entry for entry in row if entry in second]):
        order += [(entry.family, not entry.reverse) for entry in reversed(part)]
    return order


def _cycles(one: list[_Signed], other: list[_Signed]) -> int:
    """In the breakpoint graph of two circles. Each cycle more is one rearrangement fewer."""
    partners: list[dict[_Signed, _Signed]] = [{}, {}]
    for partner, order in zip(partners, (one, other), strict=True):
        for left, (family, reverse) in pairwise([*order, *order[:1]]):
            partner[left], partner[family, not reverse] = (family, not reverse), left
    unseen, cycles = set(partners[0]), 0
    while unseen:
        end, cycles = next(iter(unseen)), cycles + 1
        while end in unseen:
            unseen -= {end, partners[0][end]}
            end = partners[1][partners[0][end]]
    return cycles


def _to_second_copy(entry: Entry) -> Amendment:
    """The second copy ends the circle, which is the same as coming before its start."""
    gene = entry.gene._replace(reverse=not entry.reverse)
    return Amendment(entry.side, gene.serial, put=Placement(gene, entry.row, -2 - entry.rank))

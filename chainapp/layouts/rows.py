"""Some events of a scenario as rows of gene orders. Events that do not touch one another share a gap.

A unit is a run of genes that none of these events breaks. Unit u has the ends 2u and 2u + 1, like a gene.
"""

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from chainapp.layouts.rows_order import Line, written
from engine import Chromosome, Genome, Scenario, Step


class Change(NamedTuple):
    number: int
    step: Step
    """The first of its event."""
    units: frozenset[int]
    """Those that it turns, moves, loses or gains."""
    ends: frozenset[int]
    """Those that it cuts or joins."""


class Strip:
    """`gaps[k]` leads from `rows[k]` to `rows[k + 1]`. Chromosomes that no event touches are left out."""

    def __init__(
        self, scenario: Scenario, index_of: Mapping[str, int], events: range, start: int | None
    ) -> None:
        self._index_of, spans = index_of, [scenario.event_spans[number - 1] for number in events]
        self._steps = {
            n: scenario.steps[span.start : span.stop] for n, span in zip(events, spans, strict=True)
        }
        done = spans[0].start if spans else len(scenario.steps) if events.start > 1 else 0
        chromosomes = (scenario.genome_at(done) if done else scenario.source).chromosomes
        self.units: list[list[int]] = []
        """Each as the ends by which its genes are entered."""
        self._unit_end: dict[int, int] = {}
        steps = [step for each in self._steps.values() for step in each]
        borders = {
            self._end(end)
            for step in steps
            for pair in step.cuts + step.joins + step.stretches
            for end in pair
        }
        orders = self._as_in(scenario.source, chromosomes)
        borders.update(entry for order in orders for entry in order if entry // 2 == start)
        lines = [
            Line(self._split(order, borders), each.circular)
            for order, each in zip(orders, chromosomes, strict=True)
        ]
        for step in steps:
            if step.genes and self._entries(step.genes)[0] not in self._unit_end:
                self._split(self._entries(step.genes), borders)
        changes = self._changes(lines)
        self.gaps = _in_gaps(changes)
        self.touched = frozenset(unit for change in changes for unit in change.units)
        self.chromosome_of = {
            entry // 2: each.name or f"chromosome {number}"
            for number, (line, each) in enumerate(zip(lines, chromosomes, strict=True), 1)
            for entry in line.entries
        }
        shown = _concerned(lines, changes) if changes else lines
        self.left_out = len(lines) - len(shown)
        genomes, partner = [shown], _partners(shown)
        for gap in self.gaps:
            for change in gap:
                self._take(partner, self._steps[change.number])
            genomes.append(_lines(partner))
        first = next((u for u, genes in enumerate(self.units) if genes[0] // 2 == start), None)
        moving = [{unit for change in gap for unit in change.units} for gap in self.gaps]
        self.rows = written(genomes, moving, list(map(len, self.units)), first)

    def _as_in(self, source: Genome, chromosomes: Sequence[Chromosome]) -> list[list[int]]:
        """A replayed chromosome is written either way round, and a circle from anywhere."""
        places = {
            e: place for place, e in enumerate(e for c in source.chromosomes for e in self._entries(c.genes))
        }
        orders = []
        for chromosome in chromosomes:
            line = Line(tuple(self._entries(chromosome.genes)), chromosome.circular)
            if sum((entry in places) - (entry ^ 1 in places) for entry in line.entries) < 0:
                line = line.turned()
            first = min(line.entries, key=lambda entry: places.get(entry, places.get(entry ^ 1, len(places))))
            orders.append(list(line.from_place(line.entries.index(first)).entries))
        return orders

    def _end(self, end: tuple[str, bool]) -> int:
        return 2 * self._index_of[end[0]] + end[1]

    def _entries(self, genes: Iterable[str]) -> list[int]:
        return [self._end((gene.removeprefix("-"), gene[0] == "-")) for gene in genes]

    def _split(self, order: list[int], borders: set[int]) -> tuple[int, ...]:
        starts = [
            0,
            *(at for at in range(1, len(order)) if order[at] in borders or order[at - 1] ^ 1 in borders),
        ]
        first = len(self.units)
        for begin, stop in pairwise([*starts, len(order)]):
            self._unit_end[order[begin]] = 2 * len(self.units)
            self._unit_end[order[stop - 1] ^ 1] = 2 * len(self.units) + 1
            self.units.append(order[begin:stop])
        return tuple(range(2 * first, 2 * len(self.units), 2))

    def _pairs(self, pairs: Iterable[Sequence[tuple[str, bool]]]) -> list[tuple[int, int]]:
        return [(self._unit_end[self._end(one)], self._unit_end[self._end(other)]) for one, other in pairs]

    def _run(self, step: Step) -> list[int]:
        return [self._unit_end[entry] for entry in self._entries(step.genes) if entry in self._unit_end]

    def _take(self, partner: dict[int, int], steps: Sequence[Step]) -> None:
        for step in steps:
            run = self._run(step)
            partner.update((end, -1) for pair in self._pairs(step.cuts) for end in pair)
            if run and run[0] in partner:
                for entry in run:
                    del partner[entry], partner[entry ^ 1]
            elif run:
                partner.update(_partners([Line(tuple(run), circular=False)]))
            for one, other in self._pairs(step.joins):
                partner[one], partner[other] = other, one

    def _changes(self, lines: list[Line]) -> list[Change]:
        partner, changes = _partners(lines), []
        for number, steps in self._steps.items():
            units = {entry // 2 for entry in self._run(steps[0])}
            for entry, last in () if units else self._pairs(steps[0].stretches):
                units.add(entry // 2)
                while entry ^ 1 != last:
                    entry = partner[entry ^ 1]
                    units.add(entry // 2)
            ends = {end for step in steps for pair in self._pairs(step.cuts + step.joins) for end in pair}
            changes.append(Change(number, steps[0], frozenset(units), frozenset(ends)))
            self._take(partner, steps)
        return changes


def _in_gaps(changes: list[Change]) -> list[list[Change]]:
    """Each as early as the events that it depends on allow. A gain that nothing depends on goes last."""

    def meet(one: Change, other: Change) -> bool:
        concerned = (each.units.union(end // 2 for end in each.ends) for each in (other, one))
        return bool(one.ends & other.ends or one.units & next(concerned) or other.units & next(concerned))

    levels: list[int] = []
    for change in changes:
        levels.append(
            max(
                (level + 1 for level, other in zip(levels, changes, strict=False) if meet(change, other)),
                default=0,
            )
        )
    gaps: list[list[Change]] = [[] for _ in range(max(levels, default=-1) + 1)]
    for place, (level, change) in enumerate(zip(levels, changes, strict=True)):
        is_final = change.step.event == "gain" and not any(
            meet(change, later) for later in changes[place + 1 :]
        )
        gaps[-1 if is_final else level].append(change)
    return gaps


def _concerned(lines: list[Line], changes: list[Change]) -> list[Line]:
    """In the order in which events reach them, which puts those that fuse side by side."""
    found = []
    for line in lines:
        units = {entry // 2 for entry in line.entries}
        numbers = (
            c.number for c in changes if not units.isdisjoint(c.units.union(end // 2 for end in c.ends))
        )
        if (first := next(numbers, None)) is not None:
            found.append((first, line))
    return [line for _, line in sorted(found)]


def _partners(lines: Iterable[Line]) -> dict[int, int]:
    """A free end has −1."""
    partner = {}
    for entries, circular in lines:
        partner[entries[0]] = partner[entries[-1] ^ 1] = -1
        for one, other in pairwise([*entries, entries[0]] if circular else entries):
            partner[one ^ 1], partner[other] = other, one ^ 1
    return partner


def _lines(partner: dict[int, int]) -> list[Line]:
    lines, seen = [], set[int]()
    for start in sorted(partner, key=lambda end: (partner[end] >= 0, end)):
        if start // 2 not in seen:
            entries = [start]
            while (following := partner[entries[-1] ^ 1]) not in (-1, start):
                entries.append(following)
            seen.update(entry // 2 for entry in entries)
            lines.append(Line(tuple(entries), partner[start] >= 0))
    return lines

"""How each row of a figure is written, so that what has not moved stays where it was."""

from collections.abc import Collection, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

_MOST_CUTS_TRIED = 60


class Line(NamedTuple):
    """A chromosome, as the ends by which its units are entered."""

    entries: tuple[int, ...]
    circular: bool

    def from_place(self, place: int) -> "Line":
        return Line(self.entries[place:] + self.entries[:place], circular=True) if self.circular else self

    def turned(self) -> "Line":
        return Line(tuple(entry ^ 1 for entry in reversed(self.entries)), self.circular)


def written(
    genomes: Sequence[list[Line]], moving: Sequence[Collection[int]], sizes: Sequence[int], start: int | None
) -> list[list[Line]]:
    """`moving` has the units of each gap's events. A circle is cut at `start`, or where least moves."""

    def rows_from(first: list[Line]) -> list[list[Line]]:
        rows = [first]
        for lines, units in zip(genomes[1:], moving, strict=True):
            rows.append(_following(rows[-1], lines, units, sizes))
        return rows

    first = genomes[0]
    if start is not None:
        return [
            [_from_unit(line, start) for line in row]
            for row in rows_from([_from_unit(each, start) for each in first])
        ]
    if len(first) == 1 and first[0].circular and len(first[0].entries) <= _MOST_CUTS_TRIED:
        return min(
            (rows_from([first[0].from_place(at)]) for at in range(len(first[0].entries))),
            key=partial(_travel, moving),
        )
    return rows_from(first)


def _from_unit(line: Line, unit: int) -> Line:
    return line.from_place(next((at for at, entry in enumerate(line.entries) if entry // 2 == unit), 0))


def _following(
    above: list[Line], lines: list[Line], moving: Collection[int], sizes: Sequence[int]
) -> list[Line]:
    entries = [entry for line in above for entry in line.entries]
    places, ways_in = {entry // 2: place for place, entry in enumerate(entries)}, set(entries)
    found = []
    for line in lines:
        known = [entry for entry in line.entries if entry // 2 in places]
        steady = [entry for entry in known if entry // 2 not in moving] or known
        if sum(sizes[entry // 2] * (1 if entry in ways_in else -1) for entry in steady) < 0:
            line = line.turned()
        first = min((entry // 2 for entry in steady), key=places.__getitem__, default=None)
        if first is None:
            found.append((len(places), line))
            continue
        # What came before the first steady unit, and still does, stays before it.
        line, before = _from_unit(line, first), 0
        while (
            before < len(line.entries) - 1
            and places.get(line.entries[-1 - before] // 2, len(places)) < places[first]
        ):
            before += 1
        found.append((places[first], line.from_place(-before)))
    return [line for _, line in sorted(found)]


def _travel(moving: Sequence[Collection[int]], rows: list[list[Line]]) -> int:
    """How far the units that stay move from row to row, and more for an event across the cut."""
    orders = [[entry // 2 for line in row for entry in line.entries] for row in rows]
    total = 0
    for (above, below), units in zip(pairwise(orders), moving, strict=True):
        if above and above[0] in units and above[-1] in units:
            total += len(above)
        both = set(above).intersection(below)
        places = {unit: place for place, unit in enumerate(unit for unit in above if unit in both)}
        total += sum(abs(places[unit] - place) for place, unit in enumerate(u for u in below if u in both))
    return total

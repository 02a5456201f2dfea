"""The regions of the plane of deletion and insertion costs in which the same counts are cheapest."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import lcm
from operator import mul, sub

from engine.errors import Checkpoint, never_stop
from engine.solvers.exact.census import Counts, Prices

Point = tuple[Fraction, Fraction]

# Above 2, a genome's blocks are all removed at once, so nothing changes further out.
_BEYOND_ALL_CHANGES = Fraction(3)


@dataclass(frozen=True, kw_only=True)
class CostRegion:
    """Where these counts are cheapest: (deletion, insertion) cost corners, anticlockwise, at DCJ cost 1."""

    dcj: int
    deletions: int
    insertions: int
    polygon: tuple[Point, ...]


def all_optimal_counts(
    cheapest: Callable[[Prices], Counts], checkpoint: Checkpoint = never_stop
) -> list[Counts]:
    """The counts that are cheapest in some region.

    The least cost is concave. So if counts are cheapest at every corner of the region in which they beat all
    other known counts, they are cheapest throughout it; a corner where they are not reveals new counts.
    """
    known: set[Counts] = set()
    checked: set[Point] = set()
    corners = {(Fraction(1), Fraction(1))}
    while corners:
        for corner in sorted(corners):
            checkpoint()
            prices = Prices.of(Fraction(1), *corner)
            best = cheapest(prices)
            if all(best.at(prices) < counts.at(prices) for counts in known):
                known.add(best)
        checked |= corners
        found = regions(known, _BEYOND_ALL_CHANGES)
        corners = {corner for region in found for corner in region.polygon} - checked
    return [Counts(region.dcj, region.deletions, region.insertions) for region in found]


def regions(optimal_counts: Iterable[Counts], limit: Fraction) -> tuple[CostRegion, ...]:
    """The map of the square from 0 to `limit`."""
    optimal_counts, zero, found = sorted(optimal_counts), Fraction(0), []
    for counts in optimal_counts:
        polygon = [(zero, zero), (limit, zero), (limit, limit), (zero, limit)]
        for other in optimal_counts:
            polygon = _clipped(
                polygon, Counts(*(theirs - ours for theirs, ours in zip(other, counts, strict=True)))
            )
        if polygon:
            found.append(CostRegion(**counts._asdict(), polygon=tuple(polygon)))
    return tuple(found)


def holding_range(
    counts: Counts, optimal_counts: Iterable[Counts], costs: Sequence[Fraction], varied: int
) -> tuple[Fraction, Fraction | None] | None:
    """From where to where one of the three costs can go with `counts` still cheapest. None is no end."""
    scale = lcm(*(cost.denominator for cost in costs))
    fixed = [
        0 if index == varied else cost.numerator * scale // cost.denominator
        for index, cost in enumerate(costs)
    ]
    # Each end is a numerator and a denominator, since a slider's marks would wait for Fractions.
    low, high = (0, 1), (1, 0)
    for other in optimal_counts:
        excess = list(map(sub, other, counts))
        slope, rest = excess[varied] * scale, sum(map(mul, fixed, excess))
        if slope > 0 and -rest * low[1] > low[0] * slope:
            low = -rest, slope
        elif slope < 0 and rest * high[1] < high[0] * -slope:
            high = rest, -slope
        if (slope == 0 and rest < 0) or high[0] * low[1] < low[0] * high[1]:
            return None
    return Fraction(*low), Fraction(*high) if high[1] else None


def turning_points(
    optimal_counts: Sequence[Counts], costs: Sequence[Fraction], varied: int
) -> list[Fraction]:
    """The values of one cost at which the cheapest counts change."""
    ranges = filter(None, (holding_range(counts, optimal_counts, costs, varied) for counts in optimal_counts))
    return sorted({low for low, high in ranges if low > 0 and low != high})


def _clipped(polygon: list[Point], excess: Counts) -> list[Point]:
    """The part in which a scenario with so many more operations is no cheaper, unless that has no area."""
    heights = [excess.dcj + excess.deletions * x + excess.insertions * y for x, y in polygon]
    kept = []
    for index, ((x, y), height) in enumerate(zip(polygon, heights, strict=True)):
        (last_x, last_y), last = polygon[index - 1], heights[index - 1]
        if last * height < 0:
            share = last / (last - height)
            kept.append((last_x + share * (x - last_x), last_y + share * (y - last_y)))
        if height >= 0:
            kept.append((x, y))
    return kept if max(heights, default=0) > 0 or not any(excess) else []

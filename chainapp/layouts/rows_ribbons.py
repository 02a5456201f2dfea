"""What is drawn between two rows of gene boxes, and where each event's number or words stand."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from chainapp.layouts.rows import Change
from chainapp.layouts.rows_boxes import Box

Reach = tuple[float, float]
_CLEARANCE = 6


class Ribbon(NamedTuple):
    """Each side runs from one end of `above` to that end of `below`, so they cross if it is turned."""

    above: Reach
    below: Reach
    change: Change | None
    unit: int

    @property
    def turned(self) -> bool:
        return self.below[0] > self.below[1]


def ribbons(above: Sequence[Box], below: Sequence[Box], gap: Sequence[Change]) -> list[Ribbon]:
    """Neighbours that stay neighbours share one. A loss narrows to a point, and a gain widens from one."""
    upper, lower = _reaches(above), _reaches(below)
    change_of = {unit: change for change in gap for unit in change.units}
    found: list[Ribbon] = []
    for unit, (reach, turned) in upper.items():
        change = change_of.get(unit)
        there, now_turned = lower.get(unit, (_point_for(reach[0], upper, lower), turned))
        _add(found, Ribbon(reach, there[::-1] if turned != now_turned else there, change, unit))
    for unit, (reach, _) in lower.items():
        if unit not in upper:
            _add(found, Ribbon(_point_for(reach[0], lower, upper), reach, change_of.get(unit), unit))
    return found


def sites(above: Sequence[Box], change: Change) -> list[float]:
    """Where it cuts or joins the upper row."""
    reaches = _reaches(above)
    return [
        reaches[end // 2][0][(end % 2) ^ reaches[end // 2][1]] for end in change.ends if end // 2 in reaches
    ]


def extent(found: Iterable[Ribbon], above: Sequence[Box], change: Change) -> Reach:
    places = [x for ribbon in found if ribbon.change is change for x in ribbon.above + ribbon.below]
    places = places or sites(above, change)
    return min(places), max(places)


def beside(extents: Sequence[Reach], widths: Sequence[float], room: float) -> list[float] | None:
    """The left edge of each event's words, right beside its ribbons; None unless all find room."""
    taken, lefts = list(extents), []
    for (left, right), width in zip(extents, widths, strict=True):
        free = (
            start
            for start in (right + _CLEARANCE, left - _CLEARANCE - width)
            if 0 <= start <= room - width and all(b <= start or start + width <= a for a, b in taken)
        )
        if (start := next(free, None)) is None:
            return None
        lefts.append(start)
        taken.append((start - _CLEARANCE, start + width + _CLEARANCE))
    return lefts


def spread(middles: Sequence[float], size: float, room: float) -> list[float]:
    """As near to these as numbers of this size can stand without overlapping."""
    order, places = sorted(range(len(middles)), key=middles.__getitem__), list(middles)
    edge = -size / 2
    for index in order:
        edge = places[index] = max(places[index], edge + size)
    edge = room + size / 2
    for index in reversed(order):
        edge = places[index] = min(places[index], edge - size)
    return places


def _reaches(boxes: Sequence[Box]) -> dict[int, tuple[Reach, bool]]:
    found: dict[int, tuple[Reach, bool]] = {}
    for box in boxes:
        left = found[box.unit][0][0] if box.unit in found else box.left
        found[box.unit] = (left, box.left + box.width), box.turned
    return found


def _point_for(
    left: float, own: dict[int, tuple[Reach, bool]], other: dict[int, tuple[Reach, bool]]
) -> Reach:
    """Where a run would lie in the row that lacks it: after the nearest unit before it that both have."""
    before = [unit for unit, (reach, _) in own.items() if reach[0] < left and unit in other]
    place = other[before[-1]][0][own[before[-1]][1] == other[before[-1]][1]] if before else 0
    return place, place


def _add(found: list[Ribbon], ribbon: Ribbon) -> None:
    last = found[-1] if found else None
    gaps = (last.above[1] - ribbon.above[0], last.below[1] - ribbon.below[0]) if last else ()
    if last and last.change is ribbon.change and last.turned == ribbon.turned and max(map(abs, gaps)) < 0.01:
        found[-1] = last._replace(
            above=(last.above[0], ribbon.above[1]), below=(last.below[0], ribbon.below[1])
        )
    else:
        found.append(ribbon)

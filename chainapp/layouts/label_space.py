"""Keeps labels apart: each is a thick line that may only go where no earlier one lies."""

from bisect import bisect
from collections import defaultdict

import numpy as np

from chainapp.layouts.geometry import Arcs, Flags, Floats, Ints, Points

_CELL = 4
_AROUND = [complex(x, y) for x in (-1, 0, 1) for y in (-1, 0, 1)]


class LabelSpace:
    def __init__(self, height: float) -> None:
        self._height = height
        self._taken: defaultdict[complex, list[complex]] = defaultdict(list)

    def claim(self, start: complex, end: complex) -> bool:
        """Take the room along a line if it is free."""
        height, taken = self._height, self._taken
        count = int(2 * abs(end - start) / height) + 1
        points = [start + (end - start) * step / count for step in range(count + 1)]
        cells = [complex(point.real // height, point.imag // height) for point in points]
        nearby = taken.keys() & {cell + offset for cell in set(cells) for offset in _AROUND}
        if any(abs(point - other) < height for cell in nearby for other in taken[cell] for point in points):
            return False
        for cell, point in zip(cells, points, strict=True):
            taken[cell].append(point)
        return True


def spread(wanted: Floats, pitch: float, reach: float, low: float, high: float) -> tuple[Ints, Floats]:
    """Labels in a row, `pitch` apart, each moved by about `reach` at most. Earlier ones get room first.

    Gives the labels that are kept, from left to right, and their places.
    """
    kept: list[tuple[float, int]] = []
    # Where each would lie if labels only gave way to the right.
    pushed: list[float] = []
    for index, place in enumerate(wanted.tolist()):
        if len(kept) * pitch > high - low:
            break
        at = bisect(kept, (place, index))
        moved = [max(place, pushed[at - 1] + pitch) if at else place]
        fits = moved[0] - place <= 2 * reach
        while fits and (after := at + len(moved) - 1) < len(kept) and pushed[after] < moved[-1] + pitch:
            moved.append(moved[-1] + pitch)
            fits = moved[-1] - kept[after][0] <= 2 * reach
        if fits:
            kept.insert(at, (place, index))
            pushed[at : at + len(moved) - 1] = moved
    chosen, steps = np.array([index for _, index in kept], np.int64), pitch * np.arange(len(kept))
    slack = wanted[chosen] - steps
    halfway = (np.maximum.accumulate(slack) + np.minimum.accumulate(slack[::-1])[::-1]) / 2
    return chosen, np.clip(halfway, low, high - pitch * (len(kept) - 1)) + steps


class Obstacles:
    """The room that arrows take. All is in pixels."""

    def __init__(self, arcs: Arcs, thickness: float) -> None:
        counts = np.minimum(arcs.length // _CELL + 2, 1000).astype(np.int64)
        owner = np.repeat(np.arange(len(counts)), counts)
        share = (np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]) / (counts[owner] - 1) - 0.5
        spine = arcs.pick(owner).part(share * arcs.length[owner], share)
        body = spine.middle + spine.outward * np.linspace(-0.5, 0.5, 4)[:, None] * thickness
        self._taken = np.sort(_cells(body), axis=None)

    def clear(self, starts: Points, stops: Points) -> Flags:
        """Which labels, each from a start to a stop, touch no arrow."""
        along = starts + (stops - starts) * np.linspace(0, 1, 16)[:, None]
        edge = 4j * np.exp(1j * np.angle(stops - starts))
        cells = _cells(np.vstack([along - edge, along + edge]))
        touching = self._taken.take(self._taken.searchsorted(cells), mode="clip") == cells
        return ~np.asarray(touching.any(axis=0))


def _cells(points: Points) -> Ints:
    cells: Ints = ((points.real // _CELL) * 2**20 + points.imag // _CELL).astype(np.int64)
    return cells

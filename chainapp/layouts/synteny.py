"""A genome laid out along one axis, from 0 to 1, to be set against the target."""

from typing import NamedTuple

import numpy as np

from chainapp.layouts.geometry import Floats, Ints
from engine.blocks import Cursor, Row, Storyboard

_GAPS = 0.08
"""The share of the axis that lies between chromosomes, at most."""


class Axis(NamedTuple):
    """Where each block's ends 2k and 2k + 1 lie, how present it is, and each chromosome's extent."""

    start: Floats
    stop: Floats
    opacity: Floats
    chromosomes: list[tuple[float, float]]

    def towards(self, other: "Axis", share: float) -> "Axis":
        start, stop = (
            np.where(self.opacity, mine, theirs) * (1 - share) + np.where(other.opacity, theirs, mine) * share
            for mine, theirs in ((self.start, other.start), (self.stop, other.stop))
        )
        opacity = self.opacity + (other.opacity - self.opacity) * share
        return Axis(start, stop, opacity, (self if share < 0.5 else other).chromosomes)

    def of_genes(self, board: Storyboard, genes: Ints) -> tuple[Floats, Floats]:
        blocks = board.block_of[genes]
        pitch = (self.stop - self.start)[blocks] / board.sizes[blocks]
        start = self.start[blocks] + pitch * (genes - board.starts[blocks])
        return start, start + pitch


class Alignment:
    """The present genome is turned and ordered to follow the target, so that only real differences cross."""

    def __init__(self, board: Storyboard) -> None:
        self._board, self._cursor = board, Cursor(board)
        self.target = _axis(board, board.target_rows)
        self._known: dict[int, Axis] = {}

    def at(self, position: float) -> Axis:
        done, share = int(position), position % 1
        wanted = (done, done + 1) if share else (done,)
        self._known = {step: self._known.get(step) or self._after(step) for step in wanted}
        return self._known[done].towards(self._known[wanted[-1]], share * share * (3 - 2 * share))

    def _after(self, steps: int) -> Axis:
        target, keyed = self.target, []
        weight, direction = self._board.sizes * target.opacity, np.sign(target.stop - target.start)
        for ends, circular in self._cursor.rows_at(steps):
            entries = np.array(ends[::2])
            blocks = entries // 2
            if (weight[blocks] * direction[blocks] * (1 - 2 * (entries % 2))).sum() < 0:
                ends, blocks = ends[::-1], blocks[::-1]
            places = np.where(weight[blocks], target.start[blocks], 2)
            first = 2 * int(places.argmin()) if circular else 0
            middle = np.average(places, weights=weight[blocks] + 1e-9)
            keyed.append((middle, Row(ends[first:] + ends[:first], circular)))
        return _axis(self._board, [row for _, row in sorted(keyed)])


def _axis(board: Storyboard, rows: list[Row]) -> Axis:
    entries = np.array([end for row in rows for end in row.ends[::2]], dtype=np.int64)
    counts = np.array([len(row.ends) // 2 for row in rows], dtype=np.int64)
    blocks, sizes = entries // 2, board.sizes[entries // 2]
    gap = min(_GAPS / max(len(rows) - 1, 1), 0.02)
    pitch = (1 - gap * (len(rows) - 1)) / max(sizes.sum(), 1)
    right = np.cumsum(sizes) * pitch + np.repeat(np.arange(len(rows)), counts) * gap
    left = right - sizes * pitch
    start, stop, opacity = np.zeros((3, len(board.sizes)))
    start[blocks], stop[blocks] = np.where(entries % 2, (right, left), (left, right))
    opacity[blocks] = 1
    last = np.cumsum(counts) - 1
    return Axis(
        start, stop, opacity, list(zip(left[last - counts + 1].tolist(), right[last].tolist(), strict=True))
    )

"""A TDRL as biologists draw it: the stretch doubles, one copy of each gene fades, and the rest close up."""

import numpy as np

from chainapp.layouts.geometry import Arcs, Flags, wrapped
from chainapp.layouts.scenes import Scene, marks
from chainapp.layouts.tracks import Frame
from engine.blocks import Span, Storyboard

DOUBLED_AT, FADED_AT = 0.3, 0.68


class Duplication:
    def __init__(self, board: Storyboard, before: Frame, after: Frame, span: Span) -> None:
        self.before, self.after = before, after
        ends, circular = before.rows[before.track[span.entries[0] // 2]]
        # Read in the direction of the stretch and, on a circle, with the stretch in the middle.
        row = ends[::2] if span.entries[0] in ends[::2] else ends[::-2]
        first, count = row.index(span.entries[0]), len(span.entries)
        if circular:
            shift = first - (len(row) - count) // 2
            row, first = [row[(place + shift) % len(row)] for place in range(len(row))], first - shift
        entries = np.array(row, dtype=np.int64)
        self._blocks, self._turned = entries // 2, entries % 2 == 1
        self._sizes = board.sizes[self._blocks].astype(float)
        self._inside = (np.arange(len(row)) >= first) & (np.arange(len(row)) < first + count)
        self._genes, self._added = self._sizes.sum(), self._sizes[self._inside].sum()
        self._middles = np.cumsum(self._sizes) - self._sizes / 2
        in_first_copy = np.isin(entries, list(span.first_copy))
        self._kept_moves = np.where(self._inside, ~in_first_copy, np.arange(len(row)) >= first)
        leading = before.arcs.pick(self._blocks[:1]).turned(self._turned[:1])
        self._pitch = float(leading.length[0] / self._sizes[0])
        self._start = leading.part(-leading.length / 2, leading.length).pick(np.zeros(len(row), np.int64))

    def at(self, time: float) -> Scene:
        grown, faded, closed = (
            _eased(time, start, stop)
            for start, stop in ((0, DOUBLED_AT), (DOUBLED_AT + 0.08, FADED_AT), (FADED_AT, 1))
        )
        kept, spare = (self._placed(moves, grown) for moves in (self._kept_moves, ~self._kept_moves))
        end = self.after.arcs
        arcs = Arcs(
            kept.middle + (end.middle - kept.middle) * closed,
            kept.heading + wrapped(end.heading - kept.heading) * closed,
            kept.curvature + (end.curvature - kept.curvature) * closed,
            kept.length + (end.length - kept.length) * closed,
        )
        opacity, fading = (self.before.track >= 0).astype(float), np.zeros(len(end.length))
        fading[self._blocks[self._inside]] = 1 - faded
        box, none = self.before.box.towards(self.after.box, closed), marks(arcs, ())
        return Scene(
            arcs, opacity, box, none, none, moving=True, copies=Scene(spare, fading, box, none, none)
        )

    def _placed(self, moves_on: Flags, grown: float) -> Arcs:
        """The chromosome keeps its length, so every gene shrinks as the second copy makes room for itself."""
        scale = self._pitch * self._genes / (self._genes + self._added * grown)
        offsets = (self._middles + moves_on * self._added * grown) * scale
        along = self._start.part(offsets, self._sizes * scale).turned(self._turned)
        arcs = self.before.arcs.pick(np.arange(len(self.before.track)))
        for whole, values in zip(arcs, along, strict=True):
            whole[self._blocks] = values
        return arcs


def _eased(time: float, start: float, stop: float) -> float:
    share = min(max((time - start) / (stop - start), 0), 1)
    return share * share * (3 - 2 * share)

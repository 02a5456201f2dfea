"""One step as a movement: the cuts open, the pieces bend and travel, the new joins close."""

import numpy as np

from chainapp.layouts.duplication import Duplication
from chainapp.layouts.geometry import Arcs, Floats, Ints, wrapped
from chainapp.layouts.scenes import Scene, marks, still
from chainapp.layouts.tracks import Frame, Spacing, lay_out
from engine.blocks import Cursor, Move, Pair, Storyboard

CUT_UNTIL, JOIN_FROM = 0.2, 0.82


class Motion:
    def __init__(self, board: Storyboard, before: Frame, after: Frame, move: Move) -> None:
        self.before, self.after, self._move = before, after, move
        broken = {end for pairs in (move.cuts, move.joins) for pair in pairs for end in pair}
        pieces = _pieces(before, broken) + ([list(move.run)] if _is_gain(before, move) else [])
        entries = np.array([end for piece in pieces for end in piece[::2]], dtype=np.int64)
        counts = np.array([len(piece) // 2 for piece in pieces], dtype=np.int64)
        piece_of = np.repeat(np.arange(len(pieces)), counts)
        sizes = board.sizes[entries // 2].astype(float)
        genes = np.bincount(piece_of, sizes).astype(float)
        first = entries[np.cumsum(counts) - counts]
        start, end = (_piece_arcs(board, frame, first, genes) for frame in (before, after))
        self._here, self._stays = before.track[first // 2] >= 0, after.track[first // 2] >= 0
        self._start = Arcs(*(np.where(self._here, a, b) for a, b in zip(start, end, strict=True)))
        self._end = Arcs(*(np.where(self._stays, b, a) for a, b in zip(start, end, strict=True)))
        self._flips = self._here & self._stays & (before.backwards != after.backwards)[first // 2]
        self._opens = np.array([piece[0] in broken or piece[-1] in broken for piece in pieces])

        self._piece_of, self._turned = np.zeros(len(board.sizes), np.int64), np.zeros(len(board.sizes), bool)
        self._offset, self._share = np.zeros(len(board.sizes)), np.zeros(len(board.sizes))
        blocks = entries // 2
        self._piece_of[blocks], self._turned[blocks] = piece_of, entries % 2 == 1
        self._share[blocks] = sizes / genes[piece_of]
        along = np.cumsum(sizes) - sizes / 2 - (np.cumsum(genes) - genes / 2)[piece_of]
        self._offset[blocks] = along / genes[piece_of]

    def at(self, time: float) -> Scene:
        progress = min(max((time - CUT_UNTIL) / (JOIN_FROM - CUT_UNTIL), 0), 1)
        eased = progress * progress * (3 - 2 * progress)
        swing = float(np.sin(np.pi * eased))
        start, end = self._start, self._end
        box = self.before.box.towards(self.after.box, eased)
        reach = 0.05 * max(box.width, box.height)
        # On a circle there is more room inside than out.
        rise = np.where(start.curvature == 0, 0.6, -1.6)
        lift = self._flips * swing * rise + ~self._stays * eased + ~self._here * (1 - eased)
        length = start.length + (end.length - start.length) * eased
        # A long piece draws itself in while it turns, or it would sweep out of the picture.
        length *= 1 - swing * self._flips * np.clip(1 - 6 * reach / length, 0, 0.7)
        gap = min(time / CUT_UNTIL, 1, (1 - time) / (1 - JOIN_FROM))
        length -= np.minimum(0.2 * length, 0.5 * reach) * gap * self._opens
        pieces = Arcs(
            start.middle + (end.middle - start.middle) * eased + start.outward * reach * lift,
            start.heading + wrapped(end.heading - start.heading) * eased,
            start.curvature + (end.curvature - start.curvature) * eased,
            length,
        ).pick(self._piece_of)
        arcs = pieces.part(self._offset * pieces.length, self._share * pieces.length).turned(self._turned)
        opacity = (self._here * (1 - eased) + self._stays * eased)[self._piece_of] * (self._share > 0)
        cuts = marks(self.before.arcs, self._move.cuts if time < CUT_UNTIL else ())
        joins = marks(self.after.arcs, self._move.joins if time > JOIN_FROM else ())
        return Scene(arcs, opacity, box, cuts, joins, moving=True)


class Film:
    """The scene at any position on the timeline, each laid out like the one seen before it."""

    def __init__(self, board: Storyboard) -> None:
        self.board = board
        self.spacing = Spacing.of(board)
        self._cursor = Cursor(board)
        self._first = lay_out(board, self.spacing, board.source_rows)
        self._frames = {0: self._first}
        self._motion: Motion | Duplication | None = None

    def scene_at(self, position: float) -> Scene:
        done = int(position)
        before = self.frame(done)
        if position == done:
            return still(before, self._marked_before(done))
        after = self.frame(done + 1)
        if self._motion is None or self._motion.before is not before or self._motion.after is not after:
            span = self.board.spans.get(done)
            if span and span.first_copy:
                self._motion = Duplication(self.board, before, after, span)
            else:
                self._motion = Motion(self.board, before, after, self.board.moves[done])
        return self._motion.at(position - done)

    def _marked_before(self, step: int) -> tuple[Pair, ...]:
        """The cuts, or the two ends of the stretch that a TDRL doubles."""
        span = self.board.spans.get(step)
        if span and span.first_copy:
            return tuple((end, end) for end in (span.entries[0], span.entries[-1] ^ 1))
        return self.board.moves[step].cuts if step < len(self.board.moves) else ()

    def genes_named_by(self, step: int) -> Ints:
        """The genes that the step's description names, as they lie just before it."""
        frame, named = self.frame(step), np.zeros(len(self.board.sizes), dtype=bool)
        for first, last in self.board.stretches[step]:
            track = frame.track[first // 2]
            start, stop = frame.rank[[first // 2, last // 2]][
                :: 1 if frame.backwards[first // 2] == first % 2 else -1
            ]
            count = len(frame.rows[track].ends) // 2 if track >= 0 else 1
            named |= (
                (frame.track == track)
                & (track >= 0)
                & ((frame.rank - start) % count <= (stop - start) % count)
            )
        return np.flatnonzero(named[self.board.block_of])

    def frame(self, done: int) -> Frame:
        if done not in self._frames:
            nearest = min(self._frames, key=lambda known: abs(known - done))
            like = self._frames[nearest]
            frame = (
                lay_out(self.board, self.spacing, self._cursor.rows_at(done), like) if done else self._first
            )
            self._frames = {nearest: like, done: frame} if abs(nearest - done) == 1 else {done: frame}
        return self._frames[done]


def _is_gain(before: Frame, move: Move) -> bool:
    return bool(move.run) and before.track[move.run[0] // 2] < 0


def _pieces(frame: Frame, broken: set[int]) -> list[list[int]]:
    """The stretches that a step leaves whole, each as its block ends in order."""
    pieces = []
    for ends, circular in frame.rows:
        starts = [] if broken.isdisjoint(ends) else [i for i in range(0, len(ends), 2) if ends[i] in broken]
        if not starts or not circular:
            starts = sorted({0, *starts})
        twice = ends * 2
        pieces += [twice[a:b] for a, b in zip(starts, [*starts[1:], starts[0] + len(ends)], strict=True)]
    return pieces


def _piece_arcs(board: Storyboard, frame: Frame, first: Ints, genes: Floats) -> Arcs:
    leading = frame.arcs.pick(first // 2).turned(first % 2 == 1)
    length = genes * leading.length / board.sizes[first // 2]
    return leading.part((length - leading.length) / 2, length)

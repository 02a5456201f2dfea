"""The present genome and the target, each along an axis, at any position on the timeline."""

from chainapp.layouts.axis import Axis, in_genes
from chainapp.layouts.bases import InBases
from chainapp.layouts.cutting import Guide, lines_of, side_by_side
from engine.blocks import Atlas, Cursor, Storyboard


class Alignment:
    """With `atlases`, the first and last genomes are in base pairs; with `one_scale`, on the same scale."""

    def __init__(
        self,
        board: Storyboard,
        start: int | None = None,
        atlases: tuple[Atlas, Atlas] | None = None,
        *,
        one_scale: bool = True,
    ) -> None:
        self._board, self._cursor, self._start = board, Cursor(board), start
        lines = side_by_side(board, start)
        self._guide = Guide(board, lines[0])
        source, target = (
            in_genes(board, lines[side]).with_strays_at(board.aside.matches[:, side]) for side in (0, 1)
        )
        self._target = target
        if atlases:
            both = [InBases(board, side, atlases[side], lines[side]) for side in (0, 1)]
            longer = max(each.span for each in both)
            source, target = (each.in_a_row(longer if one_scale else each.span) for each in both)
        self._ends = {len(board.moves): (target, target)} | {0: (source, target)}
        self._known: dict[int, tuple[Axis, Axis]] = {}

    def at(self, position: float) -> tuple[Axis, Axis]:
        done, share = int(position), position % 1
        wanted = (done, done + 1) if share else (done,)
        self._known = {step: self._known.get(step) or self._after(step) for step in wanted}
        before, after, eased = self._known[done], self._known[wanted[-1]], share * share * (3 - 2 * share)
        return before[0].towards(after[0], eased), before[1].towards(after[1], eased)

    def _after(self, steps: int) -> tuple[Axis, Axis]:
        if steps in self._ends:
            return self._ends[steps]
        board = self._board
        lines = self._guide.arranged(lines_of(board, self._cursor.rows_at(steps)), self._start)
        return in_genes(board, lines).with_strays_at(board.aside.matches[:, 0]), self._target

"""Cuts circles open, and turns and orders chromosomes, so that the fewest ribbons cross."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from chainapp.layouts.geometry import Flags, Ints
from engine.blocks import Row, Storyboard


class Line(NamedTuple):
    """A chromosome's genes from left to right, each with whether its block runs leftwards."""

    genes: Ints
    backwards: Flags
    circular: bool
    name: str = ""

    def turned(self) -> "Line":
        return self._replace(genes=self.genes[::-1], backwards=~self.backwards[::-1])

    def cut_at(self, index: int) -> "Line":
        return self._replace(genes=np.roll(self.genes, -index), backwards=np.roll(self.backwards, -index))

    def opens_at(self, gene: int | None) -> bool:
        return self.circular and gene is not None and gene in self.genes

    def starting_with(self, gene: int | None) -> "Line":
        return self.cut_at(int((self.genes == gene).argmax())) if self.opens_at(gene) else self


def lines_of(board: Storyboard, rows: list[Row], names: Sequence[str] = ()) -> list[Line]:
    lines = []
    for number, (ends, circular) in enumerate(rows):
        entries = np.array(ends[::2])
        sizes = board.sizes[entries // 2]
        within = np.arange(sizes.sum()) - np.repeat(np.cumsum(sizes) - sizes, sizes)
        blocks, backwards = np.repeat(entries // 2, sizes), np.repeat(entries % 2 == 1, sizes)
        genes = board.starts[blocks] + np.where(backwards, board.sizes[blocks] - 1 - within, within)
        lines.append(Line(genes, backwards, circular, names[number] if names else ""))
    return lines


def side_by_side(board: Storyboard, start: int | None = None) -> tuple[list[Line], list[Line]]:
    """A keeps its order and strands, and B follows it. A circle that holds `start` begins with that gene."""
    source, target = (
        [line.starting_with(start) for line in lines_of(board, rows, names)]
        for rows, names in zip((board.source_rows, board.target_rows), board.row_names, strict=True)
    )
    target = Guide(board, source).arranged(target, start)
    guide = Guide(board, target)
    # Readers know A by its own origin, so that moves only to spare a ribbon across half of the picture.
    source = [
        line if line.opens_at(start) else guide.cut_open(line, least_gain=len(line.genes) // 2)
        for line in source
    ]
    return source, Guide(board, source).arranged(target, start)


class Guide:
    """A genome that is laid out already, for another to follow."""

    def __init__(self, board: Storyboard, lines: list[Line]) -> None:
        self._place, self._backwards = np.full(len(board.names), -1), np.zeros(len(board.names), bool)
        done = 0
        for line in lines:
            self._place[line.genes] = done + np.arange(len(line.genes))
            self._backwards[line.genes] = line.backwards
            done += len(line.genes)

    def arranged(self, lines: list[Line], start: int | None = None) -> list[Line]:
        facing = map(self._facing, lines)
        cut = (line.starting_with(start) if line.opens_at(start) else self.cut_open(line) for line in facing)
        return sorted(cut, key=self._middle)

    def cut_open(self, line: Line, least_gain: int = 0) -> Line:
        """It stays as it is unless another cut saves more than `least_gain` crossings."""
        if not line.circular:
            return line
        shared = np.flatnonzero(self._place[line.genes] >= 0)
        rank = self._place[line.genes[shared]].argsort().argsort()
        # A gene that goes from the front to the back leaves those of lower rank, and crosses all the others.
        crossings = np.append(0, np.cumsum(len(rank) - 1 - 2 * rank)[:-1])
        return line.cut_at(int(shared[crossings.argmin()])) if -crossings.min() > least_gain else line

    def _facing(self, line: Line) -> Line:
        against = (line.backwards != self._backwards[line.genes])[self._place[line.genes] >= 0]
        return line.turned() if 2 * against.sum() > len(against) else line

    def _middle(self, line: Line) -> int:
        places = self._place[line.genes]
        places = np.sort(places[places >= 0])
        return int(places[len(places) // 2]) if len(places) else len(self._place)

"""The sizes and words of the boxes in rows of gene orders: the fullest way of writing them that fits."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from chainapp.layouts.rows import Strip
from chainapp.layouts.rows_order import Line

LINE_HEIGHT = 13
BETWEEN_CHROMOSOMES = 26
_PADDING, _NARROWEST = 9, 16
_TALLEST_BOX, _MOST_STRETCH = 150, 2.5

Measure = Callable[[str], float]


class Writing(NamedTuple):
    """Longer runs than these are collapsed."""

    longest_touched: int
    longest_untouched: int
    lines: int
    """Of a collapsed run's words. With 0 there are words only where they happen to fit."""
    upright: bool = False


_WRITINGS = (
    Writing(12, 3, 1),
    Writing(8, 3, 2),
    Writing(4, 2, 2),
    Writing(4, 2, 3),
    Writing(2, 1, 3),
    Writing(8, 3, 2, upright=True),
    Writing(2, 2, 2, upright=True),
    Writing(1, 1, 1, upright=True),
    Writing(1, 1, 0),
)


class Box(NamedTuple):
    left: float
    width: float
    unit: int
    entries: Sequence[int]
    """Its genes, as they lie in this row."""
    turned: bool
    """Whether its unit runs against the way in which it first appeared."""


class Boxes:
    def __init__(
        self, strip: Strip, labels: Sequence[Sequence[str]], measure: Measure, width: float, height: float
    ) -> None:
        """`labels` are A's and B's. `height` is the most that one row may take."""
        self._strip, self._labels, self._measure = strip, labels, measure
        for self.writing in _WRITINGS:
            self._widths = [
                [self._width(unit, run) for run in self._runs(unit)] for unit in range(len(strip.units))
            ]
            self.height = self._height()
            self._stretch = min(
                min((self._room_for(row, width) for row in strip.rows if row), default=1), _MOST_STRETCH
            )
            if self._stretch >= 1 and self.height <= min(height, _TALLEST_BOX):
                break
        self._full = max(
            self._stretch * self._needed(row) + BETWEEN_CHROMOSOMES * (len(row) - 1) for row in strip.rows
        )

    @property
    def has_bare_counts(self) -> bool:
        return self.writing.upright or self.writing.lines not in (1, 2)

    def of_row(self, row: list[Line]) -> Iterator[list[Box]]:
        """Those of each chromosome."""
        # Rows of one width keep the ribbons of losses and gains upright.
        left, stretch = 0.0, min(self._room_for(row, self._full), 2 * self._stretch) if row else 1
        for line in row:
            boxes = []
            for entry in line.entries:
                unit, turned = divmod(entry, 2)
                cells = list(zip(self._runs(unit), self._widths[unit], strict=True))
                for run, width in cells[::-1] if turned else cells:
                    genes = [end ^ 1 for end in reversed(run)] if turned else run
                    boxes.append(Box(left, width * stretch, unit, genes, bool(turned)))
                    left += boxes[-1].width
            yield boxes
            left += BETWEEN_CHROMOSOMES

    def words(self, box: Box, *, as_target: bool) -> tuple[list[str], bool]:
        """With whether they stand upright. None where they do not fit."""
        words = self._words(box.unit, box.entries, self._labels[as_target])
        longest = max(map(self._measure, words))
        if longest <= box.width - 4 and len(words) * LINE_HEIGHT <= self.height:
            return words, False
        if self.writing.upright:
            return words, True
        count = f"({len(box.entries):,})"
        return [count] if len(box.entries) > 1 and self._measure(count) <= box.width - 4 else [], False

    def _runs(self, unit: int) -> list[Sequence[int]]:
        genes, writing = self._strip.units[unit], self.writing
        longest = writing.longest_touched if unit in self._strip.touched else writing.longest_untouched
        return [genes] if len(genes) > longest else [[gene] for gene in genes]

    def _words(self, unit: int, run: Sequence[int], labels: Sequence[str]) -> list[str]:
        first, last, count, lines = (
            labels[run[0] // 2],
            labels[run[-1] // 2],
            f"{len(run):,}",
            self.writing.lines,
        )
        if len(run) == 1:
            return [first]
        if self.writing.upright:
            brief = f"{first} … {last}" if unit in self._strip.touched else f"({count})"
            return [f"{first} …", f"{last} ({count})"] if lines == 2 else [brief]
        if lines == 3:
            return [f"{first} …", last, f"({count})"]
        return (
            [f"{first} … {last}", f"({count} genes)"] if lines == 2 else [f"{first} … {last} ({count} genes)"]
        )

    def _longest(self, unit: int, run: Sequence[int]) -> float:
        readings = (self._words(unit, genes, labels) for genes in (run, run[::-1]) for labels in self._labels)
        return max(self._measure(word) for words in readings for word in words)

    def _width(self, unit: int, run: Sequence[int]) -> float:
        if not self.writing.lines:
            return _NARROWEST * (1 + math.log2(len(run)))
        if self.writing.upright:
            return LINE_HEIGHT * (self.writing.lines if len(run) > 1 else 1) + 5
        return max(self._longest(unit, run) + _PADDING, _NARROWEST)

    def _height(self) -> float:
        units = {entry // 2 for row in self._strip.rows for line in row for entry in line.entries}
        runs = [(unit, run) for unit in units for run in self._runs(unit)]
        if self.writing.upright:
            return max((self._longest(*each) for each in runs), default=0) + _PADDING
        lines = self.writing.lines if any(len(run) > 1 for _, run in runs) else 1
        return max(lines, 1) * LINE_HEIGHT + 8

    def _room_for(self, row: list[Line], width: float) -> float:
        return max(width - BETWEEN_CHROMOSOMES * (len(row) - 1), width / 10) / self._needed(row)

    def _needed(self, row: list[Line]) -> float:
        return sum(sum(self._widths[entry // 2]) for line in row for entry in line.entries)

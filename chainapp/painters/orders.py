"""The distinct orders of many genomes, stacked, with the genes that differ from the reference marked."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QColor, QPainter, QPen

from chainapp.layouts.orders import Placed, Unit, lines_of, plain, units_of
from chainapp.painters.boxes import box_outline
from chainapp.painters.export import wrapped
from chainapp.painters.orders_text import SMALL, Run, cut_to, flowed, genome_name, width_of, write
from chainapp.painters.theme import LIGHT, Theme, ink_on
from engine.pipeline import Mark, Order

# They darken in this order, so that grey print tells them apart.
FILLS = {
    Mark.SAME: "#f1f3f6",
    Mark.MOVED: "#f5c242",
    Mark.INVERTED: "#56a8dc",
    Mark.MOVED_AND_INVERTED: "#a8437f",
    Mark.GAINED: "#0b4a38",
}
MARGIN = 8
_TEXT_LINE, _BOX, _DROP, _BETWEEN_LINES, _BETWEEN_ORDERS = 16, 18, 6, 4, 7
_MOST_NAMED, _MOST_LOST_NAMED, _WIDEST_LABEL = 12, 40, 150


class Band(NamedTuple):
    """A strip across the figure, which no page break divides. It paints from y = 0."""

    height: float
    paint: Callable[[QPainter, Theme], None]


GAP = Band(_BETWEEN_ORDERS, lambda *_: None)


class OrdersFigure:
    def __init__(self, orders: Sequence[Order], width: float) -> None:
        self.width, self._room = width, width - 2 * MARGIN
        units = units_of(orders)
        self.orders: list[list[Band]] = []
        for order, lines in zip(orders, lines_of(units, self._room, _label_width), strict=True):
            heading = flowed(self._heading(order, is_reference=not self.orders), self._room)
            self.orders.append(
                [
                    *(Band(_TEXT_LINE, partial(_paint_text, line)) for line in heading),
                    *(Band(_BOX + _DROP + _BETWEEN_LINES, partial(_paint_boxes, line)) for line in lines),
                    GAP,
                ]
            )
        self.key = list(self._key(orders, [unit for row in units for unit in row]))

    @property
    def bands(self) -> list[Band]:
        return [*(band for order in self.orders for band in order), *self.key]

    def pages(self, tallest: float) -> list[list[Band]]:
        """Each has the key. An order is divided only if it is longer than a page."""
        pages: list[list[Band]] = [[]]
        for order in self.orders:
            fits = height_of([*order, *self.key]) <= tallest
            for part in [order] if fits else [order[:2], *([band] for band in order[2:])]:
                if pages[-1] and height_of([*pages[-1], *part, *self.key]) > tallest:
                    pages.append([])
                pages[-1] += part
        return [page + self.key for page in pages]

    def _heading(self, order: Order, *, is_reference: bool) -> Iterator[list[Run]]:
        if is_reference:
            yield [Run("Reference: ")]
        named = order.names[:_MOST_NAMED]
        for number, name in enumerate(named, 1):
            yield [*genome_name(name, self._room - 10), Run(", " if number < len(named) else " ")]
        if more := len(order.names) - len(named):
            yield [Run(f"and {more:,} more ")]
        if order.other_reading:
            yield [Run("† ")]
        if len(order.chromosomes) > 1:
            yield [Run(f"· {len(order.chromosomes):,} chromosomes ", pixels=SMALL)]
        elif not order.circular:
            yield [Run("· linear ", pixels=SMALL)]
        if order.min_block > 1:
            yield [Run(f"· blocks of {order.min_block:,} genes or more ", pixels=SMALL)]
        present = {plain(gene.name) for row in order.chromosomes for gene in row}
        lost = list(dict.fromkeys(map(plain, order.lost)))
        if len(lost) > _MOST_LOST_NAMED:
            yield [Run(f"· lacks {len(order.lost):,} genes", pixels=SMALL)]
            return
        for number, name in enumerate(lost, 1):
            before = ("· lacks " if number == 1 else "") + ("a copy of " if name in present else "")
            yield [
                Run(before, pixels=SMALL),
                cut_to(Run(name, True, SMALL), _WIDEST_LABEL),
                Run(", " if number < len(lost) else "", pixels=SMALL),
            ]

    def _key(self, orders: Sequence[Order], units: Sequence[Unit]) -> Iterator[Band]:
        used, line, left = {unit.mark for unit in units}, list[tuple[Mark, float]](), 0.0
        for mark in filter(used.__contains__, Mark):
            size = 26 + Run(mark, pixels=SMALL).width
            if line and left + size > self._room:
                yield Band(_BOX + 2, partial(_paint_swatches, line))
                line, left = [], 0
            line.append((mark, left))
            left += size + 16
        yield Band(_BOX + 2, partial(_paint_swatches, line))
        notes = ["Genes on the reverse strand point left and lie lower."]
        if any(order.circular for order in orders):
            notes.append("Circles are cut open at the first gene shown.")
        genes = {plain(gene.name) for order in orders for row in order.chromosomes for gene in row}
        if any(unit.genes == 1 and unit.label not in genes and len(unit.label) < 3 for unit in units):
            notes.append("Letters are tRNAs.")
        if any(unit.genes > 1 for unit in units):
            notes.append(
                "a…z (n) is a stretch of n genes that no order breaks; it is square if it has both strands."
            )
        notes.append("Not to scale.")
        if any(order.lost for order in orders):
            notes.append("A gene that is lacking may only be unannotated.")
        if any(order.other_reading for order in orders):
            notes.append(
                "† Compared with another reading of the reference: with its small single-copy region turned, "
                "the other copy of its repeat, or a correction from this genome's DNA."
            )
        for text in wrapped(" ".join(notes), self._room, SMALL):
            yield Band(_TEXT_LINE - 1, partial(_paint_text, [Run(text, pixels=SMALL)]))


def height_of(bands: Sequence[Band]) -> float:
    return sum(band.height for band in bands) + 2 * MARGIN


def paint_bands(
    bands: Sequence[Band], painter: QPainter, theme: Theme = LIGHT, shown: QRectF | None = None
) -> None:
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.translate(MARGIN, MARGIN)
    top = float(MARGIN)
    for band in bands:
        if shown is None or shown.top() - band.height <= top <= shown.bottom():
            band.paint(painter, theme)
        painter.translate(0, band.height)
        top += band.height
    painter.restore()


def _label(unit: Unit) -> list[Run]:
    name = cut_to(Run(unit.label, True, SMALL), _WIDEST_LABEL * min(unit.genes, 2))
    return [name, Run(unit.suffix, pixels=SMALL)] if unit.suffix else [name]


def _label_width(unit: Unit) -> float:
    """A narrow letter still needs a box that can point."""
    return max(width_of(_label(unit)), 6)


def _paint_text(runs: Sequence[Run], painter: QPainter, theme: Theme) -> None:
    write(painter, runs, 0, _TEXT_LINE / 2 - 1, QColor(theme.ink))


def _paint_box(painter: QPainter, rect: QRectF, way: int, mark: Mark, theme: Theme) -> None:
    painter.setPen(QPen(QColor(theme.faint), 0.7))
    painter.setBrush(QColor(FILLS[mark]))
    painter.drawPolygon(box_outline(rect, way))


def _paint_boxes(line: Sequence[Placed], painter: QPainter, theme: Theme) -> None:
    for unit, left, width in line:
        rect = QRectF(left, _DROP * (1 - unit.way) / 2, width - 0.5, _BOX)
        _paint_box(painter, rect, unit.way, unit.mark, theme)
        label = _label(unit)
        start = rect.center().x() - width_of(label) / 2 - 0.9 * unit.way
        write(painter, label, start, rect.center().y(), ink_on(QColor(FILLS[unit.mark])))
        if unit.opens_a_chromosome and left:
            painter.setPen(QPen(QColor(theme.ink), 1.5))
            painter.drawLine(QLineF(left - 7, 0, left - 7, _BOX + _DROP))


def _paint_swatches(line: Sequence[tuple[Mark, float]], painter: QPainter, theme: Theme) -> None:
    for mark, left in line:
        _paint_box(painter, QRectF(left, 2, 20, 13), 1, mark, theme)
        write(painter, [Run(mark, pixels=SMALL)], left + 26, 8.5, QColor(theme.ink))

"""The dendrogram to the left of a heat map, and the heat map's colour bar."""

import math

from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QColor, QPainter, QPen

from chainapp.layouts.dendrogram import Dendrogram
from chainapp.painters.orders_text import SMALL, Run, write
from chainapp.painters.picture import Viewport, point
from chainapp.painters.theme import RAMP_STEPS, Theme, ramp


def paint_dendrogram(painter: QPainter, tree: Dendrogram, view: Viewport, width: float, theme: Theme) -> None:
    right, top = view.origin.real - 5, view.origin.imag
    per_cost = (width - 12) / (tree.height or 1)
    painter.setPen(QPen(QColor(theme.ink), 1))
    for branch in tree.branches:
        start, stop = (complex(right - per_cost * end.real, top + view.scale * end.imag) for end in branch)
        painter.drawLine(point(start), point(stop))
    if tree.height:
        _paint_axis(painter, right, -per_cost, tree.height, top + view.scale * len(tree.rows) + 4, theme)


def paint_colour_bar(painter: QPainter, bar: QRectF, most: float, theme: Theme) -> None:
    # In steps, since the SVG export keeps no gradients.
    for number, colour in enumerate(reversed(ramp())):
        painter.fillRect(bar.adjusted(bar.width() * number / RAMP_STEPS, 0, 0, 0), colour)
    _paint_axis(painter, bar.left(), bar.width() / most, most, bar.bottom(), theme)


def _paint_axis(painter: QPainter, zero: float, per_cost: float, most: float, y: float, theme: Theme) -> None:
    ink, unit = QColor(theme.ink), 10.0 ** math.floor(math.log10(most) - 1)
    room = Run(f"{most:.2g}" if most < 1 else f"{most:.0f}.", pixels=SMALL).width + 8
    steps = [unit * factor for factor in (1, 2, 5, 10, 20, 50, 100)]
    # Costs are mostly whole numbers.
    step = next((s for s in steps if s * abs(per_cost) >= room and (s >= 1 or most < 1)), steps[-1])
    painter.setPen(QPen(ink, 0.8))
    painter.drawLine(QLineF(zero, y, zero + per_cost * most, y))
    for number in range(math.floor(most / step + 1e-9) + 1):
        x, text = zero + per_cost * step * number, Run(f"{step * number:g}", pixels=SMALL)
        painter.setPen(QPen(ink, 0.8))
        painter.drawLine(QLineF(x, y, x, y + 3))
        write(painter, [text], x - text.width / 2, y + 11, ink)

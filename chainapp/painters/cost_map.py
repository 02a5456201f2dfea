"""The plane of loss and gain costs, divided by which counts are cheapest."""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property

import numpy as np
from PySide6.QtCore import QMarginsF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from chainapp.layouts.geometry import Box
from chainapp.painters.arrows import polygon
from chainapp.painters.labels import Labeller, text_width
from chainapp.painters.picture import Picture, Viewport, point
from chainapp.painters.theme import RAMP_STEPS, Theme, ramp
from engine import Costs
from engine.pipeline import CostRegion, Counts, regions
from engine.reports import wording

_LIMIT = 4
_KEY_WIDTH = 230


class CostMapPicture(Picture):
    """The layout's x is the cost of a loss and its −y that of a gain, both in DCJs."""

    largest_scale = math.inf

    def __init__(self, optimal_counts: Sequence[Counts], costs: Costs) -> None:
        self._optimal_counts, self.costs = optimal_counts, costs

    @cached_property
    def regions(self) -> tuple[CostRegion, ...]:
        return regions(self._optimal_counts, Fraction(_LIMIT))

    @property
    def box(self) -> Box:
        return Box(0, -_LIMIT, _LIMIT, 0)

    def margins(self, rect: QRectF) -> QMarginsF:
        return QMarginsF(58, 20, _KEY_WIDTH, 52)

    def paint(self, painter: QPainter, view: Viewport, theme: Theme) -> None:
        labeller, ink = Labeller(painter, view.rect), QColor(theme.ink)
        key = view.origin + view.scale * complex(_LIMIT, -_LIMIT) + complex(16, 8)
        line_height = min(22, view.scale * _LIMIT / len(self.regions))
        for index, region in enumerate(self.regions):
            corners = view.origin + view.scale * np.array([complex(x, -y) for x, y in region.polygon])
            place = key + 1j * line_height * index
            painter.setPen(QPen(QColor(theme.faint), 1))
            painter.setBrush(self._fill(index))
            painter.drawPolygon(polygon(corners))
            painter.drawRect(QRectF(place.real, place.imag - 8, 22, min(16, line_height)))
            for where in (complex(corners.mean()), place + 11):
                labeller.write(str(index + 1), where, 1, ink)
            text = ", ".join(wording.count_list(region))
            labeller.write_from(text, place + 32, ink)
        self._paint_axes(labeller, view, theme)
        self._paint_point(painter, view, theme)

    def _fill(self, index: int) -> QColor:
        colour = QColor(ramp()[round(index / max(len(self.regions) - 1, 1) * (RAMP_STEPS - 1))])
        colour.setAlpha(95)
        return colour

    def _paint_axes(self, labeller: Labeller, view: Viewport, theme: Theme) -> None:
        faint, ink = QColor(theme.faint), QColor(theme.ink)
        for halves in range(2 * _LIMIT + 1):
            text, along = f"{float(self.costs.double) * halves / 2:.3g}", view.scale * halves / 2
            labeller.write(text, view.origin + along + 14j, 1, faint)
            labeller.write(text, view.origin - 1j * along - 8 - text_width(text) / 2, 1, faint)
        middle = view.scale * _LIMIT / 2
        labeller.write("Cost of a loss", view.origin + middle + 36j, 1, ink)
        labeller.write("Cost of a gain", view.origin - 1j * middle - 46, -1j, ink)

    def _paint_point(self, painter: QPainter, view: Viewport, theme: Theme) -> None:
        """Costs beyond the map are shown on its edge, where the counts are the same."""
        loss, gain = (
            min(float(cost / self.costs.double), _LIMIT)
            for cost in (self.costs.deletion, self.costs.insertion)
        )
        place = view.origin + view.scale * complex(loss, -gain)
        painter.setPen(QPen(QColor(theme.ink), 1, Qt.PenStyle.DotLine))
        painter.drawLine(point(place), point(complex(place.real, view.origin.imag)))
        painter.drawLine(point(place), point(complex(view.origin.real, place.imag)))
        painter.setPen(QPen(QColor(theme.paper), 2))
        painter.setBrush(QColor(theme.loss))
        painter.drawEllipse(point(place), 8, 8)

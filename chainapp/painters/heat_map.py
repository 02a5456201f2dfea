"""The costs between many genomes. Rows are where a scenario starts, and columns where it ends."""

import math

import numpy as np
from PySide6.QtCore import QMarginsF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPen

from chainapp.layouts.geometry import Box
from chainapp.painters.labels import Labeller, elided, text_width
from chainapp.painters.picture import Picture, Viewport
from chainapp.painters.theme import RAMP_STEPS, Theme, ink_on, ramp
from engine.pipeline import Matrix

_LONGEST_NAME = 170


class HeatMapPicture(Picture):
    largest_scale = 70.0

    def __init__(self, matrix: Matrix) -> None:
        self.matrix = matrix
        self.cursor: tuple[int, int] | None = None
        self._names = [elided(genome.name, _LONGEST_NAME) for genome in matrix.genomes]
        self._costs = np.array([[float(cell.cost) for cell in row] for row in matrix.cells])
        self._shades = np.rint((1 - self._costs / (self._costs.max() or 1)) * (RAMP_STEPS - 1)).astype(int)
        pixels = np.array([colour.rgb() for colour in ramp()], dtype=np.uint32)[self._shades]
        self._image = QImage(pixels.tobytes(), len(pixels), len(pixels), QImage.Format.Format_RGB32).copy()

    @property
    def box(self) -> Box:
        return Box(0, 0, len(self._names), len(self._names))

    def margins(self, rect: QRectF) -> QMarginsF:
        names = max(map(text_width, self._names)) + 14
        return QMarginsF(names, names, 14, 34)

    def cell_at(self, place: complex) -> tuple[int, int] | None:
        row, column = math.floor(place.imag), math.floor(place.real)
        return (row, column) if min(row, column) >= 0 and max(row, column) < len(self._names) else None

    def paint(self, painter: QPainter, view: Viewport, theme: Theme) -> None:
        size, origin, rect = len(self._names), view.origin, view.rect
        painter.drawImage(QRectF(origin.real, origin.imag, size * view.scale, size * view.scale), self._image)
        labeller, ink = Labeller(painter, rect), QColor(theme.ink)
        for index, name in enumerate(self._names):
            along, reach = view.scale * (index + 0.5), 6 + text_width(name) / 2
            labeller.write(name, origin + 1j * along - reach, 1, ink)
            labeller.write(name, origin + along - 1j * reach, -1j, ink)
        if view.scale >= 17:
            places = origin + view.scale * (np.arange(size) + 0.5 + 1j * (np.arange(size)[:, None] + 0.5))
            for row, column in np.argwhere(view.near(places, 0)).tolist():
                text = f"{self._costs[row, column]:.6g}" + (
                    "" if self.matrix.cells[row][column].optimal else "*"
                )
                if text_width(text) < view.scale - 1:
                    labeller.write(text, places[row, column], 1, ink_on(ramp()[self._shades[row, column]]))
        if self.cursor:
            corner = origin + view.scale * complex(self.cursor[1], self.cursor[0])
            painter.setPen(QPen(QColor(theme.loss), 3))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(QRectF(corner.real, corner.imag, view.scale, view.scale))
        key = f"From the row to the column. Light is 0, dark is {self._costs.max():.6g}."
        unproved = not all(cell.optimal for row in self.matrix.cells for cell in row)
        labeller.write_from(
            f"{key} * is not proved the least." if unproved else key,
            complex(rect.left() + 12, rect.bottom() - 12),
            QColor(theme.faint),
        )

"""The costs between many genomes. Rows are where a scenario starts, and columns where it ends."""

import math

import numpy as np
from PySide6.QtCore import QMarginsF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPen

from chainapp.layouts.dendrogram import dendrogram_of
from chainapp.layouts.geometry import Box
from chainapp.painters.dendrogram import paint_colour_bar, paint_dendrogram
from chainapp.painters.export import wrapped
from chainapp.painters.orders_text import SMALL, Run, genome_name, width_of, write
from chainapp.painters.picture import Picture, Viewport
from chainapp.painters.theme import RAMP_STEPS, Theme, ink_on, ramp
from engine.pipeline import Matrix, clustered
from engine.reports import wording

_LONGEST_NAME, _LINE, _EDGE, _KEY, _AXIS = 210, 14, 8, 40, 26
NAME_HEIGHT = 11.5
_MOST_CELLS_AS_SHAPES = 10_000


class HeatMapPicture(Picture):
    """A cell is a row and a column as drawn, and a pair is two genomes as the matrix numbers them."""

    largest_scale = 46.0

    def __init__(self, matrix: Matrix, *, name_columns: bool = True) -> None:
        """Columns that are not named leave more room for the cells."""
        self.matrix, self._name_columns = matrix, name_columns
        self.cursor: tuple[int, int] | None = None
        self.tree = dendrogram_of(clustered(matrix))
        self._shown = [row[0] for row in self.tree.rows]
        self._cells = [[matrix.cells[i][j] for j in self._shown] for i in self._shown]
        self._costs = np.array([[float(cell.cost) for cell in row] for row in self._cells])
        self._most = float(self._costs.max()) or 1
        self._shades = np.rint((1 - self._costs / self._most) * (RAMP_STEPS - 1)).astype(int)
        pixels = np.array([colour.rgb() for colour in ramp()], dtype=np.uint32)[self._shades]
        self._image = QImage(pixels.tobytes(), len(pixels), len(pixels), QImage.Format.Format_RGB32).copy()
        self._caption = self._explained()

    @property
    def box(self) -> Box:
        return Box(0, 0, len(self._shown), len(self._shown))

    def margins(self, rect: QRectF) -> QMarginsF:
        names = max(map(width_of, self._names(rect))) + 6
        below = max(names if self._name_columns else 0, _AXIS) + _EDGE + _LINE * len(self._caption_in(rect))
        return QMarginsF(_tree_width(rect) + _EDGE, _KEY + _EDGE, names + _EDGE, below + _EDGE)

    def height_at(self, width: float) -> float:
        rect = QRectF(0, 0, width, 10 * width)
        margins = self.margins(rect)
        return margins.top() + self.fitted(rect).scale * len(self._shown) + margins.bottom()

    def cell_at(self, place: complex) -> tuple[int, int] | None:
        row, column = math.floor(place.imag), math.floor(place.real)
        return (row, column) if min(row, column) >= 0 and max(row, column) < len(self._shown) else None

    def pair_in(self, cell: tuple[int, int]) -> tuple[int, int]:
        return self._shown[cell[0]], self._shown[cell[1]]

    def paint(self, painter: QPainter, view: Viewport, theme: Theme) -> None:
        rect, ink = view.rect, QColor(theme.ink)
        self._paint_cells(painter, view)
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.setPen(QPen(QColor("black"), 1.2))
        for group in (group for group in self.tree.groups if len(group) > 1):
            painter.drawRect(_square(view, group.start, group.start, len(group)))
        if self.cursor:
            painter.setPen(QPen(QColor(theme.loss), 3))
            painter.drawRect(_square(view, *self.cursor))
        self._paint_names(painter, view, ink)
        paint_dendrogram(painter, self.tree, view, _tree_width(rect), theme)
        # The key and the caption stay in place, over a map that has been zoomed.
        caption = self._caption_in(rect)
        top = rect.bottom() - _EDGE - _LINE * len(caption)
        painter.fillRect(
            QRectF(rect.left(), top - 2, rect.width(), rect.bottom() - top + 2), QColor(theme.paper)
        )
        for number, line in enumerate(caption):
            write(painter, [Run(line, pixels=SMALL)], rect.left() + _EDGE, top + _LINE * (number + 0.5), ink)
        fitted = self.fitted(rect).origin
        bar = QRectF(fitted.real, fitted.imag - _KEY + 2, min(200, rect.width() / 3), 11)
        painter.fillRect(bar.adjusted(-40, -4, 14, 20), QColor(theme.paper))
        write(painter, [Run("Cost", pixels=SMALL)], bar.left() - 33, bar.center().y(), ink)
        paint_colour_bar(painter, bar, self._most, theme)

    def _paint_cells(self, painter: QPainter, view: Viewport) -> None:
        size = len(self._shown)
        places = view.origin + view.scale * (np.arange(size) + 0.5 + 1j * (np.arange(size)[:, None] + 0.5))
        visible = np.argwhere(view.near(places, view.scale)).tolist()
        if len(visible) > _MOST_CELLS_AS_SHAPES:
            painter.drawImage(_square(view, 0, 0, size), self._image)
            return
        # Viewers of SVG and PDF would blur an image. The overlap leaves no seams between the shapes.
        for row, column in visible:
            square = _square(view, row, column).adjusted(0, 0, column < size - 1, row < size - 1)
            painter.fillRect(square, ramp()[self._shades[row, column]])
        texts = [
            Run(
                f"{self._costs[row, column]:.6g}{'' if self._cells[row][column].optimal else '*'}",
                pixels=SMALL,
            )
            for row, column in (visible if view.scale >= _LINE else ())
        ]
        if texts and max(text.width for text in texts) <= view.scale - 1.5:
            for (row, column), text in zip(visible, texts, strict=True):
                place, ink = places[row, column], ink_on(ramp()[self._shades[row, column]])
                write(painter, [text], place.real - text.width / 2, place.imag, ink)

    def _paint_names(self, painter: QPainter, view: Viewport, ink: QColor) -> None:
        far = view.origin + (view.scale * len(self._shown) + 5) * (1 + 1j)
        for index, name in list(enumerate(self._names(view.rect)))[:: math.ceil(NAME_HEIGHT / view.scale)]:
            along = view.scale * (index + 0.5)
            write(painter, name, far.real, view.origin.imag + along, ink)
            if self._name_columns:
                painter.save()
                painter.translate(view.origin.real + along, far.imag)
                painter.rotate(-90)
                write(painter, name, -width_of(name), 0, ink)
                painter.restore()

    def _names(self, rect: QRectF) -> list[list[Run]]:
        names = []
        for first, *others in self.tree.rows:
            more = [Run(f" +{len(others):,}", pixels=SMALL)] if others else []
            room = min(_LONGEST_NAME, rect.width() / 3) - width_of(more)
            names.append(genome_name(self.matrix.genomes[first].name, room, SMALL) + more)
        return names

    def _caption_in(self, rect: QRectF) -> list[str]:
        return wrapped(self._caption, rect.width() - 2 * _EDGE, SMALL)

    def _explained(self) -> str:
        settings, tree = self.matrix.settings, self.tree
        notes = [
            f"Least cost from the row to the column, at {wording.cost_list(settings.costs, settings.model)}."
        ]
        if not self._name_columns:
            notes.append("Columns are in the order of the rows.")
        if any(len(group) > 1 for group in tree.groups):
            notes.append("Frames enclose identical gene orders.")
        if any(len(row) > 1 for row in tree.rows):
            notes.append("+n: so many more genomes have the same order.")
        if (settings.scope.min_block or 1) > 1:
            notes.append(f"Blocks of fewer than {settings.scope.min_block:,} genes do not count.")
        if not all(cell.optimal for row in self._cells for cell in row):
            notes.append("* is not proved the least.")
        notes.append("The dendrogram is a clustering of these costs (average linkage), not a phylogeny.")
        return " ".join(notes)


def _tree_width(rect: QRectF) -> float:
    return min(110, rect.width() / 7)


def _square(view: Viewport, row: int, column: int, cells: int = 1) -> QRectF:
    corner = view.origin + view.scale * complex(column, row)
    return QRectF(corner.real, corner.imag, cells * view.scale, cells * view.scale)

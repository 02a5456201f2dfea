"""A or B alone, in base pairs: one circle as a circle, and anything else in rows."""

import math

import numpy as np
from PySide6.QtCore import QMarginsF, QRectF
from PySide6.QtGui import QColor, QPainter

from chainapp.layouts.axis import Axis
from chainapp.layouts.geometry import Arcs, Box
from chainapp.painters.captions import Captions
from chainapp.painters.chromosomes import ChromosomePicture
from chainapp.painters.gene_styles import Colouring
from chainapp.painters.labels import Labeller, elided, text_width
from chainapp.painters.picture import GenePicture, Viewport
from chainapp.painters.rails import BAR, LEADER, Rail, RailPainter, above_legend, wants_labels
from chainapp.painters.rulers import (
    AS_FILED,
    NO_COORDINATES,
    RulerPainter,
    heading_for,
    names_depth,
    ruler_depth,
)
from chainapp.painters.theme import Theme
from engine.blocks import Storyboard

_HEADING, _NOTE = 28, 16
_LEAST_DIAMETER = 100
_LONGEST_NAME, _TALLEST = 120, 1200


class _Map(GenePicture):
    largest_scale = math.inf

    def __init__(
        self, board: Storyboard, side: int, axis: Axis, name: str, colouring: Colouring, captions: Captions
    ) -> None:
        super().__init__(board)
        self._side, self._axis, self._name, self._captions = side, axis, name, captions
        self._colouring = colouring.explaining([], spare=len(axis.spare.start) > 0, present=axis.opacity > 0)
        self._top = _HEADING + (0 if axis.as_compared else _NOTE)

    def go_to(self, position: float) -> None:
        """It shows one genome, whatever the step."""

    def _begin(self, painter: QPainter, rect: QRectF, theme: Theme) -> Labeller:
        labeller, corner = (
            Labeller(painter, above_legend(self._colouring, rect)),
            complex(rect.left(), rect.top()),
        )
        labeller.title(self._name, heading_for(self._name, self._axis), corner + 12 + 14j, theme)
        if not self._axis.as_compared:
            labeller.write_from(AS_FILED, corner + 12 + 30j, QColor(theme.faint))
        return labeller


class CircleMap(_Map):
    @property
    def box(self) -> Box:
        return Box(-1, -1, 1, 1)

    def margins(self, rect: QRectF) -> QMarginsF:
        size = min(rect.width(), rect.height())
        room = BAR / 2 + 6 + LEADER + self._captions.width(self._room(rect))
        if size - 2 * room < _LEAST_DIAMETER or not wants_labels(self._captions, self._axis, 2.5 * size):
            room = BAR
        return QMarginsF(room, room + self._top, room, room + self._colouring.legend_height(rect.width()))

    def height_for(self, width: float) -> float:
        count = np.count_nonzero(self._axis.opacity)
        return min(width, 620 if count < 60 else width) + self._top + self._colouring.legend_height(width)

    def paint(self, painter: QPainter, view: Viewport, theme: Theme) -> None:
        rail, genes = self._rail(view), RailPainter(painter, theme, self, self._colouring, self._captions)
        genes.genes(rail)
        labeller = self._begin(painter, view.rect, theme)
        rulers, inner = RulerPainter(painter, labeller, theme), rail._replace(side=-1).shifted(BAR / 2 + 4)
        if view.scale > 60:
            rulers.ruler(inner)
            if depth := names_depth(self._axis, inner.pixels):
                rulers.names(inner.shifted(ruler_depth(self._axis, inner.pixels)), depth)
        has_room = self.margins(view.rect).left() > BAR or view.scale > self.fitted(view.rect).scale * 1.2
        if has_room and wants_labels(self._captions, self._axis, rail.pixels):
            genes.labels(rail, labeller, self._room(view.rect), as_target=bool(self._side))
        self._colouring.paint_legend(painter, view.rect, theme)

    def gene_at(self, view: Viewport, pixel: complex) -> int | None:
        return self._rail(view).gene_at(pixel)

    def place_of(self, gene: int) -> complex | None:
        place = self._axis.middles(np.array([gene]))[0]
        return complex(-1j * np.exp(2j * np.pi * place)) if np.isfinite(place) else None

    def _room(self, rect: QRectF) -> float:
        return max(0.19 * min(rect.width(), rect.height()), 66)

    def _rail(self, view: Viewport) -> Rail:
        """Clockwise from the top."""
        circle = Arcs(np.array([1j]), np.array([np.pi]), np.array([1.0]), np.array([2 * np.pi]))
        return Rail(self._axis, view.arcs(circle), view)


class RowMap(_Map):
    """Zooming stretches it sideways only."""

    @property
    def box(self) -> Box:
        return Box(0, 0, 1, 0)

    def margins(self, rect: QRectF) -> QMarginsF:
        names = (text_width(stretch.name) for stretch in self._axis.chromosomes if self._names_rows)
        return QMarginsF(min(max(names, default=0), _LONGEST_NAME) + 24, 0, 28, 0)

    def height_for(self, width: float) -> float:
        pixels = self.fitted(QRectF(0, 0, width, width)).scale
        row = BAR + 8 + self._below(pixels) + self._above(pixels, math.inf)
        return min(self._top + self._rows * row + self._colouring.legend_height(width) + 1, _TALLEST)

    def paint(self, painter: QPainter, view: Viewport, theme: Theme) -> None:
        (rail, above, below), rect = self._rail(view), view.rect
        genes = RailPainter(painter, theme, self, self._colouring, self._captions)
        genes.genes(rail)
        labeller = self._begin(painter, rect, theme)
        rulers, under = RulerPainter(painter, labeller, theme), rail._replace(side=-1)
        for stretch in self._axis.chromosomes[:300] if self._names_rows else ():
            text, level = elided(stretch.name, _LONGEST_NAME), rail.tracks.middle[stretch.track].imag
            middle = complex(view.origin.real - 10 - text_width(text) / 2, level)
            labeller.write(text, middle, 1, QColor(theme.ink))
        if below:
            rulers.ruler(under.shifted(BAR / 2 + 2))
            if not self._names_rows:
                depth = BAR / 2 + 2 + ruler_depth(self._axis, view.scale)
                rulers.names(under.shifted(depth), names_depth(self._axis, view.scale))
        else:
            rulers.scale_bar(rail, rect, rect.top() + 14)
        if wants_labels(self._captions, self._axis, view.scale * self._rows):
            genes.labels(rail, labeller, max(above - LEADER, 0), as_target=bool(self._side))
        self._colouring.paint_legend(painter, rect, theme)

    def gene_at(self, view: Viewport, pixel: complex) -> int | None:
        return self._rail(view)[0].gene_at(pixel)

    def place_of(self, gene: int) -> complex | None:
        place = self._axis.middles(np.array([gene]))[0]
        return complex(place) if np.isfinite(place) else None

    @property
    def _rows(self) -> int:
        return self._axis.chromosomes[-1].track + 1

    @property
    def _names_rows(self) -> bool:
        """The contigs of a scaffold are named beneath it instead."""
        return 1 < self._rows == len(self._axis.chromosomes)

    def _below(self, pixels: float) -> float:
        return ruler_depth(self._axis, pixels) + (0 if self._names_rows else names_depth(self._axis, pixels))

    def _above(self, pixels: float, most: float) -> float:
        has_room = most - LEADER >= 30 and self._rows <= 8
        if has_room and wants_labels(self._captions, self._axis, pixels * self._rows):
            return LEADER + self._captions.width(most - LEADER) + 0.01
        return 0

    def _rail(self, view: Viewport) -> tuple[Rail, float, float]:
        """With the room above and below each row. Labels give way first, then rulers."""
        rect = above_legend(self._colouring, view.rect).adjusted(0, self._top, 0, 0)
        pitch, below = rect.height() / self._rows, self._below(view.scale)
        below = below if pitch >= BAR + below else 0
        above = self._above(view.scale, pitch - BAR - below - 8)
        levels = rect.top() + pitch * (np.arange(self._rows) + 0.5) + (above - below) / 2
        rail = Rail.straight(self._axis, view, view.origin.real + 1j * levels)
        return rail._replace(thickness=max(min(BAR, 0.7 * pitch), 1)), above, below


class MapsAndSteps(GenePicture):
    """A in base pairs before the first step, B after the last, and the usual picture in between."""

    def __init__(self, first: GenePicture, between: ChromosomePicture, last: GenePicture, name: str) -> None:
        super().__init__(first.board)
        self._first, self._between, self._last, self._name = first, between, last, name
        self._shown, between.note = first, NO_COORDINATES

    def go_to(self, position: float) -> None:
        if 0 < position < len(self.board.moves):
            self._shown = self._between
            self._between.title = f"{self._name} {self.board.after(position)}"
            self._between.go_to(position)
        else:
            self._shown = self._last if position else self._first

    @property
    def box(self) -> Box:
        return self._shown.box

    @property
    def frame(self) -> object:
        return self._shown

    def margins(self, rect: QRectF) -> QMarginsF:
        return self._shown.margins(rect)

    def fitted(self, rect: QRectF) -> Viewport:
        return self._shown.fitted(rect)

    def height_for(self, width: float) -> float | None:
        return self._shown.height_for(width)

    def paint(self, painter: QPainter, view: Viewport, theme: Theme) -> None:
        self._shown.lit = self.lit
        self._shown.paint(painter, view, theme)

    def gene_at(self, view: Viewport, pixel: complex) -> int | None:
        return self._shown.gene_at(view, pixel)

    def place_of(self, gene: int) -> complex | None:
        return self._shown.place_of(gene)

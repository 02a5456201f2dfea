"""What every picture offers, and the mapping from its layout to pixels."""

from abc import ABC, abstractmethod
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QLineF, QMarginsF, QPointF, QRectF
from PySide6.QtGui import QFont, QPainter

from chainapp.layouts.geometry import Arcs, Box, Flags, Floats, Ints, Points
from chainapp.painters.theme import Theme
from engine.blocks import Storyboard


class Viewport(NamedTuple):
    """A layout's point p is drawn at origin + scale·p, within `rect`."""

    rect: QRectF
    origin: complex
    scale: float

    def arcs(self, arcs: Arcs) -> Arcs:
        middle = self.origin + self.scale * arcs.middle
        return Arcs(middle, arcs.heading, arcs.curvature / self.scale, arcs.length * self.scale)

    def near(self, points: Points, reach: Floats | float) -> Flags:
        """Which pixel positions lie within `reach` of what is shown."""
        offset = points - complex(self.rect.center().x(), self.rect.center().y())
        wide, high = abs(offset.real) - self.rect.width() / 2, abs(offset.imag) - self.rect.height() / 2
        inside: Flags = (wide <= reach) & (high <= reach)
        return inside


class Picture(ABC):
    largest_scale = 110.0

    @property
    @abstractmethod
    def box(self) -> Box: ...

    @abstractmethod
    def margins(self, rect: QRectF) -> QMarginsF:
        """The pixels that labels and the legend need round the box."""

    @abstractmethod
    def paint(self, painter: QPainter, view: Viewport, theme: Theme) -> None: ...

    @property
    def frame(self) -> object:
        """Changes when the layout's units do, so that an earlier zoom means nothing."""
        return None

    def height_for(self, width: float) -> float | None:
        """In an export. None if it follows from the box and the margins."""
        return None

    def fitted(self, rect: QRectF) -> Viewport:
        room, box = rect.marginsRemoved(self.margins(rect)), self.box
        scales = (
            max(room.width(), 20) / max(box.width, 1e-9),
            max(room.height(), 20) / max(box.height, 1e-9),
        )
        scale = min(*scales, self.largest_scale)
        return Viewport(rect, complex(room.center().x(), room.center().y()) - scale * box.centre, scale)


class GenePicture(Picture):
    """A picture in which the genes of a storyboard can be pointed at and lit."""

    def __init__(self, board: Storyboard) -> None:
        self.board = board
        self.lit: Ints = np.zeros(0, dtype=np.int64)

    @abstractmethod
    def go_to(self, position: float) -> None: ...

    @abstractmethod
    def gene_at(self, view: Viewport, pixel: complex) -> int | None: ...

    @abstractmethod
    def place_of(self, gene: int) -> complex | None: ...


def point(place: complex) -> QPointF:
    return QPointF(place.real, place.imag)


def lines(starts: Points, stops: Points) -> list[QLineF]:
    return list(map(QLineF, *(part.tolist() for part in (starts.real, starts.imag, stops.real, stops.imag))))


def sized_font(pixels: int, *, bold: bool = False, italic: bool = False) -> QFont:
    """Sized in pixels, so that a picture is the same on every device."""
    font = QFont()
    font.setPixelSize(pixels)
    font.setBold(bold)
    font.setItalic(italic)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font

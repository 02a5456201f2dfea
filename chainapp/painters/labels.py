"""Text at any angle that never runs into other text, or off the picture."""

import cmath
import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QTransform

from chainapp.layouts.label_space import LabelSpace
from chainapp.painters.picture import sized_font
from chainapp.painters.theme import Theme

LABEL_PIXELS = 12
_SPECIES = re.compile(r"[A-Z][a-z]+ [a-z]{2,}")


def _metrics(pixels: int) -> QFontMetricsF:
    """Made anew each time, since exports measure text on another thread than the window."""
    return QFontMetricsF(sized_font(pixels))


@lru_cache(maxsize=1 << 14)
def text_width(text: str, pixels: int = LABEL_PIXELS) -> float:
    return _metrics(pixels).horizontalAdvance(text)


def elided(text: str, width: float, pixels: int = LABEL_PIXELS) -> str:
    if text_width(text, pixels) <= width:
        return text
    return _metrics(pixels).elidedText(text, Qt.TextElideMode.ElideMiddle, width - 1)


class Labeller:
    def __init__(self, painter: QPainter, rect: QRectF) -> None:
        self._painter, self._rect = painter, rect
        self._space = LabelSpace(LABEL_PIXELS - 1)
        self._checking = True
        self._base = painter.worldTransform()
        painter.setFont(sized_font(LABEL_PIXELS))

    def write(self, text: str, middle: complex, direction: complex, colour: QColor) -> bool:
        """Centre the text on a point, never upside down. False if there is no room."""
        width = text_width(text)
        ends = (middle - direction * width / 2, middle + direction * width / 2)
        reach = direction * max(width - LABEL_PIXELS / 2, 0) / 2
        if not all(self._rect.contains(end.real, end.imag) for end in ends):
            return False
        if self._checking and not self._space.claim(middle - reach, middle + reach):
            return False
        if direction.real < -1e-6 or (direction.real < 1e-6 and direction.imag > 0):
            direction = -direction
        turn = (
            QTransform()
            .translate(middle.real, middle.imag)
            .rotate(round(math.degrees(cmath.phase(direction))))
        )
        self._painter.setWorldTransform(turn * self._base)
        self._painter.setPen(colour)
        self._painter.drawText(QPointF(-width / 2, 0.35 * LABEL_PIXELS), text)
        self._painter.setWorldTransform(self._base)
        return True

    def write_from(self, text: str, left: complex, colour: QColor) -> float:
        """Level text that starts at a point, shortened if need be. Gives the x at which it ends."""
        if text := elided(text, self._rect.right() - left.real - 4):
            self.write(text, left + text_width(text) / 2, 1, colour)
        return left.real + text_width(text)

    @contextmanager
    def slanted(self, italic: bool = True) -> Iterator[None]:
        self._painter.setFont(sized_font(LABEL_PIXELS, italic=italic))
        yield
        self._painter.setFont(sized_font(LABEL_PIXELS))

    @contextmanager
    def trusting(self, spaced: bool) -> Iterator[None]:
        """Labels that are `spaced` out already, in room of their own, skip the slow search for collisions."""
        self._checking = not spaced
        yield
        self._checking = True

    def title(
        self, name: str, detail: str, start: complex, theme: Theme, way: complex = 1, room: float = 0
    ) -> None:
        """A genome's name, in italics if it looks like a species, and then the detail if there is room."""
        room = room or self._rect.right() - start.real - 4
        name = elided(name, room)
        with self.slanted(_SPECIES.match(name) is not None):
            self.write(name, start + way * text_width(name) / 2, way, QColor(theme.ink))
        if detail and text_width(name) + 8 + text_width(detail) <= room:
            middle = start + way * (text_width(name) + 8 + text_width(detail) / 2)
            self.write(detail, middle, way, QColor(theme.faint))

    def heading(self, text: str, theme: Theme) -> None:
        if text:
            self.write_from(text, complex(self._rect.left() + 12, self._rect.top() + 14), QColor(theme.faint))

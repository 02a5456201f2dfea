"""A gene as a pointed box with its name inside, as gene order figures have it."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter, QPolygonF

from chainapp.painters.labels import LABEL_PIXELS, text_width
from chainapp.painters.picture import sized_font

LINE_HEIGHT = 13
POINT = 5


def box_outline(rect: QRectF, way: int) -> QPolygonF:
    """It points right for 1, left for −1, and nowhere for 0."""
    point = min(POINT, rect.width() / 3)
    left, right = rect.left() + point * (way < 0), rect.right() - point * (way > 0)
    top, middle, bottom = rect.top(), rect.center().y(), rect.bottom()
    corners = (
        (left, top),
        (right, top),
        (rect.right(), middle),
        (right, bottom),
        (left, bottom),
        (rect.left(), middle),
    )
    return QPolygonF([QPointF(x, y) for x, y in corners])


def write_in(
    painter: QPainter, centre: QPointF, lines: Sequence[str], ink: QColor, *, upright: bool = False
) -> None:
    """In italics, but for a count in brackets. `upright` text reads from the bottom up."""
    painter.save()
    painter.translate(centre)
    painter.rotate(-90 if upright else 0)
    painter.setPen(ink)
    for number, line in enumerate(lines):
        painter.setFont(sized_font(LABEL_PIXELS, italic=not line.startswith("(")))
        baseline = (number - (len(lines) - 1) / 2) * LINE_HEIGHT + 0.35 * LABEL_PIXELS
        painter.drawText(QPointF(-text_width(line) / 2, baseline), line)
    painter.restore()

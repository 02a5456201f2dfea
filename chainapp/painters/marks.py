"""Small signs on a chromosome: cuts, joins, and what is set aside."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPen

from chainapp.layouts.geometry import Arcs
from chainapp.layouts.scenes import Scene
from chainapp.painters.gene_styles import GREY
from chainapp.painters.picture import Viewport, lines, point
from chainapp.painters.theme import Theme


def paint_hosts(painter: QPainter, hosts: Arcs, thickness: float, width: float) -> None:
    """A grey stroke under each gene beside which something is set aside."""
    edge = hosts.middle - hosts.outward * (thickness / 2 + 1)
    painter.setPen(QPen(QColor(GREY), width, c=Qt.PenCapStyle.FlatCap))
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, len(edge) < 400)
    painter.drawLines(lines(edge, edge - hosts.outward * min(thickness / 2, 6)))
    painter.restore()


def paint_cuts_and_joins(
    painter: QPainter, view: Viewport, theme: Theme, scene: Scene, thickness: float
) -> None:
    """A stroke across each cut, and a ring round each new join."""
    cuts = view.arcs(scene.cuts)
    painter.setPen(QPen(QColor(theme.loss), 3 if scene.moving else 2, c=Qt.PenCapStyle.RoundCap))
    for middle, outward in zip(cuts.middle, cuts.outward, strict=True):
        painter.drawLine(
            point(middle - outward * (thickness / 2 + 12)), point(middle + outward * (thickness / 2 + 2))
        )
    painter.setPen(QPen(QColor(theme.ink), 2))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for middle in view.arcs(scene.joins).middle:
        painter.drawEllipse(point(middle), thickness * 0.6 + 2, thickness * 0.6 + 2)

"""The present genome against the target, as a dot plot."""

from itertools import pairwise

import numpy as np
from PySide6.QtCore import QMarginsF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from chainapp.layouts.axis import Axis, runs
from chainapp.layouts.geometry import Box, Ints, Points
from chainapp.painters.arrows import polygon
from chainapp.painters.gene_styles import GREY
from chainapp.painters.labels import Labeller, text_width
from chainapp.painters.picture import Viewport, lines, point
from chainapp.painters.rails import Rail
from chainapp.painters.rulers import RulerPainter, has_ruler, in_bases, names_depth, ruler_depth
from chainapp.painters.synteny import SyntenyPicture
from chainapp.painters.theme import Theme

DOTS_FROM_BLOCKS = 300
_TITLE = 26


class DotPicture(SyntenyPicture):
    """The layout's x is the place in the target, and its −y the place in the present genome."""

    @property
    def box(self) -> Box:
        return Box(0, -1, 1, 0)

    def margins(self, rect: QRectF) -> QMarginsF:
        size = min(rect.width(), rect.height()) - 120
        left, bottom = (
            ruler_depth(axis, size) + names_depth(axis, size) + _TITLE + 4 for axis in self._first
        )
        return QMarginsF(left, 46 if self._first[0].bases else 30, 24, bottom)

    def paint(self, painter: QPainter, view: Viewport, theme: Theme) -> None:
        whole = QRectF(point(view.origin - 1j * view.scale), point(view.origin + view.scale))
        plot = whole.intersected(view.rect.marginsRemoved(self.margins(view.rect)))
        if not plot.isEmpty():
            painter.save()
            # SVG has no use for a clip while the whole plot is shown.
            if not plot.adjusted(-1, -1, 1, 1).contains(whole):
                painter.setClipRect(plot)
            self._paint_grid(painter, view, theme)
            self._paint_matches(painter, view, theme)
            painter.restore()
            self._paint_axes(painter, view, theme, plot)

    def gene_at(self, view: Viewport, pixel: complex) -> int | None:
        genes, places = self._dots(np.arange(len(self.board.names)))
        distances = abs(view.origin + view.scale * places - pixel)
        return int(genes[distances.argmin()]) if distances.min(initial=np.inf) < 10 else None

    def place_of(self, gene: int) -> complex | None:
        return next(map(complex, self._dots(np.array([gene]))[1]), None)

    def _dots(self, genes: Ints) -> tuple[Ints, Points]:
        across, up = self._target.middles(genes), self._now.middles(genes)
        shared = np.isfinite(across + up)
        return genes[shared], across[shared] - 1j * up[shared]

    def _paint_grid(self, painter: QPainter, view: Viewport, theme: Theme) -> None:
        shade = QColor(theme.rule)
        shade.setAlpha(60)
        painter.setPen(QPen(QColor(theme.rule), 1))
        for axis, along, across in ((self._target, 1, -1j), (self._now, -1j, 1)):
            for left, right, *_ in axis.repeats:
                corners = (view.origin + view.scale * x for x in (along * left, along * right + across))
                painter.fillRect(QRectF(*map(point, corners)).normalized(), shade)
            starts = view.origin + view.scale * along * np.array(_borders(axis), complex)
            painter.drawLines(lines(starts, starts + view.scale * across))

    def _paint_matches(self, painter: QPainter, view: Viewport, theme: Theme) -> None:
        now, target = self._now, self._target
        up, along_target = self._strays()
        painter.setPen(QPen(QColor(GREY), 3, c=Qt.PenCapStyle.RoundCap))
        painter.drawPoints(polygon(view.origin + view.scale * (along_target - 1j * up)))
        painter.setPen(QPen(QColor(theme.highlight), 16, c=Qt.PenCapStyle.RoundCap))
        painter.drawPoints(polygon(view.origin + view.scale * self._dots(self.lit)[1]))
        if now.bases:
            # The DNA between two genes need not match, nor be equally long.
            first = last = np.flatnonzero(now.opacity * target.opacity)
        else:
            first, last = runs(self.board, now, target)
        starts = view.origin + view.scale * (target.start[first] - 1j * now.start[first])
        stops = view.origin + view.scale * (target.stop[last] - 1j * now.stop[last])
        shown, inverted = view.near(starts, abs(stops - starts) + 4), self._is_inverted(first)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, bool(now.bases or shown.sum() < 1500))
        for chosen, colour in ((shown & ~inverted, theme.gain), (shown & inverted, theme.loss)):
            painter.setPen(QPen(QColor(colour), 2, c=Qt.PenCapStyle.SquareCap))
            painter.drawLines(lines(starts[chosen], stops[chosen]))

    def _paint_axes(self, painter: QPainter, view: Viewport, theme: Theme, plot: QRectF) -> None:
        """They stay at the edge of the view when the plot is zoomed."""
        labeller, margins = Labeller(painter, view.rect), self.margins(view.rect)
        grey = "; grey dots are set aside" if len(self._strays()[0]) else ""
        labeller.heading(f"Rising lines lie as in the target; falling ones are inverted{grey}", theme)
        labeller.write_from(
            self._note, complex(view.rect.left() + 12, view.rect.top() + 30), QColor(theme.faint)
        )
        rulers, size = (
            RulerPainter(painter, labeller, theme),
            min(view.rect.width(), view.rect.height()) - 120,
        )
        left, bottom = complex(plot.left(), view.origin.imag), complex(view.origin.real, plot.bottom())
        for side, (axis, start, way) in enumerate(((self._now, left, -1j), (self._target, bottom, 1))):
            rail = Rail.straight(axis, view._replace(rect=plot), np.array([start]), way, 1 - 2 * side)
            name, detail = self._title(side)
            # By the room that the margins left, which does not grow with the zoom.
            if depth := ruler_depth(axis, size):
                rulers.ruler(rail)
            if axis.bases and not has_ruler(axis, size) and not detail:
                total = sum(stretch.right - stretch.left for stretch in axis.chromosomes) * axis.bases
                detail = f"{in_bases(float(f'{total:.3g}'))} in all"
            rulers.names(rail.shifted(depth), names_depth(axis, size))
            if side:
                middle, room = complex(plot.center().x(), plot.bottom() + margins.bottom() - 14), plot.width()
            else:
                middle, room = complex(plot.left() - margins.left() + 14, plot.center().y()), plot.height()
            both = text_width(name) + 8 + text_width(detail)
            length = both if both <= room + 40 else min(text_width(name), room + 40)
            labeller.title(name, detail, middle - way * length / 2, theme, way, length + 4)


def _borders(axis: Axis) -> list[float]:
    shown = axis.chromosomes[:: len(axis.chromosomes) // 100 + 1]
    return [0, 1, *((one.right + other.left) / 2 for one, other in pairwise(shown))]

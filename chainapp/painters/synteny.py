"""The present genome against the target: as ribbons, or as a dot plot."""

import math

import numpy as np
from PySide6.QtCore import QMarginsF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from chainapp.layouts.geometry import Arcs, Box, Floats, Ints, Points
from chainapp.layouts.synteny import Alignment, Axis
from chainapp.painters.arrows import arrow_outlines, polygon
from chainapp.painters.gene_styles import GREY, LEGEND_HEIGHT, Colouring, styles
from chainapp.painters.labels import Labeller, elided, text_width
from chainapp.painters.picture import GenePicture, Viewport, lines, point
from chainapp.painters.theme import Theme
from engine.blocks import Storyboard

DOTS_FROM_BLOCKS = 300
_BAR = 14
_MOST_RIBBONS = 1500
_EASE = np.linspace(0, 1, 13)


class _SyntenyPicture(GenePicture):
    largest_scale = math.inf

    def __init__(self, board: Storyboard, colouring: Colouring, names: tuple[str, str]) -> None:
        super().__init__(board)
        self._alignment = Alignment(board)
        self._colouring, self._names = colouring, names
        self._now = self._target = self._alignment.target
        self._all_genes = np.arange(len(board.names))
        self._block_style = colouring.of_gene[board.starts + board.sizes // 2]
        self._now_name = ""

    def go_to(self, position: float) -> None:
        self._now = self._alignment.at(position)
        self._now_name = (
            f"{self._names[0]} after step {math.ceil(position):,}" if position else self._names[0]
        )

    def _middles(self, axis: Axis, genes: Ints) -> Floats:
        """Infinite for a gene that is not there."""
        start, stop = axis.of_genes(self.board, genes)
        return np.where(axis.opacity[self.board.block_of[genes]], (start + stop) / 2, np.inf)

    def _strays(self) -> tuple[Floats, Floats]:
        """Where the matches that are set aside lie, now and in the target."""
        in_a, in_b = self.board.aside.matches.T
        now, target = self._middles(self._now, in_a), self._middles(self._target, in_b)
        return now[np.isfinite(now + target)], target[np.isfinite(now + target)]


class RibbonPicture(_SyntenyPicture):
    """Zooming stretches it sideways only."""

    @property
    def box(self) -> Box:
        return Box(0, 0, 1, 0)

    def margins(self, rect: QRectF) -> QMarginsF:
        return QMarginsF(20, 0, 20, 0)

    def paint(self, painter: QPainter, view: Viewport, theme: Theme) -> None:
        top, bottom = self._levels(view)
        shared = np.flatnonzero(self._now.opacity * self._target.opacity)
        shared = shared[np.argsort(-self.board.sizes[shared], kind="stable")[:_MOST_RIBBONS]]
        above, below = (view.origin.real + view.scale * places for places in self._strays())
        painter.setPen(QPen(QColor(GREY), 0))
        painter.setOpacity(0.5)
        painter.drawLines(lines(above + 1j * top, below + 1j * bottom))
        painter.setPen(Qt.PenStyle.NoPen)
        for block in shared.tolist():
            painter.setOpacity(0.45 * self._now.opacity[block])
            painter.setBrush(styles(theme)[self._block_style[block]].solid)
            self._paint_ribbon(
                painter, view, *((a.start[block], a.stop[block]) for a in (self._now, self._target))
            )
        painter.setOpacity(1)
        painter.setBrush(QColor(theme.highlight))
        painter.setPen(QPen(QColor(theme.highlight), 3))
        for gene in self.lit[
            np.isfinite(self._middles(self._now, self.lit) + self._middles(self._target, self.lit))
        ][:200]:
            self._paint_ribbon(
                painter, view, *(axis.of_genes(self.board, gene) for axis in (self._now, self._target))
            )
        legend = self._colouring.legend_height(view.rect.width())
        labeller = Labeller(painter, view.rect.adjusted(0, 0, 0, -legend))
        labeller.heading(self._now_name, theme)
        labeller.write_from(
            self._names[1],
            complex(view.rect.left() + 12, view.rect.bottom() - legend - 8),
            QColor(theme.faint),
        )
        self._paint_bar(painter, labeller, view, theme, self._now, top, -1j)
        self._paint_bar(painter, labeller, view, theme, self._target, bottom, 1j)
        self._colouring.paint_legend(painter, view.rect, theme)

    def gene_at(self, view: Viewport, pixel: complex) -> int | None:
        for axis, level in zip((self._now, self._target), self._levels(view), strict=True):
            distances = abs(view.origin.real + view.scale * self._middles(axis, self._all_genes) - pixel.real)
            if (
                abs(pixel.imag - level) <= _BAR
                and distances.min(initial=np.inf) <= view.scale / len(distances) + 3
            ):
                return int(distances.argmin())
        return None

    def place_of(self, gene: int) -> complex | None:
        places = (self._middles(axis, np.array([gene]))[0] for axis in (self._now, self._target))
        return next((complex(place) for place in places if np.isfinite(place)), None)

    def _levels(self, view: Viewport) -> tuple[float, float]:
        room = min(110, view.rect.height() / 3.3)
        return view.rect.top() + room, view.rect.bottom() - room - LEGEND_HEIGHT

    def _paint_ribbon(self, painter: QPainter, view: Viewport, *sides: tuple[Floats, Floats]) -> None:
        (top, bottom), bend = self._levels(view), _EASE * _EASE * (3 - 2 * _EASE)
        heights = 1j * (top + _BAR / 2 + (bottom - top - _BAR) * _EASE)
        left, right = (
            view.origin.real + view.scale * (a + (b - a) * bend) + heights
            for a, b in zip(*sides, strict=True)
        )
        painter.drawPolygon(polygon(np.concatenate([left, right[::-1]])))

    def _paint_bar(
        self,
        painter: QPainter,
        labeller: Labeller,
        view: Viewport,
        theme: Theme,
        axis: Axis,
        level: float,
        away: complex,
    ) -> None:
        board, origin = self.board, complex(view.origin.real, level)
        names = board.target_names if axis is self._target else board.names
        headroom = self._levels(view)[0] - view.rect.top() - 34
        by_gene = view.scale / max(float((board.sizes * axis.opacity).sum()), 1) >= 5
        start, stop = axis.of_genes(board, self._all_genes) if by_gene else (axis.start, axis.stop)
        opacity = axis.opacity[board.block_of] if by_gene else axis.opacity
        backwards = (stop < start) ^ (board.reverse if by_gene else False)
        arcs = Arcs(
            origin + view.scale * (start + stop) / 2,
            np.pi * backwards,
            0 * start,
            view.scale * abs(stop - start),
        )
        shown = np.flatnonzero((opacity > 0) & view.near(arcs.middle, arcs.length) & (arcs.length > 0.6))
        painter.setPen(QPen(QColor(theme.faint), 1))
        for left, right in axis.chromosomes:
            painter.drawLine(point(origin + view.scale * left), point(origin + view.scale * right))
        hosts = self._middles(axis, board.aside.hosts[axis is self._target])
        edge = origin + view.scale * hosts[np.isfinite(hosts)] - away * _BAR / 2
        painter.setPen(QPen(QColor(GREY), 1.5))
        painter.drawLines(lines(edge, edge - away * 6))
        painter.setPen(Qt.PenStyle.NoPen)
        for place in self._middles(axis, self.lit[:200]):
            painter.fillRect(
                QRectF(origin.real + view.scale * min(place, 9) - 5, level - _BAR, 10, 2 * _BAR),
                QColor(theme.highlight),
            )
        for index, outline in zip(shown.tolist(), arrow_outlines(arcs.pick(shown), _BAR), strict=True):
            style = styles(theme)[(self._colouring.of_gene if by_gene else self._block_style)[index]]
            painter.setOpacity(opacity[index])
            painter.setBrush(style.brush if arcs.length[index] >= 5 else style.solid)
            painter.setPen(style.pen if arcs.length[index] >= 5 else Qt.PenStyle.NoPen)
            painter.drawPolygon(outline)
            if by_gene:
                text = elided(names[index], max(headroom, arcs.length[index] - 4))
                upright = text_width(text) > arcs.length[index] - 4
                middle = arcs.middle[index] + away * (
                    _BAR / 2 + (4 + text_width(text) / 2 if upright else 10)
                )
                labeller.write(
                    text, middle, away if upright else 1, style.ink if style.hollow else QColor(theme.ink)
                )
        painter.setOpacity(1)


class DotPicture(_SyntenyPicture):
    """The layout's x is the place in the target, and its −y the place in the present genome."""

    @property
    def box(self) -> Box:
        return Box(0, -1, 1, 0)

    def margins(self, rect: QRectF) -> QMarginsF:
        return QMarginsF(44, 30, 20, 40)

    def paint(self, painter: QPainter, view: Viewport, theme: Theme) -> None:
        now, target = self._now, self._target
        painter.setPen(QPen(QColor(theme.rule), 1))
        for axis, along, across in ((target, 1, -1j), (now, -1j, 1)):
            for border in [0, *(stop for _, stop in axis.chromosomes[:: len(axis.chromosomes) // 100 + 1])]:
                painter.drawLine(
                    *(point(view.origin + view.scale * (along * border + across * side)) for side in (0, 1))
                )
        up, along_target = self._strays()
        painter.setPen(QPen(QColor(GREY), 3, c=Qt.PenCapStyle.RoundCap))
        painter.drawPoints(polygon(view.origin + view.scale * (along_target - 1j * up)))
        painter.setPen(QPen(QColor(theme.highlight), 16, c=Qt.PenCapStyle.RoundCap))
        painter.drawPoints(polygon(view.origin + view.scale * self._dots(self.lit)[1]))
        ends = view.origin + view.scale * np.column_stack(
            [target.start - 1j * now.start, target.stop - 1j * now.stop]
        )
        same_way = (target.stop > target.start) == (now.stop > now.start)
        shown = (now.opacity * target.opacity > 0) & view.near(ends[:, 0], abs(ends[:, 1] - ends[:, 0]) + 4)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, bool(shown.sum() < 1500))
        for chosen, colour in ((same_way, theme.gain), (~same_way, theme.loss)):
            painter.setPen(QPen(QColor(colour), 2, c=Qt.PenCapStyle.SquareCap))
            painter.drawLines(lines(*ends[shown & chosen].T))
        painter.restore()
        labeller, rect, ink = Labeller(painter, view.rect), view.rect, QColor(theme.ink)
        grey = "; grey dots are set aside" if len(up) else ""
        labeller.heading(f"Rising lines lie as in the target; falling ones are inverted{grey}", theme)
        corner = complex(max(view.origin.real, rect.left() + 30), min(view.origin.imag, rect.bottom() - 30))
        size = min(view.scale, rect.right() - corner.real, corner.imag - rect.top())
        labeller.write(elided(self._names[1], size), corner + size / 2 + 16j, 1, ink)
        labeller.write(elided(self._now_name, size), corner - 0.5j * size - 16, -1j, ink)

    def gene_at(self, view: Viewport, pixel: complex) -> int | None:
        genes, places = self._dots(self._all_genes)
        distances = abs(view.origin + view.scale * places - pixel)
        return int(genes[distances.argmin()]) if distances.min(initial=np.inf) < 10 else None

    def place_of(self, gene: int) -> complex | None:
        return next(map(complex, self._dots(np.array([gene]))[1]), None)

    def _dots(self, genes: Ints) -> tuple[Ints, Points]:
        across, up = self._middles(self._target, genes), self._middles(self._now, genes)
        shared = np.isfinite(across + up)
        return genes[shared], across[shared] - 1j * up[shared]

"""The present genome above the target, with ribbons between them."""

import math
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QMarginsF, QRectF
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen

from chainapp.layouts.axis import Axis, runs
from chainapp.layouts.geometry import Box, Flags, Floats, Ints
from chainapp.layouts.synteny import Alignment
from chainapp.painters.captions import Captions
from chainapp.painters.gene_styles import GREY, INVERTED_STYLE, SAME_WAY_STYLE, Colouring, styles
from chainapp.painters.labels import Labeller
from chainapp.painters.picture import GenePicture, Viewport, lines
from chainapp.painters.rails import BAR, LEADER, Rail, RailPainter, above_legend, wants_labels
from chainapp.painters.rulers import (
    AS_FILED,
    NO_COORDINATES,
    RulerPainter,
    has_ruler,
    heading_for,
    names_depth,
    ruler_depth,
)
from chainapp.painters.theme import Theme
from engine.blocks import Storyboard

_MOST_RIBBONS = 1500
_GENE_RIBBONS_UP_TO = 300
_HEADING, _NOTE, _MARGIN = 26, 16, 24


class SyntenyPicture(GenePicture):
    largest_scale = math.inf

    def __init__(self, board: Storyboard, alignment: Alignment, names: tuple[str, str]) -> None:
        super().__init__(board)
        self._alignment, self._names, self._after = alignment, names, ""
        self._now, self._target = self._first = alignment.at(0)

    def go_to(self, position: float) -> None:
        self._now, self._target = self._alignment.at(position)
        self._after = self.board.after(position)

    @property
    def _note(self) -> str:
        if self._first[0].bases and not self._now.bases:
            return NO_COORDINATES
        return "" if self._now.as_compared and self._target.as_compared else AS_FILED

    def _title(self, side: int) -> tuple[str, str]:
        """A genome's name, and what follows it."""
        name, axis = self._names[side], (self._now, self._target)[side]
        return name, self._after if self._after and not side else heading_for(name, axis)

    def _strays(self) -> tuple[Floats, Floats]:
        """Where the matches that are set aside lie, now and in the target."""
        now, target = self._now.strays, self._target.strays
        if len(now) != len(target) or self._now is self._target:
            return now[:0], now[:0]
        return now[np.isfinite(now + target)], target[np.isfinite(now + target)]

    def _is_inverted(self, genes: Ints) -> Flags:
        now, target = self._now, self._target
        return np.logical_xor(now.stop[genes] < now.start[genes], target.stop[genes] < target.start[genes])


class _Depths(NamedTuple):
    """What lies beyond a bar, from the inside out."""

    labels: float
    ruler: float
    names: float


class RibbonPicture(SyntenyPicture):
    """Zooming stretches it sideways only."""

    def __init__(
        self,
        board: Storyboard,
        alignment: Alignment,
        names: tuple[str, str],
        colouring: Colouring,
        captions: Captions,
    ) -> None:
        super().__init__(board, alignment, names)
        self._captions, self._by_chromosome = captions, colouring.by == "chromosome"
        extras = [] if self._by_chromosome else [SAME_WAY_STYLE, INVERTED_STYLE]
        self._colourings = [colouring.explaining(extras, spare=spare) for spare in (False, True)]

    @property
    def _colouring(self) -> Colouring:
        return self._colourings[len(self._now.spare.start) + len(self._target.spare.start) > 0]

    @property
    def box(self) -> Box:
        return Box(0, 0, 1, 0)

    def margins(self, rect: QRectF) -> QMarginsF:
        return QMarginsF(_MARGIN, 0, _MARGIN, 0)

    def height_for(self, width: float) -> float:
        depths = (sum(self._depths(axis, width - 2 * _MARGIN, math.inf)) for axis in self._first)
        fixed = 2 * (_HEADING + BAR) + _NOTE * bool(self._note) + self._colouring.legend_height(width)
        return sum(depths) + fixed + min(max(0.2 * width, 100), 260)

    def paint(self, painter: QPainter, view: Viewport, theme: Theme) -> None:
        rails, rect = self._rails(view), above_legend(self._colouring, view.rect)
        top, bottom = (rail.tracks.middle[0].imag + rail.side * (BAR / 2 + 1) for rail, _ in rails)
        self._paint_ribbons(painter, view, theme, top, bottom)
        labeller = Labeller(painter, rect)
        genes = RailPainter(painter, theme, self, self._colouring, self._captions)
        rulers, floor = RulerPainter(painter, labeller, theme), rect.bottom() - _NOTE * bool(self._note)
        labeller.write_from(self._note, complex(rect.left() + 12, rect.bottom() - 8), QColor(theme.faint))
        for side, ((rail, depths), level) in enumerate(
            zip(rails, (rect.top() + 14, floor - 10), strict=True)
        ):
            labeller.title(*self._title(side), complex(rect.left() + 12, level), theme)
            if rail.axis.bases and not has_ruler(rail.axis, view.scale):
                rulers.scale_bar(rail, rect, level)
            genes.genes(rail)
            if not rail.axis.bases:
                self._paint_hosts(painter, rail, side)
            rulers.ruler(rail.shifted(BAR / 2 + depths.labels))
            rulers.names(rail.shifted(BAR / 2 + depths.labels + depths.ruler), depths.names)
            if depths.labels > LEADER:
                genes.labels(rail, labeller, depths.labels - LEADER - 5, as_target=rail.axis is self._target)
        self._colouring.paint_legend(painter, view.rect, theme)

    def gene_at(self, view: Viewport, pixel: complex) -> int | None:
        found = (rail.gene_at(pixel) for rail, _ in self._rails(view))
        return next((gene for gene in found if gene is not None), None)

    def place_of(self, gene: int) -> complex | None:
        places = (axis.middles(np.array([gene]))[0] for axis in (self._now, self._target))
        return next((complex(place) for place in places if np.isfinite(place)), None)

    def _depths(self, axis: Axis, pixels: float, most: float) -> _Depths:
        ruler, names = ruler_depth(axis, pixels), names_depth(axis, pixels)
        room = most - ruler - names - LEADER - 5
        if room < 30 or not wants_labels(self._captions, axis, pixels):
            return _Depths(3, ruler, names)
        return _Depths(self._captions.width(room) + LEADER + 5.01, ruler, names)

    def _rails(self, view: Viewport) -> list[tuple[Rail, _Depths]]:
        """Room is measured on the first genome, so that the bars stay put while the steps play."""
        rect = above_legend(self._colouring, view.rect).adjusted(0, 0, 0, -_NOTE * bool(self._note))
        most = (rect.height() - 90) / 2 - _HEADING - BAR
        rails = []
        for axis, first, side, edge in zip(
            (self._now, self._target), self._first, (1, -1), (rect.top(), rect.bottom()), strict=True
        ):
            depths = self._depths(first, view.scale, most)
            start = complex(view.origin.real, edge + side * (_HEADING + sum(depths) + BAR / 2))
            rails.append((Rail.straight(axis, view, np.array([start]), side=side), depths))
        return rails

    def _paint_hosts(self, painter: QPainter, rail: Rail, side: int) -> None:
        """A grey stroke at each gene beside which something is set aside."""
        hosts = np.unique(self.board.aside.hosts[side])
        edge = rail.shifted(-BAR / 2).of_genes(hosts[rail.axis.opacity[hosts] > 0]).middle
        painter.setPen(QPen(QColor(GREY), 1.5))
        painter.drawLines(lines(edge, edge + 6j * rail.side))

    def _paint_ribbons(
        self, painter: QPainter, view: Viewport, theme: Theme, top: float, bottom: float
    ) -> None:
        now, target, table, middle = self._now, self._target, styles(theme), (top + bottom) / 2

        def outlines(first: Ints, last: Ints) -> list[QPainterPath]:
            corners = np.array([now.start[first], target.start[first], target.stop[last], now.stop[last]])
            paths = []
            for a, b, c, d in (view.origin.real + view.scale * corners.T).tolist():
                path = QPainterPath()
                path.moveTo(a, top)
                path.cubicTo(a, middle, b, middle, b, bottom)
                path.lineTo(c, bottom)
                path.cubicTo(c, middle, d, middle, d, top)
                paths.append(path)
            return paths

        above, below = (view.origin.real + view.scale * places for places in self._strays())
        painter.setPen(QPen(QColor(GREY), 0))
        painter.setOpacity(0.35)
        painter.drawLines(lines(above + 1j * top, below + 1j * bottom))
        shared = np.flatnonzero(now.opacity * target.opacity)
        by_gene = now.bases and len(shared) <= _GENE_RIBBONS_UP_TO * view.scale / view.rect.width()
        first, last = (shared, shared) if by_gene else runs(self.board, now, target)
        ends = np.array([now.start[first], now.stop[last], target.start[first], target.stop[last]])
        ends = view.origin.real + view.scale * ends
        seen = np.flatnonzero((ends.max(axis=0) > view.rect.left()) & (ends.min(axis=0) < view.rect.right()))
        seen = seen[np.argsort(-abs(ends[1] - ends[0])[seen], kind="stable")[:_MOST_RIBBONS]]
        # The inverted go on top, where they cannot be missed.
        seen = seen[np.argsort(self._is_inverted(first[seen]), kind="stable")]
        first, last = first[seen], last[seen]
        # A short gene that has moved would vanish against the broad ribbons that it crosses.
        thin = (abs(ends[1] - ends[0])[seen] < 5) & (self._captions.urgency[first] == 0) & bool(by_gene)
        for gene, inverted, stressed, path in zip(
            first.tolist(),
            self._is_inverted(first).tolist(),
            thin.tolist(),
            outlines(first, last),
            strict=True,
        ):
            if self._by_chromosome:
                colour = table[self._colouring.of_gene[gene]].solid.darker(170 if inverted else 100)
            else:
                colour = table[INVERTED_STYLE if inverted else SAME_WAY_STYLE].solid
            painter.setOpacity(0.65 * now.opacity[gene])
            painter.fillPath(path, colour)
            if stressed:
                painter.strokePath(path, QPen(colour.darker(150), 0.7))
        painter.setOpacity(1)
        painter.setBrush(QColor(theme.highlight))
        painter.setPen(QPen(QColor(theme.highlight), 3))
        lit = np.intersect1d(self.lit, shared)[:200] if len(self.lit) else self.lit
        for path in outlines(lit, lit):
            painter.drawPath(path)

"""The breakpoint graph, as the paper draws it."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QLineF, QMarginsF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from chainapp.layouts.geometry import Arcs, Box, Floats, Ints
from chainapp.layouts.graph import CONVENTIONAL, graph_layout
from chainapp.painters.gene_styles import LEGEND_HEIGHT
from chainapp.painters.labels import Labeller, elided, text_width
from chainapp.painters.picture import GenePicture, Viewport, lines, point
from chainapp.painters.theme import Theme
from engine import Scenario
from engine.blocks import A, B, BlockGraph, Cursor, Storyboard
from engine.reports import wording

_VERTICES_FROM_PIXELS, _LABELS_FROM_PIXELS = 7, 13
_MOST_LABELS = 400
_LINE = 17


class GraphPicture(GenePicture):
    largest_scale = 64.0

    def __init__(self, board: Storyboard, scenario: Scenario, *, show_finished: bool = True) -> None:
        super().__init__(board)
        self._steps, self._costs, self._show_finished = scenario.steps, scenario.costs, show_finished
        self._is_dcj = scenario.model.floor_is_the_dcj_cost
        self._cursor = Cursor(board)
        self._done = -1
        self.go_to(0)

    def go_to(self, position: float) -> None:
        done = round(position)
        if done == self._done:
            return
        self._done = done
        upcoming = self._steps[done] if done < len(self._steps) else None
        cuts = self.board.moves[done].cuts if upcoming else ()
        graph = BlockGraph(self.board, self._cursor.rows_at(done))
        self.layout = graph_layout(self.board, graph, cuts, show_finished=self._show_finished)
        self.counts = graph.counts(self._costs) if self._is_dcj else []
        self.title = "Final form: every component is finished"
        if upcoming:
            stage = f"Stage {upcoming.stage}, {upcoming.interaction}: " if upcoming.stage else ""
            self.title = f"Next: {stage}{wording.OPERATION_NAMES[upcoming.operation]}"

    @property
    def box(self) -> Box:
        return self.layout.box

    def margins(self, rect: QRectF) -> QMarginsF:
        return QMarginsF(64, 78, 64, 46 + self._footer)

    @property
    def _footer(self) -> float:
        return LEGEND_HEIGHT + _LINE * len(self.counts)

    def paint(self, painter: QPainter, view: Viewport, theme: Theme) -> None:
        colours = (QColor(theme.loss), QColor(theme.gain))
        self._paint_edges(painter, view, theme, colours)
        self._paint_vertices(painter, view, theme, colours)
        labeller = Labeller(painter, view.rect.adjusted(0, 0, 0, -self._footer))
        labeller.heading(self.title, theme)
        if view.scale >= _LABELS_FROM_PIXELS:
            self._paint_labels(labeller, view, theme)
        self._paint_counts(painter, view.rect, theme)
        self._paint_legend(painter, view.rect, theme, colours)

    def gene_at(self, view: Viewport, pixel: complex) -> int | None:
        distances = abs(view.origin + view.scale * self.layout.vertices.place - pixel)
        return int(self.layout.genes[distances.argmin()]) if len(distances) and distances.min() < 10 else None

    def place_of(self, gene: int) -> complex | None:
        return next(map(complex, self.layout.vertices.place[self.layout.genes == gene]), None)

    def _paint_edges(
        self, painter: QPainter, view: Viewport, theme: Theme, colours: Sequence[QColor]
    ) -> None:
        edges = self.layout.edges
        arcs = view.arcs(edges.arcs)
        shown = view.near(arcs.middle, arcs.length + 5)
        bold = min(max(view.scale / 7, 1), 3.2)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, bool(shown.sum() < 1500))
        for chosen, colour, width in (
            (edges.cut_next, QColor(theme.highlight), 9),
            (edges.side == A, colours[A], bold),
            (edges.side == B, colours[B], max(bold / 2.4, 1)),
        ):
            painter.setPen(QPen(colour, width, c=Qt.PenCapStyle.RoundCap))
            painter.drawLines(_chords(arcs.pick(shown & chosen)))
        painter.restore()

    def _paint_vertices(
        self, painter: QPainter, view: Viewport, theme: Theme, colours: Sequence[QColor]
    ) -> None:
        vertices = self.layout.vertices
        places, radii = view.origin + view.scale * vertices.place, _radii(view, vertices.side)
        shown = view.near(places, 10)
        lit = np.isin(vertices.way_in // 2, self.board.block_of[self.lit])
        layers = [(lit, QColor(theme.highlight), 7)]
        if view.scale >= _VERTICES_FROM_PIXELS:
            layers.append((vertices.side == CONVENTIONAL, QColor(theme.ink), 0))
            layers += [(vertices.side == side, colours[side], 0) for side in (A, B)]
        painter.setPen(Qt.PenStyle.NoPen)
        for chosen, colour, halo in layers:
            painter.setBrush(colour)
            for place, radius in zip(places[shown & chosen], radii[shown & chosen] + halo, strict=True):
                painter.drawEllipse(point(place), radius, radius)

    def _paint_labels(self, labeller: Labeller, view: Viewport, theme: Theme) -> None:
        layout, vertices = self.layout, self.layout.vertices
        places = view.origin + view.scale * layout.type_places
        for index in np.flatnonzero(view.near(places, 0))[:_MOST_LABELS].tolist():
            labeller.write(layout.types[index], complex(places[index]), 1, QColor(theme.accent))
        places, gaps = view.origin + view.scale * vertices.place, _radii(view, vertices.side) + 4
        for index in np.flatnonzero(view.near(places, 10))[:_MOST_LABELS].tolist():
            text, outward, gap = layout.label(index), complex(vertices.outward[index]), gaps[index]
            width, room = text_width(text), view.scale * (1 if vertices.side[index] == CONVENTIONAL else 2.8)
            level = abs(outward.real) < 1e-6 and width + 4 < room
            if level or width + gap < 1.9 * view.scale or view.scale > 40:
                middle = complex(places[index] + outward * (gap + (7 if level else width / 2)))
                labeller.write(text, middle, 1 if level else outward, QColor(theme.ink))

    def _paint_counts(self, painter: QPainter, rect: QRectF, theme: Theme) -> None:
        strip = QRectF(rect.left(), rect.bottom() - self._footer, rect.width(), self._footer)
        painter.fillRect(strip, QColor(theme.paper))
        labeller = Labeller(painter, strip)
        for number, line in enumerate(self.counts):
            place = complex(strip.left() + 12, strip.top() + _LINE * (number + 0.7))
            labeller.write_from(elided(line, strip.width() - 24), place, QColor(theme.ink))

    def _paint_legend(self, painter: QPainter, rect: QRectF, theme: Theme, colours: Sequence[QColor]) -> None:
        strip = QRectF(rect.left(), rect.bottom() - LEGEND_HEIGHT, rect.width(), LEGEND_HEIGHT)
        painter.fillRect(strip, QColor(theme.paper))
        labeller, x, y = Labeller(painter, strip), strip.left() + 12, strip.center().y()
        for text, colour, width, length in (
            ("a: joined now", colours[A], 3.2, 18),
            ("b: joined in the target", colours[B], 1.3, 18),
            ("gene end", QColor(theme.ink), 7, 0.1),
            ("to lose", colours[A], 14, 0.1),
            ("to gain", colours[B], 14, 0.1),
        ):
            painter.setPen(QPen(colour, width, c=Qt.PenCapStyle.RoundCap))
            painter.drawLine(QPointF(x + width / 2, y), QPointF(x + width / 2 + length, y))
            x = labeller.write_from(text, complex(x + width + length + 6, y), QColor(theme.faint)) + 16


def _radii(view: Viewport, sides: Ints) -> Floats:
    return np.where(sides == CONVENTIONAL, 1, 2.4) * min(max(view.scale / 9, 1.5), 3.5)


def _chords(arcs: Arcs) -> list[QLineF]:
    """Arcs in pixels as straight pieces, which stray from them by a fifth of a pixel at most."""
    pieces = np.ceil(arcs.length * np.sqrt(np.abs(arcs.curvature) / 1.6)).clip(1, 32).astype(np.int64)
    owner = np.repeat(np.arange(len(pieces)), pieces)
    rank, whole = np.arange(len(owner)) - (np.cumsum(pieces) - pieces)[owner], arcs.pick(owner)
    offsets = [((rank + step) / pieces[owner] - 0.5) * whole.length for step in (0, 1)]
    return lines(*(whole.part(offset, offset).middle for offset in offsets))

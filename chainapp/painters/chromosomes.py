"""A genome as labelled arrows on lines and circles."""

import math
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QMarginsF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from chainapp.layouts.geometry import Arcs, Box, Flags, Floats, Ints
from chainapp.layouts.motion import Film
from chainapp.layouts.scenes import Scene
from chainapp.painters.arrows import arrow_outlines, head_length
from chainapp.painters.gene_styles import GREY, Colouring, Style, styles
from chainapp.painters.labels import LABEL_PIXELS, Labeller, elided, text_width
from chainapp.painters.picture import GenePicture, Viewport, lines, point
from chainapp.painters.theme import Theme
from chainapp.painters.ticks import paint_ticks

_GENES_FROM_PIXELS = 6.5
_ARROWS_FROM_PIXELS = 5
_LONGEST_LABEL = 120
_MOST_LABELS = 400


class _Items(NamedTuple):
    """What is on screen, in pixels: single genes, or whole blocks from gene `first` to gene `last`."""

    arcs: Arcs
    first: Ints
    last: Ints
    opacity: Floats

    def pick(self, which: Flags) -> "_Items":
        return _Items(self.arcs.pick(which), self.first[which], self.last[which], self.opacity[which])


class ChromosomePicture(GenePicture):
    def __init__(
        self,
        film: Film,
        colouring: Colouring,
        scene: Scene | None = None,
        *,
        title: str = "",
        legend: bool = True,
        as_target: bool = False,
    ) -> None:
        """Without a `scene`, it shows the film at any position. `as_target` gives the genes B's names."""
        super().__init__(film.board)
        self.scene = scene or film.scene_at(0)
        self.title = title
        self.names = self.board.target_names if as_target else self.board.names
        self._hosts = np.unique(self.board.aside.hosts[as_target])
        self._film = None if scene else film
        self._spacing, self._colouring, self._legend = film.spacing, colouring, legend
        widths = sorted(map(text_width, self.names[:: len(self.names) // 200 + 1])) or [0]
        self._usual_label, self._long_label = widths[len(widths) * 9 // 10], min(widths[-1], _LONGEST_LABEL)

    def go_to(self, position: float) -> None:
        if self._film:
            self.scene = self._film.scene_at(position)
            has_arrived = 0 < len(self.board.moves) <= position
            self.names = self.board.target_names if has_arrived else self.board.names

    @property
    def box(self) -> Box:
        return self.scene.box

    def margins(self, rect: QRectF) -> QMarginsF:
        room = min(self._long_label + 16, 0.24 * min(rect.width(), rect.height()))
        # Not from the scene's own box, or the picture would jump when a circle buds off.
        spacing, legend = self._spacing, self._legend_height(rect)
        pitch = rect.width() / spacing.width
        upright_labels = spacing.has_circles or _GENES_FROM_PIXELS <= pitch < self._usual_label + 24
        side, top = (
            (room if spacing.has_circles else 24),
            (room if upright_labels else 20) + (18 if self.title else 0),
        )
        return QMarginsF(side, top, side, (room if spacing.has_circles else 20) + legend)

    def paint(self, painter: QPainter, view: Viewport, theme: Theme) -> None:
        items, table, thickness = self._items(view), styles(theme), self._thickness(view)
        small = items.arcs.length < _ARROWS_FROM_PIXELS
        style = self._colouring.of_gene[(items.first + items.last) // 2]
        self._paint_lit(painter, view, theme)
        paint_ticks(painter, items.arcs.pick(small), style[small], thickness, table)
        items, looks = items.pick(~small), [table[look] for look in style[~small].tolist()]
        for outline, look, opacity in zip(
            arrow_outlines(items.arcs, thickness), looks, items.opacity.tolist(), strict=True
        ):
            painter.setOpacity(opacity)
            painter.setBrush(look.brush)
            painter.setPen(look.pen)
            painter.drawPolygon(outline)
        painter.setOpacity(1)
        self._paint_aside(painter, view)
        self._paint_marks(painter, view, theme)
        legend = self._legend_height(view.rect)
        labeller = Labeller(painter, view.rect.adjusted(0, 0, 0, -legend))
        labeller.heading(self.title, theme)
        self._paint_labels(painter, labeller, view, items, looks, theme)
        painter.setOpacity(1)
        if self._legend:
            self._colouring.paint_legend(painter, view.rect, theme)

    def gene_at(self, view: Viewport, pixel: complex) -> int | None:
        gene, distance, _ = self.nearest(view, pixel)
        return gene if distance <= self._thickness(view) / 2 + 4 else None

    def nearest(self, view: Viewport, pixel: complex) -> tuple[int | None, float, bool]:
        """The nearest gene, the pixel's distance from it, and whether the pixel is nearer its far end."""
        genes = np.flatnonzero(self.scene.opacity[self.board.block_of] > 0)
        if not len(genes):
            return None, math.inf, False
        arcs = view.arcs(self.gene_arcs(genes))
        shares = np.linspace(-0.42, 0.42, 2 if view.scale < 16 else 12)[:, None]
        distances = abs(arcs.part(shares * arcs.length, arcs.length).middle - pixel)
        share, index = np.unravel_index(distances.argmin(), distances.shape)
        return int(genes[index]), float(distances[share, index]), bool(shares[share, 0] > 0)

    def place_of(self, gene: int) -> complex | None:
        present = self.scene.opacity[self.board.block_of[gene]] > 0
        return complex(self.gene_arcs(np.array([gene])).middle[0]) if present else None

    def gene_arcs(self, genes: Ints, scene: Scene | None = None) -> Arcs:
        """Heading as their blocks do."""
        blocks = self.board.block_of[genes]
        arcs = (scene or self.scene).arcs.pick(blocks)
        pitch = arcs.length / self.board.sizes[blocks]
        return arcs.part((genes - self.board.starts[blocks] + 0.5) * pitch - arcs.length / 2, pitch)

    def _legend_height(self, rect: QRectF) -> float:
        return self._colouring.legend_height(rect.width()) if self._legend else 0

    def _thickness(self, view: Viewport) -> float:
        most = 0.55 * view.scale * self._spacing.row_gap if self._is_crowded else math.inf
        if view.scale >= _GENES_FROM_PIXELS:
            most = min(most, 1.6 * view.scale)
        return max(min(max(0.42 * view.scale, 15), 26, most, 0.07 * view.rect.width()), 2)

    @property
    def _is_crowded(self) -> bool:
        return self.box.bottom > 0 or self._spacing.packed

    def _items(self, view: Viewport) -> _Items:
        if self.scene.copies is None:
            return self._items_of(self.scene, view)
        spare, kept = (self._items_of(scene, view) for scene in (self.scene.copies, self.scene))
        first, last = np.concatenate((spare.first, kept.first)), np.concatenate((spare.last, kept.last))
        return _Items(
            spare.arcs.followed_by(kept.arcs), first, last, np.concatenate((spare.opacity, kept.opacity))
        )

    def _items_of(self, scene: Scene, view: Viewport) -> _Items:
        board, blocks, opacity = self.board, view.arcs(scene.arcs), scene.opacity
        shown = (opacity > 0) & view.near(blocks.middle, blocks.length / 2 + 60)
        if view.scale < _GENES_FROM_PIXELS:
            first = board.starts[shown]
            arcs = blocks.pick(shown).turned(board.reverse[first] & (board.sizes[shown] == 1))
            return _Items(arcs, first, first + board.sizes[shown] - 1, opacity[shown])
        genes = np.flatnonzero(shown[board.block_of])
        arcs = view.arcs(self.gene_arcs(genes, scene)).turned(board.reverse[genes])
        return _Items(arcs, genes, genes, opacity[board.block_of[genes]]).pick(
            view.near(arcs.middle, arcs.length + 20)
        )

    def _paint_lit(self, painter: QPainter, view: Viewport, theme: Theme) -> None:
        genes = self.lit[self.scene.opacity[self.board.block_of[self.lit]] > 0]
        arcs = view.arcs(self.gene_arcs(genes[:: len(genes) // 1000 + 1]))
        halo = QColor(theme.highlight)
        painter.setPen(QPen(halo, 6, j=Qt.PenJoinStyle.RoundJoin))
        painter.setBrush(halo)
        for outline in arrow_outlines(arcs, self._thickness(view) + 6, pointed=False):
            painter.drawPolygon(outline)

    def _paint_labels(
        self,
        painter: QPainter,
        labeller: Labeller,
        view: Viewport,
        items: _Items,
        looks: list[Style],
        theme: Theme,
    ) -> None:
        names, thickness, arcs, ink = self.names, self._thickness(view), items.arcs, QColor(theme.ink)
        room = (arcs.length - head_length(arcs.length, thickness) - 6) * (thickness >= LABEL_PIXELS + 1)
        # Straight text stays on a bent arrow only as far as the bend allows.
        room = np.minimum(room, np.sqrt(4 * thickness / (np.abs(arcs.curvature) + 1e-9)))
        headroom = view.scale * self._spacing.row_gap - thickness - 8 if self._is_crowded else math.inf
        inside = view.scale < _GENES_FROM_PIXELS or view.scale - 0.45 * thickness - 6 >= self._usual_label
        along, outward, middles = (
            np.exp(1j * arcs.heading).tolist(),
            arcs.outward.tolist(),
            arcs.middle.tolist(),
        )
        # Lit genes claim their room first, then long blocks.
        order = np.lexsort((items.first - items.last, ~np.isin(items.first, self.lit)))
        for index in order[:_MOST_LABELS].tolist():
            first, last, look = items.first[index], items.last[index], looks[index]
            text = elided(names[first], _LONGEST_LABEL) if first == last else f"{names[first]}–{names[last]}"
            width = text_width(text)
            painter.setOpacity(items.opacity[index])
            if inside and width <= room[index]:
                labeller.write(text, middles[index] - along[index] * 0.1 * thickness, along[index], look.ink)
            elif width <= min(headroom, _LONGEST_LABEL):
                middle = middles[index] + outward[index] * (thickness + width + 8) / 2
                labeller.write(text, middle, outward[index], look.ink if look.hollow else ink)

    def _paint_aside(self, painter: QPainter, view: Viewport) -> None:
        """A grey stroke under each gene beside which something is set aside."""
        arcs = view.arcs(
            self.gene_arcs(self._hosts[self.scene.opacity[self.board.block_of[self._hosts]] > 0])
        )
        edge = arcs.middle - arcs.outward * (self._thickness(view) / 2 + 1)
        painter.setPen(QPen(QColor(GREY), min(max(view.scale / 2, 1), 8), c=Qt.PenCapStyle.FlatCap))
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, len(edge) < 400)
        painter.drawLines(lines(edge, edge - arcs.outward * min(self._thickness(view) / 2, 6)))
        painter.restore()

    def _paint_marks(self, painter: QPainter, view: Viewport, theme: Theme) -> None:
        """A stroke across each cut, and a ring round each new join."""
        thickness, cuts = self._thickness(view), view.arcs(self.scene.cuts)
        painter.setPen(QPen(QColor(theme.loss), 3 if self.scene.moving else 2, c=Qt.PenCapStyle.RoundCap))
        for middle, outward in zip(cuts.middle, cuts.outward, strict=True):
            painter.drawLine(
                point(middle - outward * (thickness / 2 + 12)), point(middle + outward * (thickness / 2 + 2))
            )
        painter.setPen(QPen(QColor(theme.ink), 2))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for middle in view.arcs(self.scene.joins).middle:
            painter.drawEllipse(point(middle), thickness * 0.6 + 2, thickness * 0.6 + 2)

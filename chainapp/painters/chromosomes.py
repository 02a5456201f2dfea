"""A genome as labelled arrows on lines and circles."""

import math

import numpy as np
from PySide6.QtCore import QMarginsF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from chainapp.layouts.geometry import Arcs, Box, Ints
from chainapp.layouts.motion import Film
from chainapp.layouts.scenes import Items, Scene
from chainapp.painters.arrow_labels import LONGEST_NAME, Label, paint_beside, paint_names
from chainapp.painters.arrows import arrow_outlines, head_length
from chainapp.painters.captions import Captions
from chainapp.painters.gene_styles import Colouring, Style, styles
from chainapp.painters.labels import LABEL_PIXELS, Labeller, text_width
from chainapp.painters.marks import paint_cuts_and_joins, paint_hosts
from chainapp.painters.picture import GenePicture, Viewport
from chainapp.painters.theme import Theme
from chainapp.painters.ticks import paint_ticks

_GENES_FROM_PIXELS = 6.5
_FEW_GENES, _FEW_GENES_FROM_PIXELS = 300, 3
_LONGEST_BLOCK_LABEL = 120
_ARROWS_FROM_PIXELS = 5
_MOST_LABELS = 400


def _label_room(rect: QRectF) -> float:
    return 0.24 * min(rect.width(), rect.height()) - 18


class ChromosomePicture(GenePicture):
    def __init__(
        self,
        film: Film,
        colouring: Colouring,
        scene: Scene | None = None,
        *,
        captions: Captions | None = None,
        title: str = "",
        legend: bool = True,
        as_target: bool = False,
    ) -> None:
        """Without a `scene`, it shows the film at any position. `as_target` gives the genes B's names."""
        super().__init__(film.board)
        self.scene = scene or film.scene_at(0)
        self.title, self.note = title, ""
        self._captions, self._as_target = captions or Captions(self.board), as_target
        self._named = as_target or not scene
        """Whether it shows A or B, whose chromosomes have names."""
        self._hosts = np.unique(self.board.aside.hosts[as_target])
        self._film = None if scene else film
        self._spacing, self._colouring, self._legend = film.spacing, colouring, legend
        self._genes_from = (
            _FEW_GENES_FROM_PIXELS if len(self.board.names) <= _FEW_GENES else _GENES_FROM_PIXELS
        )
        texts = self._captions.texts(math.inf, as_target=as_target)
        widths = sorted(map(text_width, texts[:: len(texts) // 200 + 1])) or [0]
        self._usual_label = widths[len(widths) * 9 // 10]
        names = [name for names in self.board.row_names if len(names) > 1 for name in names]
        has_room = self._named and not film.spacing.packed and not film.spacing.has_circles
        self._name_room = min(max(map(text_width, names), default=0), LONGEST_NAME) if has_room else 0

    def go_to(self, position: float) -> None:
        if self._film:
            self.scene = self._film.scene_at(position)
            self._as_target = 0 < len(self.board.moves) <= position
            self._named = self._as_target or not position

    @property
    def box(self) -> Box:
        return self.scene.box

    def labels(self, room: float) -> list[str]:
        return self._captions.texts(room, as_target=self._as_target)

    def margins(self, rect: QRectF) -> QMarginsF:
        room = min(self._captions.width(_label_room(rect)), _label_room(rect)) + 18
        # Not from the scene's own box, or the picture would jump when a circle buds off.
        spacing, legend = self._spacing, self._legend_height(rect)
        pitch = rect.width() / spacing.width
        upright_labels = spacing.has_circles or self._genes_from <= pitch < self._usual_label + 24
        side, top = (
            (room if spacing.has_circles else 24),
            (room if upright_labels else 20) + 18 * (bool(self.title) + bool(self.note)),
        )
        return QMarginsF(side + self._name_room, top, side, (room if spacing.has_circles else 20) + legend)

    def paint(self, painter: QPainter, view: Viewport, theme: Theme) -> None:
        items, table, thickness = self._items(view), styles(theme), self._thickness(view)
        small = items.arcs.length < _ARROWS_FROM_PIXELS
        style = self._colouring.of_gene[(items.first + items.last) // 2]
        self._paint_lit(painter, view, theme)
        paint_ticks(painter, items.arcs.pick(small), style[small], thickness, table)
        labelled = ~small | (view.scale >= self._genes_from)
        named, inks = items.pick(labelled), [table[look] for look in style[labelled].tolist()]
        items, looks = items.pick(~small), [table[look] for look in style[~small].tolist()]
        for outline, look, opacity in zip(
            arrow_outlines(items.arcs, thickness), looks, items.opacity.tolist(), strict=True
        ):
            painter.setOpacity(opacity)
            painter.setBrush(look.brush)
            painter.setPen(look.pen)
            painter.drawPolygon(outline)
        painter.setOpacity(1)
        hosts = self.gene_arcs(self._hosts[self.scene.opacity[self.board.block_of[self._hosts]] > 0])
        paint_hosts(painter, view.arcs(hosts), thickness, min(max(view.scale / 2, 1), 8))
        paint_cuts_and_joins(painter, view, theme, self.scene, thickness)
        legend = self._legend_height(view.rect)
        labeller = Labeller(painter, view.rect.adjusted(0, 0, 0, -legend))
        labeller.heading(self.title, theme)
        labeller.write_from(
            self.note, complex(view.rect.left() + 12, view.rect.top() + 30), QColor(theme.faint)
        )
        rows = self.board.target_rows if self._as_target else self.board.source_rows
        if self._named and len(rows) > 1:
            names, blocks = self.board.row_names[self._as_target], view.arcs(self.scene.arcs)
            paint_names(labeller, theme, rows, names, blocks, lines=self._name_room > 0)
        with labeller.slanted(self._captions.italic):
            self._paint_labels(painter, labeller, view, named, inks, theme)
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

    @property
    def _is_alone(self) -> bool:
        return len(self.board.source_rows) == len(self.board.target_rows) == 1 and not self._is_crowded

    def _items(self, view: Viewport) -> Items:
        if self.scene.copies is None:
            return self._items_of(self.scene, view)
        spare, kept = (self._items_of(scene, view) for scene in (self.scene.copies, self.scene))
        first, last = np.concatenate((spare.first, kept.first)), np.concatenate((spare.last, kept.last))
        return Items(
            spare.arcs.followed_by(kept.arcs), first, last, np.concatenate((spare.opacity, kept.opacity))
        )

    def _items_of(self, scene: Scene, view: Viewport) -> Items:
        board, blocks, opacity = self.board, view.arcs(scene.arcs), scene.opacity
        shown = (opacity > 0) & view.near(blocks.middle, blocks.length / 2 + 60)
        # A block has one place and one chromosome, but no one function.
        if view.scale < self._genes_from and self._colouring.by in ("position", "chromosome"):
            first = board.starts[shown]
            arcs = blocks.pick(shown).turned(board.reverse[first] & (board.sizes[shown] == 1))
            return Items(arcs, first, first + board.sizes[shown] - 1, opacity[shown])
        genes = np.flatnonzero(shown[board.block_of])
        arcs = view.arcs(self.gene_arcs(genes, scene)).turned(board.reverse[genes])
        return Items(arcs, genes, genes, opacity[board.block_of[genes]]).pick(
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
        items: Items,
        looks: list[Style],
        theme: Theme,
    ) -> None:
        names = self.labels(_label_room(view.rect))
        thickness, arcs = self._thickness(view), items.arcs
        room = (arcs.length - head_length(arcs.length, thickness) - 6) * (thickness >= LABEL_PIXELS + 1)
        # Straight text stays on a bent arrow only as far as the bend allows.
        room = np.minimum(room, np.sqrt(4 * thickness / (np.abs(arcs.curvature) + 1e-9)))
        by_gene = view.scale >= self._genes_from
        inside = not by_gene or view.scale - 0.45 * thickness - 6 >= self._usual_label
        # Blocks have labels of two names, which on crowded lines have no room but within them.
        longest = math.inf if by_gene else 0 if self._is_crowded else _LONGEST_BLOCK_LABEL
        along, beside, labels = np.exp(1j * arcs.heading).tolist(), [], []
        for index in self._captions.in_turn(items.first, self.lit, arcs.length)[:_MOST_LABELS].tolist():
            first, last, look = items.first[index], items.last[index], looks[index]
            text = names[first] if first == last else f"{names[first]}–{names[last]}"
            if inside and text_width(text) <= room[index]:
                painter.setOpacity(items.opacity[index])
                labeller.write(
                    text, arcs.middle[index] - along[index] * 0.1 * thickness, along[index], look.ink
                )
            elif text_width(text) <= longest:
                beside.append(index)
                labels.append(Label(text, look, items.opacity[index], self._captions.is_urgent(first)))
        obstacles = None if self._is_alone else arcs
        paint_beside(
            painter, labeller, theme, labels, arcs.pick(np.array(beside, np.int64)), thickness, obstacles
        )

"""Paints the genes of an axis, and their labels, along straight or round tracks."""

from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from chainapp.layouts.axis import Axis, Stretch
from chainapp.layouts.geometry import Arcs, Floats, Ints, Points
from chainapp.layouts.label_space import spread
from chainapp.layouts.names import ORDINARY
from chainapp.painters.arrows import arrow_outlines, head_length
from chainapp.painters.captions import Captions
from chainapp.painters.gene_styles import SET_ASIDE_STYLE, Colouring, styles
from chainapp.painters.labels import LABEL_PIXELS, Labeller, text_width
from chainapp.painters.picture import GenePicture, Viewport, lines
from chainapp.painters.theme import Theme
from chainapp.painters.ticks import paint_ticks

BAR, LEADER = 16, 14
_PITCH, _REACH = LABEL_PIXELS + 0.5, 44
_MOST_LABELS = 400
_ARROWS_FROM_PIXELS = 5


class Rail(NamedTuple):
    """An axis on screen. Each of the `tracks` is the whole axis, from 0 to 1, in pixels."""

    axis: Axis
    tracks: Arcs
    view: Viewport
    side: int = 1
    """Labels go to the left of the way that it runs for 1, and to the right for −1."""
    thickness: float = BAR

    @classmethod
    def straight(cls, axis: Axis, view: Viewport, starts: Points, way: complex = 1, side: int = 1) -> "Rail":
        same = np.ones(len(starts))
        tracks = Arcs(starts + way * view.scale / 2, np.angle(way) * same, 0 * same, view.scale * same)
        return cls(axis, tracks, view, side)

    @property
    def pixels(self) -> float:
        return float(self.tracks.length[0])

    @property
    def bend(self) -> float:
        return float(self.tracks.curvature[0])

    def arcs(self, start: Floats, stop: Floats, track: Ints) -> Arcs:
        offset, length = ((start + stop) / 2 - 0.5) * self.pixels, abs(stop - start) * self.pixels
        return self.tracks.pick(track).part(offset, length)

    def of_genes(self, genes: Ints) -> Arcs:
        return self.arcs(self.axis.start[genes], self.axis.stop[genes], self.axis.track[genes])

    def of_stretches(self, stretches: list[Stretch]) -> Arcs:
        left, right, track = np.array([(s.left, s.right, s.track) for s in stretches]).reshape(-1, 3).T
        return self.arcs(left, right, track.astype(np.int64))

    def in_sight(self, stretches: list[Stretch]) -> list[Stretch]:
        """Cut down to what can be seen of them."""
        low, high = self.in_view()
        return [
            stretch._replace(left=max(stretch.left, low), right=min(stretch.right, high))
            for stretch in stretches
            if stretch.right > low and stretch.left < high
        ]

    def away(self, arcs: Arcs) -> Points:
        """The unit normal on the side of the labels."""
        normal: Points = -1j * self.side * np.exp(1j * arcs.heading)
        return normal

    def shifted(self, distance: float) -> "Rail":
        """Alongside, so far towards the labels."""
        tracks, growth = self.tracks, max(1 + self.bend * distance * self.side, 1e-3)
        middle = tracks.middle + self.away(tracks) * distance
        return self._replace(
            tracks=Arcs(middle, tracks.heading, tracks.curvature / growth, tracks.length * growth)
        )

    def visible(self, most: int) -> Ints:
        """The genes in view, thinned out evenly if there are more than `most`."""
        axis, genes = self.axis, np.flatnonzero(self.axis.opacity)
        if self.bend:
            arcs = self.of_genes(genes)
            genes = genes[self.view.near(arcs.middle, arcs.length / 2 + self.thickness)]
        else:
            low, high = self.in_view()
            start, stop = axis.start[genes], axis.stop[genes]
            genes = genes[(np.maximum(start, stop) >= low) & (np.minimum(start, stop) <= high)]
        return genes[:: len(genes) // most + 1]

    def in_view(self) -> tuple[float, float]:
        """Two places on the axis between which all that can be seen lies."""
        if self.bend:
            return 0, 1
        rect = self.view.rect
        corners = np.array([complex(rect.left(), rect.top()), complex(rect.right(), rect.bottom())])
        along = ((corners - self.tracks.middle[0]) * np.exp(-1j * self.tracks.heading[0])).real
        return float(along.min() / self.pixels + 0.5), float(along.max() / self.pixels + 0.5)

    def gene_at(self, pixel: complex) -> int | None:
        genes = np.flatnonzero(self.axis.opacity)
        arcs = self.of_genes(genes)
        offset = (pixel - arcs.middle) * np.exp(-1j * arcs.heading)
        if self.bend:
            # Unrolled, so that the real part runs along the circle and the imaginary part across it.
            polar = 1 + 1j * self.bend * offset
            offset = (np.angle(polar) + 1j * (abs(polar) - 1)) / self.bend
        hit = (abs(offset.real) <= arcs.length / 2 + 2) & (abs(offset.imag) <= self.thickness / 2 + 4)
        return int(genes[hit][abs(offset.real[hit]).argmin()]) if hit.any() else None


def wants_labels(captions: Captions, axis: Axis, pixels: float) -> bool:
    """Not where a few names would be picked out of thousands for no reason that the reader could see."""
    present = axis.opacity > 0
    urgent = int((captions.urgency[present] < ORDINARY).sum())
    return bool(pixels >= 2 * present.sum() or 0 < urgent * _PITCH <= pixels)


class RailPainter:
    def __init__(
        self, painter: QPainter, theme: Theme, picture: GenePicture, colouring: Colouring, captions: Captions
    ) -> None:
        self._painter, self._theme, self._colouring, self._captions = painter, theme, colouring, captions
        self._board, self._lit = picture.board, picture.lit

    def genes(self, rail: Rail) -> None:
        painter, axis, spare = self._painter, rail.axis, rail.axis.spare
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(self._theme.faint))
        for outline in arrow_outlines(rail.of_stretches(axis.chromosomes[:500]), 1.2, pointed=False):
            painter.drawPolygon(outline)
        painter.setPen(QPen(QColor(self._theme.highlight), 6, j=Qt.PenJoinStyle.RoundJoin))
        painter.setBrush(QColor(self._theme.highlight))
        lit = self._lit[axis.opacity[self._lit] > 0]
        for outline in arrow_outlines(
            rail.of_genes(lit[:: len(lit) // 300 + 1]), rail.thickness + 6, pointed=False
        ):
            painter.drawPolygon(outline)
        arcs = rail.arcs(*spare).turned(spare.stop < spare.start)
        arcs = arcs.pick(rail.view.near(arcs.middle, arcs.length + BAR))
        count = len(arcs.length)
        self._arrows(arcs, 0.6 * rail.thickness, np.full(count, SET_ASIDE_STYLE), np.ones(count))
        genes = rail.visible(8000 if axis.bases else 2 * int(rail.view.rect.width()))
        arcs = rail.of_genes(genes).turned((axis.stop < axis.start)[genes] ^ self._board.reverse[genes])
        self._arrows(arcs, rail.thickness, self._colouring.of_gene[genes], axis.opacity[genes])

    def labels(self, rail: Rail, labeller: Labeller, room: float, *, as_target: bool) -> None:
        """Within its gene where a label fits, and otherwise up to `room` long at the end of a leader."""
        captions, genes = self._captions, rail.visible(len(self._board.names) + 1)
        if rail.pixels * len(rail.tracks.length) < 2 * np.count_nonzero(rail.axis.opacity):
            genes = genes[(captions.urgency[genes] < ORDINARY) | np.isin(genes, self._lit)]
        lengths = abs(rail.axis.stop - rail.axis.start)[genes] * rail.pixels
        genes = genes[captions.in_turn(genes, self._lit, lengths)[:_MOST_LABELS]]
        texts, arcs = captions.texts(room, as_target=as_target), rail.of_genes(genes)
        table, ways = styles(self._theme), np.exp(1j * arcs.heading).tolist()
        space = np.minimum(
            arcs.length - head_length(arcs.length, rail.thickness) - 8, np.sqrt(16 / (rail.bend + 1e-9))
        ) * (rail.thickness > LABEL_PIXELS)
        outside = []
        with labeller.slanted(captions.italic):
            for index, gene in enumerate(genes.tolist()):
                ink = table[self._colouring.of_gene[gene]].ink
                fits = text_width(texts[gene]) <= space[index]
                if not (fits and labeller.write(texts[gene], arcs.middle[index], ways[index], ink)):
                    outside.append(gene)
            genes = np.array(outside if room > 0 else [], np.int64)
            for track in np.unique(rail.axis.track[genes]).tolist():
                with labeller.trusting(not rail.bend):
                    self._on_leaders(rail, labeller, genes[rail.axis.track[genes] == track], texts, room)

    def _on_leaders(self, rail: Rail, labeller: Labeller, genes: Ints, texts: list[str], room: float) -> None:
        row, (low, high) = rail.shifted(rail.thickness / 2 + LEADER), rail.in_view()
        edge = _PITCH / 2 if rail.bend else _PITCH
        bounds = low * row.pixels + edge, high * row.pixels - edge
        kept, places = spread(rail.axis.middles(genes) * row.pixels, _PITCH, _REACH, *bounds)
        genes, places, table = genes[kept], places / row.pixels, styles(self._theme)
        ends, written = row.arcs(places, places, rail.axis.track[genes]), []
        for gene, end, away in zip(
            genes.tolist(), ends.middle.tolist(), row.away(ends).tolist(), strict=True
        ):
            style, width = table[self._colouring.of_gene[gene]], text_width(texts[gene])
            ink = style.ink if style.hollow else QColor(self._theme.ink)
            written.append(
                width <= room + 4 and labeller.write(texts[gene], end + away * width / 2, away, ink)
            )
        shown = np.array(written, dtype=bool)
        feet = rail.shifted(rail.thickness / 2 + 1).of_genes(genes[shown]).middle
        self._painter.setPen(QPen(QColor(self._theme.faint), 0.6))
        self._painter.drawLines(lines(feet, (ends.middle - 2 * row.away(ends))[shown]))

    def _arrows(self, arcs: Arcs, thickness: float, style: Ints, opacity: Floats) -> None:
        if not len(style):
            return
        painter, table, small = self._painter, styles(self._theme), arcs.length < _ARROWS_FROM_PIXELS
        ticks = small & (opacity > 0.5)
        paint_ticks(painter, arcs.pick(ticks), style[ticks], thickness, table)
        outlines = arrow_outlines(arcs.pick(~small), thickness)
        for outline, look, share in zip(
            outlines, style[~small].tolist(), opacity[~small].tolist(), strict=True
        ):
            painter.setOpacity(share)
            painter.setBrush(table[look].brush)
            painter.setPen(table[look].pen)
            painter.drawPolygon(outline)
        painter.setOpacity(1)


def above_legend(colouring: Colouring, rect: QRectF) -> QRectF:
    return rect.adjusted(0, 0, 0, -colouring.legend_height(rect.width()))

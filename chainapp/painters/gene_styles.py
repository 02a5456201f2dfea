"""How a gene is filled and outlined, and the legend that explains it."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPen

from chainapp.layouts.geometry import Arcs, Ints
from chainapp.painters.arrows import arrow_outlines
from chainapp.painters.labels import text_width
from chainapp.painters.picture import sized_font
from chainapp.painters.theme import RAMP_STEPS, Theme, ink_on, ramp
from engine.blocks import GAINED, LOST, SET_ASIDE, Kind, Storyboard

LEGEND_HEIGHT = 26
_KINDS = {
    Kind.PROTEIN: ("protein or unknown", "#56b4e9"),
    Kind.TRNA: ("tRNA", "#f0c419"),
    Kind.RRNA: ("rRNA", "#007a5a"),
    Kind.OTHER: ("other", "#b06a99"),
}
GREY = "#b4b8be"
_FIRST_KIND = RAMP_STEPS
_SET_ASIDE, _LOST, _GAINED = (RAMP_STEPS + len(_KINDS) + place for place in range(3))


class Style(NamedTuple):
    brush: QBrush
    pen: QPen
    solid: QColor
    """The one colour to use when the gene is too small for an outline."""
    ink: QColor
    hollow: bool = False


@cache
def styles(theme: Theme) -> list[Style]:
    """Lost genes are hollow and dashed, gained ones hollow and bold: colour is not all that differs."""
    none, paper = QPen(Qt.PenStyle.NoPen), QBrush(QColor(theme.paper))
    loss, gain = QColor(theme.loss), QColor(theme.gain)
    dashed = QPen(loss, 1.2)
    dashed.setDashPattern([2.5, 1.5])
    fills = [*ramp(), *(QColor(colour) for _, colour in _KINDS.values()), QColor(GREY)]
    return [
        *(Style(QBrush(colour), none, colour, ink_on(colour)) for colour in fills),
        Style(paper, dashed, loss, loss, hollow=True),
        Style(paper, QPen(gain, 2.2, j=Qt.PenJoinStyle.RoundJoin), QColor(theme.ink), gain, hollow=True),
    ]


class Colouring:
    """`of_gene` gives each gene's place in the table of styles."""

    def __init__(self, board: Storyboard, target_name: str, *, by_kind: bool = False) -> None:
        fill = _kinds(board) + _FIRST_KIND if by_kind else np.rint(board.target_place * (RAMP_STEPS - 1))
        self.of_gene: Ints = np.select(
            [board.fate == LOST, board.fate == GAINED, board.fate == SET_ASIDE],
            [_LOST, _GAINED, _SET_ASIDE],
            fill,
        ).astype(np.int64)
        used = set(np.unique(self.of_gene).tolist())
        if any(map(len, board.aside.hosts)):
            used.add(_SET_ASIDE)
        titles = [*(title for title, _ in _KINDS.values()), "set aside", "to be lost", "gained"]
        name = target_name if len(target_name) <= 24 else "the target"
        self._legend: list[tuple[str, Sequence[int]]] = []
        if min(used, default=_LOST) < RAMP_STEPS:
            self._legend.append((f"position in {name}", range(0, RAMP_STEPS, 12)))
        self._legend += [(title, [style]) for style, title in enumerate(titles, _FIRST_KIND) if style in used]

    def legend_height(self, width: float) -> float:
        return LEGEND_HEIGHT + 16 * self._places(width)[-1].imag if self._legend else 0

    def paint_legend(self, painter: QPainter, rect: QRectF, theme: Theme) -> None:
        """Along the bottom of `rect`."""
        height, table = self.legend_height(rect.width()), styles(theme)
        painter.fillRect(
            QRectF(rect.left(), rect.bottom() - height, rect.width(), height), QColor(theme.paper)
        )
        painter.setFont(sized_font(11))
        for (text, samples), place in zip(self._legend, self._places(rect.width()), strict=True):
            x, y = rect.left() + place.real, rect.bottom() - height + LEGEND_HEIGHT / 2 + 16 * place.imag
            length = _sample_length(samples)
            middles = x + length * (np.arange(len(samples)) + 0.5) + 1j * y
            arcs = Arcs(
                middles, np.zeros(len(samples)), np.zeros(len(samples)), np.full(len(samples), length)
            )
            for sample, outline in zip(samples, arrow_outlines(arcs, 11), strict=True):
                painter.setBrush(table[sample].brush)
                painter.setPen(table[sample].pen)
                painter.drawPolygon(outline)
            painter.setPen(QColor(theme.faint))
            painter.drawText(QPointF(x + length * len(samples) + 5, y + 4), text)

    def _places(self, width: float) -> list[complex]:
        """Each entry's x, and its line as the imaginary part."""
        places: list[complex] = []
        x, line = 12.0, 0
        for text, samples in self._legend:
            needed = _sample_length(samples) * len(samples) + 5 + text_width(text, 11)
            if places and x + needed > width:
                x, line = 12, line + 1
            places.append(complex(x, line))
            x += needed + 16
        return places


def _sample_length(samples: Sequence[int]) -> float:
    return 10 if len(samples) > 1 else 22


def _kinds(board: Storyboard) -> Ints:
    order = {kind: index for index, kind in enumerate(_KINDS)}
    return np.array([order.get(kind, order[Kind.OTHER]) for kind in board.kinds()], dtype=np.int64)

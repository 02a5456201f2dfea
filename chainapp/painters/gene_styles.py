"""How a gene is filled and outlined, and the legend that explains it."""

from collections.abc import Sequence
from copy import copy
from functools import cache
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPen, QPolygonF

from chainapp.layouts.functions import FUNCTIONS, functions_of
from chainapp.layouts.geometry import Arcs, Flags, Ints
from chainapp.painters.arrows import arrow_outlines
from chainapp.painters.labels import elided, text_width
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
# In the order of FUNCTIONS. The classes that one organelle has differ in lightness as well as in hue.
_FUNCTIONS = (
    "#117733",
    "#a89f35",
    "#aa4499",
    "#f3e27a",
    "#44aa99",
    "#12301c",
    "#882255",
    "#cc6677",
    "#332288",
    "#88ccee",
    "#d8cbb8",
)
# Dark and light by turns, so that neighbours differ in grey print too.
_HUES = ("#332288", "#88ccee", "#117733", "#ddcc77", "#882255", "#44aa99", "#aa4499", "#999933", "#cc6677")
_TINTS = ((0, 0), (255, 0.5), (0, 0.4), (255, 0.25))
"""Further chromosomes mix the hues with so much white or black."""
_CHROMOSOMES = len(_HUES) * len(_TINTS)
_FIRST_KIND = RAMP_STEPS
_FIRST_FUNCTION = _FIRST_KIND + len(_KINDS)
_FIRST_CHROMOSOME = _FIRST_FUNCTION + len(FUNCTIONS)
SAME_WAY_STYLE, INVERTED_STYLE, SET_ASIDE_STYLE, _LOST, _GAINED = (
    _FIRST_CHROMOSOME + _CHROMOSOMES + place for place in range(5)
)
_SOME_CHROMOSOMES = range(_FIRST_CHROMOSOME, _FIRST_CHROMOSOME + 6)
_MOST_LINES = 4
_TITLES = {
    **dict(enumerate([*(title for title, _ in _KINDS.values()), *FUNCTIONS], _FIRST_KIND)),
    SAME_WAY_STYLE: "same direction",
    INVERTED_STYLE: "inverted",
    SET_ASIDE_STYLE: "set aside",
    _LOST: "to be lost",
    _GAINED: "gained",
}


_Legend = list[tuple[str, Sequence[int]]]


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
    fills = [
        *ramp(),
        *(QColor(colour) for _, colour in _KINDS.values()),
        *map(QColor, _FUNCTIONS),
        *(_mixed(QColor(hue), *tint) for tint in _TINTS for hue in _HUES),
        *map(QColor, ("#a9b8cc", "#d55e00", GREY)),
    ]
    return [
        *(Style(QBrush(colour), none, colour, ink_on(colour)) for colour in fills),
        Style(paper, dashed, loss, loss, hollow=True),
        Style(paper, QPen(gain, 2.2, j=Qt.PenJoinStyle.RoundJoin), QColor(theme.ink), gain, hollow=True),
    ]


class Colouring:
    """`of_gene` gives each gene's place in the table of styles."""

    def __init__(self, board: Storyboard, target_name: str, by: str = "position") -> None:
        """`by` is one of COLOURS."""
        self.by = by
        self._has_strokes = False
        """Whether the legend also shows the half stroke of a lost or gained gene that is very short."""
        self.of_gene: Ints = np.select(
            [board.fate == LOST, board.fate == GAINED, board.fate == SET_ASIDE],
            [_LOST, _GAINED, SET_ASIDE_STYLE],
            _fills(board, by),
        ).astype(np.int64)
        self._target_name = target_name if len(target_name) <= 24 else "the target"
        self._chromosomes = [name or f"chromosome {n}" for n, name in enumerate(board.row_names[0], 1)]
        self._silent = False
        self._aside = {SET_ASIDE_STYLE} if any(map(len, board.aside.hosts)) else set()
        self._legend = self._entries(set(np.unique(self.of_gene).tolist()) | self._aside, _TITLES)

    def explaining(self, extras: list[int], *, spare: bool, present: Flags | None = None) -> "Colouring":
        """With a legend for one picture: further styles, `spare` genes in grey, and only those `present`."""
        used = {*np.unique(self.of_gene if present is None else self.of_gene[present]).tolist(), *extras}
        titles = _TITLES if self._aside else _TITLES | {SET_ASIDE_STYLE: "other copy in the repeat"}
        other = copy(self)
        other._has_strokes = True
        other._legend = self._entries(used | ({SET_ASIDE_STYLE} if spare else self._aside), titles)
        return other

    def without_legend(self) -> "Colouring":
        other = copy(self)
        other._silent = True
        return other

    def _entries(self, used: set[int], titles: dict[int, str]) -> _Legend:
        entries: _Legend = []
        if min(used, default=_LOST) < RAMP_STEPS:
            entries.append((f"position in {self._target_name}", range(0, RAMP_STEPS, 12)))
        if len(self._chromosomes) <= _CHROMOSOMES:
            titles = titles | {
                n: elided(name, 140) for n, name in enumerate(self._chromosomes, _FIRST_CHROMOSOME)
            }
        elif self.by == "chromosome":
            entries.append(("chromosome in A; colours recur", _SOME_CHROMOSOMES))
        return entries + [(titles[style], [style]) for style in sorted(used) if style in titles]

    def legend_height(self, width: float) -> float:
        places = _places(self._fitting(width), width)
        return LEGEND_HEIGHT + 16 * places[-1].imag if places else 0

    def paint_legend(self, painter: QPainter, rect: QRectF, theme: Theme) -> None:
        """Along the bottom of `rect`."""
        height, table = self.legend_height(rect.width()), styles(theme)
        painter.fillRect(
            QRectF(rect.left(), rect.bottom() - height, rect.width(), height), QColor(theme.paper)
        )
        painter.setFont(sized_font(11))
        legend = self._fitting(rect.width())
        for (text, samples), place in zip(legend, _places(legend, rect.width()), strict=True):
            x, y = rect.left() + place.real, rect.bottom() - height + LEGEND_HEIGHT / 2 + 16 * place.imag
            length = _sample_length(samples)
            for number, sample in enumerate(samples):
                painter.setBrush(table[sample].brush)
                painter.setPen(table[sample].pen)
                painter.drawPolygon(_swatch(length).translated(x + length * (number + 0.5), y))
            if self._has_strokes and table[samples[0]].hollow:
                painter.fillRect(
                    QRectF(x - 5, y - 5.5 * (samples[0] == _GAINED), 2.5, 5.5), table[samples[0]].solid
                )
            painter.setPen(QColor(theme.faint))
            painter.drawText(QPointF(x + length * len(samples) + 5, y + 4), text)

    def _fitting(self, width: float) -> _Legend:
        """A list of chromosomes that would crowd the picture out becomes one entry."""
        if self._silent or not self._legend:
            return []
        if self.by != "chromosome" or _places(self._legend, width)[-1].imag < _MOST_LINES:
            return self._legend
        others = [entry for entry in self._legend if entry[1][0] >= SAME_WAY_STYLE]
        return [("chromosome in A", _SOME_CHROMOSOMES), *others]


def _places(legend: _Legend, width: float) -> list[complex]:
    """Each entry's x, and its line as the imaginary part."""
    places: list[complex] = []
    x, line = 12.0, 0
    for text, samples in legend:
        needed = _sample_length(samples) * len(samples) + 5 + text_width(text, 11)
        if places and x + needed > width - 8:
            x, line = 12, line + 1
        places.append(complex(x, line))
        x += needed + 16
    return places


@cache
def _swatch(length: float) -> QPolygonF:
    return arrow_outlines(Arcs(np.zeros(1, complex), np.zeros(1), np.zeros(1), np.full(1, length)), 11)[0]


def _sample_length(samples: Sequence[int]) -> float:
    return 10 if len(samples) > 1 else 22


def _mixed(colour: QColor, level: int, share: float) -> QColor:
    channels = colour.red(), colour.green(), colour.blue()
    return QColor(*(round(channel + (level - channel) * share) for channel in channels))


def _fills(board: Storyboard, by: str) -> Ints:
    if by == "kind":
        return _kinds(board) + _FIRST_KIND
    if by == "function":
        return np.array(functions_of(board), np.int64) + _FIRST_FUNCTION
    if by == "chromosome":
        return board.origins() % _CHROMOSOMES + _FIRST_CHROMOSOME
    return np.rint(board.target_place * (RAMP_STEPS - 1)).astype(np.int64)


def _kinds(board: Storyboard) -> Ints:
    order = {kind: index for index, kind in enumerate(_KINDS)}
    return np.array([order.get(kind, order[Kind.OTHER]) for kind in board.kinds()], dtype=np.int64)

"""Lines of text in which the names of species and genes are italic, and the rest is not."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from chainapp.painters.picture import sized_font

SMALL, USUAL = 11, 12
_LATIN = re.compile(
    r"[A-Z][a-z]+(?= sp\b)|[A-Z][a-z]+( (?!(?:var|subsp|str|strain|isolate|phage)\b)[a-z]{3,}\b){1,2}"
)


class Run(NamedTuple):
    text: str
    italic: bool = False
    pixels: int = USUAL

    @property
    def width(self) -> float:
        return _width(self)


@lru_cache(maxsize=1 << 14)
def _width(run: Run) -> float:
    return QFontMetricsF(sized_font(run.pixels, italic=run.italic)).horizontalAdvance(run.text)


def width_of(runs: Iterable[Run]) -> float:
    return sum(run.width for run in runs)


def cut_to(run: Run, width: float) -> Run:
    if run.width <= width:
        return run
    metrics = QFontMetricsF(sized_font(run.pixels, italic=run.italic))
    return run._replace(text=metrics.elidedText(run.text, Qt.TextElideMode.ElideMiddle, width))


def genome_name(name: str, widest: float, pixels: int = USUAL) -> list[Run]:
    """A strain or an accession stays upright. The genus is the first to be shortened."""
    latin = match[0] if (match := _LATIN.match(name)) else ""
    rest = Run(name[len(latin) :], pixels=pixels)
    species = Run(latin, True, pixels)
    if species.width + rest.width > widest and " " in latin:
        species = species._replace(text=f"{latin[0]}. {latin.partition(' ')[2]}")
    species = cut_to(species, max(widest - rest.width, widest / 2))
    return [run for run in (species, cut_to(rest, widest - species.width)) if run.text]


def flowed(phrases: Iterable[Sequence[Run]], width: float) -> list[list[Run]]:
    """Lines that break only between phrases."""
    lines: list[list[Run]] = [[]]
    for phrase in phrases:
        if lines[-1] and width_of([*lines[-1], *phrase]) > width:
            lines.append([])
        lines[-1] += phrase
    return lines


def write(painter: QPainter, runs: Iterable[Run], left: float, middle: float, ink: QColor) -> None:
    painter.setPen(ink)
    for run in runs:
        painter.setFont(sized_font(run.pixels, italic=run.italic))
        # SVG viewers may drop a leading space, so it is stepped over instead.
        text = run.text.lstrip()
        indent = run.width - run._replace(text=text).width
        painter.drawText(QPointF(left + indent, middle + 0.35 * run.pixels), text)
        left += run.width

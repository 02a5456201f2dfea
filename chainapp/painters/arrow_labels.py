"""The labels of a picture of chromosomes: its genes' or blocks', and the chromosomes' own."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtGui import QColor, QPainter

from chainapp.layouts.geometry import Arcs, Flags, Floats
from chainapp.layouts.label_space import clear_of
from chainapp.painters.gene_styles import Style
from chainapp.painters.labels import Labeller, elided, text_width
from chainapp.painters.theme import Theme
from engine.blocks import Row

LONGEST_NAME = 120


def paint_beside(
    painter: QPainter,
    labeller: Labeller,
    theme: Theme,
    labels: Sequence[tuple[str, Style, float]],
    arcs: Arcs,
    thickness: float,
    obstacles: Arcs | None,
) -> None:
    """Each text, with its style and opacity, goes outside its arc, or failing that on the other side."""
    widths = np.array([text_width(text) for text, *_ in labels])
    waiting, ink = np.ones(len(labels), bool), QColor(theme.ink)
    for way in (1, -1):
        away = way * arcs.outward
        starts = arcs.middle + away * (thickness / 2 + 4)
        # Only a circle has another side: below a line, a label would seem to belong to the next.
        free = waiting & ((way > 0) | _has_room_inside(arcs, widths + thickness))
        if obstacles is not None and free.any():
            free &= clear_of(obstacles, thickness, starts + 3 * away, starts + away * widths)
        middles = starts + away * widths / 2
        for index in np.flatnonzero(free).tolist():
            text, style, opacity = labels[index]
            painter.setOpacity(opacity)
            colour = style.ink if style.hollow else ink
            waiting[index] = not labeller.write(text, complex(middles[index]), complex(away[index]), colour)


def paint_names(
    labeller: Labeller, theme: Theme, rows: list[Row], names: Sequence[str], blocks: Arcs, *, lines: bool
) -> None:
    """In the middle of a circle, and with `lines` to the left of a line."""
    for row, name in zip(rows[:100], names, strict=False):
        arcs, text = blocks.pick(np.array(row.ends[::2]) // 2), elided(name, LONGEST_NAME)
        if text and row.circular and (radius := 1 / abs(arcs.curvature[0])) > text_width(text) / 2 + 14:
            labeller.write(text, arcs.middle[0] - arcs.outward[0] * radius, 1, QColor(theme.faint))
        elif text and lines and not row.circular:
            left = (arcs.middle.real - arcs.length / 2).min() - 8 - text_width(text) / 2
            labeller.write(text, complex(left, arcs.middle[0].imag), 1, QColor(theme.faint))


def _has_room_inside(arcs: Arcs, depth: Floats) -> Flags:
    return np.logical_and(arcs.curvature != 0, abs(arcs.curvature) * depth < 0.75)

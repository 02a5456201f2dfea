"""The labels of a picture of chromosomes: its genes' or blocks', and the chromosomes' own."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from PySide6.QtGui import QColor, QPainter

from chainapp.layouts.geometry import Arcs, Flags, Floats, Points
from chainapp.layouts.label_space import Obstacles
from chainapp.painters.gene_styles import Style
from chainapp.painters.labels import Labeller, elided, text_width
from chainapp.painters.theme import Theme
from engine.blocks import Row

LONGEST_NAME = 120


class Label(NamedTuple):
    text: str
    style: Style
    opacity: float
    urgent: bool


def paint_beside(
    painter: QPainter,
    labeller: Labeller,
    theme: Theme,
    labels: Sequence[Label],
    arcs: Arcs,
    thickness: float,
    arrows: Arcs | None,
) -> None:
    """Outside its arc. If it is urgent, or another chromosome is in the way, then perhaps within a circle."""
    widths, ink = np.array([text_width(label.text) for label in labels]), QColor(theme.ink)
    obstacles = Obstacles(arrows, thickness) if arrows is not None and labels else None

    def write(wanted: Flags, away: Points, distance: Floats | float) -> tuple[Flags, Flags]:
        """Gives those that no arrow was in the way of, and those written."""
        if not wanted.any():
            return wanted, wanted
        starts, written = arcs.middle + away * distance, np.zeros(len(labels), bool)
        if obstacles is not None:
            wanted = wanted.copy()
            wanted[wanted] = obstacles.clear((starts + 3 * away)[wanted], (starts + away * widths)[wanted])
        middles, ways = (starts + away * widths / 2).tolist(), away.tolist()
        for index in np.flatnonzero(wanted).tolist():
            text, style, opacity, _ = labels[index]
            painter.setOpacity(opacity)
            written[index] = labeller.write(
                text, middles[index], ways[index], style.ink if style.hollow else ink
            )
        return wanted, written

    clear, written = write(np.ones(len(labels), bool), arcs.outward, thickness / 2 + 4)
    urgent = np.array([label.urgent for label in labels], bool)
    # The wider gap keeps them off the marks of cuts.
    write(
        ~written & (urgent | ~clear) & _has_room_inside(arcs, widths + thickness + 8),
        -arcs.outward,
        thickness / 2 + 13,
    )
    # Between close lines, only the genes at a line's ends have room: beyond those ends.
    waiting = ~clear & (arcs.curvature == 0)
    for way in (1, -1):
        waiting &= ~write(waiting, np.full(len(labels), way, complex), arcs.length / 2 + 6)[1]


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
    roomy: Flags = (arcs.curvature != 0) & (abs(arcs.curvature) * depth < 0.75)
    return roomy

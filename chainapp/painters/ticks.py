"""Blocks too short for an arrow."""

from itertools import pairwise

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPen

from chainapp.layouts.geometry import Arcs, Ints
from chainapp.painters.gene_styles import Style
from chainapp.painters.picture import lines


def paint_ticks(painter: QPainter, arcs: Arcs, style: Ints, thickness: float, table: list[Style]) -> None:
    """A stroke across the chromosome, and one at most on each pixel."""
    pixel = (
        np.rint(arcs.middle.real).astype(np.int64) << 20
        | np.rint(arcs.middle.imag).astype(np.int64) & 0xFFFFF
    )
    longest_first = np.argsort(-arcs.length, kind="stable")
    kept = longest_first[np.unique(pixel[longest_first], return_index=True)[1]]
    arcs, style = arcs.pick(kept), style[kept]
    # Too small to be hollow, so a half stroke: the inner half if lost, the outer if gained.
    hollow = np.array([look.hollow for look in table])[style]
    inner, outer = (
        np.where(hollow & (style == len(table) - 1), 0, -1),
        np.where(hollow & (style < len(table) - 1), 0, 1),
    )
    across = arcs.outward * thickness / 2
    starts, stops = arcs.middle + inner * across, arcs.middle + outer * across
    batch = style * 8 + np.ceil(arcs.length).astype(np.int64)
    order = np.argsort(batch, kind="stable")
    strokes, (keys, firsts) = lines(starts[order], stops[order]), np.unique(batch[order], return_index=True)
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, len(kept) < 400)
    for key, (first, stop) in zip(keys.tolist(), pairwise([*firsts.tolist(), len(strokes)]), strict=True):
        painter.setPen(QPen(table[key // 8].solid, max(key % 8, 1), c=Qt.PenCapStyle.FlatCap))
        painter.drawLines(strokes[first:stop])
    painter.restore()

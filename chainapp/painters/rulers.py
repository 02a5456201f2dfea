"""What lies along an axis besides its genes: a ruler, the inverted repeats and the chromosomes' names."""

import math

import numpy as np
from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from chainapp.layouts.axis import Axis, Stretch
from chainapp.layouts.label_space import spread
from chainapp.painters.arrows import arrow_outlines
from chainapp.painters.labels import LABEL_PIXELS, Labeller, elided, text_width
from chainapp.painters.picture import lines
from chainapp.painters.rails import Rail
from chainapp.painters.theme import Theme

NO_COORDINATES = "Steps between A and B have no coordinates, so all genes are drawn alike"
AS_FILED = "The small single-copy region is drawn as filed; turning it round is no event"
_RULER, _REPEATS, _NAME = 22, 16, 16
_LONGEST_NAME = 125
_TICK_PIXELS = 70


def tick_step(bases_per_pixel: float) -> int:
    """1, 2 or 5 times a power of ten."""
    least = max(bases_per_pixel * _TICK_PIXELS, 1)
    power = 10 ** int(math.log10(least))
    return int(next(power * digit for digit in (1, 2, 5, 10) if power * digit >= least))


def in_bases(count: float) -> str:
    # Late, because the import would slow every figure that has no ruler.
    from pyqtgraph import siFormat

    if count < 1000:
        return f"{count:.0f} bp" if count else "0"
    return str(siFormat(count, precision=10, suffix="b"))


def has_ruler(axis: Axis, pixels: float) -> bool:
    """Chromosomes that are too short for two numbers get a scale bar instead."""
    return any(
        (stretch.right - stretch.left) * pixels > 2 * _TICK_PIXELS for stretch in axis.chromosomes
    ) and (axis.bases > 0)


def ruler_depth(axis: Axis, pixels: float) -> float:
    return (_RULER if has_ruler(axis, pixels) else 0) + (_REPEATS if axis.repeats else 0)


def names_depth(axis: Axis, pixels: float) -> float:
    """Names lie along their chromosomes, or across the axis if most would not fit."""
    named = [stretch for stretch in axis.chromosomes[:200] if stretch.name]
    if len(axis.chromosomes) < 2 or not named:
        return 0
    spans = [(text_width(stretch.name), (stretch.right - stretch.left) * pixels) for stretch in named]
    along = sum(span for width, span in spans if width + 4 <= span)
    if along >= 0.9 * sum(span for _, span in spans):
        return _NAME
    return max(min(max(width for width, _ in spans), _LONGEST_NAME) + 6, _NAME + 1)


def heading_for(name: str, axis: Axis) -> str:
    """What follows a genome's name: its one record, and its length."""
    if not axis.bases or len(axis.chromosomes) != 1:
        return ""
    ((left, right, record, _),) = axis.chromosomes
    length = f"{round((right - left) * axis.bases):,} bp"
    turned = ", reversed" if axis.rulers and axis.rulers[0].last < axis.rulers[0].first else ""
    return (f"{record}, " if record and record != name else "") + length + turned


class RulerPainter:
    def __init__(self, painter: QPainter, labeller: Labeller, theme: Theme) -> None:
        self._painter, self._labeller = painter, labeller
        self._faint, self._rule, self._ink = map(QColor, (theme.faint, theme.rule, theme.ink))

    def ruler(self, rail: Rail) -> None:
        """From the rail towards its labels' side: the repeats, then the ruler."""
        if rail.axis.repeats:
            self._repeats(rail.shifted(_REPEATS / 2))
        if has_ruler(rail.axis, rail.pixels):
            self._ticks(rail.shifted(_REPEATS + 1 if rail.axis.repeats else 1))

    def names(self, rail: Rail, depth: float) -> None:
        low, high = rail.in_view()
        shown = [stretch for stretch in rail.in_sight(rail.axis.chromosomes) if depth and stretch.name]
        shown = sorted(shown, key=lambda stretch: stretch.left - stretch.right)[:150]
        places = np.array([(stretch.left + stretch.right) / 2 for stretch in shown]) * rail.pixels
        if depth > _NAME:
            # A name moves so little that it stays at its own chromosome.
            kept, places = spread(places, LABEL_PIXELS - 0.5, 5, low * rail.pixels, high * rail.pixels)
            shown = [shown[index] for index in kept.tolist()]
        arcs = rail.arcs(
            places / rail.pixels, places / rail.pixels, np.array([s.track for s in shown], np.int64)
        )
        for stretch, middle, away in zip(shown, arcs.middle.tolist(), rail.away(arcs).tolist(), strict=True):
            if depth == _NAME:
                self._labeller.write(stretch.name, middle + away * _NAME / 2, 1j * away, self._ink)
            else:
                text = elided(stretch.name, _LONGEST_NAME)
                self._labeller.write(text, middle + away * (3 + text_width(text) / 2), away, self._ink)

    def scale_bar(self, rail: Rail, rect: QRectF, level: float) -> None:
        """At the right of `rect`."""
        step = tick_step(0.6 * rail.axis.bases / rail.pixels)
        right, text = rect.right() - 20, in_bases(step)
        left = right - step * rail.pixels / rail.axis.bases
        if self._labeller.write(text, complex(left - 6 - text_width(text) / 2, level), 1, self._faint):
            self._painter.setPen(QPen(self._ink, 2, c=Qt.PenCapStyle.FlatCap))
            self._painter.drawLine(QLineF(left, level, right, level))

    def _bands(self, rail: Rail, stretches: list[Stretch], thickness: float, colour: QColor) -> None:
        self._painter.setPen(Qt.PenStyle.NoPen)
        self._painter.setBrush(colour)
        for outline in arrow_outlines(rail.of_stretches(stretches), thickness, pointed=False):
            self._painter.drawPolygon(outline)

    def _repeats(self, rail: Rail) -> None:
        repeats = rail.in_sight(rail.axis.repeats)
        self._bands(rail, repeats, LABEL_PIXELS + 1, self._rule)
        arcs = rail.of_stretches(repeats)
        for repeat, middle, heading, _, length in zip(repeats, *arcs, strict=True):
            if length > text_width(repeat.name) + 4:
                self._labeller.write(repeat.name, middle, np.exp(1j * heading), self._ink)

    def _ticks(self, rail: Rail) -> None:
        axis, (low, high) = rail.axis, rail.in_view()
        # Round a circle the ticks out of view are worked out too, so their number needs a limit.
        step = tick_step(axis.bases / min(rail.pixels, 3e4 if rail.bend else math.inf))
        shown = rail.in_sight(axis.chromosomes)[:500]
        self._bands(rail, shown, 1, self._faint)
        self._painter.setPen(QPen(self._faint, 1))
        if len(axis.chromosomes) > 1:
            # The contigs of a scaffold touch, and would otherwise look like one.
            borders = rail.of_stretches([s._replace(right=s.left) for s in shown])
            self._painter.drawLines(lines(borders.middle, borders.middle - 4 * rail.away(borders)))
        for left, right, first, last, track in sorted(
            axis.rulers, key=lambda ruler: ruler.left - ruler.right
        ):
            if right < low or left > high:
                continue
            rate = (last - first) / (right - left)
            ends = sorted(first + rate * (x - left) for x in (max(left, low), min(right, high)))
            values = step * np.arange(math.ceil(ends[0] / step - 1e-9), math.floor(ends[1] / step) + 1)
            places = left + (values - first) / rate
            arcs = rail.arcs(places, places, np.full(len(places), track))
            self._painter.drawLines(lines(arcs.middle, arcs.middle + 4 * rail.away(arcs)))
            if (right - left) * rail.pixels < _TICK_PIXELS / 2 and len(axis.chromosomes) > 1:
                continue
            for value, foot, away in zip(values.tolist(), arcs.middle, rail.away(arcs), strict=True):
                self._labeller.write(in_bases(value), foot + 13 * away, 1j * away, self._faint)

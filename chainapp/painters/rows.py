"""The figure that papers print: rows of gene boxes from A down to B, with each event between its rows."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain
from statistics import fmean

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen

from chainapp.layouts import rows_ribbons
from chainapp.layouts.names import labels_of, shortened
from chainapp.layouts.rows import Change, Strip
from chainapp.layouts.rows_boxes import Box, Boxes
from chainapp.layouts.rows_ribbons import Ribbon
from chainapp.painters.boxes import box_outline, write_in
from chainapp.painters.export import paint_lines, wrapped
from chainapp.painters.gene_styles import styles
from chainapp.painters.labels import LABEL_PIXELS, elided, text_width
from chainapp.painters.picture import sized_font
from chainapp.painters.theme import LIGHT
from chainapp.painters.views import Subject
from engine import Step
from engine.blocks import GAINED, LOST, Aside
from engine.pipeline import Certainty

EVENTS_A_PAGE = 15

_MARGIN, _TITLE, _TEXT_LINE, _BADGE = 14, 24, 15.6, 19
_LEAST_GAP, _WIDEST_GAP = 22, 46
_INVERTED, _MOVED, _STEADY, _COLLAPSED = "#e69f00", "#56b4e9", "#f1f3f6", "#dde1e7"
_FILLS = {"loss": "#b4b8be", "gain": "#009e73"}
_WHOLE_CHROMOSOMES = ("fusion", "circularisation")


class RowsFigure:
    def __init__(
        self, subject: Subject, events: range, width: float, tallest: float, *, with_key: bool = True
    ) -> None:
        """Without a key, events that find no room for their words have only their numbers."""
        scenario, board, looks, _ = subject
        self.subject, self._events, self.width = subject, events, width
        # What the resolution has set aside is not drawn here.
        self._colouring = subject._replace(board=replace(board, aside=Aside())).colouring()
        self._room = width - 2 * _MARGIN
        strip = self.strip = Strip(scenario, board.index_of, events, subject.start)
        self._arrives = events.stop > len(scenario.event_spans)
        self._named = max(len(genome.chromosomes) for genome in (scenario.source, scenario.target)) > 1
        labels = [
            shortened(labels_of(board, looks.labels, as_target=side), trna_letters=looks.trna_letters)
            for side in (False, self._arrives)
        ]
        texts = [_words(change) for change in sorted(chain(*strip.gaps), key=lambda change: change.number)]
        key = [line for text in texts for line in wrapped(text, self._room, LABEL_PIXELS)]
        if len(key) * _TEXT_LINE > tallest / 2.5:
            key = [elided(text, self._room) for text in texts]
        longest_footer = wrapped(self._remarks(bare_counts=True), self._room, 11)
        self._top = _TITLE + _TEXT_LINE * self._named + 4
        fixed = 2 * self._top + len(longest_footer) * 14.3 + self._colouring.legend_height(width) + 8
        for self.key in ([], key if with_key else []):
            free = tallest - fixed - len(self.key) * _TEXT_LINE - 6
            self.boxes = Boxes(
                strip, labels, text_width, self._room, (free - _LEAST_GAP * len(strip.gaps)) / len(strip.rows)
            )
            self._gap = min(
                (free - self.boxes.height * len(strip.rows)) / max(len(strip.gaps), 1), _WIDEST_GAP
            )
            self.rows = [list(self.boxes.of_row(row)) for row in strip.rows]
            self._lefts = [self._room_for_words(level) for level in range(len(strip.gaps))]
            if None not in self._lefts:
                break
        self._footer = wrapped(self._remarks(bare_counts=self.boxes.has_bare_counts), self._room, 11)
        self._bottom = self._level(len(strip.gaps)) + self.boxes.height
        self.height = self._bottom + fixed - self._top + len(self.key) * _TEXT_LINE + 6

    def paint(self, painter: QPainter) -> None:
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._colouring.paint_legend(painter, QRectF(0, 0, self.width, self.height), LIGHT)
        painter.translate(_MARGIN, 0)
        for level in range(len(self.strip.gaps)):
            self._paint_gap(painter, level)
        for level in range(len(self.rows)):
            self._paint_row(painter, level)
        self._paint_titles(painter)
        top = self._bottom + self._top + 4
        paint_lines(painter, self.key, 0, top, LABEL_PIXELS, QColor(LIGHT.ink))
        paint_lines(painter, self._footer, 0, top + len(self.key) * _TEXT_LINE + 4, 11, QColor(LIGHT.faint))
        painter.restore()

    def _level(self, row: int) -> float:
        return self._top + row * (self.boxes.height + self._gap)

    def _between(self, level: int) -> tuple[list[Box], list[Ribbon]]:
        above, below = (list(chain(*self.rows[row])) for row in (level, level + 1))
        return above, rows_ribbons.ribbons(above, below, self.strip.gaps[level])

    def _room_for_words(self, level: int) -> list[float] | None:
        (above, ribbons), gap = self._between(level), self.strip.gaps[level]
        extents = [rows_ribbons.extent(ribbons, above, change) for change in gap]
        return rows_ribbons.beside(extents, [text_width(_words(change)) for change in gap], self._room)

    def _remarks(self, *, bare_counts: bool) -> str:
        strip, steps = self.strip, [change.step for change in chain(*self.strip.gaps)]
        others = (
            f"{strip.left_out:,} more chromosome{'s are' if strip.left_out > 1 else ' is'} not changed here."
        )
        remarks = (
            (
                any(step.event in ("inversion", "inverted transposition") for step in steps),
                "A twisted ribbon is an inversion.",
            ),
            (any(line.circular for row in strip.rows for line in row), "Dotted ends are those of a circle."),
            (bare_counts, "Numbers in brackets count genes."),
            (any(map(_is_one_of_several, steps)), "* One of several equally cheap ways."),
            (strip.left_out, others),
            (not self.subject.scenario.steps, "The two gene orders are the same."),
        )
        return " ".join(words for applies, words in remarks if applies)

    def _paint_gap(self, painter: QPainter, level: int) -> None:
        (above, ribbons), gap = self._between(level), self.strip.gaps[level]
        top, bottom = self._level(level) + self.boxes.height + 1, self._level(level + 1) - 1
        for ribbon in sorted(ribbons, key=lambda each: each.change is not None):
            painter.fillPath(_outline(ribbon, top, bottom), _fill(ribbon))
        painter.setPen(QPen(QColor(LIGHT.loss), 2))
        marked = [each for each in gap if not each.units or each.step.event in _WHOLE_CHROMOSOMES]
        for x in (x for change in marked for x in rows_ribbons.sites(above, change)):
            painter.drawLine(QPointF(x, top - self.boxes.height - 5), QPointF(x, top + 8))
        middle, lefts = (top + bottom) / 2, self._lefts[level]
        if lefts and None not in self._lefts:
            for change, left in zip(gap, lefts, strict=True):
                paint_lines(painter, [_words(change)], left, middle - 8, LABEL_PIXELS, QColor(LIGHT.ink))
            return
        middles = [_number_place(ribbons, above, change) for change in gap]
        for change, x in zip(gap, rows_ribbons.spread(middles, _BADGE + 4, self._room), strict=True):
            text = str(change.number)
            half = max(text_width(text) + 5, _BADGE) / 2
            painter.setPen(QPen(QColor(LIGHT.ink), 0.8))
            painter.setBrush(QColor(LIGHT.paper))
            painter.drawRoundedRect(QRectF(x - half, middle - 8.5, 2 * half, 17), 8, 8)
            paint_lines(
                painter, [text], x - text_width(text) / 2, middle - 7.7, LABEL_PIXELS, QColor(LIGHT.ink)
            )

    def _paint_row(self, painter: QPainter, level: int) -> None:
        top, height, table = self._level(level), self.boxes.height, styles(LIGHT)
        for boxes, line in zip(self.rows[level], self.strip.rows[level], strict=True):
            painter.setPen(QPen(QColor(LIGHT.ink), 1.6, Qt.PenStyle.DotLine))
            for x in (boxes[0].left - 11, boxes[-1].left + boxes[-1].width + 1) if line.circular else ():
                painter.drawLine(QPointF(x, top + height / 2), QPointF(x + 10, top + height / 2))
            for box in boxes:
                gene, is_a_run = box.entries[len(box.entries) // 2] // 2, len(box.entries) > 1
                style = table[self._colouring.of_gene[gene]]
                stays = box.unit not in self.strip.touched and self.subject.board.fate[gene] not in (
                    LOST,
                    GAINED,
                )
                way = -1 if (box.turned if is_a_run else box.entries[0] % 2) else 1
                inset = min(1, box.width / 6)
                rect = QRectF(box.left + inset, top, box.width - 2 * inset, height)
                painter.setPen(Qt.PenStyle.NoPen if is_a_run and stays else style.pen)
                painter.setBrush(QColor(_COLLAPSED) if is_a_run and stays else style.brush)
                painter.drawPolygon(box_outline(rect, 0 if is_a_run and stays else way))
                words, upright = self.boxes.words(box, as_target=level == len(self.rows) - 1)
                ink = QColor(LIGHT.ink) if is_a_run and stays else style.ink
                write_in(
                    painter, rect.center() - QPointF(0 if is_a_run else way, 0), words, ink, upright=upright
                )

    def _paint_titles(self, painter: QPainter) -> None:
        scenario, events = self.subject.scenario, self._events
        above = (
            (scenario.source.name, True)
            if events.start <= 1
            else (f"After event {events.start - 1:,}", False)
        )
        below = (scenario.target.name, True) if self._arrives else (f"After event {events.stop - 1:,}", False)
        painter.setPen(QColor(LIGHT.ink))
        for (text, italic), baseline in ((above, 19), (below, self._bottom + self._top - 9)):
            painter.setFont(sized_font(14, italic=italic))
            painter.drawText(QPointF(0, baseline), elided(text, self._room, 14))
        if not self._named:
            return
        self._paint_names(
            painter, 0, [self.strip.chromosome_of[line.entries[0] // 2] for line in self.strip.rows[0]]
        )
        if self._arrives:
            homes = {
                gene.removeprefix("-"): each.name or f"chromosome {number}"
                for number, each in enumerate(scenario.target.chromosomes, 1)
                for gene in each.genes
            }
            names = self.subject.board.names
            self._paint_names(
                painter, -1, [homes[names[boxes[0].entries[0] // 2]] for boxes in self.rows[-1]]
            )

    def _paint_names(self, painter: QPainter, level: int, names: Sequence[str]) -> None:
        top = self._bottom + 1 if level else self._top - _TEXT_LINE - 2
        for boxes, name in zip(self.rows[level], names, strict=True):
            room = min(boxes[-1].left + boxes[-1].width + 20, self._room + 10) - boxes[0].left
            fitting = (
                text for text in (name, *(f"…{name[-n:]}" for n in (8, 6, 4))) if text_width(text, 11) <= room
            )
            paint_lines(painter, [next(fitting, "")], boxes[0].left, top, 11, QColor(LIGHT.faint))


def _is_one_of_several(step: Step) -> bool:
    return step.certainty is Certainty.ONE_OF_SEVERAL


def _words(change: Change) -> str:
    step = change.step
    doubtful, star = " (doubtful)" if step.doubtful else "", " *" if _is_one_of_several(step) else ""
    return f"{change.number}. {step.description}{doubtful}{star}"


def _number_place(ribbons: list[Ribbon], above: list[Box], change: Change) -> float:
    """On its ribbons, or beside them where it would hide them."""
    own = [x for each in ribbons if each.change is change for x in each.above + each.below]
    if change.step.event in _WHOLE_CHROMOSOMES or not own:
        return fmean(rows_ribbons.sites(above, change))
    narrow = max(own) - min(own) < 3 * _BADGE and not change.step.genes
    return max(own) + _BADGE / 2 + 1 if narrow else fmean(own)


def _fill(ribbon: Ribbon) -> QColor:
    if ribbon.change is None or (ribbon.change.step.event in _WHOLE_CHROMOSOMES and not ribbon.turned):
        return QColor(_STEADY)
    colour = QColor(_FILLS.get(ribbon.change.step.event, _INVERTED if ribbon.turned else _MOVED))
    colour.setAlpha(150)
    return colour


def _outline(ribbon: Ribbon, top: float, bottom: float) -> QPainterPath:
    (one, other), (one_below, other_below), middle = ribbon.above, ribbon.below, (top + bottom) / 2
    path = QPainterPath(QPointF(one, top))
    path.cubicTo(one, middle, one_below, middle, one_below, bottom)
    path.lineTo(other_below, bottom)
    path.cubicTo(other_below, middle, other, middle, other, top)
    return path

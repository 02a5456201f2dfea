"""The pictures that exports are made of, each with the size that suits it."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from chainapp.exports.job import Job
from chainapp.layouts.motion import Film
from chainapp.layouts.scenes import still
from chainapp.painters.chromosomes import ChromosomePicture
from chainapp.painters.cost_map import CostMapPicture
from chainapp.painters.export import LINE_SPACING, paint_fitted, paint_lines, wrapped
from chainapp.painters.picture import GenePicture, Picture, sized_font
from chainapp.painters.theme import LIGHT
from chainapp.painters.views import VIEWS, Subject
from engine import InputError
from engine.blocks import storyboard_of
from engine.reports import wording

PIXELS_PER_MM = 5
"""At this scale a label is 6.8 points high on paper."""
CAPTION_PIXELS, CAPTION_LINES = 13, 3
_LABEL_PITCH, _MOST_LABELLED = 11.5, 220


class Panel(NamedTuple):
    picture: Picture
    caption: str = ""

    def paint(self, painter: QPainter, rect: QRectF, caption_lines: int = 0) -> None:
        top = caption_lines * LINE_SPACING * CAPTION_PIXELS + (6 if caption_lines else 0)
        paint_fitted(painter, self.picture, rect.adjusted(0, top, 0, 0))
        lines = wrapped(self.caption, rect.width() - 16, CAPTION_PIXELS)[:caption_lines]
        paint_lines(painter, lines, rect.left() + 8, rect.top() + 6, CAPTION_PIXELS, QColor(LIGHT.ink))


class Panels:
    def __init__(self, job: Job) -> None:
        self._job, scenario = job, job.report.scenario
        self._subject = Subject(scenario, storyboard_of(scenario), job.looks)
        self.colouring = self._subject.colouring()
        self._film = Film(self._subject.board)

    def warn_of_missing_letters(self) -> None:
        """For formats that draw their letters here, rather than leave them to the reader's fonts."""
        scenario, metrics = self._job.report.scenario, QFontMetricsF(sized_font(12))
        board = self._subject.board
        letters = set(
            "".join([scenario.source.name, scenario.target.name, *board.names, *board.target_names])
        )
        if absent := sorted(c for c in letters if not c.isascii() and not metrics.inFontUcs4(ord(c))):
            self._job.warnings.append(
                f"no installed font has {' '.join(absent[:10])}; install one, or use SVG or HTML"
            )

    def view(self, name: str, steps_done: float = 0) -> Picture:
        if name == "cost-map":
            if not self._job.report.scenario.has_cost_map:
                raise InputError(wording.NO_COST_MAP)
            return CostMapPicture(self._job.report.optimal_counts, self._job.report.scenario.costs)
        self._subject.check()
        looks = replace(self._job.looks, dots=name == "dot-plot")
        picture: GenePicture = VIEWS["synteny" if name == "dot-plot" else name](
            self._subject._replace(looks=looks)
        )
        picture.go_to(steps_done)
        return picture

    def overview(self) -> Picture:
        return self.view("dot-plot" if self._subject.as_dots else "synteny")

    def height_of(self, picture: Picture, width: float) -> float:
        """As high as it asks to be, or else as it needs, but then no higher than it is wide."""
        if height := picture.height_for(width):
            return height
        square = QRectF(0, 0, width, width)
        if not picture.box.height:
            return _margin_height(picture, square) + 34
        return min(
            picture.fitted(square).scale * picture.box.height + _margin_height(picture, square) + 10, width
        )

    def columns(self, width: float) -> int:
        """As many as leave room for every gene's label."""
        board, spacing = self._subject.board, self._film.spacing
        longest = max(
            int(board.sizes[[end // 2 for end in row.ends[::2]]].sum())
            for row in board.source_rows + board.target_rows
        )
        longest = longest if longest <= _MOST_LABELLED else 70
        needed = longest * _LABEL_PITCH / math.pi + 85 if spacing.has_circles else longest * 32 + 48
        return min(max(int(width // needed), 1), 4)

    def story(self, events: range, *, legend: bool = False) -> Iterator[Panel]:
        """Each event on the genome that it is about to change, with its genes lit; then the outcome."""
        scenario, film = self._job.report.scenario, self._film
        for event in (*events, None):
            self._job.progress("Drawing", ((event or events.stop) - events.start) / (len(events) + 1))
            done = self._job.steps_done_after((event or events.stop) - 1)
            scene = film.scene_at(done) if event else still(film.frame(done))
            finished = done == len(scenario.steps)
            picture = ChromosomePicture(
                film,
                self.colouring,
                scene,
                captions=self._subject.captions(),
                legend=legend,
                as_target=finished,
            )
            if event:
                picture.lit = film.genes_named_by(done)
                yield Panel(picture, f"{event}. {scenario.steps[done].description}")
            else:
                yield Panel(
                    picture,
                    f"Result: {scenario.target.name}" if finished else f"After event {events.stop - 1}",
                )


class Grid:
    """Storyboard panels in rows of one size."""

    def __init__(self, panels: Panels, events: range, width: float) -> None:
        story, columns = list(panels.story(events)), panels.columns(width)
        columns = min(columns, len(story))
        self.rows = [story[start : start + columns] for start in range(0, len(story), columns)]
        self._width = width / columns
        self._lines = min(
            max(len(wrapped(p.caption, self._width - 16, CAPTION_PIXELS)) for p in story), CAPTION_LINES
        )
        tallest = max(panels.height_of(panel.picture, min(self._width, 560)) for panel in story)
        self.row_height = tallest + self._lines * LINE_SPACING * CAPTION_PIXELS + 10

    def paint_row(self, painter: QPainter, row: list[Panel], left: float, top: float) -> None:
        for column, panel in enumerate(row):
            panel.paint(
                painter, QRectF(left + column * self._width, top, self._width, self.row_height), self._lines
            )


def _margin_height(picture: Picture, rect: QRectF) -> float:
    margins = picture.margins(rect)
    return margins.top() + margins.bottom()

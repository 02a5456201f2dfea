"""The report as A4 pages. Text is drawn as it is, never read as markup."""

from pathlib import Path

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from chainapp.exports.figures import PdfPages, rows_figures
from chainapp.exports.job import Job
from chainapp.exports.panels import PIXELS_PER_MM, Panels
from chainapp.painters.export import LINE_SPACING, paint_fitted, paint_lines, wrapped
from chainapp.painters.picture import Picture
from chainapp.painters.rows import EVENTS_A_PAGE, RowsFigure
from chainapp.painters.theme import LIGHT
from engine.reports import Section

_PAGE_WIDTH, _PAGE_HEIGHT, _MARGIN = (millimetres * PIXELS_PER_MM for millimetres in (210, 297, 18))
_WIDTH = _PAGE_WIDTH - 2 * _MARGIN
_TALLEST, _TALLEST_ON_THE_FRONT = 240 * PIXELS_PER_MM, 640
_BODY, _LABEL_WIDTH = 14, 90


def write_report(job: Job, path: Path) -> None:
    report, panels = job.report, Panels(job)
    panels.warn_of_missing_letters()
    with PdfPages(path, report.title, _PAGE_WIDTH, _PAGE_HEIGHT) as pages:
        flow = _Flow(pages)
        flow.text(report.title, 22, bold=True)
        flow.text(report.sentence(), 17)
        flow.text(". ".join(report.answer()[1:]))
        events, rows = job.pictured(), report.events()
        figures = rows_figures(job, events, _WIDTH, _TALLEST, with_key=False) if events or not rows else []
        leads = len(figures) == 1 and len(events) == len(rows) and figures[0].height <= _TALLEST_ON_THE_FRONT
        if leads:
            flow.figure(figures[0])
        else:
            overview = panels.overview()
            flow.picture(overview, min(panels.height_of(overview, _WIDTH), 400))
        # A long list must not push the doubts off the first page.
        before, after = ([], report.opening()) if len(rows) <= EVENTS_A_PAGE else (report.opening(), [])
        for section in before:
            flow.section(section)
        _list_events(job, flow, drawn=bool(events))
        for section in after:
            flow.section(section)
        for figure in () if leads else figures:
            flow.figure(figure)
        for section in report.discussion():
            flow.section(section)
        flow.section(report.cost_map(), keep_with=320 if report.has_cost_map else 0)
        if report.has_cost_map:
            flow.picture(panels.view("cost-map"), 300)
        for section in report.closing():
            flow.section(section)


def _list_events(job: Job, flow: "_Flow", *, drawn: bool) -> None:
    if not (rows := job.report.events()):
        return
    flow.heading("Events")
    for row in rows:
        job.progress("Writing", row.number / len(rows))
        flow.text(
            f"{row.description}  ({row.details})",
            label=f"{row.number}.",
            indent=20 + 10 * len(str(len(rows))),
        )
    if not drawn:
        flow.text("There are too many events to draw each one. Pick a range of them to add pictures.")


class _Flow:
    """Sets one thing below another, and turns the page when it is full."""

    def __init__(self, pages: PdfPages) -> None:
        self._pages, self._page = pages, 0
        self._y = float(_PAGE_HEIGHT)
        self.painter: QPainter

    def room(self, height: float, keep_with: float = 0) -> QRectF:
        if self._y + height + keep_with > _PAGE_HEIGHT - _MARGIN:
            self.painter, self._y = self._pages.next_page(), _MARGIN
            self._page += 1
            paint_lines(
                self.painter,
                [str(self._page)],
                _PAGE_WIDTH / 2,
                _PAGE_HEIGHT - 0.7 * _MARGIN,
                13,
                QColor(LIGHT.faint),
            )
        self._y += height
        return QRectF(_MARGIN, self._y - height, _WIDTH, height)

    def text(
        self,
        text: str,
        pixels: int = _BODY,
        *,
        bold: bool = False,
        label: str = "",
        indent: float = _LABEL_WIDTH,
    ) -> None:
        indent = indent if label else 0
        for number, line in enumerate(wrapped(text, _WIDTH - indent, pixels, bold=bold)):
            top = self.room(pixels * LINE_SPACING).top()
            if label and number == 0:
                paint_lines(self.painter, [label], _MARGIN, top, pixels, QColor(LIGHT.faint))
            paint_lines(self.painter, [line], _MARGIN + indent, top, pixels, QColor(LIGHT.ink), bold=bold)
        self._y += 0.25 * pixels

    def heading(self, text: str, keep_with: float = 0) -> None:
        self.room(16, keep_with + 70)
        self.text(text, 16, bold=True)

    def section(self, section: Section, keep_with: float = 0) -> None:
        self.heading(section.title, keep_with)
        for label, text in section.entries:
            self.text(text, label=label)

    def figure(self, figure: RowsFigure) -> None:
        corner = self.room(figure.height + 8).topLeft()
        self.painter.save()
        self.painter.translate(corner)
        figure.paint(self.painter)
        self.painter.restore()

    def picture(self, picture: Picture, height: float) -> None:
        rect = self.room(height)
        paint_fitted(self.painter, picture, rect)

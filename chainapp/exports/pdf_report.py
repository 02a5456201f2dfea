"""The report as A4 pages. Text is drawn as it is, never read as markup."""

from pathlib import Path

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from chainapp.exports.figures import PdfPages
from chainapp.exports.job import Job
from chainapp.exports.panels import PIXELS_PER_MM, Grid, Panels
from chainapp.painters.export import LINE_SPACING, paint_fitted, paint_lines, wrapped
from chainapp.painters.picture import Picture
from chainapp.painters.theme import LIGHT
from engine.reports import Section

_PAGE_WIDTH, _PAGE_HEIGHT, _MARGIN = (millimetres * PIXELS_PER_MM for millimetres in (210, 297, 18))
_WIDTH = _PAGE_WIDTH - 2 * _MARGIN
_BODY, _LABEL_WIDTH = 15, 110


def write_report(job: Job, path: Path) -> None:
    report, panels = job.report, Panels(job)
    panels.warn_of_missing_letters()
    with PdfPages(path, report.title, _PAGE_WIDTH, _PAGE_HEIGHT) as pages:
        flow = _Flow(pages)
        flow.text(report.title, 25, bold=True)
        for line, size in zip(report.answer(), (19, 19, _BODY), strict=True):
            flow.text(line, size)
        overview = panels.overview()
        flow.picture(overview, min(panels.height_of(overview, _WIDTH), 400))
        for section in report.opening():
            flow.section(section)
        if rows := report.events():
            flow.heading("Events")
            for row in rows:
                job.progress("Writing", row.number / len(rows))
                flow.text(f"{row.description}  ({row.details})", label=f"{row.number}.", indent=70)
            _event_pictures(job, panels, flow)
        flow.section(report.cost_map(), keep_with=400 if report.has_cost_map else 0)
        if report.has_cost_map:
            flow.picture(panels.view("cost-map"), 380)
        for section in report.closing():
            flow.section(section)


def _event_pictures(job: Job, panels: Panels, flow: "_Flow") -> None:
    if not (events := job.pictured()):
        flow.text("There are too many events to draw each one. Pick a range of them to add pictures.")
        return
    grid = Grid(panels, events, _WIDTH)
    flow.heading("Each event, on the genome that it is about to change", keep_with=grid.row_height + 70)
    flow.text("The genes concerned are lit, and a stroke marks each cut.")
    legend = flow.room(panels.colouring.legend_height(_WIDTH))
    panels.colouring.paint_legend(flow.painter, legend, LIGHT)
    for index, row in enumerate(grid.rows):
        job.progress("Drawing", index / len(grid.rows))
        top = flow.room(grid.row_height).top()
        grid.paint_row(flow.painter, row, _MARGIN, top)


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
        self.text(text, 18, bold=True)

    def section(self, section: Section, keep_with: float = 0) -> None:
        self.heading(section.title, keep_with)
        for label, text in section.entries:
            self.text(text, label=label)

    def picture(self, picture: Picture, height: float) -> None:
        rect = self.room(height)
        paint_fitted(self.painter, picture, rect)

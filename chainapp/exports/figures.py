"""One view or a storyboard, as SVG, PDF or PNG. Always on white."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRectF, QSize, QSizeF
from PySide6.QtGui import QColor, QImage, QPageSize, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator

from chainapp.exports.job import CIRCLES, MOST_PICTURES, STORYBOARD, Job
from chainapp.exports.panels import PIXELS_PER_MM, Grid, Panels
from chainapp.painters.chromosomes import ChromosomePicture
from chainapp.painters.export import paint_fitted
from chainapp.painters.picture import Picture
from chainapp.painters.rows import EVENTS_A_PAGE, RowsFigure
from chainapp.painters.theme import LIGHT
from chainapp.painters.views import Subject
from engine import InputError, __version__
from engine.blocks import storyboard_of

_MM_PER_INCH = 25.4
_TALLEST_PAGE_MM = 240
_MOST_PIXELS, _LONGEST_SIDE = 250_000_000, 32_000


class Sheet(NamedTuple):
    width: float
    height: float
    paint: Callable[[QPainter], None]
    pixels_per_mm: float = PIXELS_PER_MM

    @classmethod
    def of(cls, picture: Picture, width: float, height: float) -> "Sheet":
        return cls(width, height, lambda painter: paint_fitted(painter, picture, QRectF(0, 0, width, height)))


def figure_as_svg(job: Job) -> str:
    sheet = _one_sheet(job, Panels(job))
    size = f'width="{job.width_mm:.1f}mm" height="{sheet.height / sheet.pixels_per_mm:.1f}mm"'
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + as_svg(sheet, size)


def write_png(job: Job, path: Path) -> None:
    buffer = QBuffer()
    figure_as_image(job).save(buffer, "PNG")  # type: ignore[call-overload]
    path.write_bytes(buffer.data().data())


def figure_as_image(job: Job) -> QImage:
    panels = Panels(job)
    panels.warn_of_missing_letters()
    return as_raster(_one_sheet(job, panels), job.dpi)


def first_page(job: Job, pixels: float) -> tuple[QImage, str]:
    """At most so many pixels wide and high, with its size on paper in words."""
    sheets = _sheets(job, Panels(job))
    width, height = (side / job.pixels_per_mm for side in sheets[0][:2])
    pages = f"; the first of {len(sheets)} pages" if len(sheets) > 1 else ""
    image = as_raster(
        sheets[0]._replace(pixels_per_mm=job.pixels_per_mm), pixels * _MM_PER_INCH / max(width, height)
    )
    return image, f"{width:.0f} × {height:.0f} mm{pages}"


def write_pdf(job: Job, path: Path) -> None:
    panels = Panels(job)
    panels.warn_of_missing_letters()
    sheets = _sheets(job, panels)
    height = max(sheet.height for sheet in sheets)
    with PdfPages(path, job.report.title, job.width, height, job.pixels_per_mm) as pages:
        for sheet in sheets:
            sheet.paint(pages.next_page())


def as_svg(sheet: Sheet, attributes: str = "") -> str:
    """The <svg> element alone. Its text is text, which an editor can change."""
    buffer, generator = QBuffer(), QSvgGenerator()
    generator.setOutputDevice(buffer)
    generator.setSize(QSize(round(sheet.width), round(sheet.height)))
    with QPainter(generator) as painter:
        painter.fillRect(QRectF(0, 0, sheet.width, sheet.height), QColor(LIGHT.paper))
        sheet.paint(painter)
    body = bytes(buffer.data().data()).decode().partition("</defs>")[2]
    # Qt writes a group for every change of pen, and most of them hold nothing.
    body = re.sub(r"<g [^>]*>\s*</g>\s*", "", body)
    body = re.sub(
        r'(?<=\s)font-family="[^"<>]*"(?=[^<>]*>)', 'font-family="DejaVu Sans, Verdana, sans-serif"', body
    )
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {sheet.width:.0f} {sheet.height:.0f}" '
        f"{attributes}>{body}"
    )


def as_raster(sheet: Sheet, dpi: float) -> QImage:
    scale = dpi / _MM_PER_INCH / sheet.pixels_per_mm
    width, height = round(sheet.width * scale), round(sheet.height * scale)
    if width * height > _MOST_PIXELS or max(width, height) > _LONGEST_SIDE:
        raise InputError(
            f"the image would be {width:,} by {height:,} pixels; draw fewer steps, or use a lower resolution"
        )
    image = QImage(width, height, QImage.Format.Format_RGB32)
    image.fill(QColor(LIGHT.paper))
    with QPainter(image) as painter:
        painter.scale(scale, scale)
        sheet.paint(painter)
    image.setDotsPerMeterX(round(dpi / _MM_PER_INCH * 1000))
    image.setDotsPerMeterY(image.dotsPerMeterX())
    return image


class PdfPages:
    """Pages measured in figure pixels. Python writes the file, since Qt would not report a full disk."""

    def __init__(
        self, path: Path, title: str, width: float, height: float, pixels_per_mm: float = PIXELS_PER_MM
    ) -> None:
        self._scale = PIXELS_PER_MM / pixels_per_mm
        self._path, self._buffer = path, QBuffer()
        self._buffer.open(QIODevice.OpenModeFlag.WriteOnly)
        self._writer = QPdfWriter(self._buffer)
        self._writer.setTitle(title)
        self._writer.setCreator(f"chainapp {__version__}")
        size = QSizeF(width / pixels_per_mm, height / pixels_per_mm)
        self._writer.setPageSize(
            QPageSize(size, QPageSize.Unit.Millimeter, "", QPageSize.SizeMatchPolicy.ExactMatch)
        )
        self._writer.setPageMargins(QMarginsF())
        self._writer.setResolution(round(PIXELS_PER_MM * _MM_PER_INCH))
        self._painter = QPainter()

    def __enter__(self) -> "PdfPages":
        return self

    def __exit__(self, failure: object, *_: object) -> None:
        self._painter.end()
        if failure is None:
            self._path.write_bytes(self._buffer.data().data())

    def next_page(self) -> QPainter:
        if self._painter.isActive():
            self._writer.newPage()
        else:
            self._painter.begin(self._writer)
            self._painter.scale(self._scale, self._scale)
        return self._painter


def rows_figures(
    job: Job, events: range, width: float, tallest: float, *, with_key: bool = True
) -> list[RowsFigure]:
    """As few pages as hold the events, evenly filled."""
    scenario, pages = job.report.scenario, max(-(-len(events) // EVENTS_A_PAGE), 1)
    subject = Subject(scenario, storyboard_of(scenario), job.looks)
    subject.check()
    figures = []
    for page in range(pages):
        job.progress("Drawing", page / pages)
        first, stop = (events.start + len(events) * each // pages for each in (page, page + 1))
        figures.append(RowsFigure(subject, range(first, stop), width, tallest, with_key=with_key))
    return figures


def _one_sheet(job: Job, panels: Panels) -> Sheet:
    """The pages, one below the other."""
    sheets = _sheets(job, panels, paged=False)

    def paint(painter: QPainter) -> None:
        painter.save()
        for sheet in sheets:
            sheet.paint(painter)
            painter.translate(0, sheet.height)
        painter.restore()

    return Sheet(job.width, sum(sheet.height for sheet in sheets), paint, job.pixels_per_mm)


def _sheets(job: Job, panels: Panels, *, paged: bool = True) -> list[Sheet]:
    width, tallest = job.width, _TALLEST_PAGE_MM * job.pixels_per_mm
    if job.looks.scale == "bp" and job.view in (None, STORYBOARD, CIRCLES):
        job.warnings.append(
            "a storyboard is drawn in genes; --view synteny, dot-plot, chromosomes and target are to scale"
        )
    if job.view in (None, STORYBOARD):
        figures = rows_figures(job, job.pictured(MOST_PICTURES), width, tallest)
        return [Sheet(width, figure.height, figure.paint) for figure in figures]
    if job.view != CIRCLES:
        event = job.events[-1] if job.events else 0
        picture = panels.view(job.view or "", job.steps_done_after(event) if event else 0)
        if isinstance(picture, ChromosomePicture) and not picture.title:
            name = job.report.scenario.source.name
            picture.title = f"{name} after event {event:,}" if event else name
        return [Sheet.of(picture, width, panels.height_of(picture, width))]
    grid, legend = Grid(panels, job.pictured(MOST_PICTURES), width), panels.colouring.legend_height(width)
    per_sheet = min(
        len(grid.rows), max(int((tallest - legend) // grid.row_height), 1) if paged else len(grid.rows)
    )
    height = per_sheet * grid.row_height + legend

    def sheet(first: int) -> Sheet:
        def paint(painter: QPainter) -> None:
            for index, row in enumerate(grid.rows[first : first + per_sheet]):
                job.progress("Drawing", (first + index) / len(grid.rows))
                grid.paint_row(painter, row, 0, index * grid.row_height)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            panels.colouring.paint_legend(painter, QRectF(0, 0, width, height), LIGHT)

        return Sheet(width, height, paint)

    return [sheet(first) for first in range(0, len(grid.rows), per_sheet)]

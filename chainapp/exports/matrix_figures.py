"""The figures of many genomes, as SVG, PDF or PNG. Qt is imported late, since a table needs none."""

from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from chainapp.exports.formats import prepare_to_draw
from chainapp.exports.job import Job
from chainapp.saving import replacing, save_text
from engine import InputError
from engine.pipeline import Matrix, Progress, quietly, stacked

if TYPE_CHECKING:
    from chainapp.exports.figures import Sheet

HEAT_MAP, ORDERS = "heat-map", "orders"
VIEWS = {HEAT_MAP: "Heat map", ORDERS: "Gene orders"}
FIGURE_EXTENSIONS = {".svg": "svg", ".pdf": "pdf", ".png": "png"}
_PAGE_MM = 240


@dataclass(frozen=True, kw_only=True)
class MatrixFigure:
    view: str = HEAT_MAP
    width_mm: float = Job.width_mm
    dpi: float = Job.dpi

    def __post_init__(self) -> None:
        if not (80 <= self.width_mm <= 2000 and 36 <= self.dpi <= 2400):
            raise InputError("a figure of many genomes is 80 to 2,000 mm wide, at 36 to 2,400 dots per inch")

    def save(
        self,
        matrix: Matrix,
        reference: int | None,
        path: Path | None,
        form: str,
        progress: Progress = quietly,
    ) -> tuple[str, list[str]]:
        """Gives the text of an SVG, which alone needs no path, and what the user should know."""
        prepare_to_draw()
        from chainapp.exports.figures import as_svg
        from chainapp.exports.panels import PIXELS_PER_MM

        width, page = self.width_mm * PIXELS_PER_MM, max(_PAGE_MM, 1.38 * self.width_mm) * PIXELS_PER_MM
        if self.view == ORDERS:
            sheets, warnings = _orders(matrix, reference, width, page, progress, paged=form == "pdf")
        else:
            sheets, warnings = _heat_map(matrix, width)
        if form != "svg":
            assert path
            with replacing(path) as draft:
                self._write(sheets, draft, form)
            return "", warnings
        size = f'width="{self.width_mm:.1f}mm" height="{sheets[0].height / PIXELS_PER_MM:.1f}mm"'
        text = '<?xml version="1.0" encoding="UTF-8"?>\n' + as_svg(sheets[0], size)
        if path:
            save_text(path, text)
        return text, warnings

    def _write(self, sheets: "list[Sheet]", path: Path, form: str) -> None:
        from PySide6.QtCore import QBuffer

        from chainapp.exports.figures import PdfPages, as_raster

        if form == "png":
            buffer = QBuffer()
            as_raster(sheets[0], self.dpi).save(buffer, "PNG")  # type: ignore[call-overload]
            path.write_bytes(buffer.data().data())
            return
        with PdfPages(path, VIEWS[self.view], sheets[0].width, max(s.height for s in sheets)) as pages:
            for sheet in sheets:
                sheet.paint(pages.next_page())


def _heat_map(matrix: Matrix, width: float) -> "tuple[list[Sheet], list[str]]":
    from PySide6.QtCore import QRectF

    from chainapp.exports.figures import Sheet
    from chainapp.painters.heat_map import NAME_HEIGHT, HeatMapPicture

    picture = HeatMapPicture(matrix)
    height, warnings = picture.height_at(width), []
    if picture.fitted(QRectF(0, 0, width, height)).scale < NAME_HEIGHT:
        warnings.append(
            f"not all {len(picture.tree.rows):,} rows have room for a name; make the figure wider"
        )
    return [Sheet.of(picture, width, height)], warnings


def _orders(
    matrix: Matrix, reference: int | None, width: float, page: float, progress: Progress, *, paged: bool
) -> "tuple[list[Sheet], list[str]]":
    from chainapp.exports.figures import Sheet
    from chainapp.painters.orders import OrdersFigure, height_of, paint_bands

    figure, warnings = OrdersFigure(stacked(matrix, reference, progress), width), []
    if not paged and height_of(figure.bands) > page:
        warnings.append("the figure is taller than a page; as PDF it is divided into pages")
    pages = figure.pages(page) if paged else [figure.bands]
    return [Sheet(width, height_of(bands), partial(paint_bands, bands)) for bands in pages], warnings

"""The formats of a comparison's export. To add one, write its writer and list it here."""

import sys
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from chainapp.exports.job import Job
from chainapp.saving import replacing, save_text
from engine import InputError, json_report
from engine.reports import as_text, delimited, intermediate_genomes, resolution, step_rows, write_workbook


class Format(NamedTuple):
    """It has `render` if it is text, and otherwise `write`."""

    title: str
    extension: str
    render: Callable[[Job], str] | None = None
    write: Callable[[Job, Path], None] | None = None

    def save(self, job: Job, path: Path) -> None:
        if self.render:
            save_text(path, self.render(job))
        elif self.write:
            with replacing(path) as draft:
                self.write(job, draft)


def _genomes(job: Job) -> str:
    events = job.events or range(1, len(job.report.scenario.event_spans) + 1)
    steps = range(job.steps_done_after(max(events.start - 1, 0)), job.steps_done_after(events.stop - 1))
    return intermediate_genomes(job.report.scenario, steps)


def _workbook(job: Job, path: Path) -> None:
    write_workbook(job.report, path, lambda: job.progress("Writing", 0))


def _html(job: Job) -> str:
    prepare_to_draw()
    from chainapp.exports.html_report import html_report

    return html_report(job)


def _pdf(job: Job, path: Path) -> None:
    prepare_to_draw()
    from chainapp.exports import figures, pdf_report

    (figures.write_pdf if job.view else pdf_report.write_report)(job, path)


def _svg(job: Job) -> str:
    prepare_to_draw()
    from chainapp.exports.figures import figure_as_svg

    return figure_as_svg(job)


def _png(job: Job, path: Path) -> None:
    prepare_to_draw()
    from chainapp.exports.figures import write_png

    write_png(job, path)


def _gif(job: Job, path: Path) -> None:
    prepare_to_draw()
    from chainapp.exports.animation import write_gif

    write_gif(job, path)


def prepare_to_draw() -> None:
    from chainapp.system_libraries import install_hint, missing_packages

    try:
        from PySide6.QtGui import QFontDatabase, QGuiApplication
    except ImportError:
        if sys.platform == "linux" and (missing := missing_packages(fonts=True)):
            raise InputError(install_hint(missing)) from None
        raise
    if QGuiApplication.instance() is None:
        # Elsewhere there is always a desktop, and the offscreen platform would find no fonts.
        QGuiApplication(["chainapp", *(["-platform", "offscreen"] if sys.platform == "linux" else [])])
    if not QFontDatabase.families():
        raise InputError(install_hint(missing_packages(fonts=True)))


FORMATS = {
    "text": Format("Text report", ".txt", lambda job: as_text(job.report, states=job.states)),
    "pdf": Format("PDF", ".pdf", write=_pdf),
    "html": Format("Web page", ".html", _html),
    "json": Format("JSON report", ".json", lambda job: json_report(job.report.scenario, states=job.states)),
    "xlsx": Format("Steps for Excel", ".xlsx", write=_workbook),
    "tsv": Format("Steps as TSV", ".tsv", lambda job: delimited(step_rows(job.report.scenario), "\t")),
    "csv": Format("Steps as CSV", ".csv", lambda job: delimited(step_rows(job.report.scenario), ",")),
    "contigs": Format(
        "Order of the contigs",
        ".contigs",
        lambda job: delimited(resolution.contig_rows(job.report.scenario), "\t"),
    ),
    "unimog": Format("Intermediate genomes", ".unimog", _genomes),
    "svg": Format("SVG", ".svg", _svg),
    "png": Format("PNG", ".png", write=_png),
    "gif": Format("Animated GIF", ".gif", write=_gif),
}
FIGURE_FORMATS = ("svg", "pdf", "png", "gif")
REPORT_FORMATS = ("pdf", "html", "text", "json", "xlsx", "tsv", "csv", "unimog")

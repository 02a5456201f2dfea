"""Saves reports and figures, off the GUI thread."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QGuiApplication, QImage
from PySide6.QtWidgets import QMainWindow

from chainapp.exports.formats import FIGURE_FORMATS, FORMATS, REPORT_FORMATS
from chainapp.exports.job import MOST_PICTURES, STORYBOARD, Job
from chainapp.model.document import Document
from chainapp.model.reproducing import command_for
from chainapp.model.worker import Watch, Worker
from chainapp.widgets.figure_options import FigureOptions, ReportOptions
from chainapp.widgets.messages import ask_where_to_save, show_failure, tell
from engine import InputError
from engine.pipeline import Progress
from engine.reports import Report


class Exporter(QObject):
    def __init__(self, window: QMainWindow, document: Document) -> None:
        super().__init__(window)
        self._window, self._document = window, document
        self.worker = Worker(self)
        self.worker.failed.connect(partial(show_failure, window))
        self._waiting: Callable[[], None] | None = None
        document.inputs_changed.connect(self._stop_waiting)
        # Queued, so that the window shows the result before a dialog covers it.
        document.outcome_changed.connect(self._resume, Qt.ConnectionType.QueuedConnection)

    def save_report(self) -> None:
        document = self._document
        saved_as, rank = (
            None if document.unsaved else document.on_disk,
            document.result.rank if document.result else 0,
        )
        command = partial(command_for, document.inputs, saved_as, alternative=rank)
        if not (job := self._job(self.save_report)):
            return
        names = (*REPORT_FORMATS, "contigs") if job.report.scenario.resolution.has_drafts else REPORT_FORMATS
        if not (chosen := self._ask("Save report", "report", names)):
            return
        count = len(job.report.scenario.event_spans)
        if chosen[1] in ("pdf", "html") and count > MOST_PICTURES:
            options = ReportOptions(self._window, count)
            options.accepted.connect(
                lambda: self._save(replace(job, events=options.range.events()), *chosen, command)
            )
            options.open()
        else:
            self._save(job, *chosen, command)

    def export_figure(self, view: str) -> None:
        if not (job := self._job(partial(self.export_figure, view))):
            return
        # The circles and lines are for watching; the rows are for print.
        options = FigureOptions(
            self._window, replace(job, view=STORYBOARD if view == "chromosomes" else view), self._present()
        )

        def choose_file() -> None:
            still, animated = options.job(), options.job(animated=True)
            if chosen := self._ask("Export figure", still.view or "", FIGURE_FORMATS):
                self._save(animated if chosen[1] == "gif" else still, *chosen)

        options.accepted.connect(choose_file)
        options.open()

    def copy_figure(self, view: str) -> None:
        from chainapp.exports.figures import figure_as_image

        if job := self._job(partial(self.copy_figure, view)):
            job = replace(job, view=view, events=self._present())
            self.worker.submit(lambda _: figure_as_image(job), self._to_clipboard)

    def _to_clipboard(self, image: QImage) -> None:
        QGuiApplication.clipboard().setImage(image)
        self._window.statusBar().showMessage("The picture is on the clipboard.", 8000)

    def _present(self) -> range:
        begun = self._document.playback.events_begun
        return range(begun, begun + 1)

    def _stop_waiting(self) -> None:
        if self._waiting:
            self._window.statusBar().clearMessage()
        self._waiting = None

    def _resume(self) -> None:
        if command := self._waiting:
            self._stop_waiting()
            command()

    def _job(self, command: Callable[[], None]) -> Job | None:
        """While the result is still being improved there is none, and `command` runs again afterwards."""
        document, result = self._document, self._document.result
        if self.worker.busy:
            show_failure(
                self._window, InputError("Wait for the last export to finish, or cancel it, and try again.")
            )
            return None
        if result and result.scenario.provisional and document.working:
            self._waiting = command
            self._window.statusBar().showMessage("The export follows as soon as the result is final.")
            return None
        if result is None:
            return None
        return Job(report=Report(result.scenario.alone()), looks=document.looks)

    def _ask(self, title: str, stem: str, names: Iterable[str]) -> tuple[Path, str] | None:
        return ask_where_to_save(self._window, title, stem, {name: FORMATS[name][:2] for name in names})

    def _save(
        self, job: Job, path: Path, name: str, command: Callable[[Progress], str] | None = None
    ) -> None:
        def save(watch: Watch) -> None:
            report = job.report._replace(command=command(watch.progress) if command else "")
            FORMATS[name].save(replace(job, report=report, progress=watch.progress), path)

        def saved(_: None) -> None:
            self._window.statusBar().showMessage(f"Saved {path}", 8000)
            tell(self._window, job.warnings)

        self.worker.submit(save, saved)

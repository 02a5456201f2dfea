"""Saves and opens projects, and sees to it that no work is dropped unasked."""

from collections import deque
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QMainWindow, QMessageBox

from chainapp.model.document import Document, OnDisk
from chainapp.model.storage import Recovery, Settings
from chainapp.model.worker import Worker
from chainapp.saving import digest_of, save_text
from chainapp.widgets.messages import ask, ask_where_to_save, show_failure
from engine import pipeline
from engine.editing import Inputs, Side
from engine.importing import EXTENSION
from engine.projects import Project, project_text, read_project

_Button = QMessageBox.StandardButton
_Then = Callable[[], object]


class ProjectFiles(QObject):
    def __init__(self, window: QMainWindow, document: Document, settings: Settings) -> None:
        super().__init__(window)
        self._window, self._document, self._settings = window, document, settings
        self._reader, self.writer = Worker(self), Worker(self)
        self._waiting: deque[_Then] = deque()
        """Saves that wait their turn. A worker would drop all but the newest."""
        for worker in (self._reader, self.writer):
            worker.failed.connect(partial(show_failure, window))
        self.writer.rested.connect(self._next_save, Qt.ConnectionType.QueuedConnection)
        self.recovery = Recovery(document)
        self.recovery.failed.connect(
            lambda error: window.statusBar().showMessage(f"No copy of unsaved work can be kept: {error}")
        )

    @property
    def saving(self) -> bool:
        return self.writer.busy or bool(self._waiting)

    def unless_it_loses_work(self, then: _Then) -> None:
        if not self._document.unsaved:
            then()
            return
        choices: dict[_Button, _Then | None] = {
            # The user may have gone on working while it was written.
            _Button.Save: partial(self.save, partial(self.unless_it_loses_work, then)),
            _Button.Discard: then,
            _Button.Cancel: None,
        }
        ask(self._window, "Your genomes and costs have changes that are not saved.", choices)

    def take_genomes(self, sides: Mapping[int, Side], settings: pipeline.Settings | None = None) -> None:
        take = partial(self._document.take_genomes, sides, settings)
        if self._document.loses_work_with(sides):
            self.unless_it_loses_work(take)
        else:
            take()

    def new(self) -> None:
        self.unless_it_loses_work(lambda: self._document.start_from(Project(Inputs())))

    def open(self, path: Path) -> None:
        def read() -> tuple[OnDisk, Project]:
            # The digest comes first, so that a change during the reading is noticed later.
            return OnDisk(path.absolute(), digest_of(path)), read_project(path)

        def start(on_disk: OnDisk, project: Project) -> None:
            if (
                self._document.on_disk
                and self._document.path == on_disk.path
                and digest_of(path) != on_disk.digest
            ):
                # The user has just saved over it.
                self.open(path)
            else:
                self._document.start_from(project, on_disk)

        def show(found: tuple[OnDisk, Project]) -> None:
            self._settings.remember_file(path)
            self.unless_it_loses_work(partial(start, *found))

        self._reader.submit(lambda _: read(), show)

    def save(self, then: _Then | None = None) -> None:
        if self._document.path:
            self._queue(self._document.path, then)
        else:
            self.save_as(then)

    def save_as(self, then: _Then | None = None) -> None:
        start = str(self._document.path or "comparison")
        if chosen := ask_where_to_save(
            self._window, "Save project", start, {"project": ("Project", EXTENSION)}
        ):
            self._queue(chosen[0].absolute(), then)

    def offer_recovery(self) -> None:
        if (path := self.recovery.left_behind()) is None:
            return

        def restore(project: Project) -> None:
            self._document.start_from(project, unsaved=True)
            self.recovery.adopt(path)

        choices = {
            _Button.Yes: lambda: self._reader.submit(lambda _: read_project(path), restore),
            _Button.Discard: lambda: path.unlink(missing_ok=True),
            _Button.Cancel: None,
        }
        ask(self._window, "chainapp last ended with work that was not saved. Restore it?", choices)

    def _queue(self, path: Path, then: _Then | None, *, overwrite: bool = False) -> None:
        self._waiting.append(partial(self._write, self._document.project, path, then, overwrite))
        self._next_save()

    def _next_save(self) -> None:
        if self._waiting and not self.writer.busy:
            self._waiting.popleft()()

    def _write(self, project: Project, path: Path, then: _Then | None, overwrite: bool) -> None:
        known = self._document.on_disk
        expected = known.digest if known and known.path == path and not overwrite else None

        def write() -> OnDisk | None:
            text = project_text(project)
            if expected is not None and digest_of(path) not in (expected, ""):
                return None
            save_text(path, text)
            return OnDisk(path, digest_of(path))

        def written(on_disk: OnDisk | None) -> None:
            if on_disk is None:
                self._ask_about_change(path, then)
                return
            self._document.mark_saved(project.inputs, on_disk)
            self._settings.remember_file(path)
            self._window.statusBar().showMessage(f"Saved {path}", 8000)
            if then:
                then()

        self.writer.submit(lambda _: write(), written)

    def _ask_about_change(self, path: Path, then: _Then | None) -> None:
        choices: dict[_Button, _Then | None] = {
            _Button.Save: partial(self.save_as, then),
            _Button.Discard: partial(self._queue, path, then, overwrite=True),
            _Button.Cancel: None,
        }
        ask(
            self._window,
            f"{path.name} has changed on disk since this window read or saved it, perhaps in another window. "
            "Replacing it would lose those changes.",
            choices,
            labels={_Button.Save: "Save As…", _Button.Discard: "Replace"},
        )

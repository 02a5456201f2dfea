"""Holds the window open until nothing would be lost by closing it."""

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtWidgets import QMainWindow, QMessageBox

from chainapp.model.document import Document
from chainapp.model.worker import Worker
from chainapp.widgets.messages import ask
from chainapp.window.project_files import ProjectFiles

_Button = QMessageBox.StandardButton


class Closing(QObject):
    def __init__(
        self, window: QMainWindow, document: Document, projects: ProjectFiles, exports: Worker
    ) -> None:
        super().__init__(window)
        self._window, self._document = window, document
        self._projects, self._exports = projects, exports
        self._waiting = self._agreed = False
        for worker in (projects.writer, exports):
            # Queued, so that the job's outcome is in first.
            worker.rested.connect(self._try_again, Qt.ConnectionType.QueuedConnection)
            worker.failed.connect(self._stay_open)

    def may_close(self) -> bool:
        """If not, it asks or waits, and then closes the window itself."""
        if self._agreed:
            return True
        if self._projects.saving:
            self._wait()
        elif self._exports.busy:
            ask(
                self._window,
                "An export is still being written.",
                {_Button.Ok: self._wait, _Button.Abort: self._abandon_export, _Button.Cancel: None},
                labels={_Button.Ok: "Finish It, Then Close", _Button.Abort: "Abandon It"},
            )
        elif self._document.unsaved:
            self._projects.unless_it_loses_work(self.close_without_asking)
        else:
            return True
        return False

    def close_without_asking(self) -> None:
        self._agreed = True
        self._window.close()

    def _wait(self) -> None:
        self._waiting = True
        self._window.statusBar().showMessage("Closing once the file is written…")
        self._try_again()

    def _abandon_export(self) -> None:
        self._exports.abandon()
        self._wait()

    def _stay_open(self) -> None:
        """The user must get to read why it failed."""
        self._waiting = False
        self._window.statusBar().clearMessage()

    def _try_again(self) -> None:
        if self._waiting and not (self._projects.saving or self._exports.busy):
            self._waiting = False
            if not any(box.isVisible() for box in self._window.findChildren(QMessageBox)):
                # Not at once: Qt ignores a request to close while it handles one.
                QTimer.singleShot(0, self._window, self._window.close)

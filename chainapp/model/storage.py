"""What is remembered between runs: settings, recent files, and unsaved work."""

import os
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QSettings, QStandardPaths, QTimer, Signal

from chainapp.model.document import Document
from chainapp.model.worker import Watch, Worker
from chainapp.saving import save_text
from engine.importing import EXTENSION
from engine.projects import project_text

_MOST_RECENT = 10
_SAVE_WITHIN_MS = 700


def state_folder() -> Path:
    """CHAINAPP_STATE overrides the system's place for application data."""
    usual = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.GenericDataLocation)
    return Path(os.environ.get("CHAINAPP_STATE") or Path(usual) / "chainapp")


class Settings(QSettings):
    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(str(state_folder() / "settings.ini"), QSettings.Format.IniFormat, parent)

    def text(self, key: str, default: str = "") -> str:
        return str(self.value(key, default))

    def recent_files(self) -> list[Path]:
        return [Path(line) for line in self.text("recent").split("\n") if line]

    def remember_file(self, path: Path) -> None:
        paths = dict.fromkeys([path.resolve(), *self.recent_files()])
        self.setValue("recent", "\n".join(map(str, list(paths)[:_MOST_RECENT])))


def recent_folder() -> Path:
    """Where file dialogs start."""
    return next((path.parent for path in Settings().recent_files()), Path())


class Recovery(QObject):
    """Keeps a copy of unsaved work. A lock beside it tells a crashed run's copy from a running one's."""

    failed = Signal(object)

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self._folder = state_folder() / "unsaved"
        self._path = self._folder / f"{os.urandom(8).hex()}{EXTENSION}"
        self._lock = _lock_of(self._path)
        self._worker = Worker(self)
        self._worker.failed.connect(self.failed)
        self._timer = QTimer(self, singleShot=True, interval=_SAVE_WITHIN_MS)
        self._timer.timeout.connect(self._keep)
        document.inputs_changed.connect(self._on_change)
        document.saved.connect(self._keep)

    def left_behind(self) -> Path | None:
        """The newest copy whose run has ended."""
        for path in sorted(self._folder.glob(f"[!.]*{EXTENSION}"), key=os.path.getmtime, reverse=True):
            if (lock := _lock_of(path)).tryLock(0):
                lock.unlock()
                return path
        return None

    def adopt(self, path: Path) -> None:
        """Take over a copy, so that it stays safe until the work is saved."""
        self._lock.tryLock(0)
        path.replace(self._path)

    def close(self) -> None:
        self._timer.stop()
        self._worker.stop()
        self._path.unlink(missing_ok=True)
        self._lock.unlock()

    def _on_change(self) -> None:
        # Not restarted, or steady typing would put the copy off for ever.
        if not self._timer.isActive():
            self._timer.start()

    def _keep(self) -> None:
        project, unsaved = self._document.project, self._document.unsaved

        def write(watch: Watch) -> None:
            if not unsaved:
                self._path.unlink(missing_ok=True)
                return
            self._folder.mkdir(parents=True, exist_ok=True)
            if not self._lock.isLocked():
                self._lock.tryLock(0)
            save_text(self._path, project_text(project, watch.give_way))

        self._worker.submit(write, lambda _: None)


def _lock_of(path: Path) -> QLockFile:
    lock = QLockFile(f"{path}.lock")
    lock.setStaleLockTime(0)
    return lock

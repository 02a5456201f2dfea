"""Runs jobs off the GUI thread. The newest job wins, and older ones are cancelled and never heard of."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Qt, Signal

_Value = TypeVar("_Value")
_SECONDS_BEFORE_REPORTS, _SECONDS_BETWEEN_REPORTS = 0.4, 0.1
# In seconds. They keep a window that paints without a pause from starving a job.
_LONGEST_WAIT, _SHORTEST_TURN = 0.1, 0.005
_way_is_clear = threading.Event()
_way_is_clear.set()


@contextmanager
def right_of_way() -> Iterator[None]:
    """Jobs pause meanwhile. Taking turns with one for the interpreter makes painting three times slower."""
    _way_is_clear.clear()
    try:
        yield
    finally:
        _way_is_clear.set()


class _Superseded(BaseException):
    """Not an Exception, so that no handler inside a job can swallow it."""


class Watch:
    """A job's line to its worker: a checkpoint when called, and a way to tell of progress."""

    def __init__(self, is_wanted: Callable[[], bool], tell: Callable[[str, float], None]) -> None:
        self._is_wanted, self._tell = is_wanted, tell
        self._task, self._share = "Working", 0.0
        self._report_due = time.monotonic() + _SECONDS_BEFORE_REPORTS
        self._turn_ends_at = 0.0

    def give_way(self) -> None:
        if not _way_is_clear.is_set() and time.monotonic() > self._turn_ends_at:
            _way_is_clear.wait(_LONGEST_WAIT)
            self._turn_ends_at = time.monotonic() + _SHORTEST_TURN

    def __call__(self) -> None:
        self.give_way()
        if not self._is_wanted():
            raise _Superseded
        if time.monotonic() > self._report_due:
            self._report_due = time.monotonic() + _SECONDS_BETWEEN_REPORTS
            self._tell(self._task, self._share)

    def progress(self, task: str, share: float) -> None:
        self._task, self._share = task, share
        self()


class Worker(QObject):
    failed = Signal(object)
    """An exception that the newest job raised."""

    progressed = Signal(str, float)
    abandoned = Signal()
    rested = Signal()
    """The newest job is over, however it ended."""

    _finished = Signal(int, object)
    _reported = Signal(int, str, float)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._ticket = 0
        self._waiting: Callable[[], None] | None = None
        self._thread: threading.Thread | None = None
        self._lock = threading.Lock()
        self._deliver: Callable[[Any], None] | None = None
        self._finished.connect(self._on_finished, Qt.ConnectionType.QueuedConnection)
        self._reported.connect(self._on_report, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        return self._deliver is not None

    def submit(self, job: Callable[[Watch], _Value], deliver: Callable[[_Value], None]) -> None:
        self.cancel()
        ticket, self._deliver = self._ticket, deliver
        with self._lock:
            self._waiting = lambda: self._run(ticket, job)
            if self._thread is None:
                # A daemon, so that a library call which cannot be interrupted does not hold up the exit.
                self._thread = threading.Thread(target=self._drain, name="chainapp-worker", daemon=True)
                self._thread.start()

    def cancel(self) -> None:
        self._ticket += 1
        self._deliver = None
        self.rested.emit()

    def abandon(self) -> None:
        """Cancel at the user's wish, with no other job to follow."""
        self.cancel()
        self.abandoned.emit()

    def stop(self) -> None:
        self.cancel()
        if thread := self._thread:
            thread.join(timeout=1)

    def _drain(self) -> None:
        while True:
            with self._lock:
                task, self._waiting = self._waiting, None
                if task is None:
                    self._thread = None
                    return
            task()

    def _run(self, ticket: int, job: Callable[[Watch], object]) -> None:
        watch = Watch(
            lambda: ticket == self._ticket, lambda task, share: self._reported.emit(ticket, task, share)
        )
        try:
            watch()
            outcome = job(watch)
        except _Superseded:
            return
        except Exception as error:
            outcome = error
        if ticket == self._ticket:
            self._finished.emit(ticket, [outcome])

    def _on_finished(self, ticket: int, boxed: list[object]) -> None:
        if ticket != self._ticket or self._deliver is None:
            return
        deliver, self._deliver = self._deliver, None
        self.rested.emit()
        if isinstance(boxed[0], Exception):
            self.failed.emit(boxed[0])
        else:
            deliver(boxed[0])

    def _on_report(self, ticket: int, task: str, share: float) -> None:
        if ticket == self._ticket and self.busy:
            self.progressed.emit(task, share)

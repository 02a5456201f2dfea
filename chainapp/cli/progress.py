"""One line on a terminal, rewritten as long work goes on and wiped at its end."""

import sys
import time

_SECONDS_BEFORE_SHOWN, _SECONDS_BETWEEN_LINES = 0.5, 0.1


class TerminalProgress:
    def __init__(self) -> None:
        self._task, self._share, self._shown = "Working", 0.0, ""
        self._started = time.monotonic()
        self._due = self._started + _SECONDS_BEFORE_SHOWN if sys.stderr.isatty() else float("inf")

    def __enter__(self) -> "TerminalProgress":
        return self

    def __exit__(self, *_: object) -> None:
        if self._shown:
            print(f"\r{' ' * len(self._shown)}\r", end="", file=sys.stderr)

    def __call__(self, task: str, share: float) -> None:
        self._task, self._share = task, share
        self.tick()

    def tick(self) -> None:
        """A checkpoint. The seconds run on where a stage cannot tell how far it is."""
        if (now := time.monotonic()) < self._due:
            return
        self._due = now + _SECONDS_BETWEEN_LINES
        share = f" {self._share:.0%}" if self._share else ""
        line = f"{self._task}…{share} ({now - self._started:.0f} s)"
        print(f"\r{line:<{len(self._shown)}}", end="", file=sys.stderr, flush=True)
        self._shown = line

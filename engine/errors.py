"""The ways in which the engine refuses or stops."""

from collections.abc import Callable


class InputError(ValueError):
    """Input that cannot be used. The message names the place and the cause."""

    def __init__(
        self, cause: str, *, source: str | None = None, line: int | None = None, column: int | None = None
    ) -> None:
        super().__init__(cause)
        self.cause = cause
        self.source = source
        self.line = line
        self.column = column

    def __str__(self) -> str:
        parts = [self.source, self.line and f"line {self.line}", self.column and f"column {self.column}"]
        place = ", ".join(part for part in parts if part)
        return f"{place}: {self.cause}" if place else self.cause

    def within(self, source: str) -> "InputError":
        return InputError(self.cause, source=source, line=self.line, column=self.column)


class IllegalScenarioError(Exception):
    """A scenario that does not lead from its source to its target by legal steps."""


Checkpoint = Callable[[], None]
"""Called now and then during long work. It stops the work by raising."""


def never_stop() -> None:
    """The checkpoint of work that nobody will cancel."""


Progress = Callable[[str, float], None]
"""Told what is being done and the share that is finished. Like a checkpoint, it stops the work by raising."""


def quietly(task: str, share: float) -> None:
    """The progress of work that nobody watches."""

"""A budget of work. It is counted and never timed, so that results repeat."""

from collections.abc import Iterator
from contextlib import contextmanager

from engine.errors import Checkpoint

# A unit is about a tenth of a microsecond on the machine of docs/event-search.md.
QUICK = 1_200_000
FULL = 25_000_000
_BETWEEN_CHECKPOINTS = 20_000


class OutOfWorkError(Exception):
    """Ends the innermost `Work.share`."""


class Work:
    def __init__(self, budget: int, checkpoint: Checkpoint) -> None:
        self.budget, self.checkpoint = budget, checkpoint
        self.spent = 0
        self._limit, self._next_checkpoint = budget, 0

    @property
    def left(self) -> int:
        return self._limit - self.spent

    def spend(self, amount: int) -> None:
        """Pays for work that is about to be done, or gives up the rest of the present share."""
        self.spent += amount
        if self.spent > self._limit:
            self.spent = self._limit
            raise OutOfWorkError
        if self.spent >= self._next_checkpoint:
            self._next_checkpoint = self.spent + _BETWEEN_CHECKPOINTS
            self.checkpoint()

    @contextmanager
    def share(self, amount: int) -> Iterator[None]:
        """Runs a block until it ends or has spent this much. What follows the block runs either way."""
        outer = self._limit
        self._limit = min(outer, self.spent + amount)
        try:
            yield
        except OutOfWorkError:
            pass
        finally:
            self._limit = outer

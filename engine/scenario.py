"""The answer: steps from one genome to another, and how good they are known to be."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import pairwise, starmap
from typing import NamedTuple

from engine.costs import Costs
from engine.genome import Genome
from engine.replay import Replay
from engine.steps import Operation, Step


class Matching(NamedTuple):
    """How it was decided which gene is which."""

    basis: str
    explanation: str
    has_copies: bool
    lower_bound: Fraction
    """For this matching alone."""


@dataclass(frozen=True, kw_only=True)
class Scenario:
    """Steps that turn `source` into `target`. No scenario costs less than `lower_bound`."""

    source: Genome
    target: Genome
    costs: Costs
    method: str
    steps: tuple[Step, ...]
    lower_bound: Fraction
    warnings: tuple[str, ...] = ()
    matching: Matching

    @cached_property
    def total_cost(self) -> Fraction:
        return sum((self.costs.of(operation) * n for operation, n in self.counts().items()), Fraction(0))

    @property
    def optimal(self) -> bool:
        """True when it is established that no scenario is cheaper."""
        return self.total_cost == self.lower_bound

    def counts(self) -> dict[Operation, int]:
        counted = Counter(step.operation for step in self.steps)
        return {operation: counted[operation] for operation in Operation}

    @cached_property
    def event_spans(self) -> tuple[range, ...]:
        """The indices into `steps` of each event."""
        starts = [index for index, step in enumerate(self.steps) if not step.continues]
        return tuple(starmap(range, pairwise([*starts, len(self.steps)])))

    def genome_at(self, steps_done: int) -> Genome:
        if not 0 <= steps_done <= len(self.steps):
            raise IndexError(f"the scenario has {len(self.steps)} steps, not {steps_done}")
        replay = Replay(self.source)
        for step in self.steps[:steps_done]:
            replay.apply(step)
        return replay.genome()

    def genomes(self) -> Iterator[Genome]:
        """The genome after each step."""
        replay = Replay(self.source)
        for step in self.steps:
            replay.apply(step)
            yield replay.genome()

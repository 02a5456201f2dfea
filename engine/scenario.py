"""The answer: steps from one genome to another, and how good they are known to be."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from itertools import pairwise, starmap
from typing import NamedTuple

from engine.cost_map import CostMap
from engine.costs import Costs
from engine.findings import Finding, warnings_among
from engine.genome import Chromosome, Gene, Genome, named_as_in
from engine.matching.hits import Hits
from engine.models import model_for
from engine.models.interface import Model
from engine.replay import Replay
from engine.resolution.outcome import Resolution
from engine.steps import Operation, Step


class Matching(NamedTuple):
    """How it was decided which gene is which."""

    basis: str
    explanation: str
    has_copies: bool
    lower_bound: Fraction
    """For this matching alone."""
    hits: Hits | None


class Ties(NamedTuple):
    """The other scenarios of the same cost. Mere reorderings of the same events do not count."""

    listed: tuple[tuple[Step, ...], ...] = ()
    others: int = 0
    exact: bool = False
    """If not, there are at least so many."""


@dataclass(frozen=True, kw_only=True)
class Scenario:
    """Steps that turn `source` into `target`. No scenario costs less than `lower_bound`."""

    source: Genome
    target: Genome
    costs: Costs
    method: str
    steps: tuple[Step, ...]
    lower_bound: Fraction
    findings: tuple[Finding, ...] = field(repr=False)
    """Doubts first."""
    matching: Matching = field(repr=False, compare=False)
    cost_map: CostMap = field(repr=False, compare=False)
    resolution: Resolution = field(repr=False, compare=False)
    ties: Ties = field(default=Ties(), repr=False, compare=False)
    provisional: bool = field(default=False, repr=False)
    """Whether the slow searches, and the survey of its ties, are still to come."""

    @property
    def model(self) -> Model:
        return model_for(self.method)

    @property
    def has_cost_map(self) -> bool:
        return self.model.is_exact_on_a_census(self.costs)

    @cached_property
    def alternatives(self) -> tuple["Scenario", ...]:
        """Other scenarios of the same cost, as many as were asked for."""
        return tuple(replace(self.alone(), steps=steps) for steps in self.ties.listed)

    def alone(self) -> "Scenario":
        """Without its alternatives, but with their number."""
        return replace(self, ties=self.ties._replace(listed=()))

    @property
    def warnings(self) -> tuple[str, ...]:
        return warnings_among(self.findings)

    @cached_property
    def total_cost(self) -> Fraction:
        return sum((self.costs.of(operation) * n for operation, n in self.counts().items() if n), Fraction(0))

    @property
    def optimal(self) -> bool:
        """True when it is established that no scenario is cheaper."""
        return self.total_cost == self.lower_bound

    def counts(self) -> dict[Operation, int]:
        counted = Counter(step.operation for step in self.steps)
        return {operation: counted[operation] for operation in self.model.operations}

    @cached_property
    def event_spans(self) -> tuple[range, ...]:
        """The indices into `steps` of each event."""
        starts = [index for index, step in enumerate(self.steps) if not step.continues]
        return tuple(starmap(range, pairwise([*starts, len(self.steps)])))

    def workings(self) -> list[str]:
        """The model's lines on how the bound came about, if it has any."""
        return self.model.workings(self.source, self.target, self.costs)

    def genome_at(self, steps_done: int) -> Genome:
        if not 0 <= steps_done <= len(self.steps):
            raise IndexError(f"the scenario has {len(self.steps)} steps, not {steps_done}")
        replay = Replay(self.source)
        for step in self.steps[:steps_done]:
            replay.apply(step)
        return self._with_identities(replay.genome())

    def genomes(self) -> Iterator[Genome]:
        """The genome after each step."""
        replay = Replay(self.source)
        for step in self.steps:
            replay.apply(step)
            yield self._with_identities(replay.genome())

    @cached_property
    def _details(self) -> dict[str, Gene]:
        """A shared gene is A's all the way, and a gained one B's."""
        in_source = set(self.source.gene_names())
        gained = {gene.name: gene for gene in self.target.detailed_genes() if gene.name not in in_source}
        return gained | {gene.name: gene for gene in self.source.detailed_genes()}

    def _with_identities(self, replayed: Genome) -> Genome:
        if not self._details:
            return replayed
        details = self._details
        chromosomes = (
            Chromosome.of((details.get(g.name, g)._replace(reverse=g.reverse) for g in row), bare.circular)
            for bare, row in zip(replayed.chromosomes, replayed.rows(), strict=True)
        )
        both = Genome("", self.source.chromosomes + self.target.chromosomes)
        return replace(replayed, chromosomes=named_as_in(both, chromosomes))

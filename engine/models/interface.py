"""What the pipeline, the reports and the window may ask of a model."""

from abc import ABC, abstractmethod
from fractions import Fraction
from typing import NamedTuple

from engine.costs import Costs
from engine.errors import Checkpoint
from engine.genome import Genome
from engine.graph.numbering import NumberedPair
from engine.steps import Step


class Answer(NamedTuple):
    steps: tuple[Step, ...]
    cost: Fraction
    lower_bound: Fraction


class Model(ABC):
    """A set of events, and one method of finding a cheap sequence of them."""

    method: str
    """Its name in options, projects and reports."""
    title: str
    summary: str

    @abstractmethod
    def solve(self, pair: NumberedPair, costs: Costs, checkpoint: Checkpoint) -> Answer:
        """Named steps from A to B, which the pipeline then replays."""

    @abstractmethod
    def how(self, costs: Costs) -> str:
        """For the methods paragraph: the words between "were compared" and the citation."""

    def follows_from_counts(self, costs: Costs) -> bool:
        """Whether its cost is the least DCJ cost, which a census gives without any steps."""
        return False

    def workings(self, source: Genome, target: Genome, costs: Costs) -> list[str]:
        """Lines for the report on how the bound came about."""
        return []

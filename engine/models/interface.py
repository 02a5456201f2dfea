"""What the pipeline, the reports and the window may ask of a model."""

from abc import ABC, abstractmethod
from fractions import Fraction
from typing import NamedTuple

from engine.costs import Costs
from engine.errors import Checkpoint
from engine.findings import Finding
from engine.genome import Genome
from engine.graph.numbering import NumberedPair
from engine.solvers.exact.census import Census
from engine.steps import Operation, Step

Steps = tuple[Step, ...]


class Answer(NamedTuple):
    steps: Steps
    cost: Fraction
    lower_bound: Fraction


class Survey(NamedTuple):
    """Every step of `steps` and of `alternatives` has its certainty and its tangle."""

    steps: Steps
    alternatives: tuple[Steps, ...] = ()
    others: int = 0
    """How many more scenarios of this cost there are, listed or not. Mere reorderings do not count."""
    exact: bool = False
    """If not, there are at least so many."""


class Model(ABC):
    """A set of events, and one method of finding a cheap sequence of them."""

    name: str
    """Of the set of events, which several methods may share."""
    model_title: str
    explanation: str
    method: str
    """Its name in projects and reports."""
    title: str
    summary: str
    operations: tuple[Operation, ...]
    report_format: int
    floor_is_the_dcj_cost = True
    """Then the matching that is best under DCJ bounds all others, and there is a cost map."""
    every_matching_up_to = 24, 24
    """The genes, and the matchings of their copies, up to which it can be given each one to solve."""

    def require_fit(self, source: Genome, target: Genome) -> None:
        """Raises InputError for genomes that it cannot compare."""
        return

    @abstractmethod
    def solve(self, pair: NumberedPair, costs: Costs, checkpoint: Checkpoint) -> Answer:
        """Named steps from A to B, which the pipeline then replays."""

    def plan(self, census: Census, costs: Costs) -> object:
        """Where it is equal at two costs, so are the steps, and they cost the `floor`. None is unknown."""
        return None

    def can_improve(self, answer: Answer) -> bool:
        """Whether `improve` has a longer search to try."""
        return False

    def improve(self, pair: NumberedPair, costs: Costs, answer: Answer, checkpoint: Checkpoint) -> Answer:
        return answer

    @abstractmethod
    def survey(
        self, pair: NumberedPair, costs: Costs, answer: Answer, checkpoint: Checkpoint, most: int
    ) -> Survey:
        """How sure each event is, and up to `most` other scenarios of the answer's cost."""

    @abstractmethod
    def floor(self, census: Census, costs: Costs) -> Fraction:
        """No scenario for genomes with this breakpoint graph costs less, whatever genes are added to both."""

    def cautions(
        self, pair: NumberedPair, costs: Costs, answer: Answer, checkpoint: Checkpoint
    ) -> list[Finding]:
        """What only a further search of its own can tell."""
        return []

    @abstractmethod
    def how(self, costs: Costs) -> str:
        """For the methods paragraph: the words after "were compared". {paper} stands for the citation."""

    def is_exact_on_a_census(self, costs: Costs) -> bool:
        """Whether `floor` is the least cost itself, so that matchings can be weighed without being solved."""
        return False

    def follows_from_counts(self, costs: Costs) -> bool:
        """Whether its own cost is that least cost, which a census gives without any steps."""
        return False

    def workings(self, source: Genome, target: Genome, costs: Costs) -> list[str]:
        """Lines for the report on how the bound came about."""
        return []

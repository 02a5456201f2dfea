"""The paper's model: double cut and join, with deletions and insertions of runs of genes.

All but the usual solver are imported when they are needed, which keeps a short command quick.
"""

from abc import abstractmethod
from fractions import Fraction

from engine.costs import Costs
from engine.errors import Checkpoint
from engine.genome import Genome
from engine.graph.breakpoint import BreakpointGraph
from engine.graph.moves import Move, Solution, price
from engine.graph.numbering import NumberedPair
from engine.models.interface import Answer, Model, Steps, Survey
from engine.solvers.exact.census import Census, Prices
from engine.solvers.exact.linking import best_linking, least_cost
from engine.solvers.exact.solver import ExactSolver
from engine.steps import SIX_OPERATIONS
from engine.story.narration import narrate

SURVEYED_UP_TO = 200
"""A scenario of more steps is left unmarked."""

_UNDER = "under the double cut and join (DCJ) model with deletions and insertions of runs of genes"


class _DoubleCutAndJoin(Model):
    name = "dcj"
    model_title = "DCJ"
    explanation = "Double cut and join, for any genomes. A transposition costs two rearrangements."
    operations = SIX_OPERATIONS
    report_format = 1

    def floor(self, census: Census, costs: Costs) -> Fraction:
        """With unequal DCJ costs, each is given the least of them."""
        return least_cost(census, min(costs.rearrangements), costs.deletion, costs.insertion)

    def is_exact_on_a_census(self, costs: Costs) -> bool:
        return costs.dcj is not None

    def survey(
        self, pair: NumberedPair, costs: Costs, answer: Answer, checkpoint: Checkpoint, most: int
    ) -> Survey:
        if answer.cost > answer.lower_bound or len(answer.steps) > SURVEYED_UP_TO:
            return Survey(answer.steps)
        from engine.solvers.ties.survey import survey
        from engine.story.marking import moves_of, with_marks

        main, others, count, exact = survey(pair, costs, moves_of(pair, answer.steps), checkpoint, most)
        alternatives = tuple(
            with_marks(narrate(pair, other.moves, checkpoint), other.certainties, other.tangles)
            for other in others
        )
        return Survey(with_marks(answer.steps, main.certainties, main.tangles), alternatives, count, exact)

    def solve(self, pair: NumberedPair, costs: Costs, checkpoint: Checkpoint) -> Answer:
        moves, lower_bound = self._moves(pair, costs, checkpoint)
        return Answer(self._told(pair, moves, costs, checkpoint), price(moves, costs), lower_bound)

    def _told(self, pair: NumberedPair, moves: list[Move], costs: Costs, checkpoint: Checkpoint) -> Steps:
        return narrate(pair, moves, checkpoint)

    @abstractmethod
    def _moves(self, pair: NumberedPair, costs: Costs, checkpoint: Checkpoint) -> Solution: ...


class Exact(_DoubleCutAndJoin):
    method = "exact"
    title = "Exact"
    summary = "finds the cheapest scenario"

    def how(self, costs: Costs) -> str:
        if costs.dcj is None:
            return f"{_UNDER}, by a search, with bounds from the breakpoint graph of {{paper}}"
        return f"{_UNDER}, by an exact method built on the breakpoint graph of {{paper}}"

    def follows_from_counts(self, costs: Costs) -> bool:
        return costs.dcj is not None

    def plan(self, census: Census, costs: Costs) -> object:
        if costs.dcj is None:
            return None
        prices = Prices.of(costs.dcj, costs.deletion, costs.insertion).leaning_to_removals(census.blocks)
        return best_linking(census, prices), prices.decisions()

    def _told(self, pair: NumberedPair, moves: list[Move], costs: Costs, checkpoint: Checkpoint) -> Steps:
        """With unequal DCJ costs, another sorting of the same length could cost more."""
        steps = narrate(pair, moves, checkpoint)
        if costs.dcj is None or sum(not move.run for move in moves) < 2:
            return steps
        from engine.solvers.sorting.gentle import gentler
        from engine.story.disturbance import disturbance

        if (other := gentler(pair, moves)) == moves:
            return steps
        other_steps = narrate(pair, other, checkpoint)
        return (
            other_steps if disturbance(pair, other, other_steps) < disturbance(pair, moves, steps) else steps
        )

    def _moves(self, pair: NumberedPair, costs: Costs, checkpoint: Checkpoint) -> Solution:
        if costs.dcj is None:
            from engine.solvers.unequal import solver as unequal

            return unequal.solve(pair, costs, checkpoint)
        solver, three = ExactSolver(pair, checkpoint), (costs.dcj, costs.deletion, costs.insertion)
        return Solution(solver.moves(*three), least_cost(solver.census, *three))


class Staged(_DoubleCutAndJoin):
    method = "staged"
    title = "Staged"
    summary = "is the paper's algorithm as published"

    def how(self, costs: Costs) -> str:
        return f"{_UNDER}, by the staged algorithm of {{paper}}"

    def workings(self, source: Genome, target: Genome, costs: Costs) -> list[str]:
        from engine.solvers.staged.counts import paper_counts

        return paper_counts(list(BreakpointGraph(NumberedPair(source, target)).components()), costs).lines()

    def _moves(self, pair: NumberedPair, costs: Costs, checkpoint: Checkpoint) -> Solution:
        from engine.solvers.staged import stages

        return stages.solve(pair, costs, checkpoint)

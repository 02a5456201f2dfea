"""Link the chains, group the blocks, complete the genomes, sort."""

from collections.abc import Iterator
from fractions import Fraction
from random import Random

from engine.costs import Costs
from engine.errors import Checkpoint, never_stop
from engine.graph.breakpoint import BreakpointGraph
from engine.graph.moves import Move, Solution
from engine.graph.numbering import NumberedPair
from engine.solvers.exact.census import Census, Prices
from engine.solvers.exact.completion import Completion, complete
from engine.solvers.exact.grouping import Grouping
from engine.solvers.exact.linking import best_linking, least_cost
from engine.solvers.sorting.sorter import Sorter

# Other groupings of the same cost are tried, for a scenario with fewer detours, while this many genes are
# handled in all.
_GENES_FOR_RETRIES = 600
_MOST_RETRIES = 12


def solve(pair: NumberedPair, costs: Costs, checkpoint: Checkpoint = never_stop) -> Solution:
    r"""A cheapest scenario from A to B, when the four DCJs share one cost, and that least cost.

    Deletions and insertions may cost anything. Capping the telomeres links the chains of the breakpoint
    graph into rings, and the least cost is the least, over all linkings, of a sum over the rings.

    >>> from engine import parse_genomes
    >>> pair = NumberedPair(*parse_genomes(">A\n1 x 2 | z )\n>B\n1 2 |"))
    >>> moves, least = solve(pair, Costs(deletion=0.25))
    >>> [move.operation.value for move in moves], float(least)
    (['deletion', 'deletion'], 0.5)
    >>> [move.operation.value for move in solve(pair, Costs(deletion=3)).moves]
    ['double', 'deletion']

    Complexity: the cost takes O(n) time for n genes, since the linking depends only on how many chains there
    are of each type. Each move of the scenario takes about √n more, to find where its genes lie.

    Source: the graph, and the optimum for circular genomes, are from K. Yu. Gorbunov and V. A. Lyubetsky,
    "An Almost Exact Linear Complexity Algorithm of the Shortest Transformation of Chain-Cycle Graphs".
    The rest is argued in docs/method.md, and is tested but not published.
    """
    if costs.dcj is None:
        raise ValueError("the exact solver needs one cost for all four DCJs")
    solver, prices = ExactSolver(pair, checkpoint), (costs.dcj, costs.deletion, costs.insertion)
    return Solution(solver.moves(*prices), least_cost(solver.census, *prices))


class ExactSolver:
    """One pair's graph, kept for scenarios at several costs."""

    def __init__(self, pair: NumberedPair, checkpoint: Checkpoint) -> None:
        self._graph = BreakpointGraph(pair)
        self._components = list(self._graph.components())
        self._checkpoint = checkpoint
        self.census = Census.of(self._components)

    def completions(self, dcj: Fraction, deletion: Fraction, insertion: Fraction) -> Iterator[Completion]:
        """Any shortest DCJ sorting of any of these gives a cheapest scenario."""
        prices = Prices.of(dcj, deletion, insertion).leaning_to_removals(self.census.blocks)
        grouping = Grouping(self._graph, self._components, best_linking(self.census, prices))
        groups = grouping.groups(prices)
        yield complete(self._graph, groups)
        if any(len(group) > 1 for side in groups for group in side):
            rng = Random(0)
            for _ in range(min(_MOST_RETRIES, _GENES_FOR_RETRIES // len(self._graph.pair.names))):
                yield complete(self._graph, grouping.groups(prices, rng))

    def moves(self, dcj: Fraction, deletion: Fraction, insertion: Fraction) -> list[Move]:
        found: list[tuple[int, int, list[Move]]] = []
        for opening, start, goal, closing, ends in self.completions(dcj, deletion, insertion):
            sorter = Sorter(start, goal, ends, self._graph.pair.names, self._checkpoint)
            moves = opening + sorter.sort() + closing
            found.append((sorter.detours, len(found), moves))
            if not sorter.detours:
                break
        return min(found)[-1]

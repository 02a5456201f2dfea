"""The best scenario that can be found at six different costs, and a true lower bound."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from math import lcm

from engine.costs import Costs
from engine.errors import Checkpoint, never_stop
from engine.graph.canonical import CanonicalPair
from engine.graph.moves import Move, Solution, price
from engine.graph.numbering import A, B, NumberedPair
from engine.solvers.exact.census import Census
from engine.solvers.exact.linking import least_cost
from engine.solvers.exact.solver import ExactSolver
from engine.solvers.unequal.encoding import EncodedPair
from engine.solvers.unequal.free_ends import sort_from_free_ends
from engine.solvers.unequal.in_parts import in_cheapest_parts
from engine.solvers.unequal.search import search
from engine.steps import SIX_OPERATIONS, Operation

SEARCH_UP_TO = 9
"""The most genes, or conserved blocks, at which a search is begun."""


def solve(pair: NumberedPair, costs: Costs, checkpoint: Checkpoint = never_stop) -> Solution:
    r"""A scenario from A to B when each operation has a cost of its own, and a bound that none can beat.

    It is the cheapest of a few heuristic scenarios, and of what a search finds if there are few conserved
    blocks. It is proved the cheapest of all only where its cost equals the bound.

    >>> from engine import parse_genomes
    >>> pair = NumberedPair(*parse_genomes(">A\n1 -2 3 |\n>B\n1 2 3 |"))
    >>> moves, bound = solve(pair, Costs(double=5, cut=2))
    >>> [move.operation.value for move in moves], int(bound)
    (['sesquialteral', 'sesquialteral', 'sesquialteral'], 3)

    Complexity: at most five runs of the exact solver, and as many linear passes. The search is exponential,
    so it is made three times at most, and stops after `search.BUDGET` genomes.

    Source: the operations are those of K. Yu. Gorbunov and V. A. Lyubetsky, "An Almost Exact Linear
    Complexity Algorithm of the Shortest Transformation of Chain-Cycle Graphs", whose algorithm needs equal
    DCJ costs. The heuristics and the bound are argued in docs/method.md; the search is Dijkstra's.
    """
    canonical = CanonicalPair(pair)
    best = _by_heuristics(canonical.pair, costs, checkpoint)
    moves, bound = _improved_by_search(canonical.pair, best, costs, checkpoint)
    return Solution(canonical.as_written(in_cheapest_parts(canonical.pair, moves, costs)), bound)


def _by_heuristics(pair: NumberedPair, costs: Costs, checkpoint: Checkpoint) -> Solution:
    exact = ExactSolver(pair, checkpoint)
    candidates = (in_cheapest_parts(pair, moves, costs) for moves in _candidates(exact, costs))
    return Solution(min(candidates, key=lambda moves: price(moves, costs)), _bound(pair, exact.census, costs))


def _improved_by_search(pair: NumberedPair, best: Solution, costs: Costs, checkpoint: Checkpoint) -> Solution:
    blocks = EncodedPair(pair, condensed=True)
    if len(blocks) > SEARCH_UP_TO:
        return best
    actual = {operation: costs.of(operation) for operation in SIX_OPERATIONS}
    lowered = _lowered(actual)
    on_blocks = _searched(best, blocks, actual, costs, checkpoint)
    if lowered == actual or len(blocks) == len(pair.names):
        return on_blocks
    # It may pay to split a block, so that search's bound does not hold for the genes.
    best = _searched(best._replace(moves=on_blocks.moves), blocks, lowered, costs, checkpoint)
    if len(pair.names) > SEARCH_UP_TO:
        return best
    return _searched(best, EncodedPair(pair, condensed=False), actual, costs, checkpoint)


def _candidates(exact: ExactSolver, costs: Costs) -> Iterator[list[Move]]:
    """The most readable come first, and so win a tie."""
    trials = [(dcj, costs.deletion, costs.insertion) for dcj in sorted({Fraction(1), *costs.rearrangements})]
    trials = trials if exact.census.blocks else trials[:1]
    for trial in trials:
        yield exact.moves(*trial)
    for trial in trials:
        completion = next(exact.completions(*trial))
        yield completion.opening + sort_from_free_ends(completion, costs) + completion.closing


def _bound(pair: NumberedPair, census: Census, costs: Costs) -> Fraction:
    """The exact optimum with every DCJ at the price of the cheapest, after a shift of prices.

    Charging `shift` for each linear chromosome made, and refunding it for each one used up, adds the same
    amount to every scenario. Taking it out of the cut, or the merging, can raise the cheapest DCJ's price.
    """
    linear = [sum(not row.circular for row in pair.rows[side]) for side in (A, B)]
    intermerging = min(costs.sesquialteral, costs.double)
    shifts = {
        costs.cut - intermerging,
        intermerging - costs.single_merge,
        (costs.cut - costs.single_merge) / 2,
    }
    bounds = []
    for shift in {Fraction(0), *shifts}:
        dcj = min(costs.cut - shift, costs.single_merge + shift, intermerging)
        # A deletion may use up a linear chromosome, and an insertion may make one.
        deletion, insertion = costs.deletion, costs.insertion
        if shift < 0 and pair.first_b_end > pair.common_ends:
            deletion += shift
        if shift > 0 and pair.end_count > pair.first_b_end:
            insertion -= shift
        if min(dcj, deletion, insertion) > 0:
            bounds.append(least_cost(census, dcj, deletion, insertion) + shift * (linear[B] - linear[A]))
    return max(bounds)


def _lowered(prices: Mapping[Operation, Fraction]) -> dict[Operation, Fraction]:
    """Prices at which taking a gene out of a scenario never makes it dearer, so blocks may be condensed.

    Without that gene, a double intermerging may become a sesquialteral one, and either a cut or a merging.
    """
    ceiling = min(prices[Operation.SESQUIALTERAL], prices[Operation.DOUBLE])
    simpler = (Operation.CUT, Operation.SINGLE_MERGE, Operation.SESQUIALTERAL)
    return {**prices, **{operation: min(prices[operation], ceiling) for operation in simpler}}


def _searched(
    known: Solution,
    model: EncodedPair,
    prices: Mapping[Operation, Fraction],
    costs: Costs,
    checkpoint: Checkpoint,
) -> Solution:
    """The better scenario, and the higher bound on the model's cost at `prices`."""
    ceiling = price(known.moves, costs)
    if ceiling == known.lower_bound:
        return known
    scale = lcm(*(costs.of(operation).denominator for operation in SIX_OPERATIONS))
    whole = {operation: int(value * scale) for operation, value in prices.items()}
    path, reached = search(model.state(A), model.state(B), whole, int(ceiling * scale), checkpoint)
    moves = known.moves
    if path and price(found := model.moves(path), costs) < ceiling:
        moves = found
    return Solution(moves, max(known.lower_bound, Fraction(reached, scale)))

"""Build a scenario, close in on the least cost, and choose among the ties."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from engine.errors import Checkpoint, never_stop
from engine.solvers.events.bracket import Bracket
from engine.solvers.events.levels import pieces_needed
from engine.solvers.events.moves import Kind, Move, Prices, Solution, total
from engine.solvers.events.pair import Pair
from engine.solvers.events.surveying import survey
from engine.solvers.events.ties import Ties
from engine.solvers.events.work import FULL, QUICK, Work

__all__ = ["FULL", "QUICK", "dearer_way_back", "solve", "survey"]


def solve(
    a: Sequence[int],
    b: Sequence[int],
    circular: bool,
    prices: Prices,
    checkpoint: Checkpoint = never_stop,
    *,
    budget: int = FULL,
    known: Iterable[Sequence[Move]] = (),
) -> Solution:
    """A cheapest scenario of inversions, transpositions, inverted transpositions and TDRLs from A to B.

    Both are signed orders of the genes 1 to n, on one circle or one line. If the budget of work runs out,
    the answer is the best scenario found, no dearer than any in `known`, with a lower bound below its cost.
    Among ties it disturbs the fewest genes. The moves lead from `a`, as written, to a writing of `b`.

    >>> moves, cost, bound = solve([1, 2, 3, 4], [2, 4, 1, 3], False, Prices())
    >>> [(move.kind.value, move.first_copy) for move in moves], float(cost), float(bound)
    ([('tdrl', (2, 4))], 1.5, 1.5)
    >>> [move.kind.value for move in solve([2, 4, 1, 3], [1, 2, 3, 4], False, Prices()).moves]
    ['transposition', 'transposition']

    Complexity: a proof takes time exponential in the number of events, and the budget caps it. Beyond the
    budget, each event of the scenario takes O(n) time. There are O(log n) where TDRLs pay, and else O(n).

    Source: sorting by TDRLs alone is from Chaudhuri and others (2006), and hurdles are Hannenhalli and
    Pevzner's; neither paper was consulted. The rest is argued in docs/event-search.md, and is tested but not
    published.
    """
    pair, tariff, work = Pair(a, b, circular), prices.tariff(), Work(budget, checkpoint)
    if pair.source == pair.target:
        return Solution((), Fraction(0), Fraction(0))
    bracket = Bracket(pair, tariff, work, upper=(2 * pair.size + 1) * max(tariff.values()))
    bracket.build()
    # A replay takes O(n) a move, so it is kept for scenarios that may win.
    most_moves = bracket.upper // min(tariff.values())
    rivals = [pair.path_of(moves, checkpoint) for moves in known if len(moves) <= most_moves]
    for path in rivals:
        bracket.offer(path)
    bracket.climb(budget // 20)
    bracket.dive(budget // 3)
    bracket.climb(work.left * 2 // 3)
    bracket.descend(work.left - budget // 12)

    ties = Ties(pair, tariff, bracket.path, work)
    cost = ties.end.spent
    for path in rivals:
        ties.add(path, free=True)
    with work.share(budget // 8):
        for path in bracket.whole.every(cost):
            ties.add(path)
        if bracket.exact is not bracket.whole:
            for path in bracket.exact.every(cost, pieces_needed(tariff, cost)):
                ties.add(path)
    unit = prices.unit()
    return Solution(pair.as_given(ties.gentlest(), checkpoint), cost * unit, bracket.lower * unit)


def dearer_way_back(
    a: Sequence[int],
    b: Sequence[int],
    circular: bool,
    prices: Prices,
    solution: Solution,
    checkpoint: Checkpoint = never_stop,
    *,
    budget: int = QUICK,
) -> Fraction | None:
    """A lower bound for B to A that exceeds the cost of this solution for A to B, if one can be proved.

    >>> there = solve([1, 2, 3, 4], [2, 4, 1, 3], False, Prices())
    >>> float(dearer_way_back([1, 2, 3, 4], [2, 4, 1, 3], False, Prices(), there))
    2.0
    """
    # Every other event is undone by one of its own kind.
    if all(move.kind is not Kind.TDRL for move in solution.moves):
        return None
    tariff, unit = prices.tariff(), prices.unit()
    cost = total(solution.moves, tariff)
    bracket = Bracket(Pair(b, a, circular), tariff, Work(budget, checkpoint), upper=cost + 1)
    bracket.climb(budget)
    return bracket.lower * unit if bracket.lower > cost else None

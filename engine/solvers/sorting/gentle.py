"""Looks for a sorting of the same length that moves fewer genes, on each chromosome that keeps its genes."""

from math import inf
from operator import itemgetter

from engine.graph.following import ends_of, follow
from engine.graph.moves import Move, Pair, connect, dcj, undone
from engine.graph.numbering import A, NumberedPair, Row, partners_of, rows_of
from engine.solvers.sorting.beam import BeamSearch, partners_round

BUDGET = 12_000
"""In the units of `BeamSearch.work`. It sets the width of the beam."""
MOST_DCJS = 24
MOST_GENES = 1000
_WIDEST = 5


def gentler(pair: NumberedPair, moves: list[Move]) -> list[Move]:
    """As many DCJs between the same losses and gains. The DCJs of `moves` must follow one another."""
    places = [place for place, move in enumerate(moves) if not move.run]
    if not 2 <= len(places) <= MOST_DCJS or len(pair.names) > MOST_GENES:
        return moves
    opening, core, closing = moves[: places[0]], moves[places[0] : places[-1] + 1], moves[places[-1] + 1 :]
    start = pair.partners(A)
    follow(start, opening)
    goal = list(start)
    follow(goal, core)
    touched = [ends_of(move) for move in core]
    kept, found = list(core), []
    for row in rows_of(start, sorted(set().union(*touched))):
        inside = set(row.ends)
        own = [move for move, ends in zip(core, touched, strict=True) if ends & inside]
        if len(own) < 2 or not all(ends_of(move) <= inside for move in own):
            continue
        target = next(rows_of(goal, row.ends))
        if target.circular != row.circular or len(target.ends) != len(row.ends):
            continue
        budget = BUDGET * len(own) // len(core)
        if sorting := _sorted_gently(pair, row, target, len(own), budget):
            kept = [move for move in kept if move not in own]
            found += sorting
    return opening + kept + found + closing


def _sorted_gently(pair: NumberedPair, row: Row, target: Row, dcjs: int, budget: int) -> list[Move]:
    """A line is closed by a cap, which the target may meet either way round."""
    cap = [] if row.circular else [pair.end_count, pair.end_count + 1]
    start = cap + row.ends
    goals = [target.ends] if row.circular else [cap + target.ends, cap + target.ends[::-1]]
    goals = [goal for goal in goals if BeamSearch(pair, start, partners_round(goal)).distance == dcjs]
    sortings = [found for goal in goals if (found := _by_tangles(pair, start, goal, budget // len(goals)))]
    if not sortings:
        return []

    def without_cap(joins: tuple[Pair, ...]) -> tuple[Pair, ...]:
        return tuple(join for join in joins if max(join) < pair.end_count)

    _, moves = min(sortings, key=itemgetter(0))
    return [dcj(without_cap(move.cuts), without_cap(move.joins)) for move in moves]


def _by_tangles(
    pair: NumberedPair, start: list[int], goal: list[int], budget: int
) -> tuple[float, list[Move]] | None:
    """A sorting and its weight. Each tangle is searched from both sides, if the budget allows.

    A run that travels and is then shuffled is easy to find. Genes that are gathered and then travel are not,
    but that is the same thing backwards.
    """
    here, there = partners_round(start), partners_round(goal)
    searches = [
        (
            BeamSearch(pair, start, here | {end: there[end] for end in ends}),
            BeamSearch(pair, goal, there | {end: here[end] for end in ends}),
        )
        for ends in BeamSearch(pair, start, there).tangles()
    ]
    affordable = budget // sum(forwards.work for forwards, _ in searches)
    width = max(1, min(_WIDEST, affordable))
    total, moves = 0.0, list[Move]()
    for forwards, backwards in searches:
        weight, best = inf, list[Move]()
        if found := forwards.run(width, weight):
            weight, best = found.weight, _as_moves(pair, start, found.joins)
        if affordable and forwards.distance > 2 and (found := backwards.run(width, weight)):
            weight, best = found.weight, undone(_as_moves(pair, goal, found.joins))
        if not best:
            return None
        total += weight
        moves += best
    return total, moves


def _as_moves(pair: NumberedPair, circle: list[int], joins: tuple[Pair, ...]) -> list[Move]:
    partner = partners_of([Row(circle, circular=True)], pair.end_count + 2)
    return [connect(partner, one, other) for one, other in joins]

"""Puts the ways of all the parts together: whole scenarios, their number, and a mark for each move."""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice, product
from math import prod
from typing import NamedTuple

from engine.costs import Costs
from engine.errors import Checkpoint
from engine.graph.moves import Move, price
from engine.graph.numbering import NumberedPair
from engine.solvers.ties.changes import Reading
from engine.solvers.ties.isolation import Isolation
from engine.solvers.ties.parts import Layout
from engine.solvers.ties.ways import Ways, Work
from engine.steps import Certainty

BUDGET = 900
"""How many moves are read in going through parts in full. Half as many more go to varying the others."""


class Account(NamedTuple):
    """A scenario, with a certainty and a tangle for each move."""

    moves: list[Move]
    certainties: list[Certainty]
    tangles: list[int]


class Ties(NamedTuple):
    main: Account
    alternatives: list[Account]
    others: int
    exact: bool


_Way = tuple[list[Move], Reading]


def survey(
    pair: NumberedPair, costs: Costs, moves: Sequence[Move], checkpoint: Checkpoint, most: int
) -> Ties:
    r"""Up to `most` other scenarios at the cost of `moves`, which must be the least, and their marks.

    >>> from engine import parse_genomes
    >>> from engine.solvers.exact.solver import solve
    >>> pair = NumberedPair(*parse_genomes(">A\n1 3 4 -2 5 |\n>B\n1 2 3 4 5 |"))
    >>> ties = survey(pair, Costs(), solve(pair, Costs()).moves, lambda: None, 0)
    >>> ties.others, ties.exact
    (2, True)

    Complexity: O(n) for n genes, once and for each alternative, and a fixed budget for the search.

    Source: the shortest DCJ sortings are those of M. D. V. Braga and J. Stoye, "The Solution Space of Sorting
    by DCJ". The rest is argued in docs/method.md.
    """
    layout = Layout(pair)
    isolation = Isolation(layout.components, costs, price(moves, costs))
    parts = [
        Ways(layout, part, [moves[place] for place in part.places], costs, isolation)
        for part in layout.parts(moves)
    ]
    work, more_work = Work(BUDGET, checkpoint), Work(BUDGET // 2, checkpoint)
    # Small parts come first, so that one large tangle cannot starve them.
    for ways in sorted(parts, key=lambda ways: len(ways.part.places)):
        ways.go_through(work)
    for ways in parts:
        ways.vary(more_work)
    options = [_plainest_first(ways) for ways in parts]
    alternatives = [_account(layout, parts, chosen) for chosen in islice(_choices(options), most)]
    main = _account(layout, parts, [each[0] for each in options])
    return Ties(main, alternatives, prod(map(len, options)) - 1, all(w.complete for w in parts))


def _plainest_first(ways: Ways) -> list[_Way]:
    given, *others = ways.found.values()
    return [given, *sorted(others, key=lambda way: way[1].awkwardness)]


def _choices(options: list[list[_Way]]) -> Iterator[list[_Way]]:
    """A way for each part. Those that differ from the given scenario in the fewest parts come first."""
    open_parts = [number for number, ways in enumerate(options) if len(ways) > 1]
    for count in range(1, len(open_parts) + 1):
        for varied in combinations(open_parts, count):
            yield from map(list, product(*(w[1:] if n in varied else w[:1] for n, w in enumerate(options))))


def _account(layout: Layout, parts: list[Ways], chosen: list[_Way]) -> Account:
    """A part that is done in another way takes the place of its first rearrangement, all in one piece."""
    placed: list[tuple[int, Move, Certainty]] = []
    for ways, (moves, reading) in zip(parts, chosen, strict=True):
        given, _ = next(iter(ways.found.values()))
        places = ways.part.places
        if moves is not given:
            first = next(place for place, move in zip(places, given, strict=True) if not move.run)
            places = [first] * len(moves)
        placed += zip(places, moves, map(ways.certainty, reading.changes), strict=True)
    placed.sort(key=lambda entry: entry[0])
    moves = [move for _, move, _ in placed]
    return Account(moves, [certainty for _, _, certainty in placed], layout.tangles(moves))

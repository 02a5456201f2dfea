"""Pairs and prices for the search over named events, and the checks that its tests share."""

import json
from fractions import Fraction
from random import Random

from engine.solvers.events.moves import Kind, Prices
from engine.solvers.events.solver import solve
from tests.support.event_oracle import Oracle, replay, writings
from tests.support.known_answers import shared

INVERSIONS_ONLY = Prices(Fraction(1), None, None, None)
WITHOUT_TDRL = Prices(tdrl=None)


def random_prices(rng):
    inversion, *others = (Fraction(rng.randint(2, 10), 2) for _ in Kind)
    return Prices(inversion, *(None if rng.random() < 0.25 else price for price in others))


def shuffled(rng, size):
    return tuple(gene * rng.choice((1, -1)) for gene in rng.sample(range(1, size + 1), size))


def in_order(size):
    return tuple(range(1, size + 1))


def renamed(order, names):
    return tuple(names[gene - 1] if gene > 0 else -names[-gene - 1] for gene in order)


def solved(a, b, circular, prices, **options):
    """A solution whose moves have been replayed and priced."""
    solution = solve(a, b, circular, prices, **options)
    replay(a, b, circular, solution.moves)
    assert (
        solution.lower_bound <= solution.cost == sum(prices.by_kind()[move.kind] for move in solution.moves)
    )
    return solution


def known_pairs(name):
    for line in shared(f"cases/{name}.jsonl").read_text().splitlines():
        row = json.loads(line)
        (*a, end), (*b, _) = row["a"].split(), row["b"].split()
        numbers = {gene.lstrip("-"): number for number, gene in enumerate(a, 1)}
        numbers |= {f"-{gene}": -number for gene, number in numbers.items()}
        yield [numbers[gene] for gene in a], [numbers[gene] for gene in b], end == ")", row


def tiny_problems(seed, shapes, tariffs, targets):
    rng = Random(seed)
    for size, circular in shapes:
        for prices in [Prices(), INVERSIONS_ONLY, *(random_prices(rng) for _ in range(tariffs))]:
            oracle = Oracle(size, circular, prices)
            for target in rng.sample(oracle.targets, min(targets, len(oracle.targets))):
                yield oracle, rng.choice(writings(target, circular)), prices


def check_solution(oracle, target, prices):
    solution = solved(oracle.source, target, oracle.circular, prices)
    assert solution.cost == solution.lower_bound == oracle.cost(target), (target, prices)
    assert sum(move.disturbed for move in solution.moves) == min(oracle.scenarios(target).values())


SMALL = [
    (1, True),
    (2, True),
    (3, True),
    (4, True),
    (5, True),
    (1, False),
    (2, False),
    (3, False),
    (4, False),
]
LARGER = [(6, True), (5, False)]

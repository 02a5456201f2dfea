"""The search over named events, against exhaustive search and known answers."""

from fractions import Fraction
from itertools import combinations
from random import Random

import pytest

from engine.solvers.events.cycles import Cycles
from engine.solvers.events.moves import Kind, Move, Prices, applied
from engine.solvers.events.solver import FULL, QUICK, solve, survey
from engine.solvers.events.surveying import Certainty
from tests.support.event_oracle import mirror, replay, writings
from tests.support.event_problems import (
    INVERSIONS_ONLY,
    LARGER,
    SMALL,
    WITHOUT_TDRL,
    check_solution,
    in_order,
    known_pairs,
    random_prices,
    renamed,
    shuffled,
    solved,
    tiny_problems,
)


def test_cost_and_genes_disturbed_are_those_of_exhaustive_search():
    for problem in tiny_problems(1, SMALL, tariffs=8, targets=6):
        check_solution(*problem)


@pytest.mark.thorough
def test_cost_and_genes_disturbed_are_those_of_exhaustive_search_on_more_genes():
    for problem in tiny_problems(2, LARGER, tariffs=8, targets=25):
        check_solution(*problem)


def test_a_search_out_of_budget_never_claims_a_proof():
    unproved = 0
    for oracle, target, prices in tiny_problems(6, [(5, True), (4, False)], tariffs=4, targets=8):
        for budget in 0, 300, 3_000, 20_000:
            problem = oracle.source, target, oracle.circular, prices
            solution = solved(*problem, budget=budget)
            assert solution.lower_bound <= oracle.cost(target) <= solution.cost
            if solution.lower_bound < solution.cost:
                unproved += 1
                found = survey(*problem, solution, most=0, budget=5_000)
                assert not found.exact and Certainty.IN_EVERY not in found.main.certainties
    assert unproved > 50


@pytest.mark.parametrize("circular", [True, False])
def test_neither_writing_nor_numbering_changes_the_scenario(circular):
    rng = Random(8)
    for size in 8, 9, 12, 20:
        a, b, names, prices = (
            shuffled(rng, size),
            shuffled(rng, size),
            shuffled(rng, size),
            random_prices(rng),
        )
        first = solved(a, b, circular, prices, budget=60_000)
        for _ in range(3):
            other_a, other_b = (renamed(rng.choice(writings(order, circular)), names) for order in (a, b))
            second = solved(other_a, other_b, circular, prices, budget=60_000)
            assert second[1:] == first[1:]
            for ours, theirs in zip(first.moves, second.moves, strict=True):
                assert theirs in (ours.renamed(names), ours.renamed(names).mirrored())


def test_a_symmetric_pair_gets_one_scenario_from_every_writing():
    b = (1, 3, 2, 4, 6, 5, 7, 9, 8)
    scenarios = {
        tuple(replay(a, b, True, solve(a, b, True, Prices()).moves)) for a in writings(in_order(9), True)
    }
    assert len(scenarios) == 1


def test_a_tdrl_is_given_by_its_shortest_duplication_even_through_the_origin():
    (move,) = solved((3, 4, 5, 6, 7, 8, 9, 1, 2), (2, 4, 1, 3, 5, 6, 7, 8, 9), True, Prices()).moves
    assert move == Move(Kind.TDRL, (1, 2, 3, 4), (2, 4, 1, 3), first_copy=(2, 4))
    assert applied((3, 4, 5, 6, 7, 8, 9, 1, 2), move, True) == (1, 3, 5, 6, 7, 8, 9, 2, 4)


@pytest.mark.parametrize(
    ("price", "kind"), [(None, Kind.TDRL), (Fraction(2), Kind.TDRL), (Fraction(3, 2), Kind.TRANSPOSITION)]
)
def test_a_transposition_has_the_kind_that_it_is_priced_as(price, kind):
    (move,) = solved(in_order(6), (1, 3, 4, 2, 5, 6), False, Prices(transposition=price)).moves
    assert (move.kind, move.before) == (kind, (2, 3, 4))


def test_a_dear_inversion_is_avoided_by_cutting_inside_a_block():
    prices = Prices(inversion=Fraction(5))
    assert solved((1, 2), (1, -2), True, prices)[1:] == (5, 5)
    assert solved(in_order(2000), (-1, *range(2, 2001)), True, prices)[1:] == (2, 2)


def test_no_inversion_lowers_the_bound_by_more_than_one():
    """That makes it a true bound. Nested hurdles need more genes than exhaustive search can take."""

    def bound(order):
        cycles = Cycles(order)
        return cycles.missing + cycles.hurdles()

    rng = Random(13)
    for _ in range(40):
        order = (1, 2)
        for _ in range(rng.randint(2, 5)):
            gene = abs(rng.choice(order[1:]))
            if gene in order:
                inner = rng.choice([(0, 2, 1, 3), (0, 2, 1, 3), (0, -1, 2)])
                grown = {gene: tuple(gene + step if step >= 0 else step - gene for step in inner)}
                shift = len(inner) - 1
                shifted = {old: (old + shift * (old > gene) - shift * (old < -gene),) for old in order}
                order = tuple(new for old in order for new in (shifted | grown)[old])
        here = bound(order)
        for i, j in combinations(range(1, len(order)), 2):
            assert bound(order[:i] + mirror(order[i:j]) + order[j:]) >= here - 1


def test_hurdles_are_counted_when_there_are_only_inversions():
    b = [gene + 3 * hurdle for hurdle in range(6) for gene in (1, 3, 2)]
    assert solved(in_order(18), b, True, INVERSIONS_ONLY, budget=QUICK)[1:] == (18, 18)


@pytest.mark.parametrize(
    "prices",
    [Prices(), INVERSIONS_ONLY, WITHOUT_TDRL, Prices(Fraction(1, 1000), None, Fraction(7), Fraction(90))],
)
@pytest.mark.parametrize("circular", [True, False])
def test_there_is_an_answer_for_shuffled_genomes(prices, circular):
    solution = solved(in_order(150), shuffled(Random(9), 150), circular, prices, budget=QUICK // 10)
    assert solution.lower_bound > 0
    assert prices != Prices() or solution.cost <= 13


def test_one_long_tdrl_among_thousands_of_genes_is_proved():
    b = [*range(2, 3001, 2), *range(1, 3001, 2)]
    assert solved(in_order(3000), b, False, Prices(), budget=QUICK)[1:] == (1.5, 1.5)


def test_the_answer_is_never_dearer_than_a_known_scenario():
    a, b = in_order(12), shuffled(Random(10), 12)
    good = solved(a, b, True, WITHOUT_TDRL, budget=QUICK)
    assert solved(a, b, True, WITHOUT_TDRL, budget=0).cost > good.cost
    assert solved(a, b, True, WITHOUT_TDRL, budget=0, known=[good.moves]).cost == good.cost
    with pytest.raises(ValueError, match="do not lead to the target"):
        solve(a, b, True, WITHOUT_TDRL, budget=0, known=[good.moves[:-1]])


def test_a_checkpoint_stops_the_search():
    calls = []

    def stop():
        calls.append(None)
        if len(calls) == 60:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        solve(in_order(37), shuffled(Random(12), 37), True, Prices(), stop)


def test_unusable_orders_and_prices_are_refused():
    with pytest.raises(ValueError, match="genes 1 to n"):
        solve((1, 2), (1, 3), True, Prices())
    with pytest.raises(ValueError, match="more than nothing"):
        Prices(tdrl=Fraction(0))
    assert solve((1, 2, 3), mirror((2, 3, 1)), True, Prices()) == ((), 0, 0)


@pytest.mark.thorough
def test_every_tiny_pair_gets_its_cost_proved():
    for a, b, circular, row in known_pairs("events_tiny"):
        prices = Prices(**{kind: Fraction(price) for kind, price in row["costs"].items()})
        assert solved(a, b, circular, prices)[1:] == (row["cost"], row["cost"]), row


def test_every_textbook_pair_gets_its_events():
    for a, b, circular, row in known_pairs("events_textbook"):
        moves = solved(a, b, circular, Prices(), budget=QUICK).moves
        assert sorted(move.kind for move in moves) == sorted(row["events"]), row["name"]


@pytest.mark.thorough
def test_real_pairs_are_mostly_proved_and_seldom_dearer_than_crex():
    proved, dearer = [], 0
    for a, b, circular, row in known_pairs("events_real"):
        _, cost, bound = solved(a, b, circular, Prices(), budget=FULL)
        assert row["cost"] is None or bound <= row["cost"] <= cost
        assert bound <= row["crex"]
        proved.append(cost == bound)
        dearer += cost > row["crex"]
    assert sum(proved) >= 0.78 * len(proved)
    assert dearer <= 2


@pytest.mark.thorough
def test_real_pairs_get_their_cost_without_tdrls():
    for a, b, circular, row in known_pairs("events_real"):
        if row["without_tdrl"] is not None:
            assert solved(a, b, circular, WITHOUT_TDRL)[1:] == (row["without_tdrl"], row["without_tdrl"])

"""Alternatives, certainties, tangles and the way back, against exhaustive search."""

from fractions import Fraction
from functools import reduce
from itertools import combinations
from random import Random

import pytest

from engine.solvers.events.cycles import crossing_groups
from engine.solvers.events.moves import Prices
from engine.solvers.events.solver import QUICK, dearer_way_back, solve, survey
from engine.solvers.events.surveying import Certainty
from tests.support.event_oracle import Oracle, replay, with_change
from tests.support.event_problems import (
    INVERSIONS_ONLY,
    LARGER,
    SMALL,
    check_solution,
    in_order,
    random_prices,
    tiny_problems,
)


def check_survey(oracle, target, prices, budget):
    """Says whether the count was exact."""
    problem = oracle.source, target, oracle.circular
    found = survey(*problem, prices, solve(*problem, prices), most=4, budget=budget)
    truth, listed = oracle.scenarios(target), set()
    for account in found.main, *found.alternatives:
        changes = replay(*problem, account.moves)
        listed.add(reduce(with_change, changes, frozenset()))
        for change, certainty in zip(changes, account.certainties, strict=True):
            in_every = all((change, 0) in scenario for scenario in truth)
            assert certainty is not (Certainty.ONE_OF_SEVERAL if in_every else Certainty.IN_EVERY)
            assert certainty is not Certainty.UNKNOWN or not found.exact
    assert listed <= truth.keys()
    assert len(listed) == 1 + len(found.alternatives) == 1 + min(found.others, 4)
    assert found.others + 1 == len(truth) if found.exact else found.others < len(truth), (target, prices)
    return found.exact


@pytest.mark.parametrize("budget", [3_000, QUICK])
def test_a_survey_claims_only_what_exhaustive_search_shows(budget):
    exact = [check_survey(*problem, budget) for problem in tiny_problems(3, SMALL, tariffs=4, targets=3)]
    assert all(exact) if budget == QUICK else not all(exact)


@pytest.mark.thorough
def test_a_survey_claims_only_what_exhaustive_search_shows_on_more_genes():
    exact = [check_survey(*problem, QUICK) for problem in tiny_problems(4, LARGER, tariffs=6, targets=20)]
    assert sum(exact) > 0.8 * len(exact)


@pytest.mark.thorough
def test_long_blocks_hide_no_scenario():
    """The search cuts a block into few pieces, and exhaustive search cuts it anywhere."""
    rng = Random(5)
    for prices in Prices(), INVERSIONS_ONLY, *(random_prices(rng) for _ in range(6)):
        oracle = Oracle(6, True, prices)
        for target in oracle.targets:
            if target[:4] == (-6, -5, -4, -3) or (target[:3] == (-6, -5, -4) and rng.random() < 0.3):
                check_solution(oracle, target, prices)
                check_survey(oracle, target, prices, QUICK)


def test_the_way_back_is_called_dearer_only_where_it_is():
    dearer = 0
    rng = Random(7)
    for prices in Prices(), Prices(Fraction(2), None, None, Fraction(1)):
        oracle = Oracle(4, False, prices)
        for target in [*rng.sample(oracle.targets, 60), (2, 4, 1, 3)]:
            solution = solve(target, oracle.source, False, prices)
            bound = dearer_way_back(target, oracle.source, False, prices, solution)
            if oracle.cost(target) > solution.cost:
                dearer += 1
                assert solution.cost < bound <= oracle.cost(target)
            else:
                assert bound is None
    assert dearer


def test_independent_changes_are_certain_and_have_their_own_tangles():
    a, b = in_order(20), (1, -2, 3, 4, 6, 7, 5, 8, 9, 10, 11, -13, 12, *range(14, 21))
    found = survey(a, b, True, Prices(), solve(a, b, True, Prices()), most=5)
    assert (found.others, found.exact, found.main.tangles) == (0, True, (1, 2, 3))
    assert set(found.main.certainties) == {Certainty.IN_EVERY}


def test_overlapping_inversions_are_one_tangle_and_nested_ones_two():
    for b, tangles in ((1, -4, 5, 2, -3, 6), (1, 1)), ((1, -4, 3, -2, 5, 6), (1, 2)):
        solution = solve(in_order(6), b, False, INVERSIONS_ONLY)
        found = survey(in_order(6), b, False, INVERSIONS_ONLY, solution, most=0)
        assert set(found.main.tangles) == set(tangles)


def test_sets_of_points_are_grouped_where_they_cross_or_meet():
    def linked(one, other):
        return bool(set(one) & set(other)) or any(
            len({low < point < high for point in other}) == 2 for low, high in combinations(sorted(one), 2)
        )

    rng = Random(11)
    for _ in range(500):
        sets = [rng.sample(range(20), rng.randint(1, 3)) for _ in range(5)]
        groups = list(range(5))
        for one, other in combinations(range(5), 2):
            if linked(sets[one], sets[other]):
                groups = [groups[one] if group == groups[other] else group for group in groups]
        found = crossing_groups(sets)
        assert [found.index(group) for group in found] == [groups.index(group) for group in groups], sets

import random
from fractions import Fraction

import pytest

from engine import Costs, compare
from engine.graph.canonical import CanonicalPair
from engine.graph.moves import price
from engine.graph.numbering import NumberedPair
from engine.solvers.exact import solver as exact
from engine.solvers.unequal import search, solver
from engine.steps import SIX_OPERATIONS, Operation
from tests.support import oracle
from tests.support.genomes import genome, random_pair
from tests.support.known_answers import cases


def six_costs(rng):
    return Costs(
        **{operation: rng.choice(["0.1", "0.5", "1", "1.5", "3", "10"]) for operation in SIX_OPERATIONS}
    )


def tiny_pairs(seed, count):
    rng = random.Random(seed)
    for _ in range(count):
        yield *random_pair(rng, *rng.choice([(2, 1, 1), (2, 2, 0), (1, 1, 2), (4, 0, 0)])), six_costs(rng)


def test_known_costs():
    for source, target, costs, least in cases("six_costs"):
        scenario = compare(source, target, costs)
        assert (scenario.total_cost, scenario.optimal) == (least, True)


def test_it_can_pay_to_split_a_block():
    costs = Costs(dcj=10, insertion=10, sesquialteral=0.1, deletion=0.1)
    scenario = compare(genome("1 x y | 2 | 3 |"), genome("1 2 3 |"), costs)
    assert (scenario.total_cost, scenario.optimal) == (Fraction(1, 2), True)


@pytest.mark.thorough
def test_it_agrees_with_exhaustive_search():
    for source, target, costs in tiny_pairs(20, 100):
        scenario = compare(source, target, costs)
        assert (scenario.total_cost, scenario.optimal) == (oracle.cheapest(source, target, costs), True)


@pytest.mark.parametrize(("module", "limit", "value"), [(search, "BUDGET", 25), (solver, "SEARCH_UP_TO", 3)])
@pytest.mark.thorough
def test_the_bound_stays_true_when_the_search_stops_short(monkeypatch, module, limit, value):
    monkeypatch.setattr(module, limit, value)
    unproved = 0
    for source, target, costs in tiny_pairs(21, 80):
        scenario = compare(source, target, costs)
        assert scenario.lower_bound <= oracle.cheapest(source, target, costs) <= scenario.total_cost
        unproved += not scenario.optimal
    assert unproved


def test_a_search_that_runs_out_of_budget_never_claims_a_proof(monkeypatch):
    """Small budgets stop the search at every point, the middle of a list of neighbours included."""
    rng, too_dear = random.Random(23), 0
    for _ in range(40):
        source, target = random_pair(rng, *rng.choice([(2, 1, 0), (2, 0, 1), (1, 1, 1), (3, 0, 0)]))
        costs = six_costs(rng)
        least = oracle.cheapest(source, target, costs)
        for budget in (*range(12), 20, 40, 80, 160):
            monkeypatch.setattr(search, "BUDGET", budget)
            scenario = compare(source, target, costs)
            assert scenario.lower_bound <= least <= scenario.total_cost
            if scenario.total_cost > least:
                too_dear += 1
                assert not scenario.optimal
            if scenario.optimal:
                break
    assert too_dear


def test_a_large_pair_is_never_dearer_than_the_exact_scenario_repriced():
    rng = random.Random(22)
    for _ in range(40):
        pair, costs = random_pair(rng, 25, 6, 6), six_costs(rng)
        canonical = CanonicalPair(NumberedPair(*pair)).pair
        equal = exact.solve(canonical, Costs(deletion=costs.deletion, insertion=costs.insertion))
        scenario = compare(*pair, costs)
        assert scenario.total_cost <= price(equal.moves, costs)
        used = {step.operation for step in scenario.steps}
        apart = costs.cut + costs.single_merge
        assert Operation.SESQUIALTERAL not in used or costs.sesquialteral <= apart
        assert Operation.DOUBLE not in used or costs.double <= apart + min(apart, costs.sesquialteral)


def test_a_long_conserved_block_does_not_stop_a_proof():
    middle = " ".join(map(str, range(3, 40)))
    scenario = compare(genome(f"2 1 {middle} )"), genome(f"1 2 {middle} )"), Costs(double=5))
    assert (scenario.total_cost, scenario.optimal) == (4, True)

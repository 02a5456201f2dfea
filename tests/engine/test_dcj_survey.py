import random
from collections import Counter

import pytest

from engine import Costs, compare, parse_genomes
from engine.errors import never_stop
from engine.graph.numbering import NumberedPair
from engine.models.dcj import Exact, Staged
from engine.replay import check
from engine.solvers.ties import survey, ways
from engine.steps import Certainty
from tests.benchmarks import shapes
from tests.engine.test_real_files import real
from tests.support.genomes import genome, random_costs, random_pair
from tests.support.tie_oracle import AllScenarios

EVERY, SEVERAL = Certainty.IN_EVERY, Certainty.ONE_OF_SEVERAL
EQUAL = Costs()


def surveyed(source, target, costs=EQUAL, model=Exact, most=5):
    pair = NumberedPair(source, target)
    answer = model().solve(pair, costs, never_stop)
    found = model().survey(pair, costs, answer, never_stop, most)
    assert len(found.alternatives) == min(most, found.others)
    for steps in (found.steps, *found.alternatives):
        check(source, target, steps)
        assert sum(costs.of(step.operation) for step in steps) == answer.cost
    return answer, found


def marks(steps):
    return [(step.certainty, step.tangle) for step in steps if not step.continues]


@pytest.mark.parametrize(("model", "costs"), [(Exact, EQUAL), (Staged, EQUAL), (Exact, Costs(cut=2))])
@pytest.mark.parametrize(
    ("source", "target", "events"),
    [
        ("1 2 3 )", "1 2 3 )", 0),
        ("1 -3 -2 4 5 )", "1 2 3 4 5 )", 1),
        ("1 3 4 2 5 6 )", "1 2 3 4 5 6 )", 1),
        ("2 1 3 |", "1 2 3 |", 1),
        ("1 -2 3 -4 5 -6 7 |", "1 2 3 4 5 6 7 |", 3),
        ("1 x 2 -3 4 5 )", "1 2 3 4 y 5 )", 3),
    ],
)
def test_independent_changes_are_certain_and_apart(source, target, events, model, costs):
    _, found = surveyed(genome(source), genome(target), costs, model)
    assert (found.others, found.exact) == (0, True)
    assert all(step.certainty is EVERY for step in found.steps)
    assert len({step.tangle for step in found.steps}) == events


def test_an_inversion_nested_in_another_is_a_tangle_of_its_own():
    _, found = surveyed(genome("1 -2 3 -8 -7 6 -5 -4 9 |"), genome("1 2 3 4 5 6 7 8 9 |"))
    assert marks(found.steps) == [(EVERY, 1), (EVERY, 2), (EVERY, 3)]


def test_the_ways_of_tangles_multiply_and_losses_add_none():
    _, found = surveyed(genome("1 3 x -2 4 5 z 6 8 -7 9 )"), genome("1 2 3 4 5 6 7 8 y 9 )"))
    assert (found.others, found.exact) == (8, True)
    assert all(step.certainty is (EVERY if step.genes else SEVERAL) for step in found.steps)


@pytest.mark.parametrize("order", [1, -1])
def test_a_lone_fusion_or_fission_is_certain_beside_an_inversion_and_a_loss(order):
    _, found = surveyed(*(genome("1 x y 2 3 | 4 -5 6 |"), genome("1 2 3 4 5 6 |"))[::order])
    assert marks(found.steps) == [(EVERY, 1), (EVERY, 2), (EVERY, 3)]


def test_a_lone_fusion_is_certain_though_losses_and_gains_elsewhere_are_not():
    _, found = surveyed(genome("1 2 | 3 4 x 5 z 6 |"), genome("1 2 3 4 y 5 v 6 |"))
    assert [step.certainty is EVERY for step in found.steps] == [not step.genes for step in found.steps]


def test_a_lone_inversion_is_certain_though_it_is_not_the_cheapest_operation():
    _, found = surveyed(genome("1 -2 3 4 )"), genome("1 2 3 4 )"), Costs(double=1.5))
    assert marks(found.steps) == [(EVERY, 1)]


@pytest.mark.parametrize("other", ["Zea_*", "Marchantia*"])
def test_the_losses_and_gains_of_plastids_are_certain(other):
    scenario = compare(real("*NC_001879.gb"), real(other))
    _, found = surveyed(scenario.source, scenario.target)
    assert {step.certainty for step in found.steps if step.genes} == {EVERY}
    assert Certainty.UNKNOWN not in {step.certainty for step in found.steps}


def test_a_long_scenario_is_left_unmarked():
    _, found = surveyed(*parse_genomes(shapes.giant_component(300)))
    assert (set(marks(found.steps)), found.exact) == ({(Certainty.UNKNOWN, 0)}, False)


def any_costs(rng):
    if rng.random() < 0.7:
        return rng.choice((EQUAL, random_costs(rng)))
    names = ("cut", "single_merge", "sesquialteral", "double", "deletion", "insertion")
    return Costs(**{name: rng.choice((1, 1, 1.5, 3)) for name in names})


def test_larger_pairs_get_legal_alternatives_and_marks_that_ignore_how_many_are_listed():
    rng = random.Random(5)
    for _ in range(40):
        pair = random_pair(rng, rng.randint(12, 16), rng.randint(0, 4), rng.randint(0, 4))
        settings = any_costs(rng), rng.choice((Exact, Staged))
        if settings[0].dcj is None:
            settings = settings[0], Exact
        (_, few), (_, many) = (surveyed(*pair, *settings, most) for most in (0, 6))
        assert few == many._replace(alternatives=())


def hold_to_exhaustive_search(rng, sizes, rounds):
    seen = Counter()
    for _ in range(rounds):
        source, target = random_pair(rng, *rng.choice(sizes))
        costs = any_costs(rng)
        model = Staged if costs.dcj and rng.random() < 0.3 else Exact
        answer, found = surveyed(source, target, costs, model, most=30)
        case = source.order, target.order, costs, model
        if answer.cost > answer.lower_bound:
            assert (found.others, found.exact) == (0, False), case
            assert all(step.certainty is Certainty.UNKNOWN for step in found.steps), case
            continue
        truth, listed = AllScenarios(source, target, costs), set()
        for steps in (found.steps, *found.alternatives):
            events = truth.events_of(steps)
            listed.add(frozenset(events) - {None})
            shared = [all(event in scenario for scenario in truth.scenarios) for event in events]
            for place, step in enumerate(steps):
                goes_on = place + 1 < len(steps) and steps[place + 1].continues
                in_every = all(shared[place - step.continues : place + 1 + goes_on])
                assert step.certainty in (Certainty.UNKNOWN, EVERY if in_every else SEVERAL), case
                seen[step.certainty] += 1
        assert len(listed) == 1 + len(found.alternatives), case
        assert listed <= truth.scenarios, case
        assert found.others < len(truth.scenarios), case
        assert not found.exact or found.others + 1 == len(truth.scenarios), case
        seen[found.exact] += 1
    assert all(seen[key] for key in (EVERY, SEVERAL, True))
    return seen


TINY = [(2, 0, 0), (3, 0, 0), (3, 0, 0), (2, 1, 0), (2, 0, 1), (1, 1, 1), (1, 2, 0)]
SMALL = [(4, 0, 0), (4, 0, 0), (3, 1, 0), (3, 0, 1), (2, 1, 1), (2, 2, 0), (2, 0, 2), (1, 2, 1)]


def test_marks_and_counts_agree_with_exhaustive_search():
    hold_to_exhaustive_search(random.Random(1), TINY, 200)


def test_marks_hold_without_any_search(monkeypatch):
    monkeypatch.setattr(survey, "BUDGET", 0)
    hold_to_exhaustive_search(random.Random(2), TINY, 100)


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("budget", "most_dcjs"), [(survey.BUDGET, ways.MOST_DCJS), (survey.BUDGET, 0), (0, 0)]
)
def test_marks_and_counts_agree_with_exhaustive_search_on_four_genes(monkeypatch, budget, most_dcjs):
    monkeypatch.setattr(survey, "BUDGET", budget)
    monkeypatch.setattr(ways, "MOST_DCJS", most_dcjs)
    hold_to_exhaustive_search(random.Random(budget + most_dcjs), SMALL, 150)

import random

import pytest

from engine import Step, compare
from engine.errors import IllegalScenarioError
from engine.graph.moves import Solution
from engine.models import MODELS
from engine.replay import check
from engine.steps import Event, GeneEnd, Operation
from tests.support import oracle
from tests.support.genomes import genome, random_pair


def step(operation, cuts="", joins="", genes=""):
    """Adjacencies are written as "1h-2t 3h-4t"."""

    def pairs(text):
        return tuple(tuple(GeneEnd(e[:-1], e[-1] == "h") for e in pair.split("-")) for pair in text.split())

    return Step(
        operation=Operation(operation),
        cuts=pairs(cuts),
        joins=pairs(joins),
        genes=tuple(genes.split()),
        event=Event.LOSS,
    )


@pytest.mark.parametrize(
    ("source", "target", "illegal", "cause"),
    [
        ("1 2 3 |", "1 | 2 3 |", step("cut", "1h-3t"), "not joined"),
        ("1 2 3 |", "1 | 2 | 3 |", step("cut", "1h-2t 2h-3t"), "not those of a cut"),
        ("1 2 | 3 |", "1 3 | 2 |", step("single_merge", joins="1h-3t"), "not a free end"),
        ("1 |", "1 )", step("single_merge", joins="1h-1h"), "not a free end"),
        ("1 |", "1 )", step("single_merge", joins="1h-9t"), "not a free end"),
        ("1 2 | 3 |", "1 | 2 | 3 )", step("sesquialteral", "1h-2t", "3h-3t"), "in a new way"),
        ("1 2 3 |", "1 2 3 |", step("double", "1h-2t 2h-3t", "1h-2t 2h-3t"), "in a new way"),
        ("1 2 3 |", "2 1 3 |", step("deletion", "1h-2t 2h-3t", "1h-3t", "2"), "source alone"),
        ("x 1 y |", "1 |", step("deletion", "xh-1t 1h-yt", genes="x y"), "not one run"),
        ("1 x 2 |", "1 | 2 |", step("deletion", "1h-xt xh-2t", genes="x"), "ends of its run"),
        ("1 | 2 |", "1 y 2 |", step("insertion", joins="1h-yt yh-2t", genes="y"), "ends of its run"),
        ("1 |", "1 |", step("insertion", genes="z"), "target alone"),
        ("1 |", "1 |", step("insertion", genes="1"), "there already"),
    ],
)
def test_an_illegal_step_is_named(source, target, illegal, cause):
    with pytest.raises(IllegalScenarioError, match=f"step 1 .*{cause}"):
        check(genome(source), genome(target), [illegal])


def test_legal_steps_must_reach_the_target():
    with pytest.raises(IllegalScenarioError, match="not the target"):
        check(genome("1 2 3 |"), genome("1 | 2 | 3 |"), [step("cut", "1h-2t")])


def test_a_solver_that_errs_gives_no_result(monkeypatch):
    monkeypatch.setattr(MODELS["staged"], "_moves", lambda *_: Solution([], 0))
    with pytest.raises(IllegalScenarioError):
        compare(genome("1 2 |"), genome("1 -2 |"), method="staged")


@pytest.mark.parametrize("method", ["exact", "staged"])
def test_each_genome_on_the_way_is_one_defined_operation_from_the_last(method):
    rng = random.Random(4)
    for _ in range(60):
        source, target = random_pair(rng, 5, 3, 2)
        scenario = compare(source, target, method=method)
        state, goal = oracle.state_of(source), oracle.state_of(target)
        special = state[0] - goal[0], goal[0] - state[0]
        for done, (made, after) in enumerate(zip(scenario.steps, scenario.genomes(), strict=True), 1):
            assert (made.operation, oracle.state_of(after)) in oracle.neighbours(state, *special)
            assert scenario.genome_at(done) == after
            state = oracle.state_of(after)
        assert state == goal

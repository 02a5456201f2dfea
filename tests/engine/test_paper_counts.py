"""The counts and bounds of the paper's Section 4."""

import random
from fractions import Fraction

import pytest

from engine import Costs, compare
from engine.errors import never_stop
from engine.graph.breakpoint import BreakpointGraph
from engine.graph.numbering import NumberedPair
from engine.solvers.exact.census import Census
from engine.solvers.exact.linking import least_cost
from engine.solvers.staged import stages
from engine.solvers.staged.counts import paper_counts
from tests.support.genomes import genome, pair_with, random_costs, random_mix, random_pair

DEAR = ["1.2", "1.8", "2", "2.5", "4"]


def components_of(source, target):
    return list(BreakpointGraph(NumberedPair(source, target)).components())


def pairs(seed, count):
    rng = random.Random(seed)
    pure = ["1_a'", "2b'", "3a'", "1_b'", "2a'", "3b'", "a-cycle", "b-cycle", "a-loop", "b-loop"]
    for _ in range(count):
        yield random_mix(rng), random_costs(rng)
        yield random_pair(rng, rng.randint(0, 12), rng.randint(0, 5), rng.randint(0, 5)), random_costs(rng)
        # Only a graph without mixed components has a rank below 3.
        dear = Costs(deletion=rng.choice(DEAR), insertion=rng.choice(DEAR))
        yield pair_with(*rng.choices(pure, k=rng.randint(1, 7))), dear


@pytest.mark.parametrize(
    ("components", "deletion", "insertion", "case", "rank", "increment"),
    [
        (["1_a'"], 2, 1, 1, 2, "1"),
        (["1_a'", "1_b'"], 1.25, 1.5, 1, 1, "0.75"),
        (["2c"], 1.5, 1.5, 1, 3, "0"),
        (["1_a'", "1_b'", "b-cycle"], 1.5, 3, 2, 1, "1.5"),
        (["1_b'", "1_a'", "a-cycle"], 3, 1.5, 2, 1, "1.5"),
        (["1_a'", "1_b'"], 1.5, 3, 2, 2, "0.5"),
        (["1_a'", "1_b'"], 3, 1.25, 2, 2, "0.25"),
        (["1_a'", "a-cycle", "1_b'", "b-cycle"], 3, 4, 3, 1, "2"),
        (["1_a'", "a-cycle", "1_b'"], 4, 3, 3, 2, "1"),
        (["1_a'", "1_b'"], 3, 3, 3, 3, "0"),
    ],
)
def test_claim_3_proves_what_the_stages_reach(components, deletion, insertion, case, rank, increment):
    pair, costs = pair_with(*components), Costs(deletion=deletion, insertion=insertion)
    bound = paper_counts(components_of(*pair), costs).bound
    assert (bound.case, bound.rank, bound.increment) == (case, rank, Fraction(increment))
    assert compare(*pair, costs, method="staged").optimal


def test_a_dear_loss_at_a_chromosomes_end_is_proved():
    scenario = compare(genome("1 x |"), genome("1 |"), Costs(deletion=2), method="staged")
    assert (scenario.total_cost, scenario.optimal) == (2, True)


def test_the_bound_never_exceeds_the_optimum():
    reached = set()
    for pair, costs in pairs(60, 600):
        components = components_of(*pair)
        bound = paper_counts(components, costs).bound
        least = least_cost(Census.of(components), costs.dcj, costs.deletion, costs.insertion)
        assert bound.total <= least
        if bound.total == least:
            reached.add((bound.case, bound.rank))
    assert len(reached) == 9


def test_the_counts_are_those_of_the_stages():
    for pair, costs in pairs(61, 100):
        counts = paper_counts(components_of(*pair), costs)
        assert counts.bound.total == stages.solve(NumberedPair(*pair), costs).lower_bound
        graph = BreakpointGraph(NumberedPair(*pair))
        assert counts.singular_vertices == len(graph.far) // 2

        run = stages.Stages(graph, Costs(), never_stop)
        assert counts.fewest_operations == run.run() == len(run.reduction)
        stage_1 = [move for move in run.reduction.scenario() if move.stage == 1]
        blocks_joined = sum(len(each.blocks) - len(each.runs) for each in components_of(*pair))
        assert counts.plain_cuttings == len(stage_1) - blocks_joined


@pytest.mark.parametrize(
    ("components", "sum_of_counts"),
    [
        (["1a"], "2 + 0 + 1 − 0 = 3"),
        (["1a", "1b"], "4 + 0 + 2 − 2 = 4"),
        (["3a'", "2c"], "3 + 0 + 1 − 0 = 4"),
    ],
)
def test_p_is_what_stage_2_saves(components, sum_of_counts):
    lines = paper_counts(components_of(*pair_with(*components)), Costs()).lines()
    assert lines[0] == f"t(G) = B + S + D − P = {sum_of_counts}"


def test_a_nameless_pair_has_counts_and_a_lowered_dcj_cost_is_said():
    # 1 x ) against 1 ).
    pair = NumberedPair.of_entries([[([0, 2], True)], [([0], True)]], 2, 4, 4)
    counts = paper_counts(list(BreakpointGraph(pair).components()), Costs(deletion=0.5))
    assert counts.lines()[1:] == [
        "a-cycles: 1; b-cycles: 0; (a,b)-components: 0; rank 3",
        "Lower bound: T1 + Claim 3’s term = 0.5 + 0 = 0.5, with each DCJ at 0.5",
    ]

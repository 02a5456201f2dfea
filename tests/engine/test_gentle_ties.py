import random

import pytest

from engine import Costs, compare
from engine.errors import never_stop
from engine.graph.moves import price
from engine.graph.numbering import NumberedPair
from engine.models.dcj import Exact
from engine.replay import check
from engine.solvers.exact.solver import solve
from engine.solvers.sorting.gentle import gentler
from engine.story.disturbance import disturbance
from engine.story.marking import moves_of
from engine.story.narration import narrate
from tests.engine.test_real_files import real
from tests.support.genomes import genome, random_costs, random_pair


def disturbed(source, target):
    pair = NumberedPair(source, target)
    steps = Exact().solve(pair, Costs(), never_stop).steps
    return disturbance(pair, moves_of(pair, steps), steps)


@pytest.mark.parametrize("names", [("Drosophila*", "Apis*"), ("Apis*", "Drosophila*")])
def test_fly_and_honey_bee_differ_by_small_events(names):
    scenario = compare(*map(real, names))
    found = disturbed(scenario.source, scenario.target)
    assert (scenario.total_cost, found.detours) == (12, 0)
    assert found.genes <= 16


@pytest.mark.parametrize("end", "|)")
def test_a_run_of_other_genes_than_trnas_is_still_told_by_inversions(end):
    rest = f"6 7 8 9 10 11 12 {end}"
    genomes = genome(f"1 -5 -4 -3 2 {rest}"), genome(f"1 2 3 4 5 {rest}")
    assert disturbed(*genomes) == disturbed(*genomes[::-1]) == (0, 0, 5)


def test_a_gentler_sorting_is_legal_and_costs_the_same():
    rng, changed = random.Random(7), 0
    for _ in range(150):
        shape = {"breaks": rng.choice((0, 0, 0.1)), "circular": rng.choice((0, 0.5, 1))}
        genomes = random_pair(rng, rng.randint(2, 12), rng.randint(0, 3), rng.randint(0, 3), **shape)
        pair, costs = NumberedPair(*genomes), random_costs(rng)
        moves, least = solve(pair, costs)
        other = gentler(pair, moves)
        check(*genomes, narrate(pair, other))
        assert price(other, costs) == least
        changed += other != moves
    assert changed

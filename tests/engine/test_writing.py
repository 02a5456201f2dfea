"""No rotation, strand or order of chromosomes changes a cost or a bound."""

import random

import pytest

from engine import Chromosome, Costs, Genome, compare
from engine.graph.moves import price
from engine.graph.numbering import NumberedPair
from engine.solvers.staged import stages
from engine.solvers.unequal import search
from engine.solvers.unequal import solver as unequal
from engine.steps import SIX_OPERATIONS
from tests.support.genomes import genome, random_costs, random_pair


def six_costs(rng):
    return Costs(**{operation: rng.choice(["0.5", "1", "1.5", "2", "3"]) for operation in SIX_OPERATIONS})


def rewritten(rng, original):
    chromosomes = []
    for chromosome in rng.sample(original.chromosomes, len(original.chromosomes)):
        genes = list(chromosome.genes)
        if rng.random() < 0.5:
            genes = [gene[1:] if gene[0] == "-" else "-" + gene for gene in reversed(genes)]
        start = rng.randrange(len(genes)) if chromosome.circular else 0
        chromosomes.append(Chromosome(genes[start:] + genes[:start], chromosome.circular))
    return Genome(original.name, chromosomes)


def claims(rng, pair, costs, method, writings):
    scenarios = [
        compare(*(rewritten(rng, each) for each in pair), costs, method=method) for _ in range(writings)
    ]
    return {(scenario.total_cost, scenario.lower_bound, scenario.optimal) for scenario in scenarios}


@pytest.mark.parametrize(
    ("method", "draw_costs"), [("exact", six_costs), ("staged", six_costs), ("staged", random_costs)]
)
def test_every_writing_gives_the_same_cost_and_bound(monkeypatch, method, draw_costs):
    # A search that stops short is the likeliest to depend on the order of its steps.
    monkeypatch.setattr(search, "BUDGET", 200)
    rng = random.Random(50)
    for _ in range(30):
        pair = random_pair(rng, rng.randint(1, 12), rng.randint(0, 4), rng.randint(0, 4))
        assert len(claims(rng, pair, draw_costs(rng), method, writings=3)) == 1


def test_flipping_and_reordering_two_chromosomes_costs_nothing():
    pair = (
        genome("x3 2 9 5 4 -10 7 3 1 11 x2 13 -12 -x1 -8 | -0 -6 |"),
        genome("2 -12 -y1 -0 -6 -13 4 10 -y3 y2 5 8 1 11 3 9 7 |"),
    )
    costs = Costs(insertion=3, cut=1.5, single_merge=1.5, sesquialteral=2)
    ((cost, _, _),) = claims(random.Random(51), pair, costs, "exact", writings=12)
    assert cost <= 22.5


@pytest.mark.parametrize("solve", [unequal.solve, stages.solve])
def test_sort_keys_stand_in_for_names_that_depend_on_the_writing(solve):
    rng = random.Random(52)
    for _ in range(12):
        genomes, costs, found = random_pair(rng, 12, 3, 3), six_costs(rng), set()
        keys = {name: key for key, name in enumerate(NumberedPair(*genomes).names)}
        for _ in range(3):
            pair = NumberedPair(*(rewritten(rng, each) for each in genomes))
            pair.sort_keys = [keys[name] for name in pair.names]
            pair.names = [f"copy~{number}" for number in range(len(pair.names))]
            moves, bound = solve(pair, costs)
            found.add((price(moves, costs), bound))
        assert len(found) == 1

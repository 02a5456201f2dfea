import random
from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import combinations, combinations_with_replacement
from operator import add, le

import pytest

from engine import Chromosome, Costs, Genome, compare
from engine.genome import other_strand
from engine.graph.breakpoint import BreakpointGraph
from engine.graph.chain_types import family_of, mirrored
from engine.graph.numbering import NumberedPair
from engine.pipeline import Pipeline, Settings
from engine.solvers.exact import large_rings, small_rings
from engine.solvers.exact.census import Census, Prices
from engine.solvers.exact.linking import cheapest_counts, least_cost
from engine.solvers.exact.packing import best_packing
from engine.solvers.exact.rings import Ring, ends_of
from tests.support import formula, oracle
from tests.support.genomes import CHAIN_TYPES, genome, pair_with, random_costs, random_mix, random_pair
from tests.support.known_answers import cases


def optimum(source, target, costs):
    census = Census.of(BreakpointGraph(NumberedPair(source, target)).components())
    return least_cost(census, costs.dcj, costs.deletion, costs.insertion)


@pytest.mark.parametrize("name", ["unit", "weighted"])
def test_known_costs(name):
    for source, target, costs, least in cases(name):
        scenario = compare(source, target, costs)
        assert (scenario.total_cost, scenario.optimal) == (least, True)


def test_it_agrees_with_exhaustive_search():
    rng = random.Random(10)
    for _ in range(150):
        pair = random_pair(rng, *rng.choice([(2, 1, 1), (1, 2, 1), (1, 1, 2), (0, 2, 2), (2, 2, 0)]))
        costs = random_costs(rng)
        assert compare(*pair, costs).total_cost == oracle.cheapest(*pair, costs)


def test_the_linking_is_the_best_of_all_linkings():
    rng = random.Random(11)
    for _ in range(400):
        pair, costs = random_mix(rng, most=4), random_costs(rng)
        assert compare(*pair, costs).total_cost == formula.least_cost(*pair, costs.deletion, costs.insertion)


@pytest.mark.thorough
def test_the_scenario_attains_the_bound_on_rich_mixes():
    rng = random.Random(12)
    for _ in range(400):
        pair = random_mix(rng, most=25) if rng.random() < 0.6 else random_pair(rng, 20, 12, 12)
        assert compare(*pair, random_costs(rng)).optimal


def test_no_single_operation_beats_the_optimum_and_one_attains_it():
    rng = random.Random(13)
    for _ in range(40):
        source, target = random_pair(rng, rng.randint(2, 6), rng.randint(0, 5), rng.randint(0, 2))
        costs, here, goal = random_costs(rng), oracle.state_of(source), oracle.state_of(target)
        through = [
            getattr(costs, operation) + optimum(oracle.genome_of(state), target, costs)
            for operation, state in set(oracle.neighbours(here, here[0] - goal[0], goal[0] - here[0]))
        ]
        assert source == target or min(through) == compare(source, target, costs).total_cost


def test_swapping_the_genomes_and_the_two_costs_keeps_the_cost():
    rng = random.Random(14)
    for _ in range(200):
        (source, target), costs = random_mix(rng, most=15), random_costs(rng)
        swapped = Costs(deletion=costs.insertion, insertion=costs.deletion)
        assert compare(source, target, costs).total_cost == compare(target, source, swapped).total_cost


def test_renaming_rotating_flipping_and_reordering_keep_the_cost():
    rng = random.Random(15)

    def disguised(original, names):
        chromosomes = []
        for chromosome in original.chromosomes:
            genes = ["-" * gene.startswith("-") + names[gene.lstrip("-")] for gene in chromosome.genes]
            start = rng.randrange(len(genes)) * chromosome.circular
            genes = genes[start:] + genes[:start]
            chromosomes.append(Chromosome(rng.choice([genes, other_strand(genes)]), chromosome.circular))
        return Genome("", rng.sample(chromosomes, len(chromosomes)))

    for _ in range(100):
        pair, costs = random_pair(rng, 14, 7, 7), random_costs(rng)
        old = sorted({name for each in pair for name in each.gene_names()})
        names = dict(zip(old, rng.sample(old, len(old)), strict=True))
        other = compare(*(disguised(each, names) for each in pair), costs)
        assert other.total_cost == compare(*pair, costs).total_cost


def test_the_paper_is_never_cheaper_and_its_bound_is_true():
    rng = random.Random(16)
    for _ in range(300):
        pair, costs = random_mix(rng, most=14), random_costs(rng)
        staged = compare(*pair, costs, method="staged")
        assert staged.lower_bound <= optimum(*pair, costs) <= staged.total_cost


@pytest.mark.parametrize(
    "corners",
    [[(0, 0), (0, 6), (3, 3)], [(0, 6), (3, 3), (4, 4)], [(0, 6), (4, 4), (3, 6)], [(3, 6), (4, 4), (6, 6)]],
)
def test_every_ring_left_out_of_the_table_can_be_split_at_no_loss(corners):
    """The triangles cover deletion ≤ insertion ≤ DCJ. A price is linear, so their corners are enough."""
    listed = {tuple(sorted(ring.split("+"))) for ring in small_rings.WORTHWHILE.split()}
    assert listed == {tuple(sorted(map(mirrored, ring))) for ring in listed}

    @cache
    def prices(members):
        rings = [
            Ring(Counter(members), links) for links in small_rings._closings(tuple(map(ends_of, members)))
        ]
        return [[small_rings.ring_price(ring, Prices(6, corner)) for corner in corners] for ring in rings]

    for size in (2, 3, 4):
        for members in combinations_with_replacement(CHAIN_TYPES, size):
            if tuple(sorted(map(family_of, members))) not in listed:
                splits = [
                    list(map(add, one, other))
                    for count in range(1, size // 2 + 1)
                    for part in set(combinations(members, count))
                    for one in prices(part)
                    for other in prices(tuple((Counter(members) - Counter(part)).elements()))
                ]
                assert all(any(all(map(le, split, whole)) for split in splits) for whole in prices(members))


def test_looking_only_near_the_bends_loses_nothing(monkeypatch):
    rng = random.Random(17)
    for _ in range(60):
        names = {*rng.sample(CHAIN_TYPES, 3), rng.choice(["2b'", "3a'"])}
        census = Census.of(
            BreakpointGraph(
                NumberedPair(*pair_with(*(n for n in sorted(names) for _ in range(rng.randint(1, 30)))))
            ).components()
        )
        prices = Prices(10, (rng.randint(1, 9), rng.randint(11, 30)))
        near = cheapest_counts(census, prices).at(prices)
        with monkeypatch.context() as patch:
            patch.setattr(large_rings, "_WINDOW", 200)
            assert cheapest_counts(census, prices).at(prices) == near


def test_packing_copes_with_an_odd_remainder_of_huge_counts():
    stock = [10**12 + 1] * 3
    assert sum(best_packing([1, 1, 1], [[1, 1, 0], [0, 1, 1], [1, 0, 1]], stock)) == sum(stock) // 2


def test_a_cheap_loss_and_a_dear_gain_where_the_paper_proves_nothing():
    pair = genome("1 x 2 | z )"), genome("1 y 2 | w )")
    assert compare(*pair, Costs(deletion="0.25", insertion=3)).total_cost == Fraction(9, 2)


def test_a_tie_is_settled_without_rearrangements():
    scenario = compare(genome("1 x 2 z 3 | w |"), genome("1 y 2 v 3 |"))
    assert [step.event for step in scenario.steps] == ["loss"] * 3 + ["gain"] * 2


def test_a_pipeline_that_has_seen_other_costs_gives_the_steps_of_a_fresh_one():
    rng = random.Random(5)
    for _ in range(15):
        (a, b), pipeline = random_pair(rng, 6, 3, 3), Pipeline()
        for _ in range(6):
            costs = Costs(deletion=Fraction(rng.randint(1, 12), 4), insertion=Fraction(rng.randint(1, 12), 4))
            assert pipeline.scenario(a, b, Settings(costs=costs)).steps == compare(a, b, costs).steps

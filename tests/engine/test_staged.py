import random
from collections import Counter
from fractions import Fraction

import pytest

from engine import Chromosome, Costs, Genome, compare
from engine.errors import never_stop
from engine.graph.breakpoint import BreakpointGraph
from engine.graph.chain_types import mirrored
from engine.graph.numbering import NumberedPair
from engine.solvers.staged.chains import Chain, Chains
from engine.solvers.staged.interactions import STAGE_2, STAGE_3, Interaction
from engine.solvers.staged.reduction import Reduction
from engine.solvers.staged.stages import Stages
from tests.support import oracle
from tests.support.genomes import CHAIN_TYPES, genome, pair_with, random_mix, random_pair
from tests.support.known_answers import cases

DEAR = ["1", "1.3", "2", "2.5", "4"]


def staged(source, target, **costs):
    return compare(source, target, Costs(**costs), method="staged")


def graph_of(source, target):
    return BreakpointGraph(NumberedPair(source, target))


def papers_error(costs):
    return sum(min(costs.dcj, cost - costs.dcj) for cost in (costs.deletion, costs.insertion))


def all_circular(*genomes):
    return all(chromosome.circular for each in genomes for chromosome in each.chromosomes)


@pytest.mark.parametrize("name", [*CHAIN_TYPES, "a-cycle", "b-cycle", "a-loop", "b-loop"])
def test_a_component_is_given_its_type(name):
    assert [component.type for component in graph_of(*pair_with(name)).components()] == [name]


@pytest.mark.parametrize(
    ("source", "target", "types"),
    [
        ("1 x |", "1 |", ["1_a'"]),
        ("x |", "y |", ["2a'", "2b'"]),
        ("1 x |", "1 y |", ["2'"]),
        ("1 x 2 |", "1 | 2 |", ["3a'"]),
        ("1 x 2 |", "1 y 2 |", ["(a,b)-cycle"]),
        ("x 1 z )", "1 )", ["a-cycle"]),
        ("1 -2 3 |", "1 2 3 |", ["0"]),
    ],
)
def test_types_of_typed_genomes(source, target, types):
    assert sorted(c.type for c in graph_of(genome(source), genome(target)).components()) == types


@pytest.mark.parametrize("mark", "'*")
@pytest.mark.parametrize("text", sorted({*STAGE_2, *STAGE_3, *map(mirrored, STAGE_2 + STAGE_3)}))
def test_an_interaction_leaves_one_chain_of_its_type_and_wastes_no_operation(text, mark):
    interaction = Interaction.parse(text)
    pair = pair_with(*(name if name in CHAIN_TYPES else name + mark for name in interaction.operands))
    graph = graph_of(*pair)
    reduction = Reduction(graph, never_stop)
    chains = Chains(reduction)
    for component in graph.components():
        chains.add(Chain(component.ends, len(component.blocks)))
    chains.apply(interaction)
    (left,) = graph.components()
    assert interaction.result in (left.type, left.type.rstrip("'*")) or (text.endswith("=2*") and mark == "'")
    assert chains.count(left.type) == 1
    fewest_before = Stages(graph_of(*pair), Costs(), never_stop).run()
    assert Stages(graph, Costs(), never_stop).run() == fewest_before - len(reduction)


@pytest.mark.parametrize("mirror", [False, True])
@pytest.mark.parametrize(
    ("components", "stage", "interaction", "operations"),
    [
        (["a-loop", "a-cycle"], 3, "a-loop+component=component", 1),
        (["a-loop", "a-loop"], 3, "a-loop+component=component", 1),
        (["a-loop", "2b'"], 3, "a-loop+component=component", 1),
        (["3a'", "3b'", "2c"], 3, "3a'+3b'=3", 1),
        (["1a"], 4, "circularising 1a", 1),
        (["3a*"], 4, "circularising 3a*", 2),
        (["1_a*"], 4, "circularising 1_a*", 1),
        (["2*", "2*"], 4, "1_a'+1_a'=1_a'", 1),
        (["2c", "2c"], 5, "(a,b)-cycle+(a,b)-cycle=(a,b)-cycle", 2),
        (["6c"], 5, "(a,b)-cycle=smaller (a,b)-cycle", 4),
        (["2c", "2a'", "2b'"], 6, "2c+2a'+2b'=2'", 2),
        (["2c", "2'"], 6, "2c+2'=2'", 2),
        (["2c", "a-cycle"], 7, "2c+a-cycle=2c", 2),
        (["a-cycle", "a-cycle"], 7, "a-cycle+a-cycle=a-cycle", 2),
        (["a-cycle", "2'"], 7, "a-cycle+2'=2'", 2),
        (["2c", "2b'"], 7, "2c+2b'=2c", 2),
        (["2c", "1_a'"], 7, "2c+1_a'=2c", 2),
        (["a-cycle", "2b'"], 7, "a-cycle+2b'=2b'", 2),
        (["a-cycle", "1_a'"], 7, "a-cycle+1_a'=1_a'", 2),
    ],
)
def test_the_stages_after_2_use_their_interactions(components, stage, interaction, operations, mirror):
    if mirror:
        components = list(map(mirrored, components))
        symmetric = stage in (5, 6) or interaction == "3a'+3b'=3"
        verb, _, types = interaction.rpartition(" ")
        if not symmetric:
            interaction = f"{verb} {mirrored(types)}".strip()
    deletion, insertion = (4, 3) if mirror else (3, 4)
    scenario = staged(*pair_with(*components), deletion=deletion, insertion=insertion)
    used = Counter((step.stage, step.interaction) for step in scenario.steps)
    spellings = {interaction, mirrored(interaction)} if interaction == "3a'+3b'=3" else {interaction}
    assert sum(used[stage, spelling] for spelling in spellings) == operations


def test_a_3a_chain_with_a_cheap_block_waits_for_stage_8():
    assert [step.stage for step in staged(*pair_with("3a'")).steps] == [8, 8]


def test_the_number_of_operations_is_t_plus_the_interactions_of_stage_7():
    rng = random.Random(1)
    for _ in range(300):
        pair = random_mix(rng)
        scenario = staged(*pair, deletion=rng.choice(DEAR), insertion=rng.choice(DEAR))
        fewest = Stages(graph_of(*pair), Costs(), never_stop).run()
        assert len(scenario.steps) == fewest + sum(step.stage == 7 for step in scenario.steps) // 2
        assert scenario.total_cost - scenario.lower_bound <= papers_error(scenario.costs)


def test_exhaustive_search_lies_between_the_bound_and_the_result():
    rng = random.Random(2)
    for _ in range(120):
        source, target = random_pair(
            rng, *rng.choice([(2, 1, 1), (1, 2, 1), (1, 1, 2), (3, 1, 0), (4, 0, 0)])
        )
        costs = {name: rng.choice(["0.3", "0.8", *DEAR]) for name in ("deletion", "insertion")}
        scenario = staged(source, target, **costs)
        assert scenario.lower_bound <= oracle.cheapest(source, target, scenario.costs) <= scenario.total_cost


def test_circular_genomes_are_solved_exactly():
    rng = random.Random(3)
    for _ in range(200):
        pair = random_pair(rng, rng.randint(0, 15), rng.randint(0, 9), rng.randint(0, 9), circular=1)
        assert staged(*pair, deletion=rng.choice(DEAR), insertion=rng.choice(DEAR)).optimal


def test_a_bound_that_is_not_reached_is_not_called_optimal():
    scenario = staged(genome("1 x 2 | z )"), genome("1 2 |"), deletion="0.25")
    assert (scenario.total_cost, scenario.lower_bound) == (Fraction(5, 4), Fraction(1, 2))
    assert not scenario.optimal


def test_one_giant_component_needs_no_recursion():
    names = [str(number) for number in range(5000)]
    source, target = (Genome("", [Chromosome(genes)]) for genes in (names, names[::-1]))
    assert staged(source, target).optimal


def test_known_unit_costs():
    for source, target, costs, least in cases("unit"):
        scenario = compare(source, target, costs, method="staged")
        assert scenario.total_cost == scenario.lower_bound == least


def test_known_weighted_costs_are_within_the_papers_error():
    for source, target, costs, least in cases("weighted"):
        scenario = compare(source, target, costs, method="staged")
        assert scenario.lower_bound <= least <= scenario.total_cost
        if min(costs.deletion, costs.insertion) >= costs.dcj:
            assert scenario.total_cost - least <= (0 if all_circular(source, target) else papers_error(costs))

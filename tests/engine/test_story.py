import random
from itertools import pairwise

import pytest

from engine import Chromosome, Genome, compare, parse_genomes, read_genomes
from engine.genome import other_strand
from engine.graph.arrangement import Arrangement
from engine.solvers.sorting import sorter
from engine.story.narration import TWO_STEP_EVENTS
from tests.benchmarks import shapes
from tests.support.genomes import genome, random_costs, random_pair
from tests.support.known_answers import cases, shared


def told(source, target):
    scenario = compare(genome(source), genome(target))
    return [
        (scenario.steps[span.start].event, scenario.steps[span.start].description)
        for span in scenario.event_spans
    ]


def events(source, target):
    return [step.event for step in compare(source, target).steps]


@pytest.mark.parametrize(
    ("source", "target", "event", "description"),
    [
        ("a -d -c -b e |", "a b c d e |", "inversion", "Invert d–b (3 genes)"),
        ("a -e -d -c -b f )", "a b c d e f )", "inversion", "Invert f–a (2 genes)"),
        ("-a b c |", "a b c |", "inversion", "Invert a"),
        ("a b c | d e f |", "a b f | d e c |", "translocation", "Exchange the arms c and f"),
        ("a b c | d e |", "a b | d e c |", "translocation", "Move the arm c to the end beside e"),
        ("a b | c |", "a b c |", "fusion", "Fuse a–b (2 genes) with c, joining b to the 5′ end of c"),
        ("a b c |", "a b | c |", "fission", "Split a chromosome between b and c"),
        ("a b c d |", "a d | b c )", "excision", "Excise b–c (2 genes) as a circle"),
        (
            "a e | b c d )",
            "a b c d e |",
            "integration",
            "Integrate the circle b–d (3 genes) between a and e, joining b to a",
        ),
        ("a b c | d |", "a | -d b c |", "translocation", "Move the arm b–c (2 genes) to the 5′ end of d"),
        ("a b )", "b a |", "linearisation", "Open the circle between a and b, at the 3′ end of a"),
        ("a x y z )", "a )", "loss", "Lose x–z (3 genes, via y)"),
        ("a b |", "a b )", "circularisation", "Close a–b (2 genes) into a circle"),
        ("a b c )", "a b c |", "linearisation", "Open the circle between c and a"),
        ("a x y b |", "a b |", "loss", "Lose x–y (2 genes)"),
        ("a b |", "a x b |", "gain", "Gain x"),
        ("a b c d e f |", "a c d e b f |", "transposition", "Move b to between e and f"),
        ("a b c d e f g h )", "a e f b c d g h )", "transposition", "Move e–f (2 genes) to between a and b"),
        ("a b c d e f g |", "a f c d e b g |", "block interchange", "Swap b with f"),
        (
            "a trnL b c d |",
            "a b c -trnL d |",
            "inverted transposition",
            "Move trnL to between c and d, inverted",
        ),
        (
            "a trnL b | c d |",
            "a b | c trnL d |",
            "transposition",
            "Move trnL to between c and d, on another chromosome, joining the 5′ end of trnL to c",
        ),
    ],
)
def test_each_event_has_its_name_and_its_genes(source, target, event, description):
    assert told(source, target) == [(event, description)]


@pytest.mark.parametrize(
    ("source", "target", "expected"),
    [
        ("1 -5 4 -3 2", "1 2 3 4 5", ["inversion"] * 3),
        ("1 -7 6 -10 9 -8 2 -11 -3 5 4", "1 2 3 4 5 6 7 8 9 10 11", ["inversion"] * 7),
        ("2 1 |", "1 2 |", ["inversion"] * 2),
        ("1 2 | 3 4 )", "1 2 ) 3 4 |", ["circularisation", "linearisation"]),
        ("1 2 | 3 | 4 |", "1 | 2 | 3 4 |", ["fission", "fusion"]),
        ("1 x -2 y 3 |", "1 2 3 |", ["inversion", "loss"]),
    ],
)
def test_the_plausible_scenario_is_chosen(source, target, expected):
    assert sorted(events(genome(source), genome(target))) == expected


def test_known_pairs_are_sorted_by_inversions_alone():
    for source, target, _, least in cases("inversions"):
        assert events(source, target) == ["inversion"] * int(least)


def inverted(rng, genes, count, longest):
    for _ in range(count):
        start = rng.randrange(len(genes))
        stop = start + rng.randint(1, longest)
        genes = [*genes[:start], *other_strand(genes[start:stop]), *genes[stop:]]
    return genes


@pytest.mark.parametrize(("size", "copies", "rounds"), [(8, 1, 300), (40, 1, 150), (40, 70, 5)])
def test_inversions_are_found_wherever_they_suffice(size, copies, rounds):
    rng, genes, checked = random.Random(size), [str(n) for n in range(size)], 0
    for _ in range(rounds):
        count, circular = rng.randint(1, size // 2), rng.random() < 0.5
        mixed = inverted(rng, genes, count, rng.choice([4, size]))
        rows = [[f"{gene}_{copy}" for copy in range(copies) for gene in row] for row in (mixed, genes)]
        found = events(*(Genome("", [Chromosome(row, circular)]) for row in rows))
        if len(found) == count * copies:
            checked += 1
            assert set(found) == {"inversion"}
    assert checked


@pytest.mark.parametrize("careful_up_to", [sorter.CAREFUL_UP_TO, 0])
def test_a_circle_that_is_put_back_is_put_back_at_once(monkeypatch, careful_up_to):
    monkeypatch.setattr(sorter, "CAREFUL_UP_TO", careful_up_to)
    rng, seen = random.Random(30), set()
    for _ in range(200):
        source, target = random_pair(rng, 12, rng.randint(0, 5), rng.randint(0, 5), circular=0, breaks=0.1)
        if rng.random() < 0.5:
            source, target = (genome(each.order.replace("-", "")) for each in (source, target))
        scenario = compare(source, target, random_costs(rng))
        circles = [any(c.circular for c in each.chromosomes) for each in scenario.genomes()]
        assert not any(one and other for one, other in pairwise(circles))
        told = [scenario.steps[span.start].event for span in scenario.event_spans]
        assert circles.count(True) == sum(event in {"excision", *TWO_STEP_EVENTS} for event in told)
        assert careful_up_to == 0 or "excision" not in told
        seen |= {step.event for step in scenario.steps}
    assert seen >= TWO_STEP_EVENTS - {"inverted transposition"}


def test_one_chromosome_stays_one():
    rng = random.Random(31)
    for _ in range(200):
        pair = random_pair(rng, 8, rng.randint(0, 4), rng.randint(0, 4), circular=rng.randint(0, 1), breaks=0)
        found = {step.event for step in compare(*pair, random_costs(rng)).steps}
        assert found <= {"inversion", "loss", "gain", *TWO_STEP_EVENTS}


@pytest.mark.parametrize(
    ("source", "target", "event", "description"),
    [
        ("human", "chicken", "transposition", "Move nad6–trnE (2 genes) to between trnP and trnF"),
        (
            "fruit_fly",
            "horseshoe_crab",
            "inverted transposition",
            "Move trnL2 to between nad1 and trnL1, inverted",
        ),
    ],
)
def test_real_moves(source, target, event, description):
    genomes = {each.name: each for each in read_genomes(shared("data/orders/mitochondria.unimog"))}
    assert told(genomes[source].order, genomes[target].order) == [(event, description)]


@pytest.mark.parametrize("method", ["exact", "staged"])
def test_lost_and_gained_runs_are_read_as_their_genomes_have_them(method):
    scenario = compare(genome("1 -3 -2 x -y 4 5 )"), genome("1 2 3 4 -p q 5 )"), method=method)
    assert {step.genes for step in scenario.steps} == {(), ("x", "-y"), ("-p", "q")}


def test_putting_circles_back_does_not_search_the_whole_circle_each_time(monkeypatch):
    looked_up = []
    chromosome_of = Arrangement.chromosome_of
    monkeypatch.setattr(
        Arrangement, "chromosome_of", lambda *call: looked_up.append(1) or chromosome_of(*call)
    )
    assert compare(*parse_genomes(shapes.giant_component(600))).total_cost == 598
    assert len(looked_up) < 30 * 600

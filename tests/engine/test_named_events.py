"""The model of named events, through the whole pipeline."""

import json
import random
import re
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest

from engine import Chromosome, Costs, Genome, InputError, compare, json_report
from engine.errors import IllegalScenarioError
from engine.genome import other_strand
from engine.replay import check
from engine.reports import verify
from engine.solvers.events import work
from tests.engine.test_real_files import real
from tests.support.genomes import genome
from tests.support.known_answers import shared
from tests.support.organisms import ANIMAL


def named(source, target, costs=None, **options):
    return compare(genome(source), genome(target), costs, model="events", **options)


def events(scenario):
    return [str(step.event) for step in scenario.steps]


def rows(name):
    return [json.loads(line) for line in shared(f"cases/{name}.jsonl").read_text().splitlines()]


def random_problem(rng):
    circular, shared_genes = rng.random() < 0.5, [f"g{n}" for n in range(rng.randint(0, 8))]

    def order(own):
        genes = shared_genes + [f"{own}{n}" for n in range(rng.randint(0 if shared_genes else 1, 3))]
        return [rng.choice(["", "", "-"]) + gene for gene in rng.sample(genes, len(genes))]

    prices = {
        kind: rng.choice(["off", "0.5", "1", "1.5", "3"])
        for kind in ("transposition", "inverted_transposition", "tdrl")
    }
    costs = Costs(inversion=rng.choice(["1", "2"]), deletion=rng.choice(["0.5", "3"]), **prices)
    return *(Genome(side, [Chromosome(order(side), circular)]) for side in "ab"), costs


@pytest.mark.parametrize(
    ("target", "description"),
    [
        ("a -c -b d e f |", "Invert b–c (2 genes)"),
        ("a c d e b f |", "Move b to between e and f"),
        ("b c d e f -a |", "Move a to the end beside f, inverted"),
        ("a c e b d f |", "Duplicate b–e (4 genes); keep c, e in the first copy, the rest in the second"),
    ],
)
def test_each_kind_is_one_step(target, description):
    assert [step.description for step in named("a b c d e f |", target).steps] == [description]


def test_kinds_can_be_switched_off():
    pair = "a b c d e f |", "a c e b d f |"
    assert events(named(*pair, Costs(tdrl="off"))) == ["transposition"] * 2
    assert set(
        events(named(*pair, Costs(tdrl="off", transposition="off", inverted_transposition="off")))
    ) == {"inversion"}
    with pytest.raises(InputError, match="cannot be switched off"):
        Costs(inversion="off")


def test_each_run_is_lost_first_or_gained_last_however_dear_that_is():
    scenario = named("x a y b -c z )", "a b u c )", Costs(deletion=9))
    assert (events(scenario), scenario.total_cost) == (["loss", "loss", "inversion", "gain"], 20)


def test_the_copies_are_matched_as_suits_this_model():
    scenario = named("a x b c x d e |", "a b c d x e |")
    assert (events(scenario), scenario.optimal) == (["loss", "transposition"], True)
    assert "in every" not in {step.certainty for step in scenario.steps}


@pytest.mark.parametrize(("target", "why"), [("a | b |", "has 2"), ("a b )", "is circular")])
def test_other_genomes_are_sent_to_dcj(target, why):
    with pytest.raises(InputError, match=f"{why}.*--model dcj"):
        named("a b |", target)


def test_random_pairs_verify_and_do_not_depend_on_their_writing(tmp_path):
    rng = random.Random(80)
    for _ in range(40):
        source, target, costs = random_problem(rng)
        scenario = compare(source, target, costs, model="events", alternatives=2)
        (tmp_path / "report.json").write_text(json_report(scenario, states=True), encoding="utf-8")
        assert "steps are legal" in verify(tmp_path / "report.json")
        (genes, circular), start = (
            (source.chromosomes[0].genes, source.chromosomes[0].circular),
            rng.randrange(source.gene_count),
        )
        start = start if circular else 0
        rewritten = Genome("a", [Chromosome(other_strand(genes[start:] + genes[:start]), circular)])
        again = compare(rewritten, target, costs, model="events")
        assert (again.total_cost, Counter(events(again))) == (scenario.total_cost, Counter(events(scenario)))


def test_carrying_out_each_description_gives_the_next_genome():
    rng, seen = random.Random(81), set()
    for _ in range(20):
        genes = [f"g{n}" for n in range(8)]
        target = " ".join(rng.choice(["", "", "", "-"]) + gene for gene in rng.sample(genes, 8))
        scenario, order = named(" ".join(genes) + " |", target + " |"), genes
        for step, after in zip(scenario.steps, scenario.genomes(), strict=True):
            order = carried_out(step.description, order)
            assert genome(" ".join(order) + " |") == after
            seen.add(str(step.event))
    assert len(seen) == 4


def carried_out(description, order):
    def stretch(words):
        places = [[gene.lstrip("-") for gene in order].index(name) for name in re.findall(r"g\d", words)]
        return order[min(places) : max(places) + 1]

    first, _, rest = re.sub(r" \(.*?\)", "", description).partition(
        " to " if description.startswith("Move") else ";"
    )
    run = stretch(first)
    start = order.index(run[0])
    if first.startswith("Invert"):
        return [*order[:start], *other_strand(run), *order[start + len(run) :]]
    if first.startswith("Duplicate"):
        kept = [gene for words in rest.split(" in the first")[0].split(",") for gene in stretch(words)]
        return [
            *order[:start],
            *kept,
            *(gene for gene in run if gene not in kept),
            *order[start + len(run) :],
        ]
    order = order[:start] + order[start + len(run) :]
    beside = stretch(rest)
    place = (
        order.index(beside[0]) + 1
        if "between" in rest or (beside[0] == order[-1] and start < len(order))
        else 0
    )
    return [*order[:place], *(other_strand(run) if "inverted" in rest else run), *order[place:]]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"first_copy": ("c",)}, "no tdrl"),
        ({"after": ("e", "c", "b", "d")}, "no tdrl"),
        ({"before": ("b", "d", "c", "e")}, "not one run"),
        ({"cuts": ()}, "cuts and joins"),
    ],
)
def test_the_replay_refuses_a_false_tdrl(change, cause):
    scenario = named("a b c d e f |", "a c e b d f |")
    with pytest.raises(IllegalScenarioError, match=cause):
        check(scenario.source, scenario.target, [replace(scenario.steps[0], **change)])


@pytest.mark.parametrize("kind", ["inversion", "transposition", "inverted transposition"])
def test_verify_refuses_a_tdrl_under_a_cheaper_name(tmp_path, kind):
    report = json.loads(json_report(named("a b c d e f |", "a c e b d f |")))
    report["steps"][0] |= {"event": kind, "operation": kind.replace(" ", "_"), "cost": 1}
    (tmp_path / "report.json").write_text(json.dumps(report | {"total_cost": 1, "lower_bound": 1}))
    with pytest.raises(IllegalScenarioError, match=f"step 1 .*no {kind}"):
        verify(tmp_path / "report.json")


def test_out_of_budget_there_is_an_answer_no_dearer_than_dcjs_and_no_claim(monkeypatch):
    monkeypatch.setattr(work, "QUICK", 50)
    monkeypatch.setattr(work, "FULL", 50)
    rng, unproved = random.Random(82), 0
    for _ in range(12):
        genes = [f"g{n}" for n in range(14)]
        pair = (
            " ".join(genes) + " )",
            " ".join(rng.choice(["", "-"]) + g for g in rng.sample(genes, 14)) + " )",
        )
        scenario, by_dcj = named(*pair), compare(*map(genome, pair))
        legal = {step.event for step in by_dcj.steps} <= {
            "inversion",
            "transposition",
            "inverted transposition",
        }
        assert not legal or scenario.total_cost <= len(by_dcj.event_spans)
        unproved += not scenario.optimal
        assert scenario.optimal or "in every" not in {step.certainty for step in scenario.steps}
    assert unproved


def test_independent_changes_are_certain_and_a_tangle_has_alternatives():
    apart = named(
        "a b c d e f g h i j |", "a -b c -e -d f g -i -h j |", Costs(inverted_transposition=2), alternatives=5
    )
    assert ({step.tangle for step in apart.steps}, {step.certainty for step in apart.steps}) == (
        {1, 2, 3},
        {"in every"},
    )
    tangled = named("a b c d e f |", "a d b e c f |", Costs(tdrl="off"), alternatives=1)
    assert ({step.tangle for step in tangled.steps}, len(tangled.alternatives), tangled.ties.exact) == (
        {1},
        1,
        True,
    )
    assert tangled.alternatives[0].steps != tangled.steps


@pytest.mark.parametrize(("backwards", "older"), [(False, "A"), (True, "B")])
def test_a_tdrl_hints_at_the_older_order(backwards, older):
    pair = ("a b c d e f |", "a c e b d f |")[:: -1 if backwards else 1]
    assert [finding.message[-14:] for finding in named(*pair).findings] == [f"{older} is the older"]
    assert named("a b c d |", "a c b d |").findings == ()


@pytest.mark.parametrize("model", ["dcj", "events"])
def test_shuffled_orders_are_called_saturated_and_a_few_events_are_not(model):
    genes, rng = ANIMAL.split(), random.Random(83)
    shuffled = " ".join(rng.sample(genes, len(genes)))
    changed = " ".join([*genes[:3], *other_strand(genes[3:9]), *genes[14:20], *genes[9:14], *genes[20:]])
    found = [
        [
            f.kind
            for f in compare(genome(ANIMAL + " )"), genome(o + " )"), model=model).findings
            if f.is_warning
        ]
        for o in (shuffled, changed)
    ]
    assert found == [["saturated"], []]


def test_the_known_costs_of_tiny_pairs():
    for row in rows("events_tiny"):
        costs = Costs(
            **{kind: "off" if cost is None else cost for kind, cost in row.get("costs", {}).items()}
        )
        scenario = named(row["a"], row["b"], costs)
        assert (scenario.total_cost, scenario.optimal) == (Fraction(str(row["cost"])), True)


def test_the_textbook_accounts():
    for row in rows("events_textbook"):
        assert sorted(events(named(row["a"], row["b"]))) == sorted(row["events"]), row["name"]


def test_human_to_opossum_is_one_tdrl():
    assert events(compare(real("Homo_*"), real("Didelphis*"), model="events")) == ["tdrl"]


@pytest.mark.thorough
@pytest.mark.parametrize("model", ["dcj", "events"])
def test_the_roundworm_is_saturated_against_human_and_the_chicken_is_not(model):
    kinds = [
        {f.kind for f in compare(real("Homo_*"), real(other), model=model).findings}
        for other in ("Caeno*", "Gallus*")
    ]
    assert ["saturated" in each for each in kinds] == [True, False]

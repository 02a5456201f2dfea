import json
import random
from pathlib import Path

import pytest

from engine import Chromosome, Costs, Genome, InputError, compare, json_report
from engine.errors import IllegalScenarioError
from engine.reports.verification import verify
from engine.solvers.unequal import search
from engine.steps import Event
from tests.support.genomes import genome, random_pair

SAMPLES = Path(__file__).parents[1] / "samples"


@pytest.fixture
def verified(tmp_path):
    def outcome(report):
        path = tmp_path / "report.json"
        path.write_text(json.dumps(report))
        return verify(path)

    return outcome


def report_of(source, target, costs=None, method="exact", *, states=False):
    scenario = compare(source, target, costs, method=method)
    report, number = json.loads(json_report(scenario, states=states)), 0
    for stored, step in zip(report["steps"], scenario.steps, strict=True):
        number += 0 if step.continues else 1
        stored["event_number"] = number
    return report


def without_event_numbers(report):
    steps = [{key: value for key, value in step.items() if key != "event_number"} for step in report["steps"]]
    return report | {"steps": steps}


def renamed(report, number, name):
    steps = [step | {"event": name} if step["event_number"] == number else step for step in report["steps"]]
    return report | {"steps": steps}


def test_an_inversion_is_not_accepted_as_a_loss(verified):
    report = renamed(report_of(genome("1 -2 3 |"), genome("1 2 3 |")), 1, "loss")
    for each in (report, without_event_numbers(report)):
        with pytest.raises(IllegalScenarioError, match=r"step 1: .*“loss”, but should be “inversion”"):
            verified(each)


def test_every_kind_of_event_passes_under_its_own_name_and_no_other(verified, monkeypatch):
    monkeypatch.setattr(search, "BUDGET", 200)
    rng, example = random.Random(70), {}
    for _ in range(50):
        pair = random_pair(rng, rng.randint(0, 12), rng.randint(0, 3), rng.randint(0, 3))
        for costs, method in ((Costs(deletion=3), "exact"), (Costs(), "staged"), (Costs(double=3), "exact")):
            report = report_of(*pair, costs, method)
            for each in (report, without_event_numbers(report)):
                assert "Every event has its right name." in verified(each)
            for step in report["steps"]:
                example[step["event"]] = report, step["event_number"]
    assert len(example) == 13
    for name, (report, number) in example.items():
        for wrong in sorted(set(Event) - {name}):
            with pytest.raises(IllegalScenarioError, match=f"named “{wrong}”, but should be “{name}”"):
                verified(renamed(report, number, wrong))


@pytest.mark.parametrize(
    ("source", "target", "name", "second_cuts", "second_join"),
    [
        ("1 2 3 |", "3 -1 -2 |", "inverted transposition", ["1:head", "2:tail"], ["1:head", "3:head"]),
        ("1 2 3 | 4 |", "3 | 4 2 1 |", "transposition", ["1:head", "2:tail"], ["2:tail", "4:head"]),
    ],
)
def test_a_circle_reopened_elsewhere_is_a_move_in_old_reports_only(
    verified, source, target, name, second_cuts, second_join
):
    step = {"operation": "sesquialteral", "event": name, "cost": 1, "event_number": 1}
    steps = [
        step | {"cuts": [["2:head", "3:tail"]], "joins": [["2:head", "1:tail"]]},
        step | {"cuts": [second_cuts], "joins": [second_join]},
    ]
    report = report_of(genome(source), genome(target)) | {"steps": steps}
    assert "but for 1 that an earlier chainapp called" in verified(without_event_numbers(report))
    with pytest.raises(IllegalScenarioError, match=r"steps 1 to 2: .*do not make one event"):
        verified(report)


@pytest.mark.parametrize(
    ("numbers", "message"),
    [
        ((1, 1), "do not make one event"),
        ((1, 3), "step 2 has an event number"),
        ((0, 1), "step 1 has an event number"),
        ((1, None), "step 2 has an event number"),
    ],
)
def test_event_numbers_must_fit_the_events(verified, numbers, message):
    report = report_of(genome("1 -2 3 -4 5 |"), genome("1 2 3 4 5 |"))
    for step, number in zip(report["steps"], numbers, strict=True):
        step["event_number"] = number
    with pytest.raises(IllegalScenarioError, match=message):
        verified(report)


@pytest.mark.parametrize(
    "name", ['ant(3")', "aac(6')-Ib", "f(a,b;c)", "a:head", "a–b", '"q"', "x#1", "C", "ген"]
)
def test_any_name_that_a_chromosome_accepts_comes_back(verified, name):
    source, target = (Genome("g", [Chromosome(["a", gene, "b", "c"], True)]) for gene in (name, "-" + name))
    assert verified(report_of(source, target, states=True)).startswith("All 1 steps are legal")


def test_an_order_that_is_cut_short_is_refused(verified):
    report = report_of(genome("1 2 |"), genome("1 2 |"))
    report["source"]["order"] = "1 2"
    with pytest.raises(InputError, match="does not end with"):
        verified(report)


def test_it_says_what_it_did_not_check(verified):
    def unchecked(source, target, *how):
        return verified(report_of(genome(source), genome(target), *how)).partition("\nNot checked: ")[2]

    plain = unchecked("1 -2 3 |", "1 2 3 |")
    assert all(claim in plain for claim in ("input files", "descriptions", "findings"))
    for claim, said in (
        ("lower bound", unchecked("1 -2 3 |", "1 2 3 |", Costs(cut=2))),
        ("another matching", unchecked("1 k 2 k |", "k 1 k 2 |")),
        ("stages", unchecked("1 -2 3 |", "1 2 3 |", None, "staged")),
    ):
        assert claim in said
        assert claim not in plain


def test_a_false_bound_for_the_matching_is_refused(verified):
    report = json.loads((SAMPLES / "report-1.json").read_bytes())
    assert verified(report).startswith("All 7 steps are legal, turn A into B, and cost 6.")
    report["matching"]["lower_bound"] = 7
    with pytest.raises(IllegalScenarioError, match="a scenario of cost 6 exists"):
        verified(report)

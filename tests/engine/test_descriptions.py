"""Doing what an event says, to the genome before it, gives the genome after it and no other."""

import random

import pytest

from engine import Costs, compare
from engine.graph import moves
from engine.graph.numbering import FREE, A, NumberedPair
from engine.replay import Replay
from engine.solvers.unequal import search
from engine.steps import SIX_OPERATIONS, Event
from engine.story.narration import narrate
from tests.support.genomes import genome, random_costs, random_pair
from tests.support.reader import outcomes

KINDS = {
    *("inversion", "transposition", "inverted transposition", "block interchange", "translocation"),
    *("fusion", "fission", "excision", "integration", "circularisation", "linearisation", "loss", "gain"),
}
FORMS = ("Move the arm", "Exchange the arms", "on another chromosome")


def carry_out(source, steps):
    """Check each event, and return its first step."""
    replay, events = Replay(source), []
    for step in steps:
        if not step.continues:
            events.append([])
        events[-1].append(step)
    for event in events:
        before, description = replay.genome(), event[0].description
        for step in event:
            replay.apply(step)
        after = replay.genome()
        if event[0].event is Event.GAIN:
            # A gain names no place, so it is checked backwards.
            before, after, description = after, before, description.replace("Gain", "Lose")
        assert outcomes(description, before) == {after}, f"{description}: {before.order} to {after.order}"
    return [event[0] for event in events]


def assert_all_were_seen(told, kinds):
    assert {step.event for step in told} >= kinds
    for form in FORMS:
        assert any(form in step.description for step in told), form


def six_costs(rng):
    return Costs(**{operation: rng.choice(["0.5", "1", "1.5", "2"]) for operation in SIX_OPERATIONS})


@pytest.mark.parametrize(
    ("method", "draw_costs"), [("exact", random_costs), ("staged", random_costs), ("exact", six_costs)]
)
def test_every_kind_of_event_does_what_it_says(monkeypatch, method, draw_costs):
    monkeypatch.setattr(search, "BUDGET", 300)
    rng, told = random.Random(40), []
    for _ in range(120):
        pair = random_pair(rng, rng.randint(2, 10), rng.randint(0, 3), rng.randint(0, 3))
        orders = [each.order for each in pair]
        if rng.random() < 0.3:
            orders = [order.replace("-", "") for order in orders]
        if rng.random() < 0.5:
            orders = [order.replace("2", "trnB").replace("3", "trnC") for order in orders]
        scenario = compare(*map(genome, orders), draw_costs(rng), method=method)
        told += carry_out(scenario.source, scenario.steps)
    # Inversions are preferred, so only a tRNA makes these under `exact`.
    for target in ("a b c -trnL d | e f |", "a b c d | e -trnL f |"):
        scenario = compare(genome("a trnL b c d | e f |"), genome(target), draw_costs(rng), method=method)
        told += carry_out(scenario.source, scenario.steps)
    assert_all_were_seen(told, KINDS)


def test_rearrangements_that_no_solver_would_choose_are_told_truly_too():
    rng, told = random.Random(41), []
    for _ in range(150):
        source, _ = random_pair(rng, rng.randint(1, 7), 0, 0)
        pair = NumberedPair(source, source)
        partner, made = pair.partners(A), []
        for _ in range(15):
            one, other = rng.sample(range(pair.end_count), 2)
            if partner[one] == other or (partner[one] != FREE and rng.random() < 0.1):
                made.append(moves.cut(partner, one))
            else:
                made.append(moves.connect(partner, one, other))
        told += carry_out(source, narrate(pair, made))
    assert_all_were_seen(told, KINDS - {"loss", "gain"})


def test_a_circle_reopened_away_from_its_seam_is_no_move():
    source = genome("1 2 3 4 |")
    pair = NumberedPair(source, source)
    partner = pair.partners(A)
    # Close 1 2 into a circle, then join the head of 1 to the head of 4.
    steps = narrate(pair, [moves.connect(partner, 3, 0), moves.connect(partner, 1, 7)])
    assert [step.event for step in carry_out(source, steps)] == ["excision", "integration"]


def test_the_reader_tells_a_false_or_vague_description_from_a_true_one():
    before, after = genome("1 -2 3 |"), genome("3 -1 2 |")
    assert outcomes("Move 1–2 (2 genes) to the end beside 3, inverted", before) == {genome("3 2 -1 |")}
    assert len(outcomes("Open the circle between a and b", genome("a b )"))) == 2
    carry_out(before, compare(before, after, method="staged").steps)

"""Findings that follow from the counts of DCJs, losses and gains, which need no scenario."""

from collections.abc import Iterator

from engine.findings import Change, Finding, Remedy, Topic, note
from engine.models import FOR_ANIMAL_MITOCHONDRIA
from engine.pipeline.free_choices import Candidate
from engine.pipeline.settings import Settings, suits_named_events
from engine.solvers.exact.census import Prices
from engine.solvers.exact.linking import cheapest_counts
from engine.story import cautions


def about_the_counts(chosen: Candidate, settings: Settings) -> Iterator[Finding]:
    model, costs = settings.model, settings.costs
    if not model.floor_is_the_dcj_cost:
        return
    source, target, pair = chosen.pairing.named(chosen.mates)
    census = chosen.census
    fewest = cheapest_counts(census, Prices(1, (1, 1)).leaning_to_removals(census.blocks)).dcj
    yield from cautions.saturation(pair, fewest)
    if model.follows_from_counts(costs) and max(costs.deletion, costs.insertion) > costs.double:
        prices = Prices.of(costs.double, costs.deletion, costs.insertion).leaning_to_removals(census.blocks)
        yield from cautions.gathering(cheapest_counts(census, prices).dcj, fewest)
    if (
        model.follows_from_counts(costs)
        and costs.deletion != costs.insertion
        and not chosen.pairing.has_copies
    ):
        there = model.floor(census, costs)
        back = model.floor(census, costs.changed(deletion=costs.insertion, insertion=costs.deletion))
        if back > there:
            message = (
                f"from B to A the cost is {float(back):g}, but only because losses and gains differ in price"
            )
            yield note(Topic.DIRECTION, message)
    if fewest and suits_named_events(source, target):
        message = (
            "animal mitochondria are usually explained by named events, where a transposition or a "
            f"duplication with random loss is one event; try --model {FOR_ANIMAL_MITOCHONDRIA}"
        )
        yield note(
            Topic.OTHER_MODEL,
            message,
            remedy=Remedy("Use named events", Change.USE_MODEL, FOR_ANIMAL_MITOCHONDRIA),
        )

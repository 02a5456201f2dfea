"""What the worker makes of the inputs."""

import time
from dataclasses import dataclass, replace

from chainapp.model.worker import Watch
from engine import Genome, InputError, Scenario
from engine.blocks import Storyboard, storyboard_of
from engine.editing import GeneNames, Inputs
from engine.pipeline import Counts, Pipeline, Rung
from engine.reports import wording

_ALTERNATIVES = 30
_HEAD_START = 0.02


@dataclass(frozen=True, kw_only=True)
class Result:
    scenario: Scenario
    storyboard: Storyboard
    names: GeneNames
    gene_content: str
    optimal_counts: list[Counts]
    """The counts that are cheapest at some costs."""
    rungs: tuple[Rung, ...]
    """The counts at each block size, for genomes that have blocks to speak of."""
    ties: tuple[Scenario, ...]
    """The first scenario and its alternatives. `scenario` is one of them."""

    @property
    def rank(self) -> int:
        return next(number for number, each in enumerate(self.ties) if each is self.scenario)

    def showing(self, rank: int) -> "Result":
        return replace(self, scenario=self.ties[rank], storyboard=storyboard_of(self.ties[rank]))


@dataclass(frozen=True)
class Outcome:
    """What each editor holds and, if both hold a genome, the result or what stands in its way."""

    genomes: tuple[Genome | InputError, Genome | InputError]
    result: Result | None = None
    obstacle: str = "Each editor needs a gene order without errors."


def work_out(
    pipeline: Pipeline,
    inputs: Inputs,
    previous: Result | None,
    watch: Watch,
    *,
    quick: bool = True,
    has_selection: bool = False,
) -> Outcome:
    if not quick:
        # The window starts to paint the quick result meanwhile, and then has the right of way.
        time.sleep(_HEAD_START)
        watch()
    source, target = inputs.sides[0].parsed, inputs.sides[1].parsed
    if isinstance(source, InputError) or isinstance(target, InputError):
        return Outcome((source, target))
    pipeline.progress, pipeline.checkpoint = watch.progress, watch
    try:
        scenario = pipeline.scenario(source, target, inputs.settings, quick=quick, alternatives=_ALTERNATIVES)
    except InputError as error:
        return Outcome((source, target), obstacle=str(error))
    rungs = previous.rungs if previous and quick else ()
    if not quick:
        rungs = pipeline.rungs(source, target, inputs.settings)
    if previous and not (
        previous.scenario.source is scenario.source and previous.scenario.target is scenario.target
    ):
        previous = None
    # Worked out here, so that the window need not.
    _ = scenario.resolution.makeup
    result = Result(
        scenario=scenario,
        rungs=rungs,
        ties=(scenario, *scenario.alternatives),
        storyboard=previous.storyboard
        if previous and previous.scenario.steps == scenario.steps
        else storyboard_of(scenario),
        names=previous.names if previous else GeneNames((source, target), scenario),
        gene_content=previous.gene_content if previous else wording.gene_content(scenario),
        optimal_counts=scenario.cost_map.optimal_counts(watch) if scenario.has_cost_map else [],
    )
    watch()
    if not quick:
        result.names.prepare()
    elif has_selection or scenario.resolution.min_block == 1:
        _ = result.names.compared
    return Outcome((source, target), result)

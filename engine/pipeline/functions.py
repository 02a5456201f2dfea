"""The pipeline as the two functions of the public API."""

import warnings
from os import PathLike

from engine.costs import Costs, Number, exact_cost
from engine.errors import Checkpoint, never_stop
from engine.findings import Topic
from engine.genome import Genome
from engine.matching.rules import DEFAULT_SIMILARITY, rules_from
from engine.models import DEFAULT_METHOD, method_from
from engine.pipeline.settings import Settings
from engine.pipeline.stages import Pipeline
from engine.resolution.scope import Scope, min_block_from
from engine.scenario import Scenario
from engine.solvers.exact.cost_map import CostRegion, regions


def compare(
    source: Genome,
    target: Genome,
    costs: Costs | None = None,
    *,
    model: str | None = None,
    method: str = DEFAULT_METHOD,
    alternatives: int = 0,
    match_by: str = "auto",
    similarity: float = DEFAULT_SIMILARITY,
    matching: str | PathLike[str] | None = None,
    as_filed: bool = False,
    min_block: int | str = 1,
    draft: str = "auto",
    only_a: str = "",
    only_b: str = "",
    checkpoint: Checkpoint = never_stop,
) -> Scenario:
    """A scenario from `source` to `target`, replayed and found legal before it is returned.

    `checkpoint` is called often while the work goes on; whatever it raises stops the work.
    """
    rules = rules_from(match_by, similarity, matching)
    scope = Scope(min_block=min_block_from(min_block), draft=draft, only=(only_a, only_b))
    settings = Settings(
        as_filed=as_filed, scope=scope, rules=rules, method=method_from(model, method), costs=costs or Costs()
    )
    pipeline = Pipeline(lambda _task, _share: checkpoint(), checkpoint)
    return pipeline.scenario(source, target, settings, alternatives=alternatives)


def cost_map(
    source: Genome,
    target: Genome,
    *,
    limit: Number = 10,
    as_filed: bool = False,
    min_block: int | str = 1,
    draft: str = "auto",
) -> tuple[CostRegion, ...]:
    """Which counts are cheapest for deletion and insertion costs up to `limit`, at DCJ cost 1.

    Where the map holds for one matching of the copies only, a UserWarning says so.
    """
    highest = exact_cost(limit, "highest")
    scope = Scope(min_block=min_block_from(min_block), draft=draft)
    mapped = Pipeline().cost_map(source, target, Settings(as_filed=as_filed, scope=scope))
    for finding in mapped.findings:
        if finding.kind is Topic.ONE_MATCHING:
            warnings.warn(finding.message, stacklevel=2)
    return regions(mapped.cost_map.optimal_counts(), highest)

"""Two genomes and one settings value in, one result out. Commands, window and Python functions all run it."""

from engine.costs import OFF, exact_cost
from engine.errors import Checkpoint, Progress, never_stop, quietly
from engine.findings import ROLES, Finding, Level, Topic
from engine.matching.hits import Aligned
from engine.matching.rules import BASES, DEFAULT_SIMILARITY, Rules, read_table, rules_from
from engine.models import DEFAULT_METHOD, MODELS, method_from
from engine.pipeline.clustering import Clustering, clustered
from engine.pipeline.differences import Mark, MarkedGene
from engine.pipeline.matrix import Matrix, cost_matrix
from engine.pipeline.resolving import Rung
from engine.pipeline.settings import Settings, suits_named_events
from engine.pipeline.stacking import Order, stacked
from engine.pipeline.stages import Pipeline
from engine.resolution.scope import DRAFTS, Scope, min_block_from
from engine.solvers.exact.census import Counts
from engine.solvers.exact.cost_map import CostRegion, regions, turning_points
from engine.steps import NAMED, REARRANGEMENTS, Certainty, Operation

__all__ = [
    "BASES",
    "DEFAULT_METHOD",
    "DEFAULT_SIMILARITY",
    "DRAFTS",
    "MODELS",
    "NAMED",
    "OFF",
    "REARRANGEMENTS",
    "ROLES",
    "Aligned",
    "Certainty",
    "Checkpoint",
    "Clustering",
    "CostRegion",
    "Counts",
    "Finding",
    "Level",
    "Mark",
    "MarkedGene",
    "Matrix",
    "Operation",
    "Order",
    "Pipeline",
    "Progress",
    "Rules",
    "Rung",
    "Scope",
    "Settings",
    "Topic",
    "clustered",
    "cost_matrix",
    "exact_cost",
    "method_from",
    "min_block_from",
    "never_stop",
    "quietly",
    "read_table",
    "regions",
    "rules_from",
    "stacked",
    "suits_named_events",
    "turning_points",
]

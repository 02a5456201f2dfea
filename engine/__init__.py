"""Compare two gene orders. The names listed here are the whole public API; see docs/api.md."""

from engine.costs import Costs
from engine.errors import InputError
from engine.formats.writers import format_genomes
from engine.genome import Chromosome, Genome
from engine.importing import parse_genomes, read_genomes
from engine.pipeline.functions import compare, cost_map
from engine.reports.json_form import json_report
from engine.reports.text import text_report
from engine.scenario import Scenario
from engine.steps import Step
from engine.version import __version__

__all__ = [
    "Chromosome",
    "Costs",
    "Genome",
    "InputError",
    "Scenario",
    "Step",
    "__version__",
    "compare",
    "cost_map",
    "format_genomes",
    "json_report",
    "parse_genomes",
    "read_genomes",
    "text_report",
]

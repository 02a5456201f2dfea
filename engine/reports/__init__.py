"""A result as text for people and for programs."""

from engine.errors import IllegalScenarioError
from engine.formats.writers import WRITERS
from engine.reports import resolution, wording
from engine.reports.contents import Report, Section
from engine.reports.cost_regions import regions_as_json, regions_as_text
from engine.reports.matrices import MATRIX_EXTENSIONS, MATRIX_WRITERS
from engine.reports.tables import delimited, feature_rows, intermediate_genomes, step_rows, write_workbook
from engine.reports.text import as_text
from engine.reports.verification import verify

__all__ = [
    "MATRIX_EXTENSIONS",
    "MATRIX_WRITERS",
    "WRITERS",
    "IllegalScenarioError",
    "Report",
    "Section",
    "as_text",
    "delimited",
    "feature_rows",
    "intermediate_genomes",
    "regions_as_json",
    "regions_as_text",
    "resolution",
    "step_rows",
    "verify",
    "wording",
    "write_workbook",
]

"""The steps as a table. No name in it can be taken for a formula, a date or a number."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

from engine.errors import Checkpoint, InputError
from engine.formats.cells import as_text_cell
from engine.formats.writers import format_genomes
from engine.genome import Genome
from engine.reports.contents import Report
from engine.reports.json_form import json_number
from engine.reports.resolution import breakpoints_of
from engine.scenario import Scenario

Cells = Sequence[str | float]

_HEADINGS = (
    "step",
    "event_number",
    "event",
    "operation",
    "description",
    "genes",
    "cuts",
    "joins",
    "cost",
    "total",
    "stage",
    "interaction",
    "certainty",
    "tangle",
    "doubtful",
    "chromosomes",
    "size_in_genes",
    "size_in_bases",
    "breakpoints",
)
_LONGEST_CELL = 32_000


def step_rows(scenario: Scenario) -> Iterator[Cells]:
    yield _HEADINGS
    total = Fraction(0)
    for number, span in enumerate(scenario.event_spans, 1):
        for index in span:
            step = scenario.steps[index]
            extent = step.extent
            total += (cost := scenario.costs.of(step.operation))
            cuts, joins = (
                "; ".join(f"{one} {other}" for one, other in pairs) for pairs in (step.cuts, step.joins)
            )
            named = (
                step.event.value,
                step.operation.value,
                step.description,
                " ".join(step.genes or step.before),
                cuts,
                joins,
            )
            yield (
                index + 1,
                number,
                *named,
                json_number(cost),
                json_number(total),
                step.stage or "",
                step.interaction or "",
                step.certainty.value,
                step.tangle or "",
                "yes" if step.doubtful else "",
                ", ".join(extent.chromosomes) if extent else "",
                (extent and extent.genes) or "",
                (extent and extent.bases) or "",
                breakpoints_of(extent),
            )


def feature_rows(genomes: Iterable[Genome]) -> Iterator[Cells]:
    """Every feature of the genomes' files, with the name that it got and why."""
    from engine.annotation.assembly import reviewed

    yield "genome", "record", "feature", "position", "original", "product", "name", "used", "why"
    for genome in genomes:
        if genome.annotation is None:
            cause = "is gene order text, which has no features to review"
            raise InputError(cause, source=genome.provenance.file)
        for entry in reviewed(genome.annotation, genome.choices):
            locus = entry.locus
            given = locus.record, locus.feature, locus.coordinates, locus.original, locus.product
            used = "no" if entry.left_out else "yes"
            yield genome.name, *given, locus.name, used, entry.left_out or locus.reason


def delimited(rows: Iterable[Cells], delimiter: str) -> str:
    text = io.StringIO()
    cells = ([as_text_cell(cell) if isinstance(cell, str) else cell for cell in row] for row in rows)
    csv.writer(text, delimiter=delimiter, lineterminator="\n").writerows(cells)
    return text.getvalue()


def write_workbook(report: Report, path: Path, checkpoint: Checkpoint) -> None:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    about: list[Cells] = [[report.title], *([line] for line in report.answer())]
    about += [
        entry
        for section in (*report.opening(), *report.discussion(), *report.closing())
        for entry in section.entries
    ]
    book = Workbook(write_only=True)
    try:
        for title, rows in (("Steps", step_rows(report.scenario)), ("About", about)):
            sheet = book.create_sheet(title)
            sheet.column_dimensions["E" if title == "Steps" else "B"].width = 60
            for row in rows:
                checkpoint()
                cells = [
                    WriteOnlyCell(sheet, _fitting(value) if isinstance(value, str) else value)
                    for value in row
                ]
                for cell, value in zip(cells, row, strict=True):
                    if isinstance(value, str) and as_text_cell(value) != value:
                        cell.data_type, cell.number_format = "s", "@"
                sheet.append(cells)
    finally:
        # Saving is also what removes the sheets' temporary files.
        book.save(path)


def intermediate_genomes(scenario: Scenario, steps: range) -> str:
    """UniMoG text of the genome before those steps and after each of them."""
    states = (genome for index, genome in enumerate(scenario.genomes()) if index in steps) if steps else ()
    named = (replace(genome, name=f"step_{number}") for number, genome in enumerate(states, steps.start + 1))
    return format_genomes([replace(scenario.genome_at(steps.start), name=f"step_{steps.start}"), *named])


def _fitting(text: str) -> str:
    """A cell holds 32,767 characters."""
    return (
        text if len(text) <= _LONGEST_CELL else text[:_LONGEST_CELL] + " … (cut short; the TSV has all of it)"
    )

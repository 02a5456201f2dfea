"""The report as JSON. docs/report.schema.json describes the fields."""

import json
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import accumulate
from pathlib import Path

from engine.costs import Costs
from engine.findings import Finding
from engine.genome import Genome
from engine.models.interface import Model
from engine.names import printable
from engine.reports import wording
from engine.reports.resolution import json_resolution
from engine.scenario import Scenario
from engine.steps import Adjacency, Step
from engine.version import __version__

FORMAT = 1
"""Of cost maps and matrices. That of a scenario is its model's."""

_encode = json.JSONEncoder(ensure_ascii=False).encode
_string = json.encoder.encode_basestring


def json_number(value: Fraction) -> int | float:
    return value.numerator if value.denominator == 1 else float(value)


def json_report(scenario: Scenario, *, states: bool = False) -> str:
    """With `states`, each step also gives the genome that it leaves."""
    costs, ties = json_costs(scenario.costs, scenario.model), scenario.ties
    head = {
        "format": scenario.model.report_format,
        "version": __version__,
        "model": scenario.model.name,
        "method": scenario.method,
        "source": _genome(scenario.source),
        "target": _genome(scenario.target),
        "inputs": {"source": _origin(scenario.source), "target": _origin(scenario.target)},
        "costs": costs,
        "total_cost": json_number(scenario.total_cost),
        "lower_bound": json_number(scenario.lower_bound),
        "optimal": scenario.optimal,
        "matching": {
            "basis": scenario.matching.basis,
            "copies": scenario.matching.has_copies or scenario.resolution.copies_fixed,
            "lower_bound": json_number(scenario.matching.lower_bound),
        },
        "resolution": json_resolution(scenario.resolution),
        "shared_genes": len(set(scenario.source.gene_names()).intersection(scenario.target.gene_names())),
        "verdict": wording.verdict(scenario),
        "warnings": scenario.warnings,
        "findings": list(map(json_finding, scenario.findings)),
    }
    if workings := scenario.workings():
        head["workings"] = workings
    head["other_scenarios"] = {"count": ties.others, "exact": ties.exact}
    alternatives = (
        f'{{"steps": [{", ".join(_steps(each, costs, states))}]}}' for each in scenario.alternatives
    )
    return _with_encoded_rows(head, {"alternatives": alternatives, "steps": _steps(scenario, costs, states)})


def _steps(scenario: Scenario, costs: dict[str, float | None], states: bool) -> Iterator[str]:
    genomes = scenario.genomes()
    numbers = accumulate(int(not step.continues) for step in scenario.steps)
    for step, number in zip(scenario.steps, numbers, strict=True):
        yield _step(step, number, costs[step.operation], next(genomes) if states else None)


def json_costs(costs: Costs, model: Model) -> dict[str, float | None]:
    """None for a kind of event that is off."""
    return {
        each.value: json_number(costs.of(each)) if costs.is_on(each) else None for each in model.operations
    }


def json_finding(finding: Finding) -> dict[str, object]:
    return {
        "kind": finding.kind,
        "level": finding.level,
        "genome": finding.genome,
        "genes": finding.genes,
        "message": finding.message,
    }


def json_with_rows(head: dict[str, object], key: str, rows: Iterable[object]) -> str:
    """One line for each field and each row: easy to read, and a fraction of the size of indented JSON."""
    return _with_encoded_rows(head, {key: map(_encode, rows)})


def _with_encoded_rows(head: dict[str, object], lists: dict[str, Iterable[str]]) -> str:
    fields = [f" {_encode(name)}: {_encode(value)}" for name, value in head.items()]
    for name, rows in lists.items():
        body = ",".join("\n  " + row for row in rows)
        fields.append(f" {_encode(name)}: [{body}\n ]" if body else f" {_encode(name)}: []")
    return "{\n" + ",\n".join(fields) + "\n}\n"


def _genome(genome: Genome) -> dict[str, str]:
    return {"name": genome.name, "order": genome.order}


def _origin(genome: Genome) -> dict[str, object]:
    provenance = genome.provenance
    origin: dict[str, object] = {
        "file": printable(Path(provenance.file).name),
        "sha256": provenance.sha256,
        "accessions": provenance.accessions,
        "notes": [finding.message for finding in genome.findings if not finding.is_warning],
    }
    if any(chromosome.name for chromosome in genome.chromosomes):
        origin["chromosomes"] = [{"name": c.name, "length": c.length} for c in genome.chromosomes]
    if own_names := {gene.name: gene.own_name for gene in genome.detailed_genes() if gene.own_name}:
        origin["own_names"] = own_names
    return origin


def _step(step: Step, event_number: int, cost: float | None, genome: Genome | None) -> str:
    """Written out directly, which takes a third of the time of building and encoding a dictionary."""
    text = (
        f'{{"operation": "{step.operation}", "event": "{step.event}", "event_number": {event_number}, '
        f'"description": {_string(step.description)}, "cost": {cost}, '
        f'"cuts": [{_ends(step.cuts)}], "joins": [{_ends(step.joins)}]'
    )
    if step.genes:
        text += f', "genes": [{", ".join(map(_string, step.genes))}]'
    if step.before:
        text += f', "before": {_encode(step.before)}, "after": {_encode(step.after)}'
    if step.first_copy:
        text += f', "first_copy": {_encode(step.first_copy)}'
    if extent := step.extent:
        breakpoints = [each._asdict() for each in extent.breakpoints]
        text += f', "extent": {_encode(extent._asdict() | {"breakpoints": breakpoints})}'
    if step.tangle:
        text += f', "tangle": {step.tangle}'
    text += f', "certainty": "{step.certainty}"'
    if step.doubtful:
        text += ', "doubtful": true'
    if step.stage:
        text += f', "stage": {step.stage}, "interaction": {_encode(step.interaction)}'
    return f'{text}, "genome": {_string(genome.order)}}}' if genome else text + "}"


def _ends(adjacencies: Iterable[Adjacency]) -> str:
    return ", ".join([f"[{_string(str(one))}, {_string(str(other))}]" for one, other in adjacencies])

"""What a report says, whatever its format."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from engine.genome import Genome
from engine.names import abridged
from engine.reports import wording
from engine.scenario import Scenario
from engine.solvers.exact.census import Counts
from engine.solvers.exact.cost_map import regions
from engine.steps import Operation
from engine.version import __version__

_MOST_GENES_LISTED = 200
_MAP_LIMIT = 4


class Section(NamedTuple):
    """Each entry is a label, which may be empty, and its text."""

    title: str
    entries: list[tuple[str, str]]


class EventRow(NamedTuple):
    number: int
    description: str
    event: str
    cost: str
    stage: str


@dataclass(frozen=True)
class Report:
    scenario: Scenario
    optimal_counts: Sequence[Counts]
    """The counts that are cheapest at some costs."""
    one_matching: bool
    """Whether `optimal_counts` holds only for the scenario's own matching of the copies."""
    command: str = ""

    @property
    def title(self) -> str:
        return f"{self.scenario.source.name} → {self.scenario.target.name}"

    def answer(self) -> list[str]:
        scenario = self.scenario
        return [
            wording.event_counts(scenario),
            f"Total cost: {wording.number(scenario.total_cost)}",
            wording.verdict(scenario),
        ]

    def opening(self) -> list[Section]:
        scenario = self.scenario
        moved: dict[Operation, list[str]] = {Operation.DELETION: [], Operation.INSERTION: []}
        for step in scenario.steps:
            if step.genes:
                moved[step.operation] += (gene.removeprefix("-") for gene in step.genes)
        lost, gained = (abridged(names, _MOST_GENES_LISTED) for names in moved.values())
        genes = [("Shared", wording.gene_content(scenario)), ("Matching", scenario.matching.explanation)]
        sections = [
            Section("Genomes", [*_about("From", scenario.source), *_about("To", scenario.target)]),
            Section(
                "Costs",
                [("Each", wording.cost_list(scenario.costs)), ("Used", wording.operation_counts(scenario))],
            ),
            Section("Genes", [entry for entry in (*genes, ("Lost", lost), ("Gained", gained)) if entry[1]]),
            Section(
                "What the import did",
                [
                    (side, note)
                    for side, genome in (("From", scenario.source), ("To", scenario.target))
                    for note in genome.provenance.notes
                ],
            ),
            Section("Warnings", [("Warning", warning) for warning in scenario.warnings]),
        ]
        return [section for section in sections if section.entries]

    def events(self) -> list[EventRow]:
        rows = []
        costs = {operation: wording.number(self.scenario.costs.of(operation)) for operation in Operation}
        for number, span in enumerate(self.scenario.event_spans, 1):
            step = self.scenario.steps[span.start]
            cost = (
                costs[step.operation]
                if len(span) == 1
                else wording.number(wording.event_cost(self.scenario, span))
            )
            stage = f"stage {step.stage}, {step.interaction}" if step.stage else ""
            rows.append(EventRow(number, step.description, step.event, cost, stage))
        return rows

    def cost_map(self, *, with_corners: bool = False) -> Section:
        title = "Does the answer depend on the costs?"
        if self.scenario.costs.dcj is None:
            return Section(
                title, [("", "There is no cost map while the four rearrangements differ in cost.")]
            )
        entries = [
            (
                "",
                wording.robustness(self.scenario, self.optimal_counts, one_matching=self.one_matching)
                or "No.",
            )
        ]
        if with_corners and len(self.optimal_counts) > 1:
            entries.append(
                ("", f"Cheapest counts by (loss, gain) cost, up to {_MAP_LIMIT}, when a DCJ costs 1:")
            )
            entries += [
                ("", f"{', '.join(wording.count_list(r))}: {wording.corners(r)}")
                for r in regions(self.optimal_counts, Fraction(_MAP_LIMIT))
            ]
        return Section(title, entries)

    def methods(self) -> Section:
        scenario = self.scenario
        how = {
            "staged": "by the staged algorithm of",
            "exact": "by an exact method built on the breakpoint graph of"
            if scenario.costs.dcj
            else "by a search, with bounds from the breakpoint graph of",
        }
        text = (
            f"Gene orders were compared with chainapp {__version__} under the double cut and join (DCJ) "
            f"model with deletions and insertions of runs of genes, {how[scenario.method]} "
            f"{wording.CITATION}. The costs were: {wording.cost_list(scenario.costs)}. The scenario was "
            "replayed step by step as a check. Other scenarios can cost the same, and the order of events "
            "is seldom determined, so it is not a reconstructed history."
        )
        return Section("Methods", [("", text), *([("Command", self.command)] if self.command else [])])


def _about(role: str, genome: Genome) -> list[tuple[str, str]]:
    file, sha256, accessions, *_ = genome.provenance
    entries = [
        (role, f"{genome.name}, {wording.genome_outline(genome)}"),
        ("Accession", abridged(accessions, 40)),
        ("File", Path(file).name),
        ("SHA-256", sha256),
    ]
    return [entry for entry in entries if entry[1]]

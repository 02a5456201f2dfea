"""What a report says, whatever its format."""

from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from engine.findings import Level, Topic
from engine.genome import Genome
from engine.names import abridged, printable
from engine.reports import resolution, wording
from engine.scenario import Scenario
from engine.solvers.exact.census import Counts
from engine.solvers.exact.cost_map import regions
from engine.steps import Operation
from engine.version import __version__

_MOST_GENES_LISTED = 200
_MAP_LIMIT = 4
_LEVEL_LABELS = {Level.DOUBT: "Doubt", Level.CORRECTED: "Corrected", Level.NOTE: "Note"}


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
    doubtful: bool
    sureness: str
    breakpoints: str

    @property
    def details(self) -> str:
        return "; ".join(
            filter(
                None,
                (
                    f"{self.event}, cost {self.cost}",
                    self.stage,
                    self.sureness,
                    f"breaks at {self.breakpoints}" if self.breakpoints else "",
                    "doubtful" if self.doubtful else "",
                ),
            )
        )


class Report(NamedTuple):
    scenario: Scenario
    command: str = ""

    @property
    def title(self) -> str:
        return f"{self.scenario.source.name} → {self.scenario.target.name}"

    @property
    def optimal_counts(self) -> list[Counts]:
        return self.scenario.cost_map.optimal_counts()

    @property
    def has_cost_map(self) -> bool:
        return self.scenario.has_cost_map and len(self.optimal_counts) > 1

    def answer(self) -> list[str]:
        scenario = self.scenario
        return [
            wording.event_counts(scenario),
            f"Total cost: {wording.number(scenario.total_cost)}",
            wording.verdict(scenario),
        ]

    def sentence(self) -> str:
        source, target, steps = self.scenario.source.name, self.scenario.target.name, self.scenario.steps
        if not steps:
            return f"{source} and {target} have the same gene order."
        return f"The gene order of {source} becomes that of {target} by {_events_in_words(self.scenario)}."

    def opening(self) -> list[Section]:
        """What the reader must know before believing the events."""
        scenario = self.scenario
        aside = [f.message for f in scenario.findings if f.kind is Topic.SET_ASIDE and not f.is_warning]
        sections = [
            Section(
                "Warnings", [(_LEVEL_LABELS[f.level], f.message) for f in scenario.findings if f.is_warning]
            ),
            Section("Resolution", [("", wording.capitalised(message)) for message in aside]),
            Section("Chromosomes", [("", line) for line in resolution.makeup_lines(scenario.resolution)]),
            Section("Order of the contigs", [("", line) for line in resolution.scaffold_lines(scenario)]),
        ]
        return [section for section in sections if section.entries]

    def discussion(self) -> list[Section]:
        scenario = self.scenario
        moved: dict[Operation, list[str]] = {Operation.DELETION: [], Operation.INSERTION: []}
        for step in scenario.steps:
            if step.genes:
                moved[step.operation] += (gene.removeprefix("-") for gene in step.genes)
        lost, gained = (abridged(names, _MOST_GENES_LISTED) for names in moved.values())
        genes = [("Shared", wording.gene_content(scenario)), ("Matching", scenario.matching.explanation)]
        sure = filter(None, (wording.sureness(scenario), wording.direction(scenario)))
        costs = [
            ("Each", wording.cost_list(scenario.costs, scenario.model)),
            ("Used", wording.operation_counts(scenario)),
        ]
        sections = [
            Section("How sure is it?", [("", line) for line in sure]),
            Section("Genes", [entry for entry in (*genes, ("Lost", lost), ("Gained", gained)) if entry[1]]),
            Section("Costs", costs),
        ]
        return [section for section in sections if section.entries]

    def events(self) -> list[EventRow]:
        rows, several = [], any(step.tangle > 1 for step in self.scenario.steps)
        is_large = not self.scenario.source.provenance.organelle
        costs = {
            each: wording.number(self.scenario.costs.of(each))
            for each, n in self.scenario.counts().items()
            if n
        }
        for number, span in enumerate(self.scenario.event_spans, 1):
            step = self.scenario.steps[span.start]
            cost = (
                costs[step.operation]
                if len(span) == 1
                else wording.number(wording.event_cost(self.scenario, span))
            )
            change = f"change {step.tangle}" if several and step.tangle else ""
            sureness = ", ".join(filter(None, (change, wording.CERTAINTIES[step.certainty])))
            stage = f"stage {step.stage}, {step.interaction}" if step.stage else ""
            rows.append(
                EventRow(
                    number,
                    step.description,
                    wording.event_name(step.event),
                    cost,
                    stage,
                    step.doubtful,
                    sureness,
                    resolution.breakpoints_of(step.extent) if is_large else "",
                )
            )
        return rows

    def cost_map(self, *, with_corners: bool = False) -> Section:
        title = "Does the answer depend on the costs?"
        if not self.scenario.has_cost_map:
            return Section(title, [("", wording.NO_COST_MAP)])
        entries = [("", wording.robustness(self.scenario) or "No.")]
        if with_corners and len(self.optimal_counts) > 1:
            entries.append(
                ("", f"Cheapest counts by (loss, gain) cost, up to {_MAP_LIMIT}, when a DCJ costs 1:")
            )
            entries += [
                ("", f"{', '.join(wording.count_list(r))}: {wording.corners(r)}")
                for r in regions(self.optimal_counts, Fraction(_MAP_LIMIT))
            ]
        return Section(title, entries)

    def closing(self) -> list[Section]:
        notes = [
            ("Note", finding.message)
            for finding in self.scenario.findings
            if not finding.is_warning and finding.kind not in (Topic.DIRECTION, Topic.SET_ASIDE)
        ]
        alternatives = (
            Section(
                f"Alternative {number}",
                [("", f"{row.number}. {row.description}") for row in Report(each).events()],
            )
            for number, each in enumerate(self.scenario.alternatives, 1)
        )
        sections = [
            *alternatives,
            Section("The paper's counts", [("", line) for line in self.scenario.workings()]),
            self._methods(),
            Section("Genomes", [*_about("From", self.scenario.source), *_about("To", self.scenario.target)]),
            Section("Notes on reading and matching", notes),
        ]
        return [section for section in sections if section.entries]

    def _methods(self) -> Section:
        scenario = self.scenario
        how = scenario.model.how(scenario.costs).format(paper=wording.CITATION)
        limits = f",{words}" if (words := resolution.proviso(scenario.resolution)) else ""
        text = (
            f"Gene orders were compared with chainapp {__version__} {how}{limits}. The costs were: "
            f"{wording.cost_list(scenario.costs, scenario.model)}. "
            "The scenario was replayed step by step as a check. Other scenarios can cost the same, "
            "and the order of events is seldom determined, so it is not a reconstructed history."
        )
        caption = (
            f"A{' cheapest' if scenario.optimal else ''} series of events from the gene order of "
            f"{scenario.source.name} (top) to that of {scenario.target.name} (bottom){limits}: "
            f"{_events_in_words(scenario)}. Each row is a gene order, and the numbered "
            "events lie between the rows. "
            "A gene's box points the way that it is transcribed. "
            "A run of genes that stay together is shown by its first and last genes."
        )
        entries = [("", text), ("Caption", caption), ("Command", printable(self.command))]
        return Section("Methods", [entry for entry in entries if entry[1]])


def _about(role: str, genome: Genome) -> list[tuple[str, str]]:
    file, sha256, accessions, *_ = genome.provenance
    entries = [
        (role, f"{genome.name}, {wording.genome_outline(genome)}"),
        ("Accession", abridged(accessions, 40)),
        ("File", printable(Path(file).name)),
        ("SHA-256", sha256),
    ]
    return [entry for entry in entries if entry[1]]


def _events_in_words(scenario: Scenario) -> str:
    return " and ".join(wording.event_counts(scenario).rsplit(", ", 1))

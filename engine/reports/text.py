"""The report as plain text."""

from collections.abc import Iterator

from engine.reports.contents import Report, Section
from engine.scenario import Scenario


def text_report(scenario: Scenario, *, states: bool = False) -> str:
    """With `states`, each event is followed by the genome that it leaves."""
    return as_text(Report(scenario), states=states)


def as_text(report: Report, *, states: bool = False) -> str:
    events, *rest = report.answer()
    lines = [f"{report.title}: {events}", *rest]
    for section in report.opening():
        lines += _section(section)
    if report.scenario.steps:
        lines += ["", "EVENTS", *_event_lines(report, states)]
    for section in (*report.discussion(), report.cost_map(with_corners=True), *report.closing()):
        lines += _section(section)
    return "\n".join(lines) + "\n"


def _section(section: Section) -> list[str]:
    return [
        "",
        section.title.upper(),
        *(f"{label + ':':<11}{text}" if label else text for label, text in section.entries),
    ]


def _event_lines(report: Report, states: bool) -> Iterator[str]:
    spans, genomes = report.scenario.event_spans, report.scenario.genomes()
    width = len(str(len(spans)))
    for row, span in zip(report.events(), spans, strict=True):
        yield f"{row.number:>{width}}. {row.description}  [{row.details}]"
        if states:
            yield " " * (width + 2) + [next(genomes) for _ in span][-1].order

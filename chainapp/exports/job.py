"""What is to be exported, and how."""

from dataclasses import dataclass, field

from chainapp.layouts.looks import Looks
from engine import InputError
from engine.pipeline import Progress, quietly
from engine.reports import Report

STORYBOARD, CIRCLES = "storyboard", "circles"
VIEW_TITLES = {
    STORYBOARD: "Storyboard: rows of genes",
    CIRCLES: "Storyboard: circles and lines",
    "chromosomes": "Chromosomes",
    "target": "Target",
    "synteny": "Synteny",
    "dot-plot": "Dot plot",
    "graph": "Breakpoint graph",
    "cost-map": "Cost map",
}
MOST_PICTURES = 60
"""Beyond this many events, only a range that the user picks is drawn."""


@dataclass(frozen=True, kw_only=True)
class Job:
    report: Report
    states: bool = False
    view: str | None = None
    events: range | None = None
    """Numbered from 1. A single view shows the genome after the last of them."""
    width_mm: float = 174
    dpi: float = 300
    font_points: float = 6.8
    """Of a gene's label. All else is in proportion."""
    looks: Looks = field(default=Looks())
    progress: Progress = quietly
    warnings: list[str] = field(default_factory=list)
    """The writer adds what the user should know."""

    def __post_init__(self) -> None:
        count = len(self.report.scenario.event_spans)
        if self.events is not None and not 0 <= self.events.start < self.events.stop <= count + 1:
            raise InputError(f"the scenario has events 1 to {count}; choose a range within them")
        if not (40 <= self.width_mm <= 2000 and 36 <= self.dpi <= 2400):
            raise InputError("a figure is 40 to 2,000 mm wide, at 36 to 2,400 dots per inch")

        if not 6.6 <= self.font_points <= 30 or self.width < 180:
            raise InputError(
                "a figure's labels are of 6.6 to 30 points, and at most a fifteenth of its width"
            )

    @property
    def pixels_per_mm(self) -> float:
        """A label is 12 pixels high."""
        return 34 / self.font_points

    @property
    def width(self) -> float:
        return self.width_mm * self.pixels_per_mm

    def pictured(self, otherwise: int = 0) -> range:
        """The events to draw: those asked for, or all, or of very many the first `otherwise`."""
        count = len(self.report.scenario.event_spans)
        if self.events is not None:
            return range(max(self.events.start, 1), self.events.stop)
        if count > MOST_PICTURES:
            drawn = f"only the first {otherwise} are drawn" if otherwise else "none is drawn singly"
            self.warnings.append(f"of {count:,} events {drawn}; pick a range to draw (--steps)")
        return range(1, 1 + (count if count <= MOST_PICTURES else otherwise))

    def steps_done_after(self, event: int) -> int:
        return self.report.scenario.event_spans[event - 1].stop if event else 0

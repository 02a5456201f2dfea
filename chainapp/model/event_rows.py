"""The events as the rows of a table, sorted and filtered."""

import re
from collections.abc import Callable, Set
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor, QPixmap

from engine import Scenario, Step
from engine.pipeline import Certainty
from engine.reports import resolution, wording

NUMBER, SURE, EVENT, GENES, CHROMOSOME = range(5)
MARKS = {Certainty.IN_EVERY: "●", Certainty.ONE_OF_SEVERAL: "○"}
DOUBTFUL = "doubtful"

_HEADINGS = ("#", "", "Event", "Genes", "On")
_TIPS = ("Sort by number", "Sort by certainty", "Sort by kind", "Sort by size", "Sort by chromosome")
_TANGLE_COLOURS = ("#cc79a7", "#0072b2", "#e69f00", "#009e73", "#999999", "#d55e00", "#56b4e9")
_Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole
_NO_PARENT = QModelIndex()


def _genes(step: Step) -> int:
    return step.extent.genes if step.extent else len(step.genes)


def chromosomes_of(step: Step) -> tuple[str, ...]:
    return step.extent.chromosomes if step.extent else ()


_KEYS: dict[int, Callable[[Step], Any]] = {
    SURE: lambda step: (step.doubtful, list(Certainty).index(step.certainty)),
    EVENT: lambda step: step.event,
    GENES: _genes,
    CHROMOSOME: chromosomes_of,
}


class Filter(NamedTuple):
    """An empty word lets all through."""

    kind: str = ""
    chromosome: str = ""
    certainty: str = ""
    fewest_genes: int = 0

    def admits(self, step: Step) -> bool:
        return (
            self.kind in ("", step.event)
            and self.chromosome in ("", *chromosomes_of(step))
            and self.certainty in ("", step.certainty, DOUBTFUL if step.doubtful else "")
            and _genes(step) >= self.fewest_genes
        )


class EventRows(QAbstractTableModel):
    """The first row is the start. `numbers` has each row's event, counting from 1."""

    scenario: Scenario | None = None
    lit_steps: Set[int] = frozenset()
    highlight = QColor()
    as_tooltip: Callable[[str], str] = str

    def __init__(self) -> None:
        super().__init__()
        self.events: list[Step] = []
        self.numbers: list[int] = []
        self._filter, self._order = Filter(), (NUMBER, False)
        self._has_tangles = False

    def show(self, scenario: Scenario | None, wanted: Filter) -> None:
        self.scenario, self._filter = scenario, wanted
        self.events = [step for step in scenario.steps if not step.continues] if scenario else []
        self._has_tangles = 1 < len({step.tangle for step in self.events}) < len(self.events)
        self._arrange()

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._order = column, order == Qt.SortOrder.DescendingOrder
        self._arrange()

    def rowCount(self, parent: _Index = _NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.numbers)

    def columnCount(self, parent: _Index = _NO_PARENT) -> int:
        return 0 if parent.isValid() else len(_HEADINGS)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> object:
        if orientation != Qt.Orientation.Horizontal:
            return None
        return (
            _HEADINGS[section]
            if role == _Role.DisplayRole
            else _TIPS[section]
            if role == _Role.ToolTipRole
            else None
        )

    def data(self, index: _Index, role: int = _Role.DisplayRole) -> object:
        if role not in _ROLES_ANSWERED or self.scenario is None:
            return None
        number, column = self.numbers[index.row()], index.column()
        if number == 0:
            return (
                f"Start: {self.scenario.source.name}"
                if (role, column) == (_Role.DisplayRole, EVENT)
                else None
            )
        step, span = self.events[number - 1], self.scenario.event_spans[number - 1]
        if role == _Role.DisplayRole:
            sure = "⚠" if step.doubtful else MARKS.get(step.certainty, "")
            return (
                str(number),
                sure,
                step.description,
                str(_genes(step) or ""),
                ", ".join(map(_short_name, chromosomes_of(step))),
            )[column]
        if role == _Role.ToolTipRole:
            return self.as_tooltip("\n".join(_details(self.scenario, span)))
        if role == _Role.DecorationRole:
            return _tangle_mark(step.tangle) if self._has_tangles and column == EVENT else None
        if self.lit_steps.isdisjoint(span):
            return None
        return self.highlight if role == _Role.BackgroundRole else "touches the selected gene"

    def _arrange(self) -> None:
        self.beginResetModel()
        events, (column, descending) = self.events, self._order
        numbers = list(range(1, len(events) + 1))
        if self._filter != Filter():
            numbers = [number for number in numbers if self._filter.admits(events[number - 1])]
        key = _KEYS.get(column)
        numbers.sort(key=(lambda number: key(events[number - 1])) if key else None, reverse=descending)
        self.numbers = [0, *numbers] if self.scenario else []
        self.endResetModel()


_ROLES_ANSWERED = frozenset(
    map(
        int,
        (
            _Role.DisplayRole,
            _Role.ToolTipRole,
            _Role.DecorationRole,
            _Role.BackgroundRole,
            _Role.AccessibleDescriptionRole,
        ),
    )
)


def _details(scenario: Scenario, span: range) -> list[str]:
    first = scenario.steps[span.start]
    cost = wording.number(wording.event_cost(scenario, span))
    lines = [first.description, f"{wording.event_name(first.event)}, cost {cost}"]
    if first.extent:
        breakpoints = resolution.breakpoints_of(first.extent)
        lines += (resolution.size_of(first.extent), breakpoints and f"Breaks at {breakpoints}")
    if first.tangle:
        lines.append(
            ", ".join(filter(None, (f"change {first.tangle}", wording.CERTAINTIES[first.certainty])))
        )
    if first.doubtful:
        lines.append("Doubtful: see the findings above")
    for step in scenario.steps[span.start : span.stop]:
        stage = f" (Stage {step.stage}: {step.interaction})" if step.stage else ""
        lines.append(wording.OPERATION_NAMES[step.operation] + stage)
    return list(filter(None, lines))


def _short_name(name: str) -> str:
    """A long one keeps its end, since accessions differ in their last digits."""
    name = re.sub(r"(?i)^chromosome[ _]?", "chr", name)
    return name if len(name) <= 8 else f"…{name[-6:]}"


def _tangle_mark(tangle: int) -> QPixmap:
    """A stripe in one colour for the events of one tangle. Its tooltip gives the number too."""
    stripe = QPixmap(4, 16)
    stripe.fill(QColor(_TANGLE_COLOURS[tangle % len(_TANGLE_COLOURS)]))
    return stripe

"""The events in order. It follows the timeline, and a click plays an event."""

from collections.abc import Set

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QStringListModel, Qt
from PySide6.QtGui import QColor, QPalette, QPixmap
from PySide6.QtWidgets import QListView

from chainapp.model.document import Document
from chainapp.painters.theme import Theme
from chainapp.widgets.parts import tooltip
from engine import Scenario
from engine.pipeline import Certainty
from engine.reports import wording

_TANGLE_COLOURS = ("#cc79a7", "#0072b2", "#e69f00", "#009e73", "#999999", "#d55e00", "#56b4e9")
MARKS = {Certainty.IN_EVERY: "●", Certainty.ONE_OF_SEVERAL: "○"}
_Index = QModelIndex | QPersistentModelIndex


class _Events(QStringListModel):
    """Row 0 is the start, and row k the genome after event k."""

    scenario: Scenario | None = None
    has_tangles = False
    """Whether some events belong together and others do not."""
    lit_steps: Set[int] = frozenset()

    def show(self, scenario: Scenario | None) -> None:
        # The view asks for the row count once for each row. With blank rows, Qt answers that without Python.
        self.setStringList([])
        self.scenario = scenario
        events = [step.tangle for step in scenario.steps if not step.continues] if scenario else []
        self.has_tangles = 1 < len(set(events)) < len(events)
        self.setStringList([""] * (len(scenario.event_spans) + 1 if scenario else 0))

    def data(self, index: _Index, role: int = Qt.ItemDataRole.DisplayRole) -> object:
        scenario, row = self.scenario, index.row()
        if scenario and row and not self.lit_steps.isdisjoint(scenario.event_spans[row - 1]):
            if role == Qt.ItemDataRole.BackgroundRole:
                return QColor(Theme.of(QPalette()).highlight)
            if role == Qt.ItemDataRole.AccessibleDescriptionRole:
                return "touches the selected gene"
        if scenario and row and role == Qt.ItemDataRole.DecorationRole:
            return (
                _tangle_mark(scenario.steps[scenario.event_spans[row - 1].start].tangle)
                if self.has_tangles
                else None
            )
        if scenario is None or role not in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole):
            return None
        if row == 0:
            return f"Start: {scenario.source.name}" if role == Qt.ItemDataRole.DisplayRole else None
        span = scenario.event_spans[row - 1]
        first = scenario.steps[span.start]
        if role == Qt.ItemDataRole.DisplayRole:
            return " ".join(
                filter(
                    None,
                    (
                        f"{row}. ",
                        MARKS.get(first.certainty),
                        "⚠" if first.doubtful else "",
                        first.description,
                    ),
                )
            )
        lines = [
            first.description,
            f"{wording.event_name(first.event)}, cost {wording.number(wording.event_cost(scenario, span))}",
        ]
        if first.tangle:
            lines.append(
                ", ".join(filter(None, (f"change {first.tangle}", wording.CERTAINTIES[first.certainty])))
            )
        if first.doubtful:
            lines.append("Doubtful: see the findings above")
        for step in scenario.steps[span.start : span.stop]:
            stage = f" (Stage {step.stage}: {step.interaction})" if step.stage else ""
            lines.append(wording.OPERATION_NAMES[step.operation] + stage)
        return tooltip("\n".join(lines))


def _tangle_mark(tangle: int) -> QPixmap:
    """A stripe in one colour for the events of one tangle. Its tooltip gives the number too."""
    stripe = QPixmap(5, 16)
    stripe.fill(QColor(_TANGLE_COLOURS[tangle % len(_TANGLE_COLOURS)]))
    return stripe


class StepList(QListView):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._events = _Events(self)
        self._following = False
        self.setModel(self._events)
        self.setAccessibleName("Events")
        self.setEditTriggers(QListView.EditTrigger.NoEditTriggers)
        self.setUniformItemSizes(True)
        self.setSpacing(2)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.selectionModel().currentRowChanged.connect(self._on_row_chosen)
        document.outcome_changed.connect(self._show_result)
        document.selection_changed.connect(self._show_selection)
        document.playback.moved.connect(self._follow)

    def _show_result(self) -> None:
        shown = self._document.shown
        self.setEnabled(self._document.result is not None)
        if (scenario := shown.scenario if shown else None) is not self._events.scenario:
            self._events.show(scenario)
        self._follow()

    def _show_selection(self) -> None:
        self._events.lit_steps = self._document.steps_of_selected
        self.viewport().update()

    def _follow(self) -> None:
        row = self._document.playback.events_begun
        if row != self.currentIndex().row() and not self._following:
            self._following = True
            self.setCurrentIndex(self._events.index(row))
            self._following = False

    def _on_row_chosen(self, index: QModelIndex) -> None:
        if not self._following and index.isValid() and self._document.result:
            self._following = True
            self._document.playback.show_event(index.row())
            self._following = False

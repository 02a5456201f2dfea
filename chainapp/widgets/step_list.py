"""The events in order. It follows the timeline, and a click plays an event."""

from collections.abc import Set

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QStringListModel, Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QListView

from chainapp.model.document import Document
from chainapp.painters.theme import Theme
from chainapp.widgets.parts import tooltip
from engine import Scenario
from engine.reports import wording

_Index = QModelIndex | QPersistentModelIndex


class _Events(QStringListModel):
    """Row 0 is the start, and row k the genome after event k."""

    scenario: Scenario | None = None
    lit_steps: Set[int] = frozenset()

    def show(self, scenario: Scenario | None) -> None:
        # The view asks for the row count once for each row. With blank rows, Qt answers that without Python.
        self.setStringList([])
        self.scenario = scenario
        self.setStringList([""] * (len(scenario.event_spans) + 1 if scenario else 0))

    def data(self, index: _Index, role: int = Qt.ItemDataRole.DisplayRole) -> object:
        scenario, row = self.scenario, index.row()
        if scenario and row and not self.lit_steps.isdisjoint(scenario.event_spans[row - 1]):
            if role == Qt.ItemDataRole.BackgroundRole:
                return QColor(Theme.of(QPalette()).highlight)
            if role == Qt.ItemDataRole.AccessibleDescriptionRole:
                return "touches the selected gene"
        if scenario is None or role not in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole):
            return None
        if row == 0:
            return f"Start: {scenario.source.name}" if role == Qt.ItemDataRole.DisplayRole else None
        span = scenario.event_spans[row - 1]
        first = scenario.steps[span.start]
        if role == Qt.ItemDataRole.DisplayRole:
            return f"{row}.  {'⚠ ' if first.doubtful else ''}{first.description}"
        lines = [
            first.description,
            f"{first.event}, cost {wording.number(wording.event_cost(scenario, span))}",
        ]
        if first.doubtful:
            lines.append("Doubtful: see the findings above")
        for step in scenario.steps[span.start : span.stop]:
            stage = f" (Stage {step.stage}: {step.interaction})" if step.stage else ""
            lines.append(wording.OPERATION_NAMES[step.operation] + stage)
        return tooltip("\n".join(lines))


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

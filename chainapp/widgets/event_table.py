"""The events as a table that sorts and filters. It follows the timeline, and a click plays an event."""

from collections import Counter
from collections.abc import Iterable

from PySide6.QtCore import QModelIndex, QSignalBlocker, Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QComboBox, QGridLayout, QHeaderView, QSpinBox, QTableView, QWidget

from chainapp.model.document import Document
from chainapp.model.event_rows import (
    CHROMOSOME,
    DOUBTFUL,
    EVENT,
    GENES,
    MARKS,
    NUMBER,
    SURE,
    EventRows,
    Filter,
    chromosomes_of,
)
from chainapp.painters.theme import Theme
from chainapp.widgets.parts import button, column, holder, leave_undo_to_the_window, tooltip
from engine.reports import wording

_MOST_WRAPPED = 12
"""With up to this many events, each gets the lines that its description needs."""
_MOST_CHROMOSOMES_OFFERED = 200


class EventTable(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._following = document, False
        self.rows = EventRows()
        self.rows.as_tooltip = tooltip
        self.view = self._table()
        self.kind, self.chromosome, self.certainty = (
            self._menu(f"Filter by {what}") for what in ("kind", "chromosome", "certainty")
        )
        self.fewest_genes = QSpinBox(maximum=10**6, prefix="≥ ", suffix=" genes")
        self.fewest_genes.setSpecialValueText("Any size")
        self.fewest_genes.setAccessibleName("Filter by size")
        leave_undo_to_the_window(self.fewest_genes)
        self.fewest_genes.valueChanged.connect(self._fill)
        grid = QGridLayout()
        grid.setContentsMargins(0, 0, 0, 0)
        for place, control in enumerate((self.kind, self.fewest_genes, self.chromosome, self.certainty)):
            grid.addWidget(control, *divmod(place, 2))
        self.filters = holder(grid)
        self.filters.hide()
        self.filter_switch = button("Filter", "Filter the events", self._switch_filters)
        self.filter_switch.setCheckable(True)
        self.setLayout(column(self.filters, self.view))
        self.view.selectionModel().currentRowChanged.connect(self._on_row_chosen)
        self.rows.modelReset.connect(self._follow)
        self.view.horizontalHeader().sectionResized.connect(self._fit_rows)
        document.genomes_replaced.connect(self._clear_filters)
        document.outcome_changed.connect(self._show_result)
        document.selection_changed.connect(self._show_selection)
        document.playback.moved.connect(self._follow)

    def _table(self) -> QTableView:
        view = QTableView()
        view.setModel(self.rows)
        view.setAccessibleName("Events")
        view.setShowGrid(False)
        view.setAlternatingRowColors(True)
        view.setTabKeyNavigation(False)
        view.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        view.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        view.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        view.verticalHeader().hide()
        view.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        header, digit = view.horizontalHeader(), self.fontMetrics().horizontalAdvance("0")
        header.setMinimumSectionSize(2 * digit)
        header.setHighlightSections(False)
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft)
        header.setSectionResizeMode(EVENT, QHeaderView.ResizeMode.Stretch)
        for section, digits in ((SURE, 2), (GENES, 5), (CHROMOSOME, 8)):
            header.resizeSection(section, digits * digit + 8)
        view.sortByColumn(NUMBER, Qt.SortOrder.AscendingOrder)
        view.setSortingEnabled(True)
        return view

    def _menu(self, name: str) -> QComboBox:
        menu = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        menu.setAccessibleName(name)
        menu.currentIndexChanged.connect(self._fill)
        return menu

    def _switch_filters(self) -> None:
        self.filters.setVisible(self.filter_switch.isChecked())
        self._clear_filters()
        self._offer_filters()

    def _clear_filters(self) -> None:
        self.fewest_genes.setValue(0)
        for menu in (self.kind, self.chromosome, self.certainty):
            menu.setCurrentIndex(0)

    def _show_result(self) -> None:
        shown = self._document.shown
        self.setEnabled(self._document.result is not None)
        if shown and self.rows.scenario and shown.scenario.steps is self.rows.scenario.steps:
            self.rows.scenario = shown.scenario
        elif (shown.scenario if shown else None) is not self.rows.scenario:
            self._fill()
            self._offer_filters()
            genomes = (shown.scenario.source, shown.scenario.target) if shown else ()
            self.view.setColumnHidden(CHROMOSOME, all(len(genome.chromosomes) < 2 for genome in genomes))
            self.view.setColumnWidth(
                NUMBER, self.fontMetrics().horizontalAdvance(f"{len(self.rows.events):02}") + 10
            )
        self._follow()

    def _fill(self) -> None:
        shown, words = (
            self._document.shown,
            (menu.currentData() or "" for menu in (self.kind, self.chromosome, self.certainty)),
        )
        kind, chromosome, certainty = words
        self.rows.show(
            shown.scenario if shown else None, Filter(kind, chromosome, certainty, self.fewest_genes.value())
        )
        self._fit_rows()

    def _fit_rows(self) -> None:
        few = self.rows.rowCount() <= _MOST_WRAPPED + 1
        self.view.setWordWrap(few)
        if few:
            self.view.resizeRowsToContents()

    def _offer_filters(self) -> None:
        if not self.filter_switch.isChecked():
            return
        events = self.rows.events
        kinds = Counter(step.event for step in events)
        _offer(
            self.kind,
            "Any kind",
            ((f"{wording.event_name(kind)} ({count:,})", kind) for kind, count in kinds.items()),
        )
        names = sorted({name for step in events for name in chromosomes_of(step)})[:_MOST_CHROMOSOMES_OFFERED]
        _offer(self.chromosome, "Any chromosome", zip(names, names, strict=True))
        marks = [(f"{mark} {wording.CERTAINTIES[certainty]}", certainty) for certainty, mark in MARKS.items()]
        _offer(self.certainty, "Any certainty", [*marks, ("⚠ doubtful", DOUBTFUL)])

    def _show_selection(self) -> None:
        self.rows.lit_steps, self.rows.highlight = (
            self._document.steps_of_selected,
            QColor(Theme.of(QPalette()).highlight),
        )
        self.view.viewport().update()

    def _follow(self) -> None:
        number, numbers = self._document.playback.events_begun, self.rows.numbers
        current = self.view.currentIndex().row()
        if not (self._following or (0 <= current < len(numbers) and numbers[current] == number)):
            self._following = True
            self.view.setCurrentIndex(
                self.rows.index(numbers.index(number) if number in numbers else -1, EVENT)
            )
            self._following = False

    def _on_row_chosen(self, index: QModelIndex) -> None:
        if not self._following and index.isValid() and self._document.result:
            self._following = True
            self._document.playback.show_event(self.rows.numbers[index.row()])
            self._following = False


def _offer(menu: QComboBox, anything: str, choices: Iterable[tuple[str, str]]) -> None:
    """What is chosen stays on offer, even if no event has it now."""
    offered = {"": anything} | {str(value): title for title, value in choices}
    chosen = menu.currentData() or ""
    offered.setdefault(chosen, chosen)
    with QSignalBlocker(menu):
        menu.clear()
        for value, title in offered.items():
            menu.addItem(title, value)
        menu.setCurrentIndex(menu.findData(chosen))

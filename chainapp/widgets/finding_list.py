"""The findings, doubts first. Choosing one lights its genes and offers its remedy."""

from collections.abc import Sequence
from textwrap import shorten

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QPalette, QResizeEvent
from PySide6.QtWidgets import QCheckBox, QListWidget, QListWidgetItem, QWidget

from chainapp.widgets.parts import button, column, row, tooltip
from engine.pipeline import Finding, Level
from engine.reports import wording

_MARKS = {Level.DOUBT: "⚠ ", Level.CORRECTED: "✓ Corrected. ", Level.NOTE: ""}
_LONGEST_SHOWN = 320
_MOST_OF_THE_HEIGHT = 0.3


class FindingList(QWidget):
    chosen = Signal(object)
    remedy_requested = Signal(object)

    def __init__(self, *, with_remedies: bool = True) -> None:
        super().__init__()
        self._with_remedies = with_remedies
        self._all: Sequence[Finding] = ()
        self.listed: list[Finding] = []
        self.list = QListWidget()
        self.list.setAccessibleName("Findings")
        self.list.setWordWrap(True)
        self.list.setAlternatingRowColors(True)
        self.list.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.list.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.notes = QCheckBox()
        self.notes.setToolTip("What was renamed, left out or assumed without harm to the answer")
        self.remedy = button("", "Apply the remedy of the chosen finding; Undo takes it back", self._apply)
        self.setLayout(column(self.list, row(self.notes, None, self.remedy)))
        self.notes.toggled.connect(self._fill)
        self.list.currentRowChanged.connect(self._on_row_chosen)
        self.list.itemClicked.connect(self._on_row_chosen)
        self._fill()

    def show_findings(self, findings: Sequence[Finding]) -> None:
        if findings != self._all:
            self._all = findings
            self._fill()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit_height()

    def _fill(self) -> None:
        self.list.clear()
        self.listed = [finding for finding in self._all if finding.is_warning or self.notes.isChecked()]
        for finding in self.listed:
            text = wording.sentence(finding.message)
            item = QListWidgetItem(_MARKS[finding.level] + shorten(text, _LONGEST_SHOWN, placeholder=" …"))
            item.setToolTip(tooltip(text))
            if not finding.is_warning:
                item.setForeground(QPalette().placeholderText())
            self.list.addItem(item)
        notes = sum(not finding.is_warning for finding in self._all)
        self.notes.setText(f"Show {wording.counted(notes, 'note')}")
        self.notes.setVisible(notes > 0)
        self.list.setVisible(bool(self.listed))
        self._show_remedy()
        self._fit_height()

    def _fit_height(self) -> None:
        """Tall enough to show them all, unless that leaves no room for the events."""
        area = self.rect().adjusted(0, 0, -28, 0)
        texts = (self.list.item(index).text() for index in range(min(self.list.count(), 12)))
        wanted = sum(
            self.fontMetrics().boundingRect(area, Qt.TextFlag.TextWordWrap, t).height() + 4 for t in texts
        )
        self.list.setFixedHeight(min(wanted + 6, round(_MOST_OF_THE_HEIGHT * self.window().height())))

    def _current(self) -> Finding | None:
        """A lone finding needs no choosing."""
        index = 0 if len(self.listed) == 1 else self.list.currentRow()
        return self.listed[index] if 0 <= index < len(self.listed) else None

    def _on_row_chosen(self) -> None:
        self._show_remedy()
        if self.list.currentRow() >= 0 and (finding := self._current()):
            self.chosen.emit(finding)

    def _show_remedy(self) -> None:
        remedy = finding.remedy if (finding := self._current()) and self._with_remedies else None
        self.remedy.setVisible(remedy is not None)
        self.remedy.setText(remedy.label if remedy else "")

    def _apply(self) -> None:
        if finding := self._current():
            self.remedy_requested.emit(finding)

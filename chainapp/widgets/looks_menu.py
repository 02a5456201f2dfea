"""One button with the choices of colour, labels, scale and cut."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QMenu, QToolButton, QWidget

from chainapp.layouts.looks import COLOURS, LABELS, SCALES
from chainapp.model.document import Document
from chainapp.painters.views import Subject


class LooksMenu(QMenu):
    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent, toolTipsVisible=True)
        self._document = document
        self.choices: dict[tuple[str, str], QAction] = {}
        self._add_choice("Colour by", "colour", COLOURS)
        self._add_choice("Label with", "labels", LABELS)
        self._add_choice("Scale", "scale", SCALES)
        self.addSeparator()
        self.start = self.addAction("", self._start_at_selection)
        self.start.setCheckable(True)
        self.start.setToolTip("Select one gene of a circle first. Unticked, the simplest cut is chosen.")
        self.aboutToShow.connect(self._catch_up)

    def button(self) -> QToolButton:
        button = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        button.setText("Looks")
        button.setToolTip("Colours, labels and scale")
        button.setMenu(self)
        return button

    def _add_choice(self, title: str, name: str, values: Mapping[str, str]) -> None:
        menu = self.addMenu(title)
        menu.setToolTipsVisible(True)
        group = QActionGroup(menu)
        for value, text in values.items():
            action = self.choices[name, value] = menu.addAction(text, partial(self._choose, name, value))
            action.setCheckable(True)
            group.addAction(action)

    def _choose(self, name: str, value: str) -> None:
        self._document.set_looks(**{name: value})

    def _start_at_selection(self) -> None:
        self._choose("start", min(self._document.selected, default="") if self.start.isChecked() else "")

    def _catch_up(self) -> None:
        looks, shown, selected = self._document.looks, self._document.shown, self._document.selected
        for (name, value), action in self.choices.items():
            action.setChecked(getattr(looks, name) == value)
        why_not = Subject(shown.scenario, shown.storyboard, looks).why_not_to_scale() if shown else ""
        self.choices["scale", "bp"].setEnabled(not why_not)
        self.choices["scale", "bp"].setToolTip(why_not)
        rows = shown.storyboard.source_rows + shown.storyboard.target_rows if shown else []
        gene = min(selected) if len(selected) == 1 else looks.start
        self.start.setText(f"Start Circles at {gene.replace('&', '&&') or 'the Selected Gene'}")
        self.start.setChecked(bool(gene) and gene == looks.start)
        self.start.setEnabled(bool(gene))
        self.start.setVisible(any(row.circular for row in rows))

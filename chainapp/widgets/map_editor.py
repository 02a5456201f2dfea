"""A genome's map with the commands that change the selected run."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QInputDialog, QMenu, QToolButton, QWidget

from chainapp.model.document import Document
from chainapp.widgets.genome_map import GenomeMap
from chainapp.widgets.parts import column, row
from engine.editing import Chromosomes, Edited, Run, edits

_MOST_JOIN_CHOICES = 60


class MapEditor(QWidget):
    def __init__(self, document: Document, index: int) -> None:
        super().__init__()
        self.map = GenomeMap(document, index)
        self.map.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.join_menu = QMenu("Join With", self)
        self.join_menu.aboutToShow.connect(self._offer_chromosomes)
        self.commands = {
            text: self._action(text, keys, run)
            for text, keys, run in (
                ("Invert", "I", partial(self.map.edit, "Invert", edits.inverted)),
                ("Delete", "Del", partial(self.map.edit, "Delete", edits.deleted)),
                ("Insert After…", "N", self._insert),
                ("Rename…", "F2", self._rename),
                ("Cut Chromosome Before", "C", partial(self.map.edit, "Cut", edits.cut_before)),
                ("Make Circular or Linear", "O", partial(self.map.edit, "Topology", edits.other_topology)),
                ("Start Circle Here", "S", partial(self.map.edit, "Start", edits.started_at)),
            )
        }
        self.map.addAction(self.join_menu.menuAction())
        more = QMenu(self)
        more.addActions(self.map.actions()[2:])
        self.buttons = [QToolButton() for _ in range(3)]
        for button, action in zip(self.buttons, self.map.actions()[:2], strict=False):
            button.setDefaultAction(action)
        self.buttons[-1].setText("More")
        self.buttons[-1].setMenu(more)
        self.buttons[-1].setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        for button in self.buttons:
            button.setAccessibleName(f"{button.text()}, genome {'AB'[index]}")
        self.setLayout(column(row(*self.buttons, None), self.map))
        self.map.run_changed.connect(self._show_run)
        self._show_run()

    def _action(self, text: str, keys: str, run: Callable[[], None]) -> QAction:
        action = QAction(
            text, self, shortcut=QKeySequence(keys), shortcutContext=Qt.ShortcutContext.WidgetShortcut
        )
        action.triggered.connect(lambda: run())
        self.map.addAction(action)
        return action

    def _show_run(self) -> None:
        ready = bool(self.map.run and self.map.editable)
        for action in self.commands.values():
            action.setEnabled(ready)
        self.join_menu.menuAction().setEnabled(ready and len(self.map.chromosomes) > 1)

    def _offer_chromosomes(self) -> None:
        self.join_menu.clear()
        for index, chromosome in enumerate(self.map.chromosomes[:_MOST_JOIN_CHOICES]):
            if self.map.run and index != self.map.run.chromosome:
                first, last = (gene.removeprefix("-") for gene in (chromosome.genes[0], chromosome.genes[-1]))
                name = f"{chromosome.name} {first}–{last}".strip().replace("&", "&&")
                join = partial(edits.joined, other=index)
                self.join_menu.addAction(name).triggered.connect(
                    lambda _=False, join=join: self.map.edit("Join", join)
                )

    def _insert(self) -> None:
        self._ask("Insert", "Genes to insert, such as a -b c:", "", edits.inserted)

    def _rename(self) -> None:
        present = self.map.run.text(self.map.chromosomes) if self.map.run else ""
        self._ask("Rename", "New names:", present, edits.renamed)

    def _ask(
        self, what: str, prompt: str, text: str, change: Callable[[Chromosomes, Run, str], Edited]
    ) -> None:
        dialog = QInputDialog(self)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.setWindowTitle(what)
        dialog.setLabelText(prompt)
        dialog.setTextValue(text)
        dialog.textValueSelected.connect(
            lambda typed: self.map.edit(what, lambda chromosomes, run: change(chromosomes, run, typed))
        )
        dialog.open()

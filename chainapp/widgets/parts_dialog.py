"""Which parts of the genomes are compared, and which genome is a draft."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLineEdit,
    QMenu,
    QToolButton,
    QWidget,
)

from chainapp.model.document import Document
from chainapp.widgets.parts import column, label, row
from engine import Genome
from engine.pipeline import DRAFTS

_DRAFT_TITLES = ("As the records say", "Neither", "A", "B", "Both")
_MOST_OFFERED = 60


class PartsDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent)
        self._document = document
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle("Parts and drafts")
        scope, form = document.inputs.settings.scope, QFormLayout()
        self.only = [
            QLineEdit(text, placeholderText="All of it", clearButtonEnabled=True) for text in scope.only
        ]
        for letter, box, side in zip("AB", self.only, document.inputs.sides, strict=True):
            box.setAccessibleName(f"Parts of genome {letter}")
            form.addRow(f"Of {letter}, only", row(box, _picker(box, side.parsed, letter)))
        self.draft = QComboBox()
        self.draft.setAccessibleName("Draft")
        for word, title in zip(DRAFTS, _DRAFT_TITLES, strict=True):
            self.draft.addItem(title, word)
        self.draft.setCurrentIndex(DRAFTS.index(scope.draft))
        form.addRow(
            label(
                "Chromosomes or regions, such as chr1, chr2:1-5Mb. Genes whose mates "
                "lie elsewhere are left out.",
                faint=True,
            )
        )
        form.addRow("Draft", self.draft)
        form.addRow(label("The ends of a draft's contigs are joined at no cost.", faint=True))
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.accepted.connect(self._send)
        self.setLayout(column(form, buttons, margin=12))
        self.resize(480, 0)

    def _send(self) -> None:
        in_a, in_b = (box.text().strip() for box in self.only)
        inputs = self._document.inputs
        settings = inputs.settings.with_scope(only=(in_a, in_b), draft=self.draft.currentData())
        self._document.change(replace(inputs, settings=settings), "Parts")


def _picker(box: QLineEdit, genome: object, letter: str) -> QToolButton:
    picker = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
    picker.setText("Add")
    picker.setAccessibleName(f"Add a chromosome of {letter}")
    menu = QMenu(picker)
    for number, each in enumerate(
        genome.chromosomes[:_MOST_OFFERED] if isinstance(genome, Genome) else (), 1
    ):
        name = each.name or str(number)
        menu.addAction(f"{name} ({len(each.genes):,} genes)", partial(_add, box, name))
    picker.setMenu(menu)
    return picker


def _add(box: QLineEdit, name: str) -> None:
    box.setText(", ".join(filter(None, (box.text().strip(), name))))

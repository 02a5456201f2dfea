"""Which gene of A is which gene of B: to see, to steer, and to overrule pair by pair."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, QStringListModel, Qt
from PySide6.QtWidgets import QComboBox, QDialog, QDoubleSpinBox, QFileDialog, QListView, QWidget

from chainapp.model.document import Document
from chainapp.model.storage import recent_folder
from chainapp.widgets.messages import show_failure
from chainapp.widgets.parts import button, column, label, row
from chainapp.widgets.table import Column, Table
from engine import InputError
from engine.editing import Member, PairRow, pairs
from engine.pipeline import BASES, Rules, read_table

_BASES = ("Names or proteins, as suits", "Names", "Proteins", "A table of my own…")


class MatchingDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle("Which gene is which")
        self._document = document
        self._in_b: list[PairRow] = []
        self._offered: list[PairRow] = []
        self.basis = QComboBox()
        self.basis.addItems(_BASES)
        self.basis.setAccessibleName("Match genes by")
        self.similarity = QDoubleSpinBox(minimum=0.05, maximum=1, singleStep=0.05)
        self.similarity.setKeyboardTracking(False)
        self.similarity.setAccessibleName("Least protein similarity")
        self.similarity.setToolTip("The alignment's score as a share of a perfect one")
        self.explanation = label()
        self.table: Table[PairRow] = Table("pairs", _columns(), lambda pair: None in pair.members)
        self.mate = QComboBox()
        self.mate.setModel(QStringListModel(self))
        self.mate.setView(QListView(uniformItemSizes=True))
        self.mate.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.mate.setMinimumContentsLength(40)
        self.mate.setAccessibleName("Gene of B to pin it to")
        self.pin = button("Pin", "Always match the chosen gene of A with this gene of B", self._pin)
        self.part = button(
            "Break pair", "Count the two as a loss and a gain", partial(self._change, pairs.broken)
        )
        self.release = button("Release", "Let chainapp decide again", partial(self._change, pairs.released))
        top = row(
            label("Match by", wrap=False),
            self.basis,
            label("Least similarity", wrap=False),
            self.similarity,
            None,
        )
        bottom = row(label("Match it with", wrap=False), self.mate, self.pin, None, self.part, self.release)
        self.setLayout(column(top, self.explanation, self.table, bottom, margin=10))
        self.resize(1000, 600)
        self.basis.activated.connect(self._choose_basis)
        self.similarity.valueChanged.connect(
            lambda value: document.set_rules(replace(self._rules, similarity=value))
        )
        self.table.view.selectionModel().currentRowChanged.connect(self._show_choice)
        document.outcome_changed.connect(self._show_result)
        self._show_result()

    @property
    def _rules(self) -> Rules:
        return self._document.inputs.settings.rules

    def _choose_basis(self, index: int) -> None:
        if index < len(BASES):
            self._document.set_rules(replace(self._rules, basis=BASES[index], table=()))
        elif name := QFileDialog.getOpenFileName(
            self, "Two columns of genes, or Orthogroups.tsv", str(recent_folder())
        )[0]:
            try:
                self._document.set_rules(replace(self._rules, table=read_table(Path(name))))
            except InputError as error:
                show_failure(self, error)
        self._show_rules()

    def _pin(self) -> None:
        chosen, index = self.table.chosen(), self.mate.currentIndex()
        if (
            chosen
            and (one := chosen.members[0])
            and index >= 0
            and (other := self._offered[index].members[1])
        ):
            self._document.set_rules(pairs.pinned(self._rules, one.gene, other.gene))

    def _change(self, change: Callable[..., Rules]) -> None:
        if chosen := self.table.chosen():
            genes = [member and member.gene for member in chosen.members]
            self._document.set_rules(change(self._rules, *genes))

    def _show_rules(self) -> None:
        self.basis.setCurrentIndex(len(BASES) if self._rules.table else BASES.index(self._rules.basis))
        with QSignalBlocker(self.similarity):
            self.similarity.setValue(self._rules.similarity)

    def _show_result(self) -> None:
        result = self._document.result
        self._show_rules()
        rows = pairs.pair_rows(result.scenario, self._rules) if result else []
        self._in_b = [pair for pair in rows if pair.members[1]]
        self.table.show_rows(rows)
        text = f"{result.scenario.matching.explanation} {result.gene_content}." if result else ""
        self.explanation.setText(text or self._document.why_no_result)
        self._show_choice()

    def _show_choice(self) -> None:
        """Any gene of B may be chosen, those of the same name first."""
        chosen = self.table.chosen()
        stem = chosen.name.partition("~")[0] if chosen and chosen.members[0] else None
        self._offered = (
            sorted(self._in_b, key=lambda pair: pair.name.partition("~")[0] != stem) if stem else []
        )
        model = self.mate.model()
        assert isinstance(model, QStringListModel)
        model.setStringList(
            [f"{_own_name(pair)}   ({_neighbours(pair.members[1])})" for pair in self._offered]
        )
        self.mate.setCurrentIndex(self._offered.index(chosen) if chosen in self._offered else 0)
        self.pin.setEnabled(bool(self._offered))
        self.part.setEnabled(bool(chosen and all(chosen.members)))
        self.release.setEnabled(bool(chosen and chosen.by_hand))


def _own_name(pair: PairRow) -> str:
    """B's, with the number of the copy where the name is shared."""
    own = pair.members[1].gene.name if pair.members[1] else ""
    return pair.name if pair.name.partition("~")[0] == own else own


def _neighbours(member: Member | None) -> str:
    return member.neighbours if member else ""


def _described(member: Member | None) -> str:
    return f"{member.gene.name}  {member.product}" if member else ""


def _columns() -> list[Column[PairRow]]:
    return [
        Column("Shown as", 110, lambda pair: pair.name),
        Column("In A", 190, lambda pair: _described(pair.members[0])),
        Column("Between", 160, lambda pair: _neighbours(pair.members[0])),
        Column("In B", 190, lambda pair: _described(pair.members[1])),
        Column("Between", 160, lambda pair: _neighbours(pair.members[1])),
        Column("Why", 120, lambda pair: pair.why),
    ]

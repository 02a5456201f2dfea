"""Every feature of an imported genome, the name it got and why. The result follows each change."""

from dataclasses import replace
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QDialog, QWidget

from chainapp.model.document import Document
from chainapp.widgets.messages import show_failure
from chainapp.widgets.parts import button, column, label, row
from chainapp.widgets.table import Column, Table
from engine import InputError
from engine.editing import Correction, Reviewed, Side, reviewed, usable_name
from engine.importing import KIND_NAMES

_TOPOLOGIES = {"As read from the file": None, "Circular": True, "Linear": False}


class ImportReview(QDialog):
    separation_requested = Signal(int)
    columns_requested = Signal(int)

    def __init__(self, parent: QWidget, document: Document, index: int) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._document, self._index = document, index
        self._shown: Side | None = None
        self.notes = label()
        self.kinds = {kind: QCheckBox(name) for kind, name in KIND_NAMES.items()}
        self.topology = QComboBox()
        self.topology.setAccessibleName("Topology")
        self.topology.addItems(list(_TOPOLOGIES))
        self.both_repeats = QCheckBox("Keep both copies of the inverted repeat")
        self.as_filed = QCheckBox("Count a turned small single-copy region")
        self.separate = button("The records are separate genomes…", "Pick among the records", self._separate)
        self.columns = button("Columns…", "Change which column is taken for what", self._change_columns)
        self.table: Table[Reviewed] = Table("features", self._columns(), lambda entry: bool(entry.left_out))
        options = row(
            label("Topology", wrap=False),
            self.topology,
            self.both_repeats,
            self.as_filed,
            self.separate,
            self.columns,
            None,
        )
        kinds = row(label("Use in both genomes", wrap=False), *self.kinds.values(), None)
        self.setLayout(column(self.notes, kinds, options, self.table, margin=10))
        self.resize(1060, 640)
        for box in (*self.kinds.values(), self.both_repeats, self.as_filed):
            box.clicked.connect(self._send_options)
        self.topology.activated.connect(self._send_options)
        document.inputs_changed.connect(self._show_inputs)
        self._show_inputs()

    @property
    def _side(self) -> Side:
        return self._document.inputs.sides[self._index]

    @property
    def _other(self) -> Side:
        return self._document.inputs.sides[1 - self._index]

    @property
    def _other_follows(self) -> bool:
        """Whether it can be read again with other kinds, without losing edits made by hand."""
        return self._other.annotation is not None and not self._other.edited

    def _columns(self) -> list[Column[Reviewed]]:
        return [
            Column("Use", 36, lambda e: not e.left_out, lambda e, used: self._correct(e, used=used)),
            Column("Name", 110, lambda e: e.locus.name, lambda e, name: self._rename(e, str(name))),
            Column("Reverse", 60, lambda e: e.locus.reverse, lambda e, on: self._correct(e, reverse=on)),
            Column("Why", 280, lambda e: e.left_out or e.locus.reason),
            Column("Feature", 90, lambda e: e.locus.feature),
            Column("In the file", 90, lambda e: e.locus.original),
            Column("Product", 170, lambda e: e.locus.product),
            Column("Position", 190, lambda e: f"{e.locus.coordinates} {e.locus.region} {e.locus.record}"),
        ]

    def _rename(self, entry: Reviewed, name: str) -> None:
        if name.strip() != usable_name(name) or not name.strip():
            show_failure(
                self,
                InputError(
                    f"“{name}” cannot be a gene name: it is empty or holds a space or a reserved sign"
                ),
            )
        elif name.strip() != entry.locus.name:
            self._correct(entry, name=name.strip())

    def _correct(self, entry: Reviewed, **change: Any) -> None:
        corrections = {correction[:2]: correction for correction in self._side.choices.corrections}
        corrections[entry[:2]] = corrections.get(entry[:2], Correction(*entry[:2]))._replace(**change)
        self._send(corrections=tuple(corrections.values()))

    def _send_options(self) -> None:
        self._send(
            kinds=frozenset(kind for kind, box in self.kinds.items() if box.isChecked()),
            circular=_TOPOLOGIES[self.topology.currentText()],
            both_repeats=self.both_repeats.isChecked(),
            small_region_as_filed=self.as_filed.isChecked(),
        )

    def _send(self, **changes: Any) -> None:
        inputs, choices = self._document.inputs, replace(self._side.choices, **changes)
        try:
            # A kind left out of one genome alone would count as lost or gained.
            if choices.kinds != self._side.choices.kinds and self._other_follows:
                alike = self._other.with_choices(replace(self._other.choices, kinds=choices.kinds))
                inputs = inputs.with_side(1 - self._index, alike)
            self._document.change(
                inputs.with_side(self._index, self._side.with_choices(choices)), "Import Choice"
            )
        except InputError as error:
            show_failure(self, error)
            self._shown = None
            self._show_inputs()

    def _separate(self) -> None:
        self.separation_requested.emit(self._index)
        self.close()

    def _change_columns(self) -> None:
        self.columns_requested.emit(self._index)
        self.close()

    def _show_inputs(self) -> None:
        side = self._side
        if side is self._shown:
            return
        if not (side.annotation and side.imported):
            self.close()
            return
        self._shown, choices, replicons = side, side.choices, side.annotation.replicons
        self.setWindowTitle(f"How {side.name} was read")
        lines = [f"⚠ {warning}" for warning in side.imported.warnings[:6]]
        lines += [f.message for f in side.imported.findings if not (f.is_warning or f.is_routine)]
        if side.edited:
            lines.append("⚠ A change here replaces your edits to the gene order.")
        if self._other.text and not self._other_follows:
            lines.append(
                "The other genome is typed or edited text, so the kinds chosen here do not change it."
            )
        self.notes.setText("\n".join(lines))
        for kind, box in self.kinds.items():
            box.setChecked(kind in choices.kinds)
        self.topology.setCurrentIndex(list(_TOPOLOGIES.values()).index(choices.circular))
        for box, ticked in (
            (self.both_repeats, choices.both_repeats),
            (self.as_filed, choices.small_region_as_filed),
        ):
            box.setChecked(ticked)
            box.setVisible(any(replicon.repeat_length for replicon in replicons))
        self.separate.setVisible(len(replicons) > 1)
        self.columns.setVisible(side.imported.provenance.table is not None)
        self.table.show_rows(list(reviewed(side.annotation, choices)))

"""One genome's name and gene order."""

from collections.abc import Collection
from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QLineEdit, QSizePolicy, QWidget

from chainapp.model.document import Document
from chainapp.painters.theme import Theme
from chainapp.widgets.order_text import OrderText
from chainapp.widgets.parts import button, column, heading, label, leave_undo_to_the_window, row
from engine import Genome, InputError
from engine.reports import wording


class GenomeEditor(QWidget):
    open_requested = Signal(int)
    review_requested = Signal(int)

    def __init__(self, document: Document, index: int) -> None:
        super().__init__()
        self._document, self._index = document, index
        self._unfolded = False
        letter = "AB"[index]
        self.name = QLineEdit()
        self.name.setAccessibleName(f"Name of genome {letter}")
        self.text = OrderText(self._known_names)
        self.text.setAccessibleName(f"Gene order of genome {letter}")
        # It takes what height the controls leave.
        self.text.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.text.setMinimumHeight(44)
        leave_undo_to_the_window(self.name, self.text)
        self.status = label(faint=True)
        opener = button("Open…", f"Open a file as genome {letter}", lambda: self.open_requested.emit(index))
        self.review = button(
            "Review…", f"Review how genome {letter} was read", lambda: self.review_requested.emit(index)
        )
        self.topology = button("", f"Change the topology of all of genome {letter}", self._switch_topology)
        below = row(self.status, self.topology, self.review)
        below.setStretch(0, 1)
        layout = column(row(heading(("From A", "To B")[index]), self.name, opener), self.text, below)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.name.textEdited.connect(self._send_name)
        self.text.edited.connect(self._send_text)
        self.text.gene_clicked.connect(lambda name: document.find(name, [index]))
        document.inputs_changed.connect(self._show_inputs)
        document.outcome_changed.connect(self._show_status)
        document.selection_changed.connect(self._show_selection)

    def set_unfolded(self, unfolded: bool) -> None:
        self._unfolded = unfolded
        self._show_status()

    def _send_name(self, name: str) -> None:
        side = replace(self._document.inputs.sides[self._index], name=name)
        self._document.set_side(self._index, side, "Typing", run=(self, "name"))

    def _send_text(self) -> None:
        inputs, text = self._document.inputs, self.text.toPlainText()
        if text != inputs.sides[self._index].text:
            retyped = inputs.retyped(self._index, text, self.text.end_of_change)
            self._document.change(retyped, "Typing", run=(self, "text"))

    def _known_names(self) -> Collection[str]:
        shown = self._document.shown
        if shown is None:
            return ()
        return {*shown.storyboard.names, *shown.storyboard.target_names}

    def _switch_topology(self) -> None:
        side = self._document.inputs.sides[self._index]
        if isinstance(side.parsed, Genome):
            self._document.set_side(
                self._index, side.with_topology(not _all_circular(side.parsed)), "Topology"
            )

    def _show_inputs(self) -> None:
        side = self._document.inputs.sides[self._index]
        self.review.setVisible(side.annotation is not None)
        if self.name.text() != side.name:
            self.name.setText(side.name)
            self.name.setCursorPosition(0)
        self.text.show_text(side.text)

    def _show_status(self) -> None:
        if self._document.outcome is None:
            return
        read, palette = self._document.outcome.genomes[self._index], QPalette()
        self.text.show_error(read if isinstance(read, InputError) else None)
        self.topology.setVisible(isinstance(read, Genome) and self._unfolded)
        if isinstance(read, Genome):
            self.status.setText(wording.genome_outline(read, brief=True))
            self.topology.setText("Make linear" if _all_circular(read) else "Make circular")
        else:
            self.status.setText(str(read))
            palette.setColor(QPalette.ColorRole.PlaceholderText, QColor(Theme.of(self.palette()).loss))
        self.status.setPalette(palette)

    def _show_selection(self) -> None:
        shown, selected = self._document.shown, self._document.selected
        self.text.show_lit(shown.names.as_written(self._index, selected) if shown and selected else ())


def _all_circular(genome: Genome) -> bool:
    return all(chromosome.circular for chromosome in genome.chromosomes)

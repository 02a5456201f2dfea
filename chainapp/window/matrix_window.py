"""The costs between many genomes, in a window of its own."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QDialog, QWidget

from chainapp.model.document import Document
from chainapp.model.worker import Watch, Worker
from chainapp.painters.heat_map import HeatMapPicture
from chainapp.saving import save_text
from chainapp.widgets.activity import Activity
from chainapp.widgets.finding_list import FindingList
from chainapp.widgets.heat_map import HeatMap
from chainapp.widgets.messages import ask_where_to_save, show_failure, tell
from chainapp.widgets.parts import button, column, label, row
from engine import Genome, InputError
from engine.editing import Side
from engine.importing import read_file, told_apart, with_their_dna
from engine.pipeline import Matrix, Settings, cost_matrix
from engine.reports import MATRIX_WRITERS, wording

_FORMATS = {
    "tsv": ("TSV", ".tsv"),
    "phylip": ("PHYLIP", ".phy"),
    "csv": ("CSV", ".csv"),
    "svg": ("Heat map as SVG", ".svg"),
}


class MatrixWindow(QDialog):
    pair_picked = Signal(object, object)
    """The two sides, and the settings at which their cost was found."""

    def __init__(self, parent: QWidget, document: Document, paths: Sequence[Path]) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle("Costs between many genomes")
        self._document, self._paths = document, paths
        self._genomes: Sequence[Genome] = ()
        self.matrix: Matrix | None = None
        self.worker = Worker(self)
        self.heat_map, self.about, self.activity = HeatMap(), label(), Activity([self.worker])
        self.findings = FindingList(with_remedies=False)
        self.again = button(
            "Use the present costs", "Work the matrix out again at the main window's costs", self._start
        )
        self.export = button("Export…", "Save the matrix or its picture", self._export)
        layout = column(
            self.about,
            self.heat_map,
            self.findings,
            row(self.again, self.export, None, self.activity),
            margin=10,
        )
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.resize(860, 720)
        self.worker.failed.connect(partial(show_failure, self))
        for stopped in (self.worker.failed, self.worker.abandoned):
            stopped.connect(lambda *_: self.heat_map.show_picture(None, "Stopped."))
        self.heat_map.picked.connect(self._open_pair)
        self.finished.connect(self.worker.stop)
        self._start()

    def _start(self) -> None:
        self.matrix = None
        self.export.setEnabled(False)
        self.heat_map.show_picture(None, "Working…")
        settings = self._document.inputs.settings.for_other_genomes()
        self.worker.submit(partial(_work_out, self._paths, self._genomes, settings), self._show)

    def _show(self, matrix: Matrix) -> None:
        self.matrix, self._genomes = matrix, matrix.genomes
        costs = wording.cost_list(matrix.settings.costs, matrix.settings.model)
        self.about.setText(f"At {costs}. Click a cell to open that pair.")
        self.findings.show_findings(matrix.findings)
        self.export.setEnabled(True)
        self.heat_map.show_picture(HeatMapPicture(matrix))

    def _open_pair(self, source: int, target: int) -> None:
        if matrix := self.matrix:
            sides = {0: Side.of(matrix.genomes[source]), 1: Side.of(matrix.genomes[target])}
            self.pair_picked.emit(sides, matrix.settings)

    def _export(self) -> None:
        if not (self.matrix and (chosen := ask_where_to_save(self, "Export matrix", "matrix", _FORMATS))):
            return
        from chainapp.exports.figures import Sheet, as_svg

        path, name = chosen
        if name == "svg":
            text, changes = as_svg(Sheet.of(HeatMapPicture(self.matrix), 870, 890)), list[str]()
        else:
            text, changes = MATRIX_WRITERS[name](self.matrix)
        try:
            save_text(path, text)
        except InputError as error:
            show_failure(self, error)
        else:
            tell(self, changes)


def _work_out(paths: Sequence[Path], genomes: Sequence[Genome], settings: Settings, watch: Watch) -> Matrix:
    genomes = genomes or told_apart(
        [g for file in with_their_dna(paths) for g in read_file(file, progress=watch.progress)]
    )
    return cost_matrix(genomes, settings, watch.progress)

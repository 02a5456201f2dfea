"""The costs between many genomes, in a window of its own."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import QComboBox, QDialog, QMainWindow, QTabWidget

from chainapp.exports.matrix_figures import HEAT_MAP, ORDERS, VIEWS, MatrixFigure
from chainapp.model.document import Document
from chainapp.model.worker import Watch, Worker
from chainapp.painters.heat_map import HeatMapPicture
from chainapp.saving import save_text
from chainapp.widgets.activity import Activity
from chainapp.widgets.finding_list import FindingList
from chainapp.widgets.heat_map import HeatMap
from chainapp.widgets.messages import ask_where_to_save, show_failure, tell
from chainapp.widgets.orders_view import OrdersView
from chainapp.widgets.parts import button, column, holder, label, row
from engine import Genome, InputError
from engine.editing import Side
from engine.importing import read_file, told_apart, with_their_dna
from engine.pipeline import Level, Matrix, Settings, cost_matrix, stacked
from engine.reports import MATRIX_WRITERS, wording

_TABLES = {
    "tsv": ("Costs as TSV", ".tsv"),
    "phylip": ("Costs as PHYLIP", ".phy"),
    "csv": ("Costs as CSV", ".csv"),
    "json": ("Costs as JSON", ".json"),
}


class MatrixWindow(QDialog):
    pair_picked = Signal(object, object)
    """The two sides, and the settings at which their cost was found."""

    def __init__(self, parent: QMainWindow, document: Document, paths: Sequence[Path]) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle("Many genomes")
        self._main, self._document, self._paths = parent, document, paths
        self._genomes: Sequence[Genome] = ()
        self.matrix: Matrix | None = None
        self.worker, self._stacker, self._saver = workers = [Worker(self) for _ in range(3)]
        self.heat_map, self.orders, self.about = HeatMap(), OrdersView(), label()
        self.activity, self.findings = Activity(workers), FindingList(with_remedies=False)
        self.reference, self.tabs = QComboBox(), QTabWidget()
        self.again = button(
            "Use the present costs", "Work the matrix out again at the main window's costs", self._start
        )
        self.export = button("Export…", "Save the picture that is shown, or the costs", self._export)
        self.back = button("Back to the many genomes", "Show the heat map again", self._come_back)
        self._arrange()
        for worker in workers:
            worker.failed.connect(partial(show_failure, self))
            self.finished.connect(worker.stop)
        for stopped in (self.worker.failed, self.worker.abandoned):
            stopped.connect(lambda *_: self.heat_map.show_picture(None, "Stopped."))
        for stopped in (
            self.worker.failed,
            self.worker.abandoned,
            self._stacker.failed,
            self._stacker.abandoned,
        ):
            stopped.connect(lambda *_: self.orders.show_orders((), "Stopped."))
        self.heat_map.picked.connect(self._open_pair)
        self.reference.activated.connect(self._stack)
        self.tabs.currentChanged.connect(self._on_tab_chosen)
        self.finished.connect(self.back.deleteLater)
        self._start()

    def _arrange(self) -> None:
        self.reference.setAccessibleName("Reference")
        self.reference.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.reference.setMinimumContentsLength(30)
        choice = row(label("Mark what differs from", wrap=False), self.reference, None)
        self.tabs.addTab(holder(column(self.about, self.heat_map, margin=4)), VIEWS[HEAT_MAP])
        self.tabs.addTab(holder(column(choice, self.orders, margin=4)), VIEWS[ORDERS])
        findings = column(self.findings, None, margin=4)
        findings.setStretch(1, 1)
        self.tabs.addTab(holder(findings), "Findings")
        layout = column(self.tabs, row(self.again, self.export, None, self.activity), margin=10)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self.resize(QSize(960, 900).boundedTo(self.screen().availableSize() - QSize(40, 40)))
        self._main.statusBar().addPermanentWidget(self.back)
        self.back.hide()

    def _start(self) -> None:
        self.matrix = None
        self._stacker.cancel()
        self.export.setEnabled(False)
        self.heat_map.show_picture(None, "Working…")
        self.orders.show_orders((), "Working…")
        settings = self._document.inputs.settings.for_other_genomes()
        self.worker.submit(partial(_work_out, self._paths, self._genomes, settings), self._show)

    def _show(self, matrix: Matrix) -> None:
        self.matrix, self._genomes = matrix, matrix.genomes
        doubts = sum(finding.level is Level.DOUBT for finding in matrix.findings)
        warning = f" ⚠ See the {wording.counted(doubts, 'doubt')} under Findings." if doubts else ""
        self.about.setText(f"Click a cell to open that pair.{warning}")
        self.findings.show_findings(matrix.findings)
        self.export.setEnabled(True)
        self.heat_map.show_picture(HeatMapPicture(matrix, name_columns=False))
        if not self.reference.count():
            self.reference.addItem("the commonest order")
            for name, number in sorted((genome.name, n) for n, genome in enumerate(matrix.genomes)):
                self.reference.addItem(name, number)
        self._stack()

    @property
    def _view(self) -> str:
        return ORDERS if self.tabs.currentIndex() == 1 else HEAT_MAP

    def _on_tab_chosen(self) -> None:
        if not (self.orders.orders or self._stacker.busy):
            self._stack()

    def _stack(self, *_: object) -> None:
        """Only when it is looked at, since it compares the reference with each order again."""
        if (matrix := self.matrix) and self._view == ORDERS:
            reference = self.reference.currentData()
            self.orders.show_orders((), "Working…")
            self._stacker.submit(
                lambda watch: stacked(matrix, reference, watch.progress), self.orders.show_orders
            )

    def _open_pair(self, source: int, target: int) -> None:
        if matrix := self.matrix:
            # A dialog always lies above its parent, so it has to leave.
            if self.frameGeometry().intersects(self._main.frameGeometry()):
                self.hide()
                self.back.show()
                self._main.activateWindow()
            sides = {0: Side.of(matrix.genomes[source]), 1: Side.of(matrix.genomes[target])}
            self.pair_picked.emit(sides, matrix.settings)

    def _come_back(self) -> None:
        self.back.hide()
        self.show()
        self.activateWindow()

    def _export(self) -> None:
        view, reference = self._view, self.reference.currentData()
        figures = {form: (f"{VIEWS[view]} as {form.upper()}", f".{form}") for form in ("svg", "pdf", "png")}
        formats = figures | _TABLES if view == ORDERS else _TABLES | figures
        if not ((matrix := self.matrix) and (chosen := ask_where_to_save(self, "Export", "matrix", formats))):
            return
        path, form = chosen
        if form in figures:
            save = partial(MatrixFigure(view=view).save, matrix, reference, path, form)
            self._saver.submit(lambda watch: save(watch.progress)[1], partial(tell, self))
            return
        text, changes = MATRIX_WRITERS[form](matrix)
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

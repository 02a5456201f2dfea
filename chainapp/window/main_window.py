"""Puts the widgets round the document."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QByteArray, QEvent, QSize
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QCheckBox, QFileDialog, QMainWindow, QSplitter

from chainapp.model.document import Document
from chainapp.model.storage import Settings, recent_folder
from chainapp.model.worker import Worker, right_of_way
from chainapp.widgets.activity import Activity
from chainapp.widgets.alternatives import Alternatives
from chainapp.widgets.cost_panel import CostPanel
from chainapp.widgets.event_table import EventTable
from chainapp.widgets.finding_list import FindingList
from chainapp.widgets.gene_finder import GeneFinder
from chainapp.widgets.genome_editor import GenomeEditor
from chainapp.widgets.import_review import ImportReview
from chainapp.widgets.matching_dialog import MatchingDialog
from chainapp.widgets.messages import show_failure
from chainapp.widgets.parts import button, column, holder, label, row, tooltip
from chainapp.widgets.parts_dialog import PartsDialog
from chainapp.widgets.pictures import Pictures
from chainapp.widgets.resolution_panel import ResolutionPanel
from chainapp.widgets.summary import Summary
from chainapp.widgets.transport import Transport
from chainapp.window.appearance import apply_theme
from chainapp.window.closing import Closing
from chainapp.window.exporting import Exporter
from chainapp.window.matrix_window import MatrixWindow
from chainapp.window.menus import Commands, add_menus
from chainapp.window.opening import Opener
from chainapp.window.project_files import ProjectFiles


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.settings = Settings(self)
        apply_theme(self.settings.text("theme"))
        document = self.document = Document(self)
        self.projects = ProjectFiles(self, document, self.settings)
        self.opener = Opener(self, document, self.projects, self.settings)
        self.exporter = Exporter(self, document)
        self.editors = [GenomeEditor(document, index) for index in (0, 1)]
        self.costs = CostPanel(document)
        self.resolution = ResolutionPanel(document)
        self.as_filed = QCheckBox("As filed")
        self.parts = button(
            "Parts…", "Compare only some chromosomes, or say which genome is a draft", self.show_parts
        )
        self.more = QCheckBox("More options")
        self.caption = label(faint=True)
        self.pictures = Pictures(document)
        self.transport = Transport(document)
        self.summary = Summary(document)
        self.findings = FindingList()
        self.finder = GeneFinder(document)
        self.alternatives = Alternatives(document)
        self.events = EventTable(document)
        self.activity = Activity(self.findChildren(Worker))
        self.closing = Closing(self, document, self.projects, self.exporter.worker)
        self._columns = self._arrange()
        add_menus(
            self,
            Commands(
                document,
                self.settings,
                self.projects,
                self.opener,
                self.exporter,
                self.pictures,
                self.finder,
                self.compare_many,
                self.show_matching,
            ),
        )
        self.more.toggled.connect(self._unfold)
        self._restore_layout()
        self._unfold()
        self.setAcceptDrops(True)
        for editor in self.editors:
            editor.open_requested.connect(self.opener.ask)
            editor.review_requested.connect(self.review)
        self.finder.told.connect(lambda text: self.statusBar().showMessage(text, 6000))
        self.findings.chosen.connect(document.select_genes_of)
        self.findings.remedy_requested.connect(document.apply_remedy)
        document.outcome_changed.connect(self._show_findings)
        document.inputs_changed.connect(self._show_inputs)
        document.saved.connect(self._show_inputs)
        document.failed.connect(partial(show_failure, self))

    def review(self, index: int) -> None:
        if self.document.inputs.sides[index].annotation:
            dialog = ImportReview(self, self.document, index)
            dialog.separation_requested.connect(self.opener.separate)
            dialog.columns_requested.connect(self.opener.choose_columns)
            dialog.show()

    def show_matching(self) -> None:
        MatchingDialog(self, self.document).show()

    def show_parts(self) -> None:
        PartsDialog(self, self.document).open()

    def compare_many(self) -> None:
        if names := QFileDialog.getOpenFileNames(
            self, "Genomes to compare, all against all", str(recent_folder())
        )[0]:
            matrix = MatrixWindow(self, self.document, [Path(name) for name in names])
            matrix.pair_picked.connect(self.projects.take_genomes)
            matrix.show()

    def event(self, event: QEvent) -> bool:
        if event.type() != QEvent.Type.UpdateRequest:
            return super().event(event)
        with right_of_way():
            return super().event(event)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.closing.may_close():
            event.ignore()
            return
        self.settings.setValue("geometry", self.saveGeometry())
        self.settings.setValue("tab", self.pictures.currentIndex())
        self.settings.setValue("columns", self._columns.saveState())
        self.settings.setValue("more", "yes" if self.more.isChecked() else "no")
        self.settings.sync()
        for worker in self.findChildren(Worker):
            worker.cancel()
        for worker in self.findChildren(Worker):
            worker.stop()
        self.document.close()
        self.projects.recovery.close()
        event.accept()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        """A file dropped on an editor becomes that genome."""
        under = self.childAt(event.position().toPoint())
        sides = [
            i
            for i, editor in enumerate(self.editors)
            if under and (editor is under or editor.isAncestorOf(under))
        ]
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        self.opener.open(paths, sides[0] if sides and len(paths) == 1 else None)

    def _arrange(self) -> QSplitter:
        swap = button("⇅ Swap", "Swap A and B", self.document.swap)
        matching = button("Matching…", "See which gene is which", self.show_matching)
        self.as_filed.setToolTip(tooltip("Trust the annotations: report doubts, and correct nothing"))
        self.as_filed.clicked.connect(self.document.set_as_filed)
        inputs = column(
            self.editors[0],
            row(None, swap, matching, self.parts, None),
            self.editors[1],
            self.resolution,
            self.costs,
            row(self.more, None, self.as_filed),
            margin=8,
        )
        for editor in self.editors:
            inputs.setStretchFactor(editor, 1)
        picture = column(self.caption, self.pictures, self.transport, margin=8)
        picture.setStretch(1, 1)
        answer = column(
            self.summary,
            self.findings,
            self.alternatives,
            row(self.finder, self.events.filter_switch),
            self.events,
            margin=8,
        )
        answer.setStretchFactor(self.events, 1)
        columns = QSplitter(childrenCollapsible=False)
        for layout in (inputs, picture, answer):
            columns.addWidget(holder(layout))
        columns.setStretchFactor(1, 1)
        columns.setSizes([290, 640, 350])
        self.setCentralWidget(columns)
        self.statusBar().addPermanentWidget(self.activity)
        self.resize(QSize(1280, 690).boundedTo(self.screen().availableSize()))
        self.pictures.chromosomes.setFocus()
        return columns

    def _restore_layout(self) -> None:
        for name, restore in (("geometry", self.restoreGeometry), ("columns", self._columns.restoreState)):
            if isinstance(state := self.settings.value(name), QByteArray):
                restore(state)
        self.more.setChecked(self.settings.text("more") == "yes")
        if (tab := self.settings.text("tab")).isdecimal():
            self.pictures.setCurrentIndex(int(tab))

    def _unfold(self) -> None:
        unfolded = self.more.isChecked()
        for editor in self.editors:
            editor.set_unfolded(unfolded)
        self.resolution.set_unfolded(unfolded)
        self.costs.set_unfolded(unfolded)
        self._show_inputs()

    def _show_findings(self) -> None:
        result = self.document.result
        self.findings.setEnabled(result is not None)
        if result or self.document.outcome or not self.document.shown:
            self.findings.show_findings(result.scenario.findings if result else ())

    def _show_inputs(self) -> None:
        document, (source, target) = self.document, self.document.inputs.sides
        title = document.path.name if document.path else f"{source.name} → {target.name}"
        self.setWindowTitle(f"{title}[*] – chainapp")
        self.setWindowModified(document.unsaved)
        self.as_filed.setChecked(document.inputs.settings.as_filed)
        settings, unfolded = document.inputs.settings, self.more.isChecked()
        self.as_filed.setVisible(
            bool(source.annotation or target.annotation) and (unfolded or settings.as_filed)
        )
        several = any(side.annotation and len(side.annotation.replicons) > 1 for side in (source, target))
        self.parts.setVisible(
            unfolded or several or any(settings.scope.only) or settings.scope.draft != "auto"
        )
        self.caption.setText(document.inputs.caption)
        self.caption.setVisible(bool(document.inputs.caption))

"""Opens genome files, off the GUI thread."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QFileDialog, QWidget

from chainapp.model.document import Document
from chainapp.model.storage import Settings, recent_folder
from chainapp.model.worker import Watch, Worker
from chainapp.widgets.columns_dialog import ColumnsDialog
from chainapp.widgets.genome_picker import GenomePicker
from chainapp.widgets.messages import show_failure
from chainapp.window.project_files import ProjectFiles
from engine import Genome
from engine.editing import Side
from engine.importing import GenomeFile, is_fasta, is_project, read_file, regrouped, with_their_dna
from engine.pipeline import Topic


class Opener(QObject):
    def __init__(
        self, window: QWidget, document: Document, projects: ProjectFiles, settings: Settings
    ) -> None:
        super().__init__(window)
        self._window, self._document = window, document
        self._projects, self._settings = projects, settings
        self._next_side = 0
        self.worker = Worker(self)
        self.worker.failed.connect(partial(show_failure, window))

    def ask(self, side: int | None = None) -> None:
        names, _ = QFileDialog.getOpenFileNames(
            self._window, "Open genomes or a project", str(recent_folder())
        )
        if names:
            self.open([Path(name) for name in names], side)

    def open(self, paths: Sequence[Path], side: int | None = None) -> None:
        """With no side given, a lone genome goes to A and the next lone one to B."""
        if len(paths) == 1 and is_project(paths[0]):
            self._projects.open(paths[0])
            return

        if len(paths) == 1 and is_fasta(paths[0]) and (found := self._without_dna(side)):
            side, annotation = found
            paths = [annotation, *paths]

        def read(watch: Watch) -> list[tuple[Genome, ...]]:
            return [read_file(file, progress=watch.progress) for file in with_their_dna(paths)]

        def choose(files: list[tuple[Genome, ...]]) -> None:
            for path in paths:
                self._settings.remember_file(path)
            self._choose(side, files)

        self.worker.submit(read, choose)

    def choose_columns(self, side: int) -> None:
        genome = self._document.inputs.sides[side].imported
        origin = genome.provenance if genome else None
        if not (origin and origin.table):
            return
        dialog = ColumnsDialog(self._window, origin.table)
        file = GenomeFile(Path(origin.file), Path(origin.fasta) if origin.fasta else None)

        def read_again() -> None:
            columns = dialog.choice()
            self.worker.submit(
                lambda watch: [read_file(file, columns=columns, progress=watch.progress)],
                partial(self._choose, side),
            )

        dialog.accepted.connect(read_again)
        dialog.open()

    def separate(self, side: int) -> None:
        if genome := self._document.inputs.sides[side].imported:
            self._regroup(None, [genome], "separate")

    def _without_dna(self, side: int | None) -> tuple[int, Path] | None:
        """The side that a lone FASTA file is meant for, the last opened if both fit, and its file."""
        for index in (1 - self._next_side, self._next_side) if side is None else (side,):
            genome = self._document.inputs.sides[index].imported
            if (
                genome
                and genome.annotation
                and not any(each.sequence for each in genome.annotation.replicons)
            ):
                return index, Path(genome.provenance.file)
        return None

    def _regroup(self, side: int | None, genomes: Sequence[Genome], records: str) -> None:
        self.worker.submit(
            lambda _: [regrouped(genomes, records)], partial(self._choose, side, always_ask=records != "one")
        )

    def _choose(
        self, side: int | None, files: Sequence[Sequence[Genome]], *, always_ask: bool = False
    ) -> None:
        found = [genome for file in files for genome in file]
        if side is None and len(found) > 1:
            defaults = {0: 0, 1: len(files[0]) if len(files) > 1 else 1}
        else:
            defaults = {self._next_side if side is None else side: 0}
        records = [genome for genome in found if genome.annotation] if len(files) == 1 else []
        if len(found) == len(defaults) and len(records) < 2 and not always_ask:
            self._take(found, defaults)
            return
        why = (f.message for genome in records for f in genome.findings if f.kind is Topic.RECORDS)
        picker = GenomePicker(self._window, [genome.name for genome in found], defaults, next(why, ""))
        picker.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        picker.accepted.connect(lambda: self._take(found, picker.choice()))
        picker.unite.clicked.connect(lambda: self._regroup(side, records, "one"))
        picker.unite.clicked.connect(picker.reject)
        picker.open()

    def _take(self, found: Sequence[Genome], choice: dict[int, int]) -> None:
        self._next_side = 1 - max(choice)
        self._projects.take_genomes({side: Side.of(found[index]) for side, index in choice.items()})

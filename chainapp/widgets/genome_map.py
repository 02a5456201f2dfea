"""One genome as a map on which a run of genes can be selected and dragged."""

from bisect import bisect
from collections.abc import Callable
from dataclasses import replace
from itertools import accumulate

import numpy as np
from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QShowEvent

from chainapp.layouts.motion import Film
from chainapp.model.document import Document
from chainapp.painters.captions import Captions
from chainapp.painters.chromosomes import ChromosomePicture
from chainapp.painters.gene_styles import Colouring
from chainapp.widgets.gene_canvas import GeneCanvas
from chainapp.widgets.messages import show_failure
from engine import InputError
from engine.blocks import SET_ASIDE, map_of
from engine.editing import Chromosomes, Edited, Run, edits

_ARROWS = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1}


class GenomeMap(GeneCanvas):
    run_changed = Signal()

    def __init__(self, document: Document, index: int) -> None:
        super().__init__(document, f"Map of genome {'AB'[index]}")
        self._index = index
        self.chromosomes: Chromosomes = ()
        self.run: Run | None = None
        self._text = ""
        self._firsts = [0]
        self._anchor = self._caret = 0
        self._gesture = ""
        self._chosen_elsewhere = False
        """Such a run is not dragged along by an attempt to select from it."""
        self._names: list[str] = []
        """Each gene's name in the scenario."""
        for signal in (document.outcome_changed, document.looks_changed):
            signal.connect(self._catch_up)
        document.selection_changed.connect(self._show_selection)

    @property
    def editable(self) -> bool:
        """Not while the text is ahead of the map, for an edit would then undo the typing."""
        return bool(self.chromosomes) and self._text == self._document.inputs.sides[self._index].text

    def edit(self, what: str, change: Callable[[Chromosomes, Run], Edited]) -> None:
        if not (self.run and self.editable):
            return
        try:
            self.chromosomes, run = change(edits.editable(self.chromosomes), self.run)
        except InputError as error:
            show_failure(self, error)
            return
        side = self._document.inputs.sides[self._index].holding(self.chromosomes)
        self._text, self.run = side.text, run
        self._firsts = [0, *accumulate(len(chromosome.genes) for chromosome in self.chromosomes)]
        self._names = []
        self._anchor = self._caret = self._firsts[run.chromosome] + run.start if run else 0
        self._document.set_side(self._index, side, what)
        self.run_changed.emit()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._catch_up()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        gene = self.gene_at(event.position()) if self.editable and self._names else None
        if gene is None:
            super().mousePressEvent(event)
            return
        self._pressed_at, extending = event.position(), event.modifiers() & Qt.KeyboardModifier.ShiftModifier
        inside = not (extending or self._chosen_elsewhere) and gene in self._selected_genes()
        if event.button() == Qt.MouseButton.LeftButton:
            self._gesture = "move" if inside else "select"
        if not inside:
            self._select(self._anchor if extending and self.run else gene, gene)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if not (self._gesture and isinstance(self.picture, ChromosomePicture)):
            super().mouseMoveEvent(event)
        elif self.has_dragged(event):
            gene, after = self._nearest(event)
            if self._gesture == "select":
                self._select(self._anchor, gene)
            else:
                self.picture.scene = self.picture.scene.with_cut_at(2 * gene + after)
                self.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
                self.refresh()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        gesture, self._gesture = self._gesture, ""
        self.viewport().unsetCursor()
        if not gesture:
            super().mouseReleaseEvent(event)
        elif gesture == "move":
            gene, after = self._nearest(event)
            chromosome, position = self._locate(gene)
            if self.has_dragged(event):
                self.edit(
                    "Move",
                    lambda chromosomes, run: edits.moved(chromosomes, run, chromosome, position + after),
                )
                self._catch_up()
            else:
                self._select(gene, gene)

    def event(self, event: QEvent) -> bool:
        """Here the arrow keys walk along the genes, rather than step through the scenario."""
        if (
            event.type() == QEvent.Type.ShortcutOverride
            and isinstance(event, QKeyEvent)
            and event.key() in _ARROWS
        ):
            event.accept()
            return True
        return bool(super().event(event))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in _ARROWS or not (self.editable and self._names):
            super().keyPressEvent(event)
            return
        step, run = _ARROWS[Qt.Key(event.key())], self.run
        if run and event.modifiers() & Qt.KeyboardModifier.AltModifier:
            size = len(self.chromosomes[run.chromosome].genes)
            gap = run.start - 1 if step < 0 else run.start + run.length + 1
            gap = gap % size if self.chromosomes[run.chromosome].circular else min(max(gap, 0), size)
            self.edit("Move", lambda chromosomes, run: edits.moved(chromosomes, run, run.chromosome, gap))
            return
        caret = (self._caret + step) % self._firsts[-1] if run else 0
        self._select(
            self._anchor if run and event.modifiers() & Qt.KeyboardModifier.ShiftModifier else caret, caret
        )
        self.reveal(caret)

    def _nearest(self, event: QMouseEvent) -> tuple[int, bool]:
        assert isinstance(self.picture, ChromosomePicture)
        gene, _, after = self.picture.nearest(
            self.view(), complex(event.position().x(), event.position().y())
        )
        return gene or 0, after

    def _locate(self, gene: int) -> tuple[int, int]:
        chromosome = bisect(self._firsts, gene) - 1
        return chromosome, gene - self._firsts[chromosome]

    def _selected_genes(self) -> list[int]:
        run = self.run
        return (
            [self._firsts[run.chromosome] + position for position in run.positions(self.chromosomes)]
            if run
            else []
        )

    def _select(self, anchor: int, caret: int) -> None:
        (chromosome, start), (same, stop) = self._locate(anchor), self._locate(caret)
        if chromosome == same:
            self._anchor, self._caret, self._chosen_elsewhere = anchor, caret, False
            self.run = edits.run_between(
                self.chromosomes, chromosome, start, stop, near=self.run.length if self.run else 0
            )
            self._document.select(self._names[gene] for gene in self._selected_genes())

    def _show_selection(self) -> None:
        """A gene chosen elsewhere becomes this map's run."""
        picture, selected = self.picture, self._document.selected
        if not (self.isVisible() and self._names and isinstance(picture, ChromosomePicture)):
            return
        lit = [gene for gene, name in enumerate(self._names) if name in selected]
        if {self._names[gene] for gene in self._selected_genes()} != selected:
            self.run = Run(*self._locate(lit[0]), 1) if len(lit) == 1 else None
            self._anchor = self._caret = lit[0] if lit else 0
            self._chosen_elsewhere = True
        picture.lit = np.array(self._selected_genes() or lit, dtype=np.int64)
        self.refresh()
        self.run_changed.emit()

    def _catch_up(self) -> None:
        document, side = self._document, self._document.inputs.sides[self._index]
        if not self.isVisible() or document.outcome is None:
            return
        genome, result = document.outcome.genomes[self._index], document.result
        if isinstance(genome, InputError):
            self.show_picture(self.picture if side.text.strip() else None, str(genome))
            self.run_changed.emit()
            return
        just_edited = self._text == side.text and not self._names
        self.run = self.run if self._text == side.text else None
        retyped = not just_edited and not self._firsts[-1] / 2 < genome.gene_count < 2 * self._firsts[-1]
        self._text, self.chromosomes = side.text, genome.chromosomes
        self._firsts = [0, *accumulate(len(chromosome.genes) for chromosome in self.chromosomes)]
        self._names = result.names.compared[self._index] if result else list(genome.gene_names())
        board = map_of(genome)
        if result:
            genes = np.array(
                [result.storyboard.index_of.get(name, -1) for name in self._names], dtype=np.int64
            )
            board = replace(
                board,
                fate=np.where(genes < 0, SET_ASIDE, result.storyboard.fate[genes]),
                target_place=result.storyboard.target_place[genes],
            )
        title = f"{'AB'[self._index]}: {genome.name}"
        colouring = Colouring(board, "B", document.looks.colour)
        captions = Captions(board, document.looks.labels)
        self.show_picture(
            ChromosomePicture(
                Film(board), colouring, captions=captions, title=title, legend=self._index == 0
            ),
            refit=retyped,
        )
        if just_edited:
            document.select(self._names[gene] for gene in self._selected_genes())
        self._show_selection()

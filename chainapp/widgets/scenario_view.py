"""One picture of the scenario, following the timeline. It does no work while it is hidden."""

from PySide6.QtGui import QShowEvent

from chainapp.layouts.looks import Looks
from chainapp.model.document import Document
from chainapp.painters.graph import GraphPicture
from chainapp.painters.picture import GenePicture
from chainapp.painters.views import VIEWS, Subject
from chainapp.widgets.gene_canvas import GeneCanvas
from engine import Costs
from engine.blocks import Storyboard


class ScenarioView(GeneCanvas):
    def __init__(self, document: Document, kind: str) -> None:
        super().__init__(document, f"Picture: {kind}")
        self.kind = kind
        self._drawn: tuple[Storyboard, Looks, Costs | None] | None = None
        self._was_shown: object = None
        for signal in (document.outcome_changed, document.looks_changed):
            signal.connect(self._catch_up)
        document.selection_changed.connect(self._show_selection)
        document.playback.moved.connect(self._show_position)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._was_shown = None
        self._catch_up()

    def _catch_up(self) -> None:
        document, shown = self._document, self._document.shown
        if not self.isVisible():
            return
        picture, self._drawn = (self.picture, self._drawn) if shown else (None, None)
        refit = False
        # Only the graph says anything that follows from the costs.
        costs = shown.scenario.costs if shown and isinstance(picture, GraphPicture) else None
        if shown and self._drawn != (shown.storyboard, document.looks, costs):
            before = picture
            subject = Subject(shown.scenario, shown.storyboard, document.looks, legend=self.kind != "target")
            picture = VIEWS[self.kind](subject)
            same_size = self._drawn and len(self._drawn[0].names) == len(shown.storyboard.names)
            refit = type(before) is not type(picture) or not same_size
            refit |= self._drawn is not None and self._drawn[1].scale != document.looks.scale
            self._drawn = shown.storyboard, document.looks, costs
        elif shown and self.message == document.why_no_result and self._was_shown == self._state():
            return
        if isinstance(picture, GenePicture):
            picture.go_to(document.playback.position)
            picture.lit = picture.board.genes(document.selected)
        self.show_picture(picture, document.why_no_result, refit=refit)
        self._was_shown = self._state()

    def _state(self) -> object:
        """A new cost that leaves this and the steps as they are needs no painting."""
        return self.picture, self._document.playback.position, self._document.selected

    def _show_position(self) -> None:
        shown = self._document.shown
        if (
            self.isVisible()
            and isinstance(self.picture, GenePicture)
            and shown
            and shown.storyboard is self.picture.board
        ):
            frame = self.picture.frame
            self.picture.go_to(self._document.playback.position)
            self.show_picture(self.picture, self.message, refit=self.picture.frame is not frame)

    def _show_selection(self) -> None:
        if self.isVisible() and isinstance(picture := self.picture, GenePicture):
            before, picture.lit = picture.lit, picture.board.genes(self._document.selected)
            if len(picture.lit) and picture.lit.tolist() != before.tolist():
                self.reveal(int(picture.lit[0]))
            self.refresh()

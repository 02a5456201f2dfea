"""A canvas whose genes have tooltips and can be picked."""

from PySide6.QtCore import QEvent, QPointF
from PySide6.QtGui import QHelpEvent
from PySide6.QtWidgets import QToolTip

from chainapp.model.document import Document
from chainapp.painters.picture import GenePicture
from chainapp.widgets.canvas import Canvas
from chainapp.widgets.parts import tooltip
from engine.blocks import GAINED, LOST, Storyboard


class GeneCanvas(Canvas):
    def __init__(self, document: Document, name: str) -> None:
        super().__init__()
        self._document = document
        self.setAccessibleName(name)
        document.genomes_replaced.connect(self.fit)

    def gene_at(self, pixel: QPointF) -> int | None:
        if isinstance(self.picture, GenePicture):
            return self.picture.gene_at(self.view(), complex(pixel.x(), pixel.y()))
        return None

    def reveal(self, gene: int) -> None:
        if isinstance(self.picture, GenePicture) and (place := self.picture.place_of(gene)) is not None:
            self.bring_into_view(place)

    def clicked_at(self, pixel: QPointF) -> None:
        gene, picture = self.gene_at(pixel), self.picture
        self._document.select(
            [picture.board.names[gene]] if gene is not None and isinstance(picture, GenePicture) else ()
        )

    def viewportEvent(self, event: QEvent) -> bool:
        if not (isinstance(event, QHelpEvent) and isinstance(self.picture, GenePicture)):
            return bool(super().viewportEvent(event))
        gene = self.gene_at(QPointF(event.pos()))
        QToolTip.showText(
            event.globalPos(), "" if gene is None else tooltip(_about(self.picture.board, gene)), self
        )
        return True


def _about(board: Storyboard, gene: int) -> str:
    name, in_target = board.names[gene], board.target_names[gene]
    title = name if in_target == name else f"{name} in A, {in_target} in B"
    lines = [title + {LOST: " (only in A)", GAINED: " (only in B)"}.get(int(board.fate[gene]), "")]
    for locus in filter(None, (loci[gene] for loci in board.loci)):
        lines += [
            ", ".join(filter(None, (locus.original, locus.product))),
            f"{locus.record} {locus.coordinates}",
        ]
    return "\n".join(filter(None, lines))

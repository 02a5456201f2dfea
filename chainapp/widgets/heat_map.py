"""The heat map, in which a click or Enter picks a pair."""

from PySide6.QtCore import QEvent, QPointF, Qt, Signal
from PySide6.QtGui import QHelpEvent, QKeyEvent
from PySide6.QtWidgets import QToolTip

from chainapp.painters.heat_map import HeatMapPicture
from chainapp.widgets.canvas import Canvas
from chainapp.widgets.parts import tooltip
from engine.reports import wording

_MOVES = {Qt.Key.Key_Left: (0, -1), Qt.Key.Key_Right: (0, 1), Qt.Key.Key_Up: (-1, 0), Qt.Key.Key_Down: (1, 0)}


class HeatMap(Canvas):
    picked = Signal(int, int)
    """The numbers of two genomes in the matrix."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Costs between all pairs")

    def clicked_at(self, pixel: QPointF) -> None:
        if isinstance(self.picture, HeatMapPicture) and (cell := self.picture.cell_at(self.place_at(pixel))):
            self.picture.cursor = cell
            self.refresh()
            self.picked.emit(*self.picture.pair_in(cell))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        picture = self.picture
        if isinstance(picture, HeatMapPicture) and event.key() in _MOVES:
            (row, column), (down, right) = picture.cursor or (0, 0), _MOVES[Qt.Key(event.key())]
            picture.cursor = picture.cell_at(complex(column + right, row + down)) or (row, column)
            self.refresh()
        elif (
            isinstance(picture, HeatMapPicture)
            and picture.cursor
            and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        ):
            self.picked.emit(*picture.pair_in(picture.cursor))
        else:
            super().keyPressEvent(event)

    def viewportEvent(self, event: QEvent) -> bool:
        if not (isinstance(event, QHelpEvent) and isinstance(self.picture, HeatMapPicture)):
            return bool(super().viewportEvent(event))
        matrix, text = self.picture.matrix, ""
        if cell := self.picture.cell_at(self.place_at(QPointF(event.pos()))):
            row, column = self.picture.pair_in(cell)
            source, target = matrix.genomes[row].name, matrix.genomes[column].name
            text = tooltip(f"{source} → {target}\ncost {wording.number(matrix.cells[row][column].cost)}")
        QToolTip.showText(event.globalPos(), text, self)
        return True

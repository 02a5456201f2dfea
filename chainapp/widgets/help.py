"""A short guide, with pictures drawn by the same code as everything else."""

import tomllib

from PySide6.QtCore import Qt
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import QDialog, QGridLayout, QLabel, QScrollArea, QWidget

from chainapp.layouts.duplication import DOUBLED_AT
from chainapp.layouts.motion import Film
from chainapp.painters.chromosomes import ChromosomePicture
from chainapp.painters.export import as_image
from chainapp.painters.gene_styles import Colouring
from chainapp.painters.theme import Theme
from chainapp.resources import asset
from chainapp.widgets.parts import column, heading, holder, label
from engine import compare, parse_genomes
from engine.blocks import storyboard_of


class Help(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle("What the events mean")
        guide = tomllib.loads(asset("help.toml").read_text(encoding="utf-8"))
        grid = QGridLayout()
        for line, event in enumerate(guide["event"]):
            *earlier, after = self._pictures(event["before"], event["after"], event.get("model"))
            grid.addLayout(column(None, heading(event["name"]), label(event["text"]), None), line, 0)
            grid.addLayout(column(*earlier), line, 1)
            grid.addWidget(label("→", scale=1.5, wrap=False), line, 2)
            grid.addWidget(
                after, line, 3, Qt.AlignmentFlag.AlignBottom if earlier[1:] else Qt.AlignmentFlag.AlignVCenter
            )
        grid.setColumnStretch(0, 1)
        page = QScrollArea(widgetResizable=True)
        page.setAccessibleName("Guide")
        page.setWidget(holder(column(label(guide["opening"]), grid, label(guide["closing"]), margin=14)))
        self.setLayout(column(page))
        self.resize(920, 660)

    def _pictures(self, before: str, after: str, model: str | None) -> list[QLabel]:
        board = storyboard_of(compare(parse_genomes(before)[0], parse_genomes(after)[0], model=model))
        picture = ChromosomePicture(Film(board), Colouring(board, ""), legend=False)
        picture.largest_scale = 36
        labels = []
        doubled = [(DOUBLED_AT, "doubled"), (0.57, "one copy of each gene fades")] if board.spans else []
        for position, order in ((0, before), *doubled, (len(board.moves), after)):
            picture.go_to(position)
            ratio = self.devicePixelRatioF()
            pixmap = QPixmap.fromImage(
                as_image(
                    picture,
                    250,
                    130 if ")" in before + after or before.count("|") + after.count("|") > 2 else 60,
                    ratio,
                    Theme.of(self.palette()),
                )
            )
            pixmap.setDevicePixelRatio(ratio)
            labels.append(QLabel(pixmap=pixmap))
            labels[-1].setAccessibleName(order)
        return labels

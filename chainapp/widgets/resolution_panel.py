"""The smallest block that counts, with a plot of what depends on it."""

import math

import pyqtgraph
from PySide6.QtCore import QEvent, QSignalBlocker, Qt
from PySide6.QtWidgets import QCheckBox, QSlider, QSpinBox, QWidget

from chainapp.model.document import Document
from chainapp.painters.theme import Theme
from chainapp.widgets.parts import column, heading, label, leave_undo_to_the_window, row, tooltip
from engine.pipeline import Rung
from engine.reports import wording

_LARGEST_ON_THE_SLIDER = 30
_EXPLANATION = (
    "Only conserved blocks, losses and gains of at least this many genes count. The "
    "rest is set aside, in grey."
)


class ResolutionPanel(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._unfolded = document, False
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setRange(1, _LARGEST_ON_THE_SLIDER)
        self.slider.setPageStep(1)
        self.box = QSpinBox(minimum=1, maximum=100_000)
        self.box.setKeyboardTracking(False)
        self.box.setFixedWidth(48)
        self.auto = QCheckBox("Auto")
        self.auto.setToolTip(tooltip("Picks the size at which stray matches are gone and most genes remain."))
        for control, name in ((self.slider, "Smallest block"), (self.box, "Smallest block as a number")):
            control.setAccessibleName(name)
            control.setToolTip(tooltip(_EXPLANATION))
        leave_undo_to_the_window(self.box)
        self.sentence = label(faint=True)
        self.plot = _Plot()
        self.setLayout(
            column(row(heading("Blocks"), self.slider, self.box, self.auto), self.plot, self.sentence)
        )
        self.slider.valueChanged.connect(document.set_min_block)
        self.box.valueChanged.connect(document.set_min_block)
        self.auto.clicked.connect(lambda ticked: document.set_min_block(None if ticked else self.box.value()))
        document.inputs_changed.connect(self._show)
        document.outcome_changed.connect(self._show)
        self._show()

    def set_unfolded(self, unfolded: bool) -> None:
        self._unfolded = unfolded
        self._show()

    def _show(self) -> None:
        asked, shown = self._document.inputs.settings.scope.min_block, self._document.shown
        size = asked or (shown.scenario.resolution.min_block if shown else 1)
        with QSignalBlocker(self.slider), QSignalBlocker(self.box):
            self.slider.setValue(size)
            self.box.setValue(size)
        self.auto.setChecked(asked is None)
        rungs = shown.rungs if shown else ()
        self.plot.show_rungs(rungs, size)
        self.plot.setVisible(len(rungs) > 1)
        sentence = wording.resolution_in_brief(shown.scenario) if shown else ""
        self.sentence.setText(sentence)
        self.sentence.setVisible(bool(sentence) and (size > 1 or len(rungs) > 1))
        # While its slider is held it must not vanish.
        if self.parent() and not self.slider.isSliderDown():
            self.setVisible(self._unfolded or size > 1 or len(rungs) > 1)


class _Plot(pyqtgraph.PlotWidget):  # type: ignore[misc]
    """Both axes are logarithmic, but for the share of genes, which runs from the bottom to the top."""

    def __init__(self) -> None:
        super().__init__(background=None, enableMenu=False)
        self.setFixedHeight(104)
        self.setAccessibleName("Counts of events and the share of genes kept, by the smallest block")
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMouseEnabled(False, False)
        self.hideButtons()
        self.showAxis("right")
        self.getAxis("right").setWidth(38)
        self.rungs: tuple[Rung, ...] = ()
        self._marker = pyqtgraph.InfiniteLine()

    def show_rungs(self, rungs: tuple[Rung, ...], size: int) -> None:
        if rungs != self.rungs:
            self.rungs = rungs
            self._draw()
        self._marker.setValue(math.log(size))

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and self.__dict__.get("rungs"):
            self._draw()

    def _draw(self) -> None:
        self.clear()
        if not self.rungs:
            return
        theme, rungs = Theme.of(self.palette()), self.rungs
        along = [math.log(rung.min_block) for rung in rungs]
        moves = [rung.counts.dcj for rung in rungs]
        changes = [rung.counts.deletions + rung.counts.insertions for rung in rungs]
        most = max(*moves, *changes, 1)
        curves = (
            ("rearranged", theme.gain, "o", [math.log1p(n) / math.log1p(most) for n in moves]),
            ("lost, gained", theme.loss, "t", [math.log1p(n) / math.log1p(most) for n in changes]),
            ("kept", theme.faint, None, [rung.share_kept for rung in rungs]),
        )
        for _, colour, symbol, heights in curves:
            pen = pyqtgraph.mkPen(colour, width=1.5)
            self.plot(
                along,
                heights,
                pen=pen,
                symbol=symbol,
                symbolSize=4,
                symbolPen=None,
                symbolBrush=colour,
                antialias=True,
            )
        marks = (
            f'<span style="color:{colour}">{sign} {name}</span>'
            for sign, (name, colour, *_) in zip("●▼—", curves, strict=True)
        )
        self.setTitle("&nbsp; ".join(marks), size="7pt")
        self.getPlotItem().layout.setRowFixedHeight(0, 16)
        ticks = {
            "bottom": [(math.log(n), str(n)) for n in (1, 2, 3, 5, 10, 20, 30)],
            "left": [(math.log1p(n) / math.log1p(most), f"{n:,}") for n in count_ticks(most)],
            "right": [(0, "0%"), (0.5, "50%"), (1, "100%")],
        }
        for side, values in ticks.items():
            axis = self.getAxis(side)
            axis.setTicks([values])
            axis.setPen(theme.rule)
            axis.setTextPen(theme.faint)
            axis.setStyle(tickFont=label(scale=0.8).font(), hideOverlappingLabels=False)
        self._marker.setPen(pyqtgraph.mkPen(theme.ink, style=Qt.PenStyle.DashLine))
        self.addItem(self._marker)
        self.setRange(xRange=(0, along[-1]), yRange=(-0.08, 1.08), padding=0.04)
        lines = (
            f"{r.min_block}: {', '.join(wording.count_list(r.counts))}; {r.share_kept:.0%} kept"
            for r in rungs
        )
        self.setToolTip(tooltip("\n".join(("By the smallest block, under DCJ at equal costs", *lines))))


def count_ticks(most: int) -> list[int]:
    """For a short logarithmic axis: its ends, and the round number nearest to halfway."""
    round_numbers = (digit * 10**power for power in range(len(str(most))) for digit in (1, 3))
    halfway = min(round_numbers, key=lambda n: abs(math.log1p(n) - math.log1p(most) / 2))
    return sorted({0, halfway, most})

"""The tabs that hold the pictures, each with its own few options."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QCheckBox, QSplitter, QTabWidget, QWidget

from chainapp.model.document import Document
from chainapp.painters.dots import DotPicture
from chainapp.painters.views import Subject
from chainapp.widgets.canvas import Canvas
from chainapp.widgets.cost_map_view import CostMapView
from chainapp.widgets.looks_menu import LooksMenu
from chainapp.widgets.makeup_view import MakeupView
from chainapp.widgets.map_editor import MapEditor
from chainapp.widgets.parts import button, column, holder, label, row
from chainapp.widgets.scenario_view import ScenarioView

_EDITING_HINT = "Drag across genes to select a run, then drag the run to move it. Right-click for more."


class Pictures(QTabWidget):
    def __init__(self, document: Document) -> None:
        super().__init__(documentMode=True)
        self._document = document
        self.chromosomes, self.target, self.graph, self.synteny = (
            ScenarioView(document, kind) for kind in ("chromosomes", "target", "graph", "synteny")
        )
        self.cost_map = CostMapView(document)
        self.maps = [MapEditor(document, index) for index in (0, 1)]
        self.options: dict[str, QCheckBox] = {}
        self._pair, self._maps = _side_by_side(self.chromosomes, self.target), _side_by_side(*self.maps)
        self._pair.setSizes([620, 380])
        self.looks = LooksMenu(document, self)
        self._add(
            "Chromosomes", self._pair, self.looks.button(), self._option("show_target", "Show the target")
        )
        self._add("Synteny", self.synteny, self.looks.button(), self._option("dots", "Dot plot"))
        self._add("Breakpoint graph", self.graph, self._option("show_finished", "Show finished components"))
        self._add(
            "Cost map",
            self.cost_map,
            label("Drag the point. Each region has its own cheapest counts.", faint=True),
        )
        self._add("Edit", self._maps, label(_EDITING_HINT, faint=True))
        self.makeup = MakeupView(document)
        self.addTab(self.makeup, "Make-up")
        self.setAccessibleName("Pictures")
        self.tabBar().setAccessibleName("Pictures")
        document.outcome_changed.connect(self._show_options)
        document.looks_changed.connect(self._show_options)

    def canvas(self) -> Canvas:
        """The one with the focus, or else the first of this tab."""
        shown = [canvas for canvas in self.currentWidget().findChildren(Canvas) if not canvas.isHidden()]
        first = self.chromosomes if self.chromosomes in shown or not shown else shown[0]
        return next((canvas for canvas in shown if canvas is QApplication.focusWidget()), first)

    def view_name(self) -> str:
        """What an export of the present picture is called."""
        canvas = self.canvas()
        if isinstance(canvas.picture, DotPicture):
            return "dot-plot"
        if isinstance(canvas, ScenarioView):
            return canvas.kind
        return "cost-map" if canvas is self.cost_map else "chromosomes"

    def zoom(self, factor: float) -> None:
        self.canvas().zoom(factor)

    def fit(self) -> None:
        for canvas in self.currentWidget().findChildren(Canvas):
            canvas.fit()

    def _add(self, title: str, content: QWidget, *options: QWidget) -> None:
        zooming = [
            button("−", "Zoom out", partial(self.zoom, 1 / 1.6)),
            button("+", "Zoom in", partial(self.zoom, 1.6)),
            button("Fit", "Fit the picture", self.fit),
        ]
        below = row(*options, *zooming)
        below.setStretch(len(options) - 1, 1)
        page = column(content, below)
        page.setStretch(0, 1)
        self.addTab(holder(page), title)

    def _option(self, name: str, text: str) -> QCheckBox:
        box = self.options[name] = QCheckBox(text)
        box.clicked.connect(lambda ticked: self._document.set_looks(**{name: ticked}))
        return box

    def _show_options(self) -> None:
        looks, shown = self._document.looks, self._document.shown
        for name, box in self.options.items():
            box.setChecked(bool(getattr(looks, name)))
        self.target.setVisible(looks.show_target and shown is not None)
        if shown:
            scenario = shown.scenario
            has_parts = scenario.resolution.has_drafts or bool(scenario.resolution.makeup.chromosomes)
            self.setTabVisible(self.indexOf(self.makeup), has_parts)
            self.options["dots"].setChecked(Subject(shown.scenario, shown.storyboard, looks).as_dots)
            # A few lines are wide and low, so they read best one above the other.
            rows = shown.storyboard.source_rows
            low = len(rows) <= 8 and not any(row.circular for row in rows)
            for splitter in (self._pair, self._maps):
                splitter.setOrientation(Qt.Orientation.Vertical if low else Qt.Orientation.Horizontal)


def _side_by_side(*widgets: QWidget) -> QSplitter:
    splitter = QSplitter(childrenCollapsible=False)
    for widget in widgets:
        splitter.addWidget(widget)
    return splitter

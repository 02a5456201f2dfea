"""The cost map, with the present costs as a point to drag."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QMouseEvent

from chainapp.model.document import Document
from chainapp.painters.cost_map import CostMapPicture
from chainapp.widgets.canvas import Canvas
from chainapp.widgets.cost_slider import NOTCH, NOTCHES
from engine.reports import wording


class CostMapView(Canvas):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._dragging = False
        self._mapped: object = None
        self.setAccessibleName("Cost map")
        self.viewport().setCursor(Qt.CursorShape.CrossCursor)
        document.inputs_changed.connect(self._show_inputs)
        document.outcome_changed.connect(self._show_result)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        place = self.place_at(event.position())
        on_map = self.picture and self.picture.box.holds(place)
        self._dragging = bool(on_map) and event.button() == Qt.MouseButton.LeftButton
        (self.mouseMoveEvent if self._dragging else super().mousePressEvent)(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if not self._dragging:
            super().mouseMoveEvent(event)
            return
        place, dcj = self.place_at(event.position()), self._document.inputs.settings.costs.double
        loss, gain = (dcj * NOTCH * min(max(round(v / NOTCH), 1), NOTCHES) for v in (place.real, -place.imag))
        self._document.set_costs(
            self._document.inputs.settings.costs.changed(deletion=loss, insertion=gain), run=self
        )

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if not self._dragging:
            super().mouseReleaseEvent(event)
        self._dragging = False

    def _show_inputs(self) -> None:
        """The map does not depend on the costs, so the point moves without waiting for a result."""
        if isinstance(self.picture, CostMapPicture):
            self.picture.costs = self._document.inputs.settings.costs
            self.refresh()

    def _show_result(self) -> None:
        result, inputs = self._document.result, self._document.inputs
        if not inputs.settings.model.is_exact_on_a_census(inputs.settings.costs):
            self.show_picture(None, wording.NO_COST_MAP)
        elif result:
            self._mapped = inputs.sides, inputs.settings.rules
            self.show_picture(CostMapPicture(result.optimal_counts, inputs.settings.costs))
        elif (inputs.sides, inputs.settings.rules) != self._mapped:
            self.show_picture(self.picture if self._document.shown else None, self._document.why_no_result)

"""What each kind of event costs, and the method."""

from dataclasses import replace
from fractions import Fraction
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QWidget

from chainapp.model.document import Document
from chainapp.widgets.cost_slider import CostSlider
from chainapp.widgets.parts import column, heading, label, row, tooltip
from engine import Costs
from engine.pipeline import MODELS, REARRANGEMENTS, turning_points

_COSTS = {
    "dcj": (
        "Rearrangement",
        "One double cut and join (DCJ): an inversion, translocation, fusion or fission.",
    ),
    "double": ("Two cuts", "Double intermerging: an inversion, translocation, excision or integration."),
    "sesquialteral": (
        "At an end",
        "Sesquialteral intermerging: the same with one cut and a chromosome's end.",
    ),
    "cut": ("Fission", "Cut: splits a chromosome or opens a circle."),
    "single_merge": ("Fusion", "Single merging: fuses two chromosomes or closes a circle."),
    "deletion": ("Loss", "Deleting one run of neighbouring genes that only A has, however long."),
    "insertion": ("Gain", "Inserting one run of neighbouring genes that only B has, however long."),
}
# None goes above 2, beyond which rearrangements are made for no other reason than to save a loss or a gain.
_PRESETS = {
    "Equal costs": (Costs(), "Counts events. The usual choice when nothing is known about their rates."),
    "Conserved gene content": (
        Costs(deletion=2, insertion=2),
        "Genes move far more often than they come or go, as in animal mitochondria.",
    ),
    "Genome reduction": (
        Costs(deletion="0.5", insertion=2),
        "Losses are frequent and gains are rare, as in parasites and endosymbionts.",
    ),
}


class CostPanel(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.sliders = {}
        self._form = QFormLayout(verticalSpacing=2)
        self.preset = QComboBox(placeholderText="Your own")
        self.preset.setAccessibleName("Cost preset")
        for index, (name, (_, sentence)) in enumerate(_PRESETS.items()):
            self.preset.addItem(name)
            self.preset.setItemData(index, sentence, Qt.ItemDataRole.ToolTipRole)
        self.preset.textActivated.connect(lambda name: document.set_costs(_PRESETS[name][0]))
        self.sentence = label(faint=True)
        for key, (name, explanation) in _COSTS.items():
            slider = self.sliders[key] = CostSlider(name)
            slider.setToolTip(tooltip(explanation))
            slider.changed.connect(partial(self._send, key))
            self._form.addRow(name, slider)
        self.linked = QCheckBox("Link rearrangements")
        self.linked.setToolTip(tooltip("Untick to give each of the four rearrangements its own cost."))
        self.method = QComboBox()
        self.method.setAccessibleName("Method")
        self.method.setToolTip(
            tooltip(" ".join(f"{model.title} {model.summary}." for model in MODELS.values()))
        )
        for method, model in MODELS.items():
            self.method.addItem(model.title, method)
        self._form.addRow(row(self.linked, None, self.method))
        self.setLayout(column(row(heading("Costs"), self.preset), self.sentence, self._form))
        self.linked.clicked.connect(self._link)
        self.method.activated.connect(lambda: document.set_method(self.method.currentData()))
        document.inputs_changed.connect(self._show_inputs)
        document.outcome_changed.connect(self._show_marks)

    def _send(self, key: str, cost: Fraction) -> None:
        changes = dict.fromkeys(REARRANGEMENTS if key == "dcj" else [key], cost)
        self._document.set_costs(self._document.inputs.settings.costs.changed(**changes), run=key)

    def _link(self, linked: bool) -> None:
        costs = self._document.inputs.settings.costs
        if linked:
            costs = Costs(dcj=costs.double, deletion=costs.deletion, insertion=costs.insertion)
        self._document.change(
            replace(self._document.inputs.with_settings(costs=costs), linked=linked), "Costs"
        )

    def _show_inputs(self) -> None:
        inputs = self._document.inputs
        linked = inputs.linked and inputs.settings.costs.dcj is not None
        self.linked.setChecked(linked)
        preset = next((name for name, (costs, _) in _PRESETS.items() if costs == inputs.settings.costs), "")
        self.preset.setCurrentIndex(self.preset.findText(preset))
        self.sentence.setText(
            _PRESETS[preset][1]
            if preset
            else "The dearer an event, the rarer you take it to be. Only ratios matter."
        )
        self.method.setCurrentIndex(self.method.findData(inputs.settings.method))
        for key, slider in self.sliders.items():
            slider.show_cost(getattr(inputs.settings.costs, key) or inputs.settings.costs.double)
            self._form.setRowVisible(slider, key not in (REARRANGEMENTS if linked else ["dcj"]))

    def _show_marks(self) -> None:
        result, costs = self._document.result, self._document.inputs.settings.costs
        three = (costs.double, costs.deletion, costs.insertion)
        for index, key in enumerate(("dcj", "deletion", "insertion")):
            self.sliders[key].show_marks(
                turning_points(result.optimal_counts, three, index) if result and costs.dcj else []
            )

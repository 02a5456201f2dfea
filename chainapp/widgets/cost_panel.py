"""The model, what each kind of event costs, and the method."""

from dataclasses import replace
from fractions import Fraction
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QRadioButton, QWidget

from chainapp.model.document import Document
from chainapp.widgets.cost_slider import CostSlider
from chainapp.widgets.parts import column, heading, holder, label, row, tooltip
from engine import Costs
from engine.pipeline import (
    DEFAULT_METHOD,
    MODELS,
    NAMED,
    OFF,
    REARRANGEMENTS,
    method_from,
    suits_named_events,
    turning_points,
)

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
    "inversion": ("Inversion", "A run of genes is turned round."),
    "transposition": ("Transposition", "A run of genes moves elsewhere."),
    "inverted_transposition": (
        "Inverted transp.",
        "Inverted transposition: a run moves, and is turned round.",
    ),
    "tdrl": ("TDRL", "Tandem duplication with random loss: a stretch doubles, and each gene loses one copy."),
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
_MAY_BE_OFF = NAMED[1:]


class CostPanel(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.sliders: dict[str, CostSlider] = {}
        self.switches: dict[str, QCheckBox] = {}
        self.models = self._model_buttons()
        self._form = QFormLayout(verticalSpacing=0)
        self.preset = QComboBox(placeholderText="Your own")
        self.preset.setAccessibleName("Cost preset")
        for index, (name, (_, sentence)) in enumerate(_PRESETS.items()):
            self.preset.addItem(name)
            self.preset.setItemData(index, sentence, Qt.ItemDataRole.ToolTipRole)
        self.preset.activated.connect(lambda index: document.set_costs([*_PRESETS.values()][index][0]))
        self.sentence = label(faint=True)
        for key, (name, explanation) in _COSTS.items():
            self._add_slider(key, name, explanation)
        self.linked = QCheckBox("Link rearrangements")
        self.linked.setToolTip(tooltip("Untick to give each of the four rearrangements its own cost."))
        self.method = QComboBox()
        self.method.setAccessibleName("Method")
        methods = [model for model in MODELS.values() if model.floor_is_the_dcj_cost]
        self.method.setToolTip(tooltip(" ".join(f"{model.title} {model.summary}." for model in methods)))
        for model in methods:
            self.method.addItem(model.title, model.method)
        self._dcj_options = row(self.linked, None, self.method)
        self._form.addRow(self._dcj_options)
        self._model_row = holder(row(heading("Model"), *self.models.values(), None))
        self._unfolded = False
        self.setLayout(column(self._model_row, row(heading("Costs"), self.preset), self.sentence, self._form))
        self.linked.clicked.connect(self._link)
        self.method.activated.connect(lambda: document.set_method(self.method.currentData()))
        document.inputs_changed.connect(self._show_inputs)
        document.outcome_changed.connect(self._show_marks)
        document.outcome_changed.connect(self._show_sentence)

    @property
    def _costs(self) -> Costs:
        return self._document.inputs.settings.costs

    def set_unfolded(self, unfolded: bool) -> None:
        """Folded, it shows only what matters for these genomes, or what is not as usual."""
        self._unfolded = unfolded
        self._show_inputs()

    def _model_buttons(self) -> dict[str, QRadioButton]:
        buttons: dict[str, QRadioButton] = {}
        for model in MODELS.values():
            if model.name not in buttons:
                choice = buttons[model.name] = QRadioButton(model.model_title)
                choice.setToolTip(tooltip(model.explanation))
                choice.clicked.connect(partial(self._choose_model, model.name))
        return buttons

    def _add_slider(self, key: str, name: str, explanation: str) -> None:
        slider = self.sliders[key] = CostSlider(name)
        slider.setToolTip(tooltip(explanation))
        slider.changed.connect(partial(self._send, key))
        if key in _MAY_BE_OFF:
            switch = self.switches[key] = QCheckBox(name)
            switch.setToolTip(tooltip(f"{explanation} Untick to do without it."))
            switch.clicked.connect(partial(self._switch, key))
            self._form.addRow(switch, slider)
        else:
            self._form.addRow(name, slider)
        # All of them together would make the window too tall for a small screen.
        self._form.setRowVisible(slider, False)

    def _choose_model(self, name: str) -> None:
        self._document.set_method(method_from(name, None, self._document.inputs.settings.method))

    def _send(self, key: str, cost: Fraction) -> None:
        self._document.set_costs(self._costs.changed(**{key: cost}), run=key)

    def _switch(self, key: str) -> None:
        cost = str(self.sliders[key].box.value()) if self.switches[key].isChecked() else OFF
        self._document.set_costs(self._costs.changed(**{key: cost}))

    def _link(self, linked: bool) -> None:
        costs = self._costs.changed(dcj=self._costs.double) if linked else self._costs
        self._document.change(
            replace(self._document.inputs.with_settings(costs=costs), linked=linked), "Costs"
        )

    def _show_inputs(self) -> None:
        inputs, costs = self._document.inputs, self._costs
        model, linked = inputs.settings.model, inputs.linked and costs.dcj is not None
        self.models[model.name].setChecked(True)
        self.linked.setChecked(linked)
        # A TDRL starts dearer than the rest.
        self.preset.setItemText(0, "Equal costs" if model.floor_is_the_dcj_cost else "Usual costs")
        self.preset.setCurrentIndex(
            next((i for i, (each, _) in enumerate(_PRESETS.values()) if each == costs), -1)
        )
        self.method.setCurrentIndex(max(self.method.findData(model.method), 0))
        is_usual = linked and model.method == DEFAULT_METHOD
        shown: set[str] = set(model.operations)
        if linked and model.floor_is_the_dcj_cost:
            shown = shown.difference(REARRANGEMENTS) | {"dcj"}
        self._form.setRowVisible(
            self._dcj_options, model.floor_is_the_dcj_cost and (self._unfolded or not is_usual)
        )
        self.preset.setVisible(self._unfolded)
        for key, slider in self.sliders.items():
            cost = costs.double if key == "dcj" else getattr(costs, key)
            # One that is off keeps its last value, for when it is switched on again.
            if cost or slider.box.value() == slider.box.minimum():
                slider.show_cost(cost or getattr(Costs(), key))
            slider.setEnabled(cost is not None)
            self._form.setRowVisible(slider, key in shown)
        for key, switch in self.switches.items():
            switch.setChecked(getattr(costs, key) is not None)
        self._show_sentence()

    def _show_sentence(self) -> None:
        shown, preset = self._document.shown, self.preset.currentText()
        animals = shown is not None and suits_named_events(shown.scenario.source, shown.scenario.target)
        is_dcj, text = self._document.inputs.settings.model.floor_is_the_dcj_cost, ""
        if animals and not is_dcj:
            text = "Two animal mitochondria start with named events, as is usual for them."
        elif self._unfolded:
            usual = "The dearer an event, the rarer you take it to be. Only ratios matter."
            text = _PRESETS[preset][1] if is_dcj and preset in _PRESETS else usual
        self.sentence.setText(text)
        self.sentence.setVisible(bool(text))
        self._model_row.setVisible(self._unfolded or animals or not is_dcj)

    def _show_marks(self) -> None:
        result, costs = self._document.result, self._costs
        three = (costs.double, costs.deletion, costs.insertion)
        for index, key in enumerate(("dcj", "deletion", "insertion")):
            mapped = result.optimal_counts if result else []
            self.sliders[key].show_marks(turning_points(mapped, three, index) if mapped else [])

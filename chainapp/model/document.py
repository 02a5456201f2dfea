"""The one owner of the genomes, the costs, the result, the current step, the selection and the undo stack."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from chainapp.layouts.looks import Looks
from chainapp.model.examples import Example
from chainapp.model.history import History
from chainapp.model.outcome import Outcome, Result, work_out
from chainapp.model.playback import Playback
from chainapp.model.worker import Worker, right_of_way
from engine import Costs, Genome, InputError
from engine.blocks import steps_touching
from engine.editing import Inputs, Side
from engine.pipeline import Finding, Pipeline, Rules, Scope, Settings, method_from
from engine.projects import Project

# Most results come sooner than this, and then the views need not blink to "out of date" in between.
_MARK_AFTER_MS = 250
_MOST_GENES_TRACED = 50


class OnDisk(NamedTuple):
    """A project file, and the digest of what it held when it was last read or written here."""

    path: Path
    digest: str


class Document(QObject):
    inputs_changed = Signal()
    genomes_replaced = Signal()
    """Others were opened, as opposed to these being edited."""
    outcome_changed = Signal()
    selection_changed = Signal()
    looks_changed = Signal()
    saved = Signal()
    failed = Signal(object)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.inputs = self._saved_inputs = Inputs()
        self._on_disk: OnDisk | None = None
        self._pipeline = Pipeline()
        self.history: History[Inputs] = History()
        self.outcome: Outcome | None = None
        """Always for the present inputs; None while that is being worked out."""
        self.shown: Result | None = None
        """The last good result. Unless it is `result`, it may only be shown as out of date."""
        self.playback = Playback(self)
        self.looks = Looks()
        self.selected: frozenset[str] = frozenset()
        self.steps_of_selected: set[int] = set()
        self._worker, self._tracer = Worker(self), Worker(self)
        self._worker.failed.connect(self._on_failure)
        self._worker.abandoned.connect(self._announce)
        self._tracer.failed.connect(self.failed)
        self._marking = QTimer(self, singleShot=True, interval=_MARK_AFTER_MS)
        self._marking.timeout.connect(self._announce)

    @property
    def result(self) -> Result | None:
        return self.outcome.result if self.outcome else None

    @property
    def working(self) -> bool:
        return self._worker.busy

    @property
    def why_no_result(self) -> str:
        if self.outcome:
            return "" if self.outcome.result else self.outcome.obstacle
        return (
            "Working…" if self.working else "Stopped. Change a genome, a cost or the matching to start again."
        )

    @property
    def on_disk(self) -> OnDisk | None:
        """Other genomes are another comparison, which must not take the place of the saved one."""
        return self._on_disk if self.inputs.lineage is self._saved_inputs.lineage else None

    @property
    def path(self) -> Path | None:
        return self.on_disk.path if self.on_disk else None

    @property
    def project(self) -> Project:
        return Project(self.inputs, self._pipeline.proteins.aligned)

    @property
    def unsaved(self) -> bool:
        """Trying costs on an example is not work that could be lost."""
        return self.inputs != self._saved_inputs and not (self.inputs.caption and self.path is None)

    def loses_work_with(self, sides: Collection[int]) -> bool:
        """Whether other genomes on these sides would replace something that no file can bring back."""
        inputs = self.inputs
        going = (inputs.sides[index] for index in sides)
        by_hand = any(side.has_hand_work and side not in self._saved_inputs.sides for side in going)
        chose_genes = inputs.settings != inputs.settings.for_other_genomes()
        return self.unsaved and (by_hand or chose_genes or self.path is not None)

    def start_from(self, project: Project, on_disk: OnDisk | None = None, *, unsaved: bool = False) -> None:
        self.history, self.shown, self._pipeline = History(), None, Pipeline()
        self._pipeline.proteins.aligned = project.aligned
        self.playback.load(None)
        self.inputs = project.inputs
        self.mark_saved(Inputs() if unsaved else project.inputs, on_disk)
        self.select(())
        self.genomes_replaced.emit()
        self._show(project.inputs)

    def mark_saved(self, inputs: Inputs, on_disk: OnDisk | None) -> None:
        self._saved_inputs, self._on_disk = inputs, on_disk
        self.saved.emit()

    def take_genomes(self, sides: Mapping[int, Side], settings: Settings | None = None) -> None:
        inputs = self.inputs.with_other_genomes(sides)
        self.genomes_replaced.emit()
        source, target = (side.parsed for side in inputs.sides)
        if settings is None and isinstance(source, Genome) and isinstance(target, Genome):
            settings = inputs.settings.suited_to(source, target)
        self.change(replace(inputs, settings=settings or inputs.settings), "Import")

    def change(self, inputs: Inputs, what: str, run: object = None) -> None:
        if inputs != self.inputs:
            self.history.record(self.inputs, what, run)
        elif self.outcome or self.working:
            return
        self._show(inputs)

    def undo(self) -> None:
        self._show(self.history.undo(self.inputs))

    def redo(self) -> None:
        self._show(self.history.redo(self.inputs))

    def set_side(self, index: int, side: Side, what: str, run: object = None) -> None:
        self.change(self.inputs.with_side(index, side), what, run)

    def set_costs(self, costs: Costs, run: object = None) -> None:
        self.change(self.inputs.with_settings(costs=costs), "Costs", run)

    def set_method(self, method: str) -> None:
        self.change(self.inputs.with_settings(method=method), "Method")

    def set_min_block(self, size: int | None) -> None:
        settings = self.inputs.settings.with_scope(min_block=size)
        self.change(replace(self.inputs, settings=settings), "Blocks", "min_block" if size else None)

    def set_as_filed(self, as_filed: bool) -> None:
        self.change(self.inputs.with_settings(as_filed=as_filed), "As Filed")

    def set_rules(self, rules: Rules) -> None:
        self.change(replace(self.inputs.with_settings(rules=rules), caption=""), "Matching")

    def swap(self) -> None:
        self.change(self.inputs.swapped(), "Swap")

    def open_example(self, example: Example) -> None:
        source, target = map(Side.of, example.genomes)
        caption = f"{example.look_for} Source: {example.source}"
        method = method_from(example.model, None, self.inputs.settings.method)
        inputs = self.inputs.with_other_genomes({0: source, 1: target}).with_settings(
            rules=Rules(), method=method, scope=Scope()
        )
        self.start_from(Project(replace(inputs, caption=caption)))

    def apply_remedy(self, finding: Finding) -> None:
        assert finding.remedy
        try:
            self.change(self.inputs.with_remedy(finding), finding.remedy.label)
        except InputError as error:
            self.failed.emit(error)

    def show_alternative(self, rank: int) -> None:
        outcome, result = self.outcome, self.result
        if outcome and result and 0 <= rank < len(result.ties):
            self._worker.submit(lambda _: replace(outcome, result=result.showing(rank)), self._on_outcome)

    def set_looks(self, **changes: Any) -> None:
        self.looks = replace(self.looks, **changes)
        self.looks_changed.emit()

    def select(self, names: Iterable[str]) -> None:
        self.selected, self.steps_of_selected = frozenset(names), set()
        self._tracer.cancel()
        if self.shown and 0 < len(self.selected) <= _MOST_GENES_TRACED:
            board = self.shown.storyboard
            self._tracer.submit(partial(steps_touching, board, board.genes(self.selected)), self._on_traced)
        self.selection_changed.emit()

    def find(self, name: str, sides: Collection[int] = (0, 1)) -> None:
        self.select(self.shown.names.find(name, sides) if self.shown and name else ())

    def select_genes_of(self, finding: Finding) -> None:
        self.select(self.shown.names.of_finding(finding) if self.shown else ())

    def close(self) -> None:
        self.playback.pause()
        self._marking.stop()
        self._worker.stop()
        self._tracer.stop()

    def _show(self, inputs: Inputs) -> None:
        self.inputs, self.outcome = inputs, None
        self.playback.pause()
        job = partial(work_out, self._pipeline, inputs, self.shown, has_selection=bool(self.selected))
        self._worker.submit(job, self._on_outcome)
        if not self._marking.isActive():
            self._marking.start()
        self.inputs_changed.emit()

    @right_of_way()
    def _on_outcome(self, outcome: Outcome) -> None:
        before, after = self.shown, outcome.result
        self.outcome, self.shown = outcome, after or before
        # A new cost that leads to the same steps leaves the user where they were.
        if after and not (before and before.storyboard is after.storyboard):
            self.playback.load(after.scenario)
            self.select(self.selected)
        if after and after.scenario.provisional:
            search = partial(work_out, self._pipeline, self.inputs, after, quick=False)
            self._worker.submit(search, self._on_outcome)
        self._announce()

    def _announce(self) -> None:
        self._marking.stop()
        self.outcome_changed.emit()

    def _on_traced(self, steps: set[int]) -> None:
        self.steps_of_selected = steps
        self.selection_changed.emit()

    def _on_failure(self, error: Exception) -> None:
        self._announce()
        self.failed.emit(error)

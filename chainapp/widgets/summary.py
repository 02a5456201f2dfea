"""The answer in a few lines."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QScrollArea

from chainapp.model.document import Document
from chainapp.widgets.parts import column, holder, label
from engine.reports import resolution, wording


class Summary(QScrollArea):
    def __init__(self, document: Document) -> None:
        super().__init__(widgetResizable=True)
        self._document = document
        self.total = label(scale=1.7, bold=True)
        self.events = label(scale=1.1)
        self.chromosomes = label()
        self.verdict = label()
        self.robustness = label()
        self.details = label(faint=True)
        self._lines = (self.total, self.events, self.chromosomes, self.verdict, self.robustness, self.details)
        for line in self._lines:
            line.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.setWidget(holder(column(*self._lines, None)))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setAccessibleName("Result")
        document.outcome_changed.connect(self._show_result)

    def _show_result(self) -> None:
        document, result = self._document, self._document.result
        texts = ["No result", "", "", document.why_no_result, "", ""]
        if result:
            scenario = result.scenario
            searching = (
                " Looking for a cheaper one…"
                if scenario.provisional and document.working and not scenario.optimal
                else ""
            )
            texts = [
                f"Total cost {wording.number(scenario.total_cost)}",
                wording.event_counts(scenario),
                resolution.makeup_in_brief(scenario.resolution),
                wording.verdict(scenario) + searching,
                " ".join(filter(None, (wording.direction(scenario), wording.robustness(scenario)))),
                f"{result.gene_content}. {scenario.matching.explanation}\n"
                f"Operations: {wording.operation_counts(scenario)}.",
            ]
        elif shown := document.shown:
            texts[0] = "Out of date"
            texts[-1] = (
                f"Before your change: cost {wording.number(shown.scenario.total_cost)}, "
                f"{wording.event_counts(shown.scenario)}."
            )
        for line, text in zip(self._lines, texts, strict=True):
            line.setText(text)
            line.setVisible(bool(text))
        self._fit_height()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit_height()

    def _fit_height(self) -> None:
        """Tall enough to show it all, unless that leaves no room for the events."""
        page = self.widget()
        assert page
        self.setFixedHeight(
            min(page.heightForWidth(self.width() - 18) + 8, round(0.4 * self.window().height()))
        )

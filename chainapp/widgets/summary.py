"""The answer in a few lines: what happened, and then how sure that is."""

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
        self.headline = label(scale=1.45, bold=True)
        self.chromosomes = label()
        self.verdict = label()
        self.robustness = label(faint=True)
        self.details = label(faint=True)
        self._lines = (self.headline, self.chromosomes, self.verdict, self.robustness, self.details)
        for line in self._lines:
            line.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.setWidget(holder(column(*self._lines, None)))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setAccessibleName("Result")
        document.outcome_changed.connect(self._show_result)

    def _show_result(self) -> None:
        document, result = self._document, self._document.result
        texts = ["No result", "", document.why_no_result, "", ""]
        if result:
            scenario = result.scenario
            searching = (
                " Looking for a cheaper one…"
                if scenario.provisional and document.working and not scenario.optimal
                else ""
            )
            verdict = (
                f"Total cost {wording.number(scenario.total_cost)}. {wording.verdict(scenario)}{searching}"
            )
            by_name = scenario.matching.basis == "names"
            texts = [
                wording.event_counts(scenario) if scenario.steps else "No events",
                resolution.makeup_in_brief(scenario.resolution),
                " ".join(filter(None, (verdict, wording.direction(scenario)))),
                wording.robustness(scenario),
                f"{result.gene_content}."
                if by_name
                else f"{result.gene_content}. {scenario.matching.explanation}",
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
        self.setFixedHeight(min(page.heightForWidth(self.width()) + 2, round(0.4 * self.window().height())))

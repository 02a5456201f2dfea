"""Steps through the scenarios of the same cost, and says how sure the events are."""

from PySide6.QtWidgets import QWidget

from chainapp.model.document import Document
from chainapp.model.event_rows import MARKS
from chainapp.widgets.parts import button, column, label, row
from engine.reports import wording


class Alternatives(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.which = label(wrap=False)
        self.previous = button("‹", "Show the previous scenario of this cost", lambda: self._step(-1))
        self.next = button("›", "Show the next scenario of this cost", lambda: self._step(1))
        self.key = label(faint=True)
        self.setLayout(column(row(self.previous, self.next, self.which, None), self.key))
        document.outcome_changed.connect(self._show_result)

    def _step(self, way: int) -> None:
        if result := self._document.result:
            self._document.show_alternative((result.rank + way) % len(result.ties))

    def _show_result(self) -> None:
        result = self._document.result
        self.setEnabled(result is not None and not result.scenario.provisional)
        # While a slider moves it stays as it is, so that the events below do not jump.
        if self._document.working and self._document.shown:
            return
        several = result is not None and len(result.ties) > 1
        for widget in (self.which, self.previous, self.next):
            widget.setVisible(several)
        if result:
            _, others, exact = result.scenario.ties
            total = "over a million" if others > 10**6 else f"{'' if exact else 'at least '}{others + 1:,}"
            self.which.setText(f"Scenario {result.rank + 1} of {total}")
        marks = {step.certainty for step in result.scenario.steps} if result else set()
        self.key.setText(
            "   ".join(f"{mark} {wording.CERTAINTIES[each]}" for each, mark in MARKS.items() if each in marks)
        )
        self.key.setVisible(bool(self.key.text()))

"""Which pieces of A make up each chromosome of B, or the order of a draft's contigs."""

from PySide6.QtWidgets import QPlainTextEdit

from chainapp.model.document import Document
from engine.reports import resolution


class MakeupView(QPlainTextEdit):
    def __init__(self, document: Document) -> None:
        super().__init__(readOnly=True)
        self._document = document
        self.setAccessibleName("Make-up of the chromosomes")
        self.document().setDocumentMargin(14)
        document.outcome_changed.connect(self._show_result)

    def _show_result(self) -> None:
        result = self._document.result
        self.setEnabled(result is not None)
        if result is None:
            return
        if contigs := resolution.scaffold_lines(result.scenario):
            lines = [
                "The order of the contigs that needs the fewest rearrangements:",
                *contigs,
                "File › Save Report exports it.",
            ]
        else:
            lines = resolution.makeup_lines(result.scenario.resolution) or ["Each genome is one chromosome."]
        if (text := "\n\n".join(lines)) != self.toPlainText():
            self.setPlainText(text)

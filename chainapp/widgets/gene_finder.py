"""Finds a gene by name, tag, accession or product, and lights it everywhere."""

from PySide6.QtCore import QStringListModel, Qt, Signal
from PySide6.QtWidgets import QCompleter, QLineEdit

from chainapp.model.document import Document


class GeneFinder(QLineEdit):
    told = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__(placeholderText="Find a gene, tag or product", clearButtonEnabled=True)
        self._document = document
        self._offers = QStringListModel(self)
        completer = QCompleter(self._offers, self)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        completer.activated.connect(self._find)
        self.setCompleter(completer)
        self.setAccessibleName("Find a gene")
        self.textEdited.connect(self._offer)
        self.returnPressed.connect(self._find)

    def _offer(self, typed: str) -> None:
        shown = self._document.shown
        self._offers.setStringList(shown.names.starting_with(typed)[:50] if shown and typed else [])
        if not typed:
            self._document.select(())

    def _find(self) -> None:
        wanted, shown = self.text().strip(), self._document.shown
        found = shown.names.search(wanted) if shown and wanted else set()
        self._document.select(found)
        if shown and found and found.isdisjoint(shown.storyboard.index_of):
            self.told.emit(f"{wanted} is set aside, so it is in no picture.")
        elif found:
            self.told.emit(f"{len(found):,} genes match." if len(found) > 1 else "")
        else:
            self.told.emit(f"There is no gene named {wanted}, and no such tag, accession or product.")

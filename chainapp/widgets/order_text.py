"""A text box for a gene order, with highlighting, completion and marks."""

import re
from collections.abc import Callable, Collection
from itertools import islice

from PySide6.QtCore import QEvent, QMimeData, QStringListModel, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QDragEnterEvent,
    QFont,
    QFontDatabase,
    QKeyEvent,
    QMouseEvent,
    QSyntaxHighlighter,
    QTextBlock,
    QTextCharFormat,
    QTextCursor,
)
from PySide6.QtWidgets import QCompleter, QPlainTextEdit, QTextEdit

from chainapp.painters.theme import Theme
from engine import InputError
from engine.editing import TOKEN, in_place

# Highlighting is Python work for every gene, which would stall the window on a large genome.
_HIGHLIGHT_UP_TO_CHARACTERS = 15_000
_MOST_MARKS = 100
# Qt wraps a line after any other hyphen, which would split a name or part it from its sign.
_UNBREAKING_HYPHEN = "\u2011"
_NAME = re.compile(r"[^\s|),;$@+-][^\s|),;$@]*")
_BEFORE_A_NAME = re.compile(r"(?<![^\s|),])[-+]?$")
_COMPLETING_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Tab, Qt.Key.Key_Escape)


class _Highlighter(QSyntaxHighlighter):
    theme: Theme

    def highlightBlock(self, text: str) -> None:
        strong = QTextCharFormat()
        strong.setFontWeight(QFont.Weight.Bold)
        strong.setForeground(QColor(self.theme.loss))
        document = self.document()
        plain = text
        if document and document.characterCount() <= _HIGHLIGHT_UP_TO_CHARACTERS:
            plain = _plain_line(_as_typed(document.toPlainText()), self.currentBlock())
        comments = (token for token in TOKEN.finditer(text) if token["comment"])
        for token in (*TOKEN.finditer(plain), *comments):
            start, length = _in_utf16(text[: token.start()]), _in_utf16(text[token.start() : token.end()])
            if token["end"]:
                self.setFormat(start, length, strong)
            elif token["comment"] or token["sign"] == "-":
                self.setFormat(
                    start, length, QColor(self.theme.faint if token["comment"] else self.theme.gain)
                )


class OrderText(QPlainTextEdit):
    edited = Signal()
    gene_clicked = Signal(str)

    def __init__(self, known_names: Callable[[], Collection[str]]) -> None:
        super().__init__()
        self._known_names = known_names
        self._setting = False
        self._given: str | None = None
        """The text that it is known to hold. Asking Qt for that of a large genome takes a while."""
        self.end_of_change = 0
        self._error: list[QTextEdit.ExtraSelection] = []
        self._lit: list[QTextEdit.ExtraSelection] = []
        font = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
        font.setPointSizeF(self.font().pointSizeF())
        self.setFont(font)
        self.setTabChangesFocus(True)
        self.setUndoRedoEnabled(False)
        self.setMinimumHeight(44)
        self.setPlaceholderText("a b -c d |\nA minus marks the other strand.\n| ends a line, and ) a circle.")
        self._highlighter = _Highlighter(self)
        self._highlighter.theme = Theme.of(self.palette())
        self._highlighter.setDocument(self.document())
        self._offers = QStringListModel(self)
        self.completer = QCompleter(self._offers, self)
        self.completer.setWidget(self)
        self.completer.activated.connect(self._complete)
        self.document().contentsChange.connect(self._on_contents)

    def toPlainText(self) -> str:
        return _as_typed(super().toPlainText())

    def createMimeDataFromSelection(self) -> QMimeData:
        copied = QMimeData()
        copied.setText(_as_typed(self.textCursor().selection().toPlainText()))
        return copied

    def insertFromMimeData(self, source: QMimeData) -> None:
        self.insertPlainText(_as_shown(source.text()))
        self.ensureCursorVisible()

    def show_text(self, text: str) -> None:
        if text is self._given or self.toPlainText() == text:
            self._given = text
            return
        self._setting, position = True, self.textCursor().position()
        self._highlighter.setDocument(None)
        self.setPlainText(_as_shown(text))
        if len(text) <= _HIGHLIGHT_UP_TO_CHARACTERS:
            self._highlighter.setDocument(self.document())
        if self.hasFocus():
            cursor = self.textCursor()
            cursor.setPosition(min(position, self.document().characterCount() - 1))
            self.setTextCursor(cursor)
        self._setting, self._given = False, text

    def show_error(self, error: InputError | None) -> None:
        self._error = []
        if error and error.line and (line := self.document().findBlockByNumber(error.line - 1)).isValid():
            before = line.text()[: (error.column or 1) - 1]
            word = re.match(r"\S*", line.text()[len(before) :])
            mark = self._mark(line.position() + _in_utf16(before), _in_utf16(word[0] if word else ""))
            mark.format.setUnderlineStyle(QTextCharFormat.UnderlineStyle.WaveUnderline)
            mark.format.setUnderlineColor(QColor("#e01b24"))
            mark.format.setBackground(QColor(224, 27, 36, 60))
            self._error = [mark]
        self.setExtraSelections(self._lit + self._error)

    def show_lit(self, names: Collection[str]) -> None:
        self._lit = []
        if 0 < len(names) <= _MOST_MARKS:
            typed = self.toPlainText()
            text = in_place(typed)
            # A pattern that starts with the names is found faster than one that looks behind.
            endings = re.finditer(rf"(?:{'|'.join(map(re.escape, names))})(?![^\s|),;$@])", text)
            whole = (e for e in endings if _BEFORE_A_NAME.search(text, max(e.start() - 1, 0), e.start()))
            for found in islice(whole, _MOST_MARKS):
                start = found.start() if typed.startswith(found[0], found.start()) else found.start() - 1
                self._lit.append(self._mark(_in_utf16(typed[:start]), _in_utf16(found[0])))
                self._lit[-1].format.setBackground(QColor(Theme.of(self.palette()).highlight))
        self.setExtraSelections(self._lit + self._error)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        popup = self.completer.popup()
        assert popup
        if popup.isVisible() and event.key() in _COMPLETING_KEYS:
            event.ignore()
            return
        if event.text() == "-" and not event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.insertPlainText(_UNBREAKING_HYPHEN)
        else:
            super().keyPressEvent(event)
        typed = self._name_before_cursor() if event.text().isprintable() and event.text() else ""
        offers = sorted(n for n in self._known_names() if n.startswith(typed)) if len(typed) > 1 else []
        if not offers or typed in offers:
            popup.hide()
            return
        self._offers.setStringList(offers[:50])
        area = self.cursorRect()
        area.setWidth(popup.sizeHintForColumn(0) + 30)
        self.completer.complete(area)
        popup.setCurrentIndex(self.completer.completionModel().index(0, 0))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        cursor = self.textCursor()
        names = _NAME.finditer(_plain_line(self.toPlainText(), cursor.block()))
        name = next(
            (name[0] for name in names if name.start() <= cursor.positionInBlock() <= name.end()), None
        )
        if name and not cursor.hasSelection():
            self.gene_clicked.emit(name)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        """Files are the window's to open."""
        if event.mimeData().hasUrls():
            event.ignore()
        else:
            super().dragEnterEvent(event)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and hasattr(self, "_highlighter"):
            self._highlighter.theme = Theme.of(self.palette())
            self._highlighter.rehighlight()

    def _on_contents(self, position: int, _removed: int, added: int) -> None:
        if not self._setting:
            self.end_of_change, self._given = position + added, None
            self.edited.emit()

    def _name_before_cursor(self) -> str:
        cursor = self.textCursor()
        last = re.search(
            rf"(?:^|[\s|),])[-+]?({_NAME.pattern})$",
            _as_typed(cursor.block().text())[: cursor.positionInBlock()][-80:],
        )
        return last[1] if last else ""

    def _complete(self, name: str) -> None:
        self.insertPlainText(_as_shown(name.removeprefix(self._name_before_cursor())) + " ")

    def _mark(self, start: int, length: int) -> QTextEdit.ExtraSelection:
        cursor, last = QTextCursor(self.document()), self.document().characterCount() - 1
        cursor.setPosition(min(start, last))
        cursor.setPosition(min(start + length, last), QTextCursor.MoveMode.KeepAnchor)
        mark = QTextEdit.ExtraSelection()
        mark.cursor = cursor
        return mark


def _plain_line(text: str, block: QTextBlock) -> str:
    """How a line is read depends on the others."""
    lines = in_place(text).split("\n")[block.blockNumber() :]
    return lines[0] if lines and len(lines[0]) == len(block.text()) else _as_typed(block.text())


def _as_shown(text: str) -> str:
    return text.replace("-", _UNBREAKING_HYPHEN)


def _as_typed(text: str) -> str:
    return text.replace(_UNBREAKING_HYPHEN, "-")


def _in_utf16(text: str) -> int:
    """Qt counts positions in these units."""
    return len(text) if text.isascii() else len(text.encode("utf-16-le", "surrogatepass")) // 2

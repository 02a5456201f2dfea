"""Tells the user that something failed, or asks them to decide."""

import traceback
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from chainapp.model.storage import recent_folder
from engine import InputError, __version__

_OTHER_EXTENSIONS = [
    ".png",
    ".jpg",
    ".jpeg",
    ".tif",
    ".tiff",
    ".gif",
    ".svg",
    ".eps",
    ".pdf",
    ".html",
    ".txt",
    ".json",
    ".tsv",
    ".csv",
    ".xls",
    ".xlsx",
    ".doc",
    ".docx",
]
"""Any other ending, as in E.coli, is a part of the name."""


def show_failure(parent: QWidget, error: BaseException) -> None:
    if isinstance(error, InputError):
        _box(parent, QMessageBox.Icon.Warning, str(error)).open()
    # A view that fails while painting fails again on every repaint, and one dialog is enough.
    elif not any(box.isVisible() and box.detailedText() for box in parent.findChildren(QMessageBox)):
        text = (
            "Something went wrong inside chainapp. "
            "Your genomes and costs are unchanged, and can still be saved."
        )
        box = _box(parent, QMessageBox.Icon.Critical, text)
        box.setDetailedText(f"chainapp {__version__}\n" + "".join(traceback.format_exception(error)))
        box.open()


def ask(
    parent: QWidget,
    text: str,
    choices: Mapping[QMessageBox.StandardButton, Callable[[], object] | None],
    labels: Mapping[QMessageBox.StandardButton, str] | None = None,
) -> None:
    """The first choice is the default."""
    box = _box(parent, QMessageBox.Icon.Question, text)
    for choice in choices:
        button = box.addButton(choice)
        if labels and choice in labels:
            button.setText(labels[choice])
    box.setDefaultButton(next(iter(choices)))

    def decided() -> None:
        if then := choices.get(box.standardButton(box.clickedButton())):
            then()

    box.finished.connect(decided)
    box.open()


def tell(parent: QWidget, warnings: Sequence[str]) -> None:
    if warnings:
        _box(
            parent, QMessageBox.Icon.Information, "\n\n".join(f"{w[0].upper()}{w[1:]}." for w in warnings)
        ).open()


def ask_where_to_save(
    parent: QWidget, title: str, start: str, formats: Mapping[str, tuple[str, str]]
) -> tuple[Path, str] | None:
    """`formats` gives each name's title and extension. A typed extension overrules the chosen filter."""
    filters = {f"{text} (*{extension})": name for name, (text, extension) in formats.items()}
    typed, chosen = QFileDialog.getSaveFileName(
        parent, title, str(recent_folder() / start), ";;".join(filters)
    )
    if not typed:
        return None
    path = Path(typed)
    for name, (_, extension) in formats.items():
        if path.suffix.lower() == extension:
            return path, name
    if path.suffix.lower() in _OTHER_EXTENSIONS:
        offered = ", ".join(extension for _, extension in formats.values())
        show_failure(parent, InputError(f"This cannot be saved as {path.suffix}; use one of {offered}."))
        return None
    path = path.with_name(path.name + formats[filters[chosen]][1])
    # The dialog has not asked about replacing this longer name.
    if path.exists():
        question = _box(parent, QMessageBox.Icon.Question, f"{path.name} exists already. Replace it?")
        question.setStandardButtons(QMessageBox.StandardButton.Yes | QMessageBox.StandardButton.No)
        question.setDefaultButton(QMessageBox.StandardButton.No)
        if question.exec() != QMessageBox.StandardButton.Yes:
            return None
    return path, filters[chosen]


def _box(parent: QWidget, icon: QMessageBox.Icon, text: str) -> QMessageBox:
    box = QMessageBox(icon, "chainapp", text, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    return box

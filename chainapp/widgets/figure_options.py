"""What a figure shows and how large it is, beside a preview."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QImage, QPixmap
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QDoubleSpinBox,
    QFormLayout,
    QLineEdit,
    QSpinBox,
    QWidget,
)

from chainapp.exports.job import CIRCLES, MOST_PICTURES, STORYBOARD, VIEW_TITLES, Job
from chainapp.layouts.looks import COLOURS, LABELS, SCALES
from chainapp.model.worker import Watch, Worker
from chainapp.widgets.parts import column, label, row

_PREVIEW = 520
_PAUSE_MS = 120


class EventRange(QWidget):
    def __init__(self, count: int, last: int) -> None:
        super().__init__()
        self.first = _number("First event", min(1, count), count, 1)
        self.last = _number("Last event", min(1, count), count, last)
        self.first.valueChanged.connect(self.last.setMinimum)
        self.setLayout(row(self.first, label("to", wrap=False), self.last, None))

    def events(self) -> range:
        return range(self.first.value(), self.last.value() + 1)


class ReportOptions(QDialog):
    """For a report of more events than can be drawn."""

    def __init__(self, parent: QWidget, count: int) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle("Pictures in the report")
        self.range = EventRange(count, 15)
        hint = label(f"There are {count:,} events. All are listed; these are also drawn.")
        self.setLayout(column(hint, self.range, _buttons(self), margin=14))


class FigureOptions(QDialog):
    def __init__(self, parent: QWidget, job: Job, present: range) -> None:
        """`job` has the view and the looks to start from, and `present` the event that the window is at."""
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle("Export a figure")
        self._job, self._present, self.worker = job, present, Worker(self)
        self._timer = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self.view = _menu("Picture", VIEW_TITLES, job.view or STORYBOARD)
        self.range = EventRange(len(job.report.scenario.event_spans), MOST_PICTURES)
        self.millimetres = _number("Width", 40, 2000, round(job.width_mm), " mm")
        self.points = QDoubleSpinBox(decimals=1, minimum=6.6, maximum=30, singleStep=0.4, suffix=" pt")
        self.points.setValue(job.font_points)
        self.points.setAccessibleName("Font size")
        self.dpi = _number("Resolution of a PNG", 36, 2400, round(job.dpi), " dpi")
        self.labels = _menu("Labels", LABELS, job.looks.labels)
        self.scale = _menu("Scale", SCALES, job.looks.scale)
        self.colour = _menu("Colour", COLOURS, job.looks.colour)
        self.start = QLineEdit(job.looks.start, placeholderText="Where it is simplest")
        self.start.setAccessibleName("Starting gene")
        self.letters = QCheckBox("tRNAs as letters")
        self.letters.setChecked(job.looks.trna_letters)
        self.preview, self.about = label(), label(faint=True)
        self.preview.setFixedSize(_PREVIEW, _PREVIEW)
        self.preview.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.preview.setAccessibleName("Preview")
        self._buttons = _buttons(self)
        self._arrange()
        self._follow_changes()
        self._draw()

    def job(self, *, animated: bool = False) -> Job:
        view = self.view.currentData()
        looks = replace(
            self._job.looks,
            labels=self.labels.currentData(),
            scale="genes" if view in (STORYBOARD, CIRCLES) else self.scale.currentData(),
            colour=self.colour.currentData(),
            start=self.start.text().strip(),
            trna_letters=self.letters.isChecked(),
        )
        return replace(
            self._job,
            view=view,
            events=self.range.events() if animated or view in (STORYBOARD, CIRCLES) else self._present,
            width_mm=self.millimetres.value(),
            font_points=min(self.points.value(), max(self.millimetres.value() / 5.5, 6.6)),
            dpi=self.dpi.value(),
            looks=looks,
            warnings=[],
        )

    def _arrange(self) -> None:
        form = QFormLayout()
        for title, control in (
            ("&Picture", self.view),
            ("Events", self.range),
            ("&Width", self.millimetres),
            ("&Font size", self.points),
            ("&Labels", self.labels),
            ("", self.letters),
            ("&Scale", self.scale),
            ("&Colour by", self.colour),
            ("S&tart circles at", self.start),
            ("&Resolution of a PNG", self.dpi),
        ):
            form.addRow(title, control)
        hint = (
            "A storyboard or an animated GIF covers the events; any other picture is of the present one. "
            "A journal's column is about 85 mm wide."
        )
        options = column(form, label(hint, faint=True), None, self._buttons)
        self.setLayout(row(options, column(self.preview, self.about), margin=14))

    def _follow_changes(self) -> None:
        menus = (self.view, self.labels, self.scale, self.colour)
        numbers = (self.range.first, self.range.last, self.millimetres, self.points)
        signals = [*(each.currentIndexChanged for each in menus), *(each.valueChanged for each in numbers)]
        for signal in (*signals, self.start.textChanged, self.letters.toggled):
            signal.connect(lambda *_: self._timer.start())
        self._timer.timeout.connect(self._draw)
        self.worker.failed.connect(self._show_failure)
        self.finished.connect(self._timer.stop)
        self.finished.connect(self.worker.stop)

    def _draw(self) -> None:
        in_rows = self.view.currentData() == STORYBOARD
        self.letters.setEnabled(in_rows)
        self.scale.setEnabled(self.view.currentData() not in (STORYBOARD, CIRCLES))
        self.worker.submit(partial(_first_page, self.job(), _PREVIEW * self.devicePixelRatioF()), self._show)

    def _show(self, drawn: tuple[QImage, str]) -> None:
        pixmap = QPixmap.fromImage(drawn[0])
        pixmap.setDevicePixelRatio(self.devicePixelRatioF())
        self.preview.setPixmap(pixmap)
        self.about.setText(drawn[1])
        self._buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(True)

    def _show_failure(self, error: Exception) -> None:
        self.preview.setText(f"This cannot be drawn: {error}.")
        self.about.clear()
        self._buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(False)


def _first_page(job: Job, pixels: float, watch: Watch) -> tuple[QImage, str]:
    from chainapp.exports.figures import first_page

    return first_page(replace(job, progress=lambda *_: watch()), pixels)


def _buttons(dialog: QDialog) -> QDialogButtonBox:
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    return buttons


def _menu(name: str, titles: Mapping[str, str], chosen: str) -> QComboBox:
    menu = QComboBox()
    menu.setAccessibleName(name)
    for value, title in titles.items():
        menu.addItem(title, value)
    menu.setCurrentIndex(menu.findData(chosen))
    return menu


def _number(name: str, least: int, most: int, value: int, unit: str = "") -> QSpinBox:
    box = QSpinBox(minimum=least, maximum=most, suffix=unit)
    box.setValue(value)
    box.setAccessibleName(name)
    return box

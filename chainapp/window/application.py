"""Starts Qt and the main window."""

import gc
import signal
import sys
import traceback
from collections.abc import Sequence
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from chainapp.model.examples import examples
from chainapp.resources import asset
from chainapp.widgets.messages import show_failure
from chainapp.window.main_window import MainWindow
from engine.editing import Inputs
from engine.projects import Project


def run_application(paths: Sequence[Path]) -> int:
    application = make_application()
    window = open_window(paths)
    report_errors_in(window)
    window.show()
    return application.exec()


def make_application() -> QApplication:
    # Painting gives up the interpreter lock hundreds of times, and waits this long for a worker each time.
    sys.setswitchinterval(0.0001)
    # A garbage collection stops every thread, so it is kept rare, and away from the loaded libraries.
    gc.freeze()
    gc.set_threshold(4000, 5, 150)
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    application = QApplication(["chainapp"])
    application.setStyle("Fusion")
    application.setDesktopFileName("chainapp")
    return application


def open_window(paths: Sequence[Path] = ()) -> MainWindow:
    QApplication.setWindowIcon(QIcon(str(asset("icon.svg"))))
    window = MainWindow()
    if paths:
        window.document.start_from(Project(Inputs()))
        window.opener.open(paths)
    else:
        window.document.open_example(examples()[0])
    QTimer.singleShot(0, window, window.projects.offer_recovery)
    return window


def report_errors_in(window: MainWindow) -> None:
    """An error in a view or a command gives a dialog, once for each place, and the application goes on."""
    seen: set[str] = set()

    def report(_kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        if (place := "".join(traceback.format_tb(trace))) not in seen:
            seen.add(place)
            QTimer.singleShot(0, window, lambda: show_failure(window, error))

    sys.excepthook = report

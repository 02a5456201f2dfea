import threading

import pytest
from PySide6.QtWidgets import QFileDialog

from chainapp.cli.main import main
from chainapp.window.application import open_window
from tests.app.driver import Driver


@pytest.fixture(autouse=True)
def _own_state_folder(tmp_path, monkeypatch, qapp):
    """With `qapp`, or an export would start a lesser application, in which no later window opens."""
    monkeypatch.setenv("CHAINAPP_STATE", str(tmp_path / "state"))


@pytest.fixture
def launch(qtbot, qapp):
    def start(*paths):
        qapp.setStyle("Fusion")
        window = open_window(paths)
        qtbot.addWidget(window, before_close_func=lambda widget: widget.closing.close_without_asking())
        with qtbot.waitActive(window):
            window.show()
        driver = Driver(qtbot, window)
        driver.settle()
        return driver

    yield start
    assert [thread.name for thread in threading.enumerate() if "chainapp" in thread.name] == []


@pytest.fixture
def choose_file(monkeypatch):
    """Stands in for the system's file dialogs."""

    def choose(*paths):
        names = [str(path) for path in paths]
        monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: (names, ""))
        monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (names[0], ""))
        monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *a: (names[0], a[3].split(";;")[0]))

    return choose


@pytest.fixture
def run(capsys):
    """Runs the command line, and gives its exit status, output and errors."""

    def command(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return command


@pytest.fixture
def app(launch):
    driver = launch()
    # The offscreen display is smaller than any laptop's.
    driver.window.resize(1340, 700)
    driver.window.more.setChecked(True)
    driver.choose("Human and Sea Urchin")
    driver.settle()
    return driver

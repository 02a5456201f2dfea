"""The menu bar."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QMessageBox

from chainapp.model.document import Document
from chainapp.model.examples import examples
from chainapp.model.storage import Settings
from chainapp.widgets.gene_finder import GeneFinder
from chainapp.widgets.help import Help
from chainapp.widgets.parts import tooltip
from chainapp.widgets.pictures import Pictures
from chainapp.window.appearance import THEMES, apply_theme
from chainapp.window.exporting import Exporter
from chainapp.window.opening import Opener
from chainapp.window.project_files import ProjectFiles
from engine import __version__
from engine.reports import wording

_Keys = QKeySequence.StandardKey


class Commands(NamedTuple):
    """What the menus act on."""

    document: Document
    settings: Settings
    projects: ProjectFiles
    opener: Opener
    exporter: Exporter
    pictures: Pictures
    finder: GeneFinder
    compare_many: Callable[[], None]
    show_matching: Callable[[], None]


def add_menus(window: QMainWindow, commands: Commands) -> None:
    bar = window.menuBar()
    _file(bar.addMenu("&File"), window, commands)
    _edit(bar.addMenu("&Edit"), commands)
    _view(bar.addMenu("&View"), commands)
    _play(bar.addMenu("&Play"), commands)
    _examples(bar.addMenu("E&xamples"), commands)
    _help(bar.addMenu("&Help"), window)


def _add(menu: QMenu, text: str, run: Callable[[], object], keys: _Keys | str | None = None) -> QAction:
    action = menu.addAction(text)
    action.triggered.connect(lambda: run())
    if isinstance(keys, str):
        action.setShortcut(QKeySequence(keys))
    elif keys:
        action.setShortcuts(keys)
    return action


def _file(menu: QMenu, window: QMainWindow, commands: Commands) -> None:
    _add(menu, "&New", commands.projects.new, _Keys.New)
    _add(menu, "&Open…", commands.opener.ask, _Keys.Open)
    recent = menu.addMenu("Open Re&cent")

    def list_recent() -> None:
        recent.clear()
        for path in commands.settings.recent_files():
            _add(recent, str(path).replace("&", "&&"), partial(commands.opener.open, [path]))
        recent.setEnabled(not recent.isEmpty())

    menu.aboutToShow.connect(list_recent)
    _add(menu, "Compare &Many Genomes…", commands.compare_many)
    menu.addSeparator()
    _add(menu, "&Save Project", commands.projects.save, _Keys.Save)
    _add(menu, "Save Project &As…", commands.projects.save_as, "Ctrl+Shift+S")
    menu.addSeparator()
    exporter, pictures = commands.exporter, commands.pictures
    exports = [
        _add(menu, "Save &Report…", exporter.save_report, "Ctrl+E"),
        _add(menu, "Export &Figure…", lambda: exporter.export_figure(pictures.view_name()), "Ctrl+Shift+E"),
        _add(menu, "Copy &Picture", lambda: exporter.copy_figure(pictures.view_name()), "Ctrl+Shift+C"),
    ]

    def enable_exports() -> None:
        for action in exports:
            action.setEnabled(commands.document.result is not None)

    commands.document.outcome_changed.connect(enable_exports)
    menu.addSeparator()
    _add(menu, "&Quit", window.close, "Ctrl+Q")


def _edit(menu: QMenu, commands: Commands) -> None:
    document = commands.document
    undo, redo = (
        _add(menu, "&Undo", document.undo, _Keys.Undo),
        _add(menu, "&Redo", document.redo, _Keys.Redo),
    )

    def show_history() -> None:
        for action, verb, what in (
            (undo, "&Undo", document.history.next_undo),
            (redo, "&Redo", document.history.next_redo),
        ):
            action.setText(f"{verb} {what}".strip())
            action.setEnabled(bool(what))

    document.inputs_changed.connect(show_history)
    menu.addSeparator()
    _add(
        menu,
        "&Find a Gene",
        partial(commands.finder.setFocus, Qt.FocusReason.ShortcutFocusReason),
        _Keys.Find,
    )
    _add(menu, "&Clear Selection", lambda: document.select(()), "Esc")
    menu.addSeparator()
    _add(menu, "&Swap A and B", document.swap, "Ctrl+T")
    _add(menu, "&Matching…", commands.show_matching, "Ctrl+M")


def _view(menu: QMenu, commands: Commands) -> None:
    pictures = commands.pictures
    for index in range(pictures.count()):
        _add(menu, pictures.tabText(index), partial(pictures.setCurrentIndex, index), f"Ctrl+{index + 1}")
    menu.addSeparator()
    _add(menu, "Zoom &In", partial(pictures.zoom, 1.6), _Keys.ZoomIn)
    _add(menu, "Zoom &Out", partial(pictures.zoom, 1 / 1.6), _Keys.ZoomOut)
    _add(menu, "&Fit", pictures.fit, "Ctrl+0")
    menu.addSeparator()
    themes, group = menu.addMenu("&Theme"), QActionGroup(menu)

    def choose(name: str) -> None:
        commands.settings.setValue("theme", name)
        apply_theme(name)

    for name, title in THEMES.items():
        action = group.addAction(_add(themes, title, partial(choose, name)))
        action.setCheckable(True)
        action.setChecked(name == commands.settings.text("theme", "system"))


def _play(menu: QMenu, commands: Commands) -> None:
    playback = commands.document.playback
    _add(menu, "&Play or Pause", playback.toggle, "Space")
    _add(menu, "Step &Forward", playback.step_forward, "Right")
    _add(menu, "Step &Back", playback.step_back, "Left")
    _add(menu, "Go to &Start", lambda: playback.go_to(0), "Home")
    _add(menu, "Go to &End", lambda: playback.go_to(playback.length), "End")
    menu.addSeparator()
    _add(menu, "F&aster", partial(playback.change_speed, 1), "]")
    _add(menu, "S&lower", partial(playback.change_speed, -1), "[")
    animate = menu.addAction("A&nimate")
    animate.setCheckable(True)
    playback.animated = commands.settings.text("animate", "yes") == "yes"
    animate.setChecked(playback.animated)

    def set_animated(animated: bool) -> None:
        playback.animated = animated
        commands.settings.setValue("animate", "yes" if animated else "no")

    animate.toggled.connect(set_animated)


def _examples(menu: QMenu, commands: Commands) -> None:
    menu.setToolTipsVisible(True)
    for example in examples():
        show = partial(commands.document.open_example, example)
        action = _add(menu, example.title, partial(commands.projects.unless_it_loses_work, show))
        action.setToolTip(tooltip(f"{example.look_for}\nSource: {example.source}"))


def _help(menu: QMenu, window: QMainWindow) -> None:
    _add(menu, "&What the Events Mean", lambda: Help(window).show(), "F1")
    about = f"chainapp {__version__}, under the MIT licence.\n\nIt builds on {wording.CITATION}."
    _add(menu, "&About chainapp", lambda: QMessageBox.about(window, "About chainapp", about))

import errno
import json
import os
import random
import subprocess
import sys
import threading
from dataclasses import replace
from pathlib import Path

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QMessageBox

from chainapp.model import document
from engine import Costs, InputError
from engine.matching.rules import GeneRef
from engine.projects import project_text, read_project
from tests.app.driver import CONTROL, LEFT
from tests.engine.test_annotation import PLASTID, plastid
from tests.support.flat_files import flat_file

Button = QMessageBox.StandardButton
SAMPLES = Path(__file__).parents[1] / "samples"

EDIT_AND_WAIT = """
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication
from chainapp.window.application import open_window
application = QApplication([])
window = open_window()
window.editors[0].text.selectAll()
QTest.keyClicks(window.editors[0].text, "typed before -the crash |")
application.exec()
"""


def answer(app, choice):
    app.click(app.dialog().button(choice))
    app.settle()


def test_a_project_reopens_whole_without_its_files(launch, choose_file, tmp_path):
    files = [tmp_path / "plastid.gb", tmp_path / "order.txt"]
    files[0].write_text(flat_file(*plastid(), **PLASTID))
    files[1].write_text(">другой\npsbA rrn16 -rbcL ccsA )\n", encoding="utf-8")
    first = launch(*files)
    side = first.document.inputs.sides[0]
    first.document.set_side(0, side.with_choices(replace(side.choices, both_repeats=True)), "")
    first.document.set_costs(Costs(deletion="1/3", cut=2))
    first.document.set_rules(
        replace(
            first.document.inputs.settings.rules,
            pins=((GeneRef("rrn16", side.serials_named("rrn16")[0]), GeneRef("rrn16", 1)),),
        )
    )
    choose_file(tmp_path / "work")
    first.bot.keyClick(first.window, Qt.Key.Key_S, CONTROL)
    first.settle()
    assert not first.window.isWindowModified()
    for file in files:
        file.unlink()
    second = launch(tmp_path / "work.chainapp")
    assert second.document.inputs == first.document.inputs
    assert second.scenario == first.scenario
    assert second.scenario.source.loci() == first.scenario.source.loci()


def test_a_project_of_format_1_opens(launch):
    app = launch(SAMPLES / "project-1.chainapp")
    assert app.scenario.source.order == "cox1 nad2 atp6 -nad6 )"
    assert app.scenario.source.loci()[0].original == "COI"
    assert app.scenario.target.order == "cox1 -atp6 x nad6 trnK )"
    assert app.scenario.costs == Costs(deletion="0.5", insertion=3)
    assert app.document.inputs.settings.rules.pins == ((GeneRef("nad6", 8), GeneRef("y", 3)),)


def test_a_newer_or_damaged_project_is_refused_clearly(tmp_path):
    text, path = (SAMPLES / "project-1.chainapp").read_text(encoding="utf-8"), tmp_path / "p.chainapp"
    for content, cause in (
        (json.dumps(json.loads(text) | {"chainapp_project": 3}), "newer chainapp"),
        (text[:900], "damaged or truncated"),
        (text.replace('"genomes"', '"other"'), "lacks 'genomes'"),
        ("[]", "not a whole chainapp project"),
    ):
        path.write_text(content, encoding="utf-8")
        with pytest.raises(InputError, match=cause):
            read_project(path)
    rng = random.Random(62)
    for _ in range(300):
        start = rng.randrange(len(text))
        path.write_text(
            text[:start] + rng.choice(["", "1", '"', "null", "[]"]) + text[start + rng.randint(1, 6) :],
            encoding="utf-8",
        )
        try:
            assert project_text(read_project(path))
        except InputError as error:
            assert "p.chainapp" in str(error)


@pytest.mark.parametrize(("function", "code"), [("fsync", errno.ENOSPC), ("open", errno.EACCES)])
def test_a_full_disk_or_a_read_only_folder_leaves_the_old_file_whole(
    app, choose_file, tmp_path, monkeypatch, function, code
):
    def refuse(*_):
        raise OSError(code, os.strerror(code))

    path = tmp_path / "folder" / "work.chainapp"
    path.parent.mkdir()
    path.write_text("the old project")
    app.type_genomes("1 2", "2 1")
    choose_file(path)
    with monkeypatch.context() as patch:
        patch.setattr(os, function, refuse)
        app.choose("Save Project")
    assert os.strerror(code) in app.dialog().text()
    assert ([*path.parent.iterdir()], path.read_text(), app.document.unsaved) == (
        [path],
        "the old project",
        True,
    )


def test_closing_or_leaving_unsaved_work_asks_first(app, choose_file, tmp_path):
    app.type_genomes("1 2", "2 1")
    app.choose("Tobacco and Dodder")
    answer(app, Button.Cancel)
    app.window.close()
    answer(app, Button.Cancel)
    assert (app.window.isVisible(), app.document.inputs.sides[0].text) == (True, "1 2")
    choose_file(tmp_path / "kept.chainapp")
    app.window.close()
    answer(app, Button.Save)
    assert not app.window.isVisible()
    assert read_project(tmp_path / "kept.chainapp").inputs.sides[1].text == "2 1"
    assert not list((tmp_path / "state").rglob("*.chainapp"))


def test_work_is_offered_back_after_a_kill_but_not_while_its_run_lives(launch, qtbot, tmp_path):
    def copies():
        return [
            path
            for path in (tmp_path / "state").glob("unsaved/[!.]*.chainapp")
            if "crash |" in path.read_text()
        ]

    with subprocess.Popen([sys.executable, "-c", EDIT_AND_WAIT]) as victim:
        try:
            qtbot.waitUntil(lambda: bool(copies()), timeout=60_000)
            assert launch().window.projects.recovery.left_behind() is None
        finally:
            victim.kill()
    app = launch()
    answer(app, Button.Yes)
    assert app.window.editors[0].text.toPlainText() == "typed before -the crash |"
    assert app.document.unsaved
    assert len(copies()) == 1


def test_closing_stops_a_computation_that_would_never_end(app, monkeypatch):
    started = threading.Event()

    def endless(_pipeline, _inputs, _previous, watch, **_):
        while True:
            started.set()
            watch()

    monkeypatch.setattr(document, "work_out", endless)
    app.window.costs.sliders["dcj"].box.setValue(2)
    assert started.wait(30)
    assert app.window.close()
    assert not [thread for thread in threading.enumerate() if "chainapp" in thread.name]


# Older versions of Qt have only the constructor that newer ones deprecate.
@pytest.mark.filterwarnings("ignore:.*QDragEnterEvent")
def test_dropped_files_recent_files_and_the_layout(launch, tmp_path):
    (tmp_path / "dropped.txt").write_text("cox1 nad1 )")
    first, data = launch(), QMimeData()
    data.setUrls([QUrl.fromLocalFile(tmp_path / "dropped.txt")])
    place = first.window.editors[1].mapTo(first.window, first.window.editors[1].rect().center())
    rest = (Qt.DropAction.CopyAction, data, LEFT, Qt.KeyboardModifier.NoModifier)
    for event in (QDragEnterEvent(place, *rest), QDropEvent(QPointF(place), *rest)):
        QApplication.sendEvent(first.window, event)
    assert first.scenario.target.name == "dropped"
    first.choose("Synteny")
    first.window.resize(1200, 640)
    first.window.closing.close_without_asking()
    second = launch()
    assert (second.window.pictures.currentIndex(), second.window.height()) == (1, 640)
    second.action("File").menu().aboutToShow.emit()
    second.choose(str(tmp_path / "dropped.txt"))
    assert second.scenario.source.name == "dropped"


def test_a_name_with_a_dot_gets_the_extension_and_a_project_is_known_without_it(
    app, choose_file, run, tmp_path
):
    choose_file(tmp_path / "v1.2")
    app.choose("Save Project")
    bare = (tmp_path / "v1.2.chainapp").rename(tmp_path / "bare")
    assert "Total cost: 24" in run("compare", bare)[1]
    assert "is a project" in run("convert", bare)[2]


@pytest.mark.parametrize("answer", ["Yes", "No"])
def test_replacing_a_file_under_the_completed_name_asks_first(app, choose_file, tmp_path, answer):
    (tmp_path / "work.chainapp").write_text("old")
    choose_file(tmp_path / "work")
    button = getattr(QMessageBox.StandardButton, answer)
    QTimer.singleShot(0, lambda: app.window.findChild(QMessageBox).button(button).click())
    app.choose("Save Project")
    assert ((tmp_path / "work.chainapp").read_text() == "old") == (answer == "No")


def test_a_project_of_format_2_opens_with_its_dna_and_settings(launch):
    app = launch(SAMPLES / "project-2.chainapp")
    settings = app.document.inputs.settings
    assert (settings.method, settings.costs) == ("events", Costs(tdrl="1.25", inverted_transposition="off"))
    assert (settings.scope.min_block, settings.scope.draft) == (None, "none")
    assert [str(step.event) for step in app.scenario.steps] == ["tdrl"]
    assert [(f.kind, f.genes) for f in app.scenario.findings if f.level == "corrected"] == [
        ("wrong_strand", ("trnD",))
    ]

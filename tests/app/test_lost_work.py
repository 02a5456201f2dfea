import threading

import pytest
from PySide6.QtWidgets import QDialog, QMessageBox

from chainapp.exports import formats
from chainapp.window import project_files
from engine.projects import read_project
from tests.app.test_projects import answer

Button = QMessageBox.StandardButton
OTHERS = ">p\n1 2 3 |\n>q\n3 -1 2 |\n"


@pytest.fixture
def saved(app, choose_file, tmp_path):
    app.type_genomes("a b c |", "a -b c |")
    choose_file(tmp_path / "work.chainapp")
    app.choose("Save Project")
    (tmp_path / "others.txt").write_text(OTHERS)
    return tmp_path / "work.chainapp"


def text_in(path):
    return read_project(path).inputs.sides[0].text


def pick_from_the_heat_map(app):
    app.choose("Compare Many")
    matrix = app.dialog()
    matrix.heat_map.picked.emit(0, 1)
    matrix.hide()


@pytest.mark.parametrize(
    "replace",
    [
        lambda app: app.choose("Open…"),
        lambda app: app.window.opener.ask(0) or app.dialog().accept(),
        pick_from_the_heat_map,
    ],
)
def test_other_genomes_are_not_saved_over_the_project(app, saved, choose_file, tmp_path, replace):
    choose_file(tmp_path / "others.txt")
    replace(app)
    assert app.scenario.source.name == "p"
    choose_file(tmp_path / "second.chainapp")
    app.choose("Save Project")
    assert (text_in(saved), text_in(tmp_path / "second.chainapp")) == ("a b c |", "1 2 3 |")


def test_undoing_an_import_returns_to_the_project(app, saved, choose_file, tmp_path):
    choose_file(tmp_path / "others.txt")
    app.choose("Open…")
    assert app.document.path is None
    app.choose("Undo")
    assert (app.document.path, app.document.unsaved) == (saved, False)


@pytest.mark.parametrize("replace", [lambda app: app.choose("Open…"), pick_from_the_heat_map])
def test_other_genomes_do_not_replace_unsaved_edits_unasked(app, saved, choose_file, tmp_path, replace):
    app.type_genomes("c b a |", "a b c |")
    choose_file(tmp_path / "others.txt")
    replace(app)
    answer(app, Button.Cancel)
    assert app.scenario.source.order == "c b a |"
    replace(app)
    answer(app, Button.Save)
    assert (app.scenario.source.name, text_in(saved)) == ("p", "c b a |")


def test_opening_b_beside_a_typed_a_asks_nothing(app, choose_file, tmp_path):
    (tmp_path / "one.txt").write_text("a -b |")
    app.type_into(app.window.editors[0].text, "a b |")
    choose_file(tmp_path / "one.txt")
    app.window.opener.ask(1)
    assert (app.scenario.source.order, app.scenario.target.order) == ("a b |", "a -b |")


@pytest.mark.parametrize(
    ("choice", "in_the_file"),
    [(Button.Cancel, "first |"), (Button.Save, "first |"), (Button.Discard, "second |")],
)
def test_a_project_that_another_window_saved_is_not_replaced_unasked(
    app, saved, launch, choose_file, tmp_path, choice, in_the_file
):
    second = launch(saved)
    for driver, text in ((app, "first |"), (second, "second |")):
        driver.document.change(driver.document.inputs.retyped(0, text), "Typing")
        driver.choose("Save Project")
    assert "has changed on disk" in second.dialog().text()
    choose_file(tmp_path / "copy.chainapp")
    answer(second, choice)
    assert text_in(saved) == in_the_file
    assert (tmp_path / "copy.chainapp").exists() == (choice == Button.Save)


def test_saving_twice_from_one_window_asks_nothing(app, saved):
    for text in ("one |", "two |"):
        app.document.change(app.document.inputs.retyped(0, text), "Typing")
        app.window.projects.save()
    app.bot.waitUntil(lambda: not app.window.projects.saving)
    assert (text_in(saved), app.document.unsaved) == ("two |", False)


def test_reopening_a_project_after_saving_it_shows_what_was_saved(app, saved):
    app.type_genomes("c b a |", "a b c |")
    app.window.opener.open([saved])
    answer(app, Button.Save)
    assert (app.scenario.source.order, app.document.unsaved) == ("c b a |", False)


@pytest.fixture
def held_up(monkeypatch):
    """Writing a file waits until the event is set."""
    release, save_text = threading.Event(), formats.save_text

    def slowly(path, text):
        assert release.wait(30)
        save_text(path, text)

    for module in (formats, project_files):
        monkeypatch.setattr(module, "save_text", slowly)
    yield release
    release.set()


def test_closing_asks_about_a_running_export_and_can_finish_it(app, choose_file, tmp_path, held_up):
    choose_file(tmp_path / "report.txt")
    app.window.exporter.save_report()
    assert not app.window.close()
    app.click(app.window.findChild(QMessageBox).button(Button.Ok))
    assert app.window.isVisible()
    held_up.set()
    app.bot.waitUntil(lambda: not app.window.isVisible())
    assert "Total cost: 24" in (tmp_path / "report.txt").read_text()


def test_closing_waits_for_every_save(app, choose_file, tmp_path, held_up):
    app.type_genomes("a b |", "b a |")
    for name in "123":
        choose_file(tmp_path / f"{name}.chainapp")
        app.window.projects.save_as()
    assert not app.window.close()
    held_up.set()
    app.bot.waitUntil(lambda: not app.window.isVisible())
    assert [text_in(tmp_path / f"{name}.chainapp") for name in "123"] == ["a b |"] * 3


def test_an_export_that_fails_keeps_the_window_open(app, choose_file, tmp_path, held_up):
    choose_file(tmp_path / "no folder" / "report.txt")
    app.window.exporter.save_report()
    app.window.close()
    app.click(app.window.findChild(QMessageBox).button(Button.Ok))
    held_up.set()
    assert "cannot be written" in app.dialog().text()
    assert app.window.isVisible()


@pytest.mark.parametrize("changed_meanwhile", [False, True])
def test_an_export_asked_for_during_the_search_waits_for_the_final_result(
    app, choose_file, tmp_path, changed_meanwhile
):
    def ask_once():
        app.document.outcome_changed.disconnect(ask_once)
        assert app.document.result.scenario.provisional
        app.window.exporter.save_report()
        if changed_meanwhile:
            app.document.swap()

    choose_file(tmp_path / "report.json")
    app.document.outcome_changed.connect(ask_once)
    app.document.set_costs(app.document.inputs.settings.costs.changed(deletion=2))
    app.settle()
    app.settle()
    assert (tmp_path / "report.json").exists() != changed_meanwhile
    assert not any(dialog.isVisible() for dialog in app.window.findChildren(QDialog))

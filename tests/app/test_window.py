import json
import threading

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QFont, QGuiApplication, QRawFont

from chainapp.model import document
from chainapp.model.examples import examples
from chainapp.model.worker import Watch
from tests.support.genomes import genome

THREE_GENOMES = ">one\n1 2 3 |\n>two\n1 -2 3 |\n>three\n1 -2 | 3 x |\n"


def test_a_real_font_is_installed(qapp):
    assert all(QRawFont.fromFont(QFont()).supportsCharacter(ord(letter)) for letter in "a1–→")


def test_it_opens_on_a_solved_example(app):
    assert app.window.summary.headline.text() == "24 inversions"
    assert "cheapest possible" in app.window.summary.verdict.text()
    assert "37 genes in common" in app.window.summary.details.text()


@pytest.mark.parametrize(("index", "cost"), list(enumerate([7, 1.5, 12, 24, 2, 10, 7])))
def test_each_example_is_solved_and_explained(app, index, cost):
    example = examples()[index]
    app.choose(example.title)
    assert app.scenario.total_cost == cost
    assert example.look_for in app.window.caption.text()
    assert example.source in app.window.caption.text()


def test_typing_recomputes(app):
    app.type_genomes("1 -3 -2 x 4 )", "1 2 3 4 )")
    assert app.window.summary.headline.text() == "1 inversion, 1 loss"
    assert not app.window.caption.isVisible()


def test_a_typing_error_is_placed_and_no_result_is_offered(app):
    app.type_genomes("1 2 | | 3", "1 2 3")
    assert app.window.editors[0].status.text().startswith("line 1, column 7: ")
    assert app.document.result is None
    assert not app.action("Save Report").isEnabled()


def test_dragging_a_slider_recomputes(app):
    app.type_genomes("1 x 2 |", "1 2 |")
    loss = app.window.costs.sliders["deletion"]
    app.drag_slider(loss.slider, 1)
    assert app.scenario.total_cost == loss.box.value() == 4


@pytest.mark.parametrize("typed", ["12.5", "12,5"])
def test_a_number_box_takes_costs_beyond_the_slider(app, typed):
    app.type_genomes("1 2 |", "1 y 2 |")
    app.type_into(app.window.costs.sliders["insertion"].box, typed)
    assert app.scenario.total_cost == 12.5


def test_swapping_turns_losses_into_gains(app):
    app.choose("Tobacco and Dodder")
    app.choose("Swap")
    assert app.window.summary.headline.text() == "10 gains"
    assert app.window.editors[0].name.text() == "dodder"


def test_a_result_for_changed_inputs_is_never_shown(app, monkeypatch):
    started, release, threads, shown = threading.Event(), threading.Event(), [], []
    work_out = document.work_out

    def held_up(pipeline, inputs, previous, _watch, **options):
        threads.append(threading.current_thread())
        started.set()
        release.wait(30)
        return work_out(pipeline, inputs, previous, Watch(lambda: True, print), **options)

    monkeypatch.setattr(document, "work_out", held_up)
    app.document.outcome_changed.connect(lambda: shown.append(app.window.summary.headline.text()))
    box = app.window.costs.sliders["dcj"].box
    box.setValue(2)
    assert app.document.result is None
    assert started.wait(30)
    app.bot.waitUntil(lambda: shown == ["Out of date"])
    assert not app.window.events.view.isEnabled()
    box.setValue(3)
    release.set()
    app.settle()
    assert (set(shown), app.scenario.total_cost) == ({"Out of date", "24 inversions"}, 72)
    assert app.window.summary.verdict.text().startswith("Total cost 72")
    assert threading.main_thread() not in threads


def test_playing_runs_to_the_end_and_the_picture_and_list_follow(app):
    app.choose("Mouse")
    playback, before = app.document.playback, app.window.pictures.chromosomes.grab().toImage()
    playback.speed = 40
    app.click(app.window.transport.buttons["play"])
    assert playback.playing
    app.bot.waitUntil(lambda: not playback.playing)
    assert playback.position == 7
    assert app.window.events.view.currentIndex().row() == len(app.scenario.event_spans)
    assert app.window.pictures.chromosomes.grab().toImage() != before


def test_pausing_holds_the_place(app):
    playback = app.document.playback
    app.click(app.window.transport.buttons["play"])
    app.bot.waitUntil(lambda: playback.position > 0)
    app.click(app.window.transport.buttons["play"])
    held = playback.position
    app.bot.wait(60)
    assert playback.position == held


def test_stepping_the_timeline_and_the_list_agree(app):
    playback, transport, steps = app.document.playback, app.window.transport, app.window.events.view
    playback.speed = 40
    for name, events_done in (("forward", 1), ("forward", 2), ("back", 1)):
        app.click(transport.buttons[name])
        app.bot.waitUntil(lambda done=events_done: playback.position == playback.stops[done])
        assert transport.timeline.value() == steps.currentIndex().row() == events_done
    app.drag_slider(transport.timeline, 1)
    assert playback.position == 24
    app.click(steps.viewport(), steps.visualRect(steps.model().index(5, 2)).center())
    app.bot.waitUntil(lambda: playback.position == playback.stops[5])


def test_the_space_bar_plays_unless_one_is_typing(app):
    app.bot.keyClick(app.window.pictures.chromosomes, Qt.Key.Key_Space)
    assert app.document.playback.playing
    app.type_genomes("1 2", "2 1")
    assert not app.document.playback.playing
    assert app.scenario.source == genome("1 2")


def test_dragging_pans_and_fit_undoes_it(app):
    canvas = app.window.pictures.chromosomes
    fitted = canvas.view().origin
    app.drag(canvas.viewport(), QPoint(20, 20), QPoint(100, 20))
    assert canvas.view().origin.real > fitted.real + 40
    app.choose("Fit")
    assert canvas.view().origin == pytest.approx(fitted)


def test_opening_a_file_of_three_genomes_asks_which_two(app, choose_file, tmp_path):
    (tmp_path / "three.txt").write_text(THREE_GENOMES)
    choose_file(tmp_path / "three.txt")
    app.choose("Open…")
    picker = app.dialog()
    app.bot.keyClick(picker.boxes[1], Qt.Key.Key_Down)
    picker.accept()
    assert (app.scenario.source.name, app.scenario.target.name) == ("one", "three")


def test_a_bad_file_changes_nothing(app, choose_file, tmp_path):
    (tmp_path / "bad.txt").write_text(">one\n1 2 ) )\n")
    before = app.document.inputs
    choose_file(tmp_path / "bad.txt")
    app.choose("Open…")
    assert "bad.txt, line 2, column 7" in app.dialog().text()
    assert app.document.inputs == before


def test_saving_a_report_as_text_and_as_json(app, choose_file, tmp_path):
    for name in ("report.txt", "report.json"):
        choose_file(tmp_path / name)
        app.choose("Save Report")
    assert "Total cost: 24" in (tmp_path / "report.txt").read_text(encoding="utf-8")
    assert len(json.loads((tmp_path / "report.json").read_bytes())["steps"]) == 24


def test_a_report_that_cannot_be_saved_says_so(app, choose_file, tmp_path):
    choose_file(tmp_path / "absent" / "report.txt")
    app.choose("Save Report")
    assert "cannot be written" in app.dialog().text()


def test_the_first_window_is_no_wider_than_the_screen_unless_its_contents_are(launch):
    window = launch().window
    assert window.width() <= max(window.screen().availableSize().width(), window.minimumSizeHint().width())


def test_it_opens_on_tobacco_to_maize_with_the_rarer_controls_folded(launch):
    app = launch()
    window, rarer = app.window, (app.window.costs.method, app.window.resolution, app.window.parts)
    assert window.summary.headline.text() == "3 inversions, 3 losses, 1 gain"
    assert not any(control.isVisible() for control in rarer)
    window.costs.sliders["deletion"].box.setValue(2.5)
    app.settle()
    assert "1 loss" in window.summary.headline.text()
    app.click(window.more)
    assert all(control.isVisible() for control in rarer)
    assert window.minimumSizeHint().width() <= 1280
    assert window.minimumSizeHint().height() <= 680


def test_an_editor_wraps_between_names_and_copies_plain_hyphens(launch):
    app = launch()
    editor = app.window.editors[0].text
    app.bot.keyClicks(editor, "-trnX-AAA " * 9)
    block, text = editor.document().firstBlock(), editor.toPlainText()
    starts = [block.layout().lineAt(number).textStart() for number in range(1, block.layout().lineCount())]
    assert (len(starts) > 2, {text[start - 1] for start in starts}) == (True, {" "})
    editor.selectAll()
    editor.copy()
    assert QGuiApplication.clipboard().text() == text
    assert text.isascii()
    QGuiApplication.clipboard().clear()

import random

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor, QTextCharFormat
from PySide6.QtWidgets import QMessageBox

from chainapp.painters.theme import LIGHT
from engine import Costs, Genome, compare
from engine.editing import Run, edits
from tests.app.driver import CONTROL, LEFT
from tests.support.genomes import genome

Key = Qt.Key
SHIFT, ALT = Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.AltModifier


@pytest.fixture
def mapped(app):
    def show(source, target):
        app.type_genomes(source, target)
        app.choose("Edit")
        app.window.pictures.maps[0].map.setFocus()
        return app.window.pictures.maps[0]

    return show


def text_of_a(app):
    app.settle()
    return app.window.editors[0].text.toPlainText().replace("\n", " ")


def test_a_run_is_selected_by_dragging_and_inverted_and_the_cost_follows(app, mapped):
    canvas = mapped("a -d -c -b e |", "a b c d e |").map
    app.drag(canvas.viewport(), app.pixel_of(canvas, "d"), app.pixel_of(canvas, "b"))
    assert app.document.selected == {"b", "c", "d"}
    app.bot.keyClick(canvas, Key.Key_I)
    assert (text_of_a(app), app.scenario.total_cost) == ("a b c d e |", 0)
    assert app.document.selected == {"b", "c", "d"}


def test_a_run_is_dragged_to_another_chromosome(app, mapped):
    canvas = mapped("a b c | d e |", "a | d b c e |").map
    app.click(canvas.viewport(), app.pixel_of(canvas, "b"))
    app.bot.mouseClick(canvas.viewport(), LEFT, SHIFT, app.pixel_of(canvas, "c"))
    app.drag(canvas.viewport(), app.pixel_of(canvas, "b"), app.pixel_of(canvas, "d") + QPoint(20, 0))
    assert text_of_a(app) == "a | d b c e |"


@pytest.mark.parametrize(
    ("source", "key", "modifier", "typed", "expected"),
    [
        ("a b c |", Key.Key_Delete, None, None, "a c |"),
        ("a b c |", Key.Key_N, None, "x -y", "a b x -y c |"),
        ("a b c |", Key.Key_F2, None, "z", "a z c |"),
        ("a b c |", Key.Key_C, None, None, "a | b c |"),
        ("a b c )", Key.Key_C, None, None, "b c a |"),
        ("a b c |", Key.Key_O, None, None, "a b c )"),
        ("a b c )", Key.Key_S, None, None, "b c a )"),
        ("a b c |", Key.Key_Right, ALT, None, "a c b |"),
    ],
)
def test_the_map_is_edited_from_the_keyboard(app, mapped, source, key, modifier, typed, expected):
    canvas = mapped(source, "a b c |").map
    app.bot.keyClick(canvas, Key.Key_Right)
    app.bot.keyClick(canvas, Key.Key_Right)
    app.bot.keyClick(canvas, key, modifier or Qt.KeyboardModifier.NoModifier)
    if typed:
        dialog = app.dialog()
        dialog.setTextValue(typed)
        app.bot.keyClick(dialog, Key.Key_Return)
    assert text_of_a(app) == expected


def test_chromosomes_are_joined_from_a_menu(app, mapped):
    editor = mapped("a b | c | d e |", "a b d e | c |")
    app.click(editor.map.viewport(), app.pixel_of(editor.map, "a"))
    editor.join_menu.popup(QPoint())
    app.click(editor.join_menu, editor.join_menu.actionGeometry(editor.join_menu.actions()[1]).center())
    assert text_of_a(app) == "a b d e | c |"


def test_the_map_follows_the_text_and_is_locked_while_the_text_is_wrong(app, mapped):
    editor = mapped("a b c |", "a b c |")
    app.type_into(app.window.editors[0].text, "c -a b )")
    app.settle()
    assert Genome("", editor.map.chromosomes) == genome("c -a b )")
    app.bot.keyClicks(app.window.editors[0].text, ")")
    app.settle()
    assert not editor.map.editable
    assert "no genes" in editor.map.message


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        (edits.inverted, "-d b c -a )"),
        (edits.deleted, "b c )"),
        (lambda chromosomes, run: edits.moved(chromosomes, run, 0, 2), "b d a c )"),
        (lambda chromosomes, run: edits.inserted(chromosomes, run, "x"), "a x b c d )"),
    ],
)
def test_a_run_may_pass_through_the_start_of_a_circle(change, expected):
    assert (
        Genome("", change(edits.editable(genome("a b c d )").chromosomes), Run(0, 3, 2))[0]).order == expected
    )


def test_an_error_is_underlined_while_the_last_result_stays_marked_out_of_date(app):
    text, canvas = app.window.editors[0].text, app.window.pictures.chromosomes
    text.setFocus()
    app.bot.keyClick(text, Key.Key_End, CONTROL)
    app.bot.keyClicks(text, " |")
    app.settle()
    (mark,) = text.extraSelections()
    assert (mark.cursor.selectedText(), mark.format.underlineStyle()) == (
        "|",
        QTextCharFormat.UnderlineStyle.WaveUnderline,
    )
    assert canvas.picture
    assert canvas.message
    assert app.window.summary.headline.text() == "Out of date"
    assert "cost 24" in app.window.summary.details.text()


def test_the_text_is_highlighted_and_names_are_completed(app):
    text = app.window.editors[0].text
    app.type_into(text, "-trnF rrn")
    formats = text.document().firstBlock().layout().formats()
    assert [(each.start, each.length, each.format.foreground().color()) for each in formats] == [
        (0, 5, QColor(LIGHT.gain))
    ]
    popup = text.completer.popup()
    assert popup.isVisible()
    app.bot.keyClick(popup, Key.Key_Down)
    app.bot.keyClick(popup, Key.Key_Return)
    assert text.toPlainText() == "-trnF rrnS "


def test_undo_and_redo_cover_typing_costs_and_imports(app, choose_file, tmp_path):
    states, text = [app.document.inputs], app.window.editors[0].text
    app.type_into(text, "1 2 3 |")
    states.append(app.document.inputs)
    app.drag_slider(app.window.costs.sliders["deletion"].slider, 0.9)
    states.append(app.document.inputs)
    (tmp_path / "pair.txt").write_text(">p\n1 2 |\n>q\n2 -1 |\n")
    choose_file(tmp_path / "pair.txt")
    app.choose("Open…")
    app.click(app.dialog().button(QMessageBox.StandardButton.Discard))
    last = app.document.inputs
    with app.bot.waitActive(app.window):
        app.window.activateWindow()
    text.setFocus()
    for state in reversed(states):
        app.bot.keyClick(text, Key.Key_Z, CONTROL)
        assert (app.document.inputs, text.toPlainText()) == (state, state.sides[0].text)
    assert app.scenario.total_cost == 24
    for _ in states:
        app.choose("Redo")
    assert app.document.inputs == last


def test_a_preset_sets_the_costs_and_says_what_it_is_for(app):
    for _ in range(2):
        app.bot.keyClick(app.window.costs.preset, Key.Key_Down)
    assert app.scenario.costs == Costs(deletion=0.5, insertion=2)
    assert "parasites" in app.window.costs.sentence.text()


def test_after_a_storm_of_changes_the_result_is_that_of_the_last(app):
    rng, window = random.Random(60), app.window
    app.type_genomes("1 x -3 2 | 4 z 5 )", "1 2 y 3 4 | 5 |")
    for turn in range(150):
        if turn % 4:
            slider = window.costs.sliders[rng.choice(["dcj", "deletion", "insertion"])].slider
            app.bot.keyClick(slider, rng.choice([Key.Key_PageUp, Key.Key_PageDown, Key.Key_Up]))
        else:
            text = rng.choice(window.editors).text
            app.bot.keyClick(text, Key.Key_Home, CONTROL)
            app.bot.keyClicks(text, f"{rng.choice(['', '-'])}{rng.randint(1, 9)} ")
        app.bot.wait(rng.choice([0, 0, 3]))
    costs = Costs(**{key: window.costs.sliders[key].box.value() for key in ("dcj", "deletion", "insertion")})
    expected = compare(*(genome(editor.text.toPlainText()) for editor in window.editors), costs)
    assert (app.scenario.steps, app.scenario.total_cost) == (expected.steps, expected.total_cost)
    assert window.events.rows.rowCount() == len(expected.event_spans) + 1


def test_a_selected_name_is_marked_in_the_text_only_where_it_stands_whole(app):
    app.type_genomes("a1 xa1 a12 x-a1 |-a1 |", "a12 xa1 |")
    text = app.window.editors[0].text
    text.show_lit({"a1"})
    assert [mark.cursor.selectionStart() for mark in text.extraSelections()] == [0, 18]


def test_dragging_from_a_gene_chosen_elsewhere_selects_and_moves_nothing(app, mapped):
    canvas = mapped("a b c d e |", "a b c d e |").map
    app.document.find("b")
    app.drag(canvas.viewport(), app.pixel_of(canvas, "b"), app.pixel_of(canvas, "d"))
    assert (app.document.selected, text_of_a(app)) == ({"b", "c", "d"}, "a b c d e |")


def test_other_genomes_are_shown_whole_whatever_the_zoom_was(app):
    app.choose("Edit")
    canvas = app.window.pictures.maps[0].map
    fitted = canvas.view().scale
    canvas.zoom(6)
    app.choose("Human and Chicken")
    assert canvas.view().scale == pytest.approx(fitted, rel=0.1)

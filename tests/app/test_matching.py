from PySide6.QtCore import Qt

from tests.app.test_importing import cell


def test_a_pair_can_be_seen_pinned_broken_and_released(app):
    app.type_genomes("a x b x c |", "a b x c |")
    app.choose("Matching")
    dialog = app.dialog()
    view = dialog.table.view

    def choose_row(name):
        row = [view.model().index(r, 0).data() for r in range(view.model().rowCount())].index(name)
        app.click(view.viewport(), cell(app, dialog.table, row, 0))

    assert app.scenario.source.order == "a x~2 b x~1 c |"
    choose_row("x~2")
    app.click(dialog.pin)
    assert app.scenario.source.order == "a x~1 b x~2 c |"
    choose_row("x~1")
    app.click(dialog.release)
    assert app.scenario.total_cost == 1
    choose_row("c")
    app.click(dialog.part)
    assert app.scenario.total_cost == 3


def test_proteins_cannot_be_chosen_in_silence_where_there_are_none(app):
    app.choose("Matching")
    dialog = app.dialog()
    for _ in range(2):
        app.bot.keyClick(dialog.basis, Qt.Key.Key_Down)
    app.settle()
    assert app.document.result is None
    assert "no translations" in dialog.explanation.text()


def test_a_slider_shows_the_present_matching_first_and_a_better_one_later(app):
    app.type_genomes("a b a c -b c a -c b d |", "c a b -a c b -c a d b |")
    shown = []
    app.document.outcome_changed.connect(
        lambda: shown.append((app.document.result, app.window.summary.verdict.text()))
    )
    before = app.document.result.scenario.target.order
    app.window.costs.sliders["dcj"].box.setValue(2)
    app.settle()
    (first, first_words), (last, last_words) = [entry for entry in shown if entry[0]]
    assert first.scenario.target.order == before
    assert "cheapest for this matching" in first_words
    assert "cheapest possible" in last_words
    assert last.scenario.total_cost <= first.scenario.total_cost

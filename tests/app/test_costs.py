from fractions import Fraction

from PySide6.QtCore import QPoint, Qt

from engine import Costs


def test_the_sliders_and_a_sentence_say_where_the_answer_changes(app):
    app.type_genomes("1 x 2 y 3 | z )", "1 2 3 |")
    app.type_into(app.window.costs.sliders["deletion"].box, "1.5")
    app.settle()
    assert app.window.costs.sliders["deletion"].slider.marks == [1, 2]
    assert "loss costs from 1 to 2, and for any gain cost" in app.window.summary.robustness.text()


def test_dragging_the_point_on_the_map_sets_both_costs(app):
    app.choose("Tobacco and Dodder")
    canvas = app.window.pictures.cost_map
    app.choose("Cost map")
    app.bot.wait(20)
    view = canvas.view()
    start, end = (view.origin + view.scale * place for place in (1 - 1j, 3 - 1.5j))
    app.drag(canvas.viewport(), *(QPoint(round(p.real), round(p.imag)) for p in (start, end)))
    assert app.scenario.costs == Costs(deletion=3, insertion=1.5)
    assert app.scenario.total_cost == 21
    assert app.window.costs.sliders["deletion"].box.value() == 3


def test_unlinking_gives_each_rearrangement_its_own_slider(app):
    panel = app.window.costs
    app.type_genomes("1 2 3 |", "1 2 | 3 |")
    assert not panel.sliders["cut"].isVisible()
    app.click(panel.linked, QPoint(8, panel.linked.height() // 2))
    app.type_into(panel.sliders["cut"].box, "0.25")
    assert app.scenario.total_cost == Fraction(1, 4)
    assert app.window.pictures.cost_map.picture is None
    app.click(panel.linked, QPoint(8, panel.linked.height() // 2))
    assert app.scenario.costs == Costs()


def test_the_staged_method_admits_that_it_may_be_off(app):
    app.choose("Tobacco and Dodder")
    app.type_into(app.window.costs.sliders["deletion"].box, "0.5")
    app.type_genomes("1 x 2 | z )", "1 2 |")
    app.bot.keyClick(app.window.costs.method, Qt.Key.Key_Down)
    assert app.scenario.method == "staged"
    assert "at most 0.5 above" in app.window.summary.verdict.text()
    assert "Other counts are cheaper" in app.window.summary.robustness.text()


def test_a_cost_that_changes_no_step_keeps_the_place_on_the_timeline(app):
    app.document.playback.go_to(5)
    app.window.costs.sliders["dcj"].box.setValue(2)
    assert (app.scenario.total_cost, app.document.playback.position) == (48, 5)

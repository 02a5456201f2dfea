import random
import sys
from itertools import combinations

import numpy as np
import pytest
from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QHelpEvent, QPolygonF, QWheelEvent
from PySide6.QtWidgets import QAbstractButton, QApplication, QLabel, QToolTip, QWidget

from chainapp.layouts.graph import CONVENTIONAL, graph_layout
from chainapp.layouts.looks import Looks
from chainapp.model import document
from chainapp.painters.chromosomes import ChromosomePicture
from chainapp.painters.dots import DotPicture
from chainapp.painters.export import as_image
from chainapp.painters.labels import Labeller, text_width
from chainapp.painters.maps import CircleMap
from chainapp.painters.theme import DARK, LIGHT, ramp
from chainapp.painters.views import VIEWS, Subject
from chainapp.window.application import report_errors_in
from engine import compare
from engine.blocks import BlockGraph, Cursor, steps_touching, storyboard_of
from tests.app.driver import CONTROL, LEFT
from tests.engine.test_annotation import LOCI
from tests.support.flat_files import bases, flat_file
from tests.support.genomes import genome, pair_with, random_costs, random_pair

Key = Qt.Key


def has_colour(widget, colour):
    image, wanted = widget.grab().toImage(), QColor(colour).rgb()
    return any(
        image.pixel(x, y) == wanted for x in range(0, image.width(), 2) for y in range(0, image.height(), 2)
    )


def test_every_picture_draws_any_scenario_at_any_moment_with_no_labels_overlapping(qapp, monkeypatch):
    rng, written, write = random.Random(61), [], Labeller.write

    def recording(self, text, middle, direction, colour):
        if placed := write(self, text, middle, direction, colour):
            corners = [
                middle + direction * complex(x * (text_width(text) / 2 - 3), y * 4)
                for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))
            ]
            written.append(QPolygonF([QPointF(corner.real, corner.imag) for corner in corners]))
        return placed

    monkeypatch.setattr(Labeller, "write", recording)
    total = 0
    for sizes in [(0, 3, 3), (1, 0, 0), (6, 3, 3), (12, 4, 4), (40, 5, 5), (400, 40, 40)]:
        scenario = compare(*random_pair(rng, *sizes), random_costs(rng))
        board = storyboard_of(scenario)
        for looks in (Looks(dots=False), Looks(dots=True, colour="kind", show_finished=False)):
            for make in VIEWS.values():
                picture = make(Subject(scenario, board, looks))
                picture.lit = board.genes(board.names[:2])
                for position in (0, rng.uniform(0, len(scenario.steps)), len(scenario.steps)):
                    written.clear()
                    picture.go_to(position)
                    as_image(picture, 500, 400)
                    picture.gene_at(picture.fitted(QRectF(0, 0, 500, 400)), 250 + 200j)
                    assert not any(one.intersects(other) for one, other in combinations(written, 2))
                    total += len(written)
    assert total > 1000


def test_the_ramp_can_be_read_by_lightness_alone(qapp):
    lightness = [0.3 * colour.red() + 0.59 * colour.green() + 0.11 * colour.blue() for colour in ramp()[::4]]
    assert lightness == sorted(lightness)


def test_the_graph_shows_each_type_and_ends_in_final_form():
    scenario = compare(*pair_with("1a", "2b*", "2c", "a-loop", "b-cycle"))
    board = storyboard_of(scenario)
    cursor = Cursor(board)
    first = graph_layout(board, BlockGraph(board, cursor.rows_at(0)), (), show_finished=False)
    assert sorted(first.types) == ["1a", "2b*", "2c", "a-loop", "b-cycle"]
    assert sum(first.vertices.side != CONVENTIONAL) == 9
    rows = cursor.rows_at(len(scenario.steps))
    assert len(graph_layout(board, BlockGraph(board, rows), (), show_finished=False).genes) == 0
    assert len(graph_layout(board, BlockGraph(board, rows), (), show_finished=True).genes) == sum(
        len(row.ends) for row in rows
    )


def test_the_graph_joins_the_ends_that_each_genome_joins():
    board = storyboard_of(compare(genome("a -c -b x d |"), genome("a b c d |")))
    layout = graph_layout(board, BlockGraph(board, board.source_rows), (), show_finished=True)
    arcs, drawn = layout.edges.arcs, set()
    ends = [arcs.part(sign * arcs.length / 2, arcs.length).middle for sign in (-1, 1)]
    for side, *places in zip(layout.edges.side, *ends, strict=True):
        at = [np.flatnonzero(abs(layout.vertices.place - place) < 1e-6).item() for place in places]
        drawn.add("AB"[side] + " ".join(sorted(map(layout.label, at))))
    assert drawn == {"Aa₂ c₂", "Ab₁ x", "Ad₁ x", "Ba₂ b₁", "Bc₂ d₁"}


def test_the_graph_names_the_stage_and_can_hide_what_is_finished(app):
    app.bot.keyClick(app.window.costs.method, Key.Key_Down)
    app.choose("Breakpoint graph")
    canvas = app.window.pictures.graph
    assert canvas.picture.title.startswith("Next: Stage 1, cutting off")
    app.bot.keyClick(canvas, Key.Key_End)
    assert len(canvas.picture.layout.genes) > 0
    app.click(app.window.pictures.options["show_finished"], QPoint(8, 10))
    assert len(canvas.picture.layout.genes) == 0


def test_synteny_turns_into_a_dot_plot(app):
    app.bot.keyClick(app.window.pictures.chromosomes, Key.Key_2, CONTROL)
    app.click(app.window.pictures.options["dots"], QPoint(8, 10))
    assert isinstance(app.window.pictures.synteny.picture, DotPicture)


def test_the_looks_menu_offers_base_pairs_only_for_genomes_with_coordinates(launch, tmp_path):
    (tmp_path / "one.gb").write_text(flat_file(LOCI, bases(1000)))
    app = launch(tmp_path / "one.gb", tmp_path / "one.gb")
    pictures = app.window.pictures
    pictures.looks.choices["scale", "bp"].trigger()
    assert isinstance(pictures.target.picture, CircleMap)
    gene = pictures.target.picture.board.names[1]
    app.click(pictures.target.viewport(), app.pixel_of(pictures.target, gene))
    pictures.looks.aboutToShow.emit()
    pictures.looks.start.trigger()
    assert app.document.looks.start == gene
    app.type_genomes("1 2 |", "2 1 |")
    pictures.looks.aboutToShow.emit()
    assert not pictures.looks.choices["scale", "bp"].isEnabled()
    assert isinstance(pictures.target.picture, ChromosomePicture)


def test_shift_and_a_drag_zoom_into_a_region(app):
    app.choose("Synteny")
    canvas = app.window.pictures.synteny
    before, start, end = canvas.view().scale, QPoint(100, 60), QPoint(100 + canvas.width() // 4, 200)
    app.bot.mousePress(canvas.viewport(), LEFT, Qt.KeyboardModifier.ShiftModifier, start)
    for point in ((start + end) / 2, end):
        app.bot.wait(15)
        app.bot.mouseMove(canvas.viewport(), point)
    app.bot.mouseRelease(canvas.viewport(), LEFT, pos=end)
    assert canvas.view().scale / before == pytest.approx(4, rel=0.1)


def test_the_steps_that_touch_a_gene():
    scenario = compare(genome("a -d -c -b e f x g h i j |"), genome("a b c d e f g h -i j |"))
    board = storyboard_of(scenario)
    touching = {
        name: {scenario.steps[s].description for s in steps_touching(board, board.genes([name]))}
        for name in "cxh"
    }
    assert touching == {"c": {"Invert d–b (3 genes)"}, "x": {"Lose x"}, "h": {"Invert i"}}


def test_a_gene_picked_anywhere_is_lit_everywhere_with_its_steps(app):
    pictures = app.window.pictures
    assert not has_colour(pictures.target, LIGHT.highlight)
    app.click(pictures.chromosomes.viewport(), app.pixel_of(pictures.chromosomes, "nad1"))
    app.settle()
    assert all(has_colour(editor.text, LIGHT.highlight) for editor in app.window.editors)
    assert has_colour(pictures.target, LIGHT.highlight)
    assert has_colour(app.window.events.view, LIGHT.highlight)
    for tab, canvas in (
        ("Synteny", pictures.synteny),
        ("Breakpoint", pictures.graph),
        ("Edit", pictures.maps[1].map),
    ):
        app.choose(tab)
        assert has_colour(canvas, LIGHT.highlight)


def test_finding_a_gene_brings_it_into_view(app):
    canvas = app.window.pictures.chromosomes
    centre = QPointF(canvas.rect().center())
    wheel = QWheelEvent(
        centre,
        canvas.viewport().mapToGlobal(centre),
        QPoint(),
        QPoint(0, 900),
        Qt.MouseButton.NoButton,
        Qt.KeyboardModifier.NoModifier,
        Qt.ScrollPhase.NoScrollPhase,
        False,
    )
    QApplication.sendEvent(canvas.viewport(), wheel)
    assert not canvas.rect().contains(app.pixel_of(canvas, "cox3"))
    app.bot.keyClick(canvas, Key.Key_F, CONTROL)
    app.bot.keyClicks(QApplication.focusWidget(), "COX3")
    app.bot.keyClick(app.window.finder, Key.Key_Return)
    assert canvas.rect().contains(app.pixel_of(canvas, "cox3"))
    app.type_into(app.window.finder, "absent")
    app.bot.keyClick(app.window.finder, Key.Key_Return)
    assert (
        app.window.statusBar().currentMessage()
        == "There is no gene named absent, and no such tag, accession or product."
    )


def test_a_tooltip_gives_product_and_coordinates_as_plain_text(launch, tmp_path):
    marked_up = ("CDS", [(10, 70, -1)], {"gene": "abc", "product": "<b>big</b> one"})
    (tmp_path / "one.gb").write_text(flat_file([marked_up, *LOCI[1:]], bases(1000)))
    app = launch(tmp_path / "one.gb", tmp_path / "one.gb")
    canvas = app.window.pictures.chromosomes
    pixel = app.pixel_of(canvas, "abc")
    QApplication.sendEvent(
        canvas.viewport(), QHelpEvent(QEvent.Type.ToolTip, pixel, canvas.mapToGlobal(pixel))
    )
    assert "abc, &lt;b&gt;big&lt;/b&gt; one<br>TEST1 11..70 (−)" in QToolTip.text()
    QToolTip.hideText()


def test_conserved_runs_are_blocks_until_one_zooms_in(app, monkeypatch):
    names = " ".join(f"g{number}" for number in range(600))
    app.window.editors[0].text.setPlainText(f"{names} -z |")
    app.window.editors[1].text.setPlainText(f"{names} z |")
    app.settle()
    labels, write = [], Labeller.write
    monkeypatch.setattr(
        Labeller, "write", lambda self, text, *rest: write(self, text, *rest) and labels.append(text)
    )
    app.window.pictures.chromosomes.grab()
    assert "g0–g599" in labels
    for _ in range(8):
        app.choose("Zoom In")
    app.window.pictures.chromosomes.grab()
    assert {"g300", "g301"} & set(labels)


def test_speed_keys_and_playing_without_animation(app):
    playback, positions = app.document.playback, []
    for _ in range(4):
        app.bot.keyClick(app.window.pictures.chromosomes, Key.Key_BracketRight)
    assert app.window.transport.speed.currentText() == "30×"
    app.choose("Animate")
    playback.moved.connect(lambda: positions.append(playback.position))
    app.bot.keyClick(app.window.pictures.chromosomes, Key.Key_Right)
    assert positions == [1]
    app.bot.keyClick(app.window.pictures.chromosomes, Key.Key_Space)
    app.bot.waitUntil(lambda: not playback.playing)
    assert set(positions) <= set(range(25))


def test_the_dark_theme_reaches_the_pictures_and_is_remembered(launch):
    first = launch()
    first.choose("Dark")
    assert not first.document.unsaved
    first.window.close()
    assert has_colour(launch().window.pictures.chromosomes, DARK.paper)


def test_every_control_has_a_name_and_the_window_fits_a_small_screen(app):
    app.click(app.window.costs.linked, QPoint(8, 10))
    app.settle()
    for widget in app.window.findChildren(QWidget):
        inner = (
            widget.parentWidget().focusProxy() is widget
            or widget.focusProxy()
            or widget.window() is not app.window
        )
        if widget.focusPolicy() & Qt.FocusPolicy.TabFocus and not inner:
            assert widget.accessibleName() or (isinstance(widget, QAbstractButton) and widget.text()), widget
    least = app.window.minimumSizeHint()
    assert (least.width() <= 1366, least.height() <= 700) == (True, True)
    assert not app.window.windowIcon().pixmap(32).isNull()


def test_the_help_shows_each_event_before_and_after(app):
    app.bot.keyClick(app.window.pictures.chromosomes, Key.Key_F1)
    assert sum(not label.pixmap().isNull() for label in app.dialog().findChildren(QLabel)) == 18


@pytest.mark.parametrize("place", ["worker", "view"])
def test_an_unexpected_error_gives_details_and_the_work_stays(app, monkeypatch, place):
    def fail(*_, **__):
        raise ZeroDivisionError("as a test")

    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    report_errors_in(app.window)
    monkeypatch.setattr(*((document, "work_out") if place == "worker" else (Labeller, "write")), fail)
    app.type_genomes("1 2 |", "2 1 |")
    app.bot.wait(30)
    assert "ZeroDivisionError: as a test" in app.dialog().detailedText()
    assert app.document.inputs.sides[1].text == "2 1 |"


def test_a_picture_that_is_out_of_date_is_veiled_and_not_painted_again(app, monkeypatch):
    canvas, painted = app.window.pictures.chromosomes, []
    fresh = canvas.grab().toImage()
    monkeypatch.setattr(canvas.picture, "paint", lambda *_: painted.append(True))
    app.type_into(app.window.editors[0].text, "- -")
    app.settle()
    painted.clear()
    veiled = canvas.grab().toImage()
    assert (bool(canvas.message), veiled != fresh, painted) == (True, True, [])
    canvas.zoom(2)
    canvas.grab()
    assert painted

import json
import shlex

import pytest
from PySide6.QtCore import QPoint

from chainapp.layouts.duplication import DOUBLED_AT
from chainapp.layouts.motion import Film
from chainapp.model.reproducing import command_for
from engine import compare
from engine.blocks import storyboard_of
from tests.support.flat_files import flat_file
from tests.support.genomes import genome
from tests.support.organisms import ANIMAL, record_of

MARSUPIAL = ANIMAL.replace("trnW -trnA -trnN -trnC", "-trnA -trnC trnW -trnN")
BOX = QPoint(8, 10)


@pytest.fixture
def animals(tmp_path):
    paths = [tmp_path / "a.gb", tmp_path / "b.gb"]
    for path, order in zip(paths, (ANIMAL, MARSUPIAL), strict=True):
        path.write_text(flat_file(*record_of(order), organelle="mitochondrion"))
    return paths


def test_two_animal_mitochondria_start_with_named_events_and_one_click_goes_back(
    launch, animals, choose_file, tmp_path
):
    app = launch(*animals)
    assert (app.scenario.total_cost, app.window.summary.headline.text()) == (1.5, "1 TDRL")
    assert "animal mitochondria" in app.window.costs.sentence.text()
    app.click(app.window.costs.models["dcj"], BOX)
    assert app.scenario.method == "exact"
    app.click(app.window.costs.models["events"], BOX)
    (tmp_path / "pair.txt").write_text(">p\n1 | 2 |\n>q\n2 1 |\n")
    choose_file(tmp_path / "pair.txt")
    app.choose("Open…")
    assert app.scenario.method == "exact"


def test_the_command_line_keeps_dcj_and_suggests_the_other(run, animals):
    _, report, notes = run("compare", *animals, "--format=json")
    assert (json.loads(report)["format"], "try --model events" in notes) == (1, True)
    assert run("matrix", *animals, "--model", "events", "--format=csv")[1].splitlines()[1:] == [
        "Testus primus TEST1 (1),0,1.5",
        "Testus primus TEST1 (2),2,0",
    ]
    for flags in (
        ["--tdrl", "2"],
        ["--model", "events", "--dcj", "2"],
        ["--model", "events", "--method", "staged"],
    ):
        status, _, error = run("compare", *animals, *flags)
        assert (status, "the model" in error) == (2, True)


def test_a_kind_is_switched_off_and_the_project_and_the_command_keep_that(
    launch, animals, choose_file, run, tmp_path
):
    app = launch(*animals)
    app.click(app.window.costs.switches["tdrl"], BOX)
    assert (app.scenario.total_cost, app.window.costs.sliders["tdrl"].isEnabled()) == (2, False)
    choose_file(tmp_path / "work.chainapp")
    app.choose("Save Project")
    for arguments in (
        ["compare", tmp_path / "work.chainapp"],
        shlex.split(command_for(app.document.inputs, None))[1:],
    ):
        assert "2 transpositions" in run(*arguments)[1]
    app.click(app.window.costs.switches["tdrl"], BOX)
    assert app.scenario.total_cost == 1.5


def test_the_user_steps_through_the_alternatives(launch, animals):
    app = launch(*animals)
    app.click(app.window.costs.switches["tdrl"], BOX)
    first, stepper = app.scenario, app.window.alternatives
    app.click(stepper.next)
    assert (app.scenario.steps != first.steps, app.scenario.total_cost) == (True, 2)
    assert stepper.which.text() == f"Scenario 2 of {first.ties.others + 1}"
    assert "○" in app.window.events.rows.index(1, 1).data()


def test_the_window_says_why_the_model_does_not_fit(app):
    app.type_genomes("a | b |", "a b |")
    app.click(app.window.costs.models["events"], BOX)
    app.settle()
    assert "needs one chromosome" in app.window.summary.verdict.text()


@pytest.mark.parametrize(
    ("source", "target"), [("a b c d e f |", "a c e b d f |"), ("d e f g a b c )", "a c e b d f g )")]
)
def test_a_tdrl_doubles_its_stretch_and_then_one_copy_of_each_gene_fades(source, target):
    board = storyboard_of(compare(genome(source), genome(target), model="events"))
    film = Film(board)
    doubled, faded = film.scene_at(DOUBLED_AT), film.scene_at(0.7)
    twice = doubled.copies.opacity == 1
    assert board.sizes[twice].sum() == 4
    assert abs(doubled.arcs.middle - doubled.copies.arcs.middle)[twice].min() > 1
    assert (faded.copies.opacity.max(), faded.opacity.min()) == (0, 1)
    for moving, resting in ((1e-6, 0), (1 - 1e-6, 1)):
        assert film.scene_at(moving).arcs.middle == pytest.approx(
            film.scene_at(resting).arcs.middle, abs=1e-3
        )


@pytest.mark.parametrize(
    "ending", ["txt", "pdf", "html", "json", "tsv", "xlsx", "unimog", "svg", "png", "gif"]
)
def test_every_export_takes_the_model(run, qapp, tmp_path, ending):
    (tmp_path / "pair").write_text(">p\na b x c d e f g h i )\n>q\na c e b d f -h y -g i )\n")
    status, _, error = run(
        "compare",
        tmp_path / "pair",
        "--model",
        "events",
        "--alternatives",
        2,
        "-o",
        tmp_path / f"out.{ending}",
    )
    assert (status, (tmp_path / f"out.{ending}").stat().st_size > 100) == (0, True), error


def test_every_picture_shows_a_scenario_of_named_events(app):
    app.type_genomes("a b x c d e f g h i )", "a c e b d f -h y -g i )")
    app.click(app.window.costs.models["events"], BOX)
    app.document.find("c")
    app.settle()
    assert [
        app.scenario.steps[step].event
        for step in app.document.steps_of_selected
        if app.scenario.steps[step].before
    ] == ["tdrl"]
    for tab in range(app.window.pictures.count()):
        app.window.pictures.setCurrentIndex(tab)
        for position in range(app.document.playback.length + 1):
            app.document.playback.go_to(position)
            app.window.grab()
        assert "could not be drawn" not in app.window.pictures.canvas().message

import math
from itertools import pairwise
from random import Random

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialogButtonBox

from chainapp.model.event_rows import CHROMOSOME, EVENT, GENES
from chainapp.model.reproducing import command_for
from chainapp.painters.gene_styles import GREY
from chainapp.widgets.resolution_panel import count_ticks
from engine.projects import project_text, read_project
from tests.app.test_pictures import has_colour
from tests.support.assemblies import gene_table, numbered


@pytest.fixture
def files(tmp_path):
    """A fusion, two inversions and a gain, among eight strays."""
    genes, rng = numbered(180), Random(0)
    a = {"chr1": genes[:60], "chr2": genes[60:120], "chr3": genes[120:]}
    x = [*genes[:10], *(f"-{g}" for g in genes[39:9:-1]), *genes[40:120]]
    y = [*genes[120:130], *(f"-{g}" for g in genes[141:129:-1]), *genes[142:170], *"pqrstu", *genes[170:]]
    for place in range(112, 10, -14):
        y.insert(rng.choice((3, 30, 40)), x.pop(place))
    paths = tmp_path / "a.tsv", tmp_path / "b.tsv"
    for path, table in zip(paths, (a, {"X": x, "Y": y}), strict=True):
        path.write_text(gene_table(table, {"p": "Shiga toxin", "g7": "DNA gyrase"}), encoding="utf-8")
    return paths


@pytest.fixture
def opened(app, files):
    app.window.opener.open(files)
    app.settle()
    return app


def listed(app, column=EVENT):
    rows = app.window.events.rows
    return [rows.index(row, column).data() for row in range(1, rows.rowCount())]


def test_the_window_starts_on_auto_says_so_and_names_the_fusion(opened):
    panel = opened.window.resolution
    assert (opened.scenario.total_cost, panel.auto.isChecked(), panel.box.value() > 1) == (4, True, True)
    assert panel.sentence.text().startswith("Chosen to fit")
    assert opened.window.summary.chromosomes.text() == "X = chr1 + chr2"
    assert "Y = chr3" in opened.window.pictures.makeup.toPlainText()
    assert has_colour(opened.window.pictures.chromosomes, GREY)
    assert panel.plot.rungs[0].counts.dcj > panel.plot.rungs[2].counts.dcj == 3


def test_the_labels_of_the_plot_keep_apart():
    assert (count_ticks(1), count_ticks(16), count_ticks(480)) == ([0, 1], [0, 3, 16], [0, 30, 480])
    for most in range(1, 3000):
        heights = [math.log1p(count) / math.log1p(most) for count in count_ticks(most)]
        assert min(upper - lower for lower, upper in pairwise(heights)) > 0.3


def test_the_table_shortens_the_word_chromosome_rather_than_cutting_it(app, tmp_path):
    (tmp_path / "typed.txt").write_text(">A\n1 2 |\n3 4 5 |\n>B\n1 2 |\n3 -4 5 |\n")
    app.window.opener.open([tmp_path / "typed.txt"])
    app.settle()
    assert listed(app, CHROMOSOME) == ["chr2"]


def test_the_slider_changes_the_result_and_undo_takes_it_back(opened):
    opened.window.resolution.slider.setValue(1)
    opened.settle()
    assert (opened.scenario.total_cost > 10, opened.window.resolution.auto.isChecked()) == (True, False)
    opened.document.undo()
    opened.settle()
    assert opened.scenario.total_cost == 4


def test_the_table_sorts_filters_and_plays_the_row_that_is_clicked(opened):
    table = opened.window.events
    table.view.sortByColumn(GENES, Qt.SortOrder.AscendingOrder)
    assert listed(opened, GENES) == ["6", "12", "28", "112"]
    opened.click(table.filter_switch)
    table.kind.setCurrentIndex(table.kind.findData("inversion"))
    assert listed(opened, GENES) == ["12", "28"]
    table.chromosome.setCurrentIndex(table.chromosome.findData("chr1"))
    assert listed(opened) == ["Invert 29.8 kb of chr1 (28 genes, g11–g40)"]
    opened.click(table.view.viewport(), table.view.visualRect(table.rows.index(1, EVENT)).center())
    opened.bot.waitUntil(lambda: opened.document.playback.events_begun == table.rows.numbers[1])
    table.fewest_genes.setValue(31)
    assert listed(opened) == []
    opened.click(table.filter_switch)
    assert len(listed(opened)) == 4


@pytest.mark.parametrize(("wanted", "count"), [("GYRASE", 1), ("toxin", 1), ("chr3", 59), ("kinase", 0)])
def test_find_searches_products_and_records(opened, wanted, count):
    opened.window.finder.setText(wanted)
    opened.bot.keyClick(opened.window.finder, Qt.Key.Key_Return)
    assert len(opened.document.selected) == count


def test_parts_are_chosen_saved_and_given_by_the_command(opened, run, tmp_path):
    opened.window.show_parts()
    dialog = opened.dialog()
    dialog.only[0].setText("chr1")
    dialog.draft.setCurrentIndex(1)
    opened.click(dialog.findChild(QDialogButtonBox).button(QDialogButtonBox.StandardButton.Ok))
    opened.settle()
    assert opened.scenario.total_cost == 1
    saved = tmp_path / "saved.chainapp"
    saved.write_text(project_text(opened.document.project), encoding="utf-8")
    assert read_project(saved).inputs.settings == opened.document.inputs.settings
    assert "Total cost: 1\n" in run(*command_for(opened.document.inputs, None).split()[1:])[1]


def test_the_command_line_stays_gene_by_gene_and_suggests_blocks(run, files):
    status, out, err = run("compare", *files)
    assert (status, "translocation" in out, "try --min-block" in err) == (0, True, True)
    assert run("matrix", *files, "--min-block", "5")[1].splitlines()[1].endswith("\t0\t4")
    status, _, err = run("compare", *files, "--format", "contigs")
    assert (status, "neither genome is a draft" in err) == (2, True)
    assert run("compare", *files, "--format", "contigs", "--draft", "a")[1].count("\tchr") == 3

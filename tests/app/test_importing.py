import threading

import pytest
from PySide6.QtCore import QPoint, Qt

from chainapp.window import opening
from tests.engine.test_annotation import LOCI, MITOCHONDRION, record
from tests.support.flat_files import bases, flat_file


@pytest.fixture
def mitochondrion(tmp_path):
    (tmp_path / "mito.gb").write_text(flat_file(LOCI, bases(1000), **MITOCHONDRION))
    return tmp_path / "mito.gb"


def cell(app, table, row, column):
    rect = table.view.visualRect(table.view.model().index(row, column))
    return QPoint(rect.left() + 10, rect.center().y())


def test_the_review_lists_every_feature_and_its_changes_reach_the_result(app, choose_file, mitochondrion):
    choose_file(mitochondrion)
    app.choose("Open…")
    assert app.scenario.source.order == "cox1 -trnK atp6 odd_gene_new )"
    app.click(app.window.editors[0].review)
    review = app.dialog()
    table = review.table
    assert table.view.model().rowCount() == len(LOCI)
    app.click(review.kinds["trna"], QPoint(8, 10))
    app.type_into(table.search, "odd")
    app.click(table.view.viewport(), cell(app, table, 0, 1))
    app.bot.keyClick(table.view, Qt.Key.Key_F2)
    app.bot.keyClicks(table.view.focusWidget(), "nad6")
    app.bot.keyClick(table.view.focusWidget(), Qt.Key.Key_Return)
    app.settle()
    app.click(table.view.viewport(), cell(app, table, 0, 2))
    app.type_into(table.search, "pseudogenes")
    app.click(table.view.viewport(), cell(app, table, 0, 0))
    assert app.scenario.source.order == "cox1 nad2 atp6 -nad6 )"


def test_one_click_changes_the_topology(app):
    app.click(app.window.editors[1].topology)
    assert app.scenario.target.order.endswith("|")
    assert app.window.editors[1].topology.text() == "Make circular"


def test_the_reading_of_several_records_can_be_overruled_both_ways(app, choose_file, tmp_path):
    (tmp_path / "two.gb").write_text(record("R1", "a b c") + record("R2", "d e f", "Alius"))
    choose_file(tmp_path / "two.gb")
    app.choose("Open…")
    app.click(app.dialog().unite)
    assert app.scenario.source.gene_count == 6
    app.click(app.window.editors[0].review)
    app.click(app.dialog().separate)
    app.dialog().accept()
    app.settle()
    assert [editor.text.toPlainText() for editor in app.window.editors] == ["a b c )", "d e f )"]


def test_a_slow_import_shows_progress_and_can_be_cancelled(app, monkeypatch, mitochondrion):
    def endless(_path, progress):
        while threading.current_thread() is not threading.main_thread():
            progress("Reading", 0.5)

    monkeypatch.setattr(opening, "read_file", endless)
    before, activity = app.document.inputs, app.window.activity
    app.window.opener.open([mitochondrion])
    app.bot.waitUntil(activity.isVisible)
    assert activity.bar.value() == 50
    app.click(activity.cancel)
    assert (activity.isVisible(), app.document.inputs) == (False, before)


def test_convert_prints_what_was_read_and_what_was_done(run, mitochondrion):
    status, out, err = run("convert", mitochondrion, "--without", "trna", "--topology", "linear")
    assert (status, out) == (0, ">Testus primus\ncox1 atp6 odd_gene_new |\n")
    assert "COI → cox1" not in err
    assert "1 left out (tRNAs are not used): trnK" in err
    rows = run("convert", mitochondrion, "--review")[1].splitlines()
    assert len(rows) == 1 + len(LOCI)
    assert sum("\tyes\t" in row for row in rows) == 4


def test_a_kind_is_left_out_of_both_genomes(launch, mitochondrion):
    app = launch(mitochondrion, mitochondrion)
    app.click(app.window.editors[0].review)
    app.click(app.dialog().kinds["trna"], QPoint(8, 10))
    assert (app.scenario.target.order, app.scenario.total_cost) == ("cox1 atp6 odd_gene_new )", 0)


def test_part_of_an_organelle_filed_as_a_line_gets_a_warning(run, mitochondrion):
    mitochondrion.write_text(mitochondrion.read_text().replace("circular", "linear  "))
    _, order, warnings = run("convert", mitochondrion)
    assert (order.split()[-1], "is usually a circle" in warnings) == ("|", True)

import re
from itertools import pairwise

import numpy as np
import pytest
from PySide6.QtGui import QImage

from chainapp.layouts.dendrogram import dendrogram_of
from chainapp.layouts.orders import lines_of, units_of
from chainapp.painters.orders import OrdersFigure, height_of
from chainapp.painters.orders_text import genome_name
from engine import parse_genomes, read_genomes
from engine.pipeline import Mark, Settings, clustered, cost_matrix, matrix, stacked
from engine.pipeline.clustering import average_linkage
from engine.pipeline.repeats import stand_ins
from tests.support import tampering
from tests.support.flat_files import flat_file
from tests.support.organisms import ANIMAL, named, record_of

FOUR = ">far\na -d b f -c e )\n>usual\na b c d e f )\n>near\na -c -b d e f )\n>again\n-c -b -a -f -e -d )\n"


def matrix_of(text):
    return cost_matrix(parse_genomes(text), Settings())


def marks_in(order):
    return {g.name: g.mark for row in order.chromosomes for g in row if g.mark is not Mark.SAME}


@pytest.fixture
def four(tmp_path):
    (tmp_path / "four.txt").write_text(FOUR)
    return tmp_path / "four.txt"


def animal(folder, name, record):
    path = folder / f"{name}.gb"
    path.write_text(flat_file(*record, name=name, organism=name, organelle="mitochondrion"))
    return read_genomes(path)[0]


def test_average_linkage_weighs_clusters_by_their_size():
    distances = np.array([[0, 1, 3, 10], [1, 0, 5, 10], [3, 5, 0, 16], [10, 10, 16, 0]])
    assert average_linkage(distances) == [(0, 1, 1), (4, 2, 4), (5, 3, 12)]


def test_a_circle_read_from_elsewhere_is_the_same_order():
    clustering = clustered(matrix_of(FOUR))
    assert (clustering.groups, clustering.commonest) == ([[0], [1, 3], [2]], 1)
    assert dendrogram_of(clustering).groups == [range(1), range(1, 3), range(3, 4)]


def test_genomes_are_grouped_only_if_all_their_costs_are_zero():
    found = matrix_of(">a\n1 2 3 )\n>b\n1 2 3 )\n>c\n1 -2 3 )")
    found.cells[1][2] = found.cells[2][1] = found.cells[0][0]
    assert sorted(map(sorted, clustered(found).groups)) == [[0, 1], [2]]


def test_beyond_forty_genomes_a_row_is_an_order():
    assert sorted(map(len, dendrogram_of(clustered(matrix_of(FOUR * 11))).rows)) == [11, 11, 22]


@pytest.mark.parametrize(
    ("other", "marks", "lost"),
    [
        ("-g -f -e -d b c -a -h", {"b": Mark.INVERTED, "c": Mark.INVERTED}, []),
        ("a c d e b f g h", {"b": Mark.MOVED}, []),
        ("a c d e -b f g h", {"b": Mark.MOVED_AND_INVERTED}, []),
        ("a b x c d f g h", {"x": Mark.GAINED}, ["e"]),
        ("-b -a c d e f g h", {"a": Mark.INVERTED, "b": Mark.INVERTED}, []),
    ],
)
def test_the_fewest_genes_are_marked(other, marks, lost):
    reference, order = stacked(matrix_of(f">r\na b c d e f g h )\n>o\n{other} )"))
    assert (marks_in(reference), marks_in(order), order.lost) == ({}, marks, lost)
    assert order.chromosomes[0][0] == reference.chromosomes[0][0]


def test_chromosomes_are_turned_and_sorted_to_follow_the_reference():
    order = stacked(matrix_of(">r\na b c | d e f |\n>o\n-f -e -d | a -b c |"))[1]
    assert [[gene.name for gene in row] for row in order.chromosomes] == [list("abc"), list("def")]
    assert marks_in(order) == {"b": Mark.INVERTED}


def test_the_reference_comes_first_and_then_what_is_nearest():
    assert [order.names for order in stacked(matrix_of(FOUR))] == [["usual", "again"], ["near"], ["far"]]
    assert stacked(matrix_of(FOUR), 3)[0].names == ["again", "usual"]


def test_the_orders_are_the_corrected_ones(tmp_path):
    features, dna = record = record_of(ANIMAL.replace("trnT -trnP", "-trnP trnT"))
    faulty = [entry for entry in features if entry not in named(record, "nad3")], dna
    genomes = [animal(tmp_path, "a", record_of(ANIMAL)), animal(tmp_path, "b", faulty)]
    order = stacked(cost_matrix(genomes, Settings()))[1]
    assert (list(marks_in(order).values()), order.lost) == ([Mark.MOVED], [])


def test_shared_stretches_of_long_genomes_collapse_and_rows_wrap():
    genes = [f"g{number}" for number in range(90)]
    other = [*genes[:30], *(f"-{gene}" for gene in genes[39:29:-1]), *genes[40:]]
    units = units_of(stacked(matrix_of(f">r\n{' '.join(genes)} |\n>o\n{' '.join(other)} |")))
    assert [(unit.label, unit.genes) for unit in units[1]] == [
        ("g0…g29", 30),
        ("g39…g30", 10),
        ("g40…g89", 50),
    ]
    first, second = lines_of(units, 250, lambda _: 100)[0]
    assert all(a.left + a.width <= b.left for a, b in pairwise(first))
    assert len(second) == 1


def test_37_genes_take_one_line_and_pages_keep_orders_whole(qapp):
    whole = ANIMAL + " trnL1 trnL2 trnS1 trnS2"
    figure = OrdersFigure(
        stacked(matrix_of(f">a\n{whole} )\n>b\n{whole.replace(' cob', ' -cob')} )")) * 20, 870
    )
    assert {len(bands) for bands in figure.orders} == {3}
    pages = figure.pages(1200)
    assert len(pages) == 2
    assert all(height_of(page) <= 1200 and (len(page) - len(figure.key)) % 3 == 0 for page in pages)


def test_only_the_species_is_italic(qapp):
    assert [run[:2] for run in genome_name("Testus primus AB1", 500)] == [
        ("Testus primus", True),
        (" AB1", False),
    ]
    assert not genome_name("sea urchin", 500)[0].italic


@pytest.mark.parametrize(("view", "words"), [("heat-map", "not a phylogeny"), ("orders", "Reference:")])
def test_the_extension_picks_the_format(run, four, tmp_path, view, words):
    for name in ("many.svg", "many.pdf", "many.png"):
        assert run("matrix", four, "--view", view, "--width", 254, "--dpi", 50, "-o", tmp_path / name)[0] == 0
    svg = (tmp_path / "many.svg").read_text()
    assert "url(#" not in svg
    assert words in " ".join(re.findall(r">([^<>]+)</text>", svg))
    assert min(map(float, re.findall(r'<text[^>]*font-size="([\d.]+)', svg))) >= 11
    assert (tmp_path / "many.pdf").read_bytes().startswith(b"%PDF")
    assert QImage(str(tmp_path / "many.png")).width() == 500


@pytest.mark.parametrize(
    "flags", ["--view orders", "--format png", "--format svg --reference nobody", "--format svg --width 5"]
)
def test_options_that_make_no_figure_are_refused(run, four, flags):
    assert run("matrix", four, *flags.split())[:2] == (2, "")


def test_the_window_exports_the_orders_against_the_chosen_reference(app, choose_file, four, tmp_path):
    choose_file(four)
    app.choose("Compare Many")
    window = app.dialog()
    window.tabs.setCurrentIndex(1)
    app.bot.keyClicks(window.reference, "n")
    choose_file(tmp_path / "many.svg")
    app.click(window.export)
    app.settle()
    assert window.orders.orders[0].names == ["near"]
    assert re.findall(r">([^<>]+)</text>", (tmp_path / "many.svg").read_text())[1] == "near"


def test_repeated_orders_change_no_cost_and_no_finding(tmp_path, monkeypatch):
    genomes = [animal(tmp_path, f"a{seed}", record_of(ANIMAL, 0.1, seed)) for seed in range(4)]
    typed = parse_genomes(FOUR * 2)
    monkeypatch.setattr(matrix, "cores", lambda: 1)
    quick = [cost_matrix(each, Settings()) for each in (genomes, typed)]
    assert [len(stand_ins(each, Settings())) for each in (genomes, typed)] == [3, 18]
    monkeypatch.setattr(matrix, "stand_ins", lambda *_: {})
    assert quick == [cost_matrix(each, Settings()) for each in (genomes, typed)]


def test_among_many_mitochondria_a_misfiled_one_does_not_stand_for_its_order(tmp_path, monkeypatch):
    usual = [record_of(ANIMAL, 0.1, seed) for seed in range(6)]
    # The first has trnD on the wrong strand in its file alone, and the next two in their DNA as well.
    records = [
        tampering.on_the_other_strand(usual[0], *named(usual[0], "trnD")),
        *(tampering.inverted(each, *named(each, "trnD")) for each in usual[1:3]),
        *usual[3:],
    ]
    genomes = [animal(tmp_path, f"a{number}", record) for number, record in enumerate(records)]
    monkeypatch.setattr(matrix, "cores", lambda: 1)
    in_full = cost_matrix(genomes, Settings())
    monkeypatch.setattr(matrix, "_MOST_PAIRS_IN_FULL", 5)
    assert cost_matrix(genomes, Settings(), every_pair=True) == in_full
    shortened = cost_matrix(genomes, Settings())
    assert [cell.cost for cell in shortened.cells[5]] == [0, 1, 1, 0, 0, 0]
    assert shortened.cells == in_full.cells
    (extra,) = set(shortened.findings) - set(in_full.findings)
    assert (extra.is_warning, "not checked against their own DNA" in extra.message) == (True, True)

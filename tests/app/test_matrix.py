import csv
import json
import multiprocessing
import random

import pytest
from PySide6.QtCore import QPoint

from engine import Costs, compare, format_genomes, read_genomes
from engine.pipeline import Settings, matrix
from tests.support.genomes import scattered
from tests.support.known_answers import shared

THREE = ">Drosophila melanogaster\n1 x 2 3 |\n>Drosophila mauritiana\n1 2 3 |\n>=другой\n1 -2 3 |\n"


@pytest.fixture
def three(tmp_path):
    (tmp_path / "three.txt").write_text(THREE, encoding="utf-8")
    return tmp_path / "three.txt"


def test_tsv_keeps_the_direction(run, three):
    rows = list(csv.reader(run("matrix", three, "--deletion", 3)[1].splitlines(), delimiter="\t"))
    assert [row[1:] for row in rows[1:]] == [["0", "3", "4"], ["1", "0", "1"], ["2", "1", "0"]]
    assert rows[3][0] == rows[0][3] == "'=другой"


def test_phylip_is_symmetric_with_distinct_names_and_says_so(run, three):
    _, out, err = run("matrix", three, "--deletion", 3, "--format", "phylip")
    assert out == "    3\nDrosophi_1 0 2 3\nDrosophi_2 2 0 1\ngenome     3 1 0\n"
    assert "mean of the two directions" in err
    assert "Drosophi_2 = Drosophila mauritiana" in err


@pytest.mark.parametrize("effort", [0, 10**9])
@pytest.mark.parametrize("flags", [["--insertion", "2.5"], ["--method", "staged", "--deletion", "0.5"]])
def test_cells_agree_with_compare_in_one_process_or_several(run, tmp_path, monkeypatch, effort, flags):
    monkeypatch.setattr(matrix, "_GENES_WORTH_PROCESSES", effort)
    rng = random.Random(70)
    (tmp_path / "many.txt").write_text(
        format_genomes(scattered(rng, rng.choices("abcdefghijkl", k=8)) for _ in range(5))
    )
    found = json.loads(run("matrix", tmp_path / "many.txt", "--format", "json", *flags)[1])
    genomes, costs = read_genomes(tmp_path / "many.txt"), Costs(**found["costs"])
    assert found["matrix"] == [
        [compare(a, b, costs, method=found["method"]).total_cost for b in genomes] for a in genomes
    ]
    assert len(set(found["names"])) == 5


def test_cancelling_ends_the_other_processes(three, monkeypatch):
    def cancel(*_):
        assert multiprocessing.active_children()
        raise KeyboardInterrupt

    monkeypatch.setattr(matrix, "_GENES_WORTH_PROCESSES", 0)
    monkeypatch.setattr(matrix, "cores", lambda: 2)
    with pytest.raises(KeyboardInterrupt):
        matrix.cost_matrix(read_genomes(three), Settings(), cancel)
    assert not multiprocessing.active_children()


@pytest.mark.thorough
def test_the_real_mitochondria_agree_with_compare():
    genomes = [read_genomes(path)[0] for path in sorted(shared("data/animal_mito").iterdir())]
    costs = Costs(deletion=3, insertion=0.5)
    cells = matrix.cost_matrix(genomes, Settings(costs=costs)).cells
    assert [[cell.cost for cell in row] for row in cells] == [
        [compare(a, b, costs).total_cost for b in genomes] for a in genomes
    ]


def test_a_click_on_the_heat_map_opens_that_pair(app, choose_file, three, tmp_path):
    choose_file(three)
    app.choose("Compare Many")
    window = app.dialog()
    view = window.heat_map.view()
    rows = window.heat_map.picture.tree.rows
    place = view.origin + view.scale * complex(rows.index([0]) + 0.5, rows.index([2]) + 0.5)
    app.click(window.heat_map.viewport(), QPoint(round(place.real), round(place.imag)))
    assert (app.scenario.source.name, app.scenario.target.name) == ("=другой", "Drosophila melanogaster")
    assert app.scenario.total_cost == window.matrix.cells[2][0].cost == 2
    assert not window.isVisible()
    app.click(window.back)
    assert window.isVisible()
    choose_file(tmp_path / "out.phy")
    app.click(window.export)
    assert (tmp_path / "out.phy").read_text().startswith("    3\n")

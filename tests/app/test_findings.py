import json
import shlex

import pytest

from chainapp.model.examples import examples
from chainapp.model.reproducing import command_for
from engine import Costs, compare, read_genomes
from engine.matching import proteins
from tests.engine.test_matching import protein
from tests.support.flat_files import bases, feature, flat_file
from tests.support.organisms import ANIMAL, named, record_of
from tests.support.tampering import on_the_other_strand


def phage(prefix, seeds):
    features = [
        feature("CDS", (100 * i, 100 * i + 90, 1), locus_tag=f"{prefix}{i}", translation=protein(seed))
        for i, seed in enumerate(seeds)
    ]
    return flat_file(features, bases(1000, prefix), name=f"PHAGE{prefix}")


@pytest.fixture
def phages(tmp_path):
    """Two files of one name, of one organism."""
    paths = []
    for prefix, seeds in (("A", [1, 2, 3, 4, 5]), ("B", [1, 3, 2, 4, 5])):
        (tmp_path / prefix).mkdir()
        paths.append(tmp_path / prefix / "genomic.gbff")
        paths[-1].write_text(phage(prefix, seeds))
    return paths


@pytest.mark.parametrize("example", examples(), ids=lambda example: example.title)
def test_no_example_has_a_finding_but_the_hint_for_animals(example):
    kinds = [finding.kind for finding in compare(*example.genomes).findings]
    assert kinds == (["other_model"] if "Mitochondria" in example.title else [])


def test_doubts_come_first_and_choosing_one_lights_its_genes(app):
    app.type_genomes("cox1 trnK atp8 cob nad1 )", "cox1 -trnK atp8 cob nad1 )")
    findings = app.window.findings
    assert [finding.kind for finding in findings.listed] == ["lone_inversion"]
    app.click(findings.list.viewport(), findings.list.visualItemRect(findings.list.item(0)).center())
    assert app.document.selected == {"trnK"}
    findings.notes.setChecked(True)
    assert [finding.level for finding in findings.listed][:2] == ["doubt", "note"]


def test_a_remedy_is_applied_and_taken_back(app):
    app.type_genomes("1 2 3", "2 3 1 )")
    assert app.window.findings.remedy.text() == "Make circular"
    app.click(app.window.findings.remedy)
    assert (app.scenario.total_cost, app.scenario.warnings) == (0, ())
    app.choose("Undo")
    assert (app.scenario.total_cost, len(app.scenario.warnings)) == (1, 1)


def test_the_window_the_command_line_and_python_find_the_same(launch, run, tmp_path):
    path = tmp_path / "pair.txt"
    path.write_text(">one\ncox1 trnK atp8 CR cob nad1\n>two\ncox1 -trnK atp8 CR Cob nad1\n")
    _, report, errors = run("compare", path, "--format", "json")
    warnings = compare(*read_genomes(path)).warnings
    assert len(warnings) > 2
    assert launch(path).scenario.warnings == warnings == tuple(json.loads(report)["warnings"])
    for told in (errors, run("cost-map", path)[2], run("matrix", path)[2]):
        assert sorted(line for line in told.splitlines() if line.startswith("warning")) == sorted(
            f"warning: {warning}" for warning in warnings
        )


def initials_on(canvas):
    return {label[0] for label in canvas.picture.labels(room=500)}


def test_each_genome_shows_its_own_names(launch, phages):
    app = launch(*phages)
    pictures = app.window.pictures
    assert app.scenario.matching.basis == "proteins"
    assert initials_on(pictures.chromosomes) == {"A"}
    assert initials_on(pictures.target) == {"B"}
    app.document.playback.go_to(app.document.playback.length)
    assert initials_on(pictures.chromosomes) == {"B"}
    app.document.find("B1")
    assert app.document.selected == {"A2"}


def test_a_project_opens_with_its_dna_and_aligns_no_protein(
    launch, phages, choose_file, run, tmp_path, monkeypatch
):
    first = launch(*phages)
    choose_file(tmp_path / "work.chainapp")
    first.choose("Save Project")
    monkeypatch.delattr(proteins, "best_hits")
    second = launch(tmp_path / "work.chainapp")
    assert second.scenario == first.scenario
    assert second.scenario.source.annotation.replicons[0].sequence == bases(1000, "A")
    assert "Total cost: 2" in run("compare", tmp_path / "work.chainapp")[1]


def test_the_command_tells_two_files_of_one_name_apart(launch, phages, run):
    app = launch(*phages)
    app.document.set_costs(Costs(dcj="1/3"))
    _, *arguments = shlex.split(command_for(app.document.inputs, None))
    report = json.loads(run(*arguments, "--format", "json")[1])
    assert (report["target"]["order"], report["total_cost"]) == (app.scenario.target.order, 2 / 3)
    phages[1].write_text(phage("B", [5, 4, 3]))
    assert "PROJECT" in command_for(app.document.inputs, None)


def test_the_graph_shows_the_papers_counts_at_the_present_costs(app):
    app.type_genomes("1 x |", "1 |")
    app.choose("Breakpoint graph")
    app.document.set_costs(Costs(deletion=2))
    app.settle()
    fewest, _, bound = app.window.pictures.graph.picture.counts
    assert (fewest.startswith("t(G)"), fewest[-3:], bound[-3:]) == (True, "= 1", "= 2")


def test_a_correction_is_taken_back_in_one_click_and_stays_so_in_the_project(
    launch, choose_file, run, tmp_path
):
    record = record_of(ANIMAL.replace("cob", "cob orf12"))
    paths = [tmp_path / "a.gb", tmp_path / "b.gb"]
    for path, each in zip(
        paths, (record_of(ANIMAL), on_the_other_strand(record, *named(record, "trnD"))), strict=True
    ):
        path.write_text(flat_file(*each, organelle="mitochondrion"))
    app = launch(*paths)
    app.choose("Edit")
    assert (app.scenario.total_cost, app.window.findings.remedy.text()) == (0, "Take back")
    app.click(app.window.findings.remedy)
    choose_file(tmp_path / "work.chainapp")
    app.choose("Save Project")
    assert "Total cost: 1" in run("compare", tmp_path / "work.chainapp")[1]
    app.window.as_filed.click()
    assert (app.scenario.total_cost, "⚠" in app.window.events.rows.index(1, 1).data()) == (2, True)
    assert (
        "Total cost: 2"
        in run(
            *shlex.split(command_for(app.document.inputs.with_settings(taken_back=frozenset()), None))[1:]
        )[1]
    )
    assert run("matrix", *paths)[2].splitlines() == [
        line for line in run("compare", *paths)[2].splitlines() if line.startswith("warning")
    ]

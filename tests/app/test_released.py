"""A program written against release 525b70e, and what users stored with it. None of this may change."""

import json
from fractions import Fraction
from pathlib import Path

import pytest

import engine
from engine.projects import project_text, read_project
from tests.engine.test_annotation import PLASTID, plastid
from tests.support.flat_files import flat_file
from tests.support.known_answers import shared

PAIR = ">A\n1 -3 -2 x 4 )\n>B\n1 2 3 4 )\n"


def test_the_released_python_api(tmp_path):
    a, b = engine.parse_genomes(text=PAIR, default_name="unused")
    assert engine.parse_genomes(engine.format_genomes(genomes=[a, b])) == (a, b)
    made = engine.Genome(
        name="other", chromosomes=[engine.Chromosome(genes=["-4", "-3", "-2", "-1"], circular=True)]
    )
    assert (made, made.order, made.gene_count, made.warnings) == (b, "-4 -3 -2 -1 )", 4, ())
    assert engine.Genome("line", [engine.Chromosome(["1"], False)]).chromosomes[0].circular is False
    costs = engine.Costs(
        dcj=1, deletion=0.1, insertion="3/2", cut=1, single_merge=1, sesquialteral=1, double=1
    )
    (tmp_path / "table").write_text("1\t1\n2\t2\n")
    calls = []
    scenario = engine.compare(
        source=a,
        target=b,
        costs=costs,
        method="exact",
        match_by="names",
        similarity=0.5,
        matching=tmp_path / "table",
        checkpoint=lambda: calls.append(1),
    )
    assert calls
    assert isinstance(scenario, engine.Scenario)
    assert (scenario.source, scenario.target, scenario.costs, scenario.method) == (a, b, costs, "exact")
    assert (scenario.total_cost, scenario.lower_bound, scenario.optimal) == (
        Fraction(11, 10),
        Fraction(11, 10),
        True,
    )
    assert (scenario.warnings, scenario.counts()["deletion"]) == ((), 1)
    assert [scenario.genome_at(1), b] == list(scenario.genomes())
    loss, inversion = scenario.steps
    assert isinstance(loss, engine.Step)
    assert (loss.operation, loss.event, loss.genes, loss.description[:4]) == (
        "deletion",
        "loss",
        ("x",),
        "Lose",
    )
    assert (len(inversion.cuts), len(inversion.joins), inversion.stage) == (2, 2, None)
    assert all(step.stage and step.interaction for step in engine.compare(a, b, method="staged").steps)
    (region,) = engine.cost_map(source=a, target=b, limit=3)
    assert (region.dcj, region.deletions, region.insertions, max(region.polygon)) == (1, 1, 0, (3, 3))
    assert "Total cost: 1.1" in engine.text_report(scenario=scenario)
    report = json.loads(engine.json_report(scenario=scenario, states=True))
    assert (report["format"], report["version"], report["warnings"]) == (1, engine.__version__, [])
    assert all("genome" in step for step in report["steps"])


def test_the_released_reading_options_and_errors(tmp_path):
    path = tmp_path / "plastid.gb"
    path.write_text(flat_file(*plastid(), **PLASTID))
    (read,) = engine.read_genomes(
        path=path,
        kinds=["rrna"],
        topology="linear",
        records="one",
        inverted_repeat="both",
        small_region="filed",
    )
    assert read.order.count("rrn16") == 2
    assert read.order.endswith("|")
    path.write_text(">A\n1 | |\n")
    with pytest.raises(engine.InputError) as raised:
        engine.read_genomes(path)
    assert isinstance(error := raised.value, ValueError)
    assert (error.source, error.line, error.column, "no genes" in error.cause) == (str(path), 2, 5, True)


READING = (
    "--kinds protein,trna --without trna --topology circular --records auto "
    "--inverted-repeat one --small-region free"
)
MATCHING = "--match-by names --similarity 0.3 --matching table --genomes A B"
COSTS = (
    "--dcj 1 --deletion 2 --insertion 3 --cut 1 --single-merge 1 --sesquialteral 1 --double 1 --method staged"
)


@pytest.mark.parametrize(
    ("command", "expected"),
    [
        (f"compare pair {READING} {MATCHING} {COSTS} --states --format text", "Total cost: 3"),
        (
            "compare pair --format svg --view chromosomes --steps 1-2 --width 90 --dpi 100 --colour kind",
            "<svg",
        ),
        (f"cost-map pair {READING} {MATCHING} --limit 3 --format json", '"limit": 3'),
        (f"convert pair {READING} --genomes B --format grimm", "1 2 3 4 $"),
        (f"matrix pair {READING} {MATCHING} {COSTS} --format csv", "A,0,3"),
    ],
)
def test_the_released_flags(run, qapp, tmp_path, monkeypatch, command, expected):
    monkeypatch.chdir(tmp_path)
    Path("pair").write_text(PAIR)
    Path("table").write_text("1\t1\n2\t2\n")
    assert run(*command.split(), "-o", "out")[0] == 0
    assert expected in Path("out").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "name",
    [
        "edited",
        "pinned",
        "plastids",
        "proteins",
        "reviewed",
        "staged",
        pytest.param("typed", marks=pytest.mark.thorough),
    ],
)
def test_released_projects_give_their_reports_also_once_saved_again(run, tmp_path, name):
    project, report = (shared(f"released/525b70e/{name}.{ending}") for ending in ("chainapp", "json"))
    assert run("verify", report)[0] == 0
    (tmp_path / "again.chainapp").write_text(project_text(read_project(project)), encoding="utf-8")
    assert read_project(tmp_path / "again.chainapp") == read_project(project)
    then, now = (
        json.loads(report.read_text(encoding="utf-8")),
        json.loads(run("compare", project, "--format=json")[1]),
    )
    for field in ("source", "target", "costs", "method", "total_cost", "shared_genes"):
        assert now[field] == then[field]
    assert {warning for warning in then["warnings"] if "trnA is read as" not in warning} <= set(
        now["warnings"]
    )

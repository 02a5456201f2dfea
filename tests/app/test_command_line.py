import json
import subprocess
import sys

import pytest

from chainapp import system_libraries
from chainapp.resources import asset
from tests.support.genomes import genome

PAIR = ">A\n1 -3 -2 x 4 )\n>B\n1 2 3 4 )\n"


@pytest.fixture
def pair(tmp_path):
    (tmp_path / "pair.txt").write_text(PAIR)
    return tmp_path / "pair.txt"


def test_json_keeps_its_contract(run, pair):
    status, out, err = run("compare", pair, "--format", "json", "--states", "--deletion", "1.5")
    report = json.loads(out)
    assert (status, err) == (0, "")
    assert report["source"] == {"name": "A", "order": "1 -3 -2 x 4 )"}
    head = [report[key] for key in ("format", "total_cost", "lower_bound", "optimal", "warnings")]
    assert head == [1, 2.5, 2.5, True, []]
    steps = {(step["operation"], step["event"], step["cost"]) for step in report["steps"]}
    assert steps == {("deletion", "loss", 1.5), ("double", "inversion", 1)}
    assert genome(report["steps"][-1]["genome"]) == genome("1 2 3 4 )")


@pytest.mark.parametrize("command", ["compare", "convert", "matrix"])
def test_an_input_is_never_overwritten(run, pair, command):
    status, _, err = run(command, pair, "-o", pair)
    assert (status, pair.read_text()) == (2, PAIR)
    assert "is an input" in err


def test_genomes_are_picked_by_name(run, pair):
    assert run("compare", pair, "--genomes", "B", "A")[1].startswith(
        "B → A: 1 inversion, 1 gain\nTotal cost: 2\n"
    )


def test_two_files_give_one_genome_each_and_the_rest_are_mentioned(run, pair, tmp_path):
    (tmp_path / "other.txt").write_text("1 2 3 4 |")
    _, out, err = run("compare", pair, tmp_path / "other.txt")
    assert out.startswith("A → other")
    assert "of 3 genomes" in err


def test_the_extension_picks_the_format(run, pair, tmp_path):
    assert run("compare", pair, "-o", tmp_path / "out.json") == (0, "", "")
    assert json.loads((tmp_path / "out.json").read_bytes())["total_cost"] == 2


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--genomes", "A", "C"], "no genome named C; there are: A, B"),
        (["--deletion", "0"], "deletion cost must be greater than 0"),
        (["--dcj", "cheap"], "DCJ cost must be a number"),
        (["-o", "out.xyz"], "names no format"),
        (["-o", "absent/out.txt"], "cannot be written"),
        (["absent.txt"], "absent.txt: cannot be read"),
        (["--method", "guess"], "invalid choice"),
    ],
)
def test_bad_input_exits_2_with_its_cause(run, pair, arguments, cause):
    status, out, err = run("compare", pair, *arguments)
    assert (status, out) == (2, "")
    assert cause in err


def test_compare_does_not_import_qt(pair):
    code = "import sys, chainapp.cli.main as cli; cli.main(sys.argv[1:]); sys.exit('PySide6' in sys.modules)"
    done = subprocess.run([sys.executable, "-c", code, "compare", pair], capture_output=True, check=True)
    assert b"Total cost" in done.stdout


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_without_a_display_or_a_library_the_message_says_what_to_do(run, monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    status, _, err = run()
    assert status == 2
    assert "no display" in err
    assert "chainapp compare" in err
    monkeypatch.setenv("DISPLAY", ":77")
    monkeypatch.setattr(system_libraries, "_loads", lambda library: "icccm" not in library)
    monkeypatch.setattr(system_libraries, "_installer", lambda: 0)
    assert "sudo apt-get install -y libxcb-icccm4\n" in run()[2]


def test_each_operation_has_its_own_flag(run, tmp_path):
    (tmp_path / "pair.txt").write_text(">A\n1 x y | 2 | 3 |\n>B\n1 2 3 |")
    flags = ["--dcj", 10, "--sesquialteral", 0.1, "--single-merge", 9, "--deletion", 0.1]
    assert "Total cost: 0.5\n" in run("compare", tmp_path / "pair.txt", *flags)[1]


def test_the_cost_map_as_json_and_as_text(run, tmp_path):
    (tmp_path / "pair.txt").write_text(">A\n1 x 2 y 3 |\n>B\n1 2 3 |")
    assert json.loads(run("cost-map", tmp_path / "pair.txt", "--format", "json")[1])["regions"] == [
        {"dcj": 0, "deletions": 2, "insertions": 0, "polygon": [[0, 0], [2, 0], [2, 10], [0, 10]]},
        {"dcj": 2, "deletions": 1, "insertions": 0, "polygon": [[2, 0], [10, 0], [10, 10], [2, 10]]},
    ]
    assert "2 DCJs, 1 loss\n" in run("cost-map", tmp_path / "pair.txt")[1]


@pytest.mark.parametrize("on_a_terminal", [False, True])
def test_long_work_shows_progress_on_a_terminal_alone(on_a_terminal, run, monkeypatch):
    monkeypatch.setattr("chainapp.cli.progress._SECONDS_BEFORE_SHOWN", 0)
    monkeypatch.setattr("chainapp.cli.progress._SECONDS_BETWEEN_LINES", 0)
    monkeypatch.setattr("sys.stderr.isatty", lambda: on_a_terminal)
    errors = run("compare", asset("examples") / "x_chromosomes.txt")[2]
    assert ("\rFinding the events… (" in errors) is on_a_terminal
    assert errors.endswith(" \r") is on_a_terminal

"""Runs the commands and examples in the README and under docs/."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest

import engine
from tests.support.known_answers import shared

ROOT = Path(__file__).resolve().parents[2]
PAGES = {page.name: page for page in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]}
TEXTS = {name: page.read_text(encoding="utf-8") for name, page in PAGES.items()}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "assets", tmp_path / "assets")
    monkeypatch.chdir(tmp_path)
    return tmp_path


def follow(page, run):
    """`cat` makes the file that it shows, and "..." stands for any output."""
    blocks = "".join(re.findall(r"```console\n(.*?)```", TEXTS[page], re.DOTALL))
    commands = re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", blocks, re.MULTILINE)
    assert commands
    for command, shown in commands:
        program, *arguments = shlex.split(command)
        if program == "cat":
            Path(arguments[0]).write_text(shown, encoding="utf-8")
            continue
        status, output, errors = run(*arguments)
        assert (program, status) == ("chainapp", 0), errors
        # A command that should warn shows its warning.
        warnings = [line for line in errors.splitlines() if line.startswith("warning:")]
        assert warnings == re.findall(r"^warning:.*", shown, re.MULTILINE), command
        shown = re.sub(r"(?m)^warning:.*\n", "", shown)
        assert doctest.OutputChecker().check_output(shown, output, doctest.ELLIPSIS), output
        if "-o" in arguments:
            assert Path(arguments[arguments.index("-o") + 1]).stat().st_size > 500


@pytest.mark.parametrize("page", [name for name, text in TEXTS.items() if "```console" in text])
def test_commands_print_what_the_manual_shows(page, folder, run):
    follow(page, run)


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("files", "answer"),
    [
        (("animal_mito/Homo*", "animal_mito/Didelphis*"), "1 TDRL"),
        (("plastid/*NC_001879.gb", "plastid/Zea*"), "3 inversions, 3 losses, 1 gain"),
        (("orthology/busco_ilAgl*", "orthology/busco_ilApo*"), "132 inversions, 3 fusions, 1 gain"),
    ],
)
def test_the_tutorial_holds_for_the_real_files(launch, files, answer):
    app = launch(*(next(shared("data").glob(pattern)) for pattern in files))
    app.settle()
    assert app.window.summary.headline.text() == answer
    assert " and ".join(answer.rsplit(", ", 1)) in TEXTS["tutorial.md"]


def test_the_python_example_runs():
    failed, attempted = doctest.testfile(str(PAGES["api.md"]), module_relative=False, encoding="utf-8")
    assert attempted
    assert not failed


def test_every_public_name_is_documented():
    assert [name for name in engine.__all__ if not re.search(rf"\|.*`{name}\b", TEXTS["api.md"])] == []


def test_every_option_in_the_manual_exists(run):
    commands = ("compare", "cost-map", "convert", "matrix")
    real = set(re.findall(r"--[a-z-]+", " ".join(run(command, "--help")[1] for command in commands)))
    assert set(re.findall(r"`(--[a-z-]+)", " ".join(TEXTS.values()))) - real == set()


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", TEXTS[page]):
        target = PAGES[page].parent / (file or page)
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", TEXTS[target.name].lower(), re.MULTILINE)
            assert anchor in [heading.replace(" ", "-").rstrip("?") for heading in headings]

"""Each way of installing gives a product that works away from the checkout."""

import json
import random
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.installed.desktop import output
from tests.support import tampering
from tests.support.flat_files import bases, feature, flat_file
from tests.support.organisms import ANIMAL, named, record_of

pytestmark = pytest.mark.installed
ROOT = Path(__file__).resolve().parents[2]
INCLUDED = ("Python", "biopython", "numpy", "openpyxl", "pillow", "pyopal", "pyqtgraph", "PySide6_Essentials")


def use(program, desktop):
    compare_mitochondria(program, desktop)
    with desktop.application(program, title="tobacco .* maize") as window:
        assert json.loads(desktop.save_report(window, "example.json").read_text())["total_cost"] == 7

    # The files share proteins and no names, and differ by one inversion.
    proteins = ["M" + "".join(random.Random(n).choices("ACDEFGHIKLNPQRSTVWY", k=90)) for n in range(6)]
    for name, order in (("Alpha", (1, 2, 3, 4, 5, 6)), ("Beta", (1, -3, -2, 4, 5, 6))):
        features = [
            feature(
                "CDS",
                (300 * place, 300 * place + 276, gene // abs(gene)),
                locus_tag=f"{name}_{place}",
                translation=proteins[abs(gene) - 1],
            )
            for place, gene in enumerate(order)
        ]
        (desktop.home / f"{name}.gb").write_text(flat_file(features, bases(1800), organism=name))
    assert "Total cost: 1\n" in desktop.command(program, "compare", "Alpha.gb", "Beta.gb")
    with desktop.application(program, "Alpha.gb", "Beta.gb", title="Alpha .* Beta") as window:
        assert "1 inversion" in output("pdftotext", desktop.save_report(window, "window.pdf"), "-")

    for extension in ("pdf", "html", "svg", "png", "gif", "xlsx"):
        desktop.command(program, "compare", "Alpha.gb", "Beta.gb", "-o", f"out.{extension}")
        assert (desktop.home / f"out.{extension}").stat().st_size > 1000
    assert "1 inversion" in output("pdftotext", desktop.home / "out.pdf", "-")

    # Large enough to be shared among processes.
    rest = " ".join(map(str, range(4, 20_000)))
    (desktop.home / "many.txt").write_text(f">A\n1 2 3 {rest} |\n>B\n1 -2 3 {rest} |\n" * 2)
    found = json.loads(desktop.command(program, "matrix", "many.txt", "--format", "json"))
    assert found["matrix"] == [[0, 1, 0, 1], [1, 0, 1, 0]] * 2


def compare_mitochondria(program, desktop):
    """They differ by one TDRL, and by a tRNA that is filed on the wrong strand."""
    relative = record_of(
        ANIMAL.replace("trnW -trnA -trnN -trnC -trnY", "-trnA -trnC trnW -trnN -trnY"), 0.1, 1
    )
    misfiled = tampering.on_the_other_strand(relative, *named(relative, "trnD"))
    for name, record in (("first", record_of(ANIMAL)), ("second", misfiled)):
        (desktop.home / f"{name}.gb").write_text(flat_file(*record, organism=name, organelle="mitochondrion"))
    report = desktop.command(program, "compare", "first.gb", "second.gb", "--model", "events")
    assert "first → second: 1 TDRL\n" in report
    assert "on the other strand" in report


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_pip_installs_a_working_product(source, tmp_path, desktop):
    wanted = f"git+{ROOT.as_uri()}"
    if source == "wheel":
        output(
            sys.executable, "-m", "pip", "wheel", "--no-deps", "--no-build-isolation", "-w", tmp_path, ROOT
        )
        (wanted,) = tmp_path.glob("*.whl")
    output(sys.executable, "-m", "venv", tmp_path / "clean")
    output(tmp_path / "clean/bin/pip", "install", wanted)
    use(tmp_path / "clean/bin/chainapp", desktop)
    assert desktop.command(tmp_path / "clean/bin/chainapp-window", "--version").startswith("chainapp ")
    shutil.rmtree(tmp_path / "clean")


def test_the_folder_build_runs_without_python(tmp_path, desktop):
    output(sys.executable, ROOT / "packaging/folder/build.py", tmp_path / "dist")
    folder = (tmp_path / "dist/chainapp").rename(tmp_path / "moved to here")
    use(folder / "chainapp", desktop)

    assert sum(path.lstat().st_size for path in folder.rglob("*")) < 250e6
    for name in INCLUDED:
        assert any((folder / "licences" / name).iterdir())
    output(folder / "add-to-menu", env={"HOME": str(desktop.home), "PATH": "/usr/bin:/bin"})
    entry = (desktop.home / ".local/share/applications/chainapp.desktop").read_text()
    assert f'Exec="{folder}/chainapp" %F\nIcon={folder}/chainapp.png\n' in entry
    assert (folder / "chainapp.png").read_bytes().startswith(b"\x89PNG")


def test_the_launcher_takes_the_declared_ranges_where_a_pin_has_no_wheel(tmp_path):
    output("git", "clone", ROOT, tmp_path / "clone")
    pins = tmp_path / "clone/packaging/requirements.txt"
    # This one has no wheel for any Python that chainapp runs on.
    pins.write_text(re.sub(r"(?m)^numpy==.*", "numpy==1.21.1", pins.read_text()))
    launch = [
        sys.executable,
        pins.with_name("launch.py"),
        "compare",
        ROOT / "assets/examples/mitochondria.txt",
    ]
    done = subprocess.run(launch, capture_output=True, text=True, check=False)
    assert "No wheel of the pinned numpy==1.21.1 was found" in done.stderr
    assert (done.returncode, "Total cost: " in done.stdout) == (0, True)
    shutil.rmtree(tmp_path / "clone")

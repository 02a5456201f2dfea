"""Each way of installing gives a product that works away from the checkout."""

import json
import random
import shutil
import sys
from pathlib import Path

import pytest

from tests.installed.desktop import output
from tests.support.flat_files import bases, feature, flat_file

pytestmark = pytest.mark.installed
ROOT = Path(__file__).resolve().parents[2]


def use(program, desktop):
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
    with desktop.application(program, "Alpha.gb", "Beta.gb", title="Alpha .* Beta") as window:
        assert "1 inversion" in output("pdftotext", desktop.save_report(window, "window.pdf"), "-")

    assert "Total cost: 1\n" in desktop.command(program, "compare", "Alpha.gb", "Beta.gb")
    for extension in ("pdf", "html", "svg", "png", "gif", "xlsx"):
        desktop.command(program, "compare", "Alpha.gb", "Beta.gb", "-o", f"out.{extension}")
        assert (desktop.home / f"out.{extension}").stat().st_size > 1000
    assert "1 inversion" in output("pdftotext", desktop.home / "out.pdf", "-")

    # Large enough to be shared among processes.
    rest = " ".join(map(str, range(4, 20_000)))
    (desktop.home / "many.txt").write_text(f">A\n1 2 3 {rest} |\n>B\n1 -2 3 {rest} |\n" * 2)
    found = json.loads(desktop.command(program, "matrix", "many.txt", "--format", "json"))
    assert found["matrix"] == [[0, 1, 0, 1], [1, 0, 1, 0]] * 2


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
    for name in ("Python", "biopython", "numpy", "openpyxl", "pillow", "pyqtgraph", "PySide6_Essentials"):
        assert any((folder / "licences" / name).iterdir())
    output(folder / "add-to-menu", env={"HOME": str(desktop.home), "PATH": "/usr/bin:/bin"})
    entry = (desktop.home / ".local/share/applications/chainapp.desktop").read_text()
    assert f'Exec="{folder}/chainapp" %F\nIcon={folder}/chainapp.png\n' in entry
    assert (folder / "chainapp.png").read_bytes().startswith(b"\x89PNG")

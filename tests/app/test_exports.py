import csv
import html
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import jsonschema
import openpyxl
import pytest
from PIL import Image
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

from chainapp.exports.formats import FORMATS
from chainapp.exports.job import VIEW_TITLES, Job
from chainapp.exports.panels import Panels
from chainapp.model.reproducing import command_for
from engine import compare, parse_genomes, read_genomes, text_report
from engine.reports.contents import Report
from tests.support.genomes import genome

ROOT = Path(__file__).parents[2]
MARKUP, FORMULA, CYRILLIC = "<b>x&amp</b>", "=SUM[A1]", "ген"
PAIR = (
    f"><script>alert(1)</script> α\n1 -3 -2 -{MARKUP} 4 SEPT2 5 {FORMULA} 6 )\n>B\n1 2 3 4 {CYRILLIC} 5 6 )\n"
)

pytestmark = pytest.mark.usefixtures("qapp")


@pytest.fixture
def export(run, tmp_path):
    def to_file(name, *flags, text=PAIR):
        (tmp_path / "pair.txt").write_text(text, encoding="utf-8")
        status, out, err = run("compare", tmp_path / "pair.txt", "-o", tmp_path / name, *flags)
        assert (status, out) == (0, ""), err
        return tmp_path / name

    return to_file


def tool(name):
    if not shutil.which(name):
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")
    return name


def text_of_pdf(path):
    done = subprocess.run([tool("pdftotext"), "-layout", path, "-"], capture_output=True, check=True)
    return " ".join(done.stdout.decode().split())


def many_events(count):
    genes = [f"g{number}" for number in range(2 * count + 1)]
    return (
        f">A\n{' '.join('-' * (i % 2) + gene for i, gene in enumerate(genes))} |\n>B\n{' '.join(genes)} |\n"
    )


@pytest.mark.parametrize("extension", ["txt", "html", "pdf"])
def test_each_report_opens_with_the_answer_and_holds_all_its_parts(export, extension):
    path = export(f"report.{extension}", "--insertion", "2.5")
    text = text_of_pdf(path) if extension == "pdf" else path.read_text(encoding="utf-8")
    if extension == "html":
        assert MARKUP not in text
        assert text.count("<script>") == 1
        assert not re.search(r"(src|href)=|url\(http", text)
        text = html.unescape(text)
    parts = [
        "<script>alert(1)</script> α",
        "1 inversion, 3 losses",
        "Total cost: ",
        "cheapest possible",
        "Invert ",
    ]
    parts += [MARKUP, CYRILLIC, "insertion 2.5", "These counts hold", "Gorbunov", "can cost the same"]
    parts += ["A cheapest series of events", "chainapp compare", "pair.txt", "SHA-256"]
    assert re.search(".*".join(map(re.escape, parts)), text, re.DOTALL)


def test_the_library_writes_the_text_report_too():
    assert "loss costs up to 2" in text_report(compare(genome("1 x 2 y 3 |"), genome("1 2 3 |")))


def test_the_web_page_steps_through_the_scenario_in_chromium(export, tmp_path):
    probe = """<script>
    const seen = [], captions = () => document.querySelectorAll("figure:not([hidden]) figcaption");
    const look = () => seen.push([...captions()].map(c => c.textContent));
    look(); document.getElementById("next").click(); look();
    document.dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowLeft"})); look();
    document.getElementById("event-3").click(); look();
    document.getElementById("play").click();
    setTimeout(() => { look(); document.body.textContent = JSON.stringify(seen); }, 9000);
    </script>"""
    page = export("report.html", text=many_events(3))
    page.write_text(page.read_text(encoding="utf-8") + probe, encoding="utf-8")
    flags = [
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--host-resolver-rules=MAP * ~NOTFOUND",
    ]
    flags += ["--disable-component-update", "--disable-sync", f"--user-data-dir={tmp_path / 'profile'}"]
    flags += ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    command = [tool("chromium"), *flags, "--virtual-time-budget=12000", "--dump-dom", page.as_uri()]
    dom = subprocess.run(command, capture_output=True, check=True, timeout=120).stdout.decode()
    seen = json.loads(re.search(r"<body>(.*)</body>", dom, re.DOTALL)[1])
    assert seen == [["1. Invert g1"], ["2. Invert g3"], ["1. Invert g1"], ["3. Invert g5"], ["Result: B"]]


@pytest.mark.parametrize(("extension", "delimiter"), [("csv", ","), ("tsv", "\t")])
def test_a_table_keeps_names_from_being_formulas_or_dates(export, extension, delimiter):
    with export(f"steps.{extension}").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file, delimiter=delimiter))
    assert [row["total"] for row in rows] == ["1", "2", "3", "4", "5"]
    assert {"'SEPT2", f"'{FORMULA}", CYRILLIC} <= {row["genes"] for row in rows}
    assert not [cell for row in rows for cell in row.values() if cell.startswith(("=", "-", "+", "@"))]


def test_a_workbook_holds_names_as_text_and_costs_as_numbers(export):
    book = openpyxl.load_workbook(export("steps.xlsx", "--deletion", "0.5"))
    assert {"SEPT2", FORMULA, CYRILLIC} <= {cell.value for cell in book["Steps"]["F"]}
    assert book["Steps"]["J6"].value == 3.5
    assert "f" not in {cell.data_type for sheet in book for row in sheet for cell in row}


def test_intermediate_genomes_are_the_states(export):
    states = [step["genome"] for step in json.loads(export("r.json", "--states").read_bytes())["steps"]]
    assert list(read_genomes(export("all.unimog"))[1:]) == list(map(genome, states))
    assert [(g.name, g) for g in read_genomes(export("some.unimog", "--steps", "3"))] == [
        ("step_2", genome(states[1])),
        ("step_3", genome(states[2])),
    ]


@pytest.mark.parametrize(
    "flags",
    [
        [],
        ["--states", "--method", "staged"],
        ["--cut", "1/3"],
        ["--model", "events", "--tdrl", "off", "--alternatives", "2"],
    ],
)
def test_json_fits_its_schema_and_verifies(export, run, flags):
    path = export("report.json", *flags)
    jsonschema.validate(
        json.loads(path.read_bytes()), json.loads((ROOT / "docs/report.schema.json").read_bytes())
    )
    assert run("verify", path)[0] == 0


@pytest.mark.parametrize(("number", "cost"), [(1, 6), (2, 3.25)])
def test_a_report_of_each_format_verifies(run, number, cost):
    status, out, _ = run("verify", ROOT / f"tests/samples/report-{number}.json")
    assert (status, f"turn A into B, and cost {cost}." in out) == (0, True)


@pytest.mark.parametrize(
    ("tamper", "status", "message"),
    [
        (lambda r: r["steps"][2]["cuts"][0].__setitem__(0, "4:tail"), 1, "step 3 "),
        (lambda r: r["steps"][1].pop("cuts"), 1, "step 2 cannot be read"),
        (lambda r: r["steps"].pop(), 1, "not the target"),
        (lambda r: r["steps"][0].update(cost=0.1), 1, "step 1 .*cost"),
        (lambda r: r["steps"][0].update(genome="1 |"), 1, "step 1 .*genome"),
        (lambda r: r.update(total_cost=5), 1, "steps cost 6"),
        (lambda r: r.update(lower_bound=5), 1, "optimal"),
        (lambda r: r.update(format=3), 2, "newer chainapp"),
        (lambda r: r.pop("source"), 2, "lacks 'source'"),
    ],
)
def test_verify_names_what_is_wrong(run, tmp_path, tamper, status, message):
    report = json.loads((ROOT / "tests/samples/report-1.json").read_bytes())
    tamper(report)
    (tmp_path / "report.json").write_text(json.dumps(report))
    found, _, err = run("verify", tmp_path / "report.json")
    assert (found, bool(re.search(message, err))) == (status, True)


def test_verify_sees_through_a_false_claim_to_be_cheapest(export, run):
    path = export("r.json", "--method", "staged", "--deletion", "0.5", text=">A\n1 x 2 | z )\n>B\n1 2 |")
    path.write_text(json.dumps(json.loads(path.read_bytes()) | {"lower_bound": 1.5, "optimal": True}))
    assert "a scenario of cost 1 exists" in run("verify", path)[2]


@pytest.mark.parametrize("view", VIEW_TITLES)
def test_every_view_is_an_svg_with_real_text(export, view):
    root = ElementTree.parse(export("figure.svg", "--view", view, "--width", 120)).getroot()
    texts = " ".join(element.text for element in root.iter("{http://www.w3.org/2000/svg}text"))
    expected = {
        "cost-map": "Cost of a loss",
        "dot-plot": "Rising lines",
        "target": CYRILLIC,
        "graph": "a-cycle",
        "synteny": FORMULA[:4],
    }
    assert (root.get("width"), expected.get(view, MARKUP) in texts) == ("120.0mm", True)


def test_a_png_has_the_chosen_resolution_and_a_pdf_figure_the_chosen_steps(export):
    with Image.open(export("figure.png", "--width", "127", "--dpi", "200", "--view", "chromosomes")) as image:
        assert (image.width, round(image.info["dpi"][0])) == (1000, 200)
        assert len(image.getcolors(1 << 20)) > 50
    text = text_of_pdf(export("figure.pdf", "--view", "storyboard", "--steps", "2-3", text=many_events(5)))
    assert re.findall(r"\d\. Invert|After event 3", text) == ["2. Invert", "3. Invert", "After event 3"]


def test_a_storyboard_marks_no_cut_of_an_event_that_it_leaves_out(qapp):
    scenario = compare(*parse_genomes(many_events(3)))
    story = Panels(Job(report=Report(scenario))).story(range(1, 3))
    assert [len(panel.picture.scene.cuts.middle) for panel in story] == [2, 2, 0]


def test_a_gif_moves(export):
    with Image.open(export("film.gif", "--width", "60", text=many_events(2))) as film:
        first = film.convert("RGB").tobytes()
        assert film.n_frames > 15
        film.seek(film.n_frames - 1)
        assert film.convert("RGB").tobytes() != first


def test_very_many_events_are_listed_but_drawn_only_as_picked(export):
    page = export("all.html", text=many_events(70)).read_text(encoding="utf-8")
    assert (page.count('<tr id="event-'), page.count("<figure")) == (70, 0)
    assert (
        export("some.html", "--steps", "65-66", text=many_events(70))
        .read_text(encoding="utf-8")
        .count("<figure")
        == 3
    )


@pytest.mark.parametrize("name", ["pdf", "html", "xlsx", "png", "svg", "gif"])
def test_a_cancelled_export_harms_nothing(tmp_path, name):
    def cancel(*_):
        raise KeyboardInterrupt

    (tmp_path / "old").write_text("precious")
    job = Job(report=Report(compare(genome("1 -2 3 |"), genome("1 2 3 |"))), progress=cancel)
    with pytest.raises(KeyboardInterrupt):
        FORMATS[name].save(job, tmp_path / "old")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("old", "precious")]


def test_drawing_needs_no_display(tmp_path):
    (tmp_path / "pair.txt").write_text(many_events(1))
    environment = {
        key: value for key, value in os.environ.items() if key not in ("DISPLAY", "QT_QPA_PLATFORM")
    }
    command = [sys.executable, "-m", "chainapp", "compare", tmp_path / "pair.txt", "-o", tmp_path / "r.pdf"]
    subprocess.run(command, env=environment, check=True, cwd=ROOT)
    assert "Total cost: 1" in text_of_pdf(tmp_path / "r.pdf")


def test_the_window_exports_on_white_whatever_the_theme(app, choose_file, tmp_path):
    app.choose("Dark")
    choose_file(tmp_path / "figure.png")
    app.choose("Export Figure")
    options = app.dialog()
    app.type_into(options.dpi, "127")
    app.bot.keyClick(options.dpi, Qt.Key.Key_Return)
    app.settle()
    with Image.open(tmp_path / "figure.png") as image:
        assert (image.width, image.getpixel((2, 2))) == (870, (255, 255, 255))
    app.choose("Copy Picture")
    assert QGuiApplication.clipboard().image().pixelColor(2, 2).name() == "#ffffff"
    QGuiApplication.clipboard().clear()
    choose_file(tmp_path / "report")
    app.choose("Save Report")
    assert "24 inversions" in text_of_pdf(tmp_path / "report.pdf")


def test_the_windows_command_reproduces_its_result(launch, choose_file, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("my pair.txt").write_text(PAIR, encoding="utf-8")
    app = launch(Path("my pair.txt"))
    app.choose("Swap")
    app.type_into(app.window.costs.sliders["insertion"].box, "2.5")
    for by_project in (False, True):
        if by_project:
            app.click(app.window.editors[0].topology)
            assert "PROJECT" in command_for(app.document.inputs, None)
            choose_file(tmp_path / "work.chainapp")
            app.choose("Save Project")
        arguments = shlex.split(command_for(app.document.inputs, app.document.on_disk))[1:]
        steps = json.loads(run(*arguments, "--format", "json")[1])["steps"]
        assert [step["description"] for step in steps] == [step.description for step in app.scenario.steps]


def test_a_figure_is_the_view_asked_for_and_names_its_genome(export):
    names = [f"g{number}" for number in range(400)]
    text = f">old\n{' '.join(names)} |\n>new\n{' '.join(names[::2] + names[1::2])} |"
    assert "Rising lines" not in export("a.svg", "--view", "synteny", text=text).read_text()
    assert "Rising lines" in export("b.svg", "--view", "dot-plot", text=text).read_text()
    assert (
        "old after event 2" in export("c.svg", "--view", "chromosomes", "--steps", 2, text=text).read_text()
    )

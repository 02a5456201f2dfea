"""The figure of gene boxes in rows."""

import random
import re
import subprocess
from itertools import chain, pairwise
from random import Random

import pytest

from chainapp.exports.figures import rows_figures
from chainapp.exports.job import Job
from chainapp.layouts.looks import Looks
from chainapp.layouts.rows_ribbons import spread
from chainapp.resources import asset
from chainapp.widgets.messages import ask_where_to_save
from engine import Chromosome, Genome, InputError, compare
from engine.reports import Report
from tests.app.test_exports import export, many_events, text_of_pdf, tool  # noqa: F401
from tests.support.assemblies import inverted, numbered
from tests.support.genomes import genome, random_costs, random_pair
from tests.support.known_answers import shared

pytestmark = pytest.mark.usefixtures("qapp")
WIDTH, PAGE = 870, 1200


def figures(a, b, looks=None, **options):
    scenario = compare(a, b, **options)
    job = Job(report=Report(scenario), looks=looks or Looks())
    return scenario, rows_figures(job, range(1, len(scenario.event_spans) + 1), WIDTH, PAGE)


def words(figure, row):
    return [" ".join(figure.boxes.words(box, as_target=False)[0]) for box in chain(*figure.rows[row])]


def genome_of(figure, row):
    names = figure.subject.board.names
    orders = (
        [("-" if e % 2 else "") + names[e // 2] for box in boxes for e in box.entries]
        for boxes in figure.rows[row]
    )
    return [
        Chromosome(order, line.circular) for order, line in zip(orders, figure.strip.rows[row], strict=True)
    ]


def test_untouched_stretches_collapse_and_trnas_are_letters():
    _, (figure,) = figures(
        genome("psbA a b c rps16 trnW trnA x y )"), genome("psbA a b c rps16 -trnA -trnW x y )")
    )
    assert words(figure, 0) == ["psbA … rps16 (5 genes)", "W", "A", "x", "y"]
    assert words(figure, 1)[1:3] == ["A", "W"]
    assert figure.key == []


def test_independent_events_share_a_row_and_so_do_losses_and_gains():
    a, b = genome("1 2 x 3 4 5 6 y 7 8 9 10 11 12 |"), genome("1 u 2 3 -5 -4 6 7 8 -10 -9 11 v 12 |")
    assert [len(gap) for gap in figures(a, b)[1][0].strip.gaps] == [6]
    tangled = figures(genome("1 2 3 4 5 |"), genome("1 -3 -4 2 5 |"))[1][0]
    assert [len(gap) for gap in tangled.strip.gaps] == [1, 1]


def test_a_circle_is_cut_where_no_event_spans_the_cut_or_where_the_user_says():
    a, b = genome("1 2 3 4 5 6 7 )"), genome("-7 2 3 4 5 6 -1 )")
    (figure,) = figures(a, b)[1]
    assert abs(words(figure, 0).index("1") - words(figure, 0).index("7")) == 1
    assert [words(figures(a, b, Looks(start="4"))[1][0], row)[0] for row in (0, 1)] == ["4", "4"]
    with pytest.raises(InputError, match="cannot start at “9”"):
        figures(a, b, Looks(start="9"))


@pytest.mark.parametrize("seed", range(6))
def test_fifteen_events_fit_a_page_and_more_go_on(seed):
    rng, genes = Random(seed), [f"a_long_name_{n}" for n in range(300)] if seed % 2 else numbered(60)
    a, b = (
        Genome("g", [Chromosome(order, seed < 3)])
        for order in (genes, inverted(genes, 15 if seed else 25, rng))
    )
    scenario, pages = figures(a, b)
    assert len(pages) == -(-len(scenario.event_spans) // 15)
    for figure in pages:
        assert figure.height <= PAGE
        assert all(
            0 <= box.left < box.left + box.width <= WIDTH for row in figure.rows for box in chain(*row)
        )


@pytest.mark.parametrize("model", ["dcj", "events"])
def test_the_first_row_is_a_and_the_last_is_b(model):
    rng = random.Random(3)
    for _ in range(30):
        shape = {"breaks": 0, "circular": rng.randrange(2)} if model == "events" else {}
        scenario, pages = figures(*random_pair(rng, 6, 2, 2, **shape), costs=random_costs(rng), model=model)
        assert set(genome_of(pages[0], 0)) <= set(scenario.source.chromosomes)
        assert set(genome_of(pages[-1], -1)) <= set(scenario.target.chromosomes)
        numbers = [change.number for page in pages for gap in page.strip.gaps for change in gap]
        assert sorted(numbers) == list(range(1, len(scenario.event_spans) + 1))


def test_numbers_never_overlap():
    places = sorted(spread([5, 6, 50, 99, 100, 98], 10, 100))
    assert (places[0] >= 5, places[-1] <= 95, min(b - a for a, b in pairwise(places)) >= 10) == (True,) * 3


def test_a_larger_font_keeps_the_width_on_paper(export):  # noqa: F811
    svgs = [export(f"{size}.svg", "--font", size).read_text(encoding="utf-8") for size in ("6.8", "10")]
    assert all('width="174.0mm"' in svg and "italic" in svg for svg in svgs)
    assert [re.search(r'viewBox="0 0 (\d+)', svg)[1] for svg in svgs] == ["870", "592"]


@pytest.mark.parametrize("real", [False, True])
def test_tobacco_to_maize_leads_with_the_answer_and_takes_three_pages_at_most(run, tmp_path, real):
    files, report = [asset("examples/grass.txt")], tmp_path / "r.pdf"
    if real:
        files = [next(shared("data/plastid").glob(name)) for name in ("*NC_001879.gb", "Zea*")]
    run("compare", *files, "-o", report)
    done = subprocess.run([tool("pdftotext"), report, "-"], capture_output=True, check=True)
    first, *others, _ = done.stdout.decode().split("\f")
    assert len(others) <= 2
    assert all(
        part in first
        for part in ("by 3 inversions, 3 losses and 1 gain", "twisted ribbon", "one of several ways")
    )
    assert ("SHA-256" in first, "renamed" in first, "Caption" in text_of_pdf(report)) == (False, False, True)


def test_the_preview_follows_the_options(app):
    app.choose("Export Figure")
    dialog = app.dialog()
    app.bot.waitUntil(lambda: dialog.about.text().startswith("174 × "))
    assert "the first of 2 pages" in dialog.about.text()
    dialog.millimetres.setValue(85)
    app.bot.waitUntil(lambda: dialog.about.text().startswith("85 × "))
    dialog.start.setText("absent")
    app.bot.waitUntil(lambda: "cannot start at “absent”" in dialog.preview.text())
    dialog.reject()


def test_an_extension_that_is_not_on_offer_is_refused_and_not_doubled(app, choose_file, tmp_path):
    choose_file(tmp_path / "many.jpg")
    assert ask_where_to_save(app.window, "Save", "many", {"tsv": ("TSV", ".tsv")}) is None
    assert "cannot be saved as .jpg" in app.dialog().text()
    choose_file(tmp_path / "E.coli")
    assert ask_where_to_save(app.window, "Save", "many", {"tsv": ("TSV", ".tsv")})[0].name == "E.coli.tsv"

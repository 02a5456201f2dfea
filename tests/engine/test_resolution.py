"""Blocks, regions, markers and the make-up of chromosomes."""

import json
from collections import Counter
from random import Random

import pytest

from engine import Chromosome, Genome, InputError, compare, json_report, read_genomes, text_report
from engine.graph.numbering import NumberedPair
from engine.matching import copies
from engine.pipeline import Pipeline, Scope, Settings
from engine.reports import verify
from engine.resolution.ladder import Ladder
from tests.engine.test_evidence import events
from tests.engine.test_real_files import real
from tests.support.assemblies import gene_table, inverted, numbered, rewritten
from tests.support.genomes import genome
from tests.support.known_answers import shared


def kinds(scenario):
    return {str(finding.kind): str(finding.level) for finding in scenario.findings}


def test_strays_and_small_losses_are_set_aside_and_the_result_says_so(tmp_path):
    a = genome("1 2 3 x 4 5 6 p q r 7 8 9 | 10 11 12 13 14 15 16 |")
    b = genome("1 2 3 13 4 5 6 -9 -8 -7 | 10 11 12 y 14 15 16 |")
    scenario = compare(a, b, min_block=3)
    assert (events(scenario), scenario.steps[0].genes) == (["loss", "inversion"], ("p", "q", "r"))
    assert "sets aside 1 of them, 1 of A alone and 1 of B alone" in text_report(scenario)
    assert "cheapest possible for blocks of at least 3 genes" in text_report(scenario)
    (tmp_path / "report.json").write_text(json_report(scenario), encoding="utf-8")
    assert "cost 2" in str(verify(tmp_path / "report.json"))
    assert compare(a, b).total_cost > 4


def test_short_blocks_count_once_the_stray_between_them_is_gone():
    scenario = compare(
        genome("1 2 3 4 5 6 7 8 9 10 11 12 13 |"), genome("1 2 3 4 -8 -7 13 -6 -5 9 10 11 12 |"), min_block=4
    )
    assert [step.description for step in scenario.steps] == ["Invert 5–8 (4 genes)"]


def by_definition(a, b, size):
    """The genes that are kept."""
    kept = set(a.gene_names()) & set(b.gene_names())
    while kept:
        joins = []
        for each in (a, b):
            rows = [
                ([gene for gene in row if gene.name in kept], chromosome.circular)
                for row, chromosome in zip(each.rows(), each.chromosomes, strict=True)
            ]
            pairs = (pair for row, ring in rows for pair in zip(row, row[1:] + row[:1] * ring, strict=False))
            joins.append({frozenset(((x.name, not x.reverse), (y.name, y.reverse))) for x, y in pairs})
        block = {name: {name} for name in kept}
        for (one, _), (other, _) in joins[0] & joins[1]:
            merged = block[one] | block[other]
            block.update(dict.fromkeys(merged, merged))
        if (least := min(map(len, block.values()))) >= size:
            break
        kept -= {name for name in kept if len(block[name]) == least}
    return kept


@pytest.mark.parametrize("seed", range(40))
def test_the_ladder_follows_the_definition_however_the_genomes_are_written(seed):
    rng = Random(seed)
    order = inverted(numbered(40), rng.randrange(9), rng)
    a = Genome("a", [Chromosome(numbered(40)[:25], seed % 2), Chromosome([*numbered(40)[25:], "x"])])
    b = Genome("b", [Chromosome(order[:30], seed % 3 == 0), Chromosome(order[30:])])
    for pair in (NumberedPair(a, b), NumberedPair(rewritten(b, rng), rewritten(a, rng))):
        for size in (2, 3, 6):
            kept = set(pair.names[:40]) - {pair.names[gene] for gene in Ladder(pair).set_aside(size)}
            assert kept == by_definition(a, b, size)


def test_it_works_under_named_events():
    moved = compare(
        genome("1 2 3 4 5 6 7 8 s 9 10 |"), genome("1 2 s 3 4 7 8 5 6 9 10 |"), model="events", min_block=2
    )
    assert events(moved) == ["transposition"]


@pytest.mark.parametrize(
    ("value", "words"), [(0, "from 1 to"), ("many", "not many"), (2.5, "not 2.5"), (9, "the longest has 3")]
)
def test_a_block_size_that_cannot_be_is_refused(value, words):
    with pytest.raises(InputError, match=words):
        compare(genome("1 2 3 |"), genome("1 2 3 |"), min_block=value)


def test_auto_leaves_true_inversions_and_removes_strays():
    rng = Random(1)
    a, order = genome(" ".join(numbered(1500)) + " |"), inverted(numbered(1500), 30, rng)
    clean = compare(a, genome(" ".join(order) + " |"), min_block="auto")
    assert (clean.resolution.min_block, kinds(compare(a, clean.target))) == (1, {})
    for _ in range(60):
        order.insert(rng.randrange(1500), order.pop(rng.randrange(1500)))
    noisy = genome(" ".join(order) + " |")
    assert 1 < compare(a, noisy, min_block="auto").resolution.min_block < 5
    assert compare(a, noisy, min_block="auto").total_cost <= 30
    assert kinds(compare(a, noisy)) == {"other_resolution": "note"}


@pytest.mark.parametrize(
    "pair", [("Homo_*", "Drosophila*"), ("*NC_001879.gb", "Zea_*"), ("*NC_070914*", "*NC_070915*")]
)
def test_auto_reads_organelles_and_phages_gene_by_gene(pair):
    scenario = compare(*map(real, pair), min_block="auto")
    assert (scenario.resolution.min_block, "other_resolution" in kinds(compare(*map(real, pair)))) == (
        1,
        False,
    )


def test_another_block_size_repeats_no_matching(monkeypatch):
    searches = []
    monkeypatch.setattr(
        copies,
        "cheapest_matching",
        lambda *given, f=copies.cheapest_matching: searches.append(1) or f(*given),
    )
    a, b, pipeline = genome("1 2 3 t 4 5 6 t 7 8 9 |"), genome("1 2 3 t -6 -5 -4 t 7 8 9 |"), Pipeline()
    found = [pipeline.scenario(a, b, Settings(scope=Scope(min_block=size))) for size in (2, 3, 2)]
    assert ([each.total_cost for each in found], len(searches)) == ([1, 1, 1], 1)
    assert "for one matching of the copies" in text_report(found[0])
    assert [
        (rung.min_block, rung.counts.dcj) for rung in pipeline.rungs(a, b, Settings(scope=Scope(min_block=2)))
    ][2:4] == [
        (3, 1),
        (4, 0),
    ]


@pytest.fixture
def karyotypes(read):
    a = {"chr1": numbered(20), "chr2": numbered(40)[20:], "chr3": numbered(60)[40:]}
    fused = [*a["chr1"][:5], *(f"-{g}" for g in a["chr1"][14:4:-1]), *a["chr1"][15:], *a["chr2"]]
    return read(gene_table(a))[0], read(
        gene_table({"X": fused, "Y": [*a["chr3"][:9], "u", "v", *a["chr3"][9:]]})
    )[0]


def test_events_name_their_chromosomes_sizes_and_breakpoints(karyotypes):
    scenario = compare(*karyotypes)
    assert sorted(step.description for step in scenario.steps) == [
        "Fuse chr1 and chr2, joining g20 to g21",
        "Gain 1.8 kb of Y (2 genes, u–v)",
        "Invert 9.8 kb of chr1 (10 genes, g6–g15)",
    ]
    steps = json.loads(json_report(scenario))["steps"]
    extent = next(step["extent"] for step in steps if step["event"] == "inversion")
    assert (extent["chromosomes"], extent["genes"], extent["bases"]) == (["chr1"], 10, 9800)
    assert sorted(tuple(each.values()) for each in extent["breakpoints"]) == [
        ("source", "chr1", 4800, 5001),
        ("source", "chr1", 14800, 15001),
        ("target", "X", 4800, 5001),
        ("target", "X", 14800, 15001),
    ]


def test_the_makeup_does_not_depend_on_the_block_size(karyotypes):
    for size in (1, 20):
        report = text_report(compare(*karyotypes, min_block=size))
        assert (
            "B's X is A's chr1 (20 genes) + chr2 (20 genes).\nWhole in both genomes, B = A (1): Y = chr3."
            in report
        )
        assert "exchange of arms" not in report
    traded = text_report(compare(genome("1 2 3 4 | 5 6 7 8 |"), genome("1 2 7 8 | 5 6 3 4 |")))
    assert "is A's part of chromosome 1 (2 genes) + part of chromosome 2" in traded
    assert "An exchange of arms can equally be a fission and a fusion." in traded


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"only_a": "chr1"}, ["inversion"]),
        ({"only_a": "2, 3"}, ["gain"]),
        ({"only_b": "X:1-20kb"}, ["inversion"]),
        ({"only_a": "chr1:16,000-20,000 chr2", "only_b": "X"}, ["fusion"]),
    ],
)
def test_a_restriction_gives_no_false_loss(karyotypes, options, expected):
    assert events(compare(*karyotypes, **options)) == expected


def test_a_region_of_a_circle_is_compared_as_a_line(read):
    a, b = (read(gene_table({"c": numbered(30)}), topology="circular")[0] for _ in range(2))
    through_the_origin = compare(a, b, only_a="c:25000-5000")
    assert (events(through_the_origin), through_the_origin.target.gene_count) == ([], 10)


@pytest.mark.parametrize(
    ("parts", "words"),
    [
        ("chr9", "no chromosome “chr9”; it has chr1, chr2"),
        ("chr1:900-5", "after its end"),
        ("chr1:1Mb-2Mb", "no gene in"),
        ("chr1,chr1", "named twice"),
        ("chr1:5-", "is written like"),
    ],
)
def test_a_bad_region_is_refused(karyotypes, parts, words):
    with pytest.raises(InputError, match=words):
        compare(*karyotypes, only_a=parts)


def test_a_gained_run_names_its_notable_products(read):
    island = [f"p{n}" for n in range(8)]
    products = dict.fromkeys(island, "phage tail protein") | {
        "p0": "antitoxin",
        "p5": "Shiga toxin subunit A",
    }
    a, b = (
        gene_table({"c": [*numbered(400)[:9], *extra, *numbered(400)[9:]]}, products)
        for extra in ([], island)
    )
    (gain,) = compare(read(a)[0], read(b)[0]).steps
    assert gain.description == "Gain 7.8 kb of c (8 genes, p0–p7): Shiga toxin subunit A; 6 phage genes"


@pytest.mark.parametrize("seed", range(60))
def test_fusions_or_fissions_with_inversions_are_not_told_as_traded_arms(seed):
    rng = Random(seed)
    parts = [numbered(120)[start : start + 30] for start in range(0, 120, 30)]
    fused = inverted(parts[0] + parts[1] + parts[2], 6, rng), inverted(parts[3], 2, rng)
    pair = [Genome("g", map(Chromosome, rows)) for rows in (parts, fused)]
    for a, b in (pair, pair[::-1]):
        assert "translocation" not in events(compare(a, b))


@pytest.mark.parametrize("size", ["auto", 3, 5, 10])
@pytest.mark.thorough
def test_the_two_busco_tables_differ_by_three_fusions(size):
    scenario = compare(real("busco_ilAgl*"), real("busco_ilApo*"), min_block=size)
    counts = Counter(events(scenario))
    assert (counts["fusion"], counts["fission"], counts["translocation"], scenario.warnings) == (3, 0, 0, ())
    assert sum(len(each.pieces) == 2 for each in scenario.resolution.makeup.chromosomes) == 3


@pytest.mark.thorough
def test_the_two_e_coli_differ_by_islands():
    scenario = compare(real("*NC_000913*"), real("*NC_002695*"), min_block=5)
    assert sum(not step.genes for step in scenario.steps) <= 6
    assert sum(step.event == "gain" and "Shiga" in step.description for step in scenario.steps) == 2


def test_two_stray_buscos_are_no_translocation():
    pair = [read_genomes(shared(f"faults/busco_{name}.tsv"))[0] for name in ("a", "two_strays")]
    assert events(compare(*pair, min_block=3)) == events(compare(*pair, min_block="auto")) == []

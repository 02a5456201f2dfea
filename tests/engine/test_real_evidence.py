import csv
from statistics import median

import pytest

from engine import compare, read_genomes
from tests.engine.test_evidence import corrections, events
from tests.engine.test_real_files import real
from tests.support.known_answers import shared


def rows(table):
    with shared(table).open(encoding="utf-8") as file:
        return list(csv.reader(file, delimiter="\t"))[1:]


def rearrangements(scenario):
    return [event for event in events(scenario) if event not in ("loss", "gain")]


def test_vertebrates_against_human():
    for file, dcj, most_indels, why in rows("data/vertebrates/expected.tsv"):
        scenario = compare(real("Homo_*"), real(file))
        *moves, losses, gains = scenario.counts().values()
        assert (sum(moves), losses + gains <= int(most_indels)) == (int(dcj), True), file
        assert bool(scenario.warnings) == (why not in ("nothing wrong", "a true variant")), file


@pytest.mark.thorough
def test_angiosperms_against_tobacco():
    found = {
        row[0]: compare(real("*NC_001879.gb"), real(row[0])) for row in rows("data/angiosperms/expected.tsv")
    }
    assert {file for file, scenario in found.items() if rearrangements(scenario)} == set()
    assert median(scenario.total_cost for scenario in found.values()) <= 2


@pytest.mark.parametrize(
    ("other", "inversions"),
    [("Zea_*", 3), ("Lactuca*", 2), ("Medicago*", 1), ("Marchantia*", 1), ("Physco*", 2)],
)
def test_the_known_inversions_of_plastids(other, inversions):
    pair = real("*NC_001879.gb"), real(other)
    assert (
        rearrangements(compare(*pair)) == rearrangements(compare(*pair[::-1])) == ["inversion"] * inversions
    )


def test_maize_has_lost_three_genes():
    steps = compare(real("*NC_001879.gb"), real("Zea_*")).steps
    assert {gene.lstrip("-") for step in steps if step.event == "loss" for gene in step.genes} == {
        "accD",
        "ycf1",
        "ycf2",
    }


def test_the_opossums_trny_is_on_the_wrong_strand():
    scenario = compare(real("Homo_*"), real("Didelphis*"))
    assert corrections(scenario) == [("wrong_strand", "target", ("trnY",))]
    assert "inversion" not in events(scenario)


def test_unrelated_phages_share_next_to_nothing():
    scenario = compare(real("phage_Trixie.gb"), real("phage_Alice.gb.gz"))
    assert len(set(scenario.source.gene_names()) & set(scenario.target.gene_names())) < 5


@pytest.mark.parametrize(
    ("one", "other", "cost", "kinds"),
    [
        ("ref.gb", "split_at_origin.gb", 0, ["overlapping_ends"]),
        ("ref.gb", "adjacent_parts.bed", 0, ["piece"]),
        ("ref.gb", "weak_hit.bed", 0, ["stray_hit"]),
        ("ref.gb", "ser_notes_swapped.gb", 0, ["wrong_name"]),
        ("ref.gb", "two_wrong_strands.gb", 0, ["wrong_strand"] * 2),
        ("ref.gb", "mitoz_missing.gb", 2, ["missing_genes"]),
        ("ref.gb", "crex_letters.txt", 0, []),
        ("ref.gb", "mitos.geneorder", 0, []),
        ("ref.gb", "partial_with_gap.gb", 0, ["in_a_gap"]),
        ("ref.gb", "pseudo.gb", 1, []),
        ("ref.gb", "similar_to.gb", 0, ["unannotated"]),
        ("ref.gb", "leu_noise.gb", 0, []),
        ("ref.gb", "doubled.gb", 0, ["overlapping_ends"]),
        ("ref.gb", "ten_missing.gb", 10, ["missing_genes"]),
        ("numbered_phage_a.gb", "numbered_phage_unrelated.gb", 2, ["few_in_common"]),
        ("plastid_plain.gb", "plastid_ir_takes_trnH.gb", 0, []),
        ("plastid_plain.gb", "plastid_rrna_one_strand.gb", 0, ["wrong_strand"] * 3),
        ("plastid_orf_a.gb", "plastid_orf_b.gb", 0, []),
        ("phage_start_1.gb", "phage_start_6.gb", 2, ["other_start"]),
        ("yeast_plain.gb", "yeast_sgd_names.gb", 0, []),
        ("serial_tags_A.gbk", "serial_tags_B.gbk", 6, []),
        ("braker_A.gff3", "braker_B.gff3", 2, ["lone_inversion", "serial_names"]),
        ("mitos_split_gene.bed", "mitos_whole_gene.bed", 0, ["piece"]),
        ("typed_ref.txt", "typed_one_ND1.txt", 0, []),
    ],
)
def test_the_small_faulty_files(one, other, cost, kinds):
    scenario = compare(*(read_genomes(shared(f"faults/{name}"))[0] for name in (one, other)))
    assert (scenario.total_cost, [f.kind for f in scenario.findings if f.is_warning]) == (cost, kinds)

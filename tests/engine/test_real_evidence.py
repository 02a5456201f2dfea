import csv
from statistics import median

import pytest

from engine import compare, read_genomes
from tests.engine.test_evidence import corrections, events
from tests.engine.test_real_files import real
from tests.support import tampering
from tests.support.flat_files import flat_file, from_genbank
from tests.support.genomes import genome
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


@pytest.fixture(scope="module")
def tobacco():
    return from_genbank(next(shared("data/plastid").glob("*NC_001879.gb")))


def features_of(record, name):
    return [entry for entry in record[0] if entry[2].get("gene") == name]


@pytest.mark.parametrize("name", ["rps16", "atpF"])
def test_a_spliced_gene_full_of_stops_is_a_loss_but_a_sound_one_is_not(read, tobacco, name):
    features, bases = tampering.without(tobacco, *features_of(tobacco, name))
    start, end, _ = next(entry for entry in features_of(tobacco, name) if entry[0] == "CDS")[1][-1]
    broken = list(bases)
    for place in range(start + 20, end - 20, 45):
        broken[place : place + 11] = "TTAATTAATTA"
    for dna, expected in ((bases, []), ("".join(broken), [f"Lose {name} (a pseudogene in B)"])):
        other = read(flat_file(features, dna, organelle="plastid"))[0]
        assert [step.description for step in compare(real("*NC_001879.gb"), other).steps] == expected


@pytest.mark.parametrize("copy", [0, 1])
def test_with_both_repeats_a_gene_annotated_in_one_is_no_loss(read, tobacco, copy):
    chosen = [e for e in features_of(tobacco, "rpl2") if (tampering.span_of(e)[0] > 120_000) == copy]
    pair = (
        read(flat_file(*record, organelle="plastid"), inverted_repeat="both")[0]
        for record in (tobacco, tampering.without(tobacco, *chosen))
    )
    scenario = compare(*pair)
    assert (events(scenario), corrections(scenario)) == ([], [("unannotated", "target", ("rpl2",))])


def test_a_gene_with_another_inside_it_is_turned_without_moving(read):
    record = from_genbank(next(shared("data/phage_plasmid").glob("*lambda_NC*")))
    misfiled = tampering.on_the_other_strand(record, *features_of(record, "Rz"))
    scenario = compare(*(read(flat_file(*each, circular=False))[0] for each in (record, misfiled)))
    assert (events(scenario), corrections(scenario)) == ([], [("wrong_strand", "target", ("Rz",))])


def test_a_trna_that_has_changed_its_anticodon_keeps_its_new_name(read):
    features, bases = from_genbank(next(shared("data/animal_mito").glob("Danio*")))
    ile, met = (next(e for e in features if e[2].get("product") == f"tRNA-{aa}") for aa in ("Ile", "Met"))
    at = bases.index("GAT", tampering.span_of(ile)[0] + 28)
    renamed = [(*e[:2], met[2]) if e is ile else e for e in features if e[0] != "gene"]
    other = read(flat_file(renamed, bases[:at] + "CAT" + bases[at + 3 :], organelle="mitochondrion"))[0]
    assert events(compare(real("Homo_*"), other)) == ["loss", "gain"]


def test_the_same_file_is_blamed_in_either_direction():
    pair = real("*NC_001879.gb"), real("Batis*")
    assert {genome for _, genome, _ in corrections(compare(*pair))} == {"target"}
    assert {genome for _, genome, _ in corrections(compare(*pair[::-1]))} == {"source"}


@pytest.mark.parametrize("leu_ser", [("L", "S", "S", "L"), ("L(UUR)", "S(UCN)", "S(AGY)", "L(CUN)")])
def test_typed_l_and_s_are_trnas_and_a_control_region_is_not_called_unannotated(leu_ser):
    order = (
        "F 12S V 16S {} ND1 I -Q M ND2 W -A -N -C -Y COI -{} D COII K ATP8 ATP6 COIII G ND3 R ND4L ND4 H "
        "{} {} ND5 -ND6 -E cytb T -P D-loop )"
    )
    scenario = compare(real("Homo_*"), genome(order.format(*leu_ser)))
    assert [step.description for step in scenario.steps] == ["Gain D-loop"]
    assert [finding.kind for finding in scenario.findings if finding.is_warning] == ["origins_as_genes"]

import random

import pytest

from engine import compare
from engine.annotated import Compartment
from engine.annotation.vocabulary import amino_acid, look_up, table_rows
from engine.formats.records import reverse_complement
from tests.support.flat_files import bases, feature, flat_file, rotated, turned
from tests.support.genomes import genome

MITOCHONDRION = {"organelle": "mitochondrion"}
PLASTID = {"organelle": "plastid:chloroplast"}


@pytest.mark.parametrize(
    ("name", "spellings"),
    [
        ("cox1", ["COI", "COXI", "MT-CO1", "CO I", "cytochrome c oxidase subunit I", "cox1_0", "cox1-a"]),
        ("cob", ["CYTB", "Cyt b", "cytochrome b", "MT-CYB"]),
        ("nad4l", ["ND4L", "NADH dehydrogenase subunit 4L", "nad4L"]),
        ("atp6", ["ATPase 6", "ATP synthase F0 subunit 6"]),
        ("rrnS", ["RNR1", "srRNA", "rns", "s-rRNA", "12S", "12S ribosomal RNA", "12SrRNA", "mt-Rnr1"]),
        ("rrnL", ["16S rRNA", "lrRNA", "large subunit ribosomal RNA"]),
    ],
)
def test_mitochondrial_spellings(name, spellings):
    assert {getattr(look_up(each, Compartment.MITOCHONDRION), "name", each) for each in spellings} == {name}


def test_plastid_spellings():
    spellings = [
        "ycf6",
        "ycf9",
        "clpP1",
        "ndhB'",
        "16S ribosomal RNA",
        "rrn4.5S",
        "ribosomal protein L2",
        "RNA polymerase beta'' subunit",
    ]
    names = [look_up(each, Compartment.PLASTID).name for each in spellings]
    assert names == ["petN", "psbZ", "clpP", "ndhB", "rrn16", "rrn4.5", "rpl2", "rpoC2"]


def test_trna_spellings():
    spellings = [
        "trnA",
        "TRNA",
        "trnA(tgc)",
        "trnA-UGC",
        "tRNA-Ala",
        "MT-TA",
        "transfer RNA-Ala",
        "tRNA-Ala2",
    ]
    assert set(map(amino_acid, spellings)) == {"A"}
    assert [amino_acid(label) for label in ("tRNA-L2", "trnfM", "tRNA ligase", "trpA")] == [
        "L",
        "fM",
        None,
        None,
    ]


def loop(anticodon):
    return "A" * 22 + "GCGGCCT" + anticodon + "AAGCCGC" + "A" * 29


@pytest.mark.parametrize(
    ("qualifiers", "sequence", "name"),
    [
        ({"gene": "TRNL1", "codon_recognized": "UUR"}, "", "trnL2"),
        ({"gene": "trnS1", "anticodon": "(pos:30..32,aa:Ser,seq:tga)"}, "", "trnS2"),
        ({"gene": "trnL2(tta)"}, "", "trnL2"),
        ({"gene": "trnL1(taa)"}, "", "trnL2"),
        ({"gene": "trnS(tct)"}, "", "trnS1"),
        ({"product": "tRNA-Ser", "note": "codon recognized: UCU"}, "", "trnS2"),
        ({"product": "tRNA-Leu2"}, loop("TAG"), "trnL1"),
        ({"product": "tRNA-Ser"}, loop("GCT"), "trnS1"),
        ({"gene": "trnL1"}, "", "trnL"),
    ],
)
def test_leu_and_ser_are_never_told_by_the_digit(read, qualifiers, sequence, name):
    (found,) = read(
        flat_file([feature("tRNA", (0, 68, 1), **qualifiers)], sequence.ljust(99, "N"), **MITOCHONDRION)
    )
    assert found.order == f"{name} )"
    assert any("no codon, anticodon or sequence" in finding.message for finding in found.findings) == (
        name == "trnL"
    )


LOCI = [
    feature("D-loop", (0, 90, 1)),
    feature("gene", (100, 400, 1), gene="COI", locus_tag="t1"),
    feature("CDS", (100, 400, 1), locus_tag="t1"),
    feature("gene", (410, 480, -1), product="tRNA-Lys"),
    feature("tRNA", (410, 480, -1), product="tRNA-Lys"),
    feature("gene", (500, 700, 1), gene="ND2", pseudo=""),
    feature("gene", (720, 900, 1), gene="ATPase 6"),
    feature("CDS", (920, 990, 1), gene="odd gene (new)"),
    feature("variation", (930, 931, 1), gene="COI"),
]


@pytest.mark.parametrize(
    ("kinds", "order"),
    [
        (None, "cox1 -trnK atp6 odd_gene_new )"),
        (["protein"], "cox1 atp6 odd_gene_new )"),
        (["trna", "pseudogene", "control"], "CR -trnK nad2 )"),
    ],
)
def test_one_gene_for_each_locus_of_the_chosen_kinds(read, kinds, order):
    assert read(flat_file(LOCI, bases(1000), **MITOCHONDRION), kinds=kinds)[0].order == order


def test_a_gene_keeps_its_original_name_and_place(read):
    (found,) = read(flat_file(LOCI, bases(1000), **MITOCHONDRION))
    assert (found.loci()[0].original, found.loci()[0].coordinates) == ("COI", "101..400 (+)")
    assert "1 left out (pseudogenes are not used): nad2" in [f.message for f in found.findings]


def test_coordinates_across_the_origin_are_given_as_in_the_file(read):
    (found,) = read(flat_file([feature("CDS", (900, 1000, 1), (0, 50, 1), gene="wraps")], bases(1000)))
    assert found.loci()[0].coordinates == "901..50 (+)"


def plastid(*, small_region_turned=False):
    """LSC to 30,000, a repeat of 5,000, SSC of 4,000, and the repeat's other copy."""
    lysine = dict(table_rows("plastid_trnas"))["trnK-UUU"]
    large, repeat, small = bases(30_000, 1), bases(5000, 2), bases(4000, 3)
    large = (
        large[:2000]
        + reverse_complement(lysine[:37] + bases(2500, 4) + lysine[37:])
        + large[4500 + len(lysine) :]
    )
    end = 4500 + len(lysine)
    inner = [feature("CDS", (100, 2000, -1), gene="ndhF"), feature("CDS", (2500, 3000, 1), gene="ycf5")]
    if small_region_turned:
        inner, small = turned(inner, small)
    features = [
        feature("CDS", (300, 1300, -1), gene="psbA"),
        feature("tRNA", (end - 37, end, -1), (2000, end - 2537, -1), product="tRNA-Lys"),
        feature("CDS", (2400, 3900, -1), gene="matK"),
        feature("CDS", (9000, 10_400, 1), gene="rbcL"),
        feature("CDS", (15_000, 15_114, -1), (31_000, 31_258, -1), gene="rps12"),
        feature("CDS", (15_000, 15_114, -1), (42_742, 43_000, 1), gene="rps12"),
        feature("rRNA", (32_000, 33_500, 1), product="16S ribosomal RNA"),
        feature("rRNA", (40_500, 42_000, -1), gene="rrn16'"),
        feature("rRNA", (39_800, 39_920, -1), gene="rrn5"),
        *((kind, [(s + 35_000, e + 35_000, d) for s, e, d in parts], q) for kind, parts, q in inner),
    ]
    return features, large + repeat + small + reverse_complement(repeat)


ONE_COPY = genome("-psbA -matK -trnK-UUU rbcL -rps12_5 -rps12_3 rrn16 rrn5 -ndhF ccsA )")


@pytest.mark.parametrize("small_region_turned", [False, True])
def test_a_plastid_is_the_same_wherever_it_starts_and_whichever_way_it_runs(read, small_region_turned):
    record = plastid(small_region_turned=small_region_turned)
    for start in (
        0,
        800,
        2020,
        3000,
        15_050,
        31_100,
        33_000,
        36_000,
        41_000,
        random.Random(0).randrange(44_000),
    ):
        moved = rotated(*record, start)
        for form in (moved, turned(*moved)):
            assert read(flat_file(*form, **PLASTID))[0].order == ONE_COPY.order


def test_the_repeat_and_the_small_region_are_options(read):
    (both,) = read(flat_file(*plastid(), **PLASTID), inverted_repeat="both")
    assert both.order.endswith("-rps12_3 rrn16 -ndhF ccsA -rrn5 -rrn16 rps12_3 )")
    (filed,) = read(flat_file(*plastid(small_region_turned=True), **PLASTID), small_region="filed")
    assert [step.description for step in compare(ONE_COPY, filed).steps] == ["Invert ndhF–ccsA (2 genes)"]


def test_a_plastid_trna_on_the_wrong_strand_is_turned_with_a_warning(read):
    sequence = dict(table_rows("plastid_trnas"))["trnS-GCU"]
    (found,) = read(
        flat_file([feature("tRNA", (0, len(sequence), -1), gene="trnS")], sequence + bases(99), **PLASTID)
    )
    assert found.order == "trnS-GCU )"
    assert "wrong strand" in found.warnings[0]


def test_gff3_parts_parents_and_the_origin(read):
    rows = [
        "region 1 1000 + Is_circular=true",
        "gene 900 1100 + ID=g1;Name=wraps",
        "gene 200 600 - ID=g2;Name=spliced%2Cone",
        "mRNA 200 600 - ID=m1;Parent=g2",
        "mRNA 200 500 - ID=m2;Parent=g2",
        "CDS 200 300 - Parent=m1",
        "CDS 400 600 - Parent=m1",
        "CDS 200 500 - Parent=m2",
        "pseudogene 700 800 + ID=g3;Name=dead",
    ]
    text = "".join("c\t.\t{}\t{}\t{}\t.\t{}\t.\t{}\n".format(*row.split()) for row in rows)
    assert read(text) == (genome("wraps -spliced_one )"),)


def test_a_silent_topology_is_stated_and_can_be_overruled(read):
    text = flat_file(LOCI, bases(1000), circular=None)
    (assumed,), (overruled,) = read(text), read(text, topology="circular")
    assert (assumed.order[-1], overruled.order[-1]) == ("|", ")")
    assert any("no topology" in warning for warning in assumed.warnings)
    assert not any("topology" in warning for warning in overruled.warnings)


def record(name, genes, organism="Testus primus"):
    features = [feature("CDS", (100 * i, 100 * i + 90, 1), gene=gene) for i, gene in enumerate(genes.split())]
    return flat_file(features, bases(500), name=name, organism=organism)


@pytest.mark.parametrize(
    ("second", "records", "names", "why"),
    [
        (record("R2", "d e"), "auto", ["Testus primus"], "one genome"),
        (record("R2", "d e", "Alius"), "auto", ["Testus primus", "Alius"], "different organisms"),
        (record("R2", "b a c"), "auto", ["Testus primus R1", "Testus primus R2"], "whole genome"),
        (record("R2", "b a c"), "one", ["Testus primus"], "as asked"),
        (record("R2", "d e"), "separate", ["Testus primus R1", "Testus primus R2"], "as asked"),
    ],
    ids=range(5),
)
def test_several_records(read, second, records, names, why):
    genomes = read(record("R1", "a b c") + second, records=records)
    assert [each.name for each in genomes] == names
    assert why in genomes[0].findings[0].message


@pytest.mark.parametrize(
    ("source", "target", "warning"),
    [
        (
            "a b c d e f g h i j |",
            "a b k l m n o p q r |",
            "the genomes have few genes in common: 2, of 10 and 10",
        ),
        ("a nad4L b |", "a nad4l b |", "nad4L/nad4l: names that differ only by case"),
        ("a trnY x b |", "a -trnY b |", "trnY: a gene inverted on its own"),
    ],
)
def test_a_result_that_reflects_the_annotation_is_flagged(source, target, warning):
    (found,) = compare(genome(source), genome(target)).warnings
    assert found.startswith(warning)

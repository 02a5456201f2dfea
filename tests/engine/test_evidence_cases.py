"""Made-up records for the hard cases that test_real_evidence.py finds in public ones."""

import pytest

from engine import compare
from tests.engine.test_evidence import LARGE, MITOCHONDRION, PLASTID, REPEAT, SMALL, corrections, events
from tests.support import tampering
from tests.support.flat_files import bases, feature, flat_file
from tests.support.organisms import ANIMAL, dna_of, named, plastid_of, record_of


@pytest.mark.parametrize("broken", [False, True])
def test_a_spliced_gene_full_of_stops_is_a_loss_but_a_sound_one_is_not(read, broken):
    def record(second_exon, *, annotated):
        features, dna = record_of("psbA matK psbK atpA")
        start = len(dna)
        dna += dna_of("first exon") + bases(300) + second_exon + bases(30)
        gene = feature("CDS", (start, start + 360, 1), (start + 660, start + 1020, 1), gene="atpF")
        return read(flat_file([*features, gene] if annotated else features, dna, **PLASTID))[0]

    exon = dna_of("second exon")
    stops = "".join(exon[at : at + 34] + "TTAATTAATTA" for at in range(0, 360, 45))
    scenario = compare(record(exon, annotated=True), record(stops if broken else exon, annotated=False))
    assert [step.description for step in scenario.steps] == (
        ["Lose atpF (a pseudogene in B)"] if broken else []
    )


@pytest.mark.parametrize("copy", [0, 1])
def test_with_both_repeats_a_gene_annotated_in_one_is_no_loss(read, copy):
    whole = plastid_of(LARGE, REPEAT, SMALL)
    lacking = tampering.without(whole, named(whole, "ndhB")[copy])
    scenario = compare(
        *(read(flat_file(*each, **PLASTID), inverted_repeat="both")[0] for each in (whole, lacking))
    )
    assert (events(scenario), corrections(scenario)) == ([], [("unannotated", "target", ("ndhB",))])


def test_a_gene_with_another_inside_it_is_turned_without_moving(read):
    features, dna = record_of("nin lys outer bor tail")
    start, _ = tampering.span_of(features[2])
    record = [*features, feature("CDS", (start + 90, start + 240, 1), gene="inner")], dna
    misfiled = tampering.on_the_other_strand(record, features[2])
    scenario = compare(*(read(flat_file(*each, circular=False))[0] for each in (record, misfiled)))
    assert (events(scenario), corrections(scenario)) == ([], [("wrong_strand", "target", ("outer",))])


@pytest.mark.parametrize(("anticodon", "expected"), [("GAT", []), ("CAT", ["loss", "gain"])])
def test_a_trna_under_another_name_keeps_it_only_with_that_anticodon(read, anticodon, expected):
    def record(name, anticodon):
        features, dna = record_of(ANIMAL.replace("trnI", f"{name}=trnI"))
        at = tampering.span_of(features[5])[0] + 26
        arm = f"GCGGCCT{anticodon}AAGCCGC"
        return read(flat_file(features, dna[:at] + arm + dna[at + len(arm) :], **MITOCHONDRION))[0]

    assert events(compare(record("trnI", "GAT"), record("trnM", anticodon))) == expected


def test_three_pieces_of_one_gene_are_told_once(read):
    features, dna = record = record_of(ANIMAL)
    (gene,) = named(record, "cox2")
    start, _ = tampering.span_of(gene)
    pieces = [feature("CDS", (start + at, start + at + 117, 1), gene="cox2") for at in (0, 120, 240)]
    split = [*(each for each in features if each != gene), *pieces], dna
    scenario = compare(*(read(flat_file(*each, **MITOCHONDRION))[0] for each in (record, split)))
    assert (events(scenario), corrections(scenario)) == ([], [("piece", "target", ("cox2",))])

"""Each change is made twice: in the features alone, as an error, and in the DNA too, as an event."""

from dataclasses import replace

import pytest

from engine import compare
from engine.editing import Inputs, Run, Side, edits
from engine.evidence import stage
from engine.pipeline import Pipeline, Settings
from tests.support import tampering
from tests.support.flat_files import feature, flat_file, rotated, turned
from tests.support.genomes import genome
from tests.support.organisms import ANIMAL, named, plastid_of, record_of

MITOCHONDRION, PLASTID = {"organelle": "mitochondrion"}, {"organelle": "plastid"}
RELATIVE = record_of(ANIMAL, drift=0.1, seed=1)


@pytest.fixture
def animal(read):
    return lambda record, **facts: read(flat_file(*record, **MITOCHONDRION | facts))[0]


@pytest.fixture
def against(animal):
    return lambda record, **options: compare(animal(record_of(ANIMAL)), animal(record), **options)


def events(scenario):
    return [str(step.event) for step in scenario.steps if not step.continues]


def corrections(scenario):
    return [(str(f.kind), f.genome, f.genes) for f in scenario.findings if f.level == "corrected"]


def doubts(scenario):
    return [(str(f.kind), f.genes) for f in scenario.findings if f.level == "doubt"]


def test_faultless_relatives_give_no_warning(animal):
    scenario = compare(animal(record_of(ANIMAL)), animal(RELATIVE, circular=False))
    assert (scenario.steps, scenario.warnings) == ((), ())


@pytest.mark.parametrize("names", [["trnD"], ["rrnS"], ["cox2"], ["trnI", "trnQ", "trnM"]])
def test_a_wrong_strand_is_no_inversion_but_a_turned_stretch_of_dna_is(against, names):
    chosen = named(RELATIVE, *names)
    misfiled = against(tampering.on_the_other_strand(RELATIVE, *chosen))
    assert (events(misfiled), corrections(misfiled)) == (
        [],
        [("wrong_strand", "target", (name,)) for name in names],
    )
    assert "on the other strand" in misfiled.warnings[0]
    real = against(tampering.inverted(RELATIVE, chosen[0]))
    assert (events(real), real.warnings, real.steps[0].doubtful) == (["inversion"], (), False)


def test_the_file_whose_frame_is_broken_is_the_one_blamed(animal):
    wrong = animal(tampering.on_the_other_strand(RELATIVE, *named(RELATIVE, "cox2")))
    assert corrections(compare(wrong, animal(record_of(ANIMAL)))) == [("wrong_strand", "source", ("cox2",))]


@pytest.mark.parametrize("names", [("trnD", "trnH"), ("cox2", "nad4"), ("rrnS", "rrnL"), ("trnA", "trnN")])
def test_exchanged_labels_are_no_move_but_exchanged_dna_is(against, names):
    misfiled = against(tampering.with_labels_exchanged(RELATIVE, *named(RELATIVE, *names)))
    assert (events(misfiled), [set(genes) for *_, genes in corrections(misfiled)]) == ([], [set(names)])
    real = against(
        record_of(
            ANIMAL.replace(names[0], "@").replace(names[1] + " ", names[0] + " ").replace("@", names[1]),
            0.1,
            1,
        )
    )
    assert (real.total_cost, real.warnings) == (2, ())


@pytest.mark.parametrize("name", ["trnD", "rrnS", "cox2", "trnF", "nad6"])
def test_an_unannotated_gene_is_no_loss_but_one_whose_dna_is_gone_is(against, name):
    (gene,) = named(RELATIVE, name)
    missed = against(tampering.without(RELATIVE, gene))
    assert (events(missed), corrections(missed), doubts(missed)) == (
        [],
        [("unannotated", "target", (name,))],
        [],
    )
    real = against(tampering.overwritten(RELATIVE, gene))
    assert (events(real), corrections(real), real.steps[0].doubtful) == (["loss"], [], True)


def test_an_unannotated_gene_that_has_moved_is_still_a_move(against):
    record = tampering.moved(
        RELATIVE, *named(RELATIVE, "cox2"), tampering.span_of(*named(RELATIVE, "nad4"))[1]
    )
    assert events(against(tampering.without(record, *named(record, "cox2")))) == ["transposition"]


def test_a_gene_in_a_gap_is_no_loss(against):
    scenario = against(tampering.overwritten(RELATIVE, *named(RELATIVE, "trnR"), "N"))
    assert (events(scenario), corrections(scenario)) == ([], [("in_a_gap", "target", ("trnR",))])


def test_genes_beyond_the_ends_of_a_partial_record_are_no_losses(animal):
    part = animal(record_of(" ".join(ANIMAL.split()[4:-5])), circular=False, description="partial genome")
    scenario = compare(animal(record_of(ANIMAL)), part)
    assert (events(scenario), doubts(scenario)) == ([], [])
    assert not any("complete" in finding.message for finding in scenario.findings)


def test_a_pseudogene_is_a_loss_that_says_so(against):
    (cob,) = named(RELATIVE, "cob")
    scenario = against(
        ([*tampering.without(RELATIVE, cob)[0], feature("CDS", *cob[1], gene="cob", pseudo="")], RELATIVE[1])
    )
    assert ([step.description for step in scenario.steps], scenario.warnings) == (
        ["Lose cob (a pseudogene in B)"],
        (),
    )


def test_pieces_and_stray_hits_are_no_gains_but_a_tandem_copy_is(against):
    (gene,) = named(RELATIVE, "nad5")
    start, end = tampering.span_of(gene)
    pieces = [
        feature("CDS", (start, start + 150, 1), gene="nad5_a"),
        feature("CDS", (start + 150, end, 1), gene="nad5-b"),
    ]
    split = against(([*tampering.without(RELATIVE, gene)[0], *pieces], RELATIVE[1]))
    stray = against(([*RELATIVE[0], feature("CDS", (0, 27, 1), gene="nad5_1")], RELATIVE[1]))
    assert [(events(each), corrections(each)[0][0]) for each in (split, stray)] == [
        ([], "piece"),
        ([], "stray_hit"),
    ]
    real = against(tampering.with_a_copy(RELATIVE, gene, end))
    assert (events(real), real.warnings) == (["gain"], ())


@pytest.mark.parametrize("genes", [2, len(ANIMAL.split())])
def test_a_contig_that_runs_on_round_the_circle_gains_nothing(against, genes):
    features, sequence = RELATIVE
    again = [
        (k, [(s + len(sequence), e + len(sequence), d) for s, e, d in parts], q)
        for k, parts, q in features[:genes]
    ]
    scenario = against(
        (features + again, sequence + sequence[: tampering.span_of(features[genes - 1])[1] + 30])
    )
    assert (events(scenario), corrections(scenario)[0][0]) == ([], "overlapping_ends")


def test_the_verdict_does_not_depend_on_where_the_record_starts_or_how_it_runs(against):
    record = tampering.without(
        tampering.on_the_other_strand(RELATIVE, *named(RELATIVE, "trnD")), *named(RELATIVE, "cox3", "trnF")
    )
    for start in (60, 700, 4000):
        for form in (rotated(*record, start), turned(*rotated(*record, start))):
            assert events(against(form)) == []


def test_without_dna_nothing_is_changed_and_the_event_is_doubtful(animal, read):
    rows = tampering.on_the_other_strand(RELATIVE, *named(RELATIVE, "trnD"))[0]
    (bed,) = read("".join(f"mt\t{s}\t{e}\t{q['gene']}\t1\t{'-+'[d > 0]}\n" for _, ((s, e, d),), q in rows))
    scenario = compare(animal(record_of(ANIMAL)), bed)
    assert (doubts(scenario), [step.doubtful for step in scenario.steps]) == (
        [("lone_inversion", ("trnD",))],
        [True],
    )


def test_as_filed_corrects_nothing_and_says_what_it_doubts(against):
    scenario = against(tampering.on_the_other_strand(RELATIVE, *named(RELATIVE, "trnD")), as_filed=True)
    assert (events(scenario), doubts(scenario), scenario.steps[0].doubtful) == (
        ["inversion"],
        [("wrong_strand", ("trnD",))],
        True,
    )


@pytest.fixture
def misfiled(animal):
    record = tampering.on_the_other_strand(
        tampering.without(RELATIVE, *named(RELATIVE, "cox3")), *named(RELATIVE, "trnD")
    )
    return Inputs((Side.of(animal(record_of(ANIMAL))), Side.of(animal(record))))


def solved(inputs, pipeline=None):
    return (pipeline or Pipeline()).scenario(*(side.parsed for side in inputs.sides), inputs.settings)


def test_one_correction_is_taken_back_and_made_again_also_after_a_swap(misfiled):
    def about_the_strand(inputs):
        return next(finding for finding in solved(inputs).findings if finding.kind == "wrong_strand")

    taken_back = misfiled.with_remedy(about_the_strand(misfiled))
    assert events(solved(taken_back)) == events(solved(taken_back.swapped())) == ["inversion"]
    assert events(solved(taken_back.with_remedy(about_the_strand(taken_back)))) == []


@pytest.mark.parametrize(("change", "expected"), [(edits.inverted, ["inversion"]), (edits.deleted, ["loss"])])
def test_an_edit_is_never_corrected_and_the_other_corrections_stay(misfiled, change, expected):
    side = misfiled.sides[1]
    edited = misfiled.with_side(
        1, side.holding(change(edits.editable(side.parsed.chromosomes), Run(0, 4, 1))[0])
    )
    scenario = solved(edited)
    assert (events(scenario), len(corrections(scenario)), doubts(scenario)) == (expected, 2, [])


def test_a_strand_that_the_user_has_mended_is_not_turned_again(misfiled):
    text = misfiled.sides[1].text.replace("-trnD", "trnD")
    scenario = solved(misfiled.retyped(1, text))
    assert (events(scenario), [kind for kind, *_ in corrections(scenario)]) == ([], ["unannotated"])


def test_costs_edits_and_taking_back_do_not_repeat_the_work(misfiled, monkeypatch):
    pipeline = Pipeline()
    solved(misfiled, pipeline)
    monkeypatch.delattr(stage, "examined")
    later = replace(
        misfiled.retyped(0, misfiled.sides[0].text.replace("nad1 ", "")),
        settings=Settings(as_filed=True, method="staged"),
    )
    assert solved(later, pipeline).total_cost == 3


LARGE = "-trnH -psbA -matK psbK -atpA -rpoB psbD -psaA rbcL accD petA psbB -rpoA -rps3 -rpl22 -rps19"
REPEAT, SMALL = "-rpl2 -rpl23 ycf2 -ndhB -rps7 rrn16 rrn23", "-ndhF rpl32 ccsA -ndhD -ndhH -rps15"


@pytest.fixture
def against_a_plastid(read):
    def run(record, **options):
        return compare(
            read(flat_file(*plastid_of(LARGE, REPEAT, SMALL), **PLASTID))[0],
            read(flat_file(*record, **PLASTID))[0],
            **options,
        )

    return run


@pytest.mark.parametrize(
    ("large", "repeat", "small", "words"),
    [
        (LARGE[6:-7], f"-rps19 trnH {REPEAT}", SMALL, "has grown over rps19 and trnH"),
        (LARGE, f"{REPEAT} rps15 ndhH", SMALL[:-13], "has grown over rps15 and ndhH"),
        (f"rpl23 rpl2 {LARGE}", REPEAT[13:], SMALL, "has shrunk away from rpl2 and rpl23"),
    ],
)
def test_a_shift_of_the_repeat_is_no_event(against_a_plastid, large, repeat, small, words):
    record = plastid_of(large, repeat, small, drift=0.05, seed=3)
    for form in (record, turned(*rotated(*record, 2000))):
        scenario = against_a_plastid(form)
        assert (scenario.steps, scenario.warnings) == ((), ())
        assert any(words in finding.message for finding in scenario.findings)


def test_as_filed_a_shift_is_a_doubtful_move(against_a_plastid):
    scenario = against_a_plastid(plastid_of(LARGE[6:], f"trnH {REPEAT}", SMALL), as_filed=True)
    assert (events(scenario), doubts(scenario)) == (
        ["inverted transposition"],
        [("repeat_shift", ("trnH-GUG",))],
    )


def test_the_loss_of_the_repeat_is_said(against_a_plastid):
    scenario = against_a_plastid(record_of(f"{LARGE} {REPEAT} {SMALL}"))
    assert (scenario.steps, [f.genome for f in scenario.findings if f.kind == "repeat_lost"]) == (
        (),
        ["target"],
    )


@pytest.mark.parametrize(
    ("large", "repeat", "expected"),
    [
        (LARGE, REPEAT.replace("ycf2 -ndhB", "ndhB -ycf2"), ["inversion"]),
        (LARGE, REPEAT.replace("-rpl2 -rpl23 ycf2", "ycf2 -rpl2 -rpl23"), ["transposition"]),
        (LARGE[6:], REPEAT.replace("ycf2", "ycf2 trnH"), ["inverted transposition"]),
        (
            "-trnH -psbA rps3 rpoA -psbB -petA -accD -rbcL psaA -psbD rpoB atpA -psbK matK -rpl22 -rps19",
            REPEAT,
            ["inversion"],
        ),
    ],
)
def test_true_rearrangements_in_and_beside_the_repeat_survive(against_a_plastid, large, repeat, expected):
    assert events(against_a_plastid(plastid_of(large, repeat, SMALL))) == expected


def test_reading_frames_are_set_aside_unless_their_sequence_pairs_them(read):
    one, other = (
        Side.of(read(flat_file(*plastid_of(large, repeat, SMALL), **PLASTID))[0])
        for large, repeat in (
            (LARGE.replace("psbK", "psbK orf99=x"), REPEAT),
            (LARGE.replace("petA", "petA orf99=y"), REPEAT.replace("ycf2", "orf2136=ycf2")),
        )
    )
    inputs = Inputs((one, other))
    assert (solved(inputs).steps, solved(inputs).warnings) == ((), ())
    for finding in (each for each in solved(inputs).findings if each.kind == "hypothetical"):
        inputs = inputs.with_remedy(finding)
    assert events(solved(inputs)) == ["loss", "gain"]


@pytest.mark.parametrize("tags", ["{}", "gp{}", "FUN_{:06}", "1_{}"])
def test_serial_numbers_are_checked_against_the_proteins(read, tags):
    one, other, stranger = (
        read(flat_file(*record_of(order, tags=tags)))[0] for order in ("a b c d e", "a d b c e", "v w x y z")
    )
    assert (events(compare(one, other)), events(compare(one, stranger))) == (
        ["transposition"],
        ["loss", "gain"],
    )
    assert compare(one, one).matching.basis == "names"
    assert ("serial_names", ()) in doubts(compare(one, other, match_by="names"))


def test_serial_numbers_without_proteins_are_doubted_but_not_in_typed_orders(read):
    one, other = (
        read("".join(f"c\t.\tgene\t{100 * n}\t{100 * n + size}\t.\t+\t.\tID=g{n}\n" for n in (1, 2, 3)))[0]
        for size in (50, 80)
    )
    assert doubts(compare(one, other)) == [("serial_names", ())]
    assert compare(genome("g1 g2 g3 |"), genome("g1 g3 g2 |")).findings == ()


def test_a_phage_gene_on_the_wrong_strand_is_turned(read):
    record = record_of("a b c d e", drift=0.1, tags="Y_{}")
    one, other = (
        read(flat_file(*each))[0]
        for each in (record_of("a b c d e", tags="X_{}"), tampering.on_the_other_strand(record, record[0][2]))
    )
    scenario = compare(one, other, match_by="proteins")
    assert (events(scenario), corrections(scenario)) == ([], [("wrong_strand", "target", ("Y_3",))])


def test_a_line_from_another_start_gets_a_doubt_with_its_remedy(read):
    one, other, inverted = (
        Side.of(read(flat_file(*record_of(order), circular=False))[0])
        for order in ("a b c d e", "d e a b c", "-b -a c d e")
    )
    (finding,) = (each for each in solved(Inputs((one, other))).findings if each.is_warning)
    assert (finding.kind, solved(Inputs((one, other)).with_remedy(finding)).steps) == ("other_start", ())
    assert solved(Inputs((one, inverted))).warnings == ()


def test_a_typed_order_is_matched_by_the_vocabulary_and_stays_as_written(animal, read):
    typed = "F 12S V 16S ND1 I -Q M ND2 W -A -N -C -Y COI D COII K ATP8 A6 COIII "
    typed += "G ND3 R ND4L ND4 H ND5 -ND6 -E cytb T -P )"
    scenario = compare(genome(typed), animal(record_of(ANIMAL)))
    assert (scenario.steps, scenario.source.order, scenario.warnings) == ((), typed, ())
    assert read(typed, kinds=["protein", "rrna"])[0].gene_count == 15
    assert compare(genome("A B C D |"), genome("trnA trnB trnC trnD |")).total_cost == 2


@pytest.mark.parametrize(
    ("label", "name"), [("OLI1", "atp9"), ("VAR1", "rps3"), ("Cox3p", "cox3"), ("Cobp", "cob")]
)
def test_a_yeast_has_its_own_names_and_is_not_judged_as_an_animal(animal, label, name):
    yeast = animal(record_of(f"cox1 atp8 atp6 {label}"))
    assert (yeast.order.split()[3], yeast.warnings) == (name, ())


def test_an_animal_with_two_circles_is_judged_as_a_whole(read):
    genes = f"{ANIMAL} trnL trnS".split()
    text = "".join(
        flat_file(*record_of(" ".join(half)), name=f"M{n}", **MITOCHONDRION)
        for n, half in enumerate((genes[:15], genes[16:]))
    )
    assert [finding.genes for finding in read(text)[0].findings if finding.is_warning] == [("trnD",)]

import pytest

from engine import InputError, compare, read_genomes
from engine.findings import Topic
from engine.locus import BLOCK
from tests.support.known_answers import shared

DASHES = "-" * 80 + "\n"
PAIR = [("A.chr1", "1 2 3"), ("B.chr1", "1 -2 3")]


def copies(sequences):
    """Block, sequence's number, sequence, start from 0, end and strand."""
    return sorted(
        (block.lstrip("-"), number, name, 1000 * place, 1000 * place + 900, "-" if "-" in block else "+")
        for number, (name, blocks) in enumerate(sequences, 1)
        for place, block in enumerate(blocks.split())
    )


def sibelia(sequences, first_base=1):
    text = "Seq_id\tSize\tDescription\n"
    text += "".join(f"{number}\t9000\t{name}\n" for number, (name, _) in enumerate(sequences, 1))
    last = None
    for block, number, _, start, end, strand in copies(sequences):
        if block != last:
            text += f"{DASHES}Block #{block}\nSeq_id\tStrand\tStart\tEnd\tLength\n"
        one, other = sorted((start + first_base, end), reverse=strand == "-")
        text, last = f"{text}{number}\t{strand}\t{one}\t{other}\t900\n", block
    return text + DASHES


def infercars(sequences):
    rows = copies(sequences)
    return "".join(
        f">{block}\n" + "".join(f"{c}:{s}-{e} {d}\n" for b, _, c, s, e, d in rows if b == block) + "\n"
        for block in dict.fromkeys(row[0] for row in rows)
    )


SAMPLES = {
    "mauve": "seq0_leftend\tseq0_rightend\tseq1_leftend\tseq1_rightend\n"
    "1\t900\t1\t900\n1001\t1900\t-1001\t-1900\n2001\t2900\t2001\t2900\n",
    "sibelia": sibelia(PAIR),
    "maf2synteny": sibelia(PAIR, first_base=0),
    "sibeliaz": "##gff-version 3.1.26\n"
    + "".join(
        f"{c}\tSibeliaZ\tSO:0000856\t{s + 1}\t{e}\t.\t{d}\t.\tID={b}\n" for b, _, c, s, e, d in copies(PAIR)
    ),
    "ntsynt": "".join(
        f"{b}\t{c[0]}.fa\tchr1\t{s}\t{e}\t{d}\t12\tNone\n" for b, _, c, s, e, d in copies(PAIR)
    ),
    "infercars": infercars(PAIR),
}


@pytest.mark.parametrize("form", SAMPLES)
def test_each_format_gives_the_same_two_genomes(read, form):
    one, other = read(SAMPLES[form])
    assert (one.order, other.order) == ("1 2 3 |", "1 -2 3 |")
    assert [(each.feature, each.start, each.end) for each in other.loci()][1] == (BLOCK, 1000, 1900)
    scenario = compare(one, other)
    assert (scenario.total_cost, one.warnings, other.warnings) == (1, (), ())
    assert Topic.SERIAL_NAMES not in [finding.kind for finding in scenario.findings]


def test_block_numbers_of_two_files_are_doubted(read):
    scenario = compare(read(SAMPLES["mauve"])[0], read(SAMPLES["ntsynt"])[0])
    assert Topic.SERIAL_NAMES in [finding.kind for finding in scenario.findings]


def test_blocks_are_found_below_a_long_list_of_contigs(read):
    contigs = "".join(f"##sequence-region B.contig{number} 1 500\n" for number in range(7000))
    assert len(read(contigs + SAMPLES["sibeliaz"])) == 2


@pytest.mark.parametrize(
    "text", ["Seq_id,Strand,Start,Gene\n1,-,100,abcA\n", "No,Gene,Chr,Start,End,Strand\n1,abcA,c,100,200,-\n"]
)
def test_a_gene_table_with_like_columns_is_not_taken_for_blocks(read, text):
    assert read(text)[0].order == "-abcA |"


def test_a_genome_may_lack_a_block_of_mauve(read):
    one, other = read(SAMPLES["mauve"] + "0\t0\t3001\t3900\n")
    assert (one.gene_count, other.gene_count) == (3, 4)


@pytest.mark.parametrize(
    ("names", "genomes"),
    [
        ("A.1 A.2 B.1 B.2", ["A", "B"]),
        ("A#1#c A#1#p B#1#c B#1#p", ["A#1", "B#1"]),
        ("E.a.c E.a.p E.b.c E.b.p", ["E.a", "E.b"]),
        ("A.XY_000001.1 A.XY_000002.1 B.XY_000003.1 B.XY_000004.2", ["A", "B"]),
        ("c p c p", ["genome1", "genome2"]),
        ("XY_000001.1 XY_000002.1 XY_000003.1 XY_000004.2", ["XY_000001.1", "XY_000003.1"]),
    ],
)
def test_sequences_are_sorted_into_genomes(read, names, genomes):
    text = sibelia(list(zip(names.split(), ["1 2 3", "4", "1 -2", "3 4"], strict=True)))
    assert [(g.name, len(g.chromosomes), g.warnings) for g in read(text)] == [(n, 2, ()) for n in genomes]
    assert [len(read(text, records=records)) for records in ("one", "separate")] == [1, 4]


def test_a_sequence_that_no_block_places_is_doubted(read):
    one, _ = read(sibelia([("a", "1 2 3"), ("b", "4 4"), ("c", "1 -2 3")]))
    assert "a (a, b), c (c)" in one.warnings[0]


def test_a_duplicated_genome_stays_one(read):
    assert len(read(infercars([("A.1", "1 2"), ("B.1", "1 2"), ("B.2", "1 -2")]))) == 2


def test_every_genome_is_told_of_a_missing_end(read):
    assert all("truncated" in found.warnings[0] for found in read(SAMPLES["sibelia"].removesuffix(DASHES)))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (SAMPLES["mauve"].replace("\n1\t", "\n#REF!\t"), "line 2: a position must be"),
        (SAMPLES["mauve"][:-6], "line 4: the row has 3 cells"),
        (SAMPLES["mauve"].replace("-1900", "1900"), "line 3: the ends in seq1"),
        (SAMPLES["mauve"].replace("\tseq1_rightend", ""), "line 1: each genome needs two"),
        (SAMPLES["sibelia"].replace("2\t-", "7\t-"), "line 13: sequence 7 is not in the list"),
        (SAMPLES["sibelia"].replace("9000", "2000"), "line 17: block 3 ends at 2,900, beyond"),
        (SAMPLES["sibelia"][:-83], "line 18: the length"),
        (SAMPLES["sibelia"][:52], "lists no blocks"),
        (SAMPLES["sibeliaz"][:-2], "line 7: .*its number as ID"),
        (SAMPLES["ntsynt"].replace("\t-", "\t."), "line 4: the strand of block 2"),
        (SAMPLES["infercars"][:-8], "line 11: a block's place"),
        (SAMPLES["infercars"] + ">4\n", "line 13: block 4 has no place"),
    ],
    ids=range(12),
)
def test_bad_blocks_are_refused_with_their_cause(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize(
    ("name", "chromosomes"),
    [
        ("Bartonella.backbone", [1, 1, 1, 1]),
        ("ntsynt_blocks.tsv", [2, 2]),
        ("blocks_coords.txt.gz", [1, 1095]),
    ],
)
def test_public_files_of_blocks(name, chromosomes):
    found = read_genomes(shared(f"data/blocks/{name}"))
    assert [(len(each.chromosomes), each.warnings) for each in found] == [(n, ()) for n in chromosomes]

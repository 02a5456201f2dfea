import pytest

from engine import InputError, read_genomes
from engine.findings import Topic
from engine.locus import MARKER, Kind
from tests.support.known_answers import shared

ROWS = [("m3", "c1", 2000, 2300, "+"), ("m1", "c1", 100, 400, "+"), ("m2", "c1", 1000, 1300, "-")]
ROWS += [("m4", "c2", 500, 900, "-")]
BUSCO_4 = "# Busco id\tStatus\tSequence\tGene Start\tGene End\tScore\tLength\n"


def table(pattern, heading=""):
    rows = (pattern.format(name=n, on=c, start=s, end=e, strand=d) for n, c, s, e, d in ROWS)
    return heading + "".join(row.replace(" ", "\t") + "\n" for row in rows)


SYNGRAPH = table("{name} {on} {start} {end}")


@pytest.mark.parametrize(
    "text",
    [
        SYNGRAPH,
        SYNGRAPH.replace("\t", ","),
        SYNGRAPH.replace("\t", "  "),
        SYNGRAPH.replace("\tc", "\t"),
        "marker\tseq\tfirst\tlast\n" + SYNGRAPH,
        "#id\tseq\tstart\tend\n" + SYNGRAPH,
        table("{name} {on} {start} {end} ."),
        table("{on} {name} {start} {end}"),
        table("{on} {start} {end} {name}"),
        table("{on} {start} {end} {name}").replace("c", ""),
        table("{on} {start} {end} {name} 1"),
        table("{on} {start} {end} {name} 0 ."),
        table("{name} Complete {on} {start} {end} 512.5 300", BUSCO_4),
        table("{name} Complete {on} {start} {end}"),
        table("{start} {name} {on}", "Start\tGene\tChromosome\n"),
    ],
    ids=range(15),
)
def test_genes_without_strands_are_markers(read, text):
    (found,) = read(text)
    assert found.order == "m1 m2 m3 | m4 |"
    assert {(each.feature, each.kind, each.reverse) for each in found.loci()} == {
        (MARKER, Kind.PROTEIN, False)
    }
    assert Topic.NO_STRANDS in [finding.kind for finding in found.findings]
    assert not found.warnings


@pytest.mark.parametrize(
    "pattern", ["{name} {on} {start} {end} {strand}", "{on} {start} {end} {name} {strand}"]
)
def test_a_fifth_column_gives_the_strand(read, pattern):
    (found,) = read(table(pattern))
    assert found.order == "m1 -m2 m3 | -m4 |"
    assert Topic.NO_STRANDS not in [finding.kind for finding in found.findings]


@pytest.mark.parametrize(
    ("sequences", "names"),
    [
        ("aa1 aa2 bb1", ["aa", "bb"]),
        ("Abc-1 Abc-2 Abd-1", ["Abc", "Abd"]),
        ("chr1 chr2 scaffold1", ["sample"]),
    ],
)
def test_prefixes_name_the_species_of_mcscanx(read, sequences, names):
    text = "".join(f"{on}\t{on}g{n}\t{n}00\t{n}50\n" for on in sequences.split() for n in (1, 2))
    assert [found.name for found in read(text)] == names
    assert len(read(text, records="one")) == 1


@pytest.mark.parametrize(
    "text", ["1\t2\t3\t4\n5\t6\t7\t8\n", "a 1 200 |\nb 3 400 |\n", "a b 1 2", "###\n1 2 3\n"]
)
def test_gene_orders_are_not_taken_for_tables(read, text):
    assert read(text)[0].annotation is None


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (table("{name} {on} {start} {end} {strand}").replace("400\t+", "400\t."), "line 2: the strand of m1"),
        (table("{on} {start} {end} {name} 0 {strand}").replace("+", ".", 1), "line 1: the strand of m3"),
        (table("{name} {on} {start} {end} 0.5"), "line 1: column 5 is the strand"),
        (table("{name} {on} {start}"), "add a first row with headings"),
        (SYNGRAPH[:-5], "line 4: the row has 3 columns"),
        (SYNGRAPH.replace("1300", "13x0"), "line 3: a position must be"),
        (SYNGRAPH.replace("2000", "2x00"), "line 1: the row needs"),
        ("a\tb\t100\t200\nc\td\t300\t400\n", "line 1: nothing shows which column"),
        (table("{name} {start} {end} {on}"), "line 1: nothing shows which column"),
        (table("{on} {start} {end} 0.5"), "line 1: .*bedGraph"),
        (table("{on} {start} {end}"), "line 1: this BED has only 3 columns"),
        (table("{name} {on} {end} {start}", "gene\tchr\tstart\tend\n"), "no “strand” column"),
        ("# Busco id\tStatus\tSequence\tScore\tLength\nm1\tComplete\tp1\t50\t300\n", "line 2: .*genome mode"),
    ],
    ids=range(13),
)
def test_a_bad_table_is_refused_with_its_cause(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_a_public_table_of_markers():
    (found,) = read_genomes(shared("data/orthology/markers_Boloria_selene.tsv.gz"))
    assert (found.gene_count, len(found.chromosomes), found.warnings) == (5207, 30, ())

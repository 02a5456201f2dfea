import pytest

from engine import InputError, compare, read_genomes
from engine.findings import Topic
from tests.support.tables import workbook

ANCHORS = "###\na1\tb1\t100\na2\tb2\t90L\n###\na3\tb3\t80\n"
COLLINEARITY = (
    "############### Parameters ###############\n# MATCH_SCORE: 50\n"
    "## Alignment 0: score=100.0 e_value=0 N=2 aa1&aa1 plus\n  0-  0:\ta1\ta2\t  1e-50\n  0-  1:\ta3\tc3\t0\n"
    "## Alignment 1: score=150.0 e_value=0 N=3 aa1&bb1 plus\n"
    "  1-  0:\ta1\tb1\t  1e-50\n  1-  1:\tb2\ta2\t      0\n  1-100:\ta3\tb3\t  2e-09\n"
)
ROARY = (
    '"Gene","Non-unique Gene name","Annotation","No. isolates","QC","third","second","first"\n'
    '"a2","","one, two","3","","c1\tc4","b1","a1"\n'
    '"a1","","","2","","","b2___7","a2"\n"x","","","3","","c3","b3","a3"\n'
)
PANAROO = (
    "Gene,Non-unique Gene name,Annotation,A,B\n"
    "x,,,a1,b1_pseudo\ny~~~z,y;z,,a2_len,b2;1_refound_4\nw,,,a3,b3\n"
)


@pytest.fixture
def compared(tmp_path):
    def scenario(table, one="a1 a2 a3", other="b1 -b2 b3"):
        (tmp_path / "matching").write_bytes(table if isinstance(table, bytes) else table.encode())
        (tmp_path / "pair").write_text(f">A\n{one} |\n>B\n{other} |\n")
        return compare(*read_genomes(tmp_path / "pair"), matching=tmp_path / "matching", model="dcj")

    return scenario


@pytest.mark.parametrize("table", [ANCHORS, COLLINEARITY, ROARY, PANAROO], ids=range(4))
def test_each_matching_serves_in_both_directions_but_not_as_a_genome(compared, read, table):
    for scenario in (compared(table), compared(table, "b1 -b2 b3", "a1 a2 a3")):
        assert (scenario.total_cost, scenario.warnings) == (1, ())
    with pytest.raises(InputError, match="use it as the matching"):
        read(table)


def test_pairs_that_are_not_used_are_counted(compared):
    (message,) = [f.message for f in compared(COLLINEARITY).findings if f.kind is Topic.UNKNOWN_IN_TABLE]
    assert "1 within one genome, and 1 with a gene of neither genome (c3)" in message


def test_several_tags_in_a_cell_are_one_family(compared):
    assert compared(ROARY, "c4 c3", "b1 b3").total_cost == 0


def test_a_refound_gene_is_explained(compared):
    (warning,) = compared(PANAROO + "v,,,a4,1_refound_5_pseudo\n", "a1 a2 a3 a4").warnings
    assert "refound 1 of the genes of A (a4)" in warning


def test_headings_decide_between_columns_with_the_same_tags(compared):
    table = "Gene,Non-unique Gene name,Annotation,C,B,A\nx,,,ta,tb,ta\ny,,,tc,ta,tb\nz,,,tb,tc,tc\n"
    scenario = compared(table, "ta tb tc", "tb ta tc")
    assert (scenario.total_cost, scenario.warnings) == (0, ())
    assert "its tags also fit" in compared(table.replace("B,A", "D,E"), "ta tb tc", "tb ta tc").warnings[0]


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (ANCHORS[:-5], "line 5: an anchor is two genes"),
        (COLLINEARITY[:-12], "line 9: a pair is"),
        (COLLINEARITY.replace("N=3", "N=4"), "line 6: the last alignment has 3 of its 4"),
        (COLLINEARITY.replace("\tb", "\td"), "no pair in the matching joins"),
        (PANAROO[:-4], "line 4: the row has 4 cells"),
        (PANAROO.replace(",b", ",d"), "no column .* of B"),
        ("a1\ta3\tb1\tb3\t3\t+\n", "use the .anchors file"),
        ("Gene\tA\tB\nx\t1\t0\n", "use gene_presence_absence.csv"),
    ],
    ids=range(8),
)
def test_a_bad_matching_is_refused_with_its_cause(compared, table, cause):
    with pytest.raises(InputError, match=cause):
        compared(table)


@pytest.mark.parametrize("headings", ["Orthogroup\tC\tB\tA", "#group\tC.faa\tb.pep\tA_proteins"])
def test_columns_are_chosen_by_heading_and_named(compared, headings):
    table = f"{headings}\nOG1\tg3\tg2\tg1\nOG2\tg1\tg1\tg2\nOG3\tg2\tg3\tg3\n"
    scenario = compared(table, "g1 g2 g3", "g2 g1 g3")
    assert (scenario.total_cost, scenario.warnings) == (0, ())
    assert f"column “{headings.split()[3]}” for A" in scenario.matching.explanation


def test_columns_that_fit_equally_get_a_warning_if_it_matters(compared):
    assert "fit as well" in compared("g1\tg2\ng2\tg3\ng3\tg1\n", "g1 g2 g3", "g1 g2 g3").warnings[0]
    assert not compared("g1\tg1\ng2\tg2\ng3\tg3\n", "g1 g2 g3", "g1 g2 g3").warnings


@pytest.mark.parametrize("form", ["{}.t1", "{}-mRNA-1", "transcript:{}.2", "{}-RA", "rna-{}", "{}.t2.p1"])
def test_a_transcript_stands_for_its_gene(compared, form):
    scenario = compared("".join(f"{form.format(f'a{n}')}\t{form.format(f'b{n}')}\n" for n in (1, 2, 3)))
    assert (scenario.total_cost, scenario.warnings) == (1, ())


def test_a_transcript_that_may_mean_two_genes_is_not_guessed(compared):
    (warning,) = compared("a1\tb1\na2.t3\tb2\n", "a1 a2.t1 a2.t2", "b1 b2").warnings[:1]
    assert "(a2.t3)" in warning


def test_a_matching_is_sought_on_every_sheet(compared):
    scenario = compared(workbook(about=[["Made", "today"]], pairs=[[f"a{n}", f"b{n}"] for n in (1, 2, 3)]))
    assert (scenario.total_cost, scenario.warnings) == (1, ())
    assert "on sheet pairs" in scenario.matching.explanation

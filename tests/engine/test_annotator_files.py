import zipfile

import pytest

from engine import InputError, read_genomes
from engine.findings import Topic
from tests.support.flat_files import bases, feature, flat_file
from tests.support.known_answers import shared

FIRST = "LOCUS       p1     120 bp    DNA     linear   SYN 01-JAN-2024"
TWO = ("CDS 1..30", '/gene="a"', "CDS complement(41..70)", '/gene="b"')


def genbank(*rows, first=FIRST):
    """Rows start on line 3. One that starts with “!” stands at the margin."""
    forms = {"/": lambda row: " " * 21 + row, "!": lambda row: row[1:]}
    lines = [forms.get(row[0], lambda row: "     {:16}{}".format(*row.split()))(row) for row in rows]
    return "\n".join(
        [
            first,
            "FEATURES             Location/Qualifiers",
            *lines,
            "ORIGIN",
            f"        1 {bases(120)}",
            "//\n",
        ]
    )


@pytest.mark.parametrize(
    ("qualifiers", "name"),
    [
        (["/label=AmpR"], "AmpR"),
        (['/standard_name="AmpR CDS"', '/product="beta-lactamase"'], "AmpR"),
        (['/ugene_name="AmpR"'], "AmpR"),
        (['/note="AmpR"'], "AmpR"),
        (['/label="AmpR"', '/gene="bla"'], "bla"),
        (['/label="hypothetical protein CDS"', '/locus_tag="X_1"'], "X_1"),
        (['/label="New Feature"', '/note="putative"'], "unnamed_p1_30bp"),
    ],
)
def test_names_that_editors_write(read, qualifiers, name):
    assert read(genbank("CDS 1..30", *qualifiers))[0].order == f"{name} |"


def test_labels_alone_show_a_mitochondrion(read):
    rows = ("CDS 1..30", '/label="ND1 CDS"', "tRNA 35..60", "/label=trnL(uaa)", "CDS 70..99", "/label=COI")
    assert read(genbank(*rows))[0].order == "nad1 trnL2 cox1 |"


@pytest.mark.parametrize(
    ("first", "record", "end"),
    [
        (
            "LOCUS       NODE_1_length_120_cov_7.25120 bp   DNA linear  01-JAN-2024",
            "NODE_1_length_120_cov_7.25",
            "|",
        ),
        ("LOCUS       p1        120 bp    DNA   circular    ", "p1", ")"),
        ("LOCUS p1 120bp ds-DNA Circular", "p1", ")"),
        ("LOCUS       linear_map 120 bp DNA circular", "linear_map", ")"),
    ],
)
def test_first_lines(read, first, record, end):
    (found,) = read(genbank(*TWO, first=first))
    assert (found.order, found.provenance.accessions) == (f"a -b {end}", (record,))


@pytest.mark.parametrize(
    "rows", [["enhancer 110..5"], ["promoter 1..999"], ["STS x"], ["STS 1..9", '/note="x']]
)
def test_a_fault_in_what_is_no_gene_gets_a_note(read, rows):
    (found,) = read(genbank(*rows, *TWO))
    assert (found.order, found.warnings) == ("a -b |", ())
    assert any(f.kind is Topic.SKIPPED_TEXT and "line 3" in f.message for f in found.findings)


def test_a_note_may_break_at_the_margin(read):
    assert read(genbank(*TWO[:2], '/note="seen', "!", "!by eye", '!"', *TWO[2:]))[0].order == "a -b |"


@pytest.mark.parametrize("host", ["ND1", "abcA"])
def test_a_trna_inside_a_gene_and_under_its_name(read, host):
    genes = [
        feature("CDS", (0, 300, 1), gene=host),
        feature("tRNA", (5, 70, 1), gene=host, product="tRNA-Lys"),
    ]
    source = {"organelle": "mitochondrion"} if host == "ND1" else {}
    (found,) = read(flat_file(genes, bases(400), **source))
    assert found.order == f"trnK {host.replace('ND', 'nad')} )"


EMBL = "ID   X1; linear; 40 BP.\nXX\nFT   CDS             1..30\n{}XX\nSQ   x\n     {} 40\n//\n"
MASTERFILE = ">m gc=4\n; G-cox1 ==> start\n 1 ATGTGAAAA\n; G-cox1 ==> end\n; G-atp9 <== end\n 10 TTTCAT\n"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (EMBL.format('FT                   /note="x\n', bases(40)), "line 4: the quotation mark of /note"),
        (genbank(*TWO[:2], '/note="x', *TWO[2:]), "line 5: the quotation mark of /note"),
        (genbank(*TWO, "CDS 110..5"), "line 7: the location “110..5” ends before it starts"),
        (genbank(*TWO, "tRNA join(80..90,"), "line 7: the location"),
        (genbank(*TWO).replace("ORIGIN\n", ""), "line 7: DNA begins here"),
        (genbank(*TWO, first="LOCUS       NODE_1_cov_7.25130 bp DNA"), "line 1: .*truncated"),
        (">Feature c\n1\t90\tgene\n\t\t\tgene\ta\n100\t19", "line 4: .*truncated"),
        (">Feature c\n1\t90\tgene\n100\t1x0\tCDS\n", "line 3: .*whole numbers"),
        ("c\tTOPOLOGY\t\tcircular\n\tCDS\t1..x\tgene\ta\n", "line 2: the location"),
        ("c\tgene\tcob\tmitos\t0\t9\t1\t1\t.\nc\tgene\tcox1\tmitos\t20\n", "line 2: .*truncated"),
        (MASTERFILE, "line 5: atp9 has only one"),
    ],
    ids=range(11),
)
def test_an_error_points_at_the_line_that_is_wrong(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


def test_a_masterfile_brings_its_dna_and_code(read):
    (found,) = read(MASTERFILE + "; G-atp9 <== start\n;; rnl ==> ;; about here\n")
    assert [(g.name, g.locus.protein) for g in found.detailed_genes()] == [("cox1", "MWK"), ("atp9", "MK")]
    assert any("rnl only in a comment" in warning for warning in found.warnings)


def test_mitoannotator_calls_the_anticodon_a_codon(read):
    rows = [
        "m\tTOPOLOGY\t\tcircular\t",
        "\tsource\t1..900\torganelle\tmitochondrion",
        "\tCDS\t101..400\tgene\tCyt b",
    ]
    rows += ["\ttRNA\tcomplement(1..70)\tproduct\ttRNA-Ser", "\t\t\tnote\tAtypical codon: UCU"]
    assert read("\n".join(rows))[0].order == "-trnS1 cob )"


def test_mitos_marks_parts_and_gives_anticodons(read):
    rows = ["gene cob mitos 0 89 1 1 . - - 1 . .", "gene cox1 mitos 99 188 -1 1 . - - . 0 ."]
    rows += ["tRNA trnL2 mitfi 200 269 1 1 9 TAA 29 . . (())", "rep_origin OH mitos 300 329 1 1 . - - . . ."]
    (found,) = read("".join(f"m {row}\n".replace(" ", "\t") for row in rows))
    assert found.order == "cob -cox1 trnL2 |"
    assert [gene.locus.original for gene in found.detailed_genes()] == ["cob-b", "cox1_0", "trnL2"]


@pytest.mark.parametrize(("rows", "doubted"), [("800\t900\tCDS\n1\t50\n", False), ("800\t50\tCDS\n", True)])
def test_a_feature_table_with_a_gene_across_the_origin(read, rows, doubted):
    others = "".join(f"{i}01\t{i}90\tCDS\n\t\t\tgene\t{name}\n" for i, name in enumerate("abcde", 1))
    (found,) = read(f">Feature c\n{others}{rows}\t\t\tgene\tw\n", topology="circular")
    assert found.order in ("a b c d e w )", "w a b c d e )")
    assert any("across the origin" in warning for warning in found.warnings) == doubted


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("mitos_Lacerta.tbl", "mitos_Lacerta.bed"),
        ("mitos_Lacerta.tbl", "mitos_Lacerta.gff"),
        ("mitoz.tbl", "mitoz.gbf"),
        ("result.mitos", "mitos2_result.bed"),
    ],
)
def test_one_run_in_two_formats_is_one_genome(one, other):
    folder = shared("data/annotator_output")
    assert read_genomes(folder / one)[0].order == read_genomes(folder / other)[0].order


def test_a_masterfile_agrees_with_its_feature_table(read):
    with zipfile.ZipFile(shared("data/annotator_output/mfannot_results.zip")) as run:
        one, other = (read(run.read(name))[0] for name in run.namelist() if name.endswith((".new", ".tbl")))
    assert one.order == other.order

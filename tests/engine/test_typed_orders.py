"""Gene orders as people type and paste them."""

import random

import pytest

from engine import InputError, format_genomes, parse_genomes
from engine.editing import Side, in_place
from engine.editing.written import names_in
from engine.findings import Topic
from engine.formats import decoding
from tests.support.genomes import random_pair

STRANDED = "cox1 trnL-UAA -nad6 cob 5S-rRNA"
FORWARD = STRANDED.replace(" -", " ")
WITH_STRANDS = [
    "cox1, trnL-UAA, −nad6, cob, 5S-rRNA.",
    "cox1, trnL-UAA, -nad6, cob, and 5S-rRNA.",
    "cox1 trnL-UAA -nad6 cob 5S-rRNA .",
    "cox1\ttrnL-UAA\t'-nad6\tcob\t5S-rRNA",
    "cox1\ntrnL-UAA\n‘–nad6\ncob\n5S-rRNA",
    'cox1,trnL-UAA,="-nad6",cob,5S-rRNA',
    "cox1\ttrnL-UAA\t=-nad6\tcob\t5S-rRNA",
    '"cox1","trnL-UAA","-nad6","cob","5S-rRNA"',
    '"cox1, trnL-UAA, -nad6, cob, 5S-rRNA"',
    "“cox1 trnL-UAA -nad6 cob 5S-rRNA”.",
    "['cox1', 'trnL-UAA', '-nad6', 'cob', '5S-rRNA']",
    "cox1 → trnL-UAA → -nad6 → cob → 5S-rRNA",
    "cox1->trnL-UAA->-nad6->cob->5S-rRNA",
    "cox1 > trnL-UAA > -nad6 > cob > 5S-rRNA",
    "cox1 => trnL-UAA => -nad6 => cob => 5S-rRNA",
    "cox1 • trnL-UAA • -nad6 • cob • 5S-rRNA",
    "cox1/trnL-UAA/-nad6/cob/5S-rRNA",
    "cox1 + trnL-UAA + -nad6 + cob + 5S-rRNA",
    "cox1 – trnL-UAA – -nad6 – cob – 5S-rRNA",
    "cox1-trnL-UAA--nad6-cob-5S-rRNA",
    "cox1-trnL-UAA-(-nad6)-cob-5S-rRNA",
    "cox1–trnL-UAA–nad6(−)–cob–5S-rRNA",
    "5'-cox1-trnL-UAA--nad6-\ncob-5S-rRNA-3'",
    "cox1→ trnL-UAA→ ←nad6 cob→ 5S-rRNA→",
    "cox1> trnL-UAA> <nad6 cob> 5S-rRNA>",
    "cox1+ trnL-UAA+ nad6- cob+ 5S-rRNA+",
    "cox1 trnL-UAA nad6- cob 5S-rRNA",
    "cox1:+ trnL-UAA:+ nad6:- cob:+ 5S-rRNA:+",
    "cox1 + trnL-UAA + nad6 - cob + 5S-rRNA +",
    "cox1,+,trnL-UAA,+,nad6,-,cob,+,5S-rRNA,+",
    "cox1\t+\ntrnL-UAA\t+\nnad6\t-\ncob\t+\n5S-rRNA\t+\n",
    "+\tcox1\n+\ttrnL-UAA\n-\tnad6\n+\tcob\n+\t5S-rRNA\n",
    "cox1(+), trnL-UAA(+), nad6(-), cob(+), 5S-rRNA(+).",
    "cox1 trnL-UAA nad6 (−) cob 5S-rRNA",
    "cox1[+] trnL-UAA[+] nad6[-] cob[+] 5S-rRNA[+]",
    "(+)cox1 (+)trnL-UAA (-)nad6 (+)cob (+)5S-rRNA",
    "cox1(H) trnL-UAA(H) nad6(L) cob(H) 5S-rRNA(H)",
    "cox1, trnL-UAA, nad6 (L), cob, 5S-rRNA",
    "cox1, trnL-UAA, nad6 (L-strand), cob, 5S-rRNA",
    "cox1 (J) - trnL-UAA (J) - nad6 (N) - cob (J) - 5S-rRNA (J)",
    "cox1 H trnL-UAA H nad6 L cob H 5S-rRNA H",
    "cox1\tH\ntrnL-UAA\tH\nnad6\tL\ncob\tH\n5S-rRNA\tH\n",
    "cox1,1\ntrnL-UAA,1\nnad6,-1\ncob,1\n5S-rRNA,1\n",
    "cox1_H trnL-UAA_H nad6_L cob_H 5S-rRNA_H",
    "Some animal: cox1 trnL-UAA -nad6 cob 5S-rRNA",
    "A = cox1, trnL-UAA, -nad6, cob, 5S-rRNA",
    "1. cox1 trnL-UAA -nad6 cob 5S-rRNA",
    ">type\n7,cox1,trnL-UAA,-nad6,cob,5S-rRNA",
    ">animal\ncox1\ttrnL-UAA\t-nad6\tcob\t5S-rRNA\t\t # checked!",
]
DOUBTED = [
    ("cox1 – trnL-UAA – nad6 – cob – 5S-rRNA", FORWARD),
    ("cox1 -- trnL-UAA -- nad6 -- cob -- 5S-rRNA", FORWARD),
    ("cox1—trnL-UAA—nad6—cob—5S-rRNA.", FORWARD),
    ("cox1+trnL-UAA+nad6+cob+5S-rRNA", FORWARD),
    ("cox1- trnL-UAA- nad6- cob- 5S-rRNA", FORWARD),
    ("dnaA-dnaN-recF", "dnaA dnaN recF"),
    ("F-12S-V-16S-tRNA-Leu-ND1-ND4-L-D-loop", "F 12S V 16S tRNA-Leu ND1 ND4-L D-loop"),
    ("cox1 + trnL-UAA + nad6 - cob + 5S-rRNA", STRANDED),
    ("cox1 trnL-UAA - nad6 cob 5S-rRNA", STRANDED),
    ("cox1 atp8-atp6 cob", "cox1 atp8-atp6 cob"),
    ("Human cox1 cox2 cob", "Human cox1 cox2 cob"),
    ("Human\tdnaA\tdnaN\trecF", "Human dnaA dnaN recF"),
    ("7,dnaA,dnaN,recF", "7 dnaA dnaN recF"),
    ("sp1\tcox1\tcox2\tcob", "sp1 cox1 cox2 cob"),
    ("Human:cox1 cox2 cob nad1", "Human:cox1 cox2 cob nad1"),
    ("cox1 nad6_L cob", "cox1 nad6_L cob"),
    ("dnaA-dnaN-recF gyrB", "dnaA-dnaN-recF gyrB"),
    ("-cox1-cox2-nad6-", "-cox1 cox2 nad6"),
    ("cox1 –cox2 –nad6 –cob –nad1", "cox1 -cox2 -nad6 -cob -nad1"),
    ("cox1 cox2 cob Checked", "cox1 cox2 cob Checked"),
    ("cox1 nad6* cob", "cox1 nad6* cob"),
    ("cox1 ... cob", "cox1 ... cob"),
    ("cox1_cox2_nad6_cob", "cox1_cox2_nad6_cob"),
    ("cox1 | cox2 | cob", "cox1 cox2 cob"),
    ("ABC1 2-Sep DEF1", "ABC1 2-Sep DEF1"),
]


def genes(genome):
    return " ".join(gene for chromosome in genome.chromosomes for gene in chromosome.genes)


def doubts(genome):
    return [f for f in genome.findings if f.is_warning and f.kind is Topic.TYPING_SLIP]


@pytest.mark.parametrize("text", WITH_STRANDS)
def test_a_spelling_with_one_meaning_is_read_without_a_warning(read, text):
    for (found,) in (read(text), parse_genomes(text)):
        assert (genes(found), doubts(found)) == (STRANDED, [])


@pytest.mark.parametrize(("text", "order"), DOUBTED)
def test_a_spelling_with_a_likely_meaning_gets_a_warning(read, text, order):
    for (found,) in (read(text), parse_genomes(text)):
        assert genes(found) == order
        assert doubts(found)


@pytest.mark.parametrize("text", [*WITH_STRANDS, *(text for text, _ in DOUBTED)])
def test_the_editor_finds_each_gene_where_it_was_typed(text):
    side = Side("one").retyped(text, pinned=True)
    assert names_in(text) == list(side.parsed.gene_names())
    assert tuple(gene.serial for gene in side.parsed.genes()) == side.serials
    plain, typed = in_place(text), decoding.tidied(text)
    assert all(name in typed[max(plain.index(name) - 1, 0) :][: len(name) + 1] for name in names_in(text))


@pytest.mark.parametrize(
    "text",
    [
        "trnL-UAA ND4-L 5S-rRNA tRNA-Leu-UUR cox1-A MT-CO1 A+T-rich",
        "HLA-A HLA-F HLA-H HLA-L",
        "HLA-A",
        "Su(H) l(2)gl E(spl) ndhB' rrn4.5",
        "cox1 tRNA-Leu(L) tRNA-His(H) cob",
        "cox1 L cox2 H",
        "A B H L J N",
        "maker-s1-snap-gene-0.1 maker-s1-snap-gene-0.2",
        "7 1 -2 3",
    ],
)
def test_names_that_only_look_like_spellings_survive(read, text):
    (found,) = read(text)
    assert (genes(found), doubts(found)) == (text, [])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("cox1\tcox2\t#NAME?\tcob", "line 1, column 11: #NAME\\? is a spreadsheet's error"),
        (">g\ncox1\n#¿NOMBRE?\ncob", "line 3, column 1: .*Format the cells as text"),
        ('cox1,"#REF!",cob', "spreadsheet's error"),
        ("cox1 → cox2 ← nad6 → cob", "column 13: it is not clear which gene"),
        ("cox1+cox2-nad6+cob", "strand of either neighbour"),
        ("chr1: a b c\nchr2: d e f", "line 2.*may not be genomes"),
        (">Human cox1 cox2 cob", "on the lines below"),
        ("One\tTwo\ncox1\tcox1\ncox2\tcob\ncob\tcox2\nnad1\tnad1", "a genome in each column"),
    ],
)
def test_what_is_unclear_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_genomes(text)


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("One\tcox1\tcox2\t-nad6\tcob\nTwo\tcox1\t-nad6\tcox2\tcob\n", ["One", "Two"]),
        ("Aus bus,cox1,cox2,-nad6,cob\nAus cus,cox1,-nad6,cox2,cob,,\n", ["Aus bus", "Aus cus"]),
        ("Aus albus cox1 cox2 -nad6 cob\nAus niger cox1 -nad6 cox2 cob", ["Aus albus", "Aus niger"]),
        ("One: cox1 cox2\n-nad6 cob\nTwo: cox1 -nad6 cox2 cob.", ["One", "Two"]),
        ("One\ncox1 cox2 -nad6 cob\n\nAus bus\ncox1 -nad6 cox2 cob", ["One", "Aus bus"]),
        ("One:\ncox1 cox2 -nad6 cob\nTwo:\ncox1 -nad6 cox2 cob", ["One", "Two"]),
        ("Species\tOrder\nOne\tcox1 cox2 -nad6 cob\nTwo\tcox1-nad6(-)-cox2-cob", ["One", "Two"]),
        ("cox1 cox2 -nad6 cob\ncox1 -nad6 cox2 cob", ["row 1", "row 2"]),
    ],
)
def test_one_genome_a_row(read, text, names):
    found = read(text)
    assert [genome.name for genome in found] == names
    assert list(map(genes, found)) == ["cox1 cox2 -nad6 cob", "cox1 -nad6 cox2 cob"]


def test_rows_of_numbered_genes_are_no_markers(read):
    assert list(map(genes, read("A\t1\t2\t3\t4\nB\t1\t-3\t-2\t4\n"))) == ["1 2 3 4", "1 -3 -2 4"]


def test_origins_are_left_out_of_a_file_unless_asked_for(read):
    text = ">run\ncox1 OL -trnC OH_0 nad1"
    assert genes(read(text)[0]) == "cox1 -trnC nad1"
    (asked,) = read(text, kinds=["protein", "trna", "control"])
    assert genes(asked) == "cox1 OL -trnC OH_0 nad1"
    assert Topic.ORIGINS_AS_GENES not in [finding.kind for finding in asked.findings]


def test_the_pieces_that_mitos_numbers_go_by_their_genes_name(read):
    assert genes(read("cox1 nad5_1 trnH_1 -nad5_0 cob")[0]) == "cox1 nad5 trnH_1 -nad5 cob"


def test_origins_in_the_editor_get_a_remedy():
    (finding,) = Side("one", "cox1 OL -trnC nad1 )").parsed.findings
    assert (finding.genes, finding.remedy.value) == (("OL",), "control")


def rows(*lines):
    return "".join(line.replace(" ", "\t").format(n=n) + "\n" for n in range(1, 5) for line in lines)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (rows("q 9000 {n}00 800 + t 9000 100 800 690 700 60 tp:A:P"), "PAF"),
        (rows("c1 {n}00 900 - - c1 100 900 SYN{n} - SYN -"), "SyRI"),
        ("plastid\t9000\t50.1\n" + rows("accD/{n}/CDS/1 + {n}00 90 0 0.9"), "Chloë.*GFF3"),
        ("#Seq_id  Start  End  Length(bp) Direction  Type  Gene_name\nc 1 9 9 + CDS ND1\n", "MitoZ.*gbf"),
        ('Seq-entry ::= set {\n  class nuc-prot ,\n  title "x" }', "ASN.1"),
        (rows("p{n} q{n} 98.5 200 3 0 1 200 1 200 1e-50 380"), "BLAST"),
        (rows("p{n} q{n} 100.000 200 0 0 1 200 1 200 0.0 380").replace("\t", ","), "BLAST"),
        ("##fileformat=VCFv4.2\n" + rows("c {n}00 . A T 50 PASS ."), "VCF"),
        (rows("r{n} 0 c {n}00 60 4M * 0 0 ACGT IIII"), "SAM"),
        ("Dear colleague,\nthe order of the genes is in the other file.\n", "prose"),
        ("Sehr geehrte Kollegin, anbei finden Sie unsere neuen Genome.", "prose"),
        ("threads = 4\nmode = fast\n", "may not be genomes"),
        (">p\nMKTAYIAKQRQISFVKSHFSRQ\n", "sequence"),
        (rows("g{n} h{n}"), "table"),
        (rows("g{n} chr1 coding yes"), "table"),
        (rows("g{n} 0.{n} 1.5").replace("\t", " "), "table"),
        ("id,count\n" + rows("g{n},{n}7"), "table"),
        (rows("{n}.5 2.{n}"), "table"),
        (">set\n" + rows("g{n} {n}00 {n}90 x"), "table"),
    ],
    ids=lambda value: value if len(value) < 14 else "",
)
def test_what_is_no_gene_order_is_named(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize("separator", [",", " ", "\t", ", "])
def test_one_long_line(read, separator):
    assert read(separator.join(f"gene{n}" for n in range(22_000)))[0].gene_count == 22_000


@pytest.mark.parametrize("separator", [",", " ", "\n", "|"])
def test_text_past_the_limit_is_refused_before_it_is_parsed(monkeypatch, separator):
    monkeypatch.setattr(decoding, "MOST_GENES", 50)
    with pytest.raises(InputError, match="more than 50 genes"):
        parse_genomes("( " + separator.join(["abc"] * 60))


NAMES = "cox1 cox2 cox3 cob nad1 nad2 ND4-L nad6 atp6 atp8 rrnS 5S-rRNA trnL-UAA trnK tRNA-Phe trnS2(tga)"
STRANDS = [
    *(("{}", "-{}"), ("+{}", "−{}"), ("{}", "'-{}"), ('"{}"', '"-{}"')),
    *(("{}+", "{}-"), ("{}(+)", "{}(–)"), ("{} (H)", "{} (L)"), ("{} +", "{} -")),
]


def written(rng):
    """Some genomes, and a way of typing them."""
    forward, reverse = rng.choice(STRANDS)
    separator = rng.choice([" ", ", ", ",", "\t", "\xa0", " → ", " -> "])
    heading = rng.choice([">{}\n", "> {}\r\n// checked\r\n", "{}: "])
    ending = rng.choice(["", ".", " )", " |"])
    names, text, genomes = rng.sample(NAMES.split(), rng.randint(5, 16)), "", []
    for name in ("One", "Aus bus", "Three")[: rng.randint(1, 3)]:
        order = [(gene, rng.random() < 0.3) for gene in rng.sample(names, len(names))]
        order[0] = order[0][0], False
        typed = separator.join((reverse if turned else forward).format(gene) for gene, turned in order)
        text += heading.format(name) + typed + ending + "\n"
        genomes.append((name, " ".join("-" + gene if turned else gene for gene, turned in order)))
    return text, genomes


def test_random_genomes_read_back_however_they_were_typed(read):
    rng = random.Random(15)
    for _ in range(120):
        text, genomes = written(rng)
        assert [(found.name, genes(found)) for found in read(text)] == genomes, text


def test_random_chromosomes_read_back_however_they_were_wrapped(read):
    rng = random.Random(16)
    for _ in range(50):
        genomes = random_pair(rng, 30, 5, 5)
        text = "".join(
            line + "\n" if line[0] == ">" else "".join(w + rng.choice(" ,\t\n") for w in line.split()) + "\n"
            for line in format_genomes(genomes).splitlines()
        )
        assert [found.order for found in read(text)] == [genome.order for genome in genomes], text


def test_damaged_text_gives_a_genome_or_an_input_error(read):
    rng = random.Random(17)
    for _ in range(350):
        text = rng.choice([written(rng)[0], rng.choice(WITH_STRANDS)])
        for _ in range(rng.randint(1, 4)):
            start = rng.randrange(len(text) + 1)
            noise = rng.choice(["", "", *"\t\n -+<>←|()[],;:='\"0.#²é/", "--", "#NAME?", text[:40]])
            text = text[:start] + noise + text[start + rng.choice([0, 1, 1, 8, 60]) :]
        try:
            assert all(found.gene_count for found in read(text))
            typed = parse_genomes(text)
        except InputError as error:
            assert error.cause
        else:
            assert names_in(text) == [name for genome in typed for name in genome.gene_names()], text

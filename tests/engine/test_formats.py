import datetime
import gzip
import io
import random

import openpyxl
import pytest

from engine import InputError
from engine.formats import decoding, packing
from engine.formats.writers import WRITERS
from tests.support.flat_files import bases, feature, flat_file
from tests.support.genomes import genome

GENES = [
    feature("CDS", (99, 400, 1), gene="abcA"),
    feature("CDS", (999, 1300, -1), gene="defB"),
    feature("CDS", (1999, 2300, 1), gene="ghiC"),
]
EXPECTED = genome("abcA -defB ghiC |")
ROWS = [("ghiC", 2000, 2300, "+"), ("abcA", 100, 400, "+"), ("defB", 1000, 1300, "-")]
SAMPLES = {
    "genbank": flat_file(GENES, bases(2400), circular=False),
    "embl": flat_file(GENES, bases(2400), circular=False, form="embl"),
    "gff3": "##gff-version 3\n"
    + "".join(f"c\t.\tCDS\t{s}\t{e}\t.\t{d}\t0\tID=i{s};gene={n}\n" for n, s, e, d in ROWS),
    "bed": "track name=x\n" + "".join(f"c\t{s - 1}\t{e}\t{n}\t0\t{d}\n" for n, s, e, d in ROWS),
    "busco": "# Busco id\tStatus\tSequence\tGene Start\tGene End\tStrand\n"
    + "".join(f"{n}\tComplete\tc:{s}-{e}\t{e}\t{s}\t{d}\n" for n, s, e, d in ROWS)
    + "lost\tMissing\nbit\tFragmented\tc\t500\t600\t+\n",
    "csv": "gene,chromosome,start,strand\n" + "".join(f"{n},c,{s},{d}\n" for n, s, _, d in ROWS),
    "unimog": ">g\nabcA -defB ghiC |\n",
}
SAVED_AS = {
    "plain": str.encode,
    "gzip": lambda text: gzip.compress(text.encode()),
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf16": lambda text: text.encode("utf-16"),
    "utf16 unmarked": lambda text: text.encode("utf-16-be"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "blank lines": lambda text: ("\n" + text.replace("\n", "\n\n")).encode(),
    "trailing spaces": lambda text: text.replace("\n", "  \n").encode(),
    "no last newline": lambda text: text.rstrip().encode(),
    "word": lambda text: text.replace("-d", "–d").replace(" ", "\xa0").encode("cp1252"),
}


def workbook(*rows):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize("saved_as", SAVED_AS)
@pytest.mark.parametrize("form", SAMPLES)
def test_every_format_however_it_was_saved(read, form, saved_as):
    assert read(SAVED_AS[saved_as](SAMPLES[form])) == (EXPECTED,)


@pytest.mark.parametrize(
    "content",
    [
        "My genes\n\nSTRAND;Gene Name;Start (bp);Chr\n"
        "plus;abcA;100;c\n;;;\n-1;defB;1.000;c\nF;ghiC;2.000;c\n",
        'sep=,\nSymbol,From,To,Orientation\nabcA,1e+02,400,+\ndefB,"1,300","1,000",−\nghiC,2000.0,2300,forward\n',
        "name  start  strand\nabcA  100  +\ndefB  1000  -\nghiC  2000  +\n",
        workbook(["My genes"], [], ["Gene", "Start", "End", "Strand"], *ROWS),
        ">g\nabcA,\t−defB,+ghiC|",
        "# blocks\n> g\n+abcA -defB +ghiC $\n",
        ">g\nabcA -defB ghiC;",
    ],
    ids=range(7),
)
def test_tables_and_orders_as_people_type_them(read, content):
    assert read(content) == (EXPECTED,)


@pytest.mark.parametrize(
    ("text", "order", "warning"),
    [
        (">g\n1 2 @ 3 $", "1 2 ) 3 |", ""),
        (">g\ncox1 -trnL-UAA nad1 -OH-a", "cox1 -trnL-UAA nad1 )", "taken as a circle"),
        (">g\ncox1 L2 -cox2 K D", "cox1 L2 -cox2 K D )", "taken as a circle"),
        (">g\n1 -5 4 -3 2", "1 -5 4 -3 2 |", "taken as a line"),
    ],
)
def test_dialects_and_what_is_assumed(read, text, order, warning):
    (found,) = read(text)
    assert found.order == order
    assert warning in found.warnings[0] if warning else not found.warnings


def test_topology_and_kinds_apply_to_gene_order_text(read):
    (found,) = read(">g\ncox1 trnK OH nad1", topology="linear", kinds=["protein"])
    assert (found.order, found.warnings) == ("cox1 nad1 |", ())


def test_a_code_page_is_named_when_it_is_assumed(read):
    (found,) = read(">Müller\na b |".encode("cp1252"))
    assert (found.name, "Windows-1252" in found.warnings[0]) == ("Müller", True)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "is empty"),
        (">seq\n" + bases(70) + "\n" + bases(30), "has no annotation"),
        (">seq\nACGTACGT\n", "has no annotation"),
        (flat_file([], bases(100)), "has no annotation"),
        (SAMPLES["genbank"][:-400], "truncated"),
        (SAMPLES["genbank"][:-400] + "\n//\n", "declares 2,400 bases"),
        (SAMPLES["genbank"][:400] + "\n" + SAMPLES["genbank"], "truncated"),
        (SAMPLES["genbank"] + SAMPLES["genbank"][:500], "truncated"),
        (SAMPLES["genbank"].replace("100..400", "100..4x0"), "line \\d+: the location “100..4x0”"),
        (SAMPLES["genbank"].replace("100..400", "100..9400"), "beyond its 2,400 bases"),
        (SAMPLES["genbank"][200:], "without its first line"),
        (SAMPLES["embl"][:-400], "truncated"),
        (SAMPLES["gff3"][:-25], "line 4: a GFF3 row has 9 columns"),
        ("##sequence-region c 1 90000\n" + SAMPLES["gff3"][:-3], "truncated"),
        ("##sequence-region c 1 2400\n" + SAMPLES["gff3"] + "##FASTA\n>c\nACGT\n", "truncated"),
        (SAMPLES["bed"][:-5], "line 4: a gene needs BED's first 6 columns"),
        ("# number of BUSCOs: 9\n" + SAMPLES["busco"], "5 of its 9"),
        (SAMPLES["csv"][:-3], "line 4: the row has no strand"),
        (SAMPLES["csv"].replace("1000", "1,000"), "line 4: the row has more cells"),
        (SAMPLES["csv"].replace("1000", "10.5"), "whole number"),
        (SAMPLES["csv"].replace("1000", "1E+06").replace("2000", "1E+06"), "line 4: two genes start at"),
        ("münz a ".encode() + "münz".encode("cp1252"), "mixes UTF-8"),
        (SAMPLES["csv"].replace("strand", "other"), "no “strand” column"),
        (gzip.compress(SAMPLES["csv"].encode())[:-9], "truncated gzip"),
        (workbook(["gene", "start", "strand"], [datetime.date(2020, 9, 2), 1, "+"]), "line 2: .*is a date"),
        (workbook(["gene"])[:900], "damaged or truncated workbook"),
        (b"%PDF-1.7", "is a PDF"),
        (bytes(range(256)), "binary"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 45 else "",
)
def test_a_bad_file_is_refused_with_its_cause(read, content, cause):
    with pytest.raises(InputError, match=f"sample.dat.*{cause}"):
        read(content)


def test_the_limits(read, monkeypatch):
    monkeypatch.setattr(decoding, "MOST_GENES", 5)
    monkeypatch.setattr(packing, "MOST_BYTES", 1000)
    assert read("1 2 3 4 5 |")
    with pytest.raises(InputError, match="more than 5 genes"):
        read("1 2 3 4 5 6 |")
    with pytest.raises(InputError, match="unpacked, which is the limit"):
        read(gzip.compress(b" " * 1001))


@pytest.mark.parametrize("form", SAMPLES)
def test_damaged_files_give_a_genome_or_a_clear_error(read, form):
    rng, refused = random.Random(form), 0
    for _ in range(250):
        text = SAMPLES[form]
        for _ in range(rng.randint(1, 4)):
            start = rng.randrange(min(len(text), 900) + 1)
            noise = rng.choice(["", "", *'\t\n -+>|),;0.("#²é', "99999999999999999999", text[:40]])
            text = text[:start] + noise + text[start + rng.choice([0, 1, 1, 8, 60]) :]
        try:
            assert all(found.gene_count for found in read(text))
        except InputError as error:
            refused += bool(error.cause)
    assert refused


@pytest.mark.parametrize("form", WRITERS)
def test_what_is_written_reads_back(read, form):
    genomes = [genome("cox1 -nad1 trnK )", "one"), genome("-nad1 cox1 trnK )", "two")]
    assert list(read(WRITERS[form](genomes)[0])) == genomes


def test_grimm_gets_numbers_and_crex_one_chromosome():
    text, warnings = WRITERS["grimm"]([genome("a -b | c |")])
    assert (text.endswith(">genome\n1 -2 $\n3 $\n"), warnings) == (True, [])
    with pytest.raises(InputError, match="2 chromosomes"):
        WRITERS["crex"]([genome("a | b |")])

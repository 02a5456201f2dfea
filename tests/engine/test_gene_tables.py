import pytest

from engine import InputError
from engine.findings import Topic
from engine.formats import bed, busco, decoding, gene_table, markers
from tests.support.tables import workbook


def tabs(text):
    return text.replace("|", "\t")


def grouped(heading, one, other, names="p q r s"):
    places = (f"{one},10,700,+", f"{one},1500,2200,-", f"{other},300,1000,+", f"{other},1800,2600,+")
    rows = "".join(f"{name},{place}\n" for name, place in zip(names.split(), places, strict=True))
    return f"Gene,{heading},Start,End,Strand\n{rows}"


def doubts(genome):
    """Apart from the topology, which no table here gives."""
    return [f.message for f in genome.findings if f.is_warning and f.kind is not Topic.ASSUMED_TOPOLOGY]


@pytest.mark.parametrize(
    "text",
    [
        grouped("Contig ID", "k1", "k2"),
        grouped("Linkage group", "1", "2"),
        grouped("Accession", "AB000001.1", "AB000002.1"),
        grouped("Kromosom", "chrI", "chrII"),
        grouped("Note", "scaffold_7", "scaffold_9"),
        grouped("", "LG1", "LG2"),
    ],
    ids=range(6),
)
def test_a_chromosome_is_known_by_its_heading_or_its_cells(read, text):
    (found,) = read(text)
    assert (found.order, doubts(found)) == ("p -q | r s |", [])


@pytest.mark.parametrize(
    "text",
    [grouped("Strain", "x", "y"), grouped("Isolate name", "x", "y"), grouped("Stamm", "x", "y", "p q q p")],
    ids=range(3),
)
def test_a_genome_is_known_by_its_heading_or_its_cells(read, text):
    assert [(found.name, found.gene_count, doubts(found)) for found in read(text)] == [
        ("x", 2, []),
        ("y", 2, []),
    ]


@pytest.mark.parametrize(
    "text",
    [
        grouped("Where", "x", "y"),
        grouped("Where", "1", "2"),
        grouped("Where", "x", "y").replace("q,x", "q,").replace("s,y", "s,"),
        "Gene,Where,Start,Strand\np,x,1,+\nr,y,50,+\nq,x,90,-\ns,y,200,+\n",
        "Gene,Where,Chr,Start,Strand\np,x,1,1,+\nq,x,1,90,-\nr,y,1,50,+\ns,y,1,200,+\n",
        "Gene,Where,Chr,Start,Strand\np,x,a1,1,+\nq,x,a2,90,-\nr,y,b1,50,+\ns,y,b2,200,+\n",
        "Gene,Where,Start,Strand\np,ok,1,+\nq,pseudogene,90,-\n",
        "Gene,Where,Start,End,Strand\np,k7,1,500,+\nq,k9,20,600,-\n",
        "Gene,Where,Start,Strand\np,CDS,1,+\nq,transposon,90,-\n",
    ],
    ids=range(9),
)
def test_a_column_that_may_matter_is_named_in_a_warning(read, text):
    (warning,) = doubts(read(text)[0])
    assert "“Where”" in warning


@pytest.mark.parametrize(
    "pattern", ["{on} {start} {end} {name} 0 + {who}", "{name} {on} {start} {end} + {who}"]
)
def test_a_column_added_to_a_fixed_layout_is_named_too(read, pattern):
    rows = [(who, n) for who in ("x", "y") for n in (1, 2, 3)]
    lines = (pattern.format(on="c", start=n * 500, end=n * 500 + 99, name=f"g{n}", who=w) for w, n in rows)
    assert "may name the chromosome or the genome" in doubts(read("\n".join(lines))[0])[0]


EXPORTS = {
    "protein accessions": (
        "Gene,Accession,Start,End,Strand\np,WP_01.1,1,90,+\nq,WP_02.1,100,190,-\np,WP_01.1,200,290,+\n",
        "p -q p |",
    ),
    "bakta": (
        "# Annotated with Bakta\n#Sequence Id|Type|Start|Stop|Strand|Locus Tag|Gene|Product|DbXrefs\n"
        "contig_1|cds|1|90|+|X_1|gyrB|gyrase|\ncontig_1|oriC|95|99|?|||origin of replication|\n"
        "contig_1|sorf|100|190|-|X_2||hypothetical protein|\ncontig_1|crispr|200|290|?|||CRISPR array|\n"
        "contig_1|tRNA|300|370|+|X_3||tRNA-Ala(tgc)|\ncontig_1|cds|400|490|+|X_4||(pseudo) kinase|\n",
        "gyrB -X_2 trnA |",
    ),
    "ncbi datasets": (
        "Accession|Begin|End|Chromosome|Orientation|Name|Symbol|Gene ID|Gene Type|Locus tag\n"
        "NC_000091.1|1|90|1|plus|a kinase|p|11|protein-coding|T1\n"
        "NC_000091.1|100|190|1|minus|unknown||12|protein-coding|T2\n"
        "NC_000091.1|200|290|1|plus|a relic|z|13|pseudogene|T3\n"
        "NW_000092.1|1|90|Un|plus|a pump|r|14|protein-coding|T4\n"
        "NW_000093.1|5|95|Un|plus|a pore|s|15|lncRNA|T5\n",
        "p -T2 | r | s |",
    ),
    "biomart": (
        "Gene stable ID,Transcript stable ID,Gene name,Chromosome/scaffold name,Gene start (bp),"
        "Gene end (bp),Strand,Gene type,Transcript type\n"
        "G2,T3,,1,100,190,-1,protein_coding,protein_coding\nG1,T1,p,1,1,90,1,protein_coding,protein_coding\n"
        "G1,T2,p,1,1,90,1,protein_coding,retained_intron\n"
        "G3,T4,z,1,200,290,1,processed_pseudogene,processed_pseudogene\n",
        "p -G2 |",
    ),
    "geneious": (
        "Name,Type,Minimum,Maximum,Length,Direction\nsource,source,1,900,900,none\n"
        "gyrB gene,gene,1,90,90,forward\ngyrB CDS,CDS,1,90,90,forward\n"
        "recA gene,gene,100,190,91,reverse\nrecombinase CDS,CDS,100,190,91,reverse\n",
        "gyrB -recA |",
    ),
    "two columns of types": (
        "# feature|class|start|end|strand|symbol\ngene|protein_coding|1|90|+|p\nCDS|with_protein|1|90|+|p\n"
        "gene|pseudogene|100|190|+|z\nCDS|without_protein|100|190|+|z\n",
        "p |",
    ),
    "a row for each exon": (
        "Gene,Art,Start,End,Strand\np,gene,1,900,+\np,CDS,1,200,+\np,exon,1,200,+\np,CDS,700,900,+\n",
        "p |",
    ),
    "ranges": (
        "Table 2. The genes\nGene/region|Strand*|Location (bp)|Size|Anticodon\ntrnM|H|1–66|66|CAT\n"
        "ND2|H-strand|70 - 1,050|981|\nCOI|L (-)|1,100..2,600|1501|\nControl region||2601–3000|400|\n"
        "OL||3001~3030|30|\nNote: H is the heavy strand.\n",
        "trnM nad2 -cox1 |",
    ),
    "codons": (
        "Gene|Start|Stop|From|To|Strand\ncob|ATG|T--|1|900|J\nnad1|ATA|TAA|1000|1900|N\n"
        "nad2|ATG|TAA|2000|2900|J\nCR|||3000|3500|\n",
        "cob -nad1 nad2 |",
    ),
    "two rows of headings": (
        "Gene|Codon||Position||Strand\n|Start|Stop|Start|End|\ncob|ATG|TAA|1|900|H\nnad1|ATA|TAG|950|1900|L\n",
        "cob -nad1 |",
    ),
    "complements": ("Gene|Location\np|1..90\nq|complement(join(100..150,170..190))\n", "p -q |"),
    "compleasm": (
        "Gene|Status|Sequence|Gene Start|Gene End|Strand|Score|Length\n1at9|Single|u|1|90|-|9|9\n"
        "2at9|Interspaced|u|100|190|+|9|9\n3at9|Duplicated|u|200|290|+|9|9\n3at9|Duplicated|v|1|90|+|9|9\n",
        "-1at9 3at9 | 3at9 |",
    ),
    "a polyploid": ("Gene,Chr,Start,Strand\np,1A,1,+\nq,1A,90,+\np,1B,1,+\nq,1B,90,-\n", "p q | p -q |"),
}


@pytest.mark.parametrize("name", EXPORTS)
def test_tables_of_papers_and_programs(read, name):
    text, order = EXPORTS[name]
    (found,) = read(tabs(text))
    assert (found.order, doubts(found)) == (order, [])
    assert Topic.COLUMNS in [finding.kind for finding in found.findings]


def test_whole_genomes_under_their_accessions_stay_apart(read):
    assert len(read(grouped("Accession", "AB000001.1", "AB000002.1", "p q q p"))) == 2


def test_genes_on_top_of_one_another_suggest_a_missing_column(read):
    assert "may be missing" in doubts(read(grouped("Remark", "", ""))[0])[0]
    with pytest.raises(InputError, match="line 2: the row has no chromosome"):
        read(grouped("Chr", "", ""))


def test_a_row_without_a_place_is_left_out_with_a_warning(read):
    (found,) = read("Gene,Start,Strand\np,1,+\nq,,\nr,90,-\n")
    assert (found.order, doubts(found)) == ("p -r |", ["1 rows give no position and were left out: q"])


FOREIGN = "Wo;Was;Von;Richtung\nx;p;1;+\nx;q;90;-\ny;r;5;+\n"


@pytest.mark.parametrize(
    ("content", "columns"),
    [
        (FOREIGN, {"gene": "WAS", "chromosome": "wo", "start": "Von", "strand": "4"}),
        (FOREIGN, {"gene": "2", "chromosome": "1", "start": "3", "strand": "4"}),
        (FOREIGN.partition("\n")[2], {"gene": "2", "chromosome": "1", "start": "3", "strand": "4"}),
        (
            workbook(genes=[row.split(";") for row in FOREIGN.split()], about=[["Made in May"]]),
            {"gene": "Was", "chromosome": "Wo", "start": "Von", "strand": "Richtung"},
        ),
    ],
    ids=range(4),
)
def test_chosen_columns_open_a_table_with_unknown_headings(read, content, columns):
    (found,) = read(content, columns=columns)
    assert (found.order, doubts(found)) == ("p -q | r |", [])


def test_a_choice_overrules_the_headings_and_is_recorded(read):
    (found,) = read(grouped("Strain", "x", "y"), columns={"genome": "none"})
    assert (found.order, doubts(found)) == ("p r -q s |", [])
    layout = read(grouped("Strain", "x", "y"), columns={"chromosome": "strain"})[0].provenance.table
    assert layout.headings == ("Gene", "Strain", "Start", "End", "Strand")
    assert (dict(layout.roles)["chromosome"], "genome" in dict(layout.roles)) == ("Strain", False)


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        ({"colour": "Gene"}, "the roles are: gene, chromosome"),
        ({"gene": "Locus"}, "no column “Locus” for the gene; there are: Gene, Strain"),
        ({"gene": "6"}, "no column “6”"),
        ({"gene": "none"}, "no “gene” column"),
        ({"gene": "1", "genome": "Gene"}, "cannot be both"),
    ],
)
def test_a_wrong_choice_is_refused(read, columns, cause):
    with pytest.raises(InputError, match=cause):
        read(grouped("Strain", "x", "y"), columns=columns)


def test_every_sheet_is_read_or_named(read):
    genes = [["Gene", "Start", "Strand"], ["p", 1, "+"], ["q", 90, "-"]]
    found = read(workbook(about=[["Read me"]], x=genes, sizes=[["Gene", "Strand"], ["p", "+"]], y=genes[:2]))
    assert [(each.name, each.order) for each in found] == [("x", "p -q |"), ("y", "p |")]
    assert "sheet sizes" in doubts(found[1])[0]
    assert [each.order for each in read(workbook(chr1=genes, chr2=genes[:2]))] == ["p -q | p |"]


@pytest.mark.parametrize("separator", [",", " ", "\t", ";"])
def test_no_reader_of_tables_claims_a_long_order(separator):
    for name in ("gene", ""):
        line = separator.join(f"{name}{number}" for number in range(1, 40_000))[:200_000]
        assert not any(reader.recognises(line) for reader in (bed, busco, gene_table, markers))


@pytest.mark.parametrize(
    ("heading", "row"),
    [
        ("", "c|{0}00|{0}50|g{0}|0|+"),
        ("", "g{0}|c|{0}00|{0}50"),
        ("gene|start|strand\n", "g{0}|{0}00|+"),
        ("# Busco id|Status|Sequence|Gene Start|Gene End|Strand\n", "g{0}|Complete|c|{0}00|{0}50|+"),
    ],
    ids=range(4),
)
def test_rows_are_counted_before_they_are_parsed(read, monkeypatch, heading, row):
    monkeypatch.setattr(decoding, "MOST_GENES", 5)
    rows = [row.format(number) + "\n" for number in range(1, 6)]
    assert read(tabs(heading + "".join(rows)))[0].gene_count == 5
    with pytest.raises(InputError, match="more than 5 genes"):
        read(tabs(heading + "".join([*rows[:3], "damaged\n", *rows[3:]])))

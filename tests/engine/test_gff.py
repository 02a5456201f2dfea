import pytest


def gff(*rows):
    return "".join("c\t.\t{}\t{}\t{}\t.\t{}\t.\t{}\n".format(*row.split(None, 4)) for row in rows)


LAST = "gene 9000 9300 - ID=z;Name=def"
ONE_GENE = {
    "isoforms that barely meet": [
        "gene 100 900 + ID=g;Name=abc",
        *("mRNA 100 400 + ID=t1;Parent=g", "CDS 100 400 + Parent=t1"),
        *("mRNA 390 900 + ID=t2;Parent=g", "CDS 390 900 + Parent=t2"),
    ],
    "a part with two parents": [
        *("gene 100 900 + ID=g;Name=abc", "mRNA 100 900 + ID=t1;Parent=g", "mRNA 100 900 + ID=t2;Parent=g"),
        *("CDS 100 200 + Parent=t1,t2", "CDS 300 400 + Parent=t1", "CDS 800 900 + Parent=t2"),
    ],
    "the protein as a parent": [
        *("gene 100 900 + ID=g;Name=abc", "mRNA 100 900 + ID=t;Parent=g", "protein 200 500 + ID=p;Name=t"),
        "CDS 200 500 + Parent=t,p",
    ],
    "no row for the gene": [
        *("mRNA 100 400 + ID=t1;Parent=abc", "CDS 100 400 + Parent=t1"),
        *("mRNA 500 900 + ID=t2;Parent=abc", "CDS 500 900 + Parent=t2"),
    ],
    "no rows for the transcripts": [
        *("gene 100 900 + ID=g;Name=abc", "CDS 100 400 + Parent=t1", "CDS 380 900 + Parent=t2"),
    ],
    "no IDs": ["gene 100 900 + Name=abc", "CDS 100 200 + .", "CDS 800 900 + ."],
    "one ID for gene and transcript": [
        *("gene 100 900 + ID=abc", "mRNA 100 900 + ID=abc;Parent=abc", "CDS 200 300 + Parent=abc"),
    ],
    "a longer isoform that does not code": [
        *("gene 100 900 + ID=g;Name=abc", "lnc_RNA 100 900 + ID=t1;Parent=g", "CDS 100 200 + Parent=g"),
    ],
    "AUGUSTUS's GTF": [
        *("gene 100 900 + abc", "transcript 100 900 + abc.t1"),
        'CDS 100 900 + transcript_id "abc.t1"; gene_id "abc";',
    ],
}


@pytest.mark.parametrize("case", ONE_GENE)
def test_one_gene_for_each_locus(read, case):
    (found,) = read(gff(*ONE_GENE[case], LAST))
    assert found.order == "abc -def |"
    assert {gene.locus.kind for gene in found.detailed_genes()} == {"protein"}


def test_one_gene_id_in_two_places_is_two_copies(read):
    rows = [
        f'CDS {at} {at + 89} + gene_id "{n}"; transcript_id "t{at}";'
        for at, n in ((1, "a"), (200, "b"), (400, "a"))
    ]
    assert read(gff(*rows))[0].order == "a b a |"


def test_a_gene_keeps_the_ids_of_all_its_isoforms(read):
    rows = [
        "gene 100 900 + ID=gene:g1;Name=abc",
        *("mRNA 100 400 + ID=g1.t1;Parent=gene:g1", "CDS 100 400 + Parent=g1.t1;protein_id=P1"),
        *("mRNA 100 900 + ID=g1.t2;Parent=gene:g1", "CDS 100 900 + Parent=g1.t2;protein_id=P2"),
    ]
    (gene,) = read(gff(*rows))[0].detailed_genes()
    assert {"g1", "g1.t1", "g1.t2", "P1", "P2"} <= set(gene.locus.identifiers)


@pytest.mark.parametrize("key", ["gene_type", "gene_biotype", "biotype"])
def test_the_biotype_gives_the_kind(read, key):
    types = {"dead": "processed_pseudogene", "long": "lncRNA", "ribo": "rRNA", "TRNT1": "protein_coding"}
    text = gff(*(f"gene {i}01 {i}90 + ID=g{i};Name={n};{key}={types[n]}" for i, n in enumerate(types, 1)))
    for kind, name in zip(("pseudogene", "ncrna", "rrna", "protein"), types, strict=True):
        assert read(text, kinds=[kind])[0].order == f"{name} |"


@pytest.mark.parametrize("later", ["source 1 9999 + Name=x", "region 1 9999 + Is_circular=false"])
def test_a_later_row_does_not_undo_a_circle(read, later):
    assert read(gff("region 1 9999 + Is_circular=true", later, LAST))[0].order == "-def )"


def test_names_from_gene_id(read):
    rows = [f"gene {i}01 {i}90 + ID=gene_{n};gene_id={n}" for i, n in enumerate(("COI", "nad1", "cob_0"), 1)]
    (found,) = read(gff(*rows))
    assert found.order == "cox1 nad1 cob |"
    assert not any(gene.name in gene.locus.identifiers for gene in found.detailed_genes())


def test_a_part_on_another_sequence_is_no_second_gene(read):
    stray = "d" + gff("CDS 1 90 + Parent=z")[1:]
    (found,) = read(gff(LAST) + stray)
    assert found.order == "-def |"
    assert any("another sequence, d" in warning for warning in found.warnings)

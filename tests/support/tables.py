"""Writes random genomes as the tables that people and programs make."""

import csv
import io

import openpyxl

HEADINGS = {
    "gene": ["Gene", "gene_name", "Symbol", "Locus tag"],
    "on": ["Chromosome", "Contig ID", "seqid", "Linkage group", "Wo"],
    "start": ["Start", "From", "Gene start (bp)", "Minimum"],
    "end": ["End", "To", "Stop", "Maximum"],
    "range": ["Position", "Location (bp)"],
    "strand": ["Strand", "Direction", "orientation"],
    "size": ["Size", "Length (bp)"],
    "codon": ["Start codon", "Stop codon"],
}
STRANDS = ["+ -", "+ −", "H L", "J N", "1 -1", "plus minus", "forward reverse"]


def workbook(**sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def random_genes(rng):
    """Name, chromosome, start, end and whether it is reversed, in the genome's order."""
    names, genes = (f"m{number}x" for number in rng.sample(range(999), 40)), []
    for chromosome in range(1, rng.randint(2, 4)):
        end = 0
        for _ in range(rng.randint(3, 8)):
            start = end + rng.randint(1, 900)
            end = start + rng.randint(100, 2000)
            genes.append((next(names), f"chr{chromosome}", start, end, rng.random() < 0.4))
    return genes


def saved(rng, rows, delimiters):
    text = io.StringIO()
    csv.writer(text, delimiter=rng.choice(delimiters), lineterminator=rng.choice(["\n", "\r\n"])).writerows(
        rows
    )
    return text.getvalue()


def as_bed(rng, genes):
    rows = [[on, start - 1, end, name, 0, "-" if turned else "+"] for name, on, start, end, turned in genes]
    return rng.choice(["", "track name=x\n", "# made today\n"]) + saved(rng, rows, "\t ")


def as_busco(rng, genes):
    first, status = rng.choice([("# Busco id", "Complete"), ("Gene", "Single")])
    rows = [[first, "Status", "Sequence", "Gene Start", "Gene End", "Strand", "Score"], ["lost", "Missing"]]
    rows += [
        [name, status, on, start, end, "-" if turned else "+", 9.5] for name, on, start, end, turned in genes
    ]
    return saved(rng, rows, "\t,;")


def as_markers(rng, genes):
    order = rng.choice([(0, 1, 2, 3), (1, 0, 2, 3), (1, 2, 3, 0)])
    return saved(rng, [[*(gene[at] for at in order), "-" if gene[4] else "+"] for gene in genes], "\t, ")


def gene_rows(rng, genes):
    roles = ["gene", "on", "strand", *rng.choice([["start", "end"], ["start"], ["range"]])]
    roles += rng.sample(["size", "codon"], rng.randint(0, 2))
    rng.shuffle(roles)
    strands, number = rng.choice(STRANDS).split(), rng.choice([int, "{:,}".format])
    between = rng.choice(["-", "–", "..", " - "])
    rows = [*rng.choice([[], [["Table 1"], []]]), [rng.choice(HEADINGS[role]) for role in roles]]
    for name, on, start, end, turned in genes:
        cells = {"gene": name, "on": on, "start": number(start), "end": number(end), "size": end - start + 1}
        cells |= {"range": f"{number(start)}{between}{number(end)}", "strand": strands[turned]}
        rows.append([(cells | {"codon": rng.choice(["ATG", "TAA", "T--"])})[role] for role in roles])
    return rows


def as_text_table(rng, genes):
    return saved(rng, gene_rows(rng, genes), "\t,;")


def as_workbook(rng, genes):
    return workbook(**rng.choice([{}, {"about": [["Read me"]]}]), genes=gene_rows(rng, genes))

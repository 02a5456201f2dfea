"""Random genomes, written as each annotator writes them, with its usual variations."""

from typing import NamedTuple

from Bio.Seq import Seq

from tests.support.flat_files import bases


class Planted(NamedTuple):
    name: str
    key: str
    exons: list
    """First and last bases, counted from 1, from left to right."""
    reverse: bool

    @property
    def ends(self):
        return self.exons[0][0], self.exons[-1][1]

    @property
    def location(self):
        text = ",".join(f"{first}..{last}" for first, last in self.exons)
        text = f"join({text})" if len(self.exons) > 1 else text
        return f"complement({text})" if self.reverse else text

    def protein(self, dna):
        coding = Seq("".join(dna[first - 1 : last] for first, last in self.exons))
        coding = coding.reverse_complement() if self.reverse else coding
        return str(coding.translate()).replace("*", "X").rstrip("X")


def random_genes(rng):
    names = [f"{stem}{letter}" for stem in ("abc", "xyz") for letter in "ABCDE"] + ["trnK", "trnW"]
    genes, at = [], 0
    for name in rng.sample(names, rng.randint(3, 8)):
        key, exons = "tRNA" if name.startswith("trn") else "CDS", []
        for _ in range(rng.randint(1, 3) if key == "CDS" else 1):
            first = at + rng.randint(5, 30)
            at = first + 3 * rng.randint(8, 20) - 1
            exons.append((first, at))
        genes.append(Planted(name, key, exons, rng.random() < 0.4))
    return genes, bases(at + 20, rng.random())


def _flat_features(rng, genes, margin):
    forms = ['/gene="{0}"', "/label={0}", '/label="{0} {1}"', '/standard_name="{0}"', '/ApEinfo_label="{0}"']
    form, lines = rng.choice(forms), []
    for gene in rng.sample(genes, len(genes)):
        for key in rng.choice([[gene.key], ["gene", gene.key]]):
            first, *more = gene.location.replace(",", rng.choice([",", ", "])).split()
            lines += [f"{margin}{key:16}{first}", *(f"{margin:21}{line}" for line in more)]
            note = rng.choice([[], ['/note="see ""this""', '/or that"'], ["/codon_start=1"]])
            lines += [f"{margin:21}{line}" for line in (*note, form.format(gene.name, key))]
        if rng.random() < 0.2:
            lines.append(f"{margin}primer_bind     {rng.choice(['9..3', '3..9', '3..99999', 'x'])}")
    return lines


def genbank(rng, genes, dna):
    name = rng.choice(["c1          ", "my plasmid ", "NODE_1_length_9_cov_2.51"])
    size = f"{len(dna)} bp    DNA     linear" + rng.choice(["", "   SYN 01-JAN-2024"])
    rows = [f"{at + 1:9} {dna[at : at + 60].lower()}" for at in range(0, len(dna), 60)]
    table = ["FEATURES             Location/Qualifiers", *_flat_features(rng, genes, " " * 5)]
    return [f"LOCUS       {name}{size}", *table, "ORIGIN", *rows, "//"]


def embl(rng, genes, dna):
    first = f"ID   X1; SV 1; linear; genomic DNA; STD; PRO; {len(dna)} BP."
    return [first, "XX", *_flat_features(rng, genes, "FT   "), "XX", "SQ   Sequence", f"     {dna}", "//"]


def _row(gene, kind, ends, notes):
    return f"c1\t.\t{kind}\t{ends[0]}\t{ends[1]}\t.\t{'+-'[gene.reverse]}\t0\t{notes}"


def _forms(rng, gene):
    """The whole gene, and perhaps a shorter isoform."""
    return [gene.exons, *([rng.choice([gene.exons[1:], gene.exons[:1]])] if len(gene.exons) > 1 else [])]


def gff3(rng, genes, dna):
    rows = []
    for number, gene in enumerate(genes):
        style = rng.choice(["whole", "shared parts", "no gene", "no transcripts", "no IDs"])
        forms, kind = _forms(rng, gene), "mRNA" if gene.key == "CDS" else gene.key
        if style == "no IDs":
            rows.append(_row(gene, "gene", gene.ends, f"Name={gene.name}"))
            rows += [_row(gene, gene.key, exon, f"gene={gene.name}") for exon in gene.exons]
            continue
        if style != "no gene":
            rows.append(_row(gene, "gene", gene.ends, f"ID=g{number};Name={gene.name}"))
        for form, exons in enumerate(forms):
            own, named = f"g{number}.t{form}", f";gene={gene.name}" if style == "no gene" else ""
            if style != "no transcripts" or kind != "mRNA":
                rows.append(
                    _row(gene, kind, (exons[0][0], exons[-1][1]), f"ID={own};Parent=g{number}{named}")
                )
            for exon in exons if kind == "mRNA" else ():
                notes = f"ID={own};Parent=g{number}" if style == "no transcripts" else f"Parent={own}"
                if style == "shared parts":
                    notes = "Parent=" + ",".join(f"g{number}.t{i}" for i, f in enumerate(forms) if exon in f)
                if style != "shared parts" or not form:
                    rows.append(_row(gene, "CDS", exon, notes))
    return ["##gff-version 3", *rng.sample(rows, len(rows)), "##FASTA", ">c1", dna]


def gtf(rng, genes, dna):
    rows, kinds = [], rng.choice([("gene", "transcript"), ("transcript",), ()])
    for number, gene in enumerate(genes):
        notes = rng.choice(['gene_id "{1}";', 'gene_id "G{0}"; gene_name "{1}";']).format(number, gene.name)
        notes += f' gene_biotype "{"tRNA" if gene.key == "tRNA" else "protein_coding"}"; note "a; b";'
        rows += [_row(gene, "gene", gene.ends, notes)] if "gene" in kinds else []
        for form, exons in enumerate(_forms(rng, gene)):
            own = f'{notes} transcript_id "g{number}.t{form}";'
            rows += [_row(gene, "transcript", (exons[0][0], exons[-1][1]), own)] if kinds else []
            parts = ("exon", "CDS") if gene.key == "CDS" else ("exon",)
            rows += [_row(gene, kind, exon, own) for exon in exons for kind in parts]
    return rng.sample(rows, len(rows))


def tbl(rng, genes, dna):
    offset, gap = rng.choice([0, 3]), rng.choice(["\t", "\t", "  "])

    def intervals(gene, key, exons):
        pairs = [exon[::-1] for exon in exons[::-1]] if gene.reverse else exons
        first, *more = (f"{one - offset}\t{other - offset}" for one, other in pairs)
        return [f"{rng.choice(['', '<'])}{first}\t{key}", *more]

    blocks = []
    for gene in genes:
        named = f"\t\t\tgene\t{gene.name}"
        product = [*intervals(gene, gene.key, gene.exons), "\t\t\tnote\t12 34"]
        blocks += rng.choice([[[*product, named]], [[*intervals(gene, "gene", [gene.ends]), named], product]])
    header = rng.choice([">Feature c1", ">Features gb|c1| Table1"])
    rows = [row.replace("\t", gap) for block in rng.sample(blocks, len(blocks)) for row in block]
    return [header, *([f"[offset={offset}]"] if offset else []), *rows]


def mitoannotator(rng, genes, dna):
    rows = ["c1\tTOPOLOGY\t\tlinear\t", f"\tsource\t1..{rng.choice([len(dna), 'E'])}\tmol_type\tgenomic DNA"]
    rows[:0] = rng.choice([[], ["My fish"], ["COMMON\tSUBMITTER\t\tcontact\tsomeone"]])
    for gene in rng.sample(genes, len(genes)):
        rows += [f"\t{gene.key}\t{gene.location}\tcodon_start\t1", f"\t\t\tgene\t{gene.name}"]
    return rows


def mitos(rng, genes, dna):
    scores = rng.choice(["1.0\t.\t-\t-\t.\t.\t.", "1.0\t-\t-\t.\t.\t."])
    return [
        f"c1\t{g.key.replace('CDS', 'gene')}\t{g.name}\tmitos\t{g.ends[0] - 1}\t{g.ends[1] - 1}\t"
        f"{-1 if g.reverse else 1}\t{scores}"
        for g in genes
    ]


def mfannot(rng, genes, dna):
    marks = []
    for gene in genes:
        opens, closes = ("<== end", "<== start") if gene.reverse else ("==> start", "==> end")
        exons = gene.exons[::-1] if gene.reverse else gene.exons
        parts = [(f"-E{rank}", exon) for rank, exon in enumerate(exons, 1) if len(exons) > 1]
        for suffix, (first, last) in [("", gene.ends), *parts]:
            name = f";     G-{gene.name}{suffix}"
            marks += [
                (first - 1, f"{name} {opens}{rng.choice(['', ' ;; checked'])}"),
                (last, f"{name} {closes}"),
            ]
    rows, at = [*rng.choice([[], [";; Masterfile modified automatically"]]), ">c1 gc=1"], 0
    for position, mark in [*sorted(marks), (len(dna), ";;")]:
        rows += [f"{at + 1:6}  {dna[at:position]}", mark] if position > at else [mark]
        at = position
    return rows


WRITERS = {
    writer.__name__: writer for writer in (genbank, embl, gff3, gtf, tbl, mitoannotator, mitos, mfannot)
}

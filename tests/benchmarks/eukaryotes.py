"""Two made-up eukaryotes, as GFF3 and FASTA. They share proteins, but no names and no DNA between genes."""

from pathlib import Path

import numpy as np
from Bio.Data.CodonTable import standard_dna_table

from engine.formats.records import reverse_complement

_CODONS = np.frombuffer("".join(standard_dna_table.forward_table).encode(), np.uint8).reshape(-1, 3)
_BASES = np.frombuffer(b"ACGT", np.uint8)
_CHROMOSOMES, _EXONS, _INTRON, _SPACER = 5, 4, 300, 2700


def written_pair(folder, size):
    """A gene takes about 5 kb, and a third have paralogues. B has a sixth of the codons changed, an
    inversion for every hundred genes, and one gene in twenty replaced."""
    rng, genes = np.random.default_rng(size), []
    for number in range(size):
        is_copy = number and rng.random() < 0.2
        genes.append(_changed(rng, genes[rng.integers(number)], 0.3) if is_copy else _new_gene(rng))
    source = [(gene, rng.random() < 0.5) for gene in genes]
    target = [
        (_new_gene(rng) if rng.random() < 0.05 else _changed(rng, gene, 1 / 6), reverse)
        for gene, reverse in source
    ]
    for start in rng.integers(size, size=size // 100):
        stretch = slice(start, start + rng.integers(1, 100))
        target[stretch] = [(gene, not reverse) for gene, reverse in target[stretch][::-1]]
    return [*_write(rng, Path(folder) / "alpha", source), *_write(rng, Path(folder) / "beta", target)]


def _new_gene(rng):
    return rng.integers(len(_CODONS), size=60 + int(rng.gamma(2, 180)))


def _changed(rng, gene, share):
    changed = np.where(rng.random(len(gene)) < share, rng.integers(len(_CODONS), size=len(gene)), gene)
    return np.delete(changed, rng.integers(len(gene), size=rng.integers(3)))


def _write(rng, stem, genes):
    def filler(length):
        return _BASES[rng.integers(4, size=length)].tobytes().decode()

    paths, each = (stem.with_suffix(".gff3"), stem.with_suffix(".fa")), -(-len(genes) // _CHROMOSOMES)
    with paths[0].open("w") as gff, paths[1].open("w") as fasta:
        gff.write("##gff-version 3\n")
        for first in range(0, len(genes), each):
            chromosome, pieces, length = f"{stem.name}_chr{first // each + 1}", [], 0
            for number, (codons, reverse) in enumerate(genes[first : first + each], first):
                coding = f"ATG{_CODONS[codons].tobytes().decode()}TAA"
                step = 3 * -(-len(coding) // (3 * _EXONS))
                exons = [coding[at : at + step] for at in range(0, len(coding), step)]
                if reverse:
                    exons = [reverse_complement(exon) for exon in exons[::-1]]
                spans = []
                for exon in exons:
                    pieces += filler(_INTRON if spans else _SPACER), exon
                    length += len(pieces[-2]) + len(exon)
                    spans.append((length - len(exon) + 1, length))
                gff.writelines(
                    _gene_lines(chromosome, f"{stem.name}{number:05}", spans, "-" if reverse else "+")
                )
            sequence = "".join(pieces)
            fasta.write(f">{chromosome}\n")
            fasta.writelines(sequence[at : at + 80] + "\n" for at in range(0, length, 80))
    return paths


def _gene_lines(chromosome, name, spans, strand):
    def line(kind, start, end, attributes):
        phase = 0 if kind == "CDS" else "."
        return f"{chromosome}\t.\t{kind}\t{start}\t{end}\t.\t{strand}\t{phase}\t{attributes}\n"

    yield line("gene", spans[0][0], spans[-1][1], f"ID={name}")
    yield line("mRNA", spans[0][0], spans[-1][1], f"ID={name}.1;Parent={name}")
    for span in spans:
        yield line("exon", *span, f"Parent={name}.1")
        yield line("CDS", *span, f"ID={name}.cds;Parent={name}.1")

"""Made-up genomes whose genes have DNA of their own, so that two of them can be relatives."""

import random

from Bio.Seq import Seq

from tests.support.flat_files import bases, feature

ANIMAL = (
    "trnF rrnS trnV rrnL nad1 trnI -trnQ trnM nad2 trnW -trnA -trnN -trnC -trnY cox1 trnD cox2 trnK "
    "atp8 atp6 cox3 trnG nad3 trnR nad4l nad4 trnH nad5 -nad6 -trnE cob trnT -trnP"
)
_SENSE = [a + b + c for a in "ACGT" for b in "ACGT" for c in "ACGT" if a + b + c not in ("TAA", "TAG", "TGA")]


def dna_of(name, drift=0.0, seed=0):
    """`drift` is the share of codons that differ from the ancestor's."""
    size = {"trn": 24, "rrn": 200}.get(name[:3], 120)
    codons, rng = random.Random(name).choices(_SENSE, k=size), random.Random(f"{name}{seed}")
    return "".join(rng.choice(_SENSE) if rng.random() < drift else codon for codon in codons)


def record_of(order, drift=0.0, seed=0, tags=None):
    """A word such as orf9=x is a gene named orf9 with the DNA of x. With `tags`, genes have only those."""
    features, sequence = [], bases(30, seed)
    for number, word in enumerate(order.split(), 1):
        name, _, like = word.lstrip("-").partition("=")
        dna, strand = dna_of(like or name, drift, seed), -1 if word[0] == "-" else 1
        kind = {"trn": "tRNA", "rrn": "rRNA"}.get(name[:3], "CDS")
        label = {"locus_tag": tags.format(number)} if tags else {"gene": name}
        features.append(feature(kind, (len(sequence), len(sequence) + len(dna), strand), **label))
        sequence += (dna if strand == 1 else str(Seq(dna).reverse_complement())) + bases(
            30, f"{seed} {number}"
        )
    return features, sequence


def plastid_of(large, repeat, small, drift=0.0, seed=0):
    features, sequence = [], ""
    first = record_of(repeat, drift, seed + 1)
    size = len(first[1])
    second = (
        [(k, [(size - e, size - s, -d) for s, e, d in parts], q) for k, parts, q in first[0]],
        str(Seq(first[1]).reverse_complement()),
    )
    for part, dna in (record_of(large, drift, seed), first, record_of(small, drift, seed + 2), second):
        features += [
            (k, [(s + len(sequence), e + len(sequence), d) for s, e, d in parts], q) for k, parts, q in part
        ]
        sequence += dna
    return features, sequence


def named(record, *names):
    return [entry for name in names for entry in record[0] if name in entry[2].values()]

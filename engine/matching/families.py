"""Sorts the genes of two genomes into families, within which any gene of A may be any gene of B."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import starmap

from engine.annotation.vocabulary import amino_acid
from engine.errors import InputError, Progress
from engine.findings import Finding, Topic, doubt
from engine.genome import Genome
from engine.locus import Kind, Locus
from engine.matching import serial_names
from engine.matching.hits import Hits, ProteinMemory, proteins_of
from engine.matching.linked_groups import Keys, connected
from engine.matching.rules import GeneRef, Rules
from engine.matching.supplied import by_table
from engine.matching.synonyms import unite_synonyms

Links = Mapping[tuple[int, int], str]
"""Families that the evidence has settled, by each gene's side and serial."""

_NAMES_SERVE_FROM = 0.9
_MANY_WITHOUT_A_NAMESAKE = 10


@dataclass(frozen=True, kw_only=True)
class Families:
    """`keys` has each gene's family, in its genome's order. A key does not depend on which genome is A."""

    genomes: tuple[Genome, Genome]
    keys: Keys
    as_named: bool
    """Whether the keys are simply the names."""
    basis: str
    explanation: str
    findings: tuple[Finding, ...] = ()
    hits: Hits | None = field(default=None, repr=False)


def relate(
    source: Genome,
    target: Genome,
    rules: Rules,
    memory: ProteinMemory,
    progress: Progress,
    links: Links | None = None,
) -> Families:
    genomes = source, target
    names = list(source.gene_names()), list(target.gene_names())
    keys, basis, explanation = _by_name(genomes, names), "names", "Genes are matched by name."
    findings = list(unite_synonyms(genomes, keys))
    hits = None
    numbered = [] if rules.table else serial_names.namesakes_by_number(genomes)
    disagree = serial_names.proteins_disagree(numbered, rules.similarity, progress)
    if rules.table:
        keys, explanation, doubts = by_table(genomes, keys, rules.table)
        basis, findings = "table", findings + doubts
    elif rules.basis == "proteins" or (rules.basis == "auto" and (disagree or _names_fail(genomes))):
        if lacking := [genome.name for genome in genomes if not proteins_of(genome)]:
            raise InputError(
                f"{lacking[0]} has no translations or sequence, so genes cannot be matched by protein"
            )
        hits = memory.hits(source, target, progress)
        keys, basis = _by_protein(genomes, keys, hits, rules.similarity), "proteins"
        why = ", since their names are only serial numbers" if disagree else ", since too few names agree"
        explanation = (
            f"Genes are matched by protein (reciprocal best hits, similarity {rules.similarity:g} or more)"
            f"{why if rules.basis == 'auto' else ''}."
        )
    else:
        findings += serial_names.unchecked(genomes, numbered)
        if disagree:
            findings.append(
                serial_names.serial_names([one.name for one, _ in numbered], "and the proteins disagree")
            )
        if rules.basis == "auto":
            findings += _names_for_want_of_proteins(genomes)
    for side, genome in enumerate(genomes if links else ()):
        keys[side][:] = [
            (links or {}).get((side, g.serial), key)
            for g, key in zip(genome.genes(), keys[side], strict=True)
        ]
    findings += _apply_by_hand(genomes, keys, rules)
    return Families(
        genomes=genomes,
        keys=keys,
        as_named=keys == names,
        basis=basis,
        explanation=explanation,
        findings=tuple(findings),
        hits=hits,
    )


def _by_name(genomes: tuple[Genome, Genome], written: Keys) -> Keys:
    """If it is unknown which Leu tRNA a gene is, all Leu tRNAs are one family; likewise for the others."""
    keys = list(written[0]), list(written[1])
    if unsure := {locus.name[:4] for genome in genomes for locus in genome.loci() if locus.uncertain}:
        variant = re.compile(f"({'|'.join(map(re.escape, unsure))})([12]|-[ACGU]{{3}})?")
        for names in keys:
            names[:] = [match[1] if (match := variant.fullmatch(name)) else name for name in names]
    return keys


def _names_fail(genomes: tuple[Genome, Genome]) -> bool:
    if all(genome.provenance.organelle for genome in genomes):
        return False
    coding = [[g.name for g in genome.detailed_genes() if g.locus and g.locus.protein] for genome in genomes]
    if any(2 * len(names) < max(g.gene_count, 1) for names, g in zip(coding, genomes, strict=True)):
        return False
    shared = (Counter(coding[0]) & Counter(coding[1])).total()
    return shared < _NAMES_SERVE_FROM * min(map(len, coding))


def _names_for_want_of_proteins(genomes: tuple[Genome, Genome]) -> Iterator[Finding]:
    lacking = [genome.name for genome in genomes if not proteins_of(genome)]
    if not lacking or all(genome.provenance.organelle for genome in genomes):
        return
    one, other = ({locus.name for locus in g.loci() if locus.feature == "CDS"} for g in genomes)
    if min(len(one - other), len(other - one)) >= _MANY_WITHOUT_A_NAMESAKE:
        yield doubt(
            Topic.NAMES_UNCHECKED,
            f"{len(one - other):,} protein genes of A and {len(other - one):,} of B have no namesake, "
            "and may be the same genes under other names; "
            f"{lacking[0]} has no translations or sequence to match them by",
        )


def _by_protein(genomes: tuple[Genome, Genome], by_name: Keys, hits: Hits, least: float) -> Keys:
    links = (((0, one), (1, other)) for (one, other), similarity in hits.items() if similarity >= least)
    family = connected(links)

    def key(side: int, name: str, locus: Locus | None) -> str:
        if locus and locus.protein:
            return "protein " + family.get((side, locus.protein), f"{side} {locus.protein}")
        # Submitters name RNA genes as they like, but agree on the product.
        if locus and locus.kind in (Kind.TRNA, Kind.RRNA) and not genomes[side].provenance.organelle:
            size = re.search(r"\b[\d.]+S\b", locus.product)
            return f"{locus.kind} {amino_acid(locus.product) or (size and size[0]) or name}"
        return name

    one, other = (
        [key(side, name, gene.locus) for name, gene in zip(by_name[side], genomes[side].genes(), strict=True)]
        for side in (0, 1)
    )
    return one, other


def _apply_by_hand(genomes: tuple[Genome, Genome], keys: Keys, rules: Rules) -> Iterator[Finding]:
    if not (rules.pins or rules.breaks):
        return
    places = [{gene.serial: place for place, gene in enumerate(genome.genes())} for genome in genomes]
    names_now = [list(genome.gene_names()) for genome in genomes]

    def is_there(side: int, gene: GeneRef) -> bool:
        """The serial of a gene that was typed and deleted may go to another."""
        place = places[side].get(gene.serial)
        return place is not None and (gene.serial >= 0 or names_now[side][place] == gene.name)

    for number, pair in enumerate((*rules.pins, *rules.breaks)):
        if not all(starmap(is_there, enumerate(pair))):
            names = [gene.name for gene in pair]
            message = f"your choice for {' and '.join(names)} is not applied, since one of them is gone"
            yield doubt(Topic.CHOICE_NOT_APPLIED, message, names)
            continue
        for side, gene in enumerate(pair):
            keys[side][places[side][gene.serial]] = (
                f"pin {number}" if number < len(rules.pins) else f"break {number} {side}"
            )

"""Where genes lie on the records of their files, for pictures in base pairs."""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from engine.genome import Genome
from engine.locus import GENE_KINDS, MARKER, Locus
from engine.scenario import Scenario


class Record(NamedTuple):
    length: int
    circular: bool
    repeats: tuple[tuple[int, int], ...]
    """Where the inverted repeat's first and second copies start and end."""
    spare: list[tuple[Locus, int]]
    """Genes outside the compared order, each with its number as a match that is set aside, or −1."""

    def in_other_repeat(self, locus: Locus) -> Locus:
        """The same stretch in the repeat's other copy. Unchanged if it is not wholly within one."""
        for (start, end), (_, other_end) in zip(self.repeats, self.repeats[::-1], strict=True):
            if (offset := (locus.start - start) % self.length) + locus.end - locus.start <= end - start:
                first = (other_end - offset - (locus.end - locus.start)) % self.length
                return locus._replace(
                    start=first, end=first + locus.end - locus.start, reverse=not locus.reverse
                )
        return locus


class Atlas(NamedTuple):
    """The records of one genome."""

    records: Mapping[str, Record]
    in_part: bool
    """Whether only regions of them are compared."""
    strays: int
    """How many matches are set aside."""


def has_strand(locus: Locus) -> bool:
    return locus.feature != MARKER


def why_no_coordinates(genome: Genome) -> str:
    """Empty if the genome can be drawn in base pairs."""
    loci = genome.loci()
    if not any(locus.end for locus in loci):
        return f"{genome.name} is a gene order without coordinates"
    if genome.provenance.edited or len(loci) < genome.gene_count:
        return f"{genome.name} has been edited, so the coordinates in its file no longer describe it"
    return ""


def atlas_of(scenario: Scenario, side: int) -> Atlas:
    genome, whole = (scenario.source, scenario.target)[side], scenario.resolution.whole
    drawn, shared = set(genome.gene_names()), set(whole[0].gene_names()).intersection(whole[1].gene_names())
    strays = {name: number for number, name in enumerate(sorted(shared - drawn))}
    spare, lengths = defaultdict(list), defaultdict[str, int](int)
    for gene in (*whole[side].detailed_genes(), *genome.detailed_genes()):
        if locus := gene.locus:
            lengths[locus.record] = max(lengths[locus.record], locus.record_length or locus.end)
            if gene.name not in drawn:
                spare[locus.record].append((locus, strays.get(gene.name, -1)))
    records = {name: Record(max(length, 1), False, (), spare[name]) for name, length in lengths.items()}
    for replicon in genome.annotation.replicons if genome.annotation else ():
        if record := records.get(replicon.id):
            # Both copies, since either may be the one that stands in the compared order.
            record = record._replace(circular=replicon.circular, repeats=replicon.repeats)
            genes = (locus for locus in replicon.loci if replicon.repeats and locus.kind in GENE_KINDS)
            record.spare.extend((locus, -1) for locus in genes if record.in_other_repeat(locus) is not locus)
            records[replicon.id] = record
    return Atlas(records, any(":" in text for text in scenario.resolution.only), len(strays))

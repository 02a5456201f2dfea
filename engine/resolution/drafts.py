"""Tells contigs from chromosomes, by what their records say."""

import re
from typing import NamedTuple

from engine.annotated import Replicon
from engine.genome import Genome

_CONTIG_ID = re.compile(
    r"(?i)contig|scaffold|unplaced|_random$|^chrUn|(^|[_|.])(node_|scf|scaf|ctg|[up]?ti?g|k\d+_|edge_)_?\d"
    r"|^NW_|^(NZ_)?[A-Z]{4}([A-Z]{2})?\d{8,}"
)
_CONTIG_WORDS = re.compile(r"(?i)contig|scaffold|unplaced|unlocali[sz]ed")
_FINISHED_WORDS = re.compile(r"(?i)\bchromosome:? \w|complete (genome|sequence)|linkage group")
_SHOTGUN = "whole genome shotgun"
# Linear chromosomes and plasmids of bacteria are rare, and their records say what they are.
_MOST_LINES_OF_A_BACTERIUM = 2
_FEW_UNPLACED = 0.1


class Contigs(NamedTuple):
    """By their chromosomes' numbers."""

    free: frozenset[int] = frozenset()
    """Their ends may be joined at no cost."""
    unplaced: frozenset[int] = frozenset()
    """The few that an assembly of whole chromosomes has left over."""


def contigs_of(genome: Genome, is_draft: bool | None) -> Contigs:
    """`is_draft` is the user's word, or None."""
    if is_draft is False or not (is_draft or genome.annotation):
        return Contigs()
    lines = {number: each for number, each in enumerate(genome.chromosomes) if not each.circular}
    if is_draft or not genome.annotation:
        return Contigs(free=frozenset(lines))
    records = {replicon.id: replicon for replicon in genome.annotation.replicons}
    found = frozenset(
        number
        for number, line in lines.items()
        if line.name in records and _is_a_contig(records[line.name], len(records))
    )
    genes = sum(len(lines[number].genes) for number in found)
    return Contigs(unplaced=found) if genes < _FEW_UNPLACED * genome.gene_count else Contigs(free=found)


def _is_a_contig(record: Replicon, records: int) -> bool:
    if records == 1:
        # Annotators call a lone phage or plasmid contig_1 too.
        return _SHOTGUN in record.description and not _FINISHED_WORDS.search(record.description)
    if _CONTIG_WORDS.search(record.description):
        return True
    if _FINISHED_WORDS.search(record.description):
        return False
    is_a_bacterium = (
        bool(re.search("Bacteria|Archaea", record.lineage)) and "plasmid" not in record.description
    )
    return bool(
        _CONTIG_ID.search(record.id)
        or _SHOTGUN in record.description
        or (is_a_bacterium and records > _MOST_LINES_OF_A_BACTERIUM)
    )

"""Picks the two genomes' genes out of a table that another program wrote for any number of genomes."""

import re
from collections.abc import Iterator
from itertools import permutations

from engine.errors import InputError
from engine.findings import Finding, Topic, doubt, note
from engine.genome import Genome
from engine.matching.rules import Table
from engine.names import abridged

Known = tuple[set[str], set[str]]
"""All that the genes of A, and those of B, answer to."""
Rows = list[list[tuple[int, str]]]
"""The members of each family, by side and identifier."""

_REFOUND = re.compile(r"\d+_refound_\d+")
# Panaroo marks doubtful genes, Roary numbers IDs that recur, and converters to GFF wrap the locus tag.
_ADDED = (r"(_pseudo|_len|_stop)+$", r"___\d+$", r"^(cds|gene)[-:]", r"(\.p\d\d|\.t\d\d|\.CDS|_gene)$")
# A second column that fits nearly as well may be the right one.
_NEARLY_AS_WELL = 0.95


def from_pairs(genomes: tuple[Genome, Genome], known: Known, table: Table) -> tuple[Rows, list[Finding]]:
    rows: Rows = []
    within, strangers = 0, []
    pairs = [(row[0][0], row[1][0]) for row in table[1:] if len(row) == 2 and all(row)]
    for one, other in pairs:
        if one in known[0] and other in known[1]:
            rows.append([(0, one), (1, other)])
        elif other in known[0] and one in known[1]:
            rows.append([(0, other), (1, one)])
        elif unknown := [name for name in (one, other) if name not in known[0] and name not in known[1]]:
            strangers.append(unknown[0])
        else:
            within += 1
    if not rows:
        example = f"; neither has {strangers[0]}, for one" if strangers else ""
        raise InputError(
            f"no pair in the matching joins a gene of {genomes[0].name} to one of {genomes[1].name}{example}"
        )
    unused = []
    if within:
        unused.append(f"{within:,} within one genome")
    if strangers:
        unused.append(f"{len(strangers):,} with a gene of neither genome ({abridged(strangers, 3)})")
    message = f"of the {len(pairs):,} pairs in your matching, these were not used: {', and '.join(unused)}"
    return rows, [note(Topic.UNKNOWN_IN_TABLE, message)] if unused else []


def from_pangenome(genomes: tuple[Genome, Genome], known: Known, table: Table) -> tuple[Rows, list[Finding]]:
    headings = {column: cell[0] for column, cell in enumerate(table[0]) if column and cell}
    body = [row for row in table[1:] if len(row) == len(table[0])]
    fits = [_fits(genome, known[side], headings, body) for side, genome in enumerate(genomes)]
    chosen = max(permutations(headings, 2), key=lambda pair: fits[0][pair[0]] * fits[1][pair[1]])
    if not fits[0][chosen[0]] * fits[1][chosen[1]]:
        raise InputError(
            f"only one column of the matching table fits {genomes[0].name} and {genomes[1].name}"
        )
    used = " and ".join(f"{headings[column]} for {g.name}" for column, g in zip(chosen, genomes, strict=True))
    findings = [note(Topic.COLUMNS, f"the matching's columns are {used}")]
    for genome, fit, column in zip(genomes, fits, chosen, strict=True):
        if rivals := [headings[c] for c in fit if c != column and fit[c] >= _NEARLY_AS_WELL * fit[column]]:
            message = (
                f"column {headings[column]} was used for {genome.name}, but its tags also fit "
                f"{abridged(rivals, 3)}; name each genome's file as its column is named"
            )
            findings.append(doubt(Topic.COLUMNS, message))
    cells = [(row[chosen[0]], row[chosen[1]]) for row in body]
    rows = [
        [(side, _plain(tag, known[side])) for side in (0, 1) for tag in _annotated(pair[side])]
        for pair in cells
    ]
    return rows, [*findings, *_refound(genomes, cells)]


def _fits(
    genome: Genome, known: set[str], headings: dict[int, str], body: list[tuple[tuple[str, ...], ...]]
) -> dict[int, float]:
    """The genome's tags in each column, times their share of it. A column named like its file wins."""
    fits = {}
    for column in headings:
        tags = [tag for row in body for tag in _annotated(row[column])]
        fits[column] = sum(_plain(tag, known) in known for tag in tags) ** 2 / max(len(tags), 1)
    best = max(fits.values(), default=0)
    if not best:
        raise InputError(
            f"no column of the matching table holds locus tags or protein accessions of {genome.name}; "
            "open the annotation that the table was made from"
        )
    for name in (genome.provenance.stem, genome.name):
        for column, heading in headings.items():
            if heading == name and 4 * fits[column] >= best:
                return {other: fit if other == column else 0 for other, fit in fits.items()}
    return fits


def _annotated(cell: tuple[str, ...]) -> list[str]:
    return [tag for tag in cell if not _REFOUND.match(tag)]


def _plain(tag: str, known: set[str]) -> str:
    """The tag as the annotation has it, or else as it is written."""
    shorter = tag
    for added in _ADDED:
        if shorter in known:
            break
        shorter = re.sub(added, "", shorter)
    return shorter if shorter in known else tag


def _refound(
    genomes: tuple[Genome, Genome], cells: list[tuple[tuple[str, ...], tuple[str, ...]]]
) -> Iterator[Finding]:
    for side, genome in enumerate(genomes):
        lacking = [pair for pair in cells if pair[side] and not _annotated(pair[side])]
        if partners := [tags[0] for pair in lacking if (tags := _annotated(pair[1 - side]))]:
            yield doubt(
                Topic.UNKNOWN_IN_TABLE,
                f"Panaroo refound {len(partners):,} of the genes of {genomes[1 - side].name} "
                f"({abridged(partners, 3)}) in the DNA of {genome.name}, whose annotation lacks them; "
                "they have no place there, and may look like losses or gains",
            )

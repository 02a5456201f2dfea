"""Families from the user's own table."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import permutations

from engine.errors import InputError
from engine.findings import Finding, Topic, doubt
from engine.genome import Genome
from engine.matching.linked_groups import Keys, connected
from engine.matching.rules import Table
from engine.names import abridged


def by_table(genomes: tuple[Genome, Genome], by_name: Keys, table: Table) -> tuple[Keys, int, list[Finding]]:
    """The families, the number of genes that the table names, and doubts."""
    aliases = [
        [(gene.name, *(gene.locus.identifiers if gene.locus else ())) for gene in genome.genes()]
        for genome in genomes
    ]
    columns: defaultdict[int, set[str]] = defaultdict(set)
    for row in table:
        for column, cell in enumerate(row):
            columns[column].update(map(_identifier, cell))
    found = [
        {column: sum(not ids.isdisjoint(gene) for gene in genes) for column, ids in columns.items()}
        for genes in aliases
    ]
    chosen = max(permutations(columns, 2), key=lambda pair: found[0][pair[0]] * found[1][pair[1]])
    if not (found[0][chosen[0]] and found[1][chosen[1]]):
        lacking = genomes[any(found[0].values())].name
        raise InputError(
            f"no column of the matching table holds names, locus tags or protein accessions of {lacking}"
        )
    rows = [
        [
            (side, _identifier(text))
            for side, column in enumerate(chosen)
            if column < len(row)
            for text in row[column]
        ]
        for row in table
    ]
    family = connected((members[0], member) for members in rows for member in members)
    one, other = (
        [
            next(("table " + family[side, alias] for alias in gene if (side, alias) in family), name)
            for name, gene in zip(by_name[side], aliases[side], strict=True)
        ]
        for side in (0, 1)
    )
    return (one, other), found[0][chosen[0]] + found[1][chosen[1]], list(_strangers(genomes, aliases, rows))


def _strangers(
    genomes: tuple[Genome, Genome], aliases: list[list[tuple[str, ...]]], rows: list[list[tuple[int, str]]]
) -> Iterator[Finding]:
    known = {(side, alias) for side, genes in enumerate(aliases) for gene in genes for alias in gene}
    body = rows[1:] if known.isdisjoint(rows[0]) else rows
    unknown = dict.fromkeys(member for row in body for member in row if member not in known)
    for side, genome in enumerate(genomes):
        if names := [text for owner, text in unknown if owner == side]:
            yield doubt(
                Topic.UNKNOWN_IN_TABLE,
                f"{genome.name} has no gene for {len(names):,} of the names in your matching table "
                f"({abridged(names)}); a misspelt name looks like a loss or a gain",
            )


def _identifier(text: str) -> str:
    """NCBI's protein files wrap the accession, as in lcl|NC_1_prot_WP_2.1_7."""
    wrapped = re.search(r"_prot_([A-Z]+_?\d+\.\d+)_\d+$", text)
    return wrapped[1] if wrapped else text.rpartition("|")[2]

"""Families from the user's own table."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import chain, permutations

from engine.errors import InputError
from engine.findings import Finding, Topic, doubt
from engine.genome import Gene, Genome, usable_name
from engine.matching.linked_groups import Keys, connected
from engine.matching.rules import Table
from engine.matching.table_rows import Known, Rows, from_pairs, from_pangenome
from engine.names import abridged


def by_table(genomes: tuple[Genome, Genome], by_name: Keys, table: Table) -> tuple[Keys, int, list[Finding]]:
    """The families, the number of genes that the table names, and findings."""
    # Late, since most comparisons have no table and need no reader of one.
    from engine.formats.matchings import PAIRS, PANGENOME

    aliases = [list(map(_aliases, genome.genes())) for genome in genomes]
    known = set(chain(*aliases[0])), set(chain(*aliases[1]))
    if table[0][:1] == (PAIRS,):
        rows, findings = from_pairs(genomes, known, table)
    elif table[0][:1] == (PANGENOME,):
        rows, findings = from_pangenome(genomes, known, table)
        findings += _strangers(genomes, known, rows)
    else:
        rows = _from_columns(genomes, aliases, known, table)
        is_heading = not any(text in known[side] for side, text in rows[0])
        findings = list(_strangers(genomes, known, rows[1:] if is_heading else rows))
    family = connected((members[0], member) for members in rows for member in members)
    one, other = (
        [
            next(("table " + family[side, alias] for alias in gene if (side, alias) in family), name)
            for name, gene in zip(by_name[side], aliases[side], strict=True)
        ]
        for side in (0, 1)
    )
    listed = sum(any((side, alias) in family for alias in gene) for side in (0, 1) for gene in aliases[side])
    return (one, other), listed, findings


def _aliases(gene: Gene) -> tuple[str, ...]:
    if not gene.locus:
        return (gene.name,)
    # A name loses the marks that gene order text cannot hold, but the table still has them.
    as_filed = (gene.locus.original,) if usable_name(gene.locus.original) == gene.name else ()
    return gene.name, *gene.locus.identifiers, *as_filed


def _from_columns(
    genomes: tuple[Genome, Genome], aliases: list[list[tuple[str, ...]]], known: Known, table: Table
) -> Rows:
    def identifier(text: str) -> str:
        return text if text in known[0] or text in known[1] else _identifier(text)

    columns: defaultdict[int, set[str]] = defaultdict(set)
    for row in table:
        for column, cell in enumerate(row):
            columns[column].update(map(identifier, cell))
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
    return [
        [
            (side, identifier(text))
            for side, column in enumerate(chosen)
            if column < len(row)
            for text in row[column]
        ]
        for row in table
    ]


def _strangers(genomes: tuple[Genome, Genome], known: Known, rows: Rows) -> Iterator[Finding]:
    unknown = dict.fromkeys((side, text) for row in rows for side, text in row if text not in known[side])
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

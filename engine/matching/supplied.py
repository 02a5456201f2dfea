"""Families from the user's own table."""

from collections.abc import Iterator, Sequence

from engine.errors import InputError
from engine.findings import Finding, Topic, doubt
from engine.genome import Gene, Genome, usable_name
from engine.matching.identifiers import Identifiers
from engine.matching.linked_groups import Keys, connected
from engine.matching.rules import Table
from engine.matching.table_columns import Choice, chosen_columns
from engine.matching.table_rows import Known, Rows, from_pairs, from_pangenome
from engine.names import abridged


def by_table(genomes: tuple[Genome, Genome], by_name: Keys, table: Table) -> tuple[Keys, str, list[Finding]]:
    """The families, a sentence on how the table was used, and findings."""
    # Late, since most comparisons have no table and need no reader of one.
    from engine.formats.matchings import PAIRS, PANGENOME

    aliases = [list(map(_aliases, genome.genes())) for genome in genomes]
    identifiers = [Identifiers(genes) for genes in aliases]
    known, columns = (set(identifiers[0].names), set(identifiers[1].names)), ""
    if table[0][:1] == (PAIRS,):
        rows, findings = from_pairs(genomes, known, _as_annotated(identifiers, table))
    elif table[0][:1] == (PANGENOME,):
        rows, findings = from_pangenome(genomes, known, table)
        findings += _strangers(genomes, known, rows)
    else:
        rows, _, said, findings = _from_sheets(genomes, identifiers, table)
        findings += _strangers(genomes, known, rows)
        columns = f" It was read with {said}."
    family = connected((members[0], member) for members in rows for member in members)
    one, other = (
        [
            next(("table " + family[side, alias] for alias in gene if (side, alias) in family), name)
            for name, gene in zip(by_name[side], aliases[side], strict=True)
        ]
        for side in (0, 1)
    )
    listed = sum(any((side, alias) in family for alias in gene) for side in (0, 1) for gene in aliases[side])
    explanation = f"Genes are matched by your table, which names {listed:,} of them; the rest go by name."
    return (one, other), explanation + columns, findings


def _aliases(gene: Gene) -> tuple[str, ...]:
    if not gene.locus:
        return (gene.name,)
    # A name loses the marks that gene order text cannot hold, but the table still has them.
    as_filed = (gene.locus.original,) if usable_name(gene.locus.original) == gene.name else ()
    return gene.name, *gene.locus.identifiers, *as_filed


def _as_annotated(identifiers: Sequence[Identifiers], pairs: Table) -> Table:
    def resolved(text: str) -> str:
        found = {alias for known in identifiers if (alias := known.resolved(text)) in known.names}
        return found.pop() if len(found) == 1 else text

    return tuple(tuple(tuple(map(resolved, cell)) for cell in row) for row in pairs)


def _from_sheets(genomes: tuple[Genome, Genome], identifiers: Sequence[Identifiers], table: Table) -> Choice:
    from engine.formats.matchings import SHEET

    starts = [at for at, row in enumerate(table) if len(row) == 2 and row[0] == SHEET]
    if not starts:
        return chosen_columns(genomes, identifiers, table)
    choices, errors = {}, []
    for start, stop in zip(starts, [*starts[1:], len(table)], strict=True):
        try:
            choices[" ".join(table[start][1])] = chosen_columns(genomes, identifiers, table[start + 1 : stop])
        except InputError as error:
            errors.append(error)
    if not choices:
        raise errors[0]
    title = max(choices, key=lambda each: choices[each].fit)
    best = choices.pop(title)
    if choices:
        message = f"sheet {title} of the matching was used, but these fit too: {abridged(choices)}"
        best.findings.append(doubt(Topic.COLUMNS, message))
    return best._replace(said=f"{best.said}, on sheet {title}")


def _strangers(genomes: tuple[Genome, Genome], known: Known, rows: Rows) -> Iterator[Finding]:
    unknown = dict.fromkeys((side, text) for row in rows for side, text in row if text not in known[side])
    for side, genome in enumerate(genomes):
        if names := [text for owner, text in unknown if owner == side]:
            yield doubt(
                Topic.UNKNOWN_IN_TABLE,
                f"{genome.name} has no gene for {len(names):,} of the names in your matching table "
                f"({abridged(names)}); a misspelt name looks like a loss or a gain",
            )

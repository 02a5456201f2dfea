"""Chooses the columns that say which chromosome and which genome a row belongs to.

Missing one interleaves the genes of several sequences, so every unused column is examined, whatever
its heading.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from engine.findings import Finding, Topic, doubt
from engine.formats.tables.columns import Table
from engine.formats.tables.partings import Genes
from engine.formats.tables.rows import Entry
from engine.formats.tables.values import BLANK, feature_type, is_codon, names_a_sequence
from engine.names import abridged

_OF_ONE_GENE = re.compile(r"([ANWXY]P|[NX][MR])_\d+|[A-Z]{3}\d{5,7}(\.\d+)?$|[A-Za-z*]{30,}$")
_NUCLEOTIDE_ACCESSION = re.compile(r"(N[CTWZ]_[A-Z]*|[A-Z]{2})\d{6,}(\.\d+)?")
_DESCRIBES_A_GENE = re.compile(
    "codon|size|length|intergenic|spac|overlap|score|identity|evalue|frame|phase|amino|product|function"
    "|descr|note|comment|cog|kegg|pfam|xref|interval|exon|intron|transcript|protein|translation"
    "|status|colou?r|commonname|genegroup|pathway|^(start|stop|ign|aa|go.*)$"
)


def group_rows(table: Table, entries: Sequence[Entry]) -> list[Finding]:
    """Adds the chromosome and the genome to the table's roles, and returns doubts about them."""
    genes = Genes(table, entries)
    _by_heading(table, genes)
    findings = [*_by_content(table, genes), *_ignored(table, genes)]
    merged_by_choice = table.settled.get("genome", 0) is None
    if (
        not (findings or merged_by_choice or "chromosome" in {*table.roles, *table.settled})
        and genes.are_crowded()
    ):
        message = "many genes lie on top of one another, so a column of chromosomes may be missing"
        findings.append(
            doubt(Topic.COLUMNS, f"{message}; if there is only one, use --columns chromosome=none")
        )
    return findings


def ignored_columns(table: Table, entries: Sequence[Entry]) -> list[Finding]:
    """Doubts alone, for a format whose columns are fixed."""
    return list(_ignored(table, Genes(table, entries))) if table.free() else []


def _by_heading(table: Table, genes: Genes) -> None:
    roles, is_usual = table.roles, table.header.is_usual
    for column in table.free("genome"):
        values = genes.cells(column)
        finer = all(values) and 1 < len(set(values)) < len(values) and genes.splits(values, "genome")
        # A strain tells more than its species, unless strains of two species share a name.
        nested = len(set(zip(genes.keys("genome"), values, strict=True))) == len(set(values))
        if (is_usual("genome", column) and "genome" not in roles and any(values)) or (finer and nested):
            roles["genome"] = column
    for column in table.free("chromosome"):
        values = genes.cells(column)
        if not any(values) or not (is_usual("chromosome", column) or _are_sequences(values, genes)):
            continue
        if "chromosome" not in roles:
            roles["chromosome"] = column
        elif all(values):
            # NCBI files every unplaced scaffold under one chromosome, each with positions of its own.
            unplaced = any(
                cell.lower() in ("un", "unknown", *BLANK) for cell in genes.cells(roles["chromosome"])
            )
            if unplaced or genes.interleaves(values):
                roles["chromosome"] = column
    # An empty column of chromosomes is an error in its first row, and no reason to take them for one.
    if "chromosome" not in roles and (
        empty := [c for c in table.free("chromosome") if is_usual("chromosome", c)]
    ):
        roles["chromosome"] = empty[0]


def _are_sequences(values: list[str], genes: Genes) -> bool:
    """Under Accession or Sequence there may as well be each gene's own."""
    filled = [value for value in values if value]
    if 2 * sum(bool(_OF_ONE_GENE.match(value)) for value in filled) > len(filled):
        return False
    recur = len(set(filled)) <= max(0.9 * len(filled), 1) and 2 * len(filled) > len(values)
    return recur or all(map(names_a_sequence, values)) or (all(values) and genes.untangles(values))


def _open_columns(table: Table, genes: Genes) -> Iterator[tuple[int, list[str]]]:
    """The unused columns that sort the rows into groups. Merged cells fill only a group's first row."""
    declined = {column for role in table.settled for column in table.header.candidates(role)}
    # In a draft, most contigs may have one gene each.
    crowded = "chromosome" not in table.roles and bool(table.free()) and genes.are_crowded()
    for column in table.free():
        cells, values = genes.cells(column), [""]
        for cell in cells:
            values.append(cell or values[-1])
        distinct = set(values := values[1:])
        if len(distinct) < 2 or column in declined or all(map(feature_type, distinct)):
            continue
        if crowded or len(distinct) <= 0.75 * len(values) or all(map(names_a_sequence, distinct)):
            yield column, values


def _by_content(table: Table, genes: Genes) -> Iterator[Finding]:
    roles = table.roles
    for column, values in list(_open_columns(table, genes)):
        if not all(genes.cells(column)):
            continue
        distinct = set(values)
        no_chromosome, no_genome = (
            r not in roles and r not in table.settled for r in ("chromosome", "genome")
        )
        if all(names_a_sequence(value) or _NUCLEOTIDE_ACCESSION.fullmatch(value) for value in distinct):
            if no_chromosome:
                roles["chromosome"] = column
        elif _describes(table, column, distinct) or 2 * len(distinct) > len(values):
            continue
        elif no_genome and genes.repeats_genes(values) and genes.moves_genes():
            if genes.restarts(values) and genes.interleaves(values):
                roles["genome"] = column
        elif no_chromosome and genes.restarts(values) and genes.untangles(values):
            roles["chromosome"] = column
            message = f"{table.header.shown(column)} ({abridged(values, 3)}) was read as the chromosome"
            advice = f"if it is the genome, use --columns genome={column + 1}"
            yield doubt(Topic.COLUMNS, f"{message}, since the positions start again with it; {advice}")


def _describes(table: Table, column: int, distinct: set[str]) -> bool:
    if any(map(_DESCRIBES_A_GENE.search, table.header.spellings[column])):
        return True
    filled = [value for value in distinct if value.lower() not in BLANK]
    codons = any(len(value) > 2 for value in filled) and all(map(is_codon, filled))
    return codons or all(map(_OF_ONE_GENE.match, filled))


def _ignored(table: Table, genes: Genes) -> Iterator[Finding]:
    roles = [role for role in ("chromosome", "genome") if role not in table.settled]
    for column, values in _open_columns(table, genes) if roles else ():
        if _may_group(table, genes, column, values):
            message = f"{table.header.shown(column)} ({abridged(filter(None, values), 3)}) was not used"
            advice = f"if so, use --columns {' or '.join(f'{role}={column + 1}' for role in roles)}"
            yield doubt(Topic.COLUMNS, f"{message}, but may name the {' or the '.join(roles)}; {advice}")


def _may_group(table: Table, genes: Genes, column: int, values: list[str]) -> bool:
    distinct, full = set(values), all(genes.cells(column))
    numbers = all(re.fullmatch(r"[-+\d.,e% ]*", value) for value in distinct)
    describes, few = _describes(table, column, distinct), 2 * len(distinct) <= len(values)
    if not genes.splits(values, "genome", "chromosome"):
        # Each genome may have chromosomes of its own.
        covered = defaultdict(set)
        for key, value in zip(genes.keys("chromosome"), values, strict=True):
            covered[value].add(key)
        coarser = any(len(keys) > 1 for keys in covered.values()) or genes.repeats_genes(values)
        named = column in table.header.candidates("chromosome") or all(map(names_a_sequence, distinct))
        return coarser and not (numbers or describes or named or {"genome"} & {*table.roles, *table.settled})
    if describes:
        return few and genes.restarts(values) and genes.interleaves(values)
    if column in table.free("genome") or (few and (genes.untangles(values) or genes.repeats_genes(values))):
        return True
    if "chromosome" in table.settled:
        return False
    # Without a column of chromosomes nothing speaks against this being it.
    unopposed = "chromosome" not in table.roles and full
    small = all(value.isdecimal() and 0 < int(value[:9]) <= 2 * len(distinct) + 30 for value in distinct)
    return (unopposed and (not numbers or (small and few))) or (genes.restarts(values) and (few or unopposed))

"""Chooses the columns that say which chromosome and which genome a row belongs to.

Missing one interleaves the genes of several sequences, so every unused column is examined, whatever
its heading.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from engine.findings import Finding, Topic, doubt
from engine.formats.tables.columns import Table
from engine.formats.tables.rows import Entry
from engine.formats.tables.values import BLANK, NO_GENES, feature_type, is_codon, names_a_sequence
from engine.names import abridged

_OF_ONE_GENE = re.compile(r"([ANWXY]P|[NX][MR])_\d+|[A-Z]{3}\d{5,7}(\.\d+)?$|[A-Za-z*]{30,}$")
_NUCLEOTIDE_ACCESSION = re.compile(r"(N[CTWZ]_[A-Z]*|[A-Z]{2})\d{6,}(\.\d+)?")
_DESCRIBES_A_GENE = re.compile(
    "codon|size|length|intergenic|spac|overlap|score|identity|evalue|frame|phase|amino|product|function"
    "|descr|note|comment|cog|kegg|pfam|xref|interval|exon|intron|transcript|protein|translation|source"
    "|status|colou?r|commonname|genegroup|category|pathway|^(start|stop|ign|aa|go.*)$"
)


def group_rows(table: Table, entries: Sequence[Entry]) -> list[Finding]:
    """Adds the chromosome and the genome to the table's roles, and returns doubts about them."""
    genes = _Genes(table, entries)
    _by_heading(table, genes)
    return [*_by_content(table, genes), *_ignored(table, genes)]


def ignored_columns(table: Table, entries: Sequence[Entry]) -> list[Finding]:
    """Doubts alone, for a format whose columns are fixed."""
    return list(_ignored(table, _Genes(table, entries))) if table.free() else []


class _Genes:
    """What the rows show if a further column is allowed to part them."""

    def __init__(self, table: Table, entries: Sequence[Entry]) -> None:
        self._table = table
        self._entries = [entry for entry in entries if entry.feature.type not in NO_GENES]
        self._names = [entry.feature.gene or entry.feature.locus_tag for entry in self._entries]
        self._spans = [sorted(entry.feature.parts[0][:2]) for entry in self._entries]

    def cells(self, column: int) -> list[str]:
        return [entry.cells[column] for entry in self._entries]

    def keys(self, *roles: str) -> list[tuple[str, ...]]:
        columns = [self._table.roles[role] for role in roles if role in self._table.roles]
        return [tuple(entry.cells[column] for column in columns) for entry in self._entries]

    def splits(self, values: list[str], *roles: str) -> bool:
        keys = self.keys(*roles)
        return len(set(zip(keys, values, strict=True))) > len(set(keys))

    def untangles(self, values: list[str]) -> bool:
        """Whether many genes lie on top of one another, and few would if these values parted them."""
        keys = self.keys("genome", "chromosome")
        before = self._collisions(keys)
        if not before or 10 * before < len(keys):
            return False
        return 3 * self._collisions([(*key, value) for key, value in zip(keys, values, strict=True)]) < before

    def _collisions(self, keys: list[tuple[str, ...]]) -> int:
        ordered = sorted(zip(keys, self._spans, self._names, strict=True))
        return sum(
            key == next_key and name != next_name and 3 * (min(a[1], b[1]) - b[0]) > _shorter(a, b)
            for (key, a, name), (next_key, b, next_name) in pairwise(ordered)
        )

    def interleaves(self, values: list[str]) -> bool:
        """Whether the genes of one value lie among those of another."""
        ordered = sorted(zip(self.keys("genome", "chromosome"), self._spans, values, strict=True))
        runs = [run for run, _ in groupby((key, value) for key, _, value in ordered)]
        return len(runs) > len(set(runs))

    def restarts(self, values: list[str]) -> bool:
        """Whether each value's rows stand together, and the positions fall back where the value changes."""
        keyed = list(zip(self.keys("genome", "chromosome"), values, strict=True))
        changes = [at for at in range(1, len(keyed)) if keyed[at] != keyed[at - 1]]
        falls = sum(self._spans[at] < self._spans[at - 1] for at in changes)
        return len(changes) < len(set(keyed)) and 2 * falls > len(changes)

    def repeats_genes(self, values: list[str]) -> bool:
        """Whether most genes recur under another value, as they do in related genomes."""
        found = set(zip(self.keys("genome"), self._names, values, strict=True))
        counts = Counter(each[:2] for each in found)
        return 2 * sum(count for count in counts.values() if count > 1) > len(found)

    def moves_genes(self) -> bool:
        """A table may also repeat a gene, in its one place, for each thing that it says of it."""
        return len(set(zip(self._names, map(tuple, self._spans), strict=True))) > len(set(self._names))


def _shorter(one: list[int], other: list[int]) -> int:
    return min(one[1] - one[0], other[1] - other[0])


def _by_heading(table: Table, genes: _Genes) -> None:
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


def _are_sequences(values: list[str], genes: _Genes) -> bool:
    """Under Accession or Sequence there may as well be each gene's own."""
    filled = [value for value in values if value]
    if 2 * sum(bool(_OF_ONE_GENE.match(value)) for value in filled) > len(filled):
        return False
    recur = len(set(filled)) <= max(0.9 * len(filled), 1) and 2 * len(filled) > len(values)
    return recur or all(map(names_a_sequence, values)) or (all(values) and genes.untangles(values))


def _open_columns(table: Table, genes: _Genes) -> Iterator[tuple[int, list[str]]]:
    """The unused columns that sort the rows into groups. Merged cells fill only a group's first row."""
    declined = {column for role in table.settled for column in table.header.candidates(role)}
    for column in table.free():
        cells, values = genes.cells(column), [""]
        for cell in cells:
            values.append(cell or values[-1])
        distinct = set(values := values[1:])
        recur = 1 < len(distinct) <= 0.75 * len(values) or (
            len(distinct) > 1 and all(map(names_a_sequence, distinct))
        )
        if recur and column not in declined and not all(map(feature_type, distinct)):
            yield column, values


def _by_content(table: Table, genes: _Genes) -> Iterator[Finding]:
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
    return any(len(value) > 2 for value in filled) and all(map(is_codon, filled))


def _ignored(table: Table, genes: _Genes) -> Iterator[Finding]:
    roles = [role for role in ("chromosome", "genome") if role not in table.settled]
    for column, values in _open_columns(table, genes) if roles else ():
        if _may_group(table, genes, column, values):
            message = f"{table.header.shown(column)} ({abridged(filter(None, values), 3)}) was not used"
            advice = f"if so, use --columns {' or '.join(f'{role}={column + 1}' for role in roles)}"
            yield doubt(Topic.COLUMNS, f"{message}, but may name the {' or the '.join(roles)}; {advice}")


def _may_group(table: Table, genes: _Genes, column: int, values: list[str]) -> bool:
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
        return few and genes.restarts(values) and genes.untangles(values)
    if column in table.free("genome") or (few and (genes.untangles(values) or genes.repeats_genes(values))):
        return True
    if "chromosome" in table.settled:
        return False
    # Without a column of chromosomes nothing speaks against this being it.
    unopposed = "chromosome" not in table.roles and full
    small = all(value.isdecimal() and 0 < int(value[:9]) <= 2 * len(distinct) + 30 for value in distinct)
    return (unopposed and (not numbers or (small and few))) or (genes.restarts(values) and (few or unopposed))

"""Chooses the two genomes' columns in a matching table: by their headings, and failing that by content."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice, permutations, takewhile
from typing import NamedTuple

from engine.errors import InputError
from engine.findings import Finding, Topic, doubt
from engine.genome import Genome
from engine.matching.identifiers import Identifiers
from engine.matching.rules import Table
from engine.matching.table_rows import Rows

# What is added to a genome's name in a heading, or in the name of its file of proteins.
_ADDED = re.compile(
    r"(genes?|ids?|names?|locus|tags?|proteins?|prot|pep|aa|faa|fa|fasta|cds|all|longest|genomic|gff3?)"
)
# A second choice that fits nearly as well may be the right one.
_NEARLY_AS_WELL = 0.95
_MOST_HEADING_ROWS, _MOST_RIVALS = 10, 5


class Choice(NamedTuple):
    rows: Rows
    fit: int
    """The number of A's genes that are named, times that of B's."""
    said: str
    findings: list[Finding]


def chosen_columns(genomes: tuple[Genome, Genome], known: Sequence[Identifiers], table: Table) -> Choice:
    sheet = _Sheet(known, table)
    named = [sheet.named_for(genomes[side], genomes[1 - side]) for side in (0, 1)]
    findings, options = [], []
    for side, genome in enumerate(genomes):
        fits = {column: fit for column in named[side] if (fit := sheet.fit(side, column))}
        if named[side] and not fits:
            message = f"{sheet.shown(named[side][0])} of the matching table holds no gene of {genome.name}"
            findings.append(doubt(Topic.COLUMNS, f"{message}, so another column was used"))
        fits = fits or {column: fit for column in range(sheet.width) if (fit := sheet.fit(side, column))}
        options.append(fits)
    scores = {
        (one, other): options[0][one] * options[1][other]
        for one, other in permutations(sorted({*options[0], *options[1]}), 2)
        if one in options[0] and other in options[1]
    }
    if not scores:
        lacking = genomes[bool(options[0])].name
        raise InputError(
            f"no column of the matching table holds names, locus tags or protein accessions of {lacking}"
        )
    best = max(scores, key=scores.__getitem__)

    def said(pair: tuple[int, int]) -> str:
        return " and ".join(f"{sheet.shown(c)} for {g.name}" for c, g in zip(pair, genomes, strict=True))

    close = (
        pair for pair, score in scores.items() if pair != best and score >= _NEARLY_AS_WELL * scores[best]
    )
    rivals = (pair for pair in islice(close, _MOST_RIVALS) if sheet.links(pair) != sheet.links(best))
    if rival := next(rivals, None):
        message = f"the matching table was read with {said(best)}, but {said(rival)} fit as well"
        findings.append(doubt(Topic.COLUMNS, f"{message}; head each column with its genome's name"))
    return Choice(sheet.rows(best), scores[best], said(best), findings)


class _Sheet:
    def __init__(self, known: Sequence[Identifiers], table: Table) -> None:
        self._known, self.width = known, max(map(len, table), default=0)
        top = list(takewhile(self._is_heading, table[:_MOST_HEADING_ROWS]))
        # Below a full row of headings, a row of unknown names is a row of mistakes.
        full = next((at for at, row in enumerate(top) if sum(map(bool, row)) > 1), len(top) - 1)
        self._headings = [" ".join(cell).lstrip("# ") for cell in top[full]] if top else []
        self._body = table[full + 1 :]

    def _is_heading(self, row: tuple[tuple[str, ...], ...]) -> bool:
        texts = [text for cell in row for text in cell]
        if texts and texts[0].startswith("#"):
            return True
        # A genome may be named like a gene, but hardly both are.
        filled = [cell for cell in row if cell]
        genes = sum(any(k.resolved(text) in k.names for k in self._known for text in cell) for cell in filled)
        return not genes or (genes == 1 and len(filled) > 2 and texts[0].lower() in ("orthogroup", "hog"))

    def shown(self, column: int) -> str:
        heading = self._headings[column] if column < len(self._headings) else ""
        return f"column “{heading}”" if heading else f"column {column + 1}"

    def named_for(self, genome: Genome, other: Genome) -> list[int]:
        """What both genomes are called, such as the name of their one file, names neither."""
        for spelt in (str.lower, _bare):
            own, others = ({spelt(name) for name in _names(each)} for each in (genome, other))
            names = own - others - {""}
            if columns := [at for at, heading in enumerate(self._headings) if spelt(heading) in names]:
                return columns
        return []

    def _texts(self, side: int, column: int) -> Iterator[list[str]]:
        resolved = self._known[side].resolved
        return (list(map(resolved, row[column])) if column < len(row) else [] for row in self._body)

    def fit(self, side: int, column: int) -> int:
        texts = {text for cell in self._texts(side, column) for text in cell}
        return sum(not texts.isdisjoint(gene) for gene in self._known[side].aliases)

    def rows(self, pair: tuple[int, int]) -> Rows:
        cells = zip(self._texts(0, pair[0]), self._texts(1, pair[1]), strict=True)
        return [[(side, text) for side in (0, 1) for text in both[side]] for both in cells]

    def links(self, pair: tuple[int, int]) -> set[frozenset[tuple[int, str | None]]]:
        return {
            frozenset((side, self._known[side].names.get(text)) for side, text in row)
            for row in self.rows(pair)
        }


def _names(genome: Genome) -> tuple[str, ...]:
    accessions = genome.provenance.accessions
    return genome.name, genome.provenance.stem, *(accessions if len(accessions) == 1 else ())


def _bare(name: str) -> str:
    return "".join(word for word in re.findall(r"[^\W_]+", name.lower()) if not _ADDED.fullmatch(word))

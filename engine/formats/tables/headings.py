"""Finds a table's row of headings, and says what each heading suggests."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from engine.errors import InputError
from engine.formats.tables.values import is_place
from engine.locus import COLUMN_ROLES, Columns
from engine.names import abridged

Row = tuple[int, list[str]]

ROWS_ABOVE_HEADER = 40
ESSENTIAL = ("gene", "start", "strand")

_OF = "(gene|cds|orf|feature|transcript|genomic|genome|seq|nucleotide|position|location|.*range|region)?"
_UNIT = "(position|pos|site|coord|coordinate|bp|nt|base|positiononthegenomicaccession)?"
# Patterns for headings without case, spaces, units or punctuation, the most telling first.
# A last letter from a to e is a footnote's mark.
_USUAL = {
    "gene": "gene genename genesymbol symbol name genes family genefamily "
    "geneid genestableid locus locustag id feature",
    "chromosome": "chromosome chr chrom chromosomename chromosomescaffoldname seqid seqname seqnames contig "
    "scaffold replicon",
    "start": "start genestart startposition startpos chromstart txstart begin from "
    "minimum min left position pos",
    "end": "end geneend endposition endpos chromend txend stop to maximum max right",
    "strand": "strand orientation direction dir sense sign",
    "genome": "genome species organism taxon",
    "product": "product description genedescription",
    "type": "type featuretype biotype genetype kind",
    "topology": "topology circular",
}
_LOOSER = {
    "gene": "genes?(or|and)?(region|element|feature|locus|sequence)s? (feature|locus)name "
    "(hgnc|mgi|official|approved)symbol externalgenename (ncbi|ensembl)geneid "
    "features region element marker(id|name)?",
    "chromosome": "sequence sequenceid sequencename accession genomicaccession "
    "(chromosome|chrom|chr|contig|scaffold|scaf|ctg|replicon|linkagegroup|lg|molecule|plasmid|segment|seq"
    "|minicircle|minichromosome)s?(id|name|no|number|accession)? "
    "(nucleotide|sequence|.*range)accession(version)? seqregion(name)? documentname",
    "start": f"{_OF}(start|begin|from){_UNIT} "
    "(gene|nucleotide|genome|genomic)?(position|location|coordinate|range|span)s?(bp|nt|number|no|[a-e])? "
    "startend startstop fromto (position|location)(fromto|startend)",
    "end": f"{_OF}(end|stop|to){_UNIT}",
    "strand": "(gene|coding|dna|encoded|sense)?(strand|orientation|direction)s?([a-e]|hl|jn)? "
    "chain polarity directionoftranscription",
    "genome": "(genome|species|organism|taxon|taxonomic|scientific|strain|isolate|sample|assembly|cultivar"
    "|individual|specimen|haplotype)s?(id|name|no|accession)?",
    "product": "(gene|protein)product (product|protein)name",
    "type": "genebiotype",
    "tag": "locustag genestableid (ncbi|ensembl)?geneid",
    "protein": "(protein|product)(accession|id|stableid) transcripts?(accession|id|stableid)",
}
_SUBHEADING = re.compile(r"from|to|start|stop|end|begin|codons?|bp|nt|nucleotides?|initiation|strand")


class Header(NamedTuple):
    """`titles` all differ: a column whose heading is empty or recurs goes by its number."""

    rows: Sequence[Row]
    titles: tuple[str, ...]
    spellings: tuple[tuple[str, ...], ...]

    @property
    def line(self) -> int | None:
        return self.rows[0][0] if self.rows else None

    @property
    def essentials(self) -> int:
        return sum(bool(self.candidates(role)) for role in ESSENTIAL)

    def candidates(self, role: str) -> list[int]:
        """The columns whose headings suggest this role, the likeliest first."""
        ranks = [min((_rank(role, each) for each in both), default=_NO_RANK) for both in self.spellings]
        return sorted((column for column, rank in enumerate(ranks) if rank < _NO_RANK), key=ranks.__getitem__)

    def is_usual(self, role: str, column: int) -> bool:
        """Whether the heading leaves no doubt, whatever the column holds."""
        return any(each in _USUAL[role].split() for each in self.spellings[column])

    def column(self, wanted: str) -> int | None:
        """By its heading, or else by its number from 1."""
        wanted, titles = wanted.strip().lower(), [title.lower() for title in self.titles]
        for spelt in (titles, [title.lstrip("# ") for title in titles]):
            if wanted in spelt:
                return spelt.index(wanted)
        numbers = [str(number) for number in range(1, len(titles) + 1)]
        return numbers.index(wanted) if wanted in numbers else None

    def shown(self, column: int) -> str:
        title = self.titles[column]
        return f"column {title}" if title == str(column + 1) else f"“{title[:40]}”"

    def listed(self) -> str:
        return abridged((title[:40] for title in self.titles), 30)


_NO_RANK = 1000


@lru_cache(maxsize=4096)
def _rank(role: str, spelling: str) -> int:
    patterns = f"{_USUAL.get(role, '')} {_LOOSER.get(role, '')}".split()
    return next((rank for rank, pattern in enumerate(patterns) if re.fullmatch(pattern, spelling)), _NO_RANK)


def _plain(heading: str) -> str:
    return re.sub(r"\(.*\)|\[.*\]|[^a-z]", "", heading[:100].lower())


def header_of(rows: Sequence[Row], width: int = 0) -> Header:
    """From no row, one, or two of which the upper may span several columns of the lower."""
    width = max([width, *(index + 1 for _, cells in rows for index, cell in enumerate(cells) if cell)])
    upper, lower = ([*cells, *[""] * width][:width] for _, cells in [*rows, (0, []), (0, [])][:2])
    titles, spellings, spanning = [], [], ""
    for above, below in zip(upper, lower, strict=True):
        spanning = above or (spanning if below else "")
        titles.append(f"{spanning} {below}".strip())
        spellings.append(tuple(filter(None, (_plain(above), _plain(below)))))
    uses = Counter(title.lower() for title in titles)
    unique = (title if title and uses[title.lower()] == 1 else str(n) for n, title in enumerate(titles, 1))
    return Header(rows, tuple(unique), tuple(spellings))


def find_header(rows: Sequence[Row], chosen: Columns) -> Header:
    """Among filled rows. Unless the user has chosen columns, it needs two of the essential headings."""
    top, headers = rows[: ROWS_ABOVE_HEADER + 1], []
    for index, row in enumerate(top):
        header = header_of([row])
        if header.essentials or chosen:
            below = top[index + 1 : index + 2]
            double = below and _holds_subheadings(below[0][1])
            if double and header_of(below).essentials < len(ESSENTIAL):
                header = header_of([row, *below])
            headers.append(header)
    names = [wanted for wanted in chosen.values() if not wanted.strip().isdecimal()]

    def fit(header: Header) -> tuple[int, int]:
        return sum(header.column(name) is not None for name in names), header.essentials

    best = max(headers, key=fit, default=header_of([]))
    if not chosen or fit(best)[0] or best.essentials > 1:
        return best
    first = next((index for index, (_, cells) in enumerate(top) if any(map(is_place, cells))), 0)
    width = max((len(cells) for _, cells in top[first:]), default=0)
    return header_of([row for row in top[:first][-1:] if sum(map(bool, row[1])) > 1], width)


def _holds_subheadings(cells: list[str]) -> bool:
    words = (re.sub("[^a-z]", "", cell[:100].lower()) for cell in cells)
    return any(map(_SUBHEADING.fullmatch, words)) and not any(map(is_place, cells))


def chosen_columns(header: Header, chosen: Columns) -> dict[str, int | None]:
    """The column for each role that the user has settled, or None for a role that no column has."""
    settled: dict[str, int | None] = {}
    for given, wanted in chosen.items():
        if (role := given.strip().lower()) not in COLUMN_ROLES:
            raise InputError(f"a column cannot be the “{given}”; the roles are: {', '.join(COLUMN_ROLES)}")
        column = None if wanted.strip().lower() == "none" else header.column(wanted)
        if column is None and wanted.strip().lower() != "none":
            cause = f"the table has no column “{wanted}” for the {role}; there are: {header.listed()}"
            raise InputError(cause, line=header.line)
        twice = next((other for other, taken in settled.items() if taken == column), None)
        # One column of ranges gives both the start and the end.
        if column is not None and twice and {twice, role} != {"start", "end"}:
            raise InputError(f"{header.shown(column)} cannot be both the {twice} and the {role}")
        settled[role] = column
    return settled

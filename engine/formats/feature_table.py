"""NCBI's five-column feature table (.tbl), which MITOS, MitoZ, MFannot and Prokka also write."""

import re
from bisect import bisect_right

from engine.errors import InputError, Progress
from engine.findings import Topic, doubt
from engine.formats.decoding import require_few_enough
from engine.formats.qualifiers import GENE_KEYS, PRODUCT_KEYS, Entry, describe, feature_of, pass_over
from engine.formats.records import Feature, Record, Span, numbered_lines, settle_origin

_START = re.compile(
    r"(?:\s*+#.*+)*+\s*+(?:>Features?\b.*+\s++)++(?:\[offset.*+\s++)?[<>]?\d+[ \t]+[<>]?\d+[ \t]+[A-Za-z35-]",
    re.IGNORECASE,
)
_HEADER = re.compile(r">Features?\b\s*(\S*)", re.IGNORECASE)
_INTERVAL = re.compile(r"[<>]?(\d{1,15})\^?\s+[<>]?(\d{1,15})(?:\s+(\S+)(?:\s+(\S+)\s*(.*))?)?")
_OFFSET = re.compile(r"\[offset\s*=\s*(-?\d{1,15})\]")
_MOST_NESTED = 50
_FEWEST_SPANNED = 5

_Rows = list[tuple[Entry, list[tuple[int, int]]]]
"""Each feature with the first and last base of its intervals."""


def recognises(head: str) -> bool:
    return bool(_START.match(head))


def count_genes(text: str) -> int:
    gap = "\t" if "\t" in text else " "
    # The qualifier “gene” has its value after it, and the key has nothing.
    genes = text.count(f"{gap}gene\n") or text.count(f"{gap}gene\t\t")
    return genes or sum(text.count(f"{gap}{key}{end}") for key in PRODUCT_KEYS[:4] for end in "\n\t")


def read(text: str, progress: Progress) -> list[Record]:
    require_few_enough(count_genes(text))
    tables: dict[str, _Rows] = {}
    rows: _Rows = []
    offset = 0
    for number, line in numbered_lines(text, progress):
        if not (cells := line.strip()) or cells[0] == "#":
            continue
        if header := _HEADER.match(cells):
            rows, offset = tables.setdefault(_accession(header[1]), []), 0
        elif shift := _OFFSET.fullmatch(cells):
            offset = int(shift[1])
        else:
            _take_row(number, line, rows, offset)
    return [_record(name, rows) for name, rows in tables.items()]


def _accession(name: str) -> str:
    """NCBI wraps it, as in ref|NC_1.1| or lcl|contig1."""
    wrapped = re.fullmatch(r"(?:gb|ref|emb|dbj|lcl|gnl\|[^|]+)\|([^|]+)\|?", name)
    return wrapped[1] if wrapped else name or "unnamed"


def _take_row(number: int, line: str, rows: _Rows, offset: int) -> None:
    cells = line.strip()
    if interval := _INTERVAL.fullmatch(cells):
        first, last, key = int(interval[1]) + offset, int(interval[2]) + offset, interval[3]
        if key:
            rows.append((Entry(number, key), []))
        elif not rows or rows[-1][0].qualifiers:
            raise InputError("these positions have no feature key; the file may be truncated", line=number)
        entry, intervals = rows[-1]
        intervals.append((first, last))
        if min(first, last) < 1:
            entry.fault = InputError("positions count from 1", line=number)
        if interval[4]:
            entry.add(interval[4], interval[5])
    elif line[0].isspace() and cells[0].isalpha() and rows:
        name, *value = cells.split(None, 1)
        rows[-1][0].add(name, "".join(value).strip('"'))
    else:
        error = InputError(
            f"“{' '.join(cells[:60].split())}” needs a start and an end, as whole numbers", line=number
        )
        key = cells.split()[-1]
        if line[0].isspace() or len(cells.split()) != 3:
            raise error
        rows.append((Entry(number, key, fault=error), []))


def _record(name: str, rows: _Rows) -> Record:
    record = Record(name)
    pass_over(record, [(entry, entry.fault) for entry, _ in rows if entry.fault])
    for entry, intervals in rows:
        if entry.key == "source":
            describe(record, entry)
        elif entry.key != "REFERENCE" and not entry.fault:
            record.features.append(feature_of(entry, _parts(intervals)))
    settle_origin(record)
    _name_after_genes(record.features)
    _turn_across_the_origin(record)
    return record


def _parts(intervals: list[tuple[int, int]]) -> list[Span]:
    """An interval of one base shows no strand, so it takes that of the others."""
    usual = next((first > last for first, last in intervals if first != last), False)
    return [
        Span(min(first, last) - 1, max(first, last), usual if first == last else first > last)
        for first, last in intervals
    ]


def _name_after_genes(features: list[Feature]) -> None:
    """Only the gene has the name, and a product belongs to the smallest gene that holds it."""
    genes = [feature for feature in features if feature.type == "gene"]
    products = [feature for feature in features if feature.type in PRODUCT_KEYS]
    stretches = sorted((part, index) for index, gene in enumerate(genes) for part in gene.parts)
    filled = {_ends(product) for product in products}
    exact = {tuple(gene.parts): index for index, gene in enumerate(genes)}
    for product in products:
        if product.gene == "-":
            product.gene = ""
            continue
        stop = bisect_right(stretches, product.parts[0].start, key=lambda stretch: stretch[0].start)
        near = (index for _, index in stretches[max(stop - _MOST_NESTED, 0) : stop])
        index = exact.get(tuple(product.parts))
        if index is None:
            holders = (i for i in near if _belongs(product, genes[i], filled=_ends(genes[i]) in filled))
            index = min(holders, key=lambda i: _size(genes[i]), default=None)
        if index is None:
            continue
        gene = genes[index]
        if product.gene in ("", gene.gene) and product.locus_tag in ("", gene.locus_tag):
            product.gene, product.locus_tag = gene.gene, gene.locus_tag
            product.pseudo |= gene.pseudo
            product.locus = gene.locus = index + 1


def _belongs(product: Feature, gene: Feature, *, filled: bool) -> bool:
    """A gene that one product fills may hold strangers, in an intron for instance."""
    inside = all(
        any(p.reverse == g.reverse and g.start <= p.start and p.end <= g.end for g in gene.parts)
        for p in product.parts
    )
    (start, end), (gene_start, gene_end) = _ends(product), _ends(gene)
    if product.type != "CDS":
        return inside and 2 * (end - start) > gene_end - gene_start
    return inside and (not filled or start == gene_start or end == gene_end)


def _ends(feature: Feature) -> tuple[int, int]:
    return min(part.start for part in feature.parts), max(part.end for part in feature.parts)


def _size(feature: Feature) -> int:
    return sum(part.end - part.start for part in feature.parts)


def _turn_across_the_origin(record: Record) -> None:
    """As one interval, a gene across the origin looks like one on the other strand, over all others."""
    genes = [feature for feature in record.features if feature.type in GENE_KEYS]
    if not genes:
        return
    span = max((part for gene in genes for part in gene.parts), key=lambda part: part.end - part.start)
    others = {_ends(gene) for gene in genes} - {span[:2]}
    if len(others) < _FEWEST_SPANNED or not all(span.start < sum(ends) / 2 < span.end for ends in others):
        return
    for gene in genes:
        if gene.parts == [span]:
            gene.parts = [Span(span.end - 1, span.start + 1, not span.reverse)]
    message = (
        f"the gene at {span.start + 1:,}..{span.end:,} would hold every other, "
        "so it was taken to run across the origin, on the other strand"
    )
    record.findings.append(doubt(Topic.WRONG_PLACE, message))

"""A feature for each row of a gene table."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from engine.errors import InputError, Progress
from engine.findings import Finding, Topic, doubt, note
from engine.formats.cells import at_line, is_remark, position
from engine.formats.records import Feature, Span
from engine.formats.strands import Strands
from engine.formats.tables.columns import Table, marks_complements
from engine.formats.tables.headings import Header, Row
from engine.formats.tables.values import (
    BLANK,
    NO_GENES,
    feature_type,
    is_place,
    is_reverse,
    place,
    region_type,
)
from engine.locus import MARKER
from engine.names import abridged

_DATE = re.compile(r"\d{1,2}-(Jan|Feb|Mar|Apr|Sep|Oct|Nov|Dec)(-\d+)?|\d{4}-\d\d-\d\d", re.IGNORECASE)
_RULE = re.compile(r"[-=_:+` ]{3,}")
_FOOTNOTE = re.compile(r"(?i)(notes?|abbreviations?|source)\b|[*†‡]|[a-e] \w+ |(\S+ +){5}")
_IDENTIFIERS = ("tag", "protein")
_TOTAL = re.compile(r"(?i)(total|overall|sum)\b")


class Entry(NamedTuple):
    line: int
    cells: list[str]
    feature: Feature


def body_of(rows: Sequence[Row], header: Header) -> tuple[list[Row], list[Finding]]:
    """The rows between the headings and any footnotes, each with a cell for every heading."""
    headings, width = [cells for _, cells in header.rows], len(header.titles)
    last = header.rows[-1][0] if header.rows else 0
    body = [row for row in rows if row[0] > last and row[1] not in headings and not _is_ornament(row[1])]
    footnotes = []
    while body and _is_footnote(body[-1][1]):
        footnotes.append(body.pop()[0])
    for line, cells in body:
        if any(cells[width:]):
            cause = f"the row has more cells than the {width} headings; a number may hold a bare comma"
            raise InputError(cause, line=line)
        cells += [""] * (width - len(cells))
    skipped = [f"the text from line {min(footnotes)} on was taken as footnotes"] if footnotes else []
    return body, [note(Topic.SKIPPED_TEXT, message) for message in skipped]


def _is_ornament(cells: list[str]) -> bool:
    return (cells[0][:1] == "#" and is_remark(cells[0])) or bool(_RULE.fullmatch("".join(cells)))


def _is_footnote(cells: list[str]) -> bool:
    text = " ".join(filter(None, cells))
    if _TOTAL.match(text):
        return not any(is_reverse(cell) is not None for cell in cells)
    return bool(_FOOTNOTE.match(text)) and not any(map(is_place, cells))


def entries_of(table: Table, progress: Progress) -> tuple[list[Entry], list[Finding]]:
    reader, entries, unplaced = _Reader(table), [], []
    placing = [table.roles[role] for role in ("start", "end", "strand") if role in table.roles]
    for done, (line, cells) in enumerate(table.body):
        if done % 2048 == 0:
            progress("Reading", done / len(table.body))
        # A last row without its place may have been cut short.
        if all(cells[column].lower() in BLANK for column in placing) and done + 1 < len(table.body):
            unplaced.append(cells[table.roles["gene"]] or f"line {line}")
            continue
        with at_line(line):
            entries.append(Entry(line, cells, reader.feature(line, cells)))
    findings = []
    if unplaced:
        message = f"{len(unplaced):,} rows give no position and were left out: {abridged(unplaced)}"
        findings.append(doubt(Topic.LEFT_OUT, message))
    if others := [entry.feature.product for entry in entries if entry.feature.type == "misc_feature"]:
        findings.append(note(Topic.LEFT_OUT, f"{len(others):,} rows are no genes: {abridged(others)}"))
    return entries, findings


class _Reader:
    def __init__(self, table: Table) -> None:
        self._table, self._strands = table, Strands()
        column = table.roles.get("strand")
        words = set() if column is None else {cells[column].lower() for _, cells in table.body}
        if {"l", "r"} <= words:
            raise InputError("the strands are L and R, which may each mean the reverse one; use + and -")
        self._by_place = column is None and "strand" not in table.settled and marks_complements(table)
        self._stranded = self._by_place or any(is_reverse(word) is not None for word in words)

    def feature(self, line: int, cells: list[str]) -> Feature:
        values = defaultdict(str, {role: cells[column] for role, column in self._table.roles.items()})
        name, kind = self._name(values, cells), feature_type(values["type"]) or "gene"
        _require(values["start"], "start")
        parts, complement = place(values["start"])
        if values["end"] and values["end"] != values["start"]:
            parts = [(parts[0][0], position(values["end"]))]
        reverse = complement if self._by_place else is_reverse(values["strand"])
        if complement and reverse is False:
            raise InputError(f"{name} is on the complement by its place, but not by its strand")
        spans = [Span(first - 1, last, bool(reverse)) for first, last in parts]
        spans = spans[::-1] if complement else spans
        if kind not in NO_GENES and (further := feature_type(values["biotype"])) not in ("", "gene"):
            kind = further if kind == "gene" or further in ("pseudogene", *NO_GENES) else kind
        if kind not in NO_GENES:
            kind = region_type(name, lacks_strand=self._stranded and reverse is None) or kind
        if kind in NO_GENES:
            gene = name if kind == "rep_origin" else ""
            return Feature(kind, spans, gene=gene, product=name or values["type"])
        _require(name or values["product"], "gene")
        if reverse is None and "strand" in self._table.roles:
            _require(values["strand"], "strand")
            if values["strand"].lower() not in BLANK:
                raise InputError(f"the strand of {name} must be + or -, not “{values['strand']}”")
        pseudo = kind == "pseudogene" or values["product"].startswith("(pseudo)")
        tag, protein = (values[role] if values[role].lower() not in BLANK else "" for role in _IDENTIFIERS)
        if self._strands.feature_type(line, name, known=reverse is not None) == MARKER:
            kind, name = MARKER, name or values["product"]
        elif name == tag != values["gene"]:
            # As in other formats, an RNA is better named by its product than by its tag.
            name = ""
        return Feature(kind, spans, name, values["product"], tag, protein, pseudo=pseudo)

    def _name(self, values: dict[str, str], cells: list[str]) -> str:
        name = values["gene"]
        if name in ("", "-", ".", "NA", "N/A"):
            spare = (cells[column] for column in self._table.spare_names)
            name = next((cell for cell in spare if cell.lower() not in BLANK), name.strip("-."))
        if _DATE.fullmatch(name):
            raise InputError(
                f"the gene “{name}” is a date; a spreadsheet has changed a name such as SEPT2, so retype it"
            )
        if name.startswith("#") and not is_remark(name):
            raise InputError(f"the name “{name}” is a spreadsheet's error; retype it")
        # Geneious puts the type after the name. In “12S rRNA” it is a part of the name.
        stem, _, last = name.rpartition(" ")
        added = last == values["type"] or (not values["type"] and last == "CDS")
        return stem if stem and added and not re.fullmatch(r"[\d.]+S", stem) else name


def _require(cell: str, role: str) -> None:
    if not cell:
        raise InputError(f"the row has no {role}; fill it in, or check that the file is not truncated")


def value_of(table: Table, entry: Entry, role: str, default: str) -> str:
    if role not in table.roles:
        return default
    if not (cell := entry.cells[table.roles[role]]):
        with at_line(entry.line):
            _require(cell, role)
    return cell


def unite_rows_of_one_gene(features: list[Feature]) -> None:
    """Beside a gene's own row there may be one for its product, under another name, or one for each exon."""
    genes = [feature for feature in features if feature.type == "gene"]
    products = [feature for feature in features if feature.type in ("CDS", "tRNA", "rRNA", "ncRNA")]
    if not (genes and products):
        return
    at = {tuple(gene.parts): gene for gene in genes}
    named = defaultdict(list)
    for gene in genes:
        named[gene.gene or gene.locus_tag].append(gene.parts[0])
    within = []
    for product in products:
        if (same := at.get(tuple(product.parts))) and same.gene and same.gene != product.gene:
            product.gene, product.product = same.gene, product.product or product.gene
        name, (start, end, _) = product.gene or product.locus_tag, product.parts[0]
        hosts = (span for span in named[name][:50] if span.start <= start and end <= span.end)
        if product.type == "CDS" and (host := next(hosts, None)):
            within.append((product, (name, host)))
    pieces = Counter(host for _, host in within)
    for product, whole in within:
        if pieces[whole] > 1:
            product.type = "misc_feature"

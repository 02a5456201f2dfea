"""Recognises a file by its content."""

import re
from collections.abc import Callable
from types import ModuleType

from engine.errors import InputError, Progress
from engine.formats import decoding, foreign, gene_table, markers, matchings
from engine.formats.cells import count_rows
from engine.formats.gene_orders import is_plainly_an_order
from engine.formats.listed import ALIGNED_FORMATS, ANNOTATION_FORMATS
from engine.formats.order_size import count_names
from engine.formats.project_mark import MARK
from engine.formats.records import Record
from engine.locus import Columns

_HEAD = 200_000
_LONGEST_LINE = 5000
_MOST_DIRECTIVES = 20_000_000

_NO_ANNOTATION = (
    "this has no annotation, only sequence. Download the GenBank form of the record, or annotate it first "
    "(MITOS for animal mitochondria, GeSeq for plastids, Bakta or Prokka for bacteria)"
)
_REFUSALS = (
    (r"\s*\Z", "is empty"),
    (r"(\s*>.*\n)?\s*([ACGTUNacgtun-]{20}|[A-Z*]{50})[A-Za-z*-]*[ \t]*(\n|\Z)", _NO_ANNOTATION),
    (r"(\s*>.*\n(\s*[ACGTUNacgtun]{4,}[ \t]*(\n|\Z))+)+\s*\Z", _NO_ANNOTATION),
    (r"@.*\n[A-Za-z]+\n\+", _NO_ANNOTATION),
    (
        r"\s*(Orthogroup|HOG)\t",
        "is a table of orthologues, not a genome; use it as the matching of two genomes (--matching)",
    ),
    (r"\s*<[!?a-zA-Z]", "is a web page or XML; download the record as a GenBank flat file"),
    (r"\s*#NEXUS|\s*CLUSTAL|\s*\(.*:\d.*\)[^\n]*;\s*\Z", "is an alignment or a tree, not a genome"),
    (
        r"(?s:.*)^(FEATURES +Location|ORIGIN\s*$|FT   \w+ +\S*\d\.\.| {5}(CDS|gene|tRNA) {6,}\S*\d\.\.)",
        "is part of a GenBank or EMBL record, without its first line",
    ),
    (
        r"\s*([^\s>]*[A-Za-z]\S*\t\S+\t\d{3,}\t?\n){2}",
        "looks like a table of positions; add a first row with headings, such as gene, chromosome and start",
    ),
    (r"LOCUS\s", "is truncated or damaged in its first line"),
)


def read_records(data: bytes, text: str, progress: Progress, columns: Columns) -> list[Record] | None:
    """The records of an annotation, or None for text that `gene_orders` must accept or refuse."""
    if decoding.is_workbook(data):
        return _checked(gene_table.read_workbook(data, progress, columns))
    module = _format_of(_head(text), has_columns=bool(columns))
    if module is gene_table:
        return _checked(gene_table.read(text, progress, columns))
    return _checked(module.read(text, progress)) if module else None


def gene_counter(start: str) -> Callable[[str], int]:
    """Counts the genes in any part of a file that starts so, quickly and rather too few than too many."""
    module = None if is_plainly_an_order(start) else _format_of(_head(start), has_columns=False)
    if module is None:
        return count_names
    if module in ALIGNED_FORMATS:
        return lambda text: count_rows(text) // 2
    return getattr(module, "count_genes", count_rows)


def _format_of(head: str, *, has_columns: bool) -> ModuleType | None:
    # JSON has commas enough to pass for a table.
    if re.match(rf'\s*\{{\s*"{MARK}"', head):
        raise InputError("is a project; open it on its own, in the window or with compare or cost-map")
    if re.match(r'\s*[{\[]\s*["{]', head):
        raise InputError("is JSON, not a genome; chainapp verify reads a JSON report")
    if matching := matchings.described(head):
        raise InputError(f"is {matching}, not a genome; use it as the matching of two genomes (--matching)")
    for module in ANNOTATION_FORMATS:
        if module.recognises(head):
            return module
    if has_columns:
        return gene_table
    # Several of these have rows that would pass for genes.
    if other := foreign.described(head):
        raise InputError(f"seems to be {other}")
    for module in _tables(head):
        if module.recognises(head):
            return module
    for pattern, cause in _REFUSALS:
        if re.compile(pattern, re.MULTILINE).match(head):
            raise InputError(cause)
    return None


def _head(text: str) -> str:
    """The part by which a file is recognised. No format needs the end of a long line for that."""
    # A draft's GFF may list thousands of sequences before its first row.
    directives = re.compile(r"(?:##.*+\n)++").match(text, 0, _MOST_DIRECTIVES)
    lines = text[: _HEAD + (directives.end() if directives else 0)].split("\n")
    return "\n".join(line[:_LONGEST_LINE] for line in lines)


def _tables(head: str) -> tuple[ModuleType, ...]:
    """Headings settle the columns, unless they are only a comment above markers."""
    if _are_numbered_orders(head):
        return ()
    if markers.starts_with_a_marker(head) and not gene_table.has_strands(head):
        return markers, gene_table
    return gene_table, markers


def _are_numbered_orders(head: str) -> bool:
    """Rows that hold the same numbers, after a label, are genomes and not positions."""
    rows = [re.findall(r"[^-+\s,]+", line)[1:] for line in head.split("\n", 50)[:50] if line.strip()]
    if len(rows) < 2 or len(set(rows[0])) < 4 or not all(map(str.isdecimal, rows[0])):
        return False
    return all(set(row) == set(rows[0]) for row in rows) and max(map(len, rows[0])) < 4


def _checked(records: list[Record]) -> list[Record]:
    features = sum(len(record.features) for record in records)
    if not features:
        raise InputError(_NO_ANNOTATION if any(record.sequence for record in records) else "lists no genes")
    decoding.require_few_enough(features // 4)
    return records

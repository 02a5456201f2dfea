"""BED with at least six columns. Shorter rows are read as markers."""

import re

from engine.errors import InputError, Progress
from engine.formats.cells import at_line, position
from engine.formats.decoding import require_few_enough
from engine.formats.records import Feature, Record, Span, numbered_lines
from engine.formats.strands import UNKNOWN, Strands

_NOT_A_ROW = re.compile(r"\s*($|#|track\b|browser\b)")
_ROW = re.compile(r"\S+[ \t]+\d+[ \t]+\d+[ \t]+(\S+|[^\t]+)[ \t]+[-+\d.eE]+[ \t]+[-+.](\s|$)")
_TOO_FEW_COLUMNS = re.compile(r"[^\s>]*[A-Za-z_][^\s]*\t\d+\t\d+$")


def recognises(head: str) -> bool:
    first = next((line.strip() for line in head.split("\n") if not _NOT_A_ROW.match(line)), "")
    return bool(_ROW.match(first) or _TOO_FEW_COLUMNS.match(first))


def read(text: str, progress: Progress) -> list[Record]:
    records: dict[str, Record] = {}
    strands = Strands()
    for number, line in numbered_lines(text, progress):
        if _NOT_A_ROW.match(line):
            continue
        require_few_enough(number)
        cells = [cell.strip() for cell in line.strip().split("\t" if "\t" in line.strip() else None)]
        if len(cells) == 3 and not records:
            raise InputError(
                "this BED has only 3 columns, and a gene needs its name in the fourth", line=number
            )
        if len(cells) < 6:
            cause = f"a gene needs BED's first 6 columns, up to the strand, but this row has {len(cells)}"
            raise InputError(f"{cause}; the file may be truncated", line=number)
        chromosome, start, end, name, _, strand = cells[:6]
        if strand not in ("+", "-", *UNKNOWN):
            raise InputError(f"the strand of {name} must be + or -, not “{strand}”", line=number)
        if name in ("", "."):
            raise InputError("the gene has no name in column 4", line=number)
        with at_line(number):
            span = Span(position(start), position(end), strand == "-")
        kind = strands.feature_type(number, name, known=strand not in UNKNOWN)
        record = records.setdefault(
            chromosome, Record(chromosome, from_table=True, usually_linear=strand in UNKNOWN)
        )
        record.features.append(Feature(kind, [span], gene=name))
    return list(records.values())

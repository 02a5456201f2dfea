"""BED with at least six columns. Shorter rows are read as markers."""

import re

from engine.errors import InputError, Progress
from engine.findings import Topic, note
from engine.formats.cells import at_line, position, require_few_rows
from engine.formats.records import Feature, Record, Span, numbered_lines
from engine.formats.strands import UNKNOWN, Strands
from engine.formats.tables.fixed import further_columns
from engine.formats.tables.rows import Entry

_NOT_A_ROW = re.compile(r"\s*($|#|track\b|browser\b)")
_ROW = re.compile(r"\S+[ \t]+\d+[ \t]+\d+[ \t]+(\S+ |[^\t]+\t)[ \t]*[-+\d.eE]+[ \t]+[-+.](\s|$)")
_TOO_FEW_COLUMNS = re.compile(r"[^\s>]*[A-Za-z_][^\s]*\t\d+\t\d+$")
_LOOKED_AT = 1000
_COLUMNS = "the columns were read as BED's: sequence, start, end, name, score and strand"


def recognises(head: str) -> bool:
    first = next((line.strip() for line in head.split("\n") if not _NOT_A_ROW.match(line)), "")
    if len(first) > _LOOKED_AT:
        # Only the exons' columns make a row so long. A gene order has more cells than BED.
        return len(first.split(None, 30)) < 30 and bool(_ROW.match(first[:_LOOKED_AT]))
    return bool(_ROW.match(first) or _TOO_FEW_COLUMNS.match(first))


def read(text: str, progress: Progress) -> list[Record]:
    require_few_rows(text, text.startswith(("track", "browser")))
    records: dict[str, Record] = {}
    strands, longer = Strands(), []
    for number, line in numbered_lines(text, progress):
        if _NOT_A_ROW.match(line):
            continue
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
        # Numbers after the strand are BED's own colours and exons.
        if re.search("[A-Za-z]", "".join(cells[6:])):
            longer.append(Entry(number, cells, record.features[-1]))
    found = list(records.values())
    if found:
        doubts = further_columns(longer, {"chromosome": 0, "start": 1}, 6)
        found[0].file_findings += [note(Topic.COLUMNS, _COLUMNS), *doubts]
    return found

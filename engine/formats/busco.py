"""The full_table.tsv of BUSCO or compleasm, also after a spreadsheet has saved it."""

import re

from engine.errors import InputError, Progress
from engine.findings import Topic, doubt, note
from engine.formats.cells import at_line, is_position, position, require_few_rows, text_rows
from engine.formats.records import Feature, Record, Span
from engine.formats.strands import UNKNOWN, Strands

_HEADER = re.compile(
    r'^[#" ]*(?:Busco[ _]id|Gene(?=\W+Status\W+Sequence\W+Gene.Start\W+Gene.End\W+Strand\W+Score))'
    r'[" ]*([\t,;])[" ]*Status',
    re.MULTILINE | re.IGNORECASE,
)
_BARE_ROW = re.compile(r"\s*\w+\t(Missing\s|(Complete|Single|Duplicated|Fragmented)\t[^\t\n]+\t\d+\t\d+)")
_WHOLE = ("complete", "single", "duplicated", "retrocopy")
# compleasm calls a gene interspaced when its parts align to different places.
_PARTIAL = ("fragmented", "interspaced", "incomplete")
_COLUMNS = "the columns were read as BUSCO's: gene, status, sequence, start, end and any strand"
_LOOKED_AT = 20_000


def recognises(head: str) -> bool:
    return bool(_HEADER.search(head[:_LOOKED_AT]) or _BARE_ROW.match(head[:_LOOKED_AT]))


def read(text: str, progress: Progress) -> list[Record]:
    require_few_rows(text)
    header = _HEADER.search(text[:_LOOKED_AT])
    above = text[: header.start()] if header else ""
    header_line = above.count("\n") + 1 if header else 0
    records: dict[str, Record] = {}
    statuses, strands = {}, Strands()
    headings = text[len(above) :].partition("\n")[0].lower()
    # Before version 5 the score follows the end. In protein mode there is no start either.
    before_strands = not header or ("start" in headings and "strand" not in headings)
    for line, cells in text_rows(text, header[1] if header else "\t"):
        if line > header_line and any(cells) and not cells[0].startswith("#"):
            progress("Reading", 0)
            if (
                before_strands
                and len(cells) > 4
                and cells[5:6] not in (["+"], ["-"])
                and is_position(cells[4])
            ):
                cells.insert(5, ".")
            with at_line(line):
                statuses[cells[0]] = _take_row(line, cells, records, strands)
    declared = re.search(r"number of BUSCOs: (\d{1,9})", above)
    if declared and len(statuses) < int(declared[1]):
        raise InputError(
            f"lists {len(statuses):,} of its {int(declared[1]):,} BUSCOs, so it looks truncated; "
            "if you filtered it yourself, delete the comment line that gives that number"
        )
    ordered = [records[name] for name in sorted(records)]
    if ordered and (missing := list(statuses.values()).count("missing")):
        message = f"{missing:,} of {len(statuses):,} BUSCOs are missing, and will look like losses"
        ordered[0].findings.append(doubt(Topic.MISSING_GENES, message))
    if ordered:
        ordered[0].file_findings.append(note(Topic.COLUMNS, _COLUMNS))
    return ordered


def _take_row(line: int, cells: list[str], records: dict[str, Record], strands: Strands) -> str:
    name, status, sequence, start, end, strand, *rest = [*cells, *[""] * 10]
    status = status.lower()
    if status == "missing":
        return status
    if not name or status not in (*_WHOLE, *_PARTIAL):
        raise InputError("a row starts with a BUSCO's id, then Complete, Duplicated, Fragmented or Missing")
    if strand not in ("+", "-", *UNKNOWN):
        raise InputError("the row lacks its place or strand; the table must be whole, and from genome mode")
    kind = strands.feature_type(line, name, known=strand not in UNKNOWN)
    # Some versions add the range to the sequence's name, and give a reverse gene from end to start.
    sequence = re.sub(r":\d+-\d+$", "", sequence)
    low, high = sorted(map(position, (start, end)))
    span = Span(low, high, strand == "-")
    # Where BUSCO describes the gene, compleasm has a number.
    product = rest[3] if re.search("[A-Za-z]", rest[3]) else ""
    feature = Feature("fragment" if status in _PARTIAL else kind, [span], gene=name, product=product)
    record = records.setdefault(sequence, Record(sequence, from_table=True, usually_linear=strand in UNKNOWN))
    record.of_one_genome = True
    record.features.append(feature)
    return status

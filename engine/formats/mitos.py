"""MITOS's result.mitos: sequence, type, name, method, start, stop, strand, and then scores."""

import re

from engine.errors import InputError, Progress
from engine.formats.decoding import require_few_enough
from engine.formats.records import Feature, Record, Span, numbered_lines

_FIRST_ROW = re.compile(
    r"(?:\s*+#.*+)*+\s*+[^\t\n]+\t(?:gene|tRNA|rRNA|rep_origin|intron)\t[^\t\n]+\t[A-Za-z][^\t\n]*"
    r"\t\d+\t\d+\t[-+]?1\t[^\t\n]*\t"
)
_FEWEST_COLUMNS, _ALL_COLUMNS = 9, 14


def recognises(head: str) -> bool:
    return bool(_FIRST_ROW.match(head))


def read(text: str, progress: Progress) -> list[Record]:
    require_few_enough(text.count("\n"))
    records: dict[str, Record] = {}
    for number, line in numbered_lines(text, progress):
        if not line.strip() or line.lstrip().startswith("#"):
            continue
        cells = [cell.strip() for cell in line.strip().split("\t")]
        try:
            feature = _feature(cells)
        except InputError as error:
            raise InputError(error.cause, line=number) from None
        record = records.setdefault(cells[0], Record(cells[0], annotator="MITOS"))
        record.features.append(feature)
    return list(records.values())


def _feature(cells: list[str]) -> Feature:
    if len(cells) < _FEWEST_COLUMNS:
        raise InputError(f"this row of MITOS has only {len(cells)} columns; the file may be truncated")
    _, kind, name, _, start, stop, strand = cells[:7]
    if not all(re.fullmatch(r"\d{1,15}", value) for value in (start, stop)):
        raise InputError(f"start and stop must be whole numbers, not “{start}” and “{stop}”")
    if strand not in ("1", "+1", "-1"):
        raise InputError(f"the strand must be 1 or -1, not “{strand}”")
    if not name:
        raise InputError("the gene has no name in column 3")
    if len(cells) == _ALL_COLUMNS:
        name += _marks(*cells[11:13])
    anticodon = next((cell for cell in cells[8:10] if re.fullmatch(r"(?i)[ACGTU]{3}", cell)), "")
    return Feature(
        kind,
        # Both ends count from 0 and belong to the gene.
        [Span(int(start), int(stop) + 1, strand == "-1")],
        gene=name,
        remarks=f"anticodon: {anticodon}" if anticodon else "",
    )


def _marks(part: str, copy: str) -> str:
    """As in MITOS's other files, where nad5_1 is a copy and nad5-b a part."""
    letter = chr(ord("a") + int(part) % 26) if re.fullmatch(r"\d{1,2}", part) else ""
    return (f"_{copy}" if copy.isdecimal() else "") + (f"-{letter}" if letter else "")

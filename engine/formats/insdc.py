"""GenBank and EMBL flat files, from the databases, from annotators and from sequence editors."""

import re
from collections.abc import Iterator

from engine.errors import InputError, Progress
from engine.formats.decoding import require_few_enough
from engine.formats.insdc_features import entries_in
from engine.formats.qualifiers import (
    PRODUCT_KEYS,
    Entry,
    describe,
    take_features,
)
from engine.formats.records import Record, numbered_lines

# Patterns that start with a line break are searched for far faster than those that start with "^".
_START = re.compile(r"\n(?=LOCUS[ \t]+\S|ID   \S)")
_END = re.compile(r"\n//")
_TABLE = re.compile(r"\n(?:FEATURES.*|(?=FT   )|(?= {5}(?:source|gene|CDS) {6,}\S*\d\.\.))")
_AFTER_TABLE = re.compile(r"\n(?:(?:ORIGIN|CONTIG|BASE COUNT|WGS|TSA|TLS|COMMENT)\b|(?:SQ|CO)\s|//)")
_DNA = re.compile(r"\n(?:ORIGIN|SQ\s).*")
_SIZE = re.compile(r"(?<=\d) *(bp|aa)\b", re.IGNORECASE)
_NO_BASES = str.maketrans("", "", "0123456789 \t\n")
_EMBL_FIELDS = {"AC": "ACCESSION", "SV": "VERSION", "DE": "DEFINITION", "CC": "COMMENT"}
_PRODUCT = {margin: re.compile(f"{margin}(?={'|'.join(PRODUCT_KEYS)})") for margin in ("\nFT   ", "\n     ")}


def recognises(head: str) -> bool:
    return bool(
        _START.search("\n" + head)
        and re.search(r"^(LOCUS\s.*[ \d](bp|aa)\b|FEATURES|ORIGIN|XX|F[HT]   |SQ   )", head, re.M)
    )


def read(text: str, progress: Progress) -> list[Record]:
    require_few_enough(count_genes(text))
    starts = [match.start() for match in _START.finditer("\n" + text)]
    records, line = [], 1 + text.count("\n", 0, starts[0])
    for start, stop in zip(starts, [*starts[1:], len(text)], strict=True):

        def report(task: str, share: float, start: int = start, stop: int = stop) -> None:
            progress(task, (start + share * (stop - start)) / len(text))

        report("Reading", 0)
        records.append(_record(text[start:stop], line, report))
        line += text.count("\n", start, stop)
    return records


def count_genes(text: str) -> int:
    """Counting is quick, and parsing so many features is not."""
    margin = "\nFT   " if "\nFT" in text else "\n     "
    return max(len(_PRODUCT[margin].findall(text)), text.count(margin + "gene"))


def _record(text: str, line: int, progress: Progress) -> Record:
    """`line` is the number of the text's first line."""
    end = _closing(text, line)
    after = _AFTER_TABLE.search(text)
    table_end = after.start() if after else end
    table = _TABLE.search(text, 0, table_end)
    if not table and after and (table := _TABLE.search(text, 0, end)):
        # That was a field of the header, such as COMMENT.
        table_end = after.start() if (after := _AFTER_TABLE.search(text, table.end())) else end
    header = text[: table.start() if table else table_end]
    entries = []
    if table:
        lines = numbered_lines(
            text[table.end() : table_end], progress, line + text.count("\n", 0, table.end())
        )
        entries = entries_in(lines if text.startswith("LOCUS") else _without_codes(lines))
    source = next((entry for entry in entries if entry.key == "source"), Entry(line, "source"))
    record = Record("")
    if dna := _DNA.search(text, table_end, end):
        record.sequence = _bases(text[dna.end() : end], line + text.count("\n", 0, dna.end()))
    try:
        _take_first_line(record, header.partition("\n")[0], source)
    except InputError as error:
        raise InputError(error.cause, line=line) from None
    _take_header(record, header)
    describe(record, source)
    take_features(record, (entry for entry in entries if entry.key != "source"))
    return record


def _closing(text: str, line: int) -> int:
    end = _END.search(text)
    if end is None:
        cause = "the record stops before its closing “//”, so the file is truncated"
        raise InputError(cause, line=line + text.count("\n"))
    if re.search(r"^(FEATURES|ORIGIN|FT   |SQ   )|^LOC(US?)?\s*\Z", text[end.end() :], re.MULTILINE):
        cause = "a record with no first line follows this one"
        raise InputError(cause, line=line + text.count("\n", 0, end.end()))
    return end.start()


def _without_codes(lines: Iterator[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    for number, line in lines:
        if not line.startswith(("XX", "FH")):
            yield number, "  " + line[2:] if line.startswith("FT") else line


def _bases(text: str, line: int) -> str:
    bases = text.translate(_NO_BASES)
    if not bases.isalpha() and (stray := re.search(r"[^A-Za-z0-9 \t\n*?.~-]", text)):
        raise InputError(f"“{stray[0]}” is no base", line=line + text.count("\n", 0, stray.start()))
    return bases.upper().replace("U", "T")


def _take_first_line(record: Record, line: str, source: Entry) -> None:
    """By its words and not its columns, which few programs keep to."""
    sizes = list(_SIZE.finditer(line))
    size = sizes[-1] if sizes else None
    words = line[: size.start() if size else None].replace(";", " ").split()[1:]
    record.id, record.length = (words or [""])[0], len(record.sequence)
    rest = line[size.end() :] if size and line.startswith("LOCUS") else " ".join(words[1:])
    if shape := re.search(r"circular|linear", rest.lower()):
        record.circular = shape[0] == "circular"
    if not size or not words:
        return
    if size[1].lower() == "aa":
        raise InputError("the record is a protein, not a genome")
    declared = words[-1].replace(",", "")
    if len(words) == 1 or not declared.isdecimal():
        # Prokka leaves no space after a long name, so only the DNA shows where the length begins.
        whole = re.fullmatch(r"1\.\.(\d{1,15})", source.location)
        known = str(record.length or (int(whole[1]) if whole else 0))
        if known != "0" and not declared.endswith(known):
            raise InputError(
                f"“{declared[-60:]} bp” does not end in the {int(known):,} bases that the record holds, "
                "so it is truncated or damaged"
            )
        record.id = record.id.removesuffix(known) if known != "0" and len(words) == 1 else record.id
        declared = known
    if len(declared) > 15:
        raise InputError("the record's length cannot be read")
    if record.sequence and int(declared) != record.length:
        cause = f"the record declares {int(declared):,} bases but holds {record.length:,}"
        raise InputError(f"{cause}, so it is truncated or damaged")
    record.length = int(declared)


def _take_header(record: Record, header: str) -> None:
    fields = _genbank_fields(header) if header.startswith("LOCUS") else _embl_fields(header)
    accession, version = (
        (" ".join(fields.get(name, ())).replace(";", " ").split() or [""])[0].strip(".")
        for name in ("ACCESSION", "VERSION")
    )
    if version.isdecimal():
        version = f"{accession or record.id}.{version}"
    record.id = next((i for i in (version, accession, record.id) if i and "unknown" not in i), record.id)
    record.id = record.id or "unnamed"
    record.description = " ".join(fields.get("DEFINITION", ())).strip().removesuffix(".")
    prose = (line for line in fields.get("COMMENT", ()) if "::" not in line and not line.startswith("##"))
    record.annotator = "\n".join(prose)[:200]
    names = fields.get("ORGANISM", [""])
    # A long name runs on over the lines before the lineage.
    ranks = next((i for i, line in enumerate(names) if i and (";" in line or line.endswith("."))), len(names))
    record.organism = " ".join(names[:ranks]).strip()
    record.lineage = " ".join(" ".join(names[ranks:]).rstrip(".").replace(";", " ").split())


def _genbank_fields(header: str) -> dict[str, list[str]]:
    fields: dict[str, list[str]] = {}
    lines: list[str] = []
    for line in filter(str.strip, header.split("\n")):
        if name := re.match(r" {0,3}([A-Z]+)(\s|$)", line):
            lines, line = fields.setdefault(name[1], []), line[name.end() :]
        lines.append(line.strip())
    return fields


def _embl_fields(header: str) -> dict[str, list[str]]:
    fields: dict[str, list[str]] = {}
    for line in header.split("\n"):
        fields.setdefault(_EMBL_FIELDS.get(line[:2], line[:2]), []).append(line[2:].strip())
    if version := re.search(r"; SV (\d+);", fields["ID"][0]):
        fields["VERSION"] = [version[1]]
    fields["ORGANISM"] = [" ".join(fields.get("OS", ())), " ".join(fields.get("OC", ())) + "."]
    return fields

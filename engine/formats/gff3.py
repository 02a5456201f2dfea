"""GFF3 and GTF: the rows of the file, and what they say of whole records."""

import re
from urllib.parse import unquote

from engine.errors import InputError, Progress
from engine.findings import Topic, doubt
from engine.formats.gff_features import features_of
from engine.formats.gff_links import GENES, Row, linked
from engine.formats.records import Record, Span, count_typed_genes, numbered_lines, require_few_rows
from engine.names import abridged

_ROW = re.compile(
    r"^[^#\t\n][^\t\n]*(\t[^\t\n]*){2}(\t *\d+ *){2}\t[^\t\n]*\t *[-+.?] *\t *[012.] *\t", re.MULTILINE
)
_WHOLE_RECORD = {"region", "source", "chromosome", "contig", "supercontig", "scaffold", "databank_entry"}
_GTF_START = re.compile(r'\w+ +("|[^\s=;]+ *(;|$))')
_GTF_PAIR = re.compile(r'(?<![^\s;])(\w++) ++(?:"([^"]*+)"|([^\s;"]++))')
_CIRCULAR = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
_ANNOTATORS = {"Prodigal:": "Prokka", "mitos": "MITOS", "mitfi": "MITOS"}


def recognises(head: str) -> bool:
    return head.lstrip().startswith(("##gff-version", "#gtf-version")) or bool(_ROW.search(head))


def count_genes(text: str) -> int:
    return count_typed_genes(text)


def read(text: str, progress: Progress) -> list[Record]:
    end = min((at + 1 for mark in ("\n##FASTA", "\n>") if (at := text.find(mark)) >= 0), default=len(text))
    require_few_rows(text, end)
    records: dict[str, Record] = {}
    rows: dict[str, list[Row]] = {}
    last = None
    for number, line in numbered_lines(text[:end], progress):
        try:
            if region := re.match(r"\s*##sequence-region\s+(\S+)\s+\d+\s+(\d{1,15})", line):
                records.setdefault(unquote(region[1]), Record(unquote(region[1]))).length = int(region[2])
            elif line.strip() and not line.lstrip().startswith("#"):
                record, row = _row(line, records)
                if row:
                    rows.setdefault(record.id, []).append(row)
                    last = record
        except InputError as error:
            raise InputError(error.cause, line=number) from None
    _take_sequences(text[end:], records)
    _set_strays_aside(rows, records)
    for done, (name, found) in enumerate(rows.items()):
        progress("Joining the parts of genes", done / len(rows))
        records[name].features = features_of(linked(found))
    if last and end == len(text):
        _require_whole(text, last)
    return list(records.values())


def _row(line: str, records: dict[str, Record]) -> tuple[Record, Row | None]:
    """There is no row for a line that describes the whole record."""
    cells = [cell.strip() for cell in (line.split("\t") if "\t" in line else line.split(None, 8))]
    if len(cells) < 9:
        raise InputError(
            f"a GFF3 row has 9 columns, but this one has {len(cells)}; the file may be truncated"
        )
    name, source, kind, start, end, _, strand, phase, notes = cells[:9]
    if not all(re.fullmatch(r"\d{1,15}", value) for value in (start, end)) or not int(start):
        raise InputError(f"start and end must be whole numbers from 1, not “{start}” and “{end}”")
    if strand not in ("+", "-", ".", "?"):
        raise InputError(f"the strand must be +, - or a dot, not “{strand}”")
    attributes, parents = _attributes(notes, kind)
    name = unquote(name)
    record = records.get(name) or records.setdefault(name, Record(name))
    record.annotator = next(
        (who for mark, who in _ANNOTATORS.items() if source.startswith(mark)), record.annotator
    )
    circular = _CIRCULAR.get(attributes.get("is_circular", "").lower())
    is_gene = kind in GENES or kind in ("CDS", "tRNA", "rRNA")
    if start == "1" and (kind in _WHOLE_RECORD or (circular and not is_gene)):
        record.length = max(record.length, int(end))
        if circular is not None:
            record.circular = record.circular or circular
        record.organelle = attributes.get("genome", record.organelle)
        return record, None
    if strand in ".?" and kind in ("gene", "CDS", "tRNA", "rRNA"):
        raise InputError(f"this {kind} has no strand, and gene orders need one")
    span = Span(int(start) - 1, int(end), strand == "-")
    return record, Row(kind, [span], attributes, parents, {span: int(phase)} if phase in ("1", "2") else {})


def _attributes(notes: str, kind: str) -> tuple[dict[str, str], tuple[str, ...]]:
    """Under names in lower case, and the IDs of the row's parents."""
    if notes.startswith('"'):
        # A spreadsheet quotes the cell, and doubles the quotation marks in it.
        notes = notes[1:].removesuffix('"').replace('""', '"')
    if _GTF_START.match(notes):
        if notes.count('"') % 2:
            raise InputError("a quotation mark is never closed; the file may be truncated")
        found = {key.lower(): quoted or bare for key, quoted, bare in reversed(_GTF_PAIR.findall(notes))}
        if found.get("gene_id") or found.get("transcript_id"):
            # These link a GTF's rows. ID and Parent are left over from a conversion.
            found = {key: value for key, value in found.items() if key not in ("id", "parent")}
    elif re.fullmatch(r"\w[^\s=;]*", notes) and kind in ("gene", "transcript", "mRNA"):
        # AUGUSTUS gives the ID alone.
        found = {"gene_id" if kind == "gene" else "transcript_id": notes}
    else:
        found = {key.strip().lower(): value for key, _, value in (e.partition("=") for e in notes.split(";"))}
    parents = tuple(filter(None, (unquote(name).strip() for name in found.get("parent", "").split(","))))
    return {key: unquote(value).strip() for key, value in found.items() if value.strip()}, parents


def _set_strays_aside(rows: dict[str, list[Row]], records: dict[str, Record]) -> None:
    """An annotation lifted from another assembly may scatter a gene. It is counted once, with its parent."""
    if len(rows) < 2:
        return
    everywhere = {row.id for found in rows.values() for row in found}
    for name, found in rows.items():
        elsewhere = ({parent for row in found for parent in row.parent_ids} & everywhere) - {
            row.id for row in found
        }
        if not elsewhere:
            continue
        lost = elsewhere | {row.id for row in found if not elsewhere.isdisjoint(row.parent_ids)}
        for row in found:
            if row.parent_ids and lost.issuperset(row.parent_ids):
                row.type = "stray_part"
        message = f"parts of {abridged(sorted(elsewhere))} lie on another sequence, {name}, and were left out"
        records[name].file_findings.append(doubt(Topic.PIECE, message))


def _take_sequences(fasta: str, records: dict[str, Record]) -> None:
    for entry in ("\n" + fasta).split("\n>")[1:]:
        header, _, bases = entry.partition("\n")
        if record := records.get((header.split() or [""])[0]):
            record.sequence = "".join(bases.split()).upper()
            if len(record.sequence) < record.length:
                cause = f"{record.id} declares {record.length:,} bases but holds {len(record.sequence):,}"
                raise InputError(f"{cause}, so the file is truncated")
            record.length = len(record.sequence)


def _require_whole(text: str, last: Record) -> None:
    """GFF3 has no closing mark, so truncation shows only as a long bare stretch at the end."""
    reached = max(part.end for feature in last.features for part in feature.parts)
    if text.rstrip().endswith("###") or last.length - reached < max(0.2 * last.length, 3000):
        return
    cause = f"the features of {last.id} stop at base {reached:,} of {last.length:,}"
    if not text.endswith("\n"):
        raise InputError(
            f"the last line is cut short and {cause}, so the file is truncated", line=text.count("\n") + 1
        )
    last.findings.append(doubt(Topic.TRUNCATED, f"{cause}; the file may be truncated"))

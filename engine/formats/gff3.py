"""GFF3, as NCBI, Prokka, Bakta, MITOS, MitoFinder and GeSeq write it."""

import re
from typing import NamedTuple
from urllib.parse import unquote

from engine.errors import InputError, Progress
from engine.findings import Topic, doubt
from engine.formats.decoding import require_few_enough
from engine.formats.records import Feature, Record, Span, numbered_lines

_ROW = re.compile(
    r"^[^#\t\n][^\t\n]*(\t[^\t\n]*){2}(\t *\d+ *){2}\t[^\t\n]*\t *[-+.?] *\t *[012.] *\t", re.MULTILINE
)
_WHOLE_RECORD = {"region", "source", "chromosome", "contig", "supercontig", "scaffold", "databank_entry"}
_GENBANK_KEYS = {
    "ncRNA_gene": "gene",
    "protein_coding_gene": "gene",
    "pseudogene": "gene",
    "origin_of_replication": "rep_origin",
    "D_loop": "D-loop",
    "pseudogenic_tRNA": "tRNA",
    "pseudogenic_rRNA": "rRNA",
    **dict.fromkeys(("RNase_P_RNA", "SRP_RNA", "antisense_RNA", "lnc_RNA", "snRNA", "snoRNA"), "ncRNA"),
}


class _Row(NamedTuple):
    record: Record
    type: str
    parts: list[Span]
    attributes: dict[str, str]
    phases: dict[Span, int]


def recognises(head: str) -> bool:
    return head.lstrip().startswith("##gff-version") or bool(_ROW.search(head))


def read(text: str, progress: Progress) -> list[Record]:
    fasta = re.search(r"^(##FASTA|>)", text, re.MULTILINE)
    records: dict[str, Record] = {}
    rows: dict[object, _Row] = {}
    for number, line in numbered_lines(text[: fasta.start()] if fasta else text, progress):
        try:
            if region := re.match(r"\s*##sequence-region\s+(\S+)\s+\d+\s+(\d{1,15})", line):
                records.setdefault(unquote(region[1]), Record(unquote(region[1]))).length = int(region[2])
            elif line.strip() and not line.lstrip().startswith("#"):
                _take_row(line, records, rows)
        except InputError as error:
            raise InputError(error.cause, line=number) from None
    if fasta:
        _take_sequences(text[fasta.start() :], records)
    by_id = {
        (row.record.id, row.attributes["id"]): row
        for row in reversed(rows.values())
        if "id" in row.attributes
    }
    _give_rnas_their_exons(list(rows.values()), by_id)
    for row in rows.values():
        row.record.features.append(_feature(row, by_id))
    if rows and not fasta:
        _require_whole(text, next(reversed(rows.values())).record)
    return list(records.values())


def _take_row(line: str, records: dict[str, Record], rows: dict[object, _Row]) -> None:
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
    if re.match(r'\w+ "', notes):
        raise InputError("this is GTF, not GFF3; convert it, for instance with gffread")
    pairs = (entry.partition("=") for entry in notes.strip('"').split(";"))
    attributes = {key.strip().lower(): unquote(value).strip() for key, _, value in pairs}
    record = records.setdefault(unquote(name), Record(unquote(name)))
    if source.startswith("Prodigal:"):
        record.annotator = "Prokka"
    if kind in _WHOLE_RECORD and start == "1":
        record.length = max(record.length, int(end))
        record.circular = {"true": True, "false": False}.get(attributes.get("is_circular", "").lower())
        record.organelle = attributes.get("genome", "")
        return
    if strand in ".?" and kind in ("gene", "CDS", "tRNA", "rRNA"):
        raise InputError(f"this {kind} has no strand, and gene orders need one")
    span = Span(int(start) - 1, int(end), strand == "-")
    # Rows that share an ID are the parts of one feature, as are the coding parts of one transcript.
    shared = attributes.get("parent") if kind == "CDS" and "parent" in attributes else attributes.get("id")
    row = rows.setdefault(
        (record.id, kind, shared) if shared else len(rows), _Row(record, kind, [], attributes, {})
    )
    row.parts.append(span)
    row.phases[span] = int(phase) if phase in ("1", "2") else 0
    require_few_enough(len(rows) // 4)


def _take_sequences(fasta: str, records: dict[str, Record]) -> None:
    for entry in ("\n" + fasta).split("\n>")[1:]:
        header, _, bases = entry.partition("\n")
        if record := records.get((header.split() or [""])[0]):
            record.sequence = "".join(bases.split()).upper()
            if len(record.sequence) < record.length:
                cause = f"{record.id} declares {record.length:,} bases but holds {len(record.sequence):,}"
                raise InputError(f"{cause}, so the file is truncated")
            record.length = len(record.sequence)


def _give_rnas_their_exons(rows: list[_Row], by_id: dict[tuple[str, str], _Row]) -> None:
    exons: dict[tuple[str, str], list[Span]] = {}
    for row in rows:
        if row.type == "exon":
            exons.setdefault((row.record.id, row.attributes.get("parent", "")), []).extend(row.parts)
    for key, parts in exons.items():
        if key in by_id and by_id[key].type in ("tRNA", "rRNA"):
            by_id[key].parts[:] = parts


def _feature(row: _Row, by_id: dict[tuple[str, str], _Row]) -> Feature:
    family = [row]
    while len(family) < 4 and (parent := by_id.get((row.record.id, family[-1].attributes.get("parent", "")))):
        family.append(parent)

    def inherited(key: str) -> str:
        return next((member.attributes[key] for member in family if member.attributes.get(key)), "")

    own, top, locus_tag = row.attributes, family[-1], inherited("locus_tag")
    # Beside a locus tag, Name repeats the tag, the product or the protein's accession.
    label = "" if locus_tag else top.attributes.get("name") or inherited("name") or inherited("gene_name")
    trans_spliced = "trans-splic" in inherited("exception") or "part" in own
    parts = row.parts
    if not trans_spliced and len({part.reverse for part in parts}) == 1:
        parts = sorted(parts, reverse=parts[0].reverse)
    code = own.get("transl_table", "")
    return Feature(
        _GENBANK_KEYS.get(row.type, row.type),
        parts,
        gene=inherited("gene") or re.sub(r" (gene|CDS|[tr]RNA)$", "", label),
        product=inherited("product"),
        locus_tag=locus_tag or ("" if label or inherited("gene") else top.attributes.get("id", "")),
        protein_id=own.get("protein_id", ""),
        remarks="; ".join(
            f"{key}: {own[key]}" for key in ("anticodon", "codon_recognized", "note", "name") if key in own
        ),
        pseudo=any(
            m.type.startswith("pseudo")
            or m.attributes.get("pseudo", "").lower() == "true"
            or "pseudogene" in m.attributes
            for m in family
        ),
        trans_spliced=trans_spliced,
        translation=own.get("translation", ""),
        genetic_code=int(code) if code.isdecimal() and len(code) < 3 else 11,
        frame=row.phases.get(parts[0], 0),
    )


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

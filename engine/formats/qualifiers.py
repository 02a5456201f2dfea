"""Features with keys and qualifiers, which GenBank, EMBL and the submission tables all share."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from engine.errors import InputError
from engine.findings import Topic, note
from engine.formats.locations import parts_of
from engine.formats.records import Feature, Record, Span
from engine.names import abridged

PRODUCT_KEYS = ("CDS", "tRNA", "rRNA", "ncRNA", "tmRNA", "misc_RNA")
GENE_KEYS = ("gene", *PRODUCT_KEYS)
_SPELLINGS = {key.lower(): key for key in (*GENE_KEYS, "source", "D-loop")}
_REMARKS = ("anticodon", "codon_recognized", "note", "gene_synonym", "standard_name", "label")
LABELS = (
    "gene_name",
    "gene_symbol",
    "standard_name",
    "label",
    "apeinfo_label",
    "ugene_name",
    "name",
    "title",
)
"""Where editors put a name."""


@dataclass(slots=True)
class Entry:
    """A feature as it is written. Its qualifiers' names are in lower case."""

    line: int
    key: str
    location: str = ""
    qualifiers: dict[str, list[str]] = field(default_factory=dict)
    fault: InputError | None = None

    def __post_init__(self) -> None:
        self.key = _SPELLINGS.get(self.key.lower(), self.key)

    def add(self, name: str, value: str) -> None:
        self.qualifiers.setdefault(name.lower(), []).append(value)

    def first(self, name: str) -> str:
        return self.qualifiers[name][0].strip() if name in self.qualifiers else ""


def feature_of(entry: Entry, parts: list[Span]) -> Feature:
    qualifiers, first = entry.qualifiers, entry.first
    code, frame = first("transl_table"), first("codon_start")
    labels = (without_key(first(name)) for name in LABELS if name in qualifiers)
    return Feature(
        entry.key,
        parts,
        gene=first("gene"),
        product=first("product"),
        locus_tag=first("locus_tag"),
        protein_id=first("protein_id"),
        label=next(filter(None, labels), ""),
        remarks="; ".join(f"{name}: {value}" for name in _REMARKS for value in qualifiers.get(name, ())),
        pseudo="pseudo" in qualifiers or "pseudogene" in qualifiers,
        trans_spliced="trans_splicing" in qualifiers or "trans-splic" in first("exception"),
        translation="".join(first("translation").split()),
        genetic_code=int(code) if code.isdecimal() and len(code) < 3 else 11,
        frame=int(frame) - 1 if frame in ("2", "3") else 0,
    )


def without_key(label: str) -> str:
    """Geneious calls a feature “ND1 CDS”, or “CDS” if it has no name. Vector NTI writes a space as “\\”."""
    return re.sub(r"(^| )(gene|CDS|[mtr]RNA|ncRNA)( \d+)?$", "", label.replace("\\", " ")).strip()


def describe(record: Record, source: Entry) -> None:
    record.organism = source.first("organism") or record.organism
    record.organelle = source.first("organelle")


def require_within(record: Record, entry: Entry, parts: list[Span]) -> None:
    if record.length and any(part.end > record.length for part in parts):
        name = next(filter(None, map(entry.first, ("gene", "locus_tag", "product", "label"))), "")
        raise InputError(
            f"in {record.id}, {f'{entry.key} {name}'.strip()} lies beyond its {record.length:,} bases"
        )


def take_features(record: Record, entries: Iterable[Entry]) -> None:
    faulty = []
    for entry in entries:
        try:
            if entry.fault:
                raise entry.fault
            parts = parts_of(entry.location, record.length if record.circular else 0)
            require_within(record, entry, parts)
            record.features.append(feature_of(entry, parts))
        except InputError as error:
            faulty.append((entry, error))
    pass_over(record, faulty)


def pass_over(record: Record, faulty: list[tuple[Entry, InputError]]) -> None:
    """A fault in a gene stops the reading. One in any other feature cannot change the order."""
    for entry, error in faulty:
        if entry.key in GENE_KEYS:
            raise InputError(error.cause, line=error.line or entry.line)
    if faulty:
        places = abridged(f"{entry.key} on line {entry.line} ({error.cause})" for entry, error in faulty)
        message = f"features that are no genes and cannot be read were left out: {places}"
        record.findings.append(note(Topic.SKIPPED_TEXT, message))

"""FASTA, which has no genes, but supplies the DNA of an annotation that lacks it."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from engine.errors import InputError, Progress
from engine.findings import Finding, Topic, doubt, note
from engine.formats import packing
from engine.formats.decoding import plain_bytes
from engine.formats.sources import Source
from engine.names import abridged, printable

if TYPE_CHECKING:
    from engine.formats.records import Record

_HEAD = 200_000
_START = re.compile(rb"(?:\xef\xbb\xbf)?\s*>[^\n]*\n\s*(?:[ACGTUNRYKMSWacgtunrykmsw]{30}|[A-Z]{50})")
_NOT_A_BASE = re.compile(rb"[^ACGTUNRYKMSWBDHVX]")


class GenomeFile(NamedTuple):
    path: Path
    fasta: Path | None = None


def with_their_dna(paths: Sequence[Path]) -> list[GenomeFile]:
    """A FASTA file goes with the annotation of the same name or folder, or else with the one beside it."""
    is_dna = list(map(is_fasta, paths))
    places = [place for place, dna in enumerate(is_dna) if not dna]
    taken: dict[int, Path] = {}

    def likeness(place: int, other: int) -> tuple[bool, bool, bool, int]:
        own, fasta = paths[place], paths[other]
        same_name = own.name.partition(".")[0] == fasta.name.partition(".")[0]
        return same_name, own.parent == fasta.parent, (place < other) != is_dna[0], -abs(place - other)

    pairs = [(place, other) for other, dna in enumerate(is_dna) if dna for place in places]
    used: set[int] = set()
    for place, other in sorted(pairs, key=lambda pair: likeness(*pair), reverse=True):
        if place not in taken and other not in used:
            taken[place] = paths[other]
            used.add(other)
    return [GenomeFile(path, taken.get(place)) for place, path in enumerate(paths) if place not in used]


def refuse_bare_sequence(path: Path) -> None:
    """From its first lines, since it may be huge."""
    if is_fasta(path):
        raise InputError(
            "this has no annotation, only sequence. Give it together with its GFF3, "
            "BED or table, download the "
            "GenBank form of the record, or annotate it first (MITOS for animal "
            "mitochondria, GeSeq for plastids, "
            "Bakta or Prokka for bacteria)"
        )


def supply_dna(records: list["Record"], source: Source, progress: Progress) -> tuple[Finding, ...]:
    """A file that the user gave must fit. One that merely lies in the same archive need not."""
    is_given, misfit = bool(source.provenance.fasta), None
    if any(record.sequence for record in records):
        unused = f"the annotation has its own DNA, so {source.dna[0][0]} was not used" if is_given else ""
        return (note(Topic.SUPPLIED_DNA, unused),) if unused else ()
    for name, read in source.dna:
        try:
            return (_supply(records, plain_bytes(read()), printable(name), progress),)
        except InputError as error:
            if is_given:
                raise
            misfit = misfit or error
    return (note(Topic.SUPPLIED_DNA, f"it has no DNA, since {misfit}"),) if misfit else ()


def is_fasta(path: Path) -> bool:
    """A masterfile is FASTA with its genes in comments."""
    try:
        head = plain_bytes(packing.head_of(path, _HEAD))
    except InputError:
        return False
    return _START.match(head) is not None and b"\n;" not in head


def _supply(records: list["Record"], data: bytes, name: str, progress: Progress) -> Finding:
    """Gives each record its sequence, or none of them if any does not fit."""
    places = _places(data)
    alone = len(places) == len(records) == 1
    bare = {identifier.partition(".")[0]: identifier for identifier in places}
    found = []
    for done, record in enumerate(records):
        progress("Reading the DNA", done / len(records))
        own = _unwrapped(record.id)
        identifier = own if own in places else bare.get(own.partition(".")[0])
        if identifier := next(iter(places)) if alone else identifier:
            found.append((record, _fitting(record, data, places[identifier], name)))
    if not found:
        raise InputError(
            f"{name} has none of its sequences: it has {abridged(places, 3)}, "
            f"and the annotation {abridged((record.id for record in records), 3)}"
        )
    for record, sequence in found:
        record.sequence, record.length = sequence, len(sequence)
    if lacking := [record.id for record in records if record.features and not record.sequence]:
        return doubt(Topic.SUPPLIED_DNA, f"its DNA is from {name}, which lacks {abridged(lacking)}")
    return note(Topic.SUPPLIED_DNA, f"its DNA is from {name}")


def _places(data: bytes) -> dict[str, slice]:
    places, start = {}, data.find(b">")
    while start >= 0:
        following, title_end = data.find(b"\n>", start), data.find(b"\n", start)
        words = data[start + 1 : title_end].decode(errors="replace").split()
        places[_unwrapped(words[0]) if words else "?"] = slice(
            title_end, following if following >= 0 else None
        )
        start = following + 1 if following >= 0 else -1
    return places


def _fitting(record: "Record", data: bytes, place: slice, name: str) -> str:
    bases = data[place].translate(None, b" \t\r\n").upper()
    if bases.translate(None, b"ACGTUNRYKMSWBDHVX") and (odd := _NOT_A_BASE.search(bases)):
        raise InputError(
            f"{name} has “{odd[0].decode('latin-1')}” at position {odd.start() + 1:,} of {record.id}; "
            "it must hold the genome's DNA, not proteins or an alignment"
        )
    parts = [part for feature in record.features for part in feature.parts]
    needed = record.length or max((part.start + 1 for part in parts), default=0)
    if len(bases) < needed or record.length not in (0, len(bases)):
        raise InputError(
            f"{name} has {len(bases):,} bases for {record.id}, but the annotation "
            f"{'is of' if record.length else 'has a gene at'} {needed:,}; it is "
            "another sequence, or truncated"
        )
    return bases.replace(b"U", b"T").decode()


def _unwrapped(identifier: str) -> str:
    """NCBI's tools wrap an accession, as in gb|AB1.1|."""
    return re.sub(r"^(?:lcl|gb|emb|dbj|ref)\|([^|]+).*", r"\1", identifier)

"""What a file holds, before any of it is interpreted: one text, or those of an archive's annotations."""

import hashlib
from collections.abc import Callable, Iterator
from functools import partial
from itertools import accumulate, chain
from pathlib import Path
from typing import NamedTuple

from engine.errors import InputError, Progress
from engine.findings import Finding, Topic, note
from engine.formats import decoding, packing
from engine.locus import Provenance

_TAR_MARK = slice(257, 262)


class Source(NamedTuple):
    data: bytes
    provenance: Provenance
    findings: tuple[Finding, ...] = ()
    dna: tuple[tuple[str, Callable[[], bytes]], ...] = ()
    """FASTA files that may hold its DNA, each with its name."""


def sources_in(path: Path, fasta: Path | None, progress: Progress) -> Iterator[Source]:
    data = packing.read_bytes(path, progress, _vet)
    provenance = Provenance(file=str(path), sha256=hashlib.sha256(data).hexdigest(), fasta=str(fasta or ""))
    given = ((fasta.name, partial(_read_fasta, fasta, progress)),) if fasta else ()
    entries = None
    if _is_an_archive(data):
        from engine.formats.archives import entries_of

        entries = entries_of(data)
    if entries is None:
        yield Source(data, provenance, dna=given)
        return
    for member, beside in entries:
        try:
            content = member.read(progress, _vet)
        except InputError as error:
            raise error.within(f"{path}, {member.name}") from None
        found = tuple((each.path.name, partial(each.read, progress)) for each in beside)
        finding = note(Topic.ARCHIVE, f"it was read from {member.name} in the archive")
        yield Source(content, provenance._replace(member=member.name), (finding,), given or found)


def _is_an_archive(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06")) or data[_TAR_MARK] == b"ustar"


def _vet(parts: Iterator[bytes]) -> None:
    from engine.formats.reading import gene_counter

    first = next(parts)
    if _is_an_archive(first):
        return
    start = decoding.plain_bytes(first)
    count = gene_counter(decoding.decoded(start.rpartition(b"\n")[0] or start)[0])
    texts = (decoding.plain_bytes(part).decode(errors="replace") for part in chain([first], parts))
    for genes in accumulate(map(count, texts)):
        decoding.require_few_enough(genes)


def _read_fasta(path: Path, progress: Progress) -> bytes:
    try:
        return packing.read_bytes(path, progress)
    except InputError as error:
        raise error.within(str(path)) from None

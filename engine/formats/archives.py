"""Zip and tar archives as they are downloaded: which files are the genomes, and which their DNA."""

import io
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import PurePosixPath
from typing import IO, NamedTuple, cast

from engine.errors import InputError, Progress
from engine.formats import packing
from engine.names import abridged

# Of the files that one run of an annotator wrote, the first kind here says the most.
_ANNOTATIONS = (r"gbff|gbk?|gbf|genbank|embl", "new", r"gff3?", "gtf", "bed", "tbl", "mitos", "geneorder")
_OTHERWISE = (r"unimog|backbone|tsv|csv|xlsx|txt",)
_DNA = re.compile(r"(?i)(?!cds|rna|.*_(cds|rna)_from).*\.(fna|fa|fas|fasta|fsa)")
_NO_DATA = re.compile(r"(?i)(^|/)(__MACOSX/|\._|readme|md5sum|licen[sc]e|data_summary)")
_FAULTS = (
    zipfile.BadZipFile,
    tarfile.TarError,
    zlib.error,
    EOFError,
    OSError,
    NotImplementedError,
    ValueError,
)


class Member(NamedTuple):
    name: str
    size: int
    open: Callable[[], IO[bytes] | None]

    @property
    def path(self) -> PurePosixPath:
        """Without the ending of a packer."""
        path = PurePosixPath(self.name)
        return path.with_suffix("") if path.suffix in packing.SUFFIXES else path

    def read(self, progress: Progress, vet: packing.Vet | None = None) -> bytes:
        try:
            stream = self.open()
            assert stream
            with stream:
                return packing.unpacked(io.BufferedReader(cast("io.RawIOBase", stream)), progress, vet)
        except InputError:
            raise
        except RuntimeError:
            raise InputError("is locked with a password; unpack the archive yourself") from None
        except _FAULTS:
            raise InputError("is damaged; fetch the archive again") from None


class Entry(NamedTuple):
    annotation: Member
    dna: list[Member]
    """The FASTA files of its folder, the likeliest first."""


def entries_of(data: bytes) -> list[Entry] | None:
    """None for a workbook, which is a zip archive too."""
    try:
        members = [each for each in _members(data) if not _NO_DATA.search(each.name)]
    except _FAULTS:
        raise InputError("is a damaged or truncated workbook or archive; fetch it again") from None
    names = {member.name for member in members}
    if "xl/workbook.xml" in names:
        return None
    if not names.isdisjoint(("word/document.xml", "content.xml", "ppt/presentation.xml")):
        raise InputError("is a document; save the gene order as plain text, or the table as xlsx or CSV")
    chosen = _best_of_each_run(members, _ANNOTATIONS) or _best_of_each_run(members, _OTHERWISE)
    if not chosen:
        held = abridged((member.path.name for member in members), 8) or "nothing"
        raise InputError(
            f"is an archive without an annotation; it holds {held}. Download the GenBank or GFF3 form too"
        )
    entries = [Entry(member, _dna_beside(member, members)) for member in chosen]
    if (
        sum(each.size for each in {m for entry in entries for m in (entry.annotation, *entry.dna)})
        > packing.MOST_BYTES
    ):
        raise packing.too_large()
    return entries


def _members(data: bytes) -> Iterator[Member]:
    if data.startswith(b"PK"):
        zipped = zipfile.ZipFile(io.BytesIO(data))
        files = (each for each in zipped.infolist() if not each.is_dir())
        yield from (Member(each.filename, each.file_size, partial(zipped.open, each)) for each in files)
    else:
        tar = tarfile.TarFile(fileobj=io.BytesIO(data))
        yield from (
            Member(each.name, each.size, partial(tar.extractfile, each)) for each in tar if each.isfile()
        )


def _best_of_each_run(members: list[Member], kinds: tuple[str, ...]) -> list[Member]:
    """Files of one folder whose names differ only in these endings are one run."""
    best: dict[str, tuple[int, Member]] = {}
    endings = re.compile(rf"(?i)(\.({'|'.join(kinds)}))+$")
    for member in members:
        ending = member.path.suffix[1:].lower()
        rank = next((rank for rank, kind in enumerate(kinds) if re.fullmatch(kind, ending)), None)
        run = endings.sub("", str(member.path))
        if rank is not None and (run not in best or rank < best[run][0]):
            best[run] = rank, member
    return [member for _, (_, member) in sorted(best.items())]


def _dna_beside(annotation: Member, members: list[Member]) -> list[Member]:
    found = [
        each
        for each in members
        if each.path.parent == annotation.path.parent and _DNA.fullmatch(each.path.name)
    ]
    return sorted(found, key=lambda each: (each.path.stem != annotation.path.stem, -each.size))

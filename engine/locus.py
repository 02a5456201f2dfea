"""What a file said about a gene, and about the genome as a whole."""

import re
from collections.abc import Mapping
from enum import StrEnum
from pathlib import PurePath
from typing import NamedTuple

from engine.names import printable


class Kind(StrEnum):
    PROTEIN = "protein"
    TRNA = "trna"
    RRNA = "rrna"
    NCRNA = "ncrna"
    PSEUDOGENE = "pseudogene"
    CONTROL = "control"
    """A control region or an origin of replication."""
    OTHER = "other"
    """Not a gene, or a further feature of a gene that is counted already."""


GENE_KINDS = frozenset({Kind.PROTEIN, Kind.TRNA, Kind.RRNA, Kind.NCRNA})

COLUMN_ROLES = ("gene", "chromosome", "start", "end", "strand", "genome", "type", "product", "topology")
Columns = Mapping[str, str]
"""The user's heading for some roles, or "none" for a role that no column has."""

MARKER, BLOCK = "marker", "block"
"""The features of a locus whose strand is unknown, and of an aligned block that stands in for a gene."""


class PlastidRegion(StrEnum):
    """Where a gene lies in a plastid with an inverted repeat."""

    NONE = ""
    LARGE = "LSC"
    FIRST_REPEAT = "IRb"
    SMALL = "SSC"
    SECOND_REPEAT = "IRa"


class Locus(NamedTuple):
    """Coordinates count from 0 and exclude `end`, which passes the record's length across its origin."""

    name: str
    kind: Kind
    start: int
    end: int
    reverse: bool
    record: str = ""
    feature: str = ""
    original: str = ""
    product: str = ""
    reason: str = ""
    identifiers: tuple[str, ...] = ()
    protein: str = ""
    uncertain: bool = False
    """A Leu or Ser tRNA that may be either of the two."""
    region: PlastidRegion = PlastidRegion.NONE
    repeated: bool = False
    """The inverted repeat's second copy of a gene, or of a part of one."""
    folded_rank: float | None = None
    """For a gene annotated in the second repeat alone, where it belongs among the genes of the first."""
    exons: tuple[tuple[int, int], ...] = ()
    """Starts and ends from 5′ to 3′, for a gene of several parts."""
    turned: bool = False
    """Whether the file gave the other strand, and its sequence showed that to be wrong."""
    record_length: int = 0

    @property
    def parts(self) -> tuple[tuple[int, int], ...]:
        return self.exons or ((self.start, self.end),)

    @property
    def size(self) -> int:
        """In bases, without introns."""
        return sum(end - start for start, end in self.parts)

    @property
    def coordinates(self) -> str:
        end = self.end - self.record_length * (self.end > self.record_length)
        return f"{self.start + 1:,}..{end:,} ({'−' if self.reverse else '+'})"


class TableLayout(NamedTuple):
    """How a table of genes was read."""

    headings: tuple[str, ...]
    roles: tuple[tuple[str, str], ...]
    """Each of COLUMN_ROLES that a column was taken for, with that column's heading."""


class Provenance(NamedTuple):
    file: str = ""
    sha256: str = ""
    accessions: tuple[str, ...] = ()
    records: str = "auto"
    """Whether the user said that the file's records are "one" genome, or "separate" ones."""
    organelle: bool = False
    free_small_region: bool = False
    """Whether the small single-copy region may be turned round at no cost."""
    edited: bool = False
    table: TableLayout | None = None
    member: str = ""
    """Its file within an archive."""
    fasta: str = ""
    """The file that the user gave for its DNA."""

    @property
    def stem(self) -> str:
        """The name for a genome whose file gives none."""
        path = PurePath(re.sub(r"\.(gz|bz2|xz)$", "", self.member or self.file))
        if self.member and path.stem in ("result", "genomic"):
            return printable(path.parent.name or PurePath(self.file).stem)
        return printable(path.stem)

"""All that a file said of one genome, so that it can be read again with other choices, without the file."""

import re
from enum import StrEnum
from typing import NamedTuple

from engine.findings import Finding
from engine.locus import GENE_KINDS, Locus, Provenance


class Compartment(StrEnum):
    MITOCHONDRION = "mitochondrion"
    PLASTID = "plastid"
    OTHER = "other"


def is_described_as_partial(description: str) -> bool:
    return bool(
        re.search(r"(?i)\b(partial|incomplete|nearly complete) (\w+ )?(genome|mitogenome)", description)
    )


class Replicon(NamedTuple):
    """One record. `loci` lists every feature, in reading order."""

    id: str
    loci: tuple[Locus, ...]
    circular: bool
    length: int = 0
    sequence: str = ""
    organism: str = ""
    description: str = ""
    lineage: str = ""
    compartment: Compartment = Compartment.OTHER
    topology_finding: Finding | None = None
    """Why `circular` is an assumption, if it is one."""
    repeat_length: int = 0
    repeats: tuple[tuple[int, int], ...] = ()
    """Where the inverted repeat's first and second copies start and end."""
    backwards: bool = False
    """Whether the reading order runs against the file's."""
    small_region_turned: bool = False
    findings: tuple[Finding, ...] = ()

    @property
    def is_partial(self) -> bool:
        return is_described_as_partial(self.description)

    def gene_names(self) -> set[str]:
        return {locus.name for locus in self.loci if locus.kind in GENE_KINDS}


class Annotation(NamedTuple):
    name: str
    replicons: tuple[Replicon, ...]
    provenance: Provenance = Provenance()
    findings: tuple[Finding, ...] = ()

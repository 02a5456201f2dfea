"""All that a file said of one genome, so that it can be read again with other choices, without the file."""

from enum import StrEnum
from typing import NamedTuple

from engine.findings import Finding
from engine.locus import GENE_KINDS, Locus, Provenance


class Compartment(StrEnum):
    MITOCHONDRION = "mitochondrion"
    PLASTID = "plastid"
    OTHER = "other"


class Replicon(NamedTuple):
    """One record. `loci` lists every feature, in reading order."""

    id: str
    loci: tuple[Locus, ...]
    circular: bool
    length: int = 0
    sequence: str = ""
    organism: str = ""
    description: str = ""
    compartment: Compartment = Compartment.OTHER
    topology_finding: Finding | None = None
    """Why `circular` is an assumption, if it is one."""
    repeat_length: int = 0
    backwards: bool = False
    """Whether the reading order runs against the file's."""
    small_region_turned: bool = False
    findings: tuple[Finding, ...] = ()

    def gene_names(self) -> set[str]:
        return {locus.name for locus in self.loci if locus.kind in GENE_KINDS}


class Annotation(NamedTuple):
    name: str
    replicons: tuple[Replicon, ...]
    provenance: Provenance = Provenance()
    findings: tuple[Finding, ...] = ()

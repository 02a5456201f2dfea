"""What a result says of its resolution."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from engine.findings import Finding
from engine.resolution.makeup import Makeup, makeup_of
from engine.resolution.shared_genes import Genomes


class Contig(NamedTuple):
    name: str
    length: int
    genes: int
    reverse: bool


class Scaffold(NamedTuple):
    contigs: tuple[Contig, ...]
    circular: bool


@dataclass(frozen=True, kw_only=True)
class Resolution:
    whole: Genomes = field(repr=False)
    """As matched and restricted, before anything was set aside for its size."""
    min_block: int = 1
    automatic: bool = False
    share_kept: float = 1
    """Of the shared genes."""
    scaffolds: tuple[tuple[Scaffold, ...], tuple[Scaffold, ...]] = ((), ())
    """For a draft, the order of its contigs that needs the fewest rearrangements."""
    only: tuple[str, str] = ("", "")
    copies_fixed: bool = False
    """Whether the copies were matched once, beforehand, and so are no free choice."""
    directed_markers: bool = False
    findings: tuple[Finding, ...] = ()

    @property
    def has_drafts(self) -> bool:
        return any(self.scaffolds)

    @cached_property
    def makeup(self) -> Makeup:
        """Contigs are no chromosomes, so a draft has none."""
        return Makeup() if self.has_drafts else makeup_of(self.whole)

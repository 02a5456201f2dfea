"""What the user can decide about how a file becomes a gene order."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import NamedTuple

from engine.errors import InputError
from engine.locus import GENE_KINDS, Kind

TOPOLOGIES = {"auto": None, "circular": True, "linear": False}
RECORDS = ("auto", "one", "separate")
INVERTED_REPEAT = ("one", "both")
SMALL_REGION = ("free", "filed")

KIND_NAMES = {
    Kind.PROTEIN: "protein genes",
    Kind.TRNA: "tRNAs",
    Kind.RRNA: "rRNAs",
    Kind.NCRNA: "other RNAs",
    Kind.PSEUDOGENE: "pseudogenes",
    Kind.CONTROL: "control regions and origins",
}


class Correction(NamedTuple):
    """The user's change to the feature numbered `locus` of the replicon numbered `replicon`."""

    replicon: int
    locus: int
    name: str | None = None
    used: bool | None = None
    reverse: bool | None = None


@dataclass(frozen=True, kw_only=True)
class Choices:
    kinds: frozenset[Kind] = GENE_KINDS
    circular: bool | None = None
    """None leaves the topology to the file."""
    both_repeats: bool = False
    small_region_as_filed: bool = False
    corrections: tuple[Correction, ...] = ()


def choices_from(
    kinds: Iterable[str] | None, topology: str, inverted_repeat: str, small_region: str
) -> Choices:
    chosen = GENE_KINDS if kinds is None else [require_one_of("a kind", kind, KIND_NAMES) for kind in kinds]
    return Choices(
        kinds=frozenset(map(Kind, chosen)),
        circular=TOPOLOGIES[require_one_of("topology", topology, TOPOLOGIES)],
        both_repeats=require_one_of("inverted_repeat", inverted_repeat, INVERTED_REPEAT) == "both",
        small_region_as_filed=require_one_of("small_region", small_region, SMALL_REGION) == "filed",
    )


def require_one_of(what: str, value: str, allowed: Collection[str]) -> str:
    if value not in allowed:
        raise InputError(f"{what} must be one of {', '.join(allowed)}, not {value!r}")
    return value

"""What one genome's own DNA says of a gene. It tells which of two files is the wrong one."""

import re
from functools import cache, lru_cache
from itertools import pairwise

from Bio.Seq import translate

from engine.annotated import Compartment
from engine.annotation.transfer_rna import arm_scores
from engine.annotation.vocabulary import look_up
from engine.evidence.entries import Entry
from engine.formats.records import reverse_complement
from engine.locus import Kind, PlastidRegion
from engine.matching.protein_scores import similarity

_GOOD_ARM = 8
_OPEN = 0.9
_INVERTEBRATE_CODE = 5
_ANTICODONS = {
    "A": "TGC", "C": "GCA", "D": "GTC", "E": "TTC", "F": "GAA", "G": "TCC GCC", "H": "GTG", "I": "GAT CAT",
    "K": "TTT CTT", "L": "TAG TAA CAA", "L1": "TAG", "L2": "TAA CAA", "M": "CAT TAT", "N": "GTT", "P": "TGG",
    "Q": "TTG", "R": "TCG ACG TCT", "S": "GCT TCT TGA GGA", "S1": "GCT TCT", "S2": "TGA GGA", "T": "TGT GGT",
    "V": "TAC GAC", "W": "TCA CCA", "Y": "GTA",
}  # fmt: skip
# Nearly every small or large rRNA has one of these, in bacteria and in organelles.
_RRNA_WORDS = ("GATTAGATACCC", "GGGATAACAG", "GGTGAGACAG")
# TGA is tryptophan in most mitochondria, so it counts only where that is asked for.
_STOP, _STOP_OR_TGA = re.compile("(?=TA[AG])"), re.compile("(?=TA[AG]|TGA)")


def has_arm(bases: str, name: str) -> bool:
    """Whether it folds into the anticodon arm that a tRNA of this name needs."""
    return arm_score(bases, name) >= _GOOD_ARM


@lru_cache(maxsize=1 << 14)
def arm_score(bases: str, name: str) -> float:
    return max(arm_scores(bases, _anticodons(name)).values(), default=0)


def open_frames(bases: str, *, tga_stops: bool = False) -> list[tuple[int, int]]:
    """The start and end of each stretch without a stop, in all three frames."""
    stops = [found.start() for found in (_STOP_OR_TGA if tga_stops else _STOP).finditer(bases)]
    stretches = []
    for frame in range(3):
        marks = [frame - 3, *(stop for stop in stops if stop % 3 == frame), len(bases)]
        stretches += [(before + 3, after) for before, after in pairwise(marks)]
    return stretches


@lru_cache(maxsize=2048)
def open_share(bases: str, *, tga_stops: bool = False) -> float:
    return max(end - start for start, end in open_frames(bases, tga_stops=tga_stops)) / max(len(bases), 1)


@lru_cache(maxsize=2048)
def translated(bases: str) -> str:
    """The codes differ in too few codons to matter for a likeness."""
    known = re.sub("[^ACGT]", "N", bases[: len(bases) - len(bases) % 3])
    return str(translate(known, _INVERTEBRATE_CODE))  # type: ignore[no-untyped-call]


def coding_for(protein: str, bases: str) -> float:
    """The protein's similarity with the best of the three frames."""
    return max(similarity(protein, translated(bases[frame:])) for frame in range(3))


def strand_support(entry: Entry) -> float:
    """Positive if the gene looks right as it stands, and negative if it looks better turned."""
    bases, kind = entry.bases, entry.locus.kind
    other = reverse_complement(bases)
    support = 0.0
    if kind is Kind.PROTEIN:
        # Short genes are often open on both strands, so only a broken frame counts.
        support = 0 if open_share(bases) > _OPEN else 4 * (open_share(bases) - open_share(other))
        if _has_a_stop(bases) and not _has_a_stop(other):
            support -= 1
        # A file may keep the true translation beside a wrong strand.
        if coding_for(entry.protein, other) > 2 * coding_for(entry.protein, bases):
            support -= 2
    elif kind is Kind.TRNA:
        support = has_arm(bases, entry.gene.name) - has_arm(other, entry.gene.name)
    elif kind is Kind.RRNA:
        support = sum((word in bases) - (word in other) for word in _RRNA_WORDS)
    return support + _by_the_second_copy(entry) + _by_the_usual_strand(entry)


def _has_a_stop(bases: str) -> bool:
    """In the frame that its first base begins, before its last codon."""
    return any(found.start() % 3 == 0 for found in _STOP.finditer(bases[:-3]))


def _by_the_second_copy(entry: Entry) -> float:
    """The two copies of an inverted repeat lie on opposite strands."""
    if entry.replicon is None or entry.locus.region is not PlastidRegion.FIRST_REPEAT:
        return 0
    twins = (each for each in entry.replicon.loci if each.repeated and each.name == entry.locus.name)
    reverse = entry.locus.reverse != entry.turned
    return next((0.0 if twin.reverse != reverse else -0.5 for twin in twins), 0)


def _by_the_usual_strand(entry: Entry) -> float:
    usual = look_up(entry.gene.name, entry.compartment) if entry.compartment is Compartment.PLASTID else None
    return -0.1 if usual and usual.strand and (usual.strand == "-") != entry.reverse else 0


@cache
def _anticodons(name: str) -> list[str]:
    if match := re.match(r"trnf?([A-Z][12]?)(?:-([ACGU]{3}))?", name):
        return (match[2].replace("U", "T") if match[2] else _ANTICODONS.get(match[1], "")).split()
    return []

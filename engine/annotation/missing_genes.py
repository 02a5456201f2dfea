"""Notices that an animal's mitochondrion lacks some of the 37 genes that nearly all have."""

from collections.abc import Iterator, Sequence

from engine.annotated import Compartment, Replicon
from engine.annotation.vocabulary import ANIMAL_GENES, NOT_IN_ANIMALS
from engine.findings import Finding, Topic, doubt
from engine.locus import GENE_KINDS, Kind

_NEARLY_WHOLE = 22
_LONGEST_ANIMAL = 60_000
_SAYS_NOTHING = ("", "unclassified", "unknown", "eukaryota")


def missing_genes(replicons: Sequence[Replicon]) -> Iterator[Finding]:
    """A genome of several circles is judged as a whole."""
    circles = [replicon for replicon in replicons if replicon.compartment is Compartment.MITOCHONDRION]
    loci = [locus for each in circles for locus in each.loci if locus.kind in (*GENE_KINDS, Kind.PSEUDOGENE)]
    names = {locus.name for locus in loci}
    unsure = {locus.name[:4] for locus in loci if locus.uncertain}
    absent = [name for name in ANIMAL_GENES if name not in names and name[:4] not in unsure]
    meant_as_whole = len(ANIMAL_GENES) - len(absent) >= _NEARLY_WHOLE or any(
        each.circular or "complete genome" in each.description.lower() for each in circles
    )
    if absent and circles and meant_as_whole and _is_an_animal(circles, names):
        yield not_annotated(absent)


def not_annotated(names: Sequence[str]) -> Finding:
    verb, them = ("is", "it") if len(names) == 1 else ("are", "them")
    message = (
        f"{', '.join(names)} {verb} not annotated, though most animals have {them}; "
        "a gene that the annotator missed looks like a loss"
    )
    return doubt(Topic.MISSING_GENES, message, names)


def _is_an_animal(circles: Sequence[Replicon], names: set[str]) -> bool:
    lineage = circles[0].lineage
    if lineage.lower().strip(" .") not in _SAYS_NOTHING:
        return "Metazoa" in lineage
    short = sum(each.length for each in circles) < _LONGEST_ANIMAL
    has_complex_1 = any(name.startswith("nad") for name in names)
    return short and has_complex_1 and not any(name.startswith(NOT_IN_ANIMALS) for name in names)

"""Matches typed organelle genes by the vocabulary: COI is cox1, 12S is rrnS and L2 is trnL2."""

from collections.abc import Iterator

from engine.annotated import Compartment
from engine.annotation.vocabulary import canonical_name, typed_compartment
from engine.findings import Finding, Topic, note
from engine.genome import Genome
from engine.matching.linked_groups import Keys
from engine.names import abridged

_LARGEST_ORGANELLE = 400


def unite_synonyms(genomes: tuple[Genome, Genome], keys: Keys) -> Iterator[Finding]:
    """Only names without a namesake are looked up, so orders that agree as written stay as they are."""
    if all(genome.annotation for genome in genomes) or max(map(len, keys)) > _LARGEST_ORGANELLE:
        return
    lone = [set(keys[side]).difference(keys[1 - side]) for side in (0, 1)]
    if not any(lone) or (organelle := _organelle(genomes)) is Compartment.OTHER:
        return
    meant = [{name: canonical_name(name, organelle) for name in names} for names in lone]
    # A tRNA written without its digit or anticodon may be any of its amino acid.
    vague = {
        name
        for side in (0, 1)
        for name in meant[side].values()
        if any(_stem(o) == name != o for o in meant[1 - side].values())
    }
    meant = [{name: _stem(c) if _stem(c) in vague else c for name, c in side.items() if c} for side in meant]
    shared = set(meant[0].values()).intersection(meant[1].values())
    pairs = {canonical: ["", ""] for name in keys[0] if (canonical := meant[0].get(name, "")) in shared}
    for side, names in enumerate(keys):
        for place, name in enumerate(names):
            if (canonical := meant[side].get(name, "")) in shared:
                pairs[canonical][side], names[place] = name, f"synonym {canonical}"
    if pairs:
        listed = abridged((" = ".join(pair) for pair in pairs.values()), 40)
        yield note(
            Topic.SYNONYMS,
            f"these were matched as names of one gene: {listed}",
            (a for a, _ in pairs.values()),
        )


def _stem(name: str) -> str:
    return name[:4] if name.startswith("trn") and name[3] != "f" else name


def _organelle(genomes: tuple[Genome, Genome]) -> Compartment:
    """Every typed order must plainly be one's, or be mostly in the words of the annotated genome's."""
    found = [
        genome.annotation.replicons[0].compartment
        if genome.annotation
        else typed_compartment(genome.gene_names())
        for genome in genomes
    ]
    for organelle in (each for each in found if each is not Compartment.OTHER):
        typed = (list(genome.gene_names()) for genome in genomes if not genome.annotation)
        if all(
            2 * sum(bool(canonical_name(name, organelle)) for name in names) > len(names) for names in typed
        ):
            return organelle
    return Compartment.OTHER

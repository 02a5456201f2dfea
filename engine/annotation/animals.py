"""Recognises an animal's mitochondrion, for which the model of named events is the usual one."""

import re

from engine.annotated import Compartment
from engine.annotation.vocabulary import ANIMAL_GENES, NOT_IN_ANIMALS, canonical_name, typed_compartment
from engine.genome import Genome

_MOST_GENES, _FEWEST_KNOWN = 60, 10


def is_an_animal_mitochondrion(genome: Genome) -> bool:
    if len(genome.chromosomes) != 1 or not _FEWEST_KNOWN <= genome.gene_count <= _MOST_GENES:
        return False
    replicon = genome.annotation.replicons[0] if genome.annotation else None
    compartment = replicon.compartment if replicon else typed_compartment(genome.gene_names())
    if compartment is not Compartment.MITOCHONDRION:
        return False
    if replicon and re.search("Metazoa|Fungi|Viridiplantae", replicon.lineage):
        return "Metazoa" in replicon.lineage
    names = {canonical_name(name.partition("~")[0], compartment) for name in genome.gene_names()}
    foreign = any(name.startswith(NOT_IN_ANIMALS) for name in names)
    return len(names.intersection(ANIMAL_GENES)) >= _FEWEST_KNOWN and not foreign

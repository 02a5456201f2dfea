"""Hypothetical reading frames in organelles. Submitters list them at will, and orf99 is a length."""

import re

from engine.annotated import Compartment
from engine.annotation.naming import UNINFORMATIVE
from engine.annotation.vocabulary import is_known
from engine.evidence.entries import Entry
from engine.evidence.examination import Examination
from engine.findings import Topic
from engine.locus import Kind

# These two have names, but most annotators do not take them for genes.
_DOUBTED = ("ycf15", "ycf68")
_FRAME_NAME = re.compile(r"(?i)(.*[_-])?[ou]rf")
_FEWEST_NAMED = 3


def is_hypothetical(entry: Entry) -> bool:
    locus, name = entry.locus, entry.gene.name
    if entry.compartment is Compartment.OTHER or locus.kind is not Kind.PROTEIN:
        return False
    if is_known(name, entry.compartment):
        return name in _DOUBTED
    return bool(
        _FRAME_NAME.match(name) or (_is_unnamed(entry) and UNINFORMATIVE.match(locus.product))
    ) or _is_in_an_intron(entry)


def set_apart(examination: Examination) -> None:
    """Before any check, so that only their sequence can pair them."""
    for entry in examination.entries():
        typed_too = any(not mate.is_from_a_file for mate in examination.mates(entry))
        supplied = entry.family.startswith(("table ", "protein "))
        if is_hypothetical(entry) and not (typed_too or supplied):
            examination.set_apart(entry)


def set_aside(examination: Examination) -> None:
    for side in (0, 1):
        proteins = [entry for entry in examination.entries(side) if entry.locus.kind is Kind.PROTEIN]
        unpaired = [entry for entry in proteins if is_hypothetical(entry) and not examination.mates(entry)]
        # Where hardly any protein has a name, these are the genes themselves.
        if len(proteins) - len(unpaired) >= _FEWEST_NAMED:
            for entry in unpaired:
                kept_apart = entry.amended(family=entry.family)
                examination.decide(
                    Topic.HYPOTHETICAL, entry, "", [entry.amended(drop=True)], otherwise=[kept_apart]
                )


def _is_unnamed(entry: Entry) -> bool:
    name = entry.gene.name
    return (
        name in entry.locus.identifiers
        or name.startswith("unnamed")
        or name.isdecimal()
        or bool(UNINFORMATIVE.match(name))
    )


def _is_in_an_intron(entry: Entry) -> bool:
    """Some begin with their host's exons, and end in its intron."""
    own, loci = entry.locus, entry.replicon.loci if entry.replicon else ()
    return any(
        host.exons and host.start <= own.start and own.end <= host.end and host[2:4] != own[2:4]
        for host in loci
    )

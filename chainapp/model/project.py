"""The project file: everything the user has set, as JSON that opens without the original files."""

import json
from itertools import islice
from pathlib import Path
from typing import Any, TypeVar

from chainapp.model.inputs import Inputs, Side
from engine import Chromosome, Costs, Genome, InputError, __version__
from engine.annotation.assembly import Annotation
from engine.annotation.choices import Choices, Correction
from engine.annotation.replicons import Replicon
from engine.annotation.vocabulary import Compartment
from engine.errors import Checkpoint, never_stop, quietly
from engine.formats import decoding
from engine.formats.project_mark import MARK
from engine.locus import Kind, Locus, PlastidRegion, Provenance
from engine.matching.rules import Gene, Rules
from engine.solvers.methods import METHODS

FORMAT = 1

_Value = TypeVar("_Value")


def project_text(inputs: Inputs, checkpoint: Checkpoint = never_stop) -> str:
    stored = {
        MARK: FORMAT,
        "version": __version__,
        "costs": {name: str(cost) for name, cost in vars(inputs.costs).items()},
        "linked": inputs.linked,
        "method": inputs.method,
        "matching": vars(inputs.rules),
        "caption": inputs.caption,
        "locus_fields": Locus._fields,
        "genomes": [_stored_side(side) for side in inputs.sides],
    }
    # In pieces, since one call that encodes it all would keep the window from running meanwhile.
    pieces, text = json.JSONEncoder(ensure_ascii=False).iterencode(stored), ""
    while part := "".join(islice(pieces, 1000)):
        checkpoint()
        text += part
    return text + "\n"


def read_project(path: Path) -> Inputs:
    try:
        stored = json.loads(decoding.unpacked(path, quietly))
        if _typed(stored[MARK], int) > FORMAT:
            raise InputError(
                f"was saved by a newer chainapp ({stored.get('version')}, project format {stored[MARK]}); "
                f"this one ({__version__}) reads up to format {FORMAT}. Update chainapp to open it"
            )
        source, target = (_side(side, stored["locus_fields"]) for side in stored["genomes"])
        if stored["method"] not in METHODS:
            raise InputError(f"names an unknown method, {stored['method']}")
        return Inputs(
            sides=(source, target),
            costs=Costs(**stored["costs"]),
            linked=_typed(stored["linked"], bool),
            method=stored["method"],
            rules=_rules(stored["matching"]),
            caption=_typed(stored["caption"], str),
        )
    except InputError as error:
        raise error.within(str(path)) from None
    except json.JSONDecodeError as error:
        raise InputError(
            "is a damaged or truncated project", source=str(path), line=error.lineno, column=error.colno
        ) from None
    except (KeyError, TypeError, ValueError, AttributeError, RecursionError) as error:
        cause = f"it lacks {error}" if isinstance(error, KeyError) else error
        raise InputError(f"is not a whole chainapp project: {cause}", source=str(path)) from None


def _stored_side(side: Side) -> dict[str, object]:
    stored: dict[str, object] = {"name": side.name, "text": side.text}
    if annotation := side.annotation:
        replicons = list(map(vars, annotation.replicons))
        stored["annotation"] = vars(annotation) | {
            "replicons": replicons,
            "provenance": annotation.provenance._asdict(),
        }
        stored["choices"] = vars(side.choices) | {"kinds": sorted(side.choices.kinds)}
    elif genome := side.imported:
        stored["imported"] = {
            "chromosomes": [(" ".join(c.genes), c.circular) for c in genome.chromosomes],
            "warnings": genome.warnings,
            "provenance": genome.provenance._asdict(),
        }
    return stored


def _side(stored: dict[str, Any], locus_fields: list[str]) -> Side:
    name, text = _typed(stored["name"], str), _typed(stored["text"], str)
    if kept := stored.get("annotation"):
        annotation = Annotation(
            name=_typed(kept["name"], str),
            replicons=tuple(_replicon(replicon, locus_fields) for replicon in kept["replicons"]),
            provenance=_provenance(kept["provenance"]),
            warnings=_texts(kept["warnings"]),
        )
        corrections = tuple(Correction(*correction) for correction in stored["choices"]["corrections"])
        choices = Choices(
            **stored["choices"]
            | {"kinds": frozenset(map(Kind, stored["choices"]["kinds"])), "corrections": corrections}
        )
        return Side(name, text, annotation.genome(choices), annotation, choices)
    if kept := stored.get("imported"):
        chromosomes = tuple(
            Chromosome(genes.split(), bool(circular)) for genes, circular in kept["chromosomes"]
        )
        return Side(
            name,
            text,
            Genome(
                name,
                chromosomes,
                warnings=_texts(kept["warnings"]),
                provenance=_provenance(kept["provenance"]),
            ),
        )
    return Side(name, text)


def _replicon(stored: dict[str, Any], locus_fields: list[str]) -> Replicon:
    loci = []
    for values in stored["loci"]:
        locus = Locus(**dict(zip(locus_fields, values, strict=True)))
        _texts([locus.name, locus.original, locus.product, locus.protein])
        _typed(locus.start + locus.end, int)
        loci.append(
            locus._replace(
                kind=Kind(locus.kind),
                region=PlastidRegion(locus.region),
                identifiers=_texts(locus.identifiers),
            )
        )
    converted: dict[str, Any] = {
        "loci": tuple(loci),
        "compartment": Compartment(stored["compartment"]),
        "warnings": _texts(stored["warnings"]),
    }
    return Replicon(**stored | converted)


def _provenance(stored: dict[str, Any]) -> Provenance:
    return Provenance(**stored)._replace(
        accessions=_texts(stored["accessions"]), notes=_texts(stored["notes"])
    )


def _rules(stored: dict[str, Any]) -> Rules:
    pairs: dict[str, Any] = {
        key: tuple((Gene(*one), Gene(*other)) for one, other in stored[key]) for key in ("pins", "breaks")
    }
    pairs["table"] = tuple(tuple(map(_texts, row)) for row in stored["table"])
    return Rules(**stored | pairs)


def _texts(values: Any) -> tuple[str, ...]:
    return tuple(_typed(value, str) for value in values)


def _typed(value: object, kind: type[_Value]) -> _Value:
    if not isinstance(value, kind):
        raise TypeError(f"{str(value)[:40]} stands where a value of type {kind.__name__} belongs")
    return value

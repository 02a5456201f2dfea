"""Reads a project of any released format, and checks the type of every field."""

import json
import zlib
from base64 import b64decode
from pathlib import Path
from typing import Any

from engine.annotated import Annotation, Compartment, Replicon
from engine.annotation.assembly import assemble
from engine.choices import TOPOLOGIES, Choices, Correction, require_one_of
from engine.costs import Costs
from engine.editing.inputs import Inputs
from engine.editing.sides import Side
from engine.errors import InputError, quietly
from engine.findings import Change, Finding, Level, Remedy, Topic
from engine.formats import decoding
from engine.formats.project_mark import MARK
from engine.genome import Chromosome, Genome
from engine.locus import Kind, Locus, PlastidRegion, Provenance
from engine.matching.hits import Aligned, proteins_of
from engine.matching.rules import GeneRef, Rules
from engine.models import MODELS
from engine.pipeline.settings import Settings
from engine.projects import format_1
from engine.projects.schema import FORMAT, Project, optional, real, texts, typed
from engine.resolution.scope import Scope
from engine.steps import Operation
from engine.version import __version__

_Stored = dict[str, Any]
_FAULTS = (KeyError, IndexError, TypeError, ValueError, AttributeError, RecursionError, zlib.error)


def read_project(path: Path) -> Project:
    try:
        stored = json.loads(decoding.unpacked(path, quietly))
        if (version := typed(stored[MARK], int)) > FORMAT:
            raise InputError(
                f"was saved by a newer chainapp ({stored.get('version')}, project format {version}); "
                f"this one ({__version__}) reads up to format {FORMAT}. Update chainapp to open it"
            )
        if version < FORMAT:
            return format_1.with_serials(_project(format_1.as_format_2(stored)))
        return _project(stored)
    except InputError as error:
        raise error.within(str(path)) from None
    except json.JSONDecodeError as error:
        raise InputError(
            "is a damaged or truncated project", source=str(path), line=error.lineno, column=error.colno
        ) from None
    except _FAULTS as error:
        cause = f"it lacks {error}" if isinstance(error, KeyError) else error
        raise InputError(f"is not a whole chainapp project: {cause}", source=str(path)) from None


def _project(stored: _Stored) -> Project:
    source, target = (_side(side, texts(stored["feature_columns"])) for side in stored["genomes"])
    if stored["method"] not in MODELS:
        raise InputError(f"names an unknown method, {stored['method']}")
    settings = Settings(
        rules=_rules(stored["matching"]),
        scope=_scope(stored["resolution"]),
        method=stored["method"],
        as_filed=typed(stored["as_filed"], bool),
        taken_back=frozenset(texts(stored["taken_back"])),
        costs=Costs(**{operation.value: stored["costs"][operation] for operation in Operation}),
    )
    inputs = Inputs((source, target), settings, typed(stored["linked"], bool), typed(stored["caption"], str))
    return Project(inputs, _aligned(stored["protein_hits"], inputs))


def _scope(stored: _Stored) -> Scope:
    in_a, in_b = texts(stored["only"])
    return Scope(min_block=optional(stored["min_block"], int), draft=stored["draft"], only=(in_a, in_b))


def _rules(stored: _Stored) -> Rules:
    def gene(reference: _Stored) -> GeneRef:
        return GeneRef(typed(reference["name"], str), typed(reference["serial"], int))

    return Rules(
        basis=stored["basis"],
        similarity=real(stored["similarity"]),
        table=tuple(tuple(map(texts, row)) for row in stored["table"]),
        pins=tuple((gene(one), gene(other)) for one, other in stored["pins"]),
        breaks=tuple((gene(one), gene(other)) for one, other in stored["breaks"]),
    )


def _aligned(stored: list[list[Any]] | None, inputs: Inputs) -> Aligned | None:
    if stored is None:
        return None
    source, target = (side.parsed for side in inputs.sides)
    if not (isinstance(source, Genome) and isinstance(target, Genome)):
        return None
    proteins = proteins_of(source), proteins_of(target)
    in_a, in_b = map(sorted, proteins)
    if not all(
        0 <= one < len(in_a) and 0 <= other < len(in_b) and 0 < score <= 1 for one, other, score in stored
    ):
        raise ValueError("its protein hits do not fit its proteins")
    return Aligned(proteins, {(in_a[one], in_b[other]): real(score) for one, other, score in stored})


def _side(stored: _Stored, columns: tuple[str, ...]) -> Side:
    imported = None
    if kept := stored.get("annotation"):
        annotation = Annotation(
            name=typed(kept["name"], str),
            replicons=tuple(_record(record, columns) for record in kept["records"]),
            provenance=_provenance(kept["provenance"]),
            findings=tuple(map(_finding, kept["findings"])),
        )
        imported = assemble(annotation, _choices(stored["choices"]))
    elif kept := stored.get("imported"):
        imported = Genome(
            typed(kept["name"], str),
            tuple(Chromosome(c["genes"].split(), typed(c["circular"], bool)) for c in kept["chromosomes"]),
            findings=tuple(map(_finding, kept["findings"])),
            provenance=_provenance(kept["provenance"]),
        )
    serials = None if stored["serials"] is None else tuple(typed(n, int) for n in stored["serials"])
    if serials and len(set(serials)) < len(serials):
        raise ValueError("two genes have the same serial")
    return Side(typed(stored["name"], str), typed(stored["text"], str), imported, serials)


def _choices(stored: _Stored) -> Choices:
    return Choices(
        kinds=frozenset(map(Kind, stored["kinds"])),
        circular=optional(stored["circular"], bool),
        both_repeats=typed(stored["both_repeats"], bool),
        small_region_as_filed=typed(stored["small_region_as_filed"], bool),
        corrections=tuple(
            Correction(
                replicon=typed(correction["record"], int),
                locus=typed(correction["feature"], int),
                name=optional(correction["name"], str),
                used=optional(correction["used"], bool),
                reverse=optional(correction["reverse"], bool),
            )
            for correction in stored["corrections"]
        ),
    )


def _record(stored: _Stored, columns: tuple[str, ...]) -> Replicon:
    name, length = typed(stored["id"], str), typed(stored["length"], int)
    return Replicon(
        id=name,
        length=length,
        organism=typed(stored["organism"], str),
        description=typed(stored["description"], str),
        lineage=typed(stored["lineage"], str),
        repeats=_spans(stored["repeats"]),
        compartment=Compartment(stored["compartment"]),
        circular=typed(stored["circular"], bool),
        topology_finding=_finding(stored["topology_finding"]) if stored["topology_finding"] else None,
        repeat_length=typed(stored["repeat_length"], int),
        backwards=typed(stored["backwards"], bool),
        small_region_turned=typed(stored["small_region_turned"], bool),
        findings=tuple(map(_finding, stored["findings"])),
        loci=tuple(
            _feature(dict(zip(columns, row, strict=True)), name, length) for row in stored["features"]
        ),
        sequence=_dna(typed(stored["dna"], str), name),
    )


def _dna(stored: str, record: str) -> str:
    if not stored:
        return ""
    unpacker = zlib.decompressobj()
    bases = unpacker.decompress(b64decode(stored, validate=True), decoding.MOST_BYTES)
    if not unpacker.eof:
        raise ValueError(f"the DNA of {record} is cut short or too long")
    return bases.decode()


def _feature(stored: _Stored, record: str, record_length: int) -> Locus:
    return Locus(
        name=typed(stored["name"], str),
        kind=Kind(stored["kind"]),
        start=typed(stored["start"], int),
        end=typed(stored["end"], int),
        reverse=typed(stored["reverse"], bool),
        record=record,
        feature=typed(stored["feature"], str),
        original=typed(stored["original"], str),
        product=typed(stored["product"], str),
        reason=typed(stored["reason"], str),
        identifiers=texts(stored["identifiers"]),
        protein=typed(stored["protein"], str),
        uncertain=typed(stored["uncertain"], bool),
        region=PlastidRegion(stored["region"]),
        repeated=typed(stored["repeated"], bool),
        folded_rank=None if stored["folded_rank"] is None else real(stored["folded_rank"]),
        exons=_spans(stored["exons"]),
        turned=typed(stored["turned"], bool),
        record_length=record_length,
    )


def _spans(stored: list[list[int]]) -> tuple[tuple[int, int], ...]:
    return tuple((typed(start, int), typed(end, int)) for start, end in stored)


def _provenance(stored: _Stored) -> Provenance:
    return Provenance(
        file=typed(stored["file"], str),
        sha256=typed(stored["sha256"], str),
        records=typed(stored["records"], str),
    )


def _finding(stored: _Stored) -> Finding:
    return Finding(
        kind=Topic(stored["kind"]),
        level=Level(stored["level"]),
        message=typed(stored["message"], str),
        genes=texts(stored["genes"]),
        remedy=_remedy(stored["remedy"]) if stored["remedy"] else None,
    )


def _remedy(stored: _Stored) -> Remedy:
    change = Change(stored["change"])
    allowed = TOPOLOGIES if change is Change.SET_TOPOLOGY else list(Kind)
    return Remedy(typed(stored["label"], str), change, require_one_of("a remedy", stored["value"], allowed))

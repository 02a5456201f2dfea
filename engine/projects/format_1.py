"""Migrates project format 1. It kept messages as bare words, so here alone are words read for their kind."""

from dataclasses import replace
from typing import Any

from engine.editing.sides import Side
from engine.matching.rules import GeneRef
from engine.projects.schema import FEATURE_COLUMNS, Project, texts

_Stored = dict[str, Any]
_GONE = -(10**9)
"""The serial of a pinned gene that the text no longer holds."""
_DEFAULTS: _Stored = {"record_length": 0, "exons": [], "turned": False}
"""For the columns that a project of this format may lack."""
_EVENT_COSTS = {"inversion": "1", "transposition": "1", "inverted_transposition": "1", "tdrl": "3/2"}
_FALSE_WARNING = "trnA is read as a gene of its own"
_KINDS_BY_WORDS = {
    "no mark ends the gene order": "assumed_topology",
    " records were read as ": "records",
    "origins and control regions count as genes": "origins_as_genes",
}


def as_format_2(stored: _Stored) -> _Stored:
    """A pin's serial is still its gene's number among those of its name; `with_serials` mends that."""
    matching = stored["matching"] | {
        key: [[{"name": name, "serial": copy} for name, copy in pair] for pair in stored["matching"][key]]
        for key in ("pins", "breaks")
    }
    columns = stored["locus_fields"]
    return stored | {
        "matching": matching,
        "costs": _EVENT_COSTS | stored["costs"],
        "feature_columns": list(FEATURE_COLUMNS),
        "genomes": [_side(side, columns) for side in stored["genomes"]],
        "protein_hits": None,
        # Annotations were trusted then, and a project shows what was saved.
        "as_filed": True,
        "taken_back": [],
        "resolution": {"min_block": 1, "draft": "none", "only": ["", ""]},
    }


def with_serials(project: Project) -> Project:
    inputs, rules = project.inputs, project.inputs.settings.rules
    source, target = inputs.sides
    pins, breaks = (
        tuple((_by_serial(source, one), _by_serial(target, other)) for one, other in pairs)
        for pairs in (rules.pins, rules.breaks)
    )
    return Project(inputs.with_settings(rules=replace(rules, pins=pins, breaks=breaks)))


def _by_serial(side: Side, gene: GeneRef) -> GeneRef:
    copies = side.serials_named(gene.name)
    return GeneRef(gene.name, copies[gene.serial] if 0 <= gene.serial < len(copies) else _GONE)


def _side(stored: _Stored, columns: list[str]) -> _Stored:
    side = stored | {"serials": None}
    if kept := stored.get("annotation"):
        side["annotation"] = (
            kept | _origin(kept) | {"records": [_record(r, columns) for r in kept["replicons"]]}
        )
        fields = ("record", "feature", "name", "used", "reverse")
        corrections = [dict(zip(fields, row, strict=True)) for row in stored["choices"]["corrections"]]
        side["choices"] = stored["choices"] | {"corrections": corrections}
    elif kept := stored.get("imported"):
        chromosomes = [{"genes": genes, "circular": circular} for genes, circular in kept["chromosomes"]]
        side["imported"] = _origin(kept) | {"name": stored["name"], "chromosomes": chromosomes}
    return side


def _origin(stored: _Stored) -> _Stored:
    provenance = stored["provenance"]
    return {
        "provenance": provenance | {"records": "auto"},
        "findings": _findings(stored["warnings"], "doubt") + _findings(provenance["notes"], "note"),
    }


def _record(stored: _Stored, columns: list[str]) -> _Stored:
    assumed = _findings([stored["topology_doubt"]], "doubt")
    features = [_DEFAULTS | dict(zip(columns, row, strict=True)) for row in stored["loci"]]
    return stored | {
        "length": max((each["record_length"] or each["end"] for each in features), default=0),
        "topology_finding": assumed[0] | {"kind": "assumed_topology"} if assumed else None,
        "findings": _findings(stored["warnings"], "doubt"),
        "features": [[feature[column] for column in FEATURE_COLUMNS] for feature in features],
        "dna": "",
        "lineage": "",
        "repeats": [],
    }


def _findings(messages: list[str], level: str) -> list[_Stored]:
    return [
        {"kind": _kind(message), "level": level, "message": message, "genes": [], "remedy": None}
        for message in texts(messages)
        if message and not message.startswith(_FALSE_WARNING)
    ]


def _kind(message: str) -> str:
    return next((kind for words, kind in _KINDS_BY_WORDS.items() if words in message), "saved_message")

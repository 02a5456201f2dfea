"""Writes the present project format."""

import json
import zlib
from base64 import b64encode
from itertools import islice

from engine.annotated import Annotation, Replicon
from engine.choices import Choices
from engine.costs import OFF
from engine.editing.sides import Side
from engine.errors import Checkpoint, never_stop
from engine.findings import Finding
from engine.formats.project_mark import MARK
from engine.genome import Genome
from engine.locus import Locus, Provenance
from engine.matching.hits import proteins_of
from engine.matching.rules import GeneRef, Rules
from engine.projects.schema import FEATURE_COLUMNS, FORMAT, Project
from engine.steps import Operation
from engine.version import __version__

_Stored = dict[str, object]


def project_text(project: Project, checkpoint: Checkpoint = never_stop) -> str:
    inputs, settings, scope = project.inputs, project.inputs.settings, project.inputs.settings.scope
    stored = {
        MARK: FORMAT,
        "version": __version__,
        "costs": {operation.value: str(getattr(settings.costs, operation) or OFF) for operation in Operation},
        "linked": inputs.linked,
        "method": settings.method,
        "as_filed": settings.as_filed,
        "taken_back": sorted(settings.taken_back),
        "matching": _rules(settings.rules),
        "resolution": {"min_block": scope.min_block, "draft": scope.draft, "only": scope.only},
        "caption": inputs.caption,
        "feature_columns": FEATURE_COLUMNS,
        "genomes": [_side(side, checkpoint) for side in inputs.sides],
        "protein_hits": _hits(project),
    }
    # In pieces, since one call that encodes it all would keep the window from running meanwhile.
    pieces, parts = json.JSONEncoder(ensure_ascii=False).iterencode(stored), []
    while part := "".join(islice(pieces, 1000)):
        checkpoint()
        parts.append(part)
    return "".join(parts) + "\n"


def _rules(rules: Rules) -> _Stored:
    def gene(reference: GeneRef) -> _Stored:
        return {"name": reference.name, "serial": reference.serial}

    return {
        "basis": rules.basis,
        "similarity": rules.similarity,
        "table": rules.table,
        "pins": [list(map(gene, pair)) for pair in rules.pins],
        "breaks": [list(map(gene, pair)) for pair in rules.breaks],
    }


def _hits(project: Project) -> list[tuple[int, int, float]] | None:
    genomes = [side.parsed for side in project.inputs.sides] if project.aligned else []
    proteins = tuple(proteins_of(genome) for genome in genomes if isinstance(genome, Genome))
    if project.aligned is None or project.aligned.proteins != proteins:
        return None
    in_a, in_b = ({protein: rank for rank, protein in enumerate(sorted(side))} for side in proteins)
    return sorted((in_a[one], in_b[other], score) for (one, other), score in project.aligned.hits.items())


def _side(side: Side, checkpoint: Checkpoint) -> _Stored:
    stored: _Stored = {"name": side.name, "text": side.text, "serials": side.serials}
    if side.annotation:
        stored["annotation"] = _annotation(side.annotation, checkpoint)
        stored["choices"] = _choices(side.choices)
    elif genome := side.imported:
        stored["imported"] = {
            "name": genome.name,
            "chromosomes": [{"genes": " ".join(c.genes), "circular": c.circular} for c in genome.chromosomes],
            "provenance": _provenance(genome.provenance),
            "findings": list(map(_finding, genome.findings)),
        }
    return stored


def _choices(choices: Choices) -> _Stored:
    return {
        "kinds": sorted(choices.kinds),
        "circular": choices.circular,
        "both_repeats": choices.both_repeats,
        "small_region_as_filed": choices.small_region_as_filed,
        "corrections": [
            {"record": c.replicon, "feature": c.locus, "name": c.name, "used": c.used, "reverse": c.reverse}
            for c in choices.corrections
        ],
    }


def _annotation(annotation: Annotation, checkpoint: Checkpoint) -> _Stored:
    return {
        "name": annotation.name,
        "provenance": _provenance(annotation.provenance),
        "findings": list(map(_finding, annotation.findings)),
        "records": [_record(replicon, checkpoint) for replicon in annotation.replicons],
    }


def _record(replicon: Replicon, checkpoint: Checkpoint) -> _Stored:
    checkpoint()
    return {
        "id": replicon.id,
        "organism": replicon.organism,
        "description": replicon.description,
        "lineage": replicon.lineage,
        "compartment": replicon.compartment,
        "length": replicon.length,
        "circular": replicon.circular,
        "topology_finding": replicon.topology_finding and _finding(replicon.topology_finding),
        "repeat_length": replicon.repeat_length,
        "repeats": replicon.repeats,
        "backwards": replicon.backwards,
        "small_region_turned": replicon.small_region_turned,
        "findings": list(map(_finding, replicon.findings)),
        "features": list(map(_feature, replicon.loci)),
        # The quickest level: unsaved work is copied after every change, and DNA hardly packs tighter.
        "dna": b64encode(zlib.compress(replicon.sequence.encode(), 1)).decode() if replicon.sequence else "",
    }


def _feature(locus: Locus) -> tuple[object, ...]:
    """In the order of FEATURE_COLUMNS."""
    return (
        locus.name,
        locus.kind,
        locus.start,
        locus.end,
        locus.reverse,
        locus.feature,
        locus.original,
        locus.product,
        locus.reason,
        locus.identifiers,
        locus.protein,
        locus.uncertain,
        locus.region,
        locus.repeated,
        locus.folded_rank,
        locus.exons,
        locus.turned,
    )


def _provenance(provenance: Provenance) -> _Stored:
    return {"file": provenance.file, "sha256": provenance.sha256, "records": provenance.records}


def _finding(finding: Finding) -> _Stored:
    remedy = finding.remedy
    return {
        "kind": finding.kind,
        "level": finding.level,
        "message": finding.message,
        "genes": finding.genes,
        "remedy": remedy and {"label": remedy.label, "change": remedy.change, "value": remedy.value},
    }

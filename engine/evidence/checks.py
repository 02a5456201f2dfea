"""Runs the checks in their order. Each sees the genomes as the earlier ones have left them."""

from engine.errors import Progress
from engine.evidence import absences, frames, labels, spares, strands
from engine.evidence.examination import Examination
from engine.findings import Topic
from engine.matching.families import Families


def examined(families: Families, progress: Progress, *, may_relabel: bool) -> Examination:
    examination = Examination(families.genomes, families.keys)
    progress("Checking the DNA", 0)
    _corrected_when_read(examination)
    spares.check_overlapping_ends(examination)
    frames.set_apart(examination)
    spares.check_repeat_fragments(examination)
    labels.check_anticodons(examination)
    strands.check_strands(examination)
    if may_relabel:
        labels.check_transfer_rnas(examination)
        if families.basis != "proteins":
            labels.check_proteins(examination, progress)
    absences.check_absences(examination, progress, may_relabel=may_relabel)
    frames.set_aside(examination)
    spares.check_pieces(examination)
    spares.check_stray_hits(examination)
    # Genes that have only now become anchors.
    strands.check_strands(examination)
    return examination


def _corrected_when_read(examination: Examination) -> None:
    for entry in examination.entries():
        if entry.locus.turned:
            reason = f"its DNA is that of {entry.locus.name} on the other strand"
            examination.decide(Topic.WRONG_STRAND, entry, reason, otherwise=[entry.amended(turn=True)])

"""Looks in the other genome for each gene that it seems to lack, or to have in the wrong place."""

from typing import NamedTuple

from engine.annotated import Compartment
from engine.errors import Progress
from engine.evidence.entries import Entry
from engine.evidence.examination import Examination, agree
from engine.evidence.frames import is_hypothetical
from engine.evidence.labels import relabel
from engine.evidence.places import placed, region_of
from engine.evidence.pseudogenes import OPEN_ENOUGH, is_broken
from engine.evidence.restoring import check_gaps, is_told_by_the_features, locus_for, restore, serial_for
from engine.evidence.search import Hit
from engine.evidence.sightings import Sightings
from engine.evidence.soundness import has_arm, open_share
from engine.evidence.spares import lies_in_another_gene
from engine.evidence.strands import facing
from engine.evidence.verdicts import OTHER, Placement
from engine.findings import Topic
from engine.locus import Kind, PlastidRegion

MOST_SOUGHT = 4000
_THERE, _THERE_IN_ITS_PLACE, _MOSTLY, _LARGELY = 0.8, 0.6, 0.8, 0.6
_SURELY_THAT_TRNA = 0.88


class _Sighting(NamedTuple):
    flanks: int
    """How many of the gene's two neighbours it has there."""
    hit: Hit
    placement: Placement


def check_absences(examination: Examination, progress: Progress, *, may_relabel: bool) -> None:
    sightings = Sightings(examination)
    sought = [entry for entry in examination.entries() if _is_sought(examination, entry)]
    # A gene that is lacking may be there under a name which another genome has a spare copy of.
    sought.sort(key=lambda entry: bool(examination.mates(entry)))
    if len(sought) > MOST_SOUGHT:
        reason = f"{len(sought):,} genes differ, and the DNA of only the first {MOST_SOUGHT:,} was looked for"
        examination.decide(Topic.NOT_ALL_EXAMINED, sought[MOST_SOUGHT], reason)
    for done, entry in enumerate(sought[:MOST_SOUGHT]):
        progress("Checking the DNA", done / len(sought))
        if examination.is_present(entry) and _is_sought(examination, entry):
            _look_for(examination, sightings, entry, may_relabel=may_relabel)
    check_gaps(examination, [entry for entry in sought[:MOST_SOUGHT] if _is_still_unseen(examination, entry)])


def _is_still_unseen(examination: Examination, entry: Entry) -> bool:
    if entry.settled or not (examination.is_present(entry) and examination.is_spare(entry)):
        return False
    return not any(examination.share_a_flank(entry, mate) for mate in examination.mates(entry))


def _is_sought(examination: Examination, entry: Entry) -> bool:
    if not examination.is_disputed(entry) or is_hypothetical(entry):
        return False
    other = examination.genomes[1 - entry.side]
    kind_is_used = entry.gene.locus is None or entry.locus.kind in other.choices.kinds
    is_open = examination.is_spare(entry) or (
        examination.is_anchor(entry) and _has_a_suspect_mate(examination, entry)
    )
    return other.annotation is not None and kind_is_used and is_open


def _has_a_suspect_mate(examination: Examination, entry: Entry) -> bool:
    """Its namesake may be something else, and the gene itself elsewhere."""
    mate = examination.mates(entry)[0]
    if not (entry.bases and mate.bases) or entry.compartment is Compartment.OTHER:
        return False
    if 2 * mate.locus.size < entry.locus.size:
        return True
    if mate.locus.kind is Kind.TRNA:
        return not has_arm(mate.bases, mate.gene.name)
    return not mate.protein or open_share(mate.bases) < OPEN_ENOUGH


def _look_for(examination: Examination, sightings: Sightings, entry: Entry, *, may_relabel: bool) -> None:
    lacking = not examination.mates(entry)
    if lacking and is_told_by_the_features(examination, entry):
        return
    hits = [hit for hit in sightings.by_shared_words(entry) if hit.coverage >= _LARGELY]
    unannotated = []
    for hit in hits:
        holder = _gene_at(examination, entry, hit)
        if holder is None:
            unannotated.append(hit)
        elif may_relabel and _pair_by_dna(examination, entry, holder, hit):
            return
        elif lacking and _is_nested_alike(examination, entry, holder):
            reason = f"it lies within {holder.gene.name}, whose DNA is the same there in {OTHER}"
            examination.decide(Topic.NESTED, entry, reason, [entry.amended(drop=True)])
            return
    clear = [
        found
        for hit in unannotated
        if (found := _sighting(examination, entry, hit)) and _is_clear(entry, found, lacking)
    ]
    if not clear and lacking:
        free = (hit for hit in sightings.in_its_place(entry) if not _gene_at(examination, entry, hit))
        clear = [found for hit in free if (found := _sighting(examination, entry, hit))]
    if clear:
        _conclude(examination, entry, max(clear, key=lambda found: _likelihood(entry, found)))


def _likelihood(entry: Entry, found: _Sighting) -> tuple[bool, int, float]:
    hit = found.hit
    return region_of(hit.replicon, hit.start, hit.end) is entry.locus.region, found.flanks, hit.identity


def _gene_at(examination: Examination, sought: Entry, hit: Hit) -> Entry | None:
    """The gene whose exons cover most of the hit, or that the hit mostly covers in like measure."""
    length, size = hit.replicon.length, hit.end - hit.start
    near = examination.near(1 - sought.side, hit.replicon, hit.start, hit.end)
    for entry in sorted(near, key=lambda each: (each.family != sought.family, is_hypothetical(each))):
        own = entry.locus
        if sought.locus.exons and own.kind is not sought.locus.kind:
            # It lies in the intron, as matK does in that of trnK.
            continue
        shared = max(
            min(hit.end, own.end + shift) - max(hit.start, own.start + shift)
            for shift in (0, length, -length)
        )
        in_exons = sum(max(min(hit.end, end) - max(hit.start, start), 0) for start, end in own.parts)
        if 2 * in_exons > size or 2 * shared > max(size, own.end - own.start):
            return entry
    return None


def _pair_by_dna(examination: Examination, entry: Entry, holder: Entry, hit: Hit) -> bool:
    if holder.family == entry.family or not (holder.is_from_a_file and examination.is_disputed(holder)):
        return False
    if entry.locus.kind is Kind.TRNA or holder.locus.kind is not entry.locus.kind:
        return False
    turned = hit.reverse != (holder.locus.reverse != holder.turned)
    if turned and is_hypothetical(holder):
        return False
    sizes = sorted((entry.locus.size, holder.locus.size))
    in_place = examination.share_a_flank(entry, holder, turned=turned)
    if entry.compartment is Compartment.OTHER:
        # Elsewhere it may be another member of its family; and both strands may hold a frame.
        both_open = turned and min(open_share(entry.bases), open_share(holder.bases)) > 0.9
        if both_open or not (in_place and examination.is_spare(entry) and examination.is_spare(holder)):
            return False
    if hit.coverage < _MOSTLY or 3 * sizes[0] < sizes[1] or not (in_place or hit.identity >= _THERE):
        return False
    relabel(examination, entry, holder, hit.likeness, turned)
    return True


def _is_nested_alike(examination: Examination, entry: Entry, holder: Entry) -> bool:
    host = lies_in_another_gene(examination, entry)
    return bool(host) and any(mate.locus.name == host for mate in examination.mates(holder))


def _sighting(examination: Examination, entry: Entry, hit: Hit) -> _Sighting | None:
    replicon, side = hit.replicon, 1 - entry.side
    if _is_left_out(examination, side, hit):
        return None
    locus = locus_for(entry, replicon, hit.start, hit.end, hit.reverse, "found by its DNA")
    if (placement := placed(examination, side, replicon, serial_for(entry), locus)) is None:
        return None
    flanks = examination.flanks_at(side, placement.row, placement.rank, placement.gene.reverse)
    return _Sighting(agree(flanks, examination.flanks(entry)), hit, placement)


def _is_left_out(examination: Examination, side: int, hit: Hit) -> bool:
    """Whether it is a second copy in the repeat, or a gene that the user has unticked."""
    genome = examination.genomes[side]
    assert genome.annotation
    unticked = [
        genome.annotation.replicons[c.replicon].loci[c.locus]
        for c in genome.choices.corrections
        if c.used is False
    ]
    if any(
        each.record == hit.replicon.id and each.start < hit.end and hit.start < each.end for each in unticked
    ):
        return True
    return (
        region_of(hit.replicon, hit.start, hit.end) is PlastidRegion.SECOND_REPEAT
        and not genome.choices.both_repeats
    )


def _is_clear(entry: Entry, found: _Sighting, lacking: bool) -> bool:
    hit, in_an_organelle = found.hit, entry.compartment is not Compartment.OTHER
    # Unrelated tRNAs rich in A and T can be alike, but they do not have this anticodon.
    in_doubt = entry.locus.kind is Kind.TRNA and not entry.locus.exons and hit.identity < _SURELY_THAT_TRNA
    if in_doubt and found.flanks < 2 and not has_arm(hit.bases, entry.gene.name):
        return False
    if found.flanks and hit.coverage >= _MOSTLY:
        return hit.identity >= (_THERE_IN_ITS_PLACE if in_an_organelle else _THERE)
    if found.flanks and in_an_organelle and entry.protein and not entry.locus.exons:
        # Parts of the longest proteins change beyond recognition, but their frame stays open.
        return open_share(hit.bases) >= OPEN_ENOUGH
    return lacking and in_an_organelle and hit.identity >= _THERE and hit.coverage >= 0.9


def _conclude(examination: Examination, entry: Entry, found: _Sighting) -> None:
    hit, locus = found.hit, found.placement.gene.locus
    assert locus
    match = f"the DNA at {locus.coordinates} matches {entry.gene.name} of {OTHER}, {hit.likeness}"
    if examination.is_anchor(entry):
        mate = examination.mates(entry)[0]
        is_a_stump = 2 * mate.locus.size < entry.locus.size
        if (
            mate.is_from_a_file
            and hit.identity >= _THERE_IN_ITS_PLACE
            and (is_a_stump or _is_unlike(entry, mate))
        ):
            restore(examination, entry, found.placement, Topic.WRONG_PLACE, match, mate.amended(drop=True))
    elif is_broken(examination, entry, hit):
        if not examination.mates(entry):
            examination.decide(
                Topic.PSEUDOGENE, entry, f"{match}, but its reading frame is broken", side=1 - entry.side
            )
    elif examination.mates(entry):
        if not any(_stands_for(examination, entry, mate) for mate in examination.mates(entry)):
            restore(examination, entry, found.placement, Topic.UNANNOTATED, match)
    else:
        restore(examination, entry, found.placement, Topic.UNANNOTATED, match)


def _stands_for(examination: Examination, entry: Entry, mate: Entry) -> bool:
    """With both copies of a repeat in use, each has a neighbour of the other, as the small region turns."""
    if {entry.locus.region, mate.locus.region} == {PlastidRegion.FIRST_REPEAT, PlastidRegion.SECOND_REPEAT}:
        return not examination.genomes[mate.side].choices.both_repeats
    return examination.share_a_flank(entry, mate)


def _is_unlike(entry: Entry, mate: Entry) -> bool:
    return not facing(entry, mate, thoroughly=True).alike

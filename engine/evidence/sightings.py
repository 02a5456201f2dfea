"""Where a gene's DNA lies in the other genome."""

from collections.abc import Iterator

from engine.annotated import Compartment
from engine.evidence import aligning
from engine.evidence.entries import Entry
from engine.evidence.examination import Examination
from engine.evidence.places import Room, rooms_for
from engine.evidence.search import Hit, Index, Stretch
from engine.evidence.soundness import has_arm, open_frames, translated
from engine.evidence.strands import SHORT
from engine.formats.records import reverse_complement
from engine.matching.protein_scores import similarity

_LARGEST_ORGANELLE = 3_000_000
_FARTHEST, _INTO_NEIGHBOURS = 30_000, 1500
_OVERHANG, _PROTEIN_OVERHANG = 25, 60
_LARGEST_ROOM = 4000
_CLEAR_OF_DECOYS, _CLEAR_WITH_AN_ARM = 22, 6
_RELATED_PROTEINS = 0.2
_LONGEST_PROBE = 600


class Sightings:
    def __init__(self, examination: Examination) -> None:
        self._examination = examination
        self._indexes: dict[tuple[object, ...], Index] = {}

    def by_shared_words(self, entry: Entry) -> list[Hit]:
        stretches, own = self._where_to_look(entry) if entry.bases else [], entry.locus
        if not stretches:
            return []
        key = (entry.side, *((id(replicon), start, end) for replicon, start, end in stretches))
        if key not in self._indexes:
            self._indexes[key] = Index(stretches, close_only=entry.compartment is Compartment.OTHER)
        parts = own.parts[::-1] if entry.turned else own.parts
        length, reverse = own.record_length, own.reverse != entry.turned
        offsets = [((own.end - end) if reverse else (start - own.start)) % length for start, end in parts]
        return self._indexes[key].find(entry.exons, offsets, own.end - own.start)

    def _where_to_look(self, entry: Entry) -> list[Stretch]:
        """All of an organelle. Elsewhere a hit counts only beside the gene's usual neighbours."""
        annotation = self._examination.genomes[1 - entry.side].annotation
        if entry.compartment is not Compartment.OTHER:
            whole = [Stretch(each, 0, each.length) for each in (annotation.replicons if annotation else ())]
            return [each for each in whole if each.replicon.sequence and each.end <= _LARGEST_ORGANELLE]
        found = []
        for room in rooms_for(self._examination, entry):
            replicon = room.beside.replicon
            if replicon and replicon.sequence:
                _, start, end, _ = room.first(_FARTHEST)
                found.append(
                    Stretch(
                        replicon,
                        start - _INTO_NEIGHBOURS,
                        min(end + _INTO_NEIGHBOURS, start - _INTO_NEIGHBOURS + replicon.length),
                    )
                )
        return found[:1] if len(found) == 2 and found[0][1:] == found[1][1:] else found

    def in_its_place(self, entry: Entry) -> Iterator[Hit]:
        """A gene may have changed too much for shared words, but there is only one place to look."""
        if entry.compartment is Compartment.OTHER or entry.locus.exons or not entry.bases:
            return
        rooms = rooms_for(self._examination, entry)
        between_both = len(rooms) == 2 and rooms[0][1:] == rooms[1][1:]
        for room in rooms[:1] if between_both else rooms:
            overhang = _PROTEIN_OVERHANG if entry.protein else _OVERHANG
            room = room._replace(start=room.start - overhang, end=room.end + overhang)
            bases = reverse_complement(room.bases) if room.reverse else room.bases
            if 0.7 * len(entry.bases) + 2 * _OVERHANG <= len(bases) <= _LARGEST_ROOM + len(entry.bases):
                yield from _in_room(entry, room, bases, between_both)


def _in_room(entry: Entry, room: Room, bases: str, between_both: bool) -> Iterator[Hit]:
    place = _as_a_protein(entry, bases) if entry.protein else _against_decoys(entry, bases, between_both)
    if place and (replicon := room.beside.replicon):
        start, end = max(place[0], 0), min(place[1], len(bases))
        identity = aligning.within(aligning.middle_of(entry.bases), bases[start:end]).identity
        first = (room.end - end if room.reverse else room.start + start) % replicon.length
        yield Hit(replicon, first, first + end - start, room.reverse, identity, coverage=1)


def _as_a_protein(entry: Entry, bases: str) -> tuple[int, int] | None:
    size, found = len(entry.bases), []
    for start, end in open_frames(bases):
        # A frame runs on through a gap, and starts before its gene does.
        if (gap := bases.find("NNNNNN", start, end)) >= 0:
            end = gap - (gap - start) % 3
        start += max(end - start - size - size // 10, 0) // 3 * 3
        if end - start >= 0.6 * size:
            found.append((similarity(entry.protein, translated(bases[start:end])), start, end))
    best = max(found, default=(0, 0, 0))
    return best[1:] if best[0] >= _RELATED_PROTEINS else None


def _against_decoys(entry: Entry, bases: str, between_both: bool) -> tuple[int, int] | None:
    """The decoys have its length and its share of A and T, and so show what chance gives here."""
    probe = aligning.middle_of(entry.bases, _LONGEST_PROBE)
    decoys = (probe[::-1], reverse_complement(probe), reverse_complement(probe)[::-1])
    margin = aligning.within_score(probe, bases) - max(
        aligning.within_score(decoy, bases) for decoy in decoys
    )
    if margin < _CLEAR_WITH_AN_ARM * (1 if between_both else 3):
        return None
    found, reach = aligning.within(probe, bases), (len(entry.bases) - len(probe)) // 2
    start, end = max(found.start - reach, 0), found.end + reach
    folds = len(probe) <= SHORT and has_arm(bases[start:end], entry.gene.name)
    return (start, end) if folds or margin >= _CLEAR_OF_DECOYS + len(probe) // 10 else None

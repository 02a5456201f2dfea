"""Where a gene's DNA lies in the other genome."""

from collections.abc import Iterator

from Bio.Seq import translate

from engine.annotated import Compartment
from engine.evidence import aligning
from engine.evidence.examination import Entry, Examination
from engine.evidence.places import Room, rooms_for
from engine.evidence.search import Hit, Index
from engine.evidence.soundness import has_arm, longest_open_frame
from engine.evidence.strands import SHORT
from engine.formats.records import reverse_complement
from engine.locus import Kind
from engine.matching.proteins import similarity

_OVERHANG = 25
_LARGEST_ROOM = 4000
_CLEAR_OF_DECOYS, _CLEAR_WITH_AN_ARM = 22, 6
_RELATED_PROTEINS = 0.2
_INVERTEBRATE_CODE = 5
_KNOWN_BASES = {code: "N" for code in range(128) if chr(code) not in "ACGT"}


class Sightings:
    def __init__(self, examination: Examination) -> None:
        self._examination = examination
        self._indexes: dict[int, Index] = {}

    def anywhere(self, entry: Entry) -> list[Hit]:
        other, own = 1 - entry.side, entry.locus
        annotation = self._examination.genomes[other].annotation
        if not (annotation and entry.bases and any(each.sequence for each in annotation.replicons)):
            return []
        if other not in self._indexes:
            self._indexes[other] = Index(annotation.replicons)
        parts = own.parts[::-1] if entry.turned else own.parts
        length, reverse = own.record_length, own.reverse != entry.turned
        offsets = [((own.end - end) if reverse else (start - own.start)) % length for start, end in parts]
        return self._indexes[other].find(entry.exons, offsets, own.end - own.start)

    def in_its_place(self, entry: Entry) -> Iterator[Hit]:
        """A gene may have changed too much for shared words, but there is only one place to look."""
        if entry.compartment is Compartment.OTHER or entry.locus.exons or not entry.bases:
            return
        for room in rooms_for(self._examination, entry):
            room = room._replace(start=room.start - _OVERHANG, end=room.end + _OVERHANG)
            bases = reverse_complement(room.bases) if room.reverse else room.bases
            if 0.7 * len(entry.bases) + 2 * _OVERHANG <= len(bases) <= _LARGEST_ROOM + len(entry.bases):
                yield from _in_room(entry, room, bases)


def _in_room(entry: Entry, room: Room, bases: str) -> Iterator[Hit]:
    query, kind = entry.bases, entry.locus.kind
    if kind is Kind.PROTEIN and entry.protein:
        start, end = longest_open_frame(bases)
        end -= (end - start) % 3
        protein = translate(bases[start:end].translate(_KNOWN_BASES), _INVERTEBRATE_CODE)  # type: ignore[no-untyped-call]
        if similarity(entry.protein, protein) < _RELATED_PROTEINS or end - start < 0.6 * len(query):
            return
        identity = aligning.within(aligning.middle_of(query), bases[max(start - 30, 0) : end + 30]).identity
    else:
        probe = aligning.middle_of(query)
        found = aligning.within(probe, bases)
        decoys = (probe[::-1], reverse_complement(probe), reverse_complement(probe)[::-1])
        margin = found.score - max(aligning.within(decoy, bases).score for decoy in decoys)
        reach = (len(query) - len(probe)) // 2
        start, end, identity = max(found.start - reach, 0), min(found.end + reach, len(bases)), found.identity
        folds = len(query) <= SHORT and has_arm(bases[start:end], entry.gene.name)
        if margin < (_CLEAR_WITH_AN_ARM if folds else _CLEAR_OF_DECOYS + len(probe) // 10):
            return
    replicon = room.beside.replicon
    assert replicon
    first = (room.end - end if room.reverse else room.start + start) % replicon.length
    yield Hit(replicon, first, first + end - start, room.reverse, identity, coverage=1)

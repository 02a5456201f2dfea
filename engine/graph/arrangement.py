"""A changing genome that can say where any gene end lies.

Gene ends are kept in chunks of about √n. A chromosome is a string with two characters for each chunk, one
for each of its sides. Searching, cutting, joining and reversing a string take no loop in Python, and
reversing it turns every chunk round as well. With lists of numbers in place of the strings, `compare` on the
benchmark's 50,000 shuffled genes took 20 s instead of 7 s.
"""

import sys
from collections.abc import Iterable, Iterator
from math import isqrt

from engine.errors import InputError
from engine.graph.moves import Move
from engine.graph.numbering import Row
from engine.steps import Operation

# Strings of four-byte characters are searched several times faster than those of two-byte ones.
_FIRST_CHUNK = 0x10000 // 2
MOST_CHUNKS = sys.maxunicode // 2 - _FIRST_CHUNK
_LONG = 12
"""From this many chunks on, a chromosome is searched for a chunk, and its chunks are not told of changes."""


class _Chunk:
    __slots__ = ("chromosome", "ends", "front", "sides")
    ends: list[int]
    chromosome: "LiveChromosome"
    """Where it was last seen."""

    def __init__(self, number: int) -> None:
        self.front = chr(2 * number)
        self.sides = self.front + chr(2 * number + 1)


class LiveChromosome:
    """One chromosome. `sizes` has the chunks' lengths, so that a position is one quick sum."""

    __slots__ = ("_chunks", "circular", "end_count", "first", "last", "sizes", "text")

    def __init__(self, chunks: dict[int, _Chunk], text: str, sizes: list[int], first: int, last: int) -> None:
        self._chunks, self.text, self.sizes, self.first, self.last = chunks, text, sizes, first, last
        self.end_count = sum(sizes)
        self.circular = False

    @property
    def gene_count(self) -> int:
        return self.end_count // 2

    def __iter__(self) -> Iterator[int]:
        ends = []
        for side in map(ord, self.text[::2]):
            ends += self._chunks[side >> 1].ends[:: -1 if side & 1 else 1]
        return iter(ends)


class Arrangement:
    def __init__(self, rows: Iterable[Row], end_count: int) -> None:
        self._chunk_size = 2 * max(16, isqrt(end_count) // 6)
        self._chunks: dict[int, _Chunk] = {}
        self._spare: list[_Chunk] = []
        self._chunk_of: list[_Chunk] = []
        self._long: dict[LiveChromosome, None] = {}
        self._at_telomere: dict[int, LiveChromosome] = {}
        for row in rows:
            self.add(row)

    def chromosome_of(self, end: int) -> LiveChromosome:
        return self._find(end)[1]

    def ending_at(self, telomere: int) -> LiveChromosome:
        return self._at_telomere[telomere]

    def chromosomes_of(self, ends: Iterable[int]) -> list[LiveChromosome]:
        chunks = dict.fromkeys(map(self._chunk_of.__getitem__, ends))
        return list(dict.fromkeys(self.chromosome_of(chunk.ends[0]) for chunk in chunks))

    def facing(self, end: int) -> tuple[LiveChromosome, bool]:
        """The end's chromosome, and whether reading that enters the gene by this end."""
        chunk, chromosome, place = self._find(end)
        return chromosome, (chunk.ends.index(end) ^ place) & 1 == 0

    def is_entry(self, end: int) -> bool:
        return self.facing(end)[1]

    def locate(self, end: int) -> tuple[LiveChromosome, int]:
        """The end's chromosome, and its place among the ends of that."""
        chunk, chromosome, place = self._find(end)
        offset, index, sizes = chunk.ends.index(end), place >> 1, chromosome.sizes
        before = sum(sizes[:index]) if place < len(sizes) else chromosome.end_count - sum(sizes[index:])
        return chromosome, before + (sizes[index] - 1 - offset if place & 1 else offset)

    def index_of(self, end: int) -> int:
        return self.locate(end)[1]

    def apply(self, move: Move) -> None:
        for one, other in move.cuts:
            self._cut(one, other)
        if move.run and move.operation is Operation.INSERTION:
            self.add(Row(list(move.run), circular=False))
        for one, other in move.joins:
            self._join(one, other)

    def add(self, row: Row) -> None:
        ends, size = row.ends, self._chunk_size
        chromosome = LiveChromosome(self._chunks, "", [], ends[0], ends[-1])
        chromosome.end_count = len(ends)
        chromosome.circular = row.circular
        if not row.circular:
            self._at_telomere[ends[0]] = self._at_telomere[ends[-1]] = chromosome
        if (missing := max(ends) + 1 - len(self._chunk_of)) > 0:
            self._chunk_of += [_NOWHERE] * missing
        for start in range(0, len(ends), size):
            part = ends[start : start + size]
            chromosome.sizes.append(len(part))
            chromosome.text += self._new_chunk(part, chromosome).sides
        if len(chromosome.sizes) >= _LONG:
            self._long[chromosome] = None

    def _find(self, end: int) -> tuple[_Chunk, LiveChromosome, int]:
        """The number is the place in the chromosome's text, and is odd for a chunk that lies backwards."""
        chunk = self._chunk_of[end]
        place = chunk.chromosome.text.find(chunk.front)
        if place < 0:
            for chromosome in self._long:
                if (place := chromosome.text.find(chunk.front)) >= 0:
                    chunk.chromosome = chromosome
                    break
        return chunk, chunk.chromosome, place

    def _new_chunk(self, ends: list[int], chromosome: LiveChromosome) -> _Chunk:
        if self._spare:
            chunk = self._spare.pop()
        elif len(self._chunks) < MOST_CHUNKS:
            number = _FIRST_CHUNK + len(self._chunks)
            chunk = self._chunks[number] = _Chunk(number)
        else:
            raise InputError(
                "a scenario can follow about 500,000 chromosomes and lost runs, and this one has more; "
                "chainapp matrix gives the cost alone"
            )
        chunk.ends, chunk.chromosome, chunk_of = ends, chromosome, self._chunk_of
        for end in ends:
            chunk_of[end] = chunk
        return chunk

    def _settle(self, chromosome: LiveChromosome) -> None:
        if len(chromosome.sizes) >= _LONG:
            self._long[chromosome] = None
            return
        self._long.pop(chromosome, None)
        for side in chromosome.text[::2]:
            self._chunks[ord(side) >> 1].chromosome = chromosome

    def _cut(self, one: int, other: int) -> None:
        chunk, chromosome, place = self._find(one)
        ends, text, sizes, index = chunk.ends, chromosome.text, chromosome.sizes, place >> 1
        offset = ends.index(one)
        left, right = (one, other) if (offset ^ place) & 1 else (other, one)
        offset += offset & 1  # The cut lies between two genes, so after an even number of ends.
        if 0 < offset < len(ends):
            if 2 * offset < len(ends):
                halves = self._new_chunk(ends[:offset], chromosome).sides + chunk.sides
                chunk.ends = ends[offset:]
            else:
                halves = chunk.sides + self._new_chunk(ends[offset:], chromosome).sides
                chunk.ends = ends[:offset]
            if place & 1:
                halves, offset = halves[::-1], len(ends) - offset
            text = f"{text[: 2 * index]}{halves}{text[2 * index + 2 :]}"
            sizes[index : index + 1] = offset, len(ends) - offset
            index += 1
        elif (offset > 0) != bool(place & 1):
            # The cut is at the chunk's far side, as the chromosome is read.
            index += 1

        telomeres = self._at_telomere
        if chromosome.circular:
            chromosome.circular, chromosome.first, chromosome.last = False, right, left
            telomeres[left] = telomeres[right] = chromosome
            self._splice(chromosome, text[2 * index :], sizes[index:], text[: 2 * index], sizes[:index])
            return
        if 2 * index < len(sizes):
            piece = LiveChromosome(self._chunks, text[: 2 * index], sizes[:index], chromosome.first, left)
            chromosome.text, chromosome.first, telomeres[right] = text[2 * index :], right, chromosome
            del sizes[:index]
        else:
            piece = LiveChromosome(self._chunks, text[2 * index :], sizes[index:], right, chromosome.last)
            chromosome.text, chromosome.last, telomeres[left] = text[: 2 * index], left, chromosome
            del sizes[index:]
        telomeres[piece.first] = telomeres[piece.last] = piece
        chromosome.end_count -= piece.end_count
        self._settle(piece)
        if len(sizes) < _LONG:
            self._settle(chromosome)

    def _join(self, one: int, other: int) -> None:
        """The longer piece keeps its direction."""
        kept, added = self._at_telomere.pop(one), self._at_telomere.pop(other)
        if kept is added:
            kept.circular = True
            return
        if kept.end_count < added.end_count:
            kept, added, one, other = added, kept, other, one
        at_end, text, sizes = kept.last == one, added.text, added.sizes
        far_end = added.last if added.first == other else added.first
        if (added.first == other) != at_end:
            text = text[::-1]
            sizes.reverse()
        kept.end_count += added.end_count
        added.text = ""
        self._long.pop(added, None)
        self._at_telomere[far_end] = kept
        if at_end:
            kept.last = far_end
            self._splice(kept, kept.text, kept.sizes, text, sizes)
        else:
            kept.first = far_end
            self._splice(kept, text, sizes, kept.text, kept.sizes)

    def _splice(
        self, chromosome: LiveChromosome, left: str, sizes: list[int], right: str, more: list[int]
    ) -> None:
        """The chunks at the seam are merged if they are small, or their number would only grow."""
        if sizes and more and sizes[-1] + more[0] <= self._chunk_size:
            one, other = ord(left[-2]), ord(right[0])
            kept, emptied = self._chunks[one >> 1], self._chunks[other >> 1]
            ends = (kept.ends[::-1] if one & 1 else kept.ends) + (
                emptied.ends[::-1] if other & 1 else emptied.ends
            )
            if sizes[-1] < more[0]:
                kept, emptied = emptied, kept
            chunk_of = self._chunk_of
            for end in emptied.ends:
                chunk_of[end] = kept
            self._spare.append(emptied)
            kept.ends, kept.chromosome = ends, chromosome
            more[0] += sizes.pop()
            chromosome.text = f"{left[:-2]}{kept.sides}{right[2:]}"
        else:
            chromosome.text = left + right
        sizes += more
        chromosome.sizes = sizes
        self._settle(chromosome)


_NOWHERE = _Chunk(0)

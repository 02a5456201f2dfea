"""At which smallest block size each shared gene is set aside.

A block is a run of shared genes that is the same in both genomes. The shortest blocks go first, which lets
their neighbours merge. All of one size go together, so how the genomes are written plays no part.
"""

from collections import Counter

from engine.graph.numbering import FREE, A, B, NumberedPair, partners_of
from engine.resolution.shared_genes import shared_rows


class Ladder:
    def __init__(self, pair: NumberedPair) -> None:
        ends = pair.common_ends
        self.size_at_last = [0] * (ends // 2)
        """For each shared gene, the size of its block when that goes. It counts up to that resolution."""
        self.blocks_by_size = Counter[int]()
        self._partners = [partners_of(shared_rows(pair, side), ends) for side in (A, B)]
        self._inner = [FREE] * ends
        self._across = [end ^ 1 for end in range(ends)]
        self._sizes = dict.fromkeys(range(ends), 1)
        """By both outer ends of each block that is left."""
        self._merge(list(range(ends)))
        while self._sizes:
            self._drop_the_shortest()

    @property
    def longest(self) -> int:
        return max(self.blocks_by_size, default=0)

    def set_aside(self, min_block: int) -> set[int]:
        return {gene for gene, size in enumerate(self.size_at_last) if size < min_block}

    def share_kept(self, min_block: int) -> float:
        kept = sum(size * count for size, count in self.blocks_by_size.items() if size >= min_block)
        return kept / max(len(self.size_at_last), 1)

    def _merge(self, ends: list[int]) -> None:
        (in_a, in_b), across, sizes = self._partners, self._across, self._sizes
        for end in ends:
            mate = in_a[end]
            if end in sizes and mate == in_b[end] and mate not in (FREE, across[end]):
                first, last = across[end], across[mate]
                sizes[first] = sizes[last] = sizes.pop(end) + sizes.pop(mate)
                across[first], across[last] = last, first
                self._inner[end], self._inner[mate] = mate, end

    def _drop_the_shortest(self) -> None:
        size, across, neighbours = min(self._sizes.values()), self._across, []
        for first in [end for end, each in self._sizes.items() if each == size and end < across[end]]:
            last, end = across[first], first
            del self._sizes[first], self._sizes[last]
            self.blocks_by_size[size] += 1
            for _ in range(size):
                self.size_at_last[end // 2] = size
                end = self._inner[end ^ 1]
            for partner in self._partners:
                left, right = partner[first], partner[last]
                for one, other in ((left, right), (right, left)):
                    if one != FREE:
                        partner[one] = other
                        neighbours.append(one)
        self._merge(neighbours)

"""Two orders in a numbering that does not depend on how they were written, and their conserved blocks."""

from collections.abc import Iterable, Sequence
from itertools import accumulate, chain, pairwise

from engine.errors import Checkpoint
from engine.solvers.events.moves import Move, Tariff, applied, facing
from engine.solvers.events.naming import event_between
from engine.solvers.events.orders import (
    Order,
    Path,
    breakpoints,
    identity,
    inverse,
    mirror,
    relative,
    renamed,
    written_from,
)


class Frame:
    """The target as an anchored order of blocks. A line's anchor is a cap, which has no genes."""

    def __init__(self, blocks: Sequence[Order], target: Order) -> None:
        """The blocks are in the source's order, and the target is in genes."""
        self._genes: dict[int, Order] = {len(blocks) + 1: ()}
        for number, block in enumerate(blocks, 1):
            self._genes[number], self._genes[-number] = block, mirror(block)
        opening = {genes[0]: number for number, genes in self._genes.items() if genes}
        cap = () if blocks[0] else (1,)
        self.target = (*cap, *(opening[gene] for gene in target if gene in opening), len(blocks) + 1)

    def genes(self, order: Order) -> Order:
        return tuple(chain.from_iterable(map(self._genes.__getitem__, order)))

    def genes_before(self, order: Order) -> list[int]:
        """How many genes lie before each cut, and last how many there are in all."""
        return [0, *accumulate(len(self._genes[block]) for block in order)]


class Pair:
    """The source is `1, 2, …, size`. Every order is written with +1, which on a circle comes first."""

    def __init__(self, a: Sequence[int], b: Sequence[int], circular: bool) -> None:
        if not a or not sorted(map(abs, a)) == sorted(map(abs, b)) == list(range(1, len(a) + 1)):
            raise ValueError("both orders must have the genes 1 to n, each once")
        self.circular, self.size = circular, len(a)
        self._as_given = tuple(a)
        self._names = min(_writing(strand, b, circular) for strand in (tuple(a), mirror(a)))[-1]
        self.source = identity(self.size)
        self.target = self.written(relative(self._names, b))
        cuts = [0, *breakpoints(self.target), self.size]
        runs = (self.target[start:stop] for start, stop in pairwise(cuts))
        self.blocks = sorted(run if run[0] > 0 else mirror(run) for run in runs)

    def written(self, order: Order) -> Order:
        return written_from(order, 1, self.circular)

    def frames(self, pieces: int = 1) -> list[Frame]:
        """The problems to solve, with each conserved block in at most so many pieces. A line has two."""
        blocks = [piece for block in self.blocks for piece in _split(block, pieces)]
        if self.circular:
            return [Frame(blocks, self.target)]
        return [Frame([(), *blocks], target) for target in (self.target, mirror(self.target))]

    def in_genes(self, frame: Frame, path: Path) -> Path:
        return [self.written(frame.genes(order)) for order in path]

    def moves_along(self, path: Path, tariff: Tariff, checkpoint: Checkpoint) -> list[Move]:
        moves = []
        for before, after in pairwise(path):
            checkpoint()
            if move := event_between(before, after, self.circular, tariff):
                moves.append(move)
        return moves

    def path_of(self, moves: Iterable[Move], checkpoint: Checkpoint) -> Path:
        """The orders that the caller's moves pass through."""
        order, numbers, path = self._as_given, inverse(self._names), [self.source]
        for move in moves:
            checkpoint()
            order = applied(order, move, self.circular)
            path.append(self.written(renamed(order, numbers)))
        if path[-1] != self.target:
            raise ValueError("the moves do not lead to the target")
        return path

    def as_given(self, moves: Iterable[Move], checkpoint: Checkpoint) -> tuple[Move, ...]:
        """The moves in the caller's genes and reading direction."""
        order, given = self._as_given, []
        for move in moves:
            checkpoint()
            given.append(facing(move.renamed(self._names), order))
            order = applied(order, given[-1], self.circular)
        return tuple(given)


def _split(block: Order, pieces: int) -> list[Order]:
    """Single genes come off both ends, since a cut there disturbs the fewest."""
    if len(block) <= pieces:
        return [(gene,) for gene in block]
    cuts = [*range(pieces // 2 + 1), *range(len(block) - (pieces - 1) // 2, len(block) + 1)]
    return [block[start:stop] for start, stop in pairwise(cuts)]


def _writing(strand: Order, b: Sequence[int], circular: bool) -> tuple[Order, Order]:
    """What B looks like from the best writing of this strand of A, and that writing.

    Only where the pair has a symmetry, so that two writings look the same, do the genes' numbers decide.
    """
    target = relative(strand, b)
    if not circular:
        return written_from(target, 1, circular), strand
    size = len(strand)
    looks = [0] * size
    for left, right in pairwise(target + target[:1]):
        for gene, following in (left, right), (-right, -left):
            # Each gene is known by how far off B puts its neighbours. A conserved join on its left gives the
            # highest value, so the least rotation starts with a block.
            way = 2 * ((abs(following) - abs(gene)) % size) + (following < 0)
            looks[abs(gene) - 1] += way if gene > 0 else way * 2 * size
    start = min(_least_rotations(looks), key=strand.__getitem__)
    return (*looks[start:], *looks[:start]), strand[start:] + strand[:start]


def _least_rotations(values: list[int]) -> range:
    """Every start from which the cyclic sequence reads least, in linear time."""
    size, best, rival, matched = len(values), 0, 1, 0
    while rival < size and matched < size:
        ours, theirs = values[(best + matched) % size], values[(rival + matched) % size]
        if ours == theirs:
            matched += 1
            continue
        if ours < theirs:
            rival += matched + 1
        else:
            best, rival = rival, max(rival + 1, best + matched + 1)
        matched = 0
    return range(best, size, rival - best if matched == size else size)

"""Scenarios that are built without search, so that there is an answer at any size."""

from collections.abc import Iterator
from itertools import groupby, pairwise, zip_longest

from engine.errors import Checkpoint
from engine.solvers.events.moves import Kind, Tariff
from engine.solvers.events.orders import (
    SWAP,
    SWAP_TURNING_SECOND,
    TURN,
    Cutting,
    Order,
    Path,
    identity,
    inverse,
    mirror,
    rejoined,
    relative,
    renamed,
    rising_runs,
)

# Places to gather the minus genes at are tried while this many blocks are handled in all.
_BLOCKS_FOR_GATHERING = 2_000


def join_by_join(target: Order, tariff: Tariff, checkpoint: Checkpoint) -> tuple[int, Path]:
    """Brings each block in turn to its place, by one event or two. Gives the cost, and the path."""
    inversion, path, cost = tariff[Kind.INVERSION], [target], 0
    swap = min(tariff.get(kind, 2 * inversion) for kind in (Kind.TRANSPOSITION, Kind.TDRL))
    for place in range(1, len(target) - 1):
        while (order := path[-1])[place] != place + 1:
            checkpoint()
            cutting: Cutting
            if -place - 1 in order:
                stop = order.index(-place - 1) + 1
                start = stop - 1
                while order[start - 1] == order[start] - 1:
                    start -= 1
                price, cutting = inversion, (TURN, place, stop, stop)
                if start > place and tariff.get(Kind.INVERTED_TRANSPOSITION, inversion + 1) <= inversion:
                    price, cutting = (
                        tariff[Kind.INVERTED_TRANSPOSITION],
                        (SWAP_TURNING_SECOND, place, start, stop),
                    )
            else:
                start = order.index(place + 1)
                stop = start + 1
                while order[stop] == order[stop - 1] + 1:
                    stop += 1
                price, cutting = swap, (SWAP, place, start, stop)
                if swap >= 2 * inversion:
                    price, cutting = inversion, (TURN, start, stop, stop)
            cost += price
            path.append(rejoined(order, *cutting))
    return cost, path[::-1]


def by_tdrls(target: Order) -> Iterator[Path]:
    """Paths that first put every block on its final strand, and then sort by TDRLs alone."""
    source = identity(len(target))
    minus = {-block for block in target if block < 0}
    openings = [_gathering(target, minus)] if minus else []
    stretches = [tuple(blocks) for turned, blocks in groupby(source, minus.__contains__) if turned]
    if len(stretches) <= len(target).bit_length():
        openings.append([source])
        for blocks in stretches:
            openings[-1].append(rejoined(openings[-1][-1], TURN, blocks[0] - 1, blocks[-1], blocks[-1]))
    for opening in openings:
        rest = _radix_sort(relative(opening[-1], target))
        yield opening + [renamed(order, opening[-1]) for order in rest[1:]]


def _gathering(target: Order, minus: set[int]) -> Path:
    """One TDRL brings the blocks that must turn together, and one inversion turns them."""
    source, options = identity(len(target)), []
    for pivot in range(1, len(source), 1 + len(source) ** 2 // _BLOCKS_FOR_GATHERING):
        early, late = source[:pivot], source[pivot:]
        head, tail = (tuple(block for block in part if block not in minus) for part in (early, late))
        middle = tuple(block for block in late + early if block in minus)
        options.append([source, head + middle + tail, head + mirror(middle) + tail])
    return min(options, key=lambda path: rising_runs(renamed(target, inverse(path[-1]))))


def _radix_sort(target: Order) -> Path:
    """Each TDRL, undone, merges the first half of the rising runs with the second half."""
    path = [target]
    while rising_runs(order := path[-1]) > 1:
        falls = [cut for cut, (left, right) in enumerate(pairwise(order), 1) if left > right]
        runs = [order[start:stop] for start, stop in pairwise([0, *falls, len(order) - 1])]
        half = (len(runs) + 1) // 2
        merged = (sorted(one + other) for one, other in zip_longest(runs[:half], runs[half:], fillvalue=()))
        path.append((*(block for run in merged for block in run), order[-1]))
    return path[::-1]

"""A ring of chains, described by how many it has of each chain type and each kind of link."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from engine.graph.chain_types import FAMILY_ENDS, EndKind, family_of
from engine.graph.numbering import A, B
from engine.solvers.exact.census import MIXED, RingTotals

Link = tuple[EndKind, EndKind]

PURE_TYPES = {"1_a'": A, "2b'": A, "3a'": A, "1_b'": B, "2a'": B, "3b'": B}


class Ring(NamedTuple):
    chains: Mapping[str, int]
    links: Mapping[Link, int]
    copies: int = 1

    @property
    def kind(self) -> int:
        kinds = {PURE_TYPES.get(name, MIXED) for name in self.chains}
        return kinds.pop() if len(kinds) == 1 else MIXED


def ends_of(chain_type: str) -> Link:
    return FAMILY_ENDS[family_of(chain_type)]


def self_closed(chain_type: str, copies: int) -> Ring:
    return Ring({chain_type: 1}, {ends_of(chain_type): 1}, copies)


def totals(rings: Iterable[Ring]) -> RingTotals:
    by_kind = [0, 0, 0]
    switches = like_links = 0
    for ring in rings:
        by_kind[ring.kind] += ring.copies
        for (one, other), count in ring.links.items():
            if one.block != other.block:
                switches += count * ring.copies
            if one.telomere == other.telomere:
                like_links += count * ring.copies
    return RingTotals((by_kind[A], by_kind[B], by_kind[MIXED]), switches, like_links)


def tour(ring: Ring) -> Iterator[tuple[str, EndKind]]:
    """The ring's chains in order, each with the kind of end by which it is entered.

    This is Hierholzer's Euler tour on the four kinds of end, taking chains and links by turns.
    """
    edges = [(ends_of(name), name) for name in ring.chains] + [(link, "") for link in ring.links]
    unused = [*ring.chains.values(), *ring.links.values()]
    leaving = defaultdict(list)
    for index, ((one, other), name) in enumerate(edges):
        leaving[one, bool(name)].append((index, other))
        leaving[other, bool(name)].append((index, one))
    path = [(edges[0][0][0], "")]
    while path:
        kind, arrived_by = path[-1]
        way = next((way for way in leaving[kind, not arrived_by] if unused[way[0]]), None)
        if way:
            unused[way[0]] -= 1
            path.append((way[1], edges[way[0]][1]))
        else:
            path.pop()
            if arrived_by:
                yield arrived_by, kind

"""The distinct orders of many genomes as rows of boxes."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from chainapp.layouts.names import shortened
from engine.pipeline import Mark, MarkedGene, Order

_MOST_DRAWN_SINGLY = 50
_SHORTEST_STRETCH = 3
_LEAST_PADDING, _USUAL_PADDING, _MOST_PADDING = 5.5, 9, 22
_BETWEEN_CHROMOSOMES = 14

_BEFORE_AN_ANTICODON = re.compile(r"^trn(?=f?[A-Z]-[ACGU]{3}$)")

_End = tuple[str, bool]


class Unit(NamedTuple):
    """One gene, or a stretch of them."""

    label: str
    genes: int
    way: int
    """1 or −1 by the strand, and 0 for a stretch with genes on both."""
    mark: Mark
    opens_a_chromosome: bool

    @property
    def suffix(self) -> str:
        return f" ({self.genes:,})" if self.genes > 1 else ""


class Placed(NamedTuple):
    unit: Unit
    left: float
    width: float


def plain(name: str) -> str:
    """Without the number that tells a gene from its copies, which holds in one pair only."""
    stem, _, number = name.rpartition("~")
    return stem if stem and number.isdecimal() else name


def units_of(orders: Sequence[Order]) -> list[list[Unit]]:
    """In long genomes, genes that are neighbours in every order that has them become one stretch."""
    rows = [row for order in orders for row in order.chromosomes]
    names = list(dict.fromkeys(plain(gene.name) for row in rows for gene in row))
    # tRNAs of one letter are told apart by their anticodons.
    briefs = (_BEFORE_AN_ANTICODON.sub("", label) for label in shortened(names, trna_letters=True))
    labels = dict(zip(names, briefs, strict=True))
    long = any(sum(map(len, order.chromosomes)) > _MOST_DRAWN_SINGLY for order in orders)
    unbroken = _unbroken(rows) if long else set()

    def units(row: Sequence[MarkedGene]) -> Iterator[Unit]:
        for run in _runs(row, unbroken):
            first, last = (labels[plain(gene.name)] for gene in (run[0], run[-1]))
            strands = {-1 if gene.reverse else 1 for gene in run}
            label = first if len(run) == 1 else f"{first}…{last}"
            yield Unit(label, len(run), sum(strands), run[0].mark, run[0] is row[0])

    return [[unit for row in order.chromosomes for unit in units(row)] for order in orders]


def _link(one: MarkedGene, other: MarkedGene) -> frozenset[_End]:
    """The same from either strand."""
    return frozenset({(one.name, not one.reverse), (other.name, other.reverse)})


def _unbroken(rows: Sequence[Sequence[MarkedGene]]) -> set[frozenset[_End]]:
    uses = Counter(gene.name for row in rows for gene in row)
    links = Counter(_link(a, b) for row in rows for a, b in pairwise(row) if a.mark is b.mark)
    return {link for link, count in links.items() if all(uses[name] == count for name, _ in link)}


def _runs(row: Sequence[MarkedGene], unbroken: set[frozenset[_End]]) -> Iterator[Sequence[MarkedGene]]:
    breaks = [at for at in range(1, len(row)) if _link(row[at - 1], row[at]) not in unbroken]
    for start, stop in pairwise([0, *breaks, len(row)]):
        if stop - start >= _SHORTEST_STRETCH:
            yield row[start:stop]
        else:
            yield from ([gene] for gene in row[start:stop])


def lines_of(
    orders: Sequence[Sequence[Unit]], width: float, measure: Callable[[Unit], float]
) -> list[list[list[Placed]]]:
    """A gene is as wide in every order. Boxes are squeezed where that saves an order a second line."""

    def spare(units: Sequence[Unit]) -> float:
        gaps = _BETWEEN_CHROMOSOMES * sum(unit.opens_a_chromosome for unit in units[1:])
        return (width - gaps - sum(map(measure, units))) / max(len(units), 1)

    fitting = [room for room in map(spare, orders) if room >= _LEAST_PADDING]
    padding = min(min(fitting, default=_USUAL_PADDING), _MOST_PADDING)

    def lines(units: Sequence[Unit]) -> list[list[Placed]]:
        found: list[list[Placed]] = [[]]
        left = 0.0
        for unit in units:
            size = measure(unit) + padding
            left += _BETWEEN_CHROMOSOMES if left and unit.opens_a_chromosome else 0
            if left and left + size > width + 1e-6:
                found.append([])
                left = 0
            found[-1].append(Placed(unit, left, size))
            left += size
        return found

    return list(map(lines, orders))

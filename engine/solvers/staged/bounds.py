"""The lower bounds of the paper's Section 4: T1, T2 or T3 (Theorem 3), and the term that Claim 3 adds."""

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from engine.costs import Costs
from engine.graph.breakpoint import Component, Shape
from engine.graph.numbering import A, B


class Kinds(NamedTuple):
    """How many components hold blocks of both genomes, and, by side, how many hold one genome's alone."""

    mixed: int
    chains: tuple[int, int]
    cycles: tuple[int, int]
    loops: tuple[int, int]

    @classmethod
    def of(cls, components: Iterable[Component]) -> "Kinds":
        mixed, pure = 0, Counter[tuple[Shape, int]]()
        for component in components:
            if component.mixed:
                mixed += 1
            elif component.runs:
                pure[component.shape, component.runs[0]] += 1
        shapes = (Shape.CHAIN, Shape.CYCLE, Shape.LOOP)
        return cls(mixed, *((pure[shape, A], pure[shape, B]) for shape in shapes))


class Bound(NamedTuple):
    """`base` is T1, T2 or T3 as `case` says. It and `increment` are costs, with a DCJ at `unit`."""

    case: int
    rank: int
    base: Fraction
    increment: Fraction
    unit: Fraction

    @property
    def total(self) -> Fraction:
        return self.base + self.increment


def lower_bound(fewest_operations: int, kinds: Kinds, costs: Costs) -> Bound:
    """The bound for a graph G, given t(G).

    The paper has three cases, for none, one or both of the removals above two DCJs. In each, a genome adds
    a term that depends on its own removal cost alone, so the order of the two costs does not matter.

    The theorem needs one DCJ cost that no other cost is below. Lowering the DCJ costs until that holds makes
    no scenario dearer, so the bound found there is a true one at any costs.
    """
    unit = min(*costs.rearrangements, costs.deletion, costs.insertion)
    case, rank, base, increment = 1, 3, Fraction(fewest_operations), Fraction(0)
    for side, cost in ((A, costs.deletion), (B, costs.insertion)):
        epsilon = cost / unit - 1
        has_chain_and_nothing_mixed = kinds.chains[side] > 0 and not kinds.mixed
        if epsilon <= 1:
            base += epsilon * _u(kinds, side)
            if has_chain_and_nothing_mixed:
                rank, increment = rank - 1, increment + epsilon
        else:
            case += 1
            base += epsilon * _i(kinds, side) + _a(kinds, side)
            if has_chain_and_nothing_mixed and kinds.cycles[side]:
                rank, increment = rank - 1, increment + 1
    return Bound(case, rank, unit * base, unit * increment, unit)


def _u(kinds: Kinds, side: int) -> int:
    """U_a = C_a + I_ab + I_pa."""
    only_loops = kinds.loops[side] and not (kinds.chains[side] or kinds.cycles[side] or kinds.mixed)
    return kinds.cycles[side] + (1 if kinds.mixed or only_loops else 0)


def _i(kinds: Kinds, side: int) -> int:
    """I_a: whether there is an a-vertex."""
    return 1 if kinds.mixed or kinds.chains[side] or kinds.cycles[side] or kinds.loops[side] else 0


def _a(kinds: Kinds, side: int) -> int:
    """A_a = C_a − I_ca·(1 − I_ab)."""
    cycles = kinds.cycles[side]
    return cycles - 1 if cycles and not kinds.mixed else cycles

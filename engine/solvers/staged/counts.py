"""The counts of the paper's Section 4 for one breakpoint graph, found without running the stages."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from engine.costs import Costs
from engine.graph.breakpoint import Component, Shape
from engine.graph.chain_types import family_of
from engine.graph.numbering import A, B
from engine.solvers.exact.census import Census, Prices
from engine.solvers.exact.linking import cheapest_counts
from engine.solvers.staged.bounds import Bound, Kinds, lower_bound
from engine.solvers.staged.chains import FAMILIES_IN_D


class PaperCounts(NamedTuple):
    fewest_operations: int
    """t(G)."""
    singular_vertices: int
    """B."""
    plain_cuttings: int
    """S: the operations of Stage 1 that join no blocks."""
    chains_in_d: int
    """D: the chains of types 1a, 1b, 3a, 3b and 3."""
    saved_by_stage_2: int
    """P."""
    kinds: Kinds
    bound: Bound
    dcj_lowered: bool
    """Whether the bound counts some DCJ at less than its cost."""

    def lines(self) -> list[str]:
        bound, cycles = self.bound, self.kinds.cycles
        terms = f"{self.singular_vertices} + {self.plain_cuttings} + {self.chains_in_d}"
        sum_of_bound = f"{_number(bound.base)} + {_number(bound.increment)} = {_number(bound.total)}"
        lowered = f", with each DCJ at {_number(bound.unit)}" if self.dcj_lowered else ""
        return [
            f"t(G) = B + S + D − P = {terms} − {self.saved_by_stage_2} = {self.fewest_operations}",
            f"a-cycles: {cycles[A]}; b-cycles: {cycles[B]}; (a,b)-components: {self.kinds.mixed}; "
            f"rank {bound.rank}",
            f"Lower bound: T{bound.case} + Claim 3’s term = {sum_of_bound}{lowered}",
        ]


def paper_counts(components: Sequence[Component], costs: Costs) -> PaperCounts:
    """t(G) is the least cost when every operation costs 1, and P follows from it by Claim 2.

    >>> from engine import parse_genomes
    >>> from engine.graph.breakpoint import BreakpointGraph
    >>> from engine.graph.numbering import NumberedPair
    >>> graph = BreakpointGraph(NumberedPair(*parse_genomes(">A\\n1 x |\\n>B\\n1 |")))
    >>> for line in paper_counts(list(graph.components()), Costs(deletion=2)).lines():
    ...     print(line)
    t(G) = B + S + D − P = 1 + 0 + 0 − 0 = 1
    a-cycles: 0; b-cycles: 0; (a,b)-components: 0; rank 2
    Lower bound: T1 + Claim 3’s term = 1 + 1 = 2
    """
    fewest = sum(cheapest_counts(Census.of(components), Prices(1, (1, 1))))
    blocks = sum(len(component.blocks) for component in components)
    cuttings = sum(map(_plain_cuttings, components))
    in_d = sum(family_of(component.type) in FAMILIES_IN_D for component in components)
    kinds = Kinds.of(components)
    bound = lower_bound(fewest, kinds, costs)
    saved = blocks + cuttings + in_d - fewest
    return PaperCounts(fewest, blocks, cuttings, in_d, saved, kinds, bound, costs.dcj != bound.unit)


def _plain_cuttings(component: Component) -> int:
    """Each cutting off takes two conventional vertices away, and Stage 1 leaves one block for each run."""
    runs = len(component.runs)
    if component.shape is Shape.LOOP:
        return 0
    if component.shape is Shape.CYCLE:
        vertices_left = max(runs, 2)
    elif runs:
        vertices_left = runs - 1 + sum(not kind.hanging for kind in component.end_kinds)
    else:
        vertices_left = component.vertices % 2
    joining_blocks = len(component.blocks) - runs
    return (component.vertices - vertices_left) // 2 - joining_blocks


def _number(cost: Fraction) -> str:
    return f"{float(cost):.12g}"

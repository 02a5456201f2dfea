"""Which components of the breakpoint graph every cheapest scenario sorts on their own, in the fewest DCJs."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction

from engine.costs import Costs
from engine.graph.breakpoint import Component, Shape
from engine.graph.numbering import A, B
from engine.solvers.exact.census import Census, Prices
from engine.solvers.exact.linking import cheapest_counts, least_cost


def dcjs_needed(component: Component) -> int:
    """To sort its common genes."""
    return component.vertices // 2 - (component.shape is Shape.CYCLE)


def is_even_chain(component: Component) -> bool:
    """Both its ends are telomeres of one genome, so it calls for a merging or for a cut."""
    return component.shape is Shape.CHAIN and component.telomeres[0] == component.telomeres[1]


class Isolation:
    """`least` is the cost of the cheapest scenario."""

    def __init__(self, components: Sequence[Component], costs: Costs, least: Fraction) -> None:
        self._census = census = Census.of(components)
        dcj, needed = min(costs.rearrangements), sum(map(dcjs_needed, components))
        self._prices = prices = Prices.of(dcj, costs.deletion, costs.insertion)
        self._even_chains_cross = len({c.telomeres[0] for c in components if is_even_chain(c)}) == 2
        linkable = (c for c in components if c.shape is Shape.CHAIN and (c.blocks or is_even_chain(c)))
        self._telomeres = Counter(side for chain in linkable for side in chain.telomeres)
        # At this cost, a cheapest scenario is also one when every DCJ has the lowest of their prices.
        self._at_the_floor = least == least_cost(census, dcj, costs.deletion, costs.insertion)
        self.no_dcj_to_spare = False
        """Whether every cheapest scenario has just the DCJs that the common genes need."""
        if self._at_the_floor:
            # A discount too small to change the least cost finds the most DCJs that it allows.
            scale = 2 * census.blocks + 2
            leaning = Prices(prices.dcj * scale - 1, (prices.removal[A] * scale, prices.removal[B] * scale))
            self.no_dcj_to_spare = cheapest_counts(census, leaning).dcj == needed
        elif not census.blocks:
            self.no_dcj_to_spare = least < (needed + 1) * dcj

    def holds_for(self, component: Component) -> bool:
        if is_even_chain(component):
            # A plain one only helps by standing in a link between two telomeres of the other genome.
            unneeded = not component.blocks and self._telomeres[1 - component.telomeres[0]] < 2
            return (self._at_the_floor and unneeded) or (self.no_dcj_to_spare and not self._even_chains_cross)
        if self.no_dcj_to_spare:
            return True
        if not self._at_the_floor:
            return False
        if not component.blocks:
            return True
        if component.shape is not Shape.CYCLE or component.mixed:
            return False
        # It takes two DCJs to merge this cycle with another, and one to merge a loop into it.
        side, dcj = component.runs[0], self._prices.dcj
        return self._prices.removal[side] < (dcj if self._census.loops[side] else 2 * dcj)

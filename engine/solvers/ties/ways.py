"""The ways of doing one part of a scenario at the same cost, and what they say of each change."""

from collections.abc import Iterator
from itertools import islice

from engine.costs import Costs
from engine.errors import Checkpoint
from engine.graph import moves as operations
from engine.graph.breakpoint import Component, Shape
from engine.graph.following import ends_of, follow
from engine.graph.moves import Move, undone
from engine.graph.numbering import A, B
from engine.solvers.ties.changes import NOTHING, Change
from engine.solvers.ties.isolation import Isolation, dcjs_needed, is_even_chain
from engine.solvers.ties.parts import Layout, Part
from engine.solvers.ties.sortings import sortings
from engine.steps import Certainty

MOST_DCJS = 5
"""A part with more is not gone through in full."""
_MOST_IN_A_WINDOW = 24
_LONG = 20


class Work:
    """What is left of the budget, in moves to be read."""

    def __init__(self, budget: int, checkpoint: Checkpoint) -> None:
        self._left, self._checkpoint = budget, checkpoint

    def allows(self, moves: int) -> bool:
        self._checkpoint()
        # In a long scenario each move takes longer, since its chromosome has more pieces.
        self._left -= moves + moves * moves // _LONG
        return self._left >= 0


class Ways:
    """`found` has the moves of each way by its changes, and the given way first."""

    def __init__(
        self, layout: Layout, part: Part, given: list[Move], costs: Costs, isolation: Isolation
    ) -> None:
        self._layout, self._costs, self._isolation = layout, costs, isolation
        self.part, self._given = part, given
        reading = part.surroundings.read(given)
        self.found = {frozenset(reading.changes) - {NOTHING}: (given, reading)}
        self._price = operations.price(given, costs)
        self.complete = bool(part.components) and all(map(self._has_one_way, part.components))
        self._plain = self._is_plain()

    def vary(self, work: Work) -> None:
        """Sorts each two DCJs in a row in every other way, and then each three."""
        given = self._given
        for size in () if self.complete else (2, 3):
            partner = dict(self.part.surroundings.partner)
            for start in range(len(given) - size + 1):
                window = given[start : start + size]
                if not any(move.run for move in window):
                    here = {end: partner[end] for move in window for end in ends_of(move)}
                    goal = dict(here)
                    follow(goal, window)
                    for other in islice(sortings(here, goal), _MOST_IN_A_WINDOW):
                        if _joins_by_move(other) == _joins_by_move(window):
                            continue
                        if not work.allows(len(given)):
                            return
                        self._add(given[:start] + other + given[start + size :])
                follow(partner, window[:1])

    def go_through(self, work: Work) -> None:
        if self.complete or not self._plain or sum(map(dcjs_needed, self.part.components)) > MOST_DCJS:
            return
        for moves in self._plain_scenarios():
            if not work.allows(len(moves)):
                return
            self._add(moves)
        self.complete = all(
            self._isolation.holds_for(c) or (is_even_chain(c) and self._even_chains_keep_together())
            for c in self.part.components
        )

    def certainty(self, change: Change) -> Certainty:
        if change == NOTHING:
            return Certainty.UNKNOWN
        if any(change not in changes for changes in self.found):
            return Certainty.ONE_OF_SEVERAL
        if self.complete:
            return Certainty.IN_EVERY
        ends = change.ends() or {2 * gene for gene in change.genes}
        component = self._layout.component_at.get(min(ends))
        if component is None or any(self._layout.component_at.get(end) is not component for end in ends):
            return Certainty.UNKNOWN
        alone, needed = self._isolation.holds_for(component), dcjs_needed(component)
        if alone and (len(component.runs) <= 2 if change.genes else needed == 1):
            return Certainty.IN_EVERY
        # A cycle can be split first across any one DCJ of its sorting, or any two in a row if it needs three.
        can_be_avoided = needed >= 3 or (needed == 2 and len(ends) <= 4)
        freely_sorted = (alone or self._plain) and self._has_lone_blocks(component)
        if not change.genes and can_be_avoided and freely_sorted and self._is_evenly_priced(component):
            return Certainty.ONE_OF_SEVERAL
        return Certainty.UNKNOWN

    def _add(self, moves: list[Move]) -> None:
        may_differ = self._costs.dcj is None or len(moves) != len(self._given)
        if may_differ and operations.price(moves, self._costs) != self._price:
            return
        reading = self.part.surroundings.read(moves)
        changes = frozenset(reading.changes) - {NOTHING}
        known = self.found.get(changes)
        if known is None or (known[0] is not self._given and reading.awkwardness < known[1].awkwardness):
            self.found[changes] = moves, reading

    def _has_one_way(self, component: Component) -> bool:
        return (
            self._isolation.holds_for(component) and dcjs_needed(component) <= 1 and len(component.runs) <= 2
        )

    def _has_lone_blocks(self, component: Component) -> bool:
        """With one block of each genome at most, no sorting gathers more than another."""
        sides = [self._layout.graph.pair.side_of(block) for block in component.blocks]
        return len(set(sides)) == len(sides)

    def _is_evenly_priced(self, component: Component) -> bool:
        if is_even_chain(component) and not self._isolation.holds_for(component):
            return False
        return self._costs.dcj is not None or (
            component.shape is Shape.CYCLE and self._isolation.holds_for(component)
        )

    def _is_plain(self) -> bool:
        """Whether each block goes alone, and the DCJs are just those that the common genes need."""
        components = self.part.components
        # At unequal costs, a block at a telomere changes the price of a DCJ there.
        if self._costs.dcj is None and any(c.blocks and c.shape is Shape.CHAIN for c in components):
            return False
        runs = sum(bool(move.run) for move in self._given)
        return (
            all(map(self._has_lone_blocks, components))
            and runs == sum(len(component.blocks) for component in components)
            and len(self._given) - runs == sum(map(dcjs_needed, components))
        )

    def _even_chains_keep_together(self) -> bool:
        """They are all in one part. With blocks, crossing them might gather some at no cost."""
        chains = [c for c in self.part.components if is_even_chain(c)]
        return self._isolation.no_dcj_to_spare and sum(len(chain.blocks) for chain in chains) <= 1

    def _plain_scenarios(self) -> Iterator[list[Move]]:
        """The losses first and the gains last, with every sorting between them."""
        graph, surroundings = self._layout.graph, self.part.surroundings
        partners = [{end: graph.partner[side][end] for end in surroundings.partner} for side in (A, B)]
        removals: tuple[list[Move], list[Move]] = [], []
        for component in self.part.components:
            for block in component.blocks:
                side = graph.pair.side_of(block)
                removals[side].append(operations.delete(partners[side], graph.block_run(block)))
        here, goal = ({end: partner[end] for end in surroundings.common_partner} for partner in partners)
        for sorting in sortings(here, goal):
            yield removals[A] + sorting + undone(removals[B])


def _joins_by_move(moves: list[Move]) -> set[frozenset[frozenset[int]]]:
    """The same for a mere reordering, on which no work should be spent."""
    return {frozenset(map(frozenset, move.cuts + move.joins)) for move in moves}

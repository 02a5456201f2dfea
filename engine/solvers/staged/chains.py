"""Chains after Stage 1, filed by type, and the operations that link or close them.

No conventional edge is left in such a chain, so a- and b-blocks alternate along it.
"""

from collections import defaultdict
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from engine.graph.chain_types import EndKind, chain_type, family_of
from engine.graph.numbering import FREE, A, B
from engine.solvers.staged.interactions import LINK, Interaction
from engine.solvers.staged.reduction import Reduction

PROBLEM_TYPES = ("2a'", "2b'", "3a'", "3b'", "1_a'", "1_b'")
FAMILIES_IN_D = ("1a", "1b", "3a", "3b", "3")
"""The chains that D counts in Claim 2."""


class Chain(NamedTuple):
    ends: tuple[int, int]
    blocks: int


class Chains:
    def __init__(self, reduction: Reduction) -> None:
        self._reduction = reduction
        self._graph = reduction.graph
        self.by_type: defaultdict[str, list[Chain]] = defaultdict(list)
        self.mixed_cycle_exists = False

    def kind(self, end: int) -> EndKind:
        if not self._graph.is_conventional(end):
            side = self._graph.pair.side_of(end)
            return EndKind(side, side)
        return EndKind(A, B) if self._graph.partner[A][end] == FREE else EndKind(B, A)

    def type_of(self, chain: Chain) -> str:
        return chain_type(self.kind(chain.ends[0]), self.kind(chain.ends[1]), chain.blocks)

    def add(self, chain: Chain) -> None:
        self.by_type[self.type_of(chain)].append(chain)

    def count(self, pattern: str) -> int:
        return sum(map(len, self._lists(pattern)))

    def take(self, pattern: str) -> Chain:
        return next(chains for chains in self._lists(pattern) if chains).pop()

    def interact(self, interactions: Sequence[Interaction]) -> None:
        """Apply the interactions in order, each while it can be, until none can."""
        done = None
        while done != len(self._reduction):
            done = len(self._reduction)
            for interaction in interactions:
                while self._can_apply(interaction):
                    self.apply(interaction)

    def apply(self, interaction: Interaction) -> None:
        self._reduction.interaction = interaction.text
        stack: list[Chain] = []
        for position, token in enumerate(interaction.recipe, 1):
            if token == LINK:
                result = interaction.result if position == len(interaction.recipe) else None
                second, first = stack.pop(), stack.pop()
                stack.append(self.link(first, second, result))
            else:
                stack.append(self.take(token))
        self.add(stack.pop())

    def link(self, first: Chain, second: Chain, result: str | None = None) -> Chain:
        """Link two chains by the best pair of ends that leaves a chain of the wanted type."""
        options = []
        for (one, kept), (other, also_kept) in product(*((c.ends, c.ends[::-1]) for c in (first, second))):
            kinds = self.kind(one), self.kind(other)
            blocks = first.blocks + second.blocks
            if kinds[0].block == kinds[1].block:
                blocks -= 1
            linked = Chain((kept, also_kept), blocks)
            if result is None or family_of(self.type_of(linked)) == family_of(result):
                options.append((_link_rank(*kinds), one, other, linked))
        _, one, other, linked = min(options)
        if self._both_hang_unlike(one, other):
            # Stage 3, item 6: the lone block joins the second block of the starred chain (Figure 8).
            split_off, second_block = self._split_at_second_block(other)
            self._reduction.connect(self.kind(one).block, one, second_block)
            return self.link(Chain(linked.ends, second.blocks - 1), split_off, result)
        self._join_ends(one, other)
        return linked

    def close(self, chain: Chain, spare_side: int) -> None:
        """Make a cycle of a chain. A 2* chain sheds its hanging block of `spare_side` as a chain."""
        one, other = sorted(chain.ends, key=lambda end: self.kind(end).block != spare_side)
        if self._both_hang_unlike(one, other):
            split_off, second_block = self._split_at_second_block(one)
            self._reduction.connect(self.kind(other).block, other, second_block)
            self.add(split_off)
        else:
            self._join_ends(one, other)

    def block_end(self, chain_end: int) -> int:
        """The outermost gene end of the block nearest to a chain's end."""
        kind = self.kind(chain_end)
        return chain_end if kind.hanging else self._graph.partner[kind.block][chain_end]

    def _join_ends(self, one: int, other: int) -> None:
        if self.kind(other).hanging:
            one, other = other, one
        first, second = self.kind(one), self.kind(other)
        if first.telomere != second.telomere:
            self._reduction.connect(second.block, one, self.block_end(other))
            return
        self._reduction.connect(first.telomere, one, other)
        if not first.hanging and self._graph.across(first.block, one) != other:
            # The OM made a conventional edge; cutting it off joins the blocks beside it.
            self._reduction.connect(first.block, one, other)

    def _both_hang_unlike(self, one: int, other: int) -> bool:
        first, second = self.kind(one), self.kind(other)
        return first.hanging and second.hanging and first.block != second.block

    def _split_at_second_block(self, hanging_end: int) -> tuple[Chain, int]:
        """The chain that a cut at the second edge from a hanging end sheds, and the block end it frees."""
        side = self.kind(hanging_end).block
        vertex = self._graph.partner[side][self._graph.far[hanging_end]]
        return Chain((hanging_end, vertex), 1), self._graph.partner[1 - side][vertex]

    def _lists(self, pattern: str) -> list[list[Chain]]:
        """A type without a mark stands for its primed and its starred form."""
        return [self.by_type.get(pattern + mark, []) for mark in ("'", "*", "")]

    def _can_apply(self, interaction: Interaction) -> bool:
        operands = interaction.operands
        if not all(self.count(pattern) >= operands.count(pattern) for pattern in operands):
            return False
        # The paper holds this one back until there is an (a,b)-component.
        return operands != ["3a'", "3b'"] or self._mixed_component_exists()

    def _mixed_component_exists(self) -> bool:
        mixed_chains = (chains for name, chains in self.by_type.items() if name not in PROBLEM_TYPES)
        return self.mixed_cycle_exists or any(mixed_chains)


def _link_rank(one: EndKind, other: EndKind) -> tuple[bool, bool, bool]:
    """Like blocks first; then an SM before an OM; then an OM that needs no cutting off."""
    return one.block != other.block, one.telomere == other.telomere, not (one.hanging and other.hanging)

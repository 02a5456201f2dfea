"""Stages 1 to 8 (the paper's Section 3)."""

from engine.costs import Costs
from engine.errors import Checkpoint, never_stop
from engine.graph.breakpoint import BreakpointGraph, Component, Shape
from engine.graph.canonical import CanonicalPair
from engine.graph.chain_types import mirrored
from engine.graph.moves import Solution
from engine.graph.numbering import FREE, A, B, NumberedPair
from engine.solvers.staged.bounds import Kinds, lower_bound
from engine.solvers.staged.chains import FAMILIES_IN_D, PROBLEM_TYPES, Chain, Chains
from engine.solvers.staged.interactions import STAGE_2, STAGE_3, with_mirror_images
from engine.solvers.staged.reduction import Reduction


def solve(pair: NumberedPair, costs: Costs, checkpoint: Checkpoint = never_stop) -> Solution:
    r"""A scenario from A to B by the paper's eight stages, and the paper's lower bound.

    The stages reduce the breakpoint graph a+b until the two genomes meet. If every DCJ costs w, and neither
    a deletion nor an insertion costs less, the result is at most 2w above the least cost, and equals it on
    circular genomes. At other costs the scenario is legal and the bound true, but they can lie far apart.

    >>> from engine import parse_genomes
    >>> pair = NumberedPair(*parse_genomes(">A\n1 -2 3 x |\n>B\n1 2 3 |"))
    >>> moves, bound = solve(pair, Costs(deletion=2))
    >>> [(move.stage, move.operation.value) for move in moves], int(bound)
    ([(1, 'double'), (8, 'deletion')], 3)

    Complexity: the stages take O(n) time and memory for n genes, after one O(n log n) sort of the names.

    Source: K. Yu. Gorbunov and V. A. Lyubetsky, "An Almost Exact Linear Complexity Algorithm of the Shortest
    Transformation of Chain-Cycle Graphs", Sections 3 and 4. docs/method.md lists where the code departs.
    """
    canonical = CanonicalPair(pair)
    graph = BreakpointGraph(canonical.pair)
    kinds = Kinds.of(graph.components())
    stages = Stages(graph, costs, checkpoint)
    bound = lower_bound(stages.run(), kinds, costs)
    return Solution(canonical.as_written(stages.reduction.scenario()), bound.total)


class Stages:
    def __init__(self, graph: BreakpointGraph, costs: Costs, checkpoint: Checkpoint) -> None:
        self.reduction = Reduction(graph, checkpoint)
        self._graph = graph
        self._chains = Chains(self.reduction)
        self._removal = (costs.deletion / costs.double, costs.insertion / costs.double)
        # The paper takes a to be the genome whose removals are cheaper.
        self._mirror = costs.deletion > costs.insertion
        self._mixed_cycles: list[int] = []
        self._pure_cycles: tuple[list[int], list[int]] = ([], [])

    def run(self) -> int:
        """Reduce the graph to its final form, and return t(G)."""
        self._cut_off_conventional_edges()
        self._interact_chains()
        # Claim 2, t = B + S + D − P, where S and P are 0 once Stages 1 and 2 are done.
        singular_vertices = len(self._graph.far) // 2
        fewest = len(self.reduction) + singular_vertices + sum(map(self._chains.count, FAMILIES_IN_D))
        self._absorb_loops_and_problem_chains()
        self._circularise_chains()
        self._merge_and_shrink_mixed_cycles()
        self._merge_last_mixed_components()
        self._gather_dear_blocks()
        self._remove_singular_vertices()
        return fewest

    def _cut_off_conventional_edges(self) -> None:
        """Stage 1. The b-edges go first: they are cut off in a, where a scenario starts."""
        self._begin(1, "cutting off a conventional edge")
        graph, common_ends = self._graph, self._graph.pair.common_ends
        # Cutting off an edge changes the other genome alone, so one pass over each genome finds them all.
        for side in (B, A):
            for vertex in range(common_ends):
                mate = graph.partner[side][vertex]
                # The edge to a lower vertex was cut off when that vertex was reached.
                if vertex < mate < common_ends and graph.across(1 - side, vertex) != mate:
                    self.reduction.connect(1 - side, vertex, mate)

    def _interact_chains(self) -> None:
        """Stage 2."""
        self._begin(2)
        self._file_chains()
        self._chains.interact(with_mirror_images(STAGE_2, self._mirror))

    def _absorb_loops_and_problem_chains(self) -> None:
        """Stage 3."""
        for side in (A, B):
            self._begin(3, self._for(side, "a-loop") + "+component=component")
            blocks = [end for end in self._graph.far if self._graph.pair.side_of(end) == side]
            loops = [end for end in blocks if end < self._graph.far[end] == self._graph.partner[side][end]]
            in_loops = {*loops, *(self._graph.far[end] for end in loops)}
            host = next((end for end in blocks if end not in in_loops), FREE)
            if host == FREE and loops:
                host = loops.pop()
            for loop in loops:
                new_host = self._graph.far[loop]
                self.reduction.connect(side, host, loop)
                host = new_host
        self._file_chains()
        self._chains.interact(with_mirror_images(STAGE_3, self._mirror))

    def _circularise_chains(self) -> None:
        """Stage 4."""
        kept = {*PROBLEM_TYPES, "2'"} - {
            self._for(side, "3a'") for side in (A, B) if self._removal[side] >= 2
        }
        for name in [name for name in self._chains.by_type if name not in kept]:
            self._begin(4, f"circularising {name}")
            for chain in self._chains.by_type.pop(name):
                self._chains.close(chain, spare_side=B if self._mirror else A)
        # Each 2* chain has shed a problem chain. The paper passes over these; its bound needs them merged.
        self._chains.interact(with_mirror_images(STAGE_2 + STAGE_3, self._mirror))
        for component in self._graph.components():
            if component.shape is Shape.CYCLE:
                self._file_cycle(component)

    def _merge_and_shrink_mixed_cycles(self) -> None:
        """Stage 5."""
        cycles, across = self._mixed_cycles, self._graph.across
        self._begin(5, "(a,b)-cycle+(a,b)-cycle=(a,b)-cycle")
        while len(cycles) > 1:
            one, other = cycles.pop(), cycles.pop()
            cycles.append(across(B, one))
            self._join_blocks_beside(one, other)
        self._begin(5, "(a,b)-cycle=smaller (a,b)-cycle")
        while cycles and across(A, cycles[0]) != across(B, cycles[0]):
            self._join_blocks_beside(across(A, cycles[0]), across(B, cycles[0]))

    def _merge_last_mixed_components(self) -> None:
        """Stage 6."""
        chains, partner = self._chains, self._graph.partner
        if self._mixed_cycles and chains.count("2a'") and chains.count("2b'"):
            self._begin(6, "2c+2a'+2b'=2'")
            vertex = self._mixed_cycles.pop()
            lone_a, lone_b = chains.take("2b'"), chains.take("2a'")
            self.reduction.connect(A, lone_a.ends[0], partner[A][vertex])
            self.reduction.connect(B, lone_b.ends[0], partner[B][vertex])
            chains.add(Chain((lone_a.ends[1], lone_b.ends[1]), 2))
        if self._mixed_cycles and chains.count("2'"):
            self._begin(6, "2c+2'=2'")
            end = chains.by_type["2'"][0].ends[0]
            middle = partner[chains.kind(end).block][self._graph.far[end]]
            self._join_blocks_beside(self._mixed_cycles.pop(), middle)

    def _gather_dear_blocks(self) -> None:
        """Stage 7: two DCJs take the place of a removal that costs more."""
        for side in (A, B):
            if self._removal[side] <= 2:
                continue
            cycles, partner = self._pure_cycles[side], self._graph.partner[side]
            while self._mixed_cycles and cycles:
                self._begin(7, self._for(side, "2c+a-cycle=2c"))
                self._absorb_cycle(side, cycles.pop(), partner[self._mixed_cycles[0]])
            while len(cycles) > 1:
                self._begin(7, self._for(side, "a-cycle+a-cycle=a-cycle"))
                self._absorb_cycle(side, cycles.pop(), partner[cycles[0]])
            self._absorb_cycle_into_chain(side, "2'")
            self._absorb_chain_into_mixed_cycle(side, "2b'")
            self._absorb_chain_into_mixed_cycle(side, "1_a'")
            self._absorb_cycle_into_chain(side, "2b'")
            self._absorb_cycle_into_chain(side, "1_a'")

    def _remove_singular_vertices(self) -> None:
        """Stage 8."""
        for name in ("3a'", "3b'"):
            self._begin(8, f"circularising {name}")
            for chain in self._chains.by_type.pop(name, []):
                self._chains.close(chain, spare_side=A)
        self._begin(8, "removing a singular vertex")
        for end in sorted(self._graph.far):
            if end in self._graph.far:
                self.reduction.remove(end)

    def _join_blocks_beside(self, one: int, other: int) -> None:
        """A DM joins the a-blocks at two vertices; cutting off the new edge joins the b-blocks (Figure 9)."""
        for side in (A, B):
            self.reduction.connect(side, one, other)

    def _absorb_cycle(self, side: int, vertex: int, host: int) -> int:
        """Join the block of a pure cycle to the block end `host`, and return the joined block's new end."""
        mate, block = self._graph.across(side, vertex), self._graph.partner[side][vertex]
        new_end = self._graph.far[block]
        self.reduction.connect(side, host, block)
        self.reduction.connect(side, vertex, mate)
        return new_end

    def _absorb_cycle_into_chain(self, side: int, name_for_a: str) -> None:
        name = self._for(side, name_for_a)
        if self._pure_cycles[side] and self._chains.count(name):
            self._begin(7, f"{self._for(side, 'a-cycle')}+{name}={name}")
            chain = self._chains.take(name)
            hanging, other = self._hanging_end_first(chain, side)
            new_end = self._absorb_cycle(side, self._pure_cycles[side].pop(), hanging)
            self._chains.add(Chain((new_end, other), chain.blocks))

    def _absorb_chain_into_mixed_cycle(self, side: int, name_for_a: str) -> None:
        name = self._for(side, name_for_a)
        if self._mixed_cycles and self._chains.count(name):
            self._begin(7, f"2c+{name}=2c")
            hanging, other = self._hanging_end_first(self._chains.take(name), side)
            vertex, inner = self._mixed_cycles[0], self._chains.block_end(other)
            self.reduction.connect(side, hanging, self._graph.partner[side][vertex])
            self.reduction.connect(side, vertex, inner)

    def _hanging_end_first(self, chain: Chain, side: int) -> list[int]:
        return sorted(chain.ends, key=lambda end: self._chains.kind(end) != (side, side))

    def _file_chains(self) -> None:
        self._chains.by_type.clear()
        for component in self._graph.components():
            if component.shape is Shape.CHAIN:
                self._chains.add(Chain(component.ends, len(component.blocks)))
            elif component.mixed:
                self._chains.mixed_cycle_exists = True

    def _file_cycle(self, cycle: Component) -> None:
        """A cycle is kept as one of its conventional vertices."""
        side = self._graph.pair.side_of(cycle.blocks[0])
        vertex = self._graph.partner[side][cycle.blocks[0]]
        (self._mixed_cycles if cycle.mixed else self._pure_cycles[side]).append(vertex)

    def _begin(self, stage: int, interaction: str = "") -> None:
        self.reduction.stage, self.reduction.interaction = stage, interaction

    @staticmethod
    def _for(side: int, types_for_a: str) -> str:
        return types_for_a if side == A else mirrored(types_for_a)

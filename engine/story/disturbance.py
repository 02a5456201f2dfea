"""How much a scenario disturbs, as it is told. It settles ties between scenarios of one cost."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.graph.following import follow
from engine.graph.moves import Move
from engine.graph.numbering import A, NumberedPair, run_from
from engine.names import is_transfer_rna
from engine.steps import Event, Step
from engine.story.narration import TWO_STEP_EVENTS


class Disturbance(NamedTuple):
    loose_ends: int
    """Steps that change the number or the shape of the chromosomes."""
    detours: int
    """Events that carry other genes than tRNAs by a circle."""
    genes: int
    """The sum over events of the genes inverted or moved."""


def disturbance(pair: NumberedPair, moves: Sequence[Move], steps: Sequence[Step]) -> Disturbance:
    """`steps` are the `moves` as narrated."""
    tails = {name: 2 * gene for gene, name in enumerate(pair.names)}
    partner = pair.partners(A)
    loose_ends = detours = genes = 0
    for move, step in zip(moves, steps, strict=True):
        if step.event is Event.INVERSION or step.event in TWO_STEP_EVENTS:
            moved = [
                end
                for first, last in step.stretches
                for end in run_from(partner, tails[first.gene] + first.head, tails[last.gene] + last.head)[
                    ::2
                ]
            ]
            genes += len(moved)
            if step.event is not Event.INVERSION:
                detours += not all(is_transfer_rna(pair.names[end // 2]) for end in moved)
        elif not move.run and step.event is not Event.TRANSLOCATION:
            loose_ends += 1
        follow(partner, [move])
    return Disturbance(loose_ends, detours, genes)

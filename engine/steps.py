"""The operations that can be priced, and one step of a scenario."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple


class Operation(StrEnum):
    CUT = "cut"
    SINGLE_MERGE = "single_merge"
    SESQUIALTERAL = "sesquialteral"
    DOUBLE = "double"
    DELETION = "deletion"
    INSERTION = "insertion"
    INVERSION = "inversion"
    TRANSPOSITION = "transposition"
    INVERTED_TRANSPOSITION = "inverted_transposition"
    TDRL = "tdrl"


DCJ_BY_SHAPE = {
    (1, 0): Operation.CUT,
    (0, 1): Operation.SINGLE_MERGE,
    (1, 1): Operation.SESQUIALTERAL,
    (2, 2): Operation.DOUBLE,
}
"""Each rearrangement by its numbers of cuts and joins."""

REARRANGEMENTS = tuple(DCJ_BY_SHAPE.values())
NAMED = (Operation.INVERSION, Operation.TRANSPOSITION, Operation.INVERTED_TRANSPOSITION, Operation.TDRL)
"""The rearrangements of the model of named events, where each is one step."""
LOSS_AND_GAIN = (Operation.DELETION, Operation.INSERTION)
SIX_OPERATIONS = (*REARRANGEMENTS, *LOSS_AND_GAIN)

INVERSE = {
    Operation.CUT: Operation.SINGLE_MERGE,
    Operation.SINGLE_MERGE: Operation.CUT,
    Operation.SESQUIALTERAL: Operation.SESQUIALTERAL,
    Operation.DOUBLE: Operation.DOUBLE,
    Operation.DELETION: Operation.INSERTION,
    Operation.INSERTION: Operation.DELETION,
}


class Event(StrEnum):
    """What a step means for the chromosomes."""

    INVERSION = "inversion"
    TRANSPOSITION = "transposition"
    INVERTED_TRANSPOSITION = "inverted transposition"
    TDRL = "tdrl"
    BLOCK_INTERCHANGE = "block interchange"
    TRANSLOCATION = "translocation"
    FUSION = "fusion"
    FISSION = "fission"
    EXCISION = "excision"
    INTEGRATION = "integration"
    CIRCULARISATION = "circularisation"
    LINEARISATION = "linearisation"
    LOSS = "loss"
    GAIN = "gain"


class Certainty(StrEnum):
    IN_EVERY = "in every"
    """It is established that every cheapest scenario has this event."""
    ONE_OF_SEVERAL = "one of several"
    """A scenario of the same cost does without it."""
    UNKNOWN = "unknown"


class GeneEnd(NamedTuple):
    """A gene runs from its tail (5′) to its head (3′)."""

    gene: str
    head: bool

    def __str__(self) -> str:
        return f"{self.gene}:{'head' if self.head else 'tail'}"


Adjacency = tuple[GeneEnd, GeneEnd]


class Breakpoint(NamedTuple):
    """From the last base of one gene to the first of the next, counting from 1. `genome` is a role."""

    genome: str
    chromosome: str
    start: int
    end: int


class Extent(NamedTuple):
    """What an event turns, moves, fuses, loses or gains. `bases` is 0 without coordinates."""

    chromosomes: tuple[str, ...]
    genes: int
    bases: int
    breakpoints: tuple[Breakpoint, ...]
    products: tuple[str, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class Step:
    """Break `cuts`, take out or put in the run `genes` if there is one, then make `joins`.

    An event is a step and all that follow it with `continues` set; they share its name and description.
    It is `doubtful` if a doubt concerns the very genes that it turns, moves, loses or gains.
    Events that depend on one another share a `tangle`, numbered from 1, or 0 if that is not known.
    A named rearrangement turns the stretch `before` into `after`. A TDRL keeps `first_copy` from the
    first of its two copies.
    `stretches` are the runs of genes that the description names, each by its two outer ends.
    `stage` and `interaction` are the paper's, and are set by the method `staged` alone.
    """

    operation: Operation
    cuts: tuple[Adjacency, ...] = ()
    joins: tuple[Adjacency, ...] = ()
    genes: tuple[str, ...] = ()
    event: Event
    description: str = ""
    continues: bool = False
    doubtful: bool = False
    certainty: Certainty = field(default=Certainty.UNKNOWN, compare=False)
    tangle: int = field(default=0, compare=False)
    extent: Extent | None = field(default=None, compare=False, repr=False)
    before: tuple[str, ...] = ()
    after: tuple[str, ...] = ()
    first_copy: tuple[str, ...] = ()
    stretches: tuple[Adjacency, ...] = ()
    stage: int | None = None
    interaction: str | None = None

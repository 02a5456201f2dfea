"""A scenario in numbered blocks, ready to be drawn. Pictures need not know how the engine numbers genes."""

from engine.blocks.aside import Aside
from engine.blocks.following import Cursor, steps_touching
from engine.blocks.graph import BlockGraph, Path
from engine.blocks.records import Atlas, Record, atlas_of, has_strand, why_no_coordinates
from engine.blocks.storyboard import (
    GAINED,
    LOST,
    SET_ASIDE,
    SHARED,
    Span,
    Storyboard,
    map_of,
    storyboard_of,
)
from engine.graph.moves import Move, Pair
from engine.graph.numbering import A, B, Row
from engine.locus import Kind, Locus, PlastidRegion

__all__ = [
    "GAINED",
    "LOST",
    "SET_ASIDE",
    "SHARED",
    "A",
    "Aside",
    "Atlas",
    "B",
    "BlockGraph",
    "Cursor",
    "Kind",
    "Locus",
    "Move",
    "Pair",
    "Path",
    "PlastidRegion",
    "Record",
    "Row",
    "Span",
    "Storyboard",
    "atlas_of",
    "has_strand",
    "map_of",
    "steps_touching",
    "storyboard_of",
    "why_no_coordinates",
]

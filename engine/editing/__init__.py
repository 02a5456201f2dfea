"""What the user types, edits and chooses, as values. An editor's text is a view of its genome."""

from engine.annotation.assembly import Reviewed, reviewed
from engine.choices import Choices, Correction
from engine.editing import edits, pairs
from engine.editing.edits import Chromosomes, Edited, Run
from engine.editing.gene_names import GeneNames
from engine.editing.inputs import Inputs
from engine.editing.pairs import Member, PairRow
from engine.editing.sides import Side
from engine.editing.written import in_place
from engine.formats.gene_orders import TOKEN
from engine.genome import usable_name

__all__ = [
    "TOKEN",
    "Choices",
    "Chromosomes",
    "Correction",
    "Edited",
    "GeneNames",
    "Inputs",
    "Member",
    "PairRow",
    "Reviewed",
    "Run",
    "Side",
    "edits",
    "in_place",
    "pairs",
    "reviewed",
    "usable_name",
]

"""The user's choices about the pictures."""

from dataclasses import dataclass

COLOURS = {"position": "Position", "chromosome": "Chromosome", "function": "Function", "kind": "Kind of gene"}
LABELS = {"names": "Names", "tags": "Locus tags", "products": "Products"}
SCALES = {"genes": "Genes", "bp": "Base pairs"}


@dataclass(frozen=True, kw_only=True)
class Looks:
    colour: str = "position"
    labels: str = "names"
    scale: str = "genes"
    start: str = ""
    """The gene at which a circle is cut open. Empty picks the cut that gives the simplest picture."""
    trna_letters: bool = True
    """In rows of gene boxes."""
    show_target: bool = True
    show_finished: bool = True
    dots: bool | None = None
    """None chooses a dot plot for large genomes, and ribbons otherwise."""

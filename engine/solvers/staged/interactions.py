"""The interactions between chains, in the paper's notation and order."""

import re
from dataclasses import dataclass
from functools import cache, cached_property

from engine.graph.chain_types import mirrored

STAGE_2 = (
    "1_b'+2a'=2a'",
    "1_b'+3b'=3b'",
    "1_b'+1_b'=1_b'",
    "1a+1b=1_b*",
    "2b+3a=1_a",
    "2a+3b=1_b",
    "2+3=1_b*",
    "(1a+2b)+3=1_b*",
    "(1b+2a)+3=1_b*",
    "(1b+3a)+2=1_b*",
    "(1a+3b)+2=1_b*",
    "1a+2=2a*",
    "1b+2=2b*",
    "1a+3=3a*",
    "1b+3=3b*",
    "(1a+2b)+(1a+3b)=1_b*",
    "(1b+2a)+(1b+3a)=1_b*",
    # The paper brackets the two like chains in these four, which cannot give the results it prints.
    # Bracketed as here they give them, and save as many operations.
    "(1a+2b)+1a=2a*",
    "(1b+2a)+1b=2b*",
    "(1a+3b)+1a=3a*",
    "(1b+3a)+1b=3b*",
    "1a+1a=3a*",
    "1b+1b=3b*",
    "1a+2b=2",
    "1b+2a=2",
    "1b+3a=3",
    "1a+3b=3",
    "(2a+(2b+3))+3=1_b*",
    "(3a+(3b+2))+2=1_b*",
    "(3a+2)+2=2a*",
    "(3b+2)+2=2b*",
    "(2a+3)+3=3a*",
    "(2b+3)+3=3b*",
    "2a+(2b+3)=2*",
    "3a+(3b+2)=3",
)

# Item 1, the loops, is in stages.py. The numbers are the paper's.
STAGE_3 = (
    "2'+2'=2a*",  # 2
    "2a'+2a'=2a'",  # 3
    "2a'+2a*=2a*",
    "3a'+3a'=3a'",  # 4
    "3a'+3a*=3a*",
    "3a*+3b'=3",  # 5
    "3a'+3b'=3",
    "2a'+2b*=2",  # 6
    "3a'+2'=1a",  # 7
    "3a'+2*=1a",
    "2a'+3=1a",  # 8
    "1a+3a'=1a",  # 9
    "1a+2a'=1a",  # 10
    "3a'+3=3",  # 11
    "2a'+2'=2'",  # 12
    "2a'+2*=2*",
    "1_a'+1_a*=1_a*",  # 13
    "1a+1_b'=1a",  # 14
    "1a+1_a'=1a",  # 15
    "2a'+1_b*=2a*",  # 16
    "2a*+1_b'=2a*",
    "3a'+1_a*=3a*",  # 17
    "3a*+1_a'=3a*",
    "3+1_a'=3",  # 18
    "2'+1_a'=2'",  # 19
    "2*+1_a'=2*",
)

LINK = "+"


@dataclass(frozen=True)
class Interaction:
    """`recipe` is the left-hand side in postfix order: types to take, and LINK to link the last two."""

    text: str
    recipe: tuple[str, ...]
    result: str

    @classmethod
    def parse(cls, text: str) -> "Interaction":
        left, result = text.split("=")
        # Every sum has two terms, so it ends at a closing bracket or at the end.
        recipe = [LINK if token == ")" else token for token in re.findall(r"[^()+]+|\)", left)]
        return cls(text, (*recipe, LINK), result)

    @cached_property
    def operands(self) -> list[str]:
        return sorted(token for token in self.recipe if token != LINK)


@cache
def with_mirror_images(table: tuple[str, ...], mirror_first: bool) -> tuple[Interaction, ...]:
    """Each interaction, followed by its mirror image unless the table has one for those types already."""
    listed = [Interaction.parse(mirrored(text) if mirror_first else text) for text in table]
    covered = [interaction.operands for interaction in listed]
    interactions = []
    for interaction in listed:
        image = Interaction.parse(mirrored(interaction.text))
        interactions += [interaction] if image.operands in covered else [interaction, image]
    return tuple(interactions)

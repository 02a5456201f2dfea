"""The classes into which maps of organelles sort their genes."""

import re

from engine.blocks import Kind, Storyboard

_PROTEINS = {
    "photosystems": r"ps[ab][A-Z]",
    "cytochrome b complex": r"pet[A-Z]|cob(?![A-Za-z])|cytb",
    "cytochrome c oxidase": r"cox\d",
    "NADH dehydrogenase": r"nad\d|ndh[A-Z]|nuo[A-Z]",
    "ATP synthase": r"atp[\dA-Z]",
    "RuBisCO": r"rbc[LS]",
    "RNA polymerase": r"rpo[A-C]",
    "ribosomal proteins": r"rp[lsm][\dA-Z]",
}
FUNCTIONS = (*_PROTEINS, "tRNA", "rRNA", "other")
_PATTERN = re.compile("|".join(f"({pattern})" for pattern in _PROTEINS.values()))


def functions_of(board: Storyboard) -> list[int]:
    """Each gene's place in FUNCTIONS. A protein is known by its name."""
    rna = {Kind.TRNA: FUNCTIONS.index("tRNA"), Kind.RRNA: FUNCTIONS.index("rRNA")}

    def by_name(name: str) -> int:
        match = _PATTERN.match(name)
        return ((match and match.lastindex) or len(FUNCTIONS)) - 1

    return [rna.get(kind) or by_name(name) for name, kind in zip(board.names, board.kinds(), strict=True)]

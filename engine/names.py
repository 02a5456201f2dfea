"""Small things about gene names that several layers need."""

import re
from collections.abc import Iterable, Sequence

_TRANSFER_RNA = re.compile(r"trn|mt-t[a-z]\d?$", re.IGNORECASE)


def is_transfer_rna(name: str) -> bool:
    return _TRANSFER_RNA.match(name) is not None


def transfer_rnas_among(names: Sequence[str]) -> list[int]:
    """Their places. Most large genomes name none, which one look at all the names together shows."""
    together = " ".join(names).lower()
    if "trn" not in together and "mt-t" not in together:
        return []
    return [place for place, name in enumerate(names) if is_transfer_rna(name)]


def abridged(items: Iterable[str], most: int = 8) -> str:
    distinct = list(dict.fromkeys(items))
    return ", ".join(distinct[:most]) + (", …" if len(distinct) > most else "")


def base_pairs(count: int) -> str:
    """To three figures."""
    rounded = float(f"{count:.3g}")
    unit, size = next(
        (unit, size)
        for unit, size in (("Mb", 10**6), ("kb", 1000), ("bp", 1))
        if rounded >= size or size == 1
    )
    return f"{rounded / size:g} {unit}"


def printable(text: str) -> str:
    """A file's name may hold bytes that are no letters, and that no report could be written with."""
    return text.encode(errors="replace").decode()

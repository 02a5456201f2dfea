"""Warns of typed gene orders that are legal, but hardly what was meant."""

from collections.abc import Iterator, Sequence

from engine.findings import Finding, Topic, doubt
from engine.genome import unsigned
from engine.names import abridged

_MERE_WORDS = frozenset({"rrna", "trna", "rna", "gene", "subunit", "region", "protein"})
_ALANINE_TRNA = ("trnA", "TrnA", "TRNA")


def likely_slips(genes: Sequence[str]) -> Iterator[Finding]:
    names = list(map(unsigned, genes))
    for slipped, what in (
        (
            [name for name in names if name.endswith(("+", "-", "(+)", "(-)"))],
            ": a sign after a name is read as part of it; for the strand, write -name",
        ),
        (
            [name for name in names if name.endswith((":", "="))],
            " is read as a gene; name a genome on a line of its own, as >name",
        ),
        (
            list(filter(_is_a_mere_word, names)),
            " is read as a gene of its own; join the words of one name, as in 12S_rRNA",
        ),
    ):
        if slipped:
            yield doubt(Topic.TYPING_SLIP, abridged(slipped, 3) + what, dict.fromkeys(slipped))


def _is_a_mere_word(name: str) -> bool:
    return name.lower() in _MERE_WORDS and name not in _ALANINE_TRNA

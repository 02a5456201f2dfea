"""Finds the gene that a matching table means, where it gives a transcript or a protein of that gene."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property

_PREFIX = re.compile(r"(?i)^(?:(?:transcript|gene|mrna|rna|cds|protein)[-:]|cds\.|evm\.(?:model|TU)\.)")
# As BRAKER, MAKER, funannotate, FlyBase, TransDecoder and others number a gene's transcripts and proteins.
_SUFFIX = re.compile(r"(?:[-._](?:[tTpP]|mRNA[-.]?|mrna)\d{1,3}|-[RP][A-Z]|\.cds|\.p)$")
# A bare number may as well tell two genes apart, so it is never taken from a gene's own name.
_NUMBER = re.compile(r"\.\d{1,2}$")
_WRAPPED = re.compile(r"_prot_([A-Z]+_?\d+\.\d+)_\d+$")


class Identifiers:
    """All that the genes of one genome answer to. Each gene's first alias is its name."""

    def __init__(self, aliases: Sequence[tuple[str, ...]]) -> None:
        self.aliases = aliases
        self.names = {alias: gene[0] for gene in aliases for alias in gene}

    def resolved(self, text: str) -> str:
        """The alias that `text` stands for, or else the text itself."""
        if text in self.names:
            return text
        # NCBI's protein files wrap the accession, as in lcl|NC_1_prot_WP_2.1_7.
        wrapped = _WRAPPED.search(text)
        plain = wrapped[1] if wrapped else text.rpartition("|")[2]
        if plain in self.names:
            return plain
        stems = _stems(plain)
        for stem in stems:
            if stem in self._by_stem:
                return self._only(self._by_stem[stem]) or plain
        stem = _NUMBER.sub("", stems[-1])
        return (
            self._only([*self._by_stem[stem], *self._numbered[stem]]) or plain
            if stem in self._by_stem
            else plain
        )

    def _only(self, aliases: list[str]) -> str:
        return aliases[0] if len({self.names[alias] for alias in aliases}) == 1 else ""

    @cached_property
    def _by_stem(self) -> dict[str, list[str]]:
        found = defaultdict(list)
        for alias in self.names:
            for stem in _stems(alias):
                found[stem].append(alias)
        return dict(found)

    @cached_property
    def _numbered(self) -> defaultdict[str, list[str]]:
        found = defaultdict(list)
        for alias in filter(_NUMBER.search, self.names):
            found[_NUMBER.sub("", _stems(alias)[-1])].append(alias)
        return found


def _stems(text: str) -> list[str]:
    """Without a prefix, and then without each suffix in turn."""
    stems = [_PREFIX.sub("", text)]
    while len(stems) < 4 and (shorter := _SUFFIX.sub("", stems[-1])) not in ("", stems[-1]):
        stems.append(shorter)
    return stems

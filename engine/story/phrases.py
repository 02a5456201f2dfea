"""The words for genes, places and joins. Each phrase can be read in one way only."""

from collections.abc import Sequence

from engine.graph.numbering import FREE
from engine.story.sites import Site, Stretch


class Phrases:
    def __init__(self, names: Sequence[str]) -> None:
        self._names = names
        self._named: list[Stretch] = []

    def take_named(self) -> list[Stretch]:
        """The stretches that have been named since the last call."""
        named, self._named = self._named, []
        return named

    def genes(self, stretch: Stretch, via: int | None = None) -> str:
        """`via` is an end of a gene inside the stretch, to tell it from the other way round a circle."""
        self._named.append(stretch)
        size, first, last = stretch
        names = self._names
        if size == 1:
            return names[first // 2]
        way = "" if via is None else f", via {names[via // 2]}"
        return f"{names[first // 2]}–{names[last // 2]} ({size} genes{way})"

    def at(self, site: Site) -> str:
        place = self._place(site)
        return f"at {place}" if FREE in (site.left, site.right) else place

    def to(self, site: Site) -> str:
        return f"to {self._place(site)}"

    def gene_end(self, end: int) -> str:
        side = "3′" if end % 2 else "5′"
        return f"the {side} end of {self._names[end // 2]}"

    def joining(self, one: int, one_is_plain: bool, other: int, other_is_plain: bool) -> str:
        """An end is plain if its gene's name is enough to say which end is meant."""
        first = self._names[one // 2] if one_is_plain else self.gene_end(one)
        second = self._names[other // 2] if other_is_plain else self.gene_end(other)
        return f"joining {first} to {second}"

    def _place(self, site: Site) -> str:
        names, left, right = self._names, site.left, site.right
        if FREE in (left, right):
            return f"the end beside {names[max(left, right) // 2]}"
        if left // 2 == right // 2:
            return f"beside {names[left // 2]}"
        return f"between {names[left // 2]} and {names[right // 2]}"

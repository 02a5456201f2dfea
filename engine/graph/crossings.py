"""Gathers things into groups: those that share something, and those whose places alternate along a line."""

from collections.abc import Iterable, Sequence


class Groups:
    """Numbers that have been put together. Each group goes by one of its members."""

    def __init__(self) -> None:
        self._leader: dict[int, int] = {}

    def of(self, member: int) -> int:
        leader = self._leader
        while (above := leader.get(member, member)) != member:
            leader[member] = leader.get(above, above)
            member = above
        return member

    def unite(self, members: Iterable[int]) -> None:
        leaders = [self.of(member) for member in members]
        for leader in leaders:
            self._leader[leader] = leaders[0]

    def unite_crossing(self, line: Sequence[int]) -> None:
        """Unites groups that lie as x y x y along the line. One only nested in another stays apart."""
        groups = [self.of(member) for member in line]
        last = {group: place for place, group in enumerate(groups)}
        first: dict[int, int] = {}
        unfinished: list[tuple[int, int]] = []
        for place, group in enumerate(groups):
            if first.setdefault(group, place) == place:
                unfinished.append((place, last[group]))
            start, stop = unfinished.pop()
            while start > first[group]:
                self.unite((groups[start], group))
                start, outer_stop = unfinished.pop()
                stop = max(stop, outer_stop)
            if stop > place:
                unfinished.append((start, stop))

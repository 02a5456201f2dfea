"""Tells which gene is which after text was changed, so that each keeps its serial."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import count
from typing import NamedTuple

from engine.genome import Gene

_MOST_REMEMBERED = 5000


class Spare(NamedTuple):
    """A gene that has left the text, and may come back: by a paste, or by being typed again."""

    name: str
    serial: int
    neighbours: frozenset[str]


class Carried(NamedTuple):
    serials: tuple[int, ...]
    spares: tuple[Spare, ...]


def spares_among(names: Sequence[str], serials: Sequence[int], places: Iterable[int]) -> list[Spare]:
    return [Spare(names[place], serials[place], _neighbours(names, place)) for place in places]


def carried_over(
    old: Sequence[str], serials: Sequence[int], new: Sequence[str], spares: Sequence[Spare], caret: int = 0
) -> Carried:
    """`caret` counts the new names before the text cursor. It tells which of two like neighbours went."""
    kept_last = _common_start(old[::-1], new[caret:][::-1])
    kept_first = _common_start(old[: len(old) - kept_last], new[: len(new) - kept_last])
    gone, come = range(kept_first, len(old) - kept_last), range(kept_first, len(new) - kept_last)
    in_use = {*serials[:kept_first], *serials[gone.stop :]}
    offered = [*spares_among(old, serials, gone), *spares]
    one_for_one = len(gone) == len(come) == 1
    if (
        one_for_one
        and not old[kept_first].startswith(new[kept_first])
        and old[kept_first].endswith(new[kept_first])
    ):
        # Backspace has eaten the first of two names that ran together, so the second is the one left.
        offered.reverse()
    found = _by_name_and_neighbours(new, come, offered, in_use)
    if one_for_one and not found and _is_respelt(old[kept_first], new[kept_first]):
        found[kept_first] = serials[kept_first]
    # Below every serial that a file gives.
    fresh = count(min((0, *serials, *(spare.serial for spare in spares))) - 1, -1)
    middle = [found[place] if place in found else next(fresh) for place in come]
    placed = {(new[place], serial) for place, serial in found.items()}
    left = [spare for spare in dict.fromkeys(offered) if spare[:2] not in placed]
    return Carried(
        (*serials[:kept_first], *middle, *serials[gone.stop :]), tuple(left[: len(gone) + _MOST_REMEMBERED])
    )


def by_their_filed_names(genes: Sequence[Gene], filed: Sequence[Gene]) -> list[int]:
    """A name that the file gave stands for the file's gene, however it was typed, if that gene is free."""
    name_of = {gene.serial: gene.name for gene in filed}
    held = {gene.serial for gene in genes if name_of.get(gene.serial) == gene.name}
    free = defaultdict(list)
    for gene in reversed(filed):
        if gene.serial not in held:
            free[gene.name].append(gene.serial)
    claimed = {
        place: free[gene.name].pop()
        for place, gene in enumerate(genes)
        if gene.serial not in held and free.get(gene.name)
    }
    taken, fresh = set(claimed.values()), count(min(0, *(gene.serial for gene in genes)) - 1, -1)
    return [
        claimed[place] if place in claimed else next(fresh) if gene.serial in taken else gene.serial
        for place, gene in enumerate(genes)
    ]


def _by_name_and_neighbours(
    names: Sequence[str], places: range, offered: Sequence[Spare], in_use: set[int]
) -> dict[int, int]:
    by_name = defaultdict(list)
    for spare in offered:
        by_name[spare.name].append(spare)
    found: dict[int, int] = {}
    for alike in (2, 1, 0):
        for place in places:
            if place in found:
                continue
            around = _neighbours(names, place)
            for spare in by_name.get(names[place], ()):
                if spare.serial not in in_use and len(spare.neighbours & around) >= alike:
                    found[place] = spare.serial
                    in_use.add(spare.serial)
                    break
    return found


def _neighbours(names: Sequence[str], place: int) -> frozenset[str]:
    return frozenset((*names[max(place - 1, 0) : place], *names[place + 1 : place + 2]))


def _common_start(one: Sequence[str], other: Sequence[str]) -> int:
    differing = (place for place, (a, b) in enumerate(zip(one, other, strict=False)) if a != b)
    return next(differing, min(len(one), len(other)))


def _is_respelt(old: str, new: str) -> bool:
    """Letters were added to a name or taken from it, as opposed to another being typed over it."""
    shorter, longer = sorted((old, new), key=len)
    if len(new) == 1 and len(old) > 2:
        # The first key of a name typed over it.
        return False
    return _common_start(shorter, longer) + _common_start(shorter[::-1], longer[::-1]) >= len(shorter)

"""A record's features by place and by name. A bacterium has ten thousand, and each is asked for often."""

from bisect import bisect_left
from collections import defaultdict

from engine.annotated import Replicon
from engine.locus import Locus

_LONG = 5000


class Features:
    def __init__(self, replicon: Replicon, first_serial: int) -> None:
        self._length = replicon.length
        numbered = list(enumerate(replicon.loci, first_serial))
        self._long = [(serial, locus) for serial, locus in numbered if locus.end - locus.start > _LONG]
        self._short = sorted(
            ((s, each) for s, each in numbered if each.end - each.start <= _LONG),
            key=lambda found: found[1].start,
        )
        self._starts = [locus.start for _, locus in self._short]
        self.by_name: defaultdict[str, list[Locus]] = defaultdict(list)
        for locus in replicon.loci:
            self.by_name[locus.name].append(locus)

    def overlapping(self, start: int, end: int) -> dict[int, Locus]:
        """By their serials. The stretch may run through the origin."""
        found: dict[int, Locus] = {}
        for shift in (0, self._length, -self._length):
            near = self._short[
                bisect_left(self._starts, start + shift - _LONG) : bisect_left(self._starts, end + shift)
            ]
            found |= {
                serial: each
                for serial, each in (*near, *self._long)
                if each.start < end + shift and start + shift < each.end
            }
        return found

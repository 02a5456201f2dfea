"""Everything that the user has set, as one immutable value."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from engine.choices import TOPOLOGIES
from engine.editing.sides import Side
from engine.findings import ROLES, Change, Finding
from engine.locus import Kind
from engine.pipeline.settings import Settings
from engine.resolution.scope import min_block_from


@dataclass(frozen=True)
class Inputs:
    sides: tuple[Side, Side] = (Side("A"), Side("B"))
    settings: Settings = field(default=Settings())
    linked: bool = True
    """Whether one slider sets all four rearrangement costs."""
    caption: str = ""
    """What to look for in an example. It goes when a genome changes."""
    lineage: object = field(default_factory=object, compare=False, repr=False)
    """Edits keep it, and opening another genome does not. A project file belongs to one lineage."""

    def with_settings(self, **changes: Any) -> "Inputs":
        return replace(self, settings=replace(self.settings, **changes))

    def with_side(self, index: int, side: Side) -> "Inputs":
        sides = (side, self.sides[1]) if index == 0 else (self.sides[0], side)
        return replace(self, sides=sides, caption="")

    def with_other_genomes(self, sides: Mapping[int, Side]) -> "Inputs":
        source, target = (sides.get(index, side) for index, side in enumerate(self.sides))
        # Trust in one pair of annotations does not pass to another.
        return Inputs(
            (source, target), replace(self.settings.for_other_genomes(), as_filed=False), self.linked
        )

    def retyped(self, index: int, text: str, cursor: int = 0) -> "Inputs":
        pinned = bool(self.settings.rules.pins or self.settings.rules.breaks)
        return self.with_side(index, self.sides[index].retyped(text, cursor, pinned=pinned))

    def swapped(self) -> "Inputs":
        return replace(self, sides=self.sides[::-1], settings=self.settings.swapped(), caption="")

    def with_remedy(self, finding: Finding) -> "Inputs":
        assert finding.remedy
        _, change, value = finding.remedy
        if change in (Change.TAKE_BACK, Change.REINSTATE):
            keys, earlier = set(value.split(";")), self.settings.taken_back
            return self.with_settings(
                taken_back=earlier | keys if change is Change.TAKE_BACK else earlier - keys
            )
        if change is Change.USE_MODEL:
            return self.with_settings(method=value)
        if change is Change.SET_MIN_BLOCK:
            return replace(self, settings=self.settings.with_scope(min_block=min_block_from(value)))
        if change is Change.SET_DRAFT:
            return replace(self, settings=self.settings.with_scope(draft=value))
        inputs = self
        for index, side in enumerate(self.sides):
            if change is not Change.SET_TOPOLOGY:
                # A kind left out of one genome alone would count as lost or gained.
                inputs = inputs.with_side(index, side.with_kind(Kind(value), used=change is Change.USE_KIND))
            elif finding.genome in (None, ROLES[index]):
                inputs = inputs.with_side(index, side.with_topology(TOPOLOGIES[value]))
        return inputs

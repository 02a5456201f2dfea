"""Replays a model's steps, and tells them with their places."""

from engine.errors import Checkpoint
from engine.models.interface import Steps
from engine.pipeline.free_choices import Candidate
from engine.replay import check
from engine.story.geography import MOST_STEPS, located
from engine.story.terrain import Terrain


class Checker:
    def __init__(self) -> None:
        self._kept: tuple[Steps, Steps] | None = None
        self._terrain: Terrain | None = None

    def checked(self, steps: Steps, chosen: Candidate, checkpoint: Checkpoint, *, keep: bool) -> Steps:
        """What is kept serves the next costs too, if they lead to the same steps."""
        if self._kept and self._kept[0] is steps:
            return self._kept[1]
        source, target, pair = chosen.pairing.named(chosen.mates)
        check(source, target, steps, checkpoint)
        found = steps
        if 0 < len(steps) <= MOST_STEPS:
            if not (self._terrain and self._terrain.pair is pair):
                self._terrain = Terrain((source, target), pair)
            found = located(steps, self._terrain, checkpoint)
        if keep and steps:
            self._kept = steps, found
        return found

"""The pictures of a scenario, by name. To add one, write its painter and list it here."""

from collections.abc import Callable
from typing import NamedTuple

from chainapp.layouts.looks import Looks
from chainapp.layouts.motion import Film
from chainapp.layouts.scenes import still
from chainapp.layouts.tracks import lay_out
from chainapp.painters.chromosomes import ChromosomePicture
from chainapp.painters.gene_styles import Colouring
from chainapp.painters.graph import GraphPicture
from chainapp.painters.picture import GenePicture
from chainapp.painters.synteny import DOTS_FROM_BLOCKS, DotPicture, RibbonPicture
from engine import Scenario
from engine.blocks import Storyboard


class Subject(NamedTuple):
    scenario: Scenario
    board: Storyboard
    looks: Looks

    def colouring(self) -> Colouring:
        return Colouring(self.board, self.scenario.target.name, by_kind=self.looks.by_kind)

    @property
    def as_dots(self) -> bool:
        return len(self.board.sizes) > DOTS_FROM_BLOCKS if self.looks.dots is None else self.looks.dots


def _chromosomes(subject: Subject) -> GenePicture:
    return ChromosomePicture(Film(subject.board), subject.colouring())


def _target(subject: Subject) -> GenePicture:
    film = Film(subject.board)
    scene = still(lay_out(film.board, film.spacing, film.board.target_rows))
    title = f"Target: {subject.scenario.target.name}"
    return ChromosomePicture(film, subject.colouring(), scene, title=title, legend=False, as_target=True)


def _graph(subject: Subject) -> GenePicture:
    return GraphPicture(subject.board, subject.scenario, show_finished=subject.looks.show_finished)


def _synteny(subject: Subject) -> GenePicture:
    names = subject.scenario.source.name, subject.scenario.target.name
    return (DotPicture if subject.as_dots else RibbonPicture)(subject.board, subject.colouring(), names)


VIEWS: dict[str, Callable[[Subject], GenePicture]] = {
    "chromosomes": _chromosomes,
    "target": _target,
    "graph": _graph,
    "synteny": _synteny,
}

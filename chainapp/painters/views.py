"""The pictures of a scenario, by name. To add one, write its painter and list it here."""

from collections.abc import Callable
from typing import NamedTuple

from chainapp.layouts.bases import InBases
from chainapp.layouts.cutting import lines_of
from chainapp.layouts.looks import Looks
from chainapp.layouts.motion import Film
from chainapp.layouts.names import gene_called
from chainapp.layouts.scenes import still
from chainapp.layouts.synteny import Alignment
from chainapp.layouts.tracks import lay_out
from chainapp.painters.captions import Captions
from chainapp.painters.chromosomes import ChromosomePicture
from chainapp.painters.dots import DOTS_FROM_BLOCKS, DotPicture
from chainapp.painters.gene_styles import Colouring
from chainapp.painters.graph import GraphPicture
from chainapp.painters.maps import CircleMap, MapsAndSteps, RowMap
from chainapp.painters.picture import GenePicture
from chainapp.painters.synteny import RibbonPicture
from engine import InputError, Scenario
from engine.blocks import LOST, Storyboard, atlas_of, why_no_coordinates


class Subject(NamedTuple):
    scenario: Scenario
    board: Storyboard
    looks: Looks
    legend: bool = True
    """False beside another picture that has one."""

    def colouring(self) -> Colouring:
        colouring = Colouring(self.board, self.scenario.target.name, self.looks.colour)
        return colouring if self.legend else colouring.without_legend()

    def captions(self) -> Captions:
        return Captions(self.board, self.looks.labels)

    def why_not_to_scale(self) -> str:
        return why_no_coordinates(self.scenario.source) or why_no_coordinates(self.scenario.target)

    def check(self) -> None:
        """The window passes over looks that these genomes cannot have, but an export must not."""
        if self.looks.scale == "bp" and (reason := self.why_not_to_scale()):
            raise InputError(f"cannot draw in base pairs: {reason}")
        if self.looks.start and self.start is None:
            raise InputError(f"cannot start at “{self.looks.start}”: no compared gene has that name")

    @property
    def to_scale(self) -> bool:
        return self.looks.scale == "bp" and not self.why_not_to_scale()

    @property
    def start(self) -> int | None:
        return gene_called(self.board, self.looks.start)

    @property
    def as_dots(self) -> bool:
        return len(self.board.sizes) > DOTS_FROM_BLOCKS if self.looks.dots is None else self.looks.dots


def _map(subject: Subject, side: int, colouring: Colouring, captions: Captions) -> GenePicture:
    scenario, board, start = subject.scenario, subject.board, subject.start
    lines = [
        line.starting_with(start) for line in lines_of(board, (board.source_rows, board.target_rows)[side])
    ]
    axis = InBases(board, side, atlas_of(scenario, side), lines, as_filed=True, start=start).stacked()
    kind = CircleMap if len(lines) == 1 and lines[0].circular else RowMap
    return kind(board, side, axis, (scenario.source, scenario.target)[side].name, colouring, captions)


def _chromosomes(subject: Subject) -> GenePicture:
    colouring, captions = subject.colouring(), subject.captions()
    steps = ChromosomePicture(Film(subject.board), colouring, captions=captions)
    if not subject.to_scale:
        return steps
    first, last = (_map(subject, side, colouring, captions) for side in (0, 1))
    return MapsAndSteps(first, steps, last, subject.scenario.source.name)


def _target(subject: Subject) -> GenePicture:
    colouring, captions = subject.colouring(), subject.captions()
    if subject.to_scale:
        return _map(subject, 1, colouring, captions)
    film = Film(subject.board)
    scene = still(lay_out(film.board, film.spacing, film.board.target_rows))
    colouring = colouring.explaining([], spare=False, present=film.board.fate != LOST)
    title = f"Target: {subject.scenario.target.name}"
    return ChromosomePicture(film, colouring, scene, captions=captions, title=title, as_target=True)


def _graph(subject: Subject) -> GenePicture:
    return GraphPicture(subject.board, subject.scenario, show_finished=subject.looks.show_finished)


def _synteny(subject: Subject) -> GenePicture:
    scenario, board = subject.scenario, subject.board
    names = scenario.source.name, scenario.target.name
    atlases = (atlas_of(scenario, 0), atlas_of(scenario, 1)) if subject.to_scale else None
    alignment = Alignment(board, subject.start, atlases, one_scale=not subject.as_dots)
    if subject.as_dots:
        return DotPicture(board, alignment, names)
    return RibbonPicture(board, alignment, names, subject.colouring(), subject.captions())


VIEWS: dict[str, Callable[[Subject], GenePicture]] = {
    "chromosomes": _chromosomes,
    "target": _target,
    "graph": _graph,
    "synteny": _synteny,
}

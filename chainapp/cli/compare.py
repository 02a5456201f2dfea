"""chainapp compare"""

import argparse
import re
import shlex
import sys
from pathlib import Path

from chainapp.cli import genomes
from chainapp.cli import options as shared
from chainapp.cli.progress import TerminalProgress
from chainapp.exports.formats import FIGURE_FORMATS, FORMATS
from chainapp.exports.job import VIEW_TITLES, Job
from chainapp.layouts.looks import COLOURS, LABELS, SCALES, Looks
from engine import InputError
from engine.pipeline import Pipeline
from engine.reports import Report


def add_arguments(parser: argparse.ArgumentParser) -> None:
    genomes.add_pair(parser)
    shared.add_costs(parser)
    shared.add_output(parser, FORMATS)
    parser.add_argument("--states", action="store_true", help="also give the genome after each step")
    parser.add_argument(
        "--alternatives",
        type=int,
        default=0,
        metavar="N",
        help="also give up to N other scenarios of the same cost",
    )
    group = parser.add_argument_group("pictures")
    group.add_argument(
        "--view", choices=list(VIEW_TITLES), help="for a figure (default: storyboard); makes a PDF a figure"
    )
    group.add_argument(
        "--steps", metavar="N[-M]", help="the events to draw; one view shows the genome after the last"
    )
    group.add_argument(
        "--width", type=float, default=Job.width_mm, metavar="MM", help="of a figure (default: %(default)s)"
    )
    group.add_argument(
        "--font", type=float, default=Job.font_points, metavar="PT", help="of labels (default: %(default)s)"
    )
    group.add_argument("--dpi", type=float, default=Job.dpi, help="of a PNG (default: %(default)s)")
    for name, choices, meaning in (
        ("colour", COLOURS, "of the genes"),
        ("labels", LABELS, "of the genes"),
        ("scale", SCALES, "bp draws A, B, the synteny and the dot plot in base pairs"),
        ("trnas", ("letters", "names"), "in the storyboard"),
    ):
        group.add_argument(f"--{name}", choices=list(choices), default=next(iter(choices)), help=meaning)
    group.add_argument("--start", default="", metavar="GENE", help="where to cut a circle open")


def run(options: argparse.Namespace) -> int:
    name = shared.output_format(
        options, {form.extension: name for name, form in FORMATS.items()} | {".htm": "html"}
    )
    if not (FORMATS[name].render or options.output):
        raise InputError(f"{name} cannot be printed; name a file with -o")
    if options.view and name not in FIGURE_FORMATS:
        raise InputError(f"--view is for figures: {', '.join(FIGURE_FORMATS)}")
    events = _events(options.steps)
    with TerminalProgress() as progress:
        pipeline = Pipeline(progress, progress.tick)
        scenario = pipeline.scenario(
            *genomes.comparison(options, pipeline), alternatives=options.alternatives
        )
    shared.tell(scenario.findings)
    command = shlex.join(["chainapp", "compare", *options.arguments])
    with TerminalProgress() as progress:
        job = Job(
            report=Report(scenario, command),
            states=options.states,
            view=options.view,
            events=events,
            width_mm=options.width,
            dpi=options.dpi,
            font_points=options.font,
            looks=Looks(
                colour=options.colour,
                labels=options.labels,
                scale=options.scale,
                start=options.start,
                trna_letters=options.trnas == "letters",
            ),
            progress=progress,
        )
        if options.output:
            FORMATS[name].save(job, Path(options.output))
        elif render := FORMATS[name].render:
            sys.stdout.write(render(job))
    shared.warn(job.warnings)
    return 0


def _events(text: str | None) -> range | None:
    if text is None:
        return None
    if not (match := re.fullmatch(r"(\d{1,9})(?:[-–:](\d{1,9}))?", text)):
        raise InputError(f"--steps takes a number or a range such as 3-8, not “{text}”")
    return range(int(match[1]), int(match[2] or match[1]) + 1)

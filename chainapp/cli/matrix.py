"""chainapp matrix"""

import argparse
import sys
from collections.abc import Sequence

from chainapp.cli import genomes
from chainapp.cli import options as shared
from chainapp.cli.progress import TerminalProgress
from chainapp.exports.matrix_figures import FIGURE_EXTENSIONS, HEAT_MAP, ORDERS, VIEWS, MatrixFigure
from engine import Genome, InputError
from engine.importing import named
from engine.pipeline import cost_matrix
from engine.reports import MATRIX_EXTENSIONS, MATRIX_WRITERS


def add_arguments(parser: argparse.ArgumentParser) -> None:
    genomes.add_many(parser)
    shared.add_matching(parser)
    shared.add_resolution(parser, of_a_pair=False)
    shared.add_costs(parser)
    parser.add_argument(
        "--every-pair",
        action="store_true",
        help="check every pair against its own DNA, even among hundreds of mitochondria (slow)",
    )
    shared.add_output(parser, [*MATRIX_WRITERS, *FIGURE_EXTENSIONS.values()])
    group = parser.add_argument_group("figures")
    group.add_argument("--view", choices=list(VIEWS), help="default: heat-map, or orders with --reference")
    group.add_argument(
        "--reference",
        metavar="NAME",
        help="mark what differs from this genome (default: the commonest order)",
    )
    group.add_argument(
        "--width", type=float, default=MatrixFigure.width_mm, metavar="MM", help="default: %(default)s"
    )
    group.add_argument("--dpi", type=float, default=MatrixFigure.dpi, help="of a PNG (default: %(default)s)")


def run(options: argparse.Namespace) -> int:
    form = shared.output_format(options, MATRIX_EXTENSIONS | FIGURE_EXTENSIONS)
    figure = _figure(options, form)
    settings, chosen = shared.settings(options), genomes.many(options)
    reference = _number_of(options.reference, chosen) if options.reference else None
    with TerminalProgress() as progress:
        matrix = cost_matrix(chosen, settings, progress, every_pair=options.every_pair)
    shared.tell(finding for finding in matrix.findings if finding.is_warning)
    if figure:
        with TerminalProgress() as progress:
            text, warnings = figure.save(matrix, reference, options.output, form, progress)
        shared.warn(warnings)
        if not options.output:
            sys.stdout.write(text)
    else:
        text, changes = MATRIX_WRITERS[form](matrix)
        shared.warn(changes)
        shared.emit(options, text)
    return 0


def _figure(options: argparse.Namespace, form: str) -> MatrixFigure | None:
    """Bad options are reported before any long work."""
    if form in MATRIX_WRITERS:
        if options.view or options.reference:
            raise InputError(
                f"--view and --reference are for figures: {', '.join(FIGURE_EXTENSIONS.values())}"
            )
        return None
    if form != "svg" and not options.output:
        raise InputError(f"{form} cannot be printed; name a file with -o")
    if options.reference and options.view == HEAT_MAP:
        raise InputError(f"--reference is for --view {ORDERS}")
    view = options.view or (ORDERS if options.reference else HEAT_MAP)
    return MatrixFigure(view=view, width_mm=options.width, dpi=options.dpi)


def _number_of(name: str, chosen: Sequence[Genome]) -> int:
    # Genomes of one order are equal, so it is sought by identity.
    wanted = named(name, [chosen])
    return next(number for number, genome in enumerate(chosen) if genome is wanted)

"""chainapp matrix"""

import argparse

from chainapp.cli import genomes
from chainapp.cli import options as shared
from engine.pipeline import cost_matrix
from engine.reports import MATRIX_EXTENSIONS, MATRIX_WRITERS


def add_arguments(parser: argparse.ArgumentParser) -> None:
    genomes.add_many(parser)
    shared.add_matching(parser)
    shared.add_resolution(parser, of_a_pair=False)
    shared.add_costs(parser)
    shared.add_output(parser, MATRIX_WRITERS)


def run(options: argparse.Namespace) -> int:
    write = MATRIX_WRITERS[shared.output_format(options, MATRIX_EXTENSIONS)]
    settings, chosen = shared.settings(options), genomes.many(options)
    with shared.progress() as progress:
        matrix = cost_matrix(chosen, settings, progress)
    text, changes = write(matrix)
    shared.tell(finding for finding in matrix.findings if finding.is_warning)
    shared.warn(changes)
    shared.emit(options, text)
    return 0

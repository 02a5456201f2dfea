"""chainapp convert"""

import argparse

from chainapp.cli import genomes
from chainapp.cli import options as shared
from engine.importing import findings_of
from engine.reports import WRITERS, delimited, feature_rows


def add_arguments(parser: argparse.ArgumentParser) -> None:
    genomes.add_many(parser)
    parser.add_argument("--review", action="store_true", help="list every feature, its name and why, as TSV")
    shared.add_output(parser, WRITERS)


def run(options: argparse.Namespace) -> int:
    if options.review:
        shared.emit(options, _review(options))
        return 0
    extensions = {".unimog": "unimog", ".txt": "unimog", ".ug": "unimog", ".grimm": "grimm", ".crex": "crex"}
    write = WRITERS[shared.output_format(options, extensions)]
    chosen = genomes.many(options)
    text, warnings = write(chosen)
    shared.tell(findings_of(chosen))
    shared.warn(warnings)
    shared.emit(options, text)
    return 0


def _review(options: argparse.Namespace) -> str:
    read = (genome for file in genomes.read(options) for genome in file)
    return delimited(feature_rows(read), "\t")

"""chainapp cost-map"""

import argparse

from chainapp.cli import genomes
from chainapp.cli import options as shared
from chainapp.cli.progress import TerminalProgress
from engine.pipeline import Pipeline, exact_cost, regions
from engine.reports import regions_as_json, regions_as_text

_FORMATS = {"text": regions_as_text, "json": regions_as_json}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    genomes.add_pair(parser)
    parser.add_argument(
        "--limit", default="10", metavar="W", help="the highest cost on the map (default: 10)"
    )
    shared.add_output(parser, _FORMATS)


def run(options: argparse.Namespace) -> int:
    render = _FORMATS[shared.output_format(options, {".txt": "text", ".json": "json"})]
    limit = exact_cost(options.limit, "highest")
    with TerminalProgress() as progress:
        pipeline = Pipeline(progress, progress.tick)
        source, target, settings = genomes.comparison(options, pipeline)
        cost_map, findings = pipeline.cost_map(source, target, settings)
    shared.tell(findings)
    shared.emit(options, render(source, target, regions(cost_map.optimal_counts(), limit)))
    return 0

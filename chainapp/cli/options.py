"""Options that several commands share."""

import argparse
import sys
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from chainapp.saving import save_text
from engine import Costs, InputError
from engine.pipeline import (
    BASES,
    DEFAULT_SIMILARITY,
    DRAFTS,
    MODELS,
    NAMED,
    REARRANGEMENTS,
    Finding,
    Operation,
    Scope,
    Settings,
    method_from,
    min_block_from,
    rules_from,
)
from engine.reports import wording


def add_costs(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("costs")
    for name, meaning in (("dcj", "a rearrangement"), ("deletion", "a loss"), ("insertion", "a gain")):
        group.add_argument(f"--{name}", metavar="W", help=f"cost of {meaning} (default: 1)")
    for operation in REARRANGEMENTS:
        meaning = f"cost of a {wording.OPERATION_NAMES[operation]} (default: --dcj)"
        group.add_argument(f"--{operation.replace('_', '-')}", metavar="W", help=meaning)
    for operation in NAMED:
        off = "" if operation is Operation.INVERSION else ", or off"
        meaning = (
            f"for events: cost of each {wording.OPERATION_NAMES[operation]}{off} (default: "
            f"{wording.number(Costs().of(operation))})"
        )
        group.add_argument(f"--{operation.replace('_', '-')}", metavar="W", help=meaning)
    usual = Settings().model
    methods = {method: model for method, model in MODELS.items() if model.name == usual.name}
    others = "; ".join(
        f"{model.name} {model.summary}" for model in MODELS.values() if model.name != usual.name
    )
    names = list(dict.fromkeys(model.name for model in MODELS.values()))
    group.add_argument("--model", choices=names, help=f"{usual.name}, the default, is the paper's; {others}")
    summaries = "; ".join(f"{method} {model.summary}" for method, model in methods.items())
    group.add_argument("--method", choices=list(methods), help=f"{summaries} (default: {usual.method})")


def add_matching(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("which gene is which")
    group.add_argument(
        "--match-by", choices=BASES, default="auto", help="auto uses proteins where names fail"
    )
    group.add_argument(
        "--similarity",
        type=float,
        default=DEFAULT_SIMILARITY,
        metavar="S",
        help=f"the least protein score ratio for a match (default: {DEFAULT_SIMILARITY})",
    )
    group.add_argument(
        "--as-filed", action="store_true", help="trust the annotations: report doubts, and correct nothing"
    )
    group.add_argument(
        "--matching",
        metavar="TABLE",
        help="a two-column table, Orthogroups.tsv, .anchors, .collinearity or gene_presence_absence.csv",
    )


def add_resolution(parser: argparse.ArgumentParser, *, of_a_pair: bool = True) -> None:
    group = parser.add_argument_group("resolution")
    group.add_argument(
        "--min-block",
        metavar="N",
        help="count only blocks, losses and gains of at least N genes, or auto (default: 1)",
    )
    group.add_argument(
        "--draft",
        choices=[word for word in DRAFTS if of_a_pair or word not in ("a", "b")],
        help="whose contig ends are free (default: auto, by the records)",
    )
    for letter in "ab" if of_a_pair else "":
        meaning = f"compare only these chromosomes or regions of {letter.upper()}, as in chr1,chr2:1-5Mb"
        group.add_argument(f"--only-{letter}", metavar="PARTS", help=meaning)


def _scope(options: argparse.Namespace, otherwise: Scope) -> Scope:
    in_a, in_b = (getattr(options, f"only_{letter}", None) for letter in "ab")
    return Scope(
        min_block=otherwise.min_block if options.min_block is None else min_block_from(options.min_block),
        draft=options.draft or otherwise.draft,
        only=(otherwise.only[0] if in_a is None else in_a, otherwise.only[1] if in_b is None else in_b),
    )


def settings(options: argparse.Namespace, saved: Settings | None = None) -> Settings:
    """A project's `saved` settings hold where no flag is given."""
    usual = saved or Settings(rules=rules_from(options.match_by, options.similarity, options.matching))
    usual = replace(usual, as_filed=usual.as_filed or options.as_filed, scope=_scope(options, usual.scope))
    if "method" not in options:
        return usual
    chosen = replace(
        usual,
        costs=costs(options, usual.costs),
        method=method_from(options.model, options.method, usual.method),
    )
    own = {*chosen.model.operations, *(["dcj"] if chosen.model.floor_is_the_dcj_cost else [])}
    for name in ("dcj", *Operation):
        if getattr(options, name) is not None and name not in own:
            raise InputError(
                f"--{name.replace('_', '-')} is no cost of the model “{chosen.model.name}”; see --model"
            )
    return chosen


def add_output(parser: argparse.ArgumentParser, formats: Iterable[str]) -> None:
    parser.add_argument("--format", choices=list(formats), help="default: by the extension of -o")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="write here instead of printing")


def costs(options: argparse.Namespace, otherwise: Costs) -> Costs:
    given = {name: value for name in ("dcj", *Operation) if (value := getattr(options, name)) is not None}
    return otherwise.changed(**given)


def output_format(options: argparse.Namespace, by_extension: dict[str, str]) -> str:
    """The first format is the default."""
    if options.format:
        return str(options.format)
    extension = options.output.suffix.lower() if options.output else ""
    if extension and extension not in by_extension:
        known = ", ".join(by_extension)
        raise InputError(
            f"the extension names no format; use {known} or --format", source=str(options.output)
        )
    return by_extension.get(extension) or next(iter(by_extension.values()))


def protect_inputs(options: argparse.Namespace) -> None:
    given = vars(options)
    if (output := given.get("output")) and output.is_file():
        for file in filter(None, (*given["files"], given.get("matching"))):
            if Path(file).exists() and output.samefile(file):
                raise InputError("is an input, and would be lost; give -o another name", source=str(output))


def emit(options: argparse.Namespace, text: str) -> None:
    if options.output:
        save_text(options.output, text)
    else:
        sys.stdout.write(text)


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        print(f"warning: {warning}", file=sys.stderr)


def tell(findings: Iterable[Finding]) -> None:
    """Routine findings are in the reports alone."""
    for finding in findings:
        if not finding.is_routine:
            print(f"{'warning' if finding.is_warning else 'note'}: {finding.message}", file=sys.stderr)

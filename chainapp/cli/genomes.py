"""Reading files and picking genomes, as every command does it."""

import argparse
import re
from pathlib import Path

from chainapp.cli.options import add_matching, add_resolution, settings, warn
from chainapp.cli.progress import TerminalProgress
from engine import Genome, InputError
from engine.importing import (
    GENE_KINDS,
    INVERTED_REPEAT,
    KIND_NAMES,
    RECORDS,
    SMALL_REGION,
    TOPOLOGIES,
    choices_from,
    is_fasta,
    is_project,
    named,
    read_file,
    told_apart,
    with_their_dna,
)
from engine.pipeline import Pipeline, Settings

_NOT_FOR_PROJECTS = (
    "--genomes",
    "--kinds",
    "--columns",
    "--without",
    "--topology",
    "--records",
    "--inverted",
    "--small",
    "--match",
    "--sim",
)


def add_reading(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading files")
    kinds = ",".join(KIND_NAMES)
    group.add_argument("--kinds", metavar="LIST", help=f"use these of {kinds} (default: the first four)")
    group.add_argument("--without", metavar="LIST", help="leave these kinds out, such as trna")
    group.add_argument(
        "--columns",
        metavar="LIST",
        help="which column of a table is what, as in gene=Locus,chromosome=LG,genome=none",
    )
    for name, choices, meaning in (
        ("topology", TOPOLOGIES, "overrule what the files say or lack"),
        ("records", RECORDS, "whether a file's records are one genome or several"),
        ("inverted-repeat", INVERTED_REPEAT, "how many copies of a plastid's repeat to keep"),
        ("small-region", SMALL_REGION, "filed counts a turned small single-copy region as an inversion"),
    ):
        group.add_argument(f"--{name}", choices=list(choices), default=next(iter(choices)), help=meaning)


def add_many(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE")
    parser.add_argument("--genomes", nargs="+", metavar="NAME", help="only these (default: all)")
    add_reading(parser)


def add_pair(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files",
        nargs="+",
        metavar="FILE",
        help="one file with both genomes, one for each, or a project; "
        "a FASTA file supplies the DNA of its annotation",
    )
    parser.add_argument(
        "--genomes",
        nargs=2,
        metavar=("A", "B"),
        help="pick two by name or accession (default: the first two)",
    )
    add_reading(parser)
    add_matching(parser)
    add_resolution(parser)


def read(options: argparse.Namespace) -> list[tuple[Genome, ...]]:
    """The genomes of each file but those that supply DNA."""
    kinds = _kinds(options)
    choices = choices_from(kinds, options.topology, options.inverted_repeat, options.small_region)
    columns = _columns(options.columns or "")
    with TerminalProgress() as progress:
        return [
            read_file(
                file,
                choices,
                options.records,
                kinds_chosen=kinds is not None,
                columns=columns,
                progress=progress,
            )
            for file in with_their_dna([Path(file) for file in options.files])
        ]


def _columns(text: str) -> dict[str, str]:
    """A heading may hold a comma."""
    pairs = [part.partition("=") for part in re.split(r",(?=\s*\w+\s*=)", text)] if text else []
    if not all(heading for *_, heading in pairs):
        raise InputError(f"--columns is written like gene=Locus,chromosome=LG, not “{text}”")
    return {role.strip().lower(): heading.strip() for role, _, heading in pairs}


def _kinds(options: argparse.Namespace) -> set[str] | None:
    if not (options.kinds or options.without):
        return None
    wanted, unwanted = (
        re.findall(r"[^,\s]+", (text or "").lower()) for text in (options.kinds, options.without)
    )
    if unknown := [kind for kind in wanted + unwanted if kind not in KIND_NAMES]:
        raise InputError(f"there is no kind “{unknown[0]}”; there are: {', '.join(KIND_NAMES)}")
    return set(wanted or GENE_KINDS) - set(unwanted)


def _pair(options: argparse.Namespace) -> tuple[Genome, Genome]:
    """With two files, A comes from the first and B from the second unless --genomes says otherwise."""
    if (count := sum(not is_fasta(Path(file)) for file in options.files)) > 2:
        raise InputError(f"give one or two files, not {count}")
    files = read(options)
    if options.genomes:
        chosen = [named(options.genomes[0], files), named(options.genomes[1], files[::-1])]
    elif len(files) == 1 and len(files[0]) == 1:
        hint = ", or use --records separate" if len(files[0][0].provenance.accessions) > 1 else ""
        raise InputError(
            f"holds one genome; give a second file to compare it with{hint}", source=options.files[0]
        )
    else:
        chosen = [files[0][0], files[-1][len(files) == 1]]
        if (total := sum(map(len, files))) > 2:
            warn(
                [
                    f"comparing {chosen[0].name} with {chosen[1].name}, of {total} genomes; "
                    f"--genomes picks others"
                ]
            )
    source, target = told_apart(chosen)
    return source, target


def comparison(options: argparse.Namespace, pipeline: Pipeline) -> tuple[Genome, Genome, Settings]:
    if len(options.files) == 1 and is_project(Path(options.files[0])):
        return _from_project(options, pipeline)
    # A bad cost or table is reported before any long reading.
    chosen = settings(options)
    return *_pair(options), chosen


def _from_project(options: argparse.Namespace, pipeline: Pipeline) -> tuple[Genome, Genome, Settings]:
    from engine.projects import read_project

    inputs, pipeline.proteins.aligned = read_project(Path(options.files[0]))
    if any(word.startswith(_NOT_FOR_PROJECTS) for word in options.arguments):
        raise InputError(
            "a project holds its own genomes, import choices and matching; change them in the window"
        )
    source, target = (side.parsed for side in inputs.sides)
    if isinstance(source, Genome) and isinstance(target, Genome):
        return source, target, settings(options, inputs.settings)
    letter, error = ("B", target) if isinstance(source, Genome) else ("A", source)
    raise InputError(f"genome {letter}: {error}", source=options.files[0])


def many(options: argparse.Namespace) -> list[Genome]:
    files = read(options)
    return told_apart(
        [named(name, files) for name in options.genomes or ()] or [g for file in files for g in file]
    )

"""Gene order text: the dialects of UniMoG, DING, GRIMM, MGRA, maf2synteny, CREx and MITOS."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice

from engine.errors import InputError, Progress, quietly
from engine.findings import Finding, Topic, doubt, topology_remedy
from engine.formats.decoding import require_few_enough, tidied
from engine.formats.slips import likely_slips
from engine.genome import NAME_PATTERN, Chromosome, Genome, signed, usable_name

TOKEN = re.compile(
    rf"(?P<comment>(?://|#).*)|(?P<end>[|)$;@])"
    rf"|(?:(?P<sign>[-+])[ \t]*)?(?P<name>{NAME_PATTERN})|(?P<stray>[^\s,])"
)
_PLAIN_LINE = re.compile(r"(?:\s*+-?\w[\w.~'-]*+)*+\s*+")
_LEGEND = re.compile(r"# gene (\d+) = (\S+)")
_HEADER = re.compile(r'^[ \t"]*>.*', re.MULTILINE)
_CIRCULAR_MARKS = (")", "@")
_MOST_TYPED = 1000


@dataclass
class _Draft:
    name: str
    line: int
    chromosomes: list[Chromosome] = field(default_factory=list)
    genes: list[str] = field(default_factory=list)
    """Since the last mark that ended a chromosome."""
    lone_before_semicolon: int = 0


def is_plainly_an_order(text: str) -> bool:
    """Whether it opens with a name, then plain genes up to a closing mark, as no other format does."""
    comments = r"(?:\s*+(?://|#).*+\n)*+"
    return bool(re.match(rf"{comments}\s*+>.*+\n{comments}[-\w.~' \n]++[|)$](?!\S)", text))


def parse_orders(
    text: str,
    default_name: str,
    looks_circular: Callable[[Sequence[str]], bool],
    progress: Progress = quietly,
) -> tuple[Genome, ...]:
    """`looks_circular` decides for text in which nothing ends a chromosome."""
    lines = tidied(text).split("\n")
    first_header = next(
        (index for index, line in enumerate(lines) if line.lstrip(' \t"').startswith(">")), None
    )
    legend = {
        number: usable_name(name) for line in lines[:first_header] for number, name in _LEGEND.findall(line)
    }
    skipped = [n for n, line in enumerate(lines[: first_header or 0], 1) if re.match(r"\s*+(?!#|//)\S", line)]
    findings = []
    if skipped:
        message = f"line {skipped[0]} comes before the first “>” line and was not read"
        findings.append(doubt(Topic.SKIPPED_TEXT, message))
    drafts = [] if first_header is not None else [_Draft(default_name, 1)]
    gene_count = 0
    for number, line in enumerate(lines[first_header:], (first_header or 0) + 1):
        if number % 1024 == 0:
            progress("Reading", number / len(lines))
        require_few_enough(gene_count := gene_count + line.count(" ") // 2 + 1)
        if line.lstrip(' \t"').startswith(">"):
            drafts.append(_Draft(_header_name(line, number), number))
        else:
            _take_line(line, number, drafts[-1], legend)
    require_few_enough(sum(len(d.genes) + sum(len(c.genes) for c in d.chromosomes) for d in drafts))
    unmarked = not any(draft.chromosomes for draft in drafts)
    only_circles = not unmarked and all(c.circular for draft in drafts for c in draft.chromosomes)
    circular = unmarked and looks_circular([gene for draft in drafts for gene in draft.genes[:200]])
    in_doubt = unmarked or only_circles
    return tuple(_finished(draft, circular, findings, in_doubt=in_doubt) for draft in drafts)


def unmarked_order(circular: bool) -> Finding:
    message = (
        "no mark ends the gene order; it was taken as a circle, as CREx and MITOS mean it. "
        "End it with | for a line"
        if circular
        else "no mark ends the gene order, so it was taken as a line. End it with ) for a circle"
    )
    return doubt(Topic.ASSUMED_TOPOLOGY, message, remedy=topology_remedy(circular=not circular))


def names_in(text: str) -> list[str]:
    """The gene names in text that may be unfinished or faulty."""
    return [name for *_, name, _ in TOKEN.findall(_HEADER.sub("", text)) if name]


def _header_name(line: str, number: int) -> str:
    """A spreadsheet pads the line with separators."""
    name = line.strip(' \t",;')[1:].strip()
    if not name:
        raise InputError("a genome's name must follow “>”", line=number, column=line.index(">") + 1)
    return name


def _take_line(line: str, number: int, draft: _Draft, legend: dict[str, str]) -> None:
    # Most of a large file is plain names, which need no token each.
    plain = _PLAIN_LINE.match(line)
    rest = plain.end() if plain else 0
    if legend or (rest < len(line) and not (line[rest] in "|)$;@," or line[rest - 1 : rest].isspace())):
        rest = 0
    draft.genes += line[:rest].split()
    for token in TOKEN.finditer(line, rest):
        if name := token["name"]:
            if name[0] in '"“' or name[-1] in '"”':
                raise InputError(
                    "quotation marks are not part of a gene order", line=number, column=token.start() + 1
                )
            draft.genes.append(signed(legend.get(name) or name, token["sign"] == "-"))
        elif token["stray"]:
            cause = f"“{token['stray']}” is not part of a gene name, and does not end a chromosome"
            raise InputError(cause, line=number, column=token.start() + 1)
        elif mark := token["end"]:
            lone = mark == ";" and len(draft.genes) == 1
            draft.lone_before_semicolon = draft.lone_before_semicolon + 1 if lone else 0
            if not draft.genes:
                raise InputError(
                    f"“{mark}” ends a chromosome that has no genes", line=number, column=token.start() + 1
                )
            if draft.lone_before_semicolon == len(draft.chromosomes) + 1 == 2 and line.count(";") > 1:
                cause = (
                    "“;” ends a chromosome, but here it seems to part genes; "
                    "use spaces for genes and | for chromosomes"
                )
                raise InputError(cause, line=number, column=token.start() + 1)
            circular = mark in _CIRCULAR_MARKS or line[token.end() :].strip() == "# circular"
            draft.chromosomes.append(Chromosome(tuple(draft.genes), circular))
            draft.genes = []


def _finished(draft: _Draft, circular: bool, findings: list[Finding], *, in_doubt: bool) -> Genome:
    """`in_doubt` says that genes after the last mark may not be meant as `circular` has them."""
    if draft.genes and in_doubt:
        findings = [*findings, unmarked_order(circular)]
    if draft.genes:
        draft.chromosomes.append(Chromosome(tuple(draft.genes), circular))
    if not draft.chromosomes:
        raise InputError(f"{draft.name} has no genes", line=draft.line, column=1)
    typed = list(islice(chain.from_iterable(c.genes for c in draft.chromosomes), _MOST_TYPED))
    return Genome(draft.name, tuple(draft.chromosomes), findings=(*findings, *likely_slips(typed)))

"""Gene order text: the dialects of UniMoG, DING, GRIMM, MGRA, maf2synteny, CREx and MITOS."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain, islice

from engine.errors import InputError, Progress, quietly
from engine.findings import Finding, Topic, doubt, topology_remedy
from engine.formats import decoding, likeness
from engine.formats.order_size import require_few_enough_names
from engine.formats.passages import genomes_in_rows, passages
from engine.formats.slips import likely_slips, odd_shapes
from engine.formats.spellings import respell
from engine.formats.typed import IsOrganelle, Passage, of_raw_words
from engine.genome import NAME_PATTERN, Chromosome, Genome, signed, unsigned, usable_name

TOKEN = re.compile(
    rf"(?P<comment>(?://|#).*)|(?P<end>[|)$;@])"
    rf"|(?:(?P<sign>[-+])[ \t]*)?(?P<name>{NAME_PATTERN})|(?P<stray>[^\s,])"
)
# Most of a large file is such names, which need no token each.
_PLAIN_RUN = re.compile(r"(?:[ \t\n,]*+[-+]?[0-9A-Za-z_][-0-9A-Za-z_.~']*+(?=[ \t\n,|)$;@]|\Z))*+")
_LEGEND = re.compile(r"# gene (\d+) = (\S+)")
_SAYS_CIRCULAR = re.compile(r"[ \t]*+# circular[ \t]*+$", re.MULTILINE)
_CIRCULAR_MARKS = (")", "@")
_MOST_TYPED = 1000
_MOST_TYPED_GENOMES = 100
_LONGEST_NAME = 1000
_CHUNK = 1 << 20


@dataclass
class _Draft:
    passage: Passage
    chromosomes: list[Chromosome] = field(default_factory=list)
    genes: list[str] = field(default_factory=list)
    """Since the last mark that ended a chromosome."""


def is_plainly_an_order(text: str) -> bool:
    """Whether it opens with a name, then plain genes up to a closing mark, as no other format does."""
    comments = r"(?:\s*+(?://|#).*+\n)*+"
    opening = rf"{comments}\s*+>.*+\n{comments}[-\w.~' \n]++[|)$](?!\S)"
    return bool(re.match(opening, text[:_CHUNK]))


def parse_orders(
    text: str, default_name: str, looks_circular: IsOrganelle, progress: Progress = quietly
) -> tuple[Genome, ...]:
    """`looks_circular` knows an organelle's genes, and so decides where nothing ends a chromosome."""
    require_few_enough_names(text, progress)
    text = decoding.tidied(text)
    legend, drafts = _legend(text), []
    for passage in _respelt(text, default_name, looks_circular):
        likeness.require_names(passage, of_raw_words(looks_circular))
        drafts.append(_read(passage, legend, progress))
    decoding.require_few_enough(sum(len(d.genes) + sum(len(c.genes) for c in d.chromosomes) for d in drafts))
    unmarked = not any(draft.chromosomes for draft in drafts)
    only_circles = not unmarked and all(c.circular for draft in drafts for c in draft.chromosomes)
    circular = unmarked and looks_circular([gene for draft in drafts for gene in draft.genes[:200]])
    in_doubt = unmarked or only_circles
    for draft in drafts[:_MOST_TYPED_GENOMES]:
        if genes := _first_genes(draft):
            draft.passage.findings += odd_shapes(genes, looks_circular)
    return tuple(_finished(draft, circular, in_doubt=in_doubt) for draft in drafts)


def unmarked_order(circular: bool) -> Finding:
    message = (
        "no mark ends the gene order; it was taken as a circle, as CREx and MITOS mean it. "
        "End it with | for a line"
        if circular
        else "no mark ends the gene order, so it was taken as a line. End it with ) for a circle"
    )
    return doubt(Topic.ASSUMED_TOPOLOGY, message, remedy=topology_remedy(circular=not circular))


def plainly_spelt(text: str, is_organelle: IsOrganelle) -> str:
    """The genes and marks of tidied text, each in its place, and blanks for all else. It may be faulty."""
    plain, done = [], 0
    try:
        for passage in _respelt(text, "", is_organelle):
            plain += [re.sub(r"[^\n]", " ", text[done : passage.start]), passage.body]
            done = passage.start + len(passage.body)
    except InputError:
        return re.sub(r'(?m)^[ \t"]*+>.*', lambda line: " " * len(line[0]), text)
    return "".join(plain) + re.sub(r"[^\n]", " ", text[done:])


def _respelt(text: str, default_name: str, is_organelle: IsOrganelle) -> Iterator[Passage]:
    is_organelle = of_raw_words(is_organelle)
    for whole in passages(text, default_name):
        likeness.require_no_table(whole, is_organelle)
        for passage in genomes_in_rows(whole, is_organelle) or [whole]:
            respell(passage, is_organelle)
            yield passage


def _legend(text: str) -> dict[str, str]:
    """The names of numbered genes, which our GRIMM files list above the first genome."""
    if "#" not in text:
        return {}
    header = re.search(r'(?m)^[ \t"]*+>', text)
    entries = _LEGEND.findall(text, 0, header.start() if header else len(text))
    return {number: usable_name(name) for number, name in entries}


def _read(passage: Passage, legend: dict[str, str], progress: Progress) -> _Draft:
    draft, body, place = _Draft(passage), passage.body, 0
    reported = -_CHUNK
    while True:
        if place - reported > _CHUNK // 16:
            progress("Reading", (passage.start + (reported := place)) / max(len(passage.text), 1))
        if (run := _PLAIN_RUN.match(body, place)) and run[0]:
            draft.genes += _renamed(run[0].replace(",", " ").replace("+", "").split(), legend)
            place = run.end()
        if not (token := TOKEN.search(body, place)):
            return draft
        place = token.end()
        if name := token["name"]:
            if name[0] in '"“' or name[-1] in '"”':
                raise passage.error("quotation marks are not part of a gene order", token.start())
            draft.genes += _renamed([signed(name, token["sign"] == "-")], legend)
        elif token["stray"]:
            cause = f"“{token['stray']}” is not part of a gene name, and does not end a chromosome"
            raise passage.error(cause, token.start())
        elif token["end"]:
            _close(draft, token["end"], token.start())


def _renamed(genes: list[str], legend: dict[str, str]) -> list[str]:
    if not legend:
        return genes
    return [signed(legend.get(unsigned(gene)) or unsigned(gene), gene[0] == "-") for gene in genes]


def _close(draft: _Draft, mark: str, place: int) -> None:
    passage = draft.passage
    if not draft.genes:
        raise passage.error(f"“{mark}” ends a chromosome that has no genes", place)
    second = mark == ";" and len(draft.genes) == len(draft.chromosomes) == 1
    if second and len(draft.chromosomes[0].genes) == 1 and ";" in passage.body[:place].rpartition("\n")[2]:
        cause = (
            "“;” ends a chromosome, but here it seems to part genes; "
            "use spaces for genes and | for chromosomes"
        )
        raise passage.error(cause, place)
    circular = mark in _CIRCULAR_MARKS or bool(_SAYS_CIRCULAR.match(passage.text, passage.start + place + 1))
    draft.chromosomes.append(Chromosome(tuple(draft.genes), circular))
    draft.genes = []


def _first_genes(draft: _Draft) -> list[str]:
    return list(islice(chain(*(c.genes for c in draft.chromosomes[:_MOST_TYPED]), draft.genes), _MOST_TYPED))


def _finished(draft: _Draft, circular: bool, *, in_doubt: bool) -> Genome:
    """`in_doubt` says that genes after the last mark may not be meant as `circular` has them."""
    passage, chromosomes = draft.passage, draft.chromosomes
    if len(draft.genes) == 1 and len(chromosomes) > 1 and all(len(c.genes) == 1 for c in chromosomes):
        passage.tell("every gene is read as a chromosome of its own; put spaces between genes", sure=False)
    if draft.genes and in_doubt:
        passage.findings.append(unmarked_order(circular))
    if draft.genes:
        chromosomes.append(Chromosome(tuple(draft.genes), circular))
        draft.genes = []
    if not chromosomes:
        line = passage.text.count("\n", 0, passage.start) + 1
        hint = "; they belong on the lines below its name" if len(passage.name.split()) > 2 else ""
        raise InputError(f"{passage.name[:80]} has no genes{hint}", line=line, column=1)
    typed = _first_genes(draft)
    if len(longest := max(typed, key=len)) > _LONGEST_NAME:
        cause = f"“{longest[:20]}…” is too long for a gene's name; put spaces between genes"
        raise passage.error(cause, max(passage.body.find(longest), 0))
    findings = (*passage.findings, *likely_slips(typed))
    return Genome(passage.name, tuple(chromosomes), findings=findings)

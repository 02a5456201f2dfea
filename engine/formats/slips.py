"""Warns of typed gene orders that are legal, but hardly what was meant."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from engine.findings import Change, Finding, Remedy, Topic, doubt
from engine.formats.typed import IsOrganelle, is_organelle_gene
from engine.genome import unsigned
from engine.locus import Kind
from engine.names import abridged

ORIGIN = re.compile(r"O[HL]([-_]\w+)?")
CONTROL = re.compile(rf"{ORIGIN.pattern}|CR\d?|D-loop")
LARGEST_ORGANELLE = 200

# TrnA is alanine's tRNA.
_MERE_WORD = (
    r"(?!trnA$|TrnA$|TRNA$)"
    r"(?i:[rt]?rna|gene|subunit|region|protein|strand|circular|linear|cyt|atpase|loop|order|and)"
)
_SLIPS = (
    (r".*(?:[-+]|\([-+]\))", ": a sign after a name is read as part of it; for the strand, write -name"),
    (
        r"[A-Za-z]+\d[_/:][HL]|.{3,}\([rf]\)|complement\(.*|~.*|.*[⁺⁻]",
        ": what may mark a strand is read as part of the name; write -name for the reverse strand",
    ),
    (r".*[:=]", " is read as a gene; name a genome on a line of its own, as >name"),
    (_MERE_WORD, " is read as a gene of its own; join the words of one name, as in 12S_rRNA"),
    (r".*[.?!*†]|['\[{*_].*|.*[<>←→].*|\W+", ": the punctuation is read as part of a gene's name"),
    (
        r"\d\d?-(?:Jan|Feb|Mar|Apr|Sep|Oct|Nov|Dec)(?:-\d+)?|\d{4}-\d\d-\d\d|Err:\d+",
        " is read as a gene, but a spreadsheet seems to have changed a name such as SEPT2; retype it",
    ),
)
_ANY_SLIP = re.compile("|".join(f"(?:{pattern})" for pattern, _ in _SLIPS))
_LABEL = re.compile(r"[A-Z][a-z]{2,}(?:_\w+)?|[A-Z]{1,2}_?\d{5,}(?:\.\d+)?")
_AS_A_NAME = "name a genome on a line of its own, as >name"


def likely_slips(genes: Sequence[str]) -> Iterator[Finding]:
    """In single names."""
    if not _may_hold_a_slip(" ".join(genes)):
        return
    names = list(map(unsigned, genes))
    suspects = list(filter(_ANY_SLIP.fullmatch, names))
    for pattern, what in _SLIPS:
        if slipped := [name for name in suspects if re.fullmatch(pattern, name)]:
            suspects = [name for name in suspects if name not in slipped]
            yield doubt(Topic.TYPING_SLIP, abridged(slipped, 3) + what, dict.fromkeys(slipped))
    if len(names) < LARGEST_ORGANELLE:
        yield from control_regions(names)


def odd_shapes(genes: Sequence[str], is_organelle: IsOrganelle) -> Iterator[Finding]:
    """In a short order as a whole."""
    if len(genes) < LARGEST_ORGANELLE:
        yield from (doubt(Topic.TYPING_SLIP, message) for message in _oddities(genes, is_organelle))


def control_regions(names: Sequence[str]) -> Iterator[Finding]:
    if origins := list(filter(CONTROL.fullmatch, names)):
        yield doubt(
            Topic.ORIGINS_AS_GENES,
            f"{abridged(origins)}: origins and control regions count as genes here; "
            "--without control drops them",
            origins,
            Remedy("Leave them out", Change.LEAVE_OUT_KIND, Kind.CONTROL),
        )


def _may_hold_a_slip(genes: str) -> bool:
    """Numbers, and one letter with a number, are all that many large files hold."""
    return not re.fullmatch(r"(?:-?[A-Za-z]?[0-9]++ ?)*+", genes)


def _oddities(genes: Sequence[str], is_organelle: IsOrganelle) -> Iterator[str]:
    names = list(map(unsigned, genes))
    if joined := _run_together(names):
        yield f"{joined[:40]} is read as one gene; put spaces between genes"
    elif _is_a_label(names[0], names[1:], is_organelle):
        yield f"{names[0]} is read as a gene; {_AS_A_NAME}"
    last = names[-1]
    if _LABEL.fullmatch(last) and last.isalpha() and _is_a_label(last, names[:-1], is_organelle):
        yield f"{last} is read as a gene; start a remark with #"
    uses = Counter(names)
    letters = max(uses["H"] + uses["L"], uses["J"] + uses["N"])
    if letters > 2 and 3 * letters > len(names) and any(len(name) > 1 for name in names):
        yield "the letters that seem to be strands are read as genes; write -name for the reverse strand"
    repeated = sum(count > 1 for count in uses.values())
    if repeated > 3 and 4 * repeated > 3 * len(uses) and is_organelle(names):
        yield f"most genes occur twice or more, as if this were several genomes; {_AS_A_NAME}"
    all_but_one = len(genes) > 4 and genes[0][0] != "-" and all(gene[0] == "-" for gene in genes[1:])
    if all_but_one and is_organelle(names):
        yield "every gene but the first is read as reversed; if the dashes only part genes, delete them"


def _run_together(names: Sequence[str]) -> str:
    """One of very few names that has many parts. The parts of true identifiers recur from name to name."""
    parts = [re.findall(r"[^-+:./_]+" if len(names) == 1 else r"[^-+]+", name) for name in names[:6]]
    lettered = [[part for part in each if part[0].isalpha()] for each in parts]
    everything = [part for each in lettered for part in each]
    if len(names) > 5 or len(set(everything)) < len(everything):
        return ""
    many = (name for name, each in zip(names, lettered, strict=True) if len(each) > 2)
    return next((name for name in many if not re.match(r"(?i)trn|A\+T", name)), "")


def _is_a_label(first: str, rest: Sequence[str], is_organelle: IsOrganelle) -> bool:
    if len(rest) < 3 or _ANY_SLIP.fullmatch(first):
        return False
    if ":" in first:
        return not any(":" in name for name in rest)
    if re.match(r"(?i)orf|unnamed", first) or is_organelle_gene(first, is_organelle):
        return False
    if _LABEL.fullmatch(first) and first.isalpha() and all(name[0].islower() for name in rest):
        return True
    if not is_organelle(rest):
        return False
    return bool(_LABEL.fullmatch(first)) or all(is_organelle_gene(name, is_organelle) for name in rest)

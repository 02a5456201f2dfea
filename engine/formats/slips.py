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
    r"(?i:[rt]?rna|genes?|subunit|region|protein|strand|circular|linear|cyt|atpase|loop|order)"
)
_SLIPS = (
    (r".*(?:[-+]|\([-+]\))", ": a sign after a name is read as part of it; for the strand, write -name"),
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


def likely_slips(genes: Sequence[str], is_organelle: IsOrganelle) -> Iterator[Finding]:
    names = list(map(unsigned, genes))
    suspects = list(filter(_ANY_SLIP.fullmatch, names))
    for pattern, what in _SLIPS:
        if slipped := [name for name in suspects if re.fullmatch(pattern, name)]:
            suspects = [name for name in suspects if name not in slipped]
            yield doubt(Topic.TYPING_SLIP, abridged(slipped, 3) + what, dict.fromkeys(slipped))
    if len(names) < LARGEST_ORGANELLE:
        yield from (doubt(Topic.TYPING_SLIP, message) for message in _odd_shapes(names, is_organelle))
        yield from control_regions(names)


def control_regions(names: Sequence[str]) -> Iterator[Finding]:
    if origins := list(filter(CONTROL.fullmatch, names)):
        yield doubt(
            Topic.ORIGINS_AS_GENES,
            f"{abridged(origins)}: origins and control regions count as genes here; "
            "--without control drops them",
            origins,
            Remedy("Leave them out", Change.LEAVE_OUT_KIND, Kind.CONTROL),
        )


def _odd_shapes(names: Sequence[str], is_organelle: IsOrganelle) -> Iterator[str]:
    first = names[0]
    if len(names) == 1 and len(re.findall(r"[^\W_]{3,}", first)) > 3:
        yield f"{first[:40]} is read as one gene; put spaces between genes"
    unlike_the_rest = len(names) > 3 and first.isalpha() and all(name[0].islower() for name in names[1:])
    is_label = _LABEL.fullmatch(first) and (unlike_the_rest or is_organelle(names))
    if is_label and not is_organelle_gene(first, is_organelle):
        yield f"{first} is read as a gene; {_AS_A_NAME}"
    uses = Counter(names)
    letters = max(uses["H"] + uses["L"], uses["J"] + uses["N"])
    if letters > 2 and 3 * letters > len(names) and any(len(name) > 1 for name in names):
        yield "the letters that seem to be strands are read as genes; write -name for the reverse strand"
    repeated = sum(count > 1 for count in uses.values())
    if repeated > 3 and 4 * repeated > 3 * len(uses) and is_organelle(names):
        yield f"most genes occur twice or more, as if this were several genomes; {_AS_A_NAME}"

"""What one cell of a gene table means: a place, a strand, a type or a sequence's name."""

import re
from functools import lru_cache

from engine.errors import InputError
from engine.formats.cells import position

BLANK = frozenset(("", "-", "--", ".", "?", "/", "na", "n/a", "nan", "none", "null"))

_FORWARD = "+ 1 +1 1.0 plus forward fwd for f pos positive sense h heavy j major majority > → watson"
_REVERSE = (
    "- -1 -1.0 minus reverse rev r neg negative antisense l light n minor minority < ← crick complement"
)
_IS_REVERSE = dict.fromkeys(_FORWARD.split(), False) | dict.fromkeys(_REVERSE.split(), True)

_BETWEEN = re.compile(r"(?<=\d) *(?:-+|\.{2,3}|…|~|～|to) *(?=[<>]?\d)")
_COMPLEMENT = re.compile(r"(?i)(?:complement|c) *\((.*)\)|c(\d.*)")

# From the words of tables to GenBank's feature keys. "gene" leaves the kind to the name.
_TYPES = (
    ("pseudogene", r".*pseudo(gene|genic.*)?|withoutprotein"),
    ("CDS", r"cds|sorf"),
    ("tRNA", r"(mt)?trnas?(genes?)?|transferrna"),
    ("rRNA", r"(mt)?rrnas?(genes?)?|ribosomalrna"),
    ("tmRNA", r"tmrna"),
    ("ncRNA", r"(nc|lnc|linc|mi|sn|sno|sca|sc|s|misc|vault|y|pi|antisense|srp|rnase\w+|telomerase|guide)rna"),
    ("ncRNA", r"ribozyme|noncodingrna|ncrnagene|antisense"),
    ("gene", r"genes?|mrna|transcript|orf|pcgs?|coding|protein(coding)?(genes?)?|(ig|tr)[cdjv]gene|rna"),
    ("gene", r"withprotein"),
    ("D-loop", r"dloop|control(region)?|cr|atrich(region)?"),
    ("rep_origin", r"reporigin|origin(ofreplication)?|replicationorigin|ori[cv]"),
    ("oriT", r"orit"),
    ("misc_feature", r"exon|intron|.*utr|source|.*region|.*repeat(unit)?|misc(feature|difference|binding)"),
    ("misc_feature", r"promoter|terminator|enhancer|regulatory|rbs|operon|crispr.*|(assembly)?gap|stemloop"),
    ("misc_feature", r".*bind|.*peptide|mobileelement|variation|polymorphism|sts|ltr|.*spacer|intergenic"),
    ("misc_feature", r"(start|stop)codon|polya.*|motif|domain|centromere|telomere"),
)
NO_GENES = ("D-loop", "rep_origin", "oriT", "misc_feature")

_CONTROL_REGION = re.compile(
    r"(?i)(putative |major )?(control[ _]region|d[-_ ]?loop|a ?\+? ?t[-_ ]rich([ _]region)?|a\+t region)"
    r"[ _]?(\d|\(.*\))?"
)
# Without a strand these are no genes either. With one, CR1 or OL may be.
_STRANDLESS = (
    ("D-loop", r"(?i)(cr|[lsm]?ncr?|lnr|snr)[-_ ]?(\d|i+)?|.*(control|d-?loop|non-?coding|a\+t|at.rich).*"),
    ("rep_origin", r"(?i)o[-_ ]?[lh](\W.*)?|olr|ori[-_ ]?[lh]?|(.*[ _])?origin\b.*"),
    ("misc_feature", r"(?i)(igs|ur)[-_ ]?\d*|.*(spacer|intergenic|repeat|unassigned|misc.feature).*"),
)
_SEQUENCE_NAME = re.compile(
    r"(?i)([a-z\d]+[-_.])?(chr(om(osome)?)?|lg|linkage.group|scaf(f(old)?)?|contig|ctg|[up]tg|tig|node|super"
    r"|plasmid|replicon|segment)([-_ .]?(\d.*|[ivxyzw]+|mt?|un.*)|[-_ ].+)?"
)


def is_reverse(cell: str) -> bool | None:
    """None if the cell gives no strand. Papers also write “H-strand” and “L (-)”."""
    return _is_reverse(cell[:40].lower())


@lru_cache(maxsize=256)
def _is_reverse(cell: str) -> bool | None:
    words = re.findall(r"[^\s()*]+", re.sub(r"(?<=[a-z])-strand|strand", " ", cell))
    meanings = {_IS_REVERSE.get(word) for word in words}
    return meanings.pop() if len(meanings) == 1 else None


def place(cell: str) -> tuple[list[tuple[int, int]], bool]:
    """The first and last base of each part, and whether they are marked as the complement."""
    if cell.isdecimal():
        return [(position(cell), position(cell))], False
    marked = _COMPLEMENT.fullmatch(cell)
    text = marked[1] or marked[2] or "" if marked else cell
    joined = re.fullmatch(r"join\((.*)\)", text)
    parts = []
    # A bare comma may mark thousands.
    for part in joined[1].split(",") if joined else re.split(r"; *|, +", text):
        ends = _BETWEEN.split(part.strip())
        if len(ends) > 2 or (len(ends) == 1 and part != cell):
            raise InputError(f"a position must be a whole number or a range such as 1-68, not “{cell[:60]}”")
        parts.append((position(ends[0]), position(ends[-1])))
    return parts, bool(marked)


def is_place(cell: str) -> bool:
    if len(cell) > 500 or not re.search(r"\d", cell):
        return False
    try:
        place(cell)
    except InputError:
        return False
    return True


def is_codon(cell: str) -> bool:
    return bool(re.fullmatch(r"(?i)([ACGTU][-ACGTU()*_ ]{0,5}/?)+", cell[:12]))


@lru_cache(maxsize=1024)
def feature_type(cell: str) -> str:
    """Or "" for a word that is no known type."""
    word = re.sub("[^a-z]", "", cell.lower()) if len(cell) < 50 else ""
    return next((key for key, pattern in _TYPES if re.fullmatch(pattern, word)), "")


def region_type(name: str, *, lacks_strand: bool) -> str:
    """The type of a row that by its name is no gene, or else ""."""
    if _CONTROL_REGION.fullmatch(name):
        return "D-loop"
    patterns = _STRANDLESS if lacks_strand else ()
    return next((key for key, pattern in patterns if re.fullmatch(pattern, name[:100])), "")


def names_a_sequence(cell: str) -> bool:
    """As chr1, LG2 and scaffold_3 do."""
    return bool(_SEQUENCE_NAME.fullmatch(cell[:100]))

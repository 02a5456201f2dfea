"""The canonical names of organelle genes, from the tables in data/."""

import re
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from engine.annotated import Compartment
from engine.locus import Kind


class Entry(NamedTuple):
    name: str
    kind: Kind
    strand: str = ""


_THREE_LETTERS = "ala arg asn asp cys gln glu gly his ile leu lys met phe pro ser thr trp tyr val"
AMINO_ACIDS = dict(zip(_THREE_LETTERS.split(), "ARNDCQEGHILKMFPSTWYV", strict=True))
AMINO_ACIDS |= {"asparagine": "N", "glutamine": "Q", "isoleucine": "I", "tryptophan": "W"}
_ANIMAL_PROTEINS = "cox1 cox2 cox3 cob nad1 nad2 nad3 nad4 nad4l nad5 nad6 atp6 atp8"
ANIMAL_GENES = (
    *_ANIMAL_PROTEINS.split(),
    *("rrnS", "rrnL", "trnL1", "trnL2", "trnS1", "trnS2"),
    *(f"trn{letter}" for letter in "ACDEFGHIKMNPQRTVWY"),
)
NOT_IN_ANIMALS = ("atp1", "atp9", "rps", "rpl", "ccm", "matR", "nad7", "nad9", "rnpB", "sdh")
"""The beginnings of names that mark a plant, a fungus or a protist."""
_TABLES = {Compartment.MITOCHONDRION: "mitochondrial_genes", Compartment.PLASTID: "plastid_genes"}
_FILLER = (
    r"^mt[-:_ ]|\b(subunit|gene|protein|putative|mitochondrial|chloroplast|chain|polypeptide|f[0o]"
    r"|ribosomal|r[rd]na|rna(?! pol))\b"
    r"|(?<=\ds)r[rd]na"
)
_ROMAN = {"i": "1", "ii": "2", "iii": "3", "iv": "4", "v": "5", "vi": "6", "vii": "7", "viii": "8", "ix": "9"}
_COPY_MARK = r"(?i)('+|[-_ .](copy[-_ ]?)?\d+|[-_][a-z]|[-_ ]?\(.*\)|[-_ ]fragment)$"
_YEAST_PROTEIN_MARK = r"(?<=^[A-Z][a-z][a-z]\d)p$|(?<=^Cob)p$"
_PATTERNS = (
    (r"(?:rp|(?:\d0s )?ribosomal protein )([sl])[ -]?(\d+)(?:'*|[-_].*)", "rp{}{}"),
    (r"(?:hypothetical (?:chloroplast )?(?:protein )?)?(?:ycf|rf)()(\d+)(?: protein|'*|[-_].*)", "ycf{}{}"),
)
_TRNA_FORMS = (
    r"(?i)(?:mt[-:_])?(?:trna|transfer[ -]rna)[-_ :(]*(f?[a-z]{3,})",
    r"(?i)(?:mt[-:_])?(?:trna[-_ ]|transfer rna-|(?!(?-i:tRNA))trn|(?<=mt-)t)(fm|[a-z])(?![a-z])",
    r"t([A-Z])\([ACGU]{3}\)",
)
_SHORT_TRNA = re.compile(rf"(f?[A-Z]|(?i:{_THREE_LETTERS.replace(' ', '|')}))[12]?(\([A-Za-z]{{3}}\))?")
_TRIPLETS = {
    "L": {"1": r"\W(C[UT].|[UT]AG)\b", "2": r"\W([UT][UT][RA]|[UT]AA)\b"},
    "S": {"1": r"\W(AG.|GC[UT])\b", "2": r"\W([UT]C[NA]|[UT]GA)\b"},
}
_MOST_GENES = 400
_BARE_TRNA_FORM = r"([A-Z]|f?[A-Za-z]{3})(?:[\d( ].*)?$"


def table_rows(name: str) -> list[list[str]]:
    lines = (Path(__file__).parent / "data" / f"{name}.tsv").read_text(encoding="utf-8").splitlines()
    return [line.split("\t") for line in lines if not line.startswith("#")]


@lru_cache(maxsize=4096)
def look_up(label: str, compartment: Compartment) -> Entry | None:
    """A protein gene, an rRNA or a control region, by any of its spellings."""
    if compartment is Compartment.OTHER or not label:
        return None
    table = _table(compartment)
    for spelling in (label, re.sub(_COPY_MARK, "", label), re.sub(_YEAST_PROTEIN_MARK, "", label)):
        if entry := table.get(_key(spelling)):
            return entry
    for pattern, form in _PATTERNS:
        if match := re.fullmatch(pattern, label.lower()):
            name = form.format(*match.groups())
            return table.get(name, Entry(name, Kind.PROTEIN))
    return None


def amino_acid(label: str, *, bare: bool = False) -> str | None:
    """The letter of a tRNA's amino acid, or "fM". With `bare`, labels such as "L2" and "Leu" count too."""
    for form in (*_TRNA_FORMS, _BARE_TRNA_FORM) if bare else _TRNA_FORMS:
        if match := re.match(form, label):
            found = match[1].lower()
            letter = "fM" if found in ("fm", "fmet") else AMINO_ACIDS.get(found) or AMINO_ACIDS.get(found[:3])
            if letter or found.upper() in AMINO_ACIDS.values():
                return letter or found.upper()
    return None


def canonical_name(label: str, compartment: Compartment) -> str:
    """Of a gene as it is written in a paper, such as COI, 12S or L2; "" if it is none of this organelle's."""
    if compartment is Compartment.OTHER or label.replace(".", "").isdecimal():
        return ""
    bare = bool(_SHORT_TRNA.fullmatch(label))
    letter = amino_acid(label, bare=bare)
    # In a paper L and S are tRNAs, though in a file they may be the large and the small rRNA.
    if not (bare and letter) and (entry := look_up(label, compartment)):
        return entry.name
    if letter is None:
        return ""
    triplet = re.search(r"(?i)[-_(]([acgtu]{3})\)?$", label)
    anticodon = triplet[1].upper().replace("T", "U") if triplet else ""
    if compartment is Compartment.PLASTID:
        return f"trn{letter}-{anticodon}" if anticodon else f"trn{letter}"
    digit = re.search(r"(?i)(?:[LS]|leu|ser)([12])", label)
    by_triplet = (
        number for number, forms in _TRIPLETS.get(letter, {}).items() if re.search(forms, label.upper())
    )
    return f"trn{letter.removeprefix('f')}{next(by_triplet, digit[1] if digit else '')}"


def typed_compartment(names: Iterable[str]) -> Compartment:
    """The organelle that a typed order plainly belongs to. Bare tRNA letters say nothing either way."""
    labels = [name for name in islice(names, 2 * _MOST_GENES) if not _SHORT_TRNA.fullmatch(name)]
    return compartment_of(labels) if any(label[0].isalpha() for label in labels) else Compartment.OTHER


def is_control_region(name: str) -> bool:
    entry = look_up(name, Compartment.MITOCHONDRION)
    return entry is not None and entry.kind is Kind.CONTROL


def is_known(name: str, compartment: Compartment) -> bool:
    return look_up(name, compartment) is not None


def compartment_of(labels: Sequence[str]) -> Compartment:
    """The organelle whose genes these mostly are."""
    if not 0 < len(labels) <= _MOST_GENES:
        return Compartment.OTHER
    transfer = sum(amino_acid(label) is not None for label in labels)
    known = {organelle: _distinctive(labels, organelle) for organelle in _TABLES}
    best = max(known, key=known.__getitem__)
    return best if known[best] >= 2 and 2 * (known[best] + transfer) > len(labels) else Compartment.OTHER


def looks_like_an_organelle(genes: Sequence[str]) -> bool:
    """CREx files often give tRNAs as single letters, which say nothing either way."""
    labels = [label for gene in genes if not _SHORT_TRNA.fullmatch(label := gene.removeprefix("-"))][
        :_MOST_GENES
    ]
    only_trnas = bool(labels) and all(map(amino_acid, labels))
    return only_trnas or (
        any(label[0].isalpha() for label in labels) and compartment_of(labels) is not Compartment.OTHER
    )


def _distinctive(labels: Iterable[str], compartment: Compartment) -> int:
    """Ribosomal proteins are in both organelles and in bacteria, and a bare number names nothing."""
    entries = (look_up(label, compartment) for label in labels if not label.replace(".", "").isdecimal())
    return sum(
        entry is not None and (entry.strand != "" or not entry.name.startswith("rp")) for entry in entries
    )


@cache
def _table(compartment: Compartment) -> dict[str, Entry]:
    table = {}
    for name, kind, *rest in table_rows(_TABLES[compartment]):
        for spelling in (name, *(rest[0].split(", ") if rest and rest[0] else ())):
            table[_key(spelling)] = Entry(name, Kind(kind), *rest[1:])
    return table


def _key(label: str) -> str:
    words = re.findall(r"[a-z\d.']+", re.sub(_FILLER, " ", label.lower()))
    key = "".join(_ROMAN.get(word, word) for word in words)
    glued = re.fullmatch(r"(cox?|nd|nad|nadh)(i{1,3}|iv|vi?)", key)
    return glued[1] + _ROMAN[glued[2]] if glued else key

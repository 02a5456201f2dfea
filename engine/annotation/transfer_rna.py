"""Tells tRNAs of one amino acid apart, by anticodon, codon or sequence."""

import re
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from engine.annotation.vocabulary import table_rows
from engine.formats.records import Feature, Record, Span, reverse_complement


class Identity(NamedTuple):
    name: str
    reason: str
    uncertain: bool = False
    wrong_strand: bool = False


# MITOS's convention: L1 reads CUN, L2 UUR, S1 AGN and S2 UCN.
_BY_ANTICODON = {
    "L": {"TAG": "1", "AAG": "1", "GAG": "1", "CAG": "1", "TAA": "2", "CAA": "2"},
    "S": {"GCT": "1", "TCT": "1", "ACT": "1", "TGA": "2", "GGA": "2", "CGA": "2"},
}
_BY_CODON = {"L": {"CT": "1", "TT": "2"}, "S": {"AG": "1", "TC": "2"}}
_USUAL_ANTICODONS = {"L": ("TAG", "TAA"), "S": ("GCT", "TCT", "TGA")}
_TRIPLET = r"(?<![A-Za-z])([ACGTU]{2}[ACGTUNRY]|[acgtu]{2}[acgtunry])(?![A-Za-z])"
_PAIRS = {"AT": 2, "TA": 2, "GC": 2, "CG": 2, "GT": 1, "TG": 1}
_WORD = 7


def in_mitochondrion(letter: str, feature: Feature, record: Record) -> Identity:
    if letter not in _BY_ANTICODON:
        return Identity("trn" + letter.removeprefix("f"), "its amino acid")
    anticodon, codon, either = _triplets(feature, record)
    by_anticodon, by_codon = _BY_ANTICODON[letter], _BY_CODON[letter]
    folded = _anticodon_in_sequence(record.bases(feature.parts), _USUAL_ANTICODONS[letter])
    # UCU alone is S1's anticodon but also a codon of S2, so there the sequence is asked first.
    evidence = (
        (by_anticodon.get(anticodon), f"anticodon {anticodon}"),
        (by_codon.get(codon[:2]), f"codon {codon}"),
        (either == "TCT" and by_anticodon.get(folded), f"anticodon {folded} in its sequence"),
        (by_anticodon.get(either), f"anticodon {either}"),
        (by_codon.get(either[:2]), f"codon {either}"),
        (by_anticodon.get(folded), f"anticodon {folded} in its sequence"),
    )
    for digit, reason in evidence:
        if digit:
            return Identity(f"trn{letter}{digit}", reason)
    written = re.search(rf"(?i)(?:{letter}|leu|ser)([12])(_\d+)?$", feature.gene)
    if written and (record.from_table or record.annotator == "MITOS"):
        return Identity(f"trn{letter}{written[1]}", "as written; nothing confirms the digit", uncertain=True)
    return Identity(f"trn{letter}", "no codon, anticodon or sequence tells which", uncertain=True)


def by_its_anticodon(letter: str, bases: str) -> str:
    """The name of a Leu or Ser tRNA from its sequence alone, or "" if that is not clear."""
    digit = _BY_ANTICODON[letter].get(_anticodon_in_sequence(bases, _USUAL_ANTICODONS[letter]))
    return f"trn{letter}{digit}" if digit else ""


def in_plastid(letter: str | None, feature: Feature, record: Record) -> Identity | None:
    """Plastid tRNAs change so slowly that their sequence is better evidence than their label."""
    bases = record.bases(feature.parts)
    if len(bases) > 200:
        bases = bases[:45] + bases[-55:]
    matches = sorted(
        (len(words & known) / len(known), name, wrong_strand)
        for words, wrong_strand in ((_words(bases), False), (_words(reverse_complement(bases)), True))
        for name, known in _plastid_references().items()
    )
    (second, *_), (best, name, wrong_strand) = matches[-2:]
    agrees = name.startswith(f"trn{letter}-")
    if best >= (0.25 if agrees else 0.45) and best >= 1.4 * second:
        return Identity(name, f"its sequence is that of {name}", wrong_strand=wrong_strand)
    if letter is None:
        return None
    anticodon, codon, either = _triplets(feature, record)
    usual = [
        name[-3:].replace("U", "T") for name in _plastid_references() if name.startswith(f"trn{letter}-")
    ]
    from_codon = reverse_complement(codon) if reverse_complement(codon) in usual else ""
    found = (
        anticodon
        or either
        or from_codon
        or (usual[0] if len(usual) == 1 else _anticodon_in_sequence(bases, usual))
    )
    if found:
        return Identity(f"trn{letter}-{found.replace('T', 'U')}", f"anticodon {found}")
    return Identity(f"trn{letter}", "no codon, anticodon or sequence tells which", uncertain=True)


def _triplets(feature: Feature, record: Record) -> tuple[str, str, str]:
    """The triplet called the anticodon, the one called a codon, and one that is called neither."""
    # Yeast's tags hold the anticodon, as in tL(UAA)Q.
    tag = feature.locus_tag if "(" in feature.locus_tag else ""
    text = f"{feature.gene}; {feature.product}; {feature.remarks}; {tag}"
    patterns = (
        rf"(?:seq:|(?i:anticodon)\W+){_TRIPLET}",
        rf"(?i:(?<!anti)codons?(?:[_ ]recogni[sz]ed)?)\W+{_TRIPLET}",
        _TRIPLET,
    )
    anticodon, codon, either = (
        match[1].upper().replace("U", "T") if (match := re.search(p, text)) else "" for p in patterns
    )
    if not anticodon and (place := re.search(r"pos:(complement\()?(\d{1,12})\.\.", text)):
        anticodon = record.bases([Span(int(place[2]) - 1, int(place[2]) + 2, feature.parts[0].reverse)])
    return anticodon, codon, either


def arm_scores(bases: str, anticodons: Iterable[str]) -> dict[str, int]:
    """For each that sits in a loop U-anticodon-purine, how well the stem below it pairs: up to 11."""
    scores = dict.fromkeys(anticodons, 0)
    for start in range(14, min(len(bases) - 12, 48)):
        triplet = bases[start : start + 3]
        if triplet in scores and bases[start - 1] == "T" and bases[start + 3] in "AG":
            stem = sum(_PAIRS.get(bases[start - 3 - step] + bases[start + 5 + step], 0) for step in range(5))
            scores[triplet] = max(scores[triplet], stem + (bases[start - 2] in "CT"))
    return scores


def _anticodon_in_sequence(bases: str, candidates: Iterable[str]) -> str:
    """The candidate on the best stem, if it is a clear winner."""
    scores = arm_scores(bases, candidates)
    second, best = sorted([(0, ""), (0, ""), *((score, triplet) for triplet, score in scores.items())])[-2:]
    return best[1] if best[0] >= 7 and best[0] > second[0] + 1 else ""


@cache
def _plastid_references() -> dict[str, set[str]]:
    return {name: _words(bases) for name, bases in table_rows("plastid_trnas")}


def _words(bases: str) -> set[str]:
    return {bases[start : start + _WORD] for start in range(len(bases) - _WORD + 1)}

"""From a genome's replicons and the user's choices to its gene order."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from engine.annotation.choices import KIND_NAMES, Choices, Correction
from engine.annotation.replicons import Replicon
from engine.annotation.vocabulary import Compartment
from engine.errors import InputError
from engine.genome import Chromosome, Genome, usable_name
from engine.locus import Kind, Locus, PlastidRegion, Provenance
from engine.names import abridged

_MOST_LISTED = 150
"""Enough for every gene of an organelle."""


class Reviewed(NamedTuple):
    """A feature after the user's choices. `left_out` is the reason, or "" for a gene that is used."""

    replicon: int
    index_in_replicon: int
    locus: Locus
    left_out: str


@dataclass(frozen=True, kw_only=True)
class Annotation:
    """All that is needed to make a genome again with other choices, without its file."""

    name: str
    replicons: tuple[Replicon, ...]
    provenance: Provenance = field(default=Provenance())
    warnings: tuple[str, ...] = ()

    def reviewed(self, choices: Choices) -> Iterator[Reviewed]:
        corrections = {correction[:2]: correction for correction in choices.corrections}
        for number, replicon in enumerate(self.replicons):
            for index, locus in enumerate(replicon.loci):
                left_out = _why_left_out(locus, choices)
                if correction := corrections.get((number, index)):
                    locus, left_out = _corrected(locus, left_out, correction)
                yield Reviewed(number, index, locus, left_out)

    def genome(self, choices: Choices) -> Genome:
        reviewed = list(self.reviewed(choices))
        used: list[list[Reviewed]] = [[] for _ in self.replicons]
        for entry in reviewed:
            if not entry.left_out:
                used[entry.replicon].append(entry)
        chromosomes, loci = [], []
        for replicon, entries in zip(self.replicons, used, strict=True):
            if placed := _placed(replicon, entries, choices):
                genes = tuple("-" * reverse + locus.name for locus, reverse in placed)
                chromosomes.append(
                    Chromosome(genes, replicon.circular if choices.circular is None else choices.circular)
                )
                loci += [locus for locus, _ in placed]
        if not chromosomes:
            raise InputError(f"{self.name} has no genes of the chosen kinds")
        provenance = self.provenance._replace(
            accessions=tuple(replicon.id for replicon in self.replicons),
            notes=(*self.provenance.notes, *self._notes(reviewed, used, choices)),
            organelle=all(replicon.compartment is not Compartment.OTHER for replicon in self.replicons),
            free_small_region=not choices.small_region_as_filed
            and any(r.repeat_length for r in self.replicons),
        )
        warnings = (*self.warnings, *self._warnings(choices))
        return Genome(
            self.name, tuple(chromosomes), warnings=warnings, loci=tuple(loci), provenance=provenance
        )

    def _warnings(self, choices: Choices) -> Iterator[str]:
        for replicon in self.replicons:
            prefix = (
                f"{replicon.id}: "
                if len(self.replicons) > 1 and replicon.compartment is not Compartment.OTHER
                else ""
            )
            yield from (prefix + warning for warning in replicon.warnings)
        if choices.circular is None:
            for doubt, count in Counter(r.topology_doubt for r in self.replicons if r.topology_doubt).items():
                yield (
                    doubt
                    if len(self.replicons) == 1
                    else f"for {count} of {len(self.replicons)} records, {doubt}"
                )

    def _notes(self, reviewed: list[Reviewed], used: list[list[Reviewed]], choices: Choices) -> Iterator[str]:
        for replicon in self.replicons:
            if replicon.repeat_length:
                kept = "both copies are kept" if choices.both_repeats else "one copy is kept"
                yield f"the inverted repeat has {replicon.repeat_length:,} bases; {kept}"
                if not choices.small_region_as_filed:
                    state = "was turned to" if replicon.small_region_turned else "has"
                    yield (
                        f"the small single-copy region {state} the standard orientation, "
                        f"and turning it is no event"
                    )
        if empty := sum(not entries for entries in used):
            yield f"{empty:,} of {len(used):,} records have no genes and were left out"
        renamed = [e.locus for e in reviewed if not e.left_out and e.locus.name != e.locus.original]
        if renamed:
            changes = (f"{_as_filed(locus)} → {locus.name}" for locus in renamed)
            yield f"{len(renamed):,} renamed: {abridged(changes, _MOST_LISTED)}"
        omitted: dict[str, list[str]] = {}
        for entry in reviewed:
            if entry.left_out and (entry.locus.kind is not Kind.OTHER or entry.locus.feature == "fragment"):
                omitted.setdefault(entry.left_out, []).append(entry.locus.name)
        yield from (
            f"{len(names):,} left out ({why}): {abridged(names, _MOST_LISTED)}"
            for why, names in omitted.items()
        )


def _as_filed(locus: Locus) -> str:
    only_a_tag = locus.original in ("", *locus.identifiers)
    return (locus.product if only_a_tag else "") or locus.original or locus.feature


def _why_left_out(locus: Locus, choices: Choices) -> str:
    if locus.kind is Kind.OTHER:
        return locus.reason
    if locus.kind not in choices.kinds:
        return f"{KIND_NAMES[locus.kind]} are not used"
    return "second copy in the inverted repeat" if locus.repeated and not choices.both_repeats else ""


def _corrected(locus: Locus, left_out: str, correction: Correction) -> tuple[Locus, str]:
    if correction.name is not None:
        locus = locus._replace(name=correction.name, uncertain=False, reason="named by you")
    if correction.reverse is not None:
        locus = locus._replace(reverse=correction.reverse)
    if correction.used is not None:
        left_out = "" if correction.used else "by your choice"
    return locus._replace(name=usable_name(locus.name) or usable_name(locus.feature) or "unnamed"), left_out


def _placed(replicon: Replicon, entries: list[Reviewed], choices: Choices) -> list[tuple[Locus, bool]]:
    """Each gene in reading order, and whether it is read in reverse."""
    ranked = []
    for _, index, locus, _ in entries:
        folded = None if choices.both_repeats else locus.folded_rank
        ranked.append(
            (
                index if folded is None else folded,
                locus,
                locus.reverse ^ replicon.backwards ^ (folded is not None),
            )
        )
    placed = [(locus, reverse) for _, locus, reverse in sorted(ranked, key=lambda entry: entry[0])]
    small = [index for index, (locus, _) in enumerate(placed) if locus.region is PlastidRegion.SMALL]
    if small and replicon.small_region_turned and not choices.small_region_as_filed:
        stretch = slice(small[0], small[-1] + 1)
        placed[stretch] = [(locus, not reverse) for locus, reverse in reversed(placed[stretch])]
    return placed

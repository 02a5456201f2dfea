"""What reports and the window say of the resolution, the chromosomes' make-up and a draft's contigs."""

from collections.abc import Iterator

from engine.errors import InputError
from engine.findings import ROLES
from engine.names import abridged, base_pairs
from engine.resolution.makeup import Composition, Piece
from engine.resolution.outcome import Resolution, Scaffold
from engine.scenario import Scenario
from engine.steps import Breakpoint, Extent

_EXCHANGES = "An exchange of arms can equally be a fission and a fusion."
_MOST_LISTED, _MOST_IN_BRIEF = 60, 5


def proviso(resolution: Resolution) -> str:
    """What a claim about the cost is limited to, as words to follow it."""
    limits = [
        (resolution.min_block > 1, f"for blocks of at least {resolution.min_block:,} genes"),
        (any(resolution.only), "within the chosen parts"),
        (resolution.has_drafts, "with the contigs in their best order"),
        (resolution.directed_markers, "with the markers' directions inferred"),
        (resolution.copies_fixed, "for one matching of the copies"),
    ]
    words = ", ".join(words for applies, words in limits if applies)
    return f" {words}" if words else ""


def makeup_in_brief(resolution: Resolution) -> str:
    """The chromosomes that are not whole, if files name them and they are few."""
    changed = [each for each in resolution.makeup.chromosomes if not each.is_whole]
    if len(changed) > _MOST_IN_BRIEF or not all(genome.annotation for genome in resolution.whole):
        return ""
    return "\n".join(f"{name} = {' + '.join(map(_piece, pieces))}" for name, pieces in changed)


def makeup_lines(resolution: Resolution) -> list[str]:
    makeup = resolution.makeup
    lines = [_made_of(each) for each in makeup.chromosomes if not each.is_whole]
    if len(lines) > _MOST_LISTED:
        lines[_MOST_LISTED:] = [f"… and {len(lines) - _MOST_LISTED:,} more, which the JSON report lists."]
    if whole := [
        f"{each.chromosome} = {each.pieces[0].chromosome}" for each in makeup.chromosomes if each.is_whole
    ]:
        lines.append(f"Whole in both genomes, B = A ({len(whole):,}): {abridged(whole, _MOST_LISTED)}.")
    if makeup.strays:
        lines.append(f"Stray genes, which lie on other chromosomes than these: {len(makeup.strays):,}.")
    return [*lines, _EXCHANGES] if makeup.has_exchanges else lines


def scaffold_lines(scenario: Scenario) -> list[str]:
    lines: list[str] = []
    for genome, scaffolds in zip(
        (scenario.source, scenario.target), scenario.resolution.scaffolds, strict=True
    ):
        lines += (f"{genome.name}: {_order(each)}" for each in scaffolds[:_MOST_LISTED])
    return lines


def contig_rows(scenario: Scenario) -> Iterator[tuple[str | float, ...]]:
    if not scenario.resolution.has_drafts:
        raise InputError("neither genome is a draft, so there are no contigs to order; see --draft")
    yield "genome", "scaffold", "shape", "position", "contig", "strand", "length", "genes"
    for genome, scaffolds in zip(
        (scenario.source, scenario.target), scenario.resolution.scaffolds, strict=True
    ):
        for number, (contigs, circular) in enumerate(scaffolds, 1):
            for place, (name, length, genes, reverse) in enumerate(contigs, 1):
                shape, strand = "circular" if circular else "linear", "minus" if reverse else "plus"
                yield genome.name, number, shape, place, name, strand, length or "", genes


def size_of(extent: Extent) -> str:
    genes = f"{extent.genes:,} gene{'' if extent.genes == 1 else 's'}" if extent.genes else ""
    return ", ".join(filter(None, (genes, base_pairs(extent.bases) if extent.bases else "")))


def breakpoints_of(extent: Extent | None) -> str:
    return "; ".join(map(_breakpoint, extent.breakpoints if extent else ()))


def json_resolution(resolution: Resolution) -> dict[str, object]:
    found: dict[str, object] = {"min_block": resolution.min_block, "share_kept": resolution.share_kept}
    if resolution.has_drafts:
        found["scaffolds"] = {
            role: [{"circular": s.circular, "contigs": [c._asdict() for c in s.contigs]} for s in scaffolds]
            for role, scaffolds in zip(ROLES, resolution.scaffolds, strict=True)
        }
    if chromosomes := resolution.makeup.chromosomes:
        found["makeup"] = [
            {"chromosome": name, "pieces": [p._asdict() for p in pieces]} for name, pieces in chromosomes
        ]
    return found


def _piece(piece: Piece) -> str:
    return piece.chromosome if piece.whole else f"part of {piece.chromosome}"


def _made_of(composition: Composition) -> str:
    pieces = (
        f"{_piece(each)} ({each.genes:,} gene{'' if each.genes == 1 else 's'})" for each in composition.pieces
    )
    return f"B's {composition.chromosome} is A's {' + '.join(pieces)}."


def _order(scaffold: Scaffold) -> str:
    names = (f"{'−' if contig.reverse else '+'}{contig.name}" for contig in scaffold.contigs)
    return f"{' '.join(names)}{', a circle' if scaffold.circular else ''}"


def _breakpoint(place: Breakpoint) -> str:
    return f"{'AB'[ROLES.index(place.genome)]} {place.chromosome}:{place.start:,}–{place.end:,}"

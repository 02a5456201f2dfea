"""Carries out a description as a person would, from its words alone. It uses nothing of the narrator.

A genome is a list of (signed genes, circular). `outcomes` gives the result of every possible reading, so a
description is true and unambiguous when that is one genome, and the right one.
"""

import re
from itertools import product

from engine import Chromosome, Genome

_RUN = r"(\S+ \(\d+ genes(?:, via \S+)?\)|[^\s,]+)"
_PLACE = r"(between \S+ and [^\s,]+|the end beside [^\s,]+|beside [^\s,]+|the [35]′ end of [^\s,]+)"
_END = r"((?:the [35]′ end of )?[^\s,]+)"
_JOINING = f"joining {_END} to {_END}"


def outcomes(description, genome):
    chromosomes = [(list(each.genes), each.circular) for each in genome.chromosomes]
    for pattern, action in _SENTENCES:
        if match := re.fullmatch(pattern, description):
            return {
                Genome("", [Chromosome(genes, circular) for genes, circular in result if genes])
                for result in action(chromosomes, *match.groups())
            }
    raise AssertionError(f"cannot read {description!r}")


def _name(gene):
    return gene.removeprefix("-")


def _turned(genes):
    return [_name(gene) if gene[0] == "-" else "-" + gene for gene in reversed(genes)]


def _views(chromosomes):
    """Each chromosome from either strand and, if a circle, from every start; and the other chromosomes."""
    for index, (genes, circular) in enumerate(chromosomes):
        others = chromosomes[:index] + chromosomes[index + 1 :]
        for strand in (genes, _turned(genes)):
            for start in range(len(genes) if circular else 1):
                yield strand[start:] + strand[:start], circular, others


def _spans(genes, run):
    first, last, size, via = re.fullmatch(r"([^–]+)(?:–(\S+) \((\d+) genes(?:, via (\S+))?\))?", run).groups()
    names = [_name(gene) for gene in genes]
    if first in names:
        start = names.index(first)
        stop = start + int(size or 1)
        if names[stop - 1 : stop] == [last or first] and (via is None or via in names[start:stop]):
            yield start, stop


def _runs(chromosomes, run):
    """(genes before, the run, genes after, circular, other chromosomes). A circle starts with the run."""
    for genes, circular, others in _views(chromosomes):
        for start, stop in _spans(genes, run):
            if not (circular and start):
                yield genes[:start], genes[start:stop], genes[stop:], circular, others


def _is_end(words, gene, *, leaving):
    """Whether the words fit the end by which a signed gene is left, or else entered."""
    side = "3′" if leaving != (gene[0] == "-") else "5′"
    return words in (_name(gene), f"the {side} end of {_name(gene)}")


def _gaps(genes, circular, place):
    """Each number of genes after which the place may lie."""
    for gap in range(1 if circular else 0, len(genes) + 1):
        left = genes[gap - 1] if gap else None
        right = genes[gap % len(genes)] if circular or gap < len(genes) else None
        if left and right:
            one, other = _name(left), _name(right)
            fitting = [f"between {one} and {other}", f"between {other} and {one}", f"beside {one}"]
        else:
            gene = left or right
            sides = [f"the {side} end of {_name(gene)}" for side in ("3′", "5′")]
            fitting = [f"the end beside {_name(gene)}"]
            fitting += [words for words in sides if _is_end(words, gene, leaving=right is None)]
        if place in fitting:
            yield gap


def _invert(chromosomes, run):
    for before, genes, after, circular, others in _runs(chromosomes, run):
        yield [(before + _turned(genes) + after, circular), *others]


def _lose(chromosomes, run):
    for before, _, after, circular, others in _runs(chromosomes, run):
        yield [(before + after, circular), *others]


def _excise(chromosomes, run):
    for before, genes, after, circular, others in _runs(chromosomes, run):
        if before or after:
            yield [(before + after, circular), (genes, True), *others]


def _close(chromosomes, run):
    for before, genes, after, circular, others in _runs(chromosomes, run):
        if not (before or after or circular):
            yield [(genes, True), *others]


def _split(chromosomes, place):
    for genes, circular, others in _views(chromosomes):
        if not circular:
            for gap in _gaps(genes, circular, place):
                yield [(genes[:gap], False), (genes[gap:], False), *others]


def _open(chromosomes, place, end):
    for genes, circular, others in _views(chromosomes):
        named = end is None or _is_end(end, genes[-1], leaving=True)
        if circular and named and len(genes) in _gaps(genes, circular, place):
            yield [(genes, False), *others]


def _whole(chromosomes, run, *, circular):
    for before, genes, after, is_circle, others in _runs(chromosomes, run):
        if is_circle == circular and not (before or after):
            yield genes, others


def _fuse(chromosomes, one, other, one_end, other_end):
    for first, rest in _whole(chromosomes, one, circular=False):
        for second, others in _whole(rest, other, circular=False):
            for left, right in product((first, _turned(first)), (second, _turned(second))):
                if _is_end(one_end, left[-1], leaving=True) and _is_end(other_end, right[0], leaving=False):
                    yield [(left + right, False), *others]


def _put(chromosomes, guest, place, guest_end, host_end):
    for host, circular, others in _views(chromosomes):
        for gap, genes in product(_gaps(host, circular, place), (guest, _turned(guest))):
            if not gap or not _is_end(host_end, host[gap - 1], leaving=True):
                continue
            if _is_end(guest_end, genes[0], leaving=False):
                yield [(host[:gap] + genes + host[gap:], circular), *others]


def _integrate(chromosomes, run, *where):
    for genes, others in _whole(chromosomes, run, circular=True):
        yield from _put(others, genes, *where)


def _move_to_another(chromosomes, run, *where):
    for before, genes, after, circular, others in _runs(chromosomes, run):
        for result in _put(others, genes, *where):
            yield [(before + after, circular), *result]


def _move(chromosomes, run, place, inverted):
    for before, genes, after, circular, others in _runs(chromosomes, run):
        rest, moved = before + after, _turned(genes) if inverted else genes
        for gap in _gaps(before + genes + after, circular, place):
            if gap < len(before):
                yield [(rest[:gap] + moved + rest[gap:], circular), *others]
            elif gap > len(before) + len(genes):
                at = gap - len(genes)
                yield [(rest[:at] + moved + rest[at:], circular), *others]


def _swap(chromosomes, one, other):
    for before, first, after, circular, others in _runs(chromosomes, one):
        for start, stop in _spans(after, other):
            yield [(before + after[start:stop] + after[:start] + first + after[stop:], circular), *others]


def _arms(chromosomes, run):
    """(the rest of a chromosome, the arm that ends it, other chromosomes)."""
    for before, genes, after, circular, others in _runs(chromosomes, run):
        if before and not (after or circular):
            yield before, genes, others
        if after and not (before or circular):
            yield _turned(after), _turned(genes), others


def _move_arm(chromosomes, run, place):
    for stump, arm, rest in _arms(chromosomes, run):
        for host, circular, others in _views(rest):
            if not circular and len(host) in _gaps(host, circular, place):
                yield [(stump, False), (host + arm, False), *others]


def _exchange_arms(chromosomes, one, other):
    for stump, arm, rest in _arms(chromosomes, one):
        for other_stump, other_arm, others in _arms(rest, other):
            yield [(stump + other_arm, False), (other_stump + arm, False), *others]


_SENTENCES = [
    (f"Invert {_RUN}", _invert),
    (f"Lose {_RUN}", _lose),
    (f"Excise {_RUN} as a circle", _excise),
    (f"Close {_RUN} into a circle", _close),
    (f"Split a chromosome {_PLACE}", _split),
    (f"Open the circle {_PLACE}(?:, at {_END})?", _open),
    (f"Fuse {_RUN} with {_RUN}, {_JOINING}", _fuse),
    (f"Integrate the circle {_RUN} (?:at )?{_PLACE}, {_JOINING}", _integrate),
    (f"Move {_RUN} to {_PLACE}, on another chromosome, {_JOINING}", _move_to_another),
    (f"Move {_RUN} to {_PLACE}(, inverted)?", _move),
    (f"Swap {_RUN} with {_RUN}", _swap),
    (f"Move the arm {_RUN} to {_PLACE}", _move_arm),
    (f"Exchange the arms {_RUN} and {_RUN}", _exchange_arms),
]

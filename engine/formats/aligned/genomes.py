"""Which sequences form a genome, in a file of blocks that has no column for it."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence

from engine.findings import Finding, Topic, doubt, note
from engine.formats.records import Feature, Record
from engine.names import abridged

_ACCESSION = r"[A-Z][A-Z_]*\d{5,}\.\d+\|?"
# The last dot parts genome and chromosome, unless it is that of an accession's version.
_AT_LAST_MARK = re.compile(rf"(?!(?:[^.#]*\|)?{_ACCESSION}$)(.+?)[.#]({_ACCESSION}|[^.#]+)")
_AT_FIRST_MARK = re.compile(rf"(?!(?:[^.#]*\|)?{_ACCESSION}$)([^.#]+)[.#](.+)")
# Above this share of its bases in blocks that another of its sequences has too, a group is several genomes.
_MOST_REPEATED = 0.25


def sorted_into_genomes(records: list[Record], *, names_hold_genomes: bool = False) -> list[Record]:
    """The sequences that have blocks, each with its genome as its organism."""
    used = [record for record in records if record.features]
    findings = []
    if len(used) < len(records):
        bare = abridged(record.id for record in records if not record.features)
        message = f"{len(records) - len(used):,} of the file's sequences have no block and were left out"
        findings.append(note(Topic.EMPTY_RECORDS, f"{message}: {bare}"))
    if parts := _parted_names(used, certain=names_hold_genomes):
        for record, (genome, chromosome) in zip(used, parts, strict=True):
            record.organism, record.id = genome, chromosome
        findings.append(_told(used, "by the first part of their names"))
    elif len({record.id for record in records}) < len(records):
        _name_genomes(records, _at_recurring_names(records))
        findings.append(_told(used, "with a new one wherever a sequence's name recurs"))
    elif len(used) > 1:
        numbers, sure = _by_shared_blocks(used)
        _name_genomes(used, numbers)
        findings.append(_told(used, "so that each has most blocks once", sure=sure))
    used[0].file_findings += findings
    return used


def _parted_names(records: list[Record], *, certain: bool) -> list[tuple[str, str]]:
    """Genome and chromosome from names such as mouse.chr1, where either may hold a dot itself."""
    last, first = (
        [(match[1], match[2]) for record in records if (match := pattern.fullmatch(record.id))]
        for pattern in (_AT_LAST_MARK, _AT_FIRST_MARK)
    )
    readings = [parts for parts in (last, first) if len(parts) == len(records)]
    for parts in sorted(readings, key=lambda parts: len(dict(parts))):
        if len(dict(parts)) > 1 and _are_genomes(records, [genome for genome, _ in parts]):
            return parts
    return readings[0] if readings and certain else []


def _at_recurring_names(records: list[Record]) -> list[int]:
    numbers, number, seen = [], 0, set[str]()
    for record in records:
        if record.id in seen:
            number, seen = number + 1, set()
        seen.add(record.id)
        numbers.append(number)
    return numbers


def _by_shared_blocks(records: list[Record]) -> tuple[list[int], bool]:
    """Each sequence's genome, and whether the blocks leave no doubt of it.

    Sequences are listed genome by genome. So if there are k genomes, a block on k sequences has its
    first copy in the first genome, its second in the second, and so on.
    """
    holders: defaultdict[str, dict[int, int]] = defaultdict(dict)
    for index, record in enumerate(records):
        for copy in record.features:
            holders[copy.gene][index] = _size(copy)
    bases = Counter[int]()
    for sizes in holders.values():
        bases[len(sizes)] += sum(sizes.values())
    for count, _ in bases.most_common(3):
        votes = [Counter[int]() for _ in records]
        for sizes in holders.values():
            for rank, (index, size) in enumerate(sizes.items() if len(sizes) == count else ()):
                votes[index][rank] += size
        numbers = [0]
        for vote in votes:
            numbers.append(vote.most_common(1)[0][0] if vote else numbers[-1])
        numbers = numbers[1:]
        if _are_genomes(records, numbers):
            return numbers, count > 1 and all(votes) and numbers == sorted(numbers)
    return list(range(len(records))), False


def _are_genomes(records: list[Record], genomes: Sequence[object]) -> bool:
    first_on: dict[tuple[object, str], Record] = {}
    total, repeated = Counter[object](), Counter[object]()
    for record, genome in zip(records, genomes, strict=True):
        for copy in record.features:
            total[genome] += _size(copy)
            if first_on.setdefault((genome, copy.gene), record) is not record:
                repeated[genome] += _size(copy)
    return all(repeated[genome] <= _MOST_REPEATED * total[genome] for genome in total)


def _size(copy: Feature) -> int:
    return copy.parts[0].end - copy.parts[0].start


def _name_genomes(records: list[Record], numbers: list[int]) -> None:
    """After the first sequence of each, where that tells them apart."""
    names: dict[int, str] = {}
    for record, number in zip(records, numbers, strict=True):
        names.setdefault(number, record.id)
    distinct = len(set(names.values())) == len(names)
    for record, number in zip(records, numbers, strict=True):
        record.organism = names[number] if distinct else f"genome{number + 1}"


def _told(records: list[Record], how: str, *, sure: bool = True) -> Finding:
    members: defaultdict[str, list[str]] = defaultdict(list)
    for record in records:
        members[record.organism].append(record.id)
    listed = abridged((f"{genome} ({abridged(ids, 3)})" for genome, ids in members.items()), 4)
    message = f"the sequences were sorted into genomes {how}: {listed}"
    if sure:
        return note(Topic.RECORDS, message)
    advice = "if that is wrong, name the sequences genome.chromosome in the file, or use --records"
    return doubt(Topic.RECORDS, f"{message}; {advice}")

"""How often the evidence is right: real records are tampered with, and compared with a reference again."""

import gzip
import io
import random
from collections import Counter
from pathlib import Path

from engine import compare, read_genomes
from tests.benchmarks.measuring import DATA, heading, row
from tests.support import tampering
from tests.support.flat_files import flat_file, from_genbank

GROUPS = {
    "Vertebrates against human": ("animal_mito/Homo*", "vertebrates/*.gb", "mitochondrion", 8),
    "Angiosperms against tobacco": ("plastid/*NC_001879.gb", "angiosperms/*.gz", "plastid", 2),
}
ERRORS = ("On the wrong strand", "Labelled as another, and that as it", "Not annotated", "Replaced by Ns")
EVENTS = ("Truly inverted", "Replaced by other DNA", "Copied in tandem")


def run(folder):
    if not DATA.exists():
        print("\nThe evidence is not measured, since ../shared/data is not beside this checkout.")
        return
    tallies = [_tally(Path(folder) / "tampered.gb", *group) for group in GROUPS.values()]
    heading("One gene is", "Right if", *GROUPS)
    for change in (*ERRORS, *EVENTS):
        cells = (
            f"{tally[change, True]} of {tally[change, True] + tally[change, False]}" for tally in tallies
        )
        row(change, "The counts stay" if change in ERRORS else "Nothing more is corrected", *cells)


def _tally(scratch, reference, pattern, organelle, rounds):
    source, rng, tally = read_genomes(next(DATA.glob(reference)))[0], random.Random(12), Counter()

    def solved(record):
        scratch.write_text(flat_file(*record, organelle=organelle))
        return compare(source, read_genomes(scratch)[0])

    for path in sorted(DATA.glob(pattern)):
        features, sequence = from_genbank(
            io.StringIO(gzip.decompress(path.read_bytes()).decode()) if path.suffix == ".gz" else path
        )
        record = [entry for entry in features if entry[0] != "gene"], sequence
        before = solved(record)
        genes = _lone_shared_genes(record, before)
        for _ in range(rounds if genes else 0):
            gene = rng.choice(genes)
            other = rng.choice([each for each in genes if each[0] == gene[0] and each != gene] or [None])
            for change, changed in _changes(record, gene, other):
                after = solved(changed)
                right = (
                    _counts(after) == _counts(before)
                    if change in ERRORS
                    else _corrected(after) <= _corrected(before)
                )
                tally[change, right] += 1
    return tally


def _changes(record, gene, other):
    yield ERRORS[0], tampering.on_the_other_strand(record, gene)
    if other:
        yield ERRORS[1], tampering.with_labels_exchanged(record, gene, other)
    yield ERRORS[2], tampering.without(record, gene)
    yield ERRORS[3], tampering.overwritten(record, gene, "N")
    yield EVENTS[0], tampering.inverted(record, gene)
    yield EVENTS[1], tampering.overwritten(record, gene)
    yield EVENTS[2], tampering.with_a_copy(record, gene, tampering.span_of(gene)[1])


def _lone_shared_genes(record, scenario):
    """Outside the inverted repeat, and overlapping no other gene, so that a change touches nothing else."""
    shared = set(scenario.source.gene_names())
    spans = {
        g.locus[2:4]
        for g in scenario.target.genes()
        if g.name in shared and not g.locus.region.startswith("IR")
    }
    all_spans = list(map(tampering.span_of, record[0]))
    return [
        entry
        for entry, (start, end) in zip(record[0], all_spans, strict=True)
        if (start, end) in spans and sum(first < end and start < last for first, last in all_spans) == 1
    ]


def _counts(scenario):
    *rearrangements, losses, gains = scenario.counts().values()
    return sum(rearrangements), losses, gains


def _corrected(scenario):
    return {gene for finding in scenario.findings if finding.level == "corrected" for gene in finding.genes}

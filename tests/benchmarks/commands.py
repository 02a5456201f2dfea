"""Whole commands, from start to exit."""

import random
import time
from pathlib import Path

from Bio import SeqIO
from Bio.Seq import Seq

from engine import read_genomes
from engine.graph.chain_types import FAMILY_ENDS, chain_type
from engine.solvers.exact.census import Census, Prices
from engine.solvers.exact.linking import best_linking
from tests.benchmarks.eukaryotes import written_pair
from tests.benchmarks.measuring import (
    CHAINAPP,
    DATA,
    RELEASE,
    ROOT,
    heading,
    in_turn,
    row,
    whole_process,
    written,
)


def run(folder):
    def both(title, runs, *arguments):
        then, now, ratio, megabytes = in_turn(folder, runs, *CHAINAPP, *arguments)
        row(title, f"{then:.2f} s", f"{now:.2f} s, {megabytes:.0f} MB", f"{ratio:.2f}")

    heading("Command, whole process", RELEASE, "Now", "Ratio")
    both("`compare`, two mitochondrial gene orders", 15, "compare", ROOT / "assets/examples/mitochondria.txt")
    for size, runs in ((10_000, 15), (100_000, 3)):
        pair = written(folder, "shuffled", size)
        both(f"Scenario as JSON, {size:,} genes shuffled", runs, "compare", pair, "--format=json")
    for size, runs in ((100_000, 15), (1_000_000, 3)):
        both(f"Cost only, {size:,} genes shuffled", runs, "matrix", written(folder, "shuffled", size))
    if not DATA.exists():
        print("\nThe rows for public files are left out, since ../shared/data is not beside this checkout.")
        return
    animals = (next(DATA.glob(f"animal_mito/{name}*")) for name in ("Homo", "Strongylo"))
    both("`compare`, human and sea urchin from GenBank", 15, "compare", *animals)
    plastids = (next(DATA.glob(f"plastid/{name}")) for name in ("*NC_001879.gb", "Zea*"))
    both("`compare`, tobacco and maize from GenBank", 15, "compare", *plastids)
    bacteria = sorted(DATA.glob("bacteria/Escherichia*"))
    both("`convert`, the 4.6 Mb GenBank record of *E. coli*", 5, "convert", bacteria[0])
    both("`compare`, two *E. coli*, by protein", 3, "compare", *bacteria)
    both("`matrix`, 25 mitochondrial GenBank files", 3, "matrix", *DATA.glob("animal_mito/*"))


def large(folder):
    heading("Large work, whole process", "Now")
    _command("`compare`, two eukaryotes of 25,000 genes by protein", "compare", *written_pair(folder, 25_000))
    if DATA.exists():
        _many_mitochondria(Path(folder))


def _many_mitochondria(folder):
    """Each is a public record with a few bases changed, so that no two have the same DNA."""
    rng, sources = random.Random(0), sorted([*DATA.glob("vertebrates/*.gb"), *DATA.glob("animal_mito/*")])
    genomes = [read_genomes(path)[0] for path in sources]

    def records(name, paths, count):
        with (folder / name).open("w") as file:
            for number in range(count):
                record = SeqIO.read(paths[number % len(paths)], "genbank")
                bases = list(str(record.seq))
                for place in rng.sample(range(len(bases)), 20):
                    bases[place] = rng.choice("ACGT")
                record.seq, record.id = Seq("".join(bases)), f"M{number}"
                record.name = record.id
                record.annotations |= {"organism": f"Animal {number}", "accessions": [record.id]}
                SeqIO.write(record, file, "genbank")
        return "matrix", folder / name, "--records=separate"

    orders = folder / "orders.txt"
    orders.write_text("".join(f">m{n}\n{genomes[n % len(genomes)].order}\n" for n in range(500)))
    _command("`matrix`, 500 mitochondrial gene orders", "matrix", orders)
    commonest = max(genomes, key=genomes.count)
    alike = [path for path, genome in zip(sources, genomes, strict=True) if genome == commonest]
    _command("`matrix`, 500 mitochondrial records of one order", *records("alike.gb", alike, 500))
    _command("`matrix`, 500 mitochondrial records of 31 orders", *records("mixed.gb", sources, 500))


def growth(folder):
    heading("Shape, as JSON", "Sizes", "`exact`", "`staged`")
    for shape, size in (
        ("giant_component", 5000),
        ("one_gene_chromosomes", 5000),
        ("loops", 5000),
        ("copies", 100),
    ):
        files, cells = [written(folder, shape, genes) for genes in (size, 10 * size)], []
        for method in ("exact", "staged"):
            small, large = (
                whole_process(*CHAINAPP, "compare", file, "--format=json", "--method", method)[0]
                for file in files
            )
            cells.append(f"{small:.1f} s, {large:.1f} s: ×{large / small:.1f}")
        row(shape.replace("_", " "), f"{size:,}, {10 * size:,}", *cells)


def linking(_folder):
    heading("Choosing the linking, slowest of 500", "Measured", "Target")
    rng = random.Random(0)
    names = sorted({chain_type(*ends, runs) for ends in FAMILY_ENDS.values() for runs in (1, 2, 3, 4)})
    for title, types, most, target in (
        ("Up to 2 chains", 2, 1, "about 1 ms"),
        ("Up to 10⁶ of each type", 17, 10**6, "100 ms"),
    ):
        times = []
        for _ in range(500):
            chains = tuple(
                (name, rng.randint(1, most)) for name in sorted(rng.sample(names, rng.randint(1, types)))
            )
            census = Census(chains, (0, 0, 0), (0, 0), 0, 0, 0)
            prices = Prices(20, (rng.randint(1, 60), rng.randint(1, 60)))
            start = time.process_time()
            best_linking(census, prices)
            times.append(time.process_time() - start)
        row(title, f"{1000 * max(times):.1f} ms", target)


def _command(title, *arguments):
    seconds, megabytes = whole_process(*CHAINAPP, *arguments)
    row(title, f"{seconds:.1f} s, {megabytes:.0f} MB")

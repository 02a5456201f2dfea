"""The names that one gene goes by: in its file, in its editor and in the scenario."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from itertools import compress

from engine.findings import ROLES, Finding
from engine.genome import Genome
from engine.scenario import Scenario


class GeneNames:
    """Its tables are made when they are first needed, or by `prepare` on the worker."""

    def __init__(self, written: tuple[Genome, Genome], scenario: Scenario) -> None:
        self._editors, self._genomes = written, (scenario.source, scenario.target)

    def prepare(self) -> None:
        _ = self._by_folded_label

    @cached_property
    def compared(self) -> list[list[str]]:
        """For each side, the scenario's name for each gene of the editor's genome, in its order.

        A gene that was set aside gets a name with a space, which no gene of a scenario has.
        """
        return list(map(_as_compared, self._editors, self._genomes))

    @cached_property
    def _written(self) -> list[dict[str, str]]:
        sides = zip(self.compared, self._editors, strict=True)
        return [dict(zip(names, genome.gene_names(), strict=True)) for names, genome in sides]

    @cached_property
    def _by_folded_label(self) -> dict[str, list[tuple[str, str, int]]]:
        found = defaultdict(list)
        for side, genome in enumerate(self._genomes):
            for label, name in dict.fromkeys(_labels(genome, self._written[side])):
                found[label.casefold()].append((label, name, side))
        return found

    def as_written(self, side: int, compared: Iterable[str]) -> set[str]:
        chosen = map(set(compared).__contains__, self.compared[side])
        return set(compress(self._editors[side].gene_names(), chosen))

    def find(self, wanted: str, sides: Collection[int] = (0, 1)) -> set[str]:
        """By the scenario's name, the editor's or the file's; failing that, in any case."""
        alike = [entry for entry in self._by_folded_label.get(wanted.casefold(), ()) if entry[2] in sides]
        return {name for label, name, _ in alike if label == wanted} or {name for _, name, _ in alike}

    def search(self, wanted: str) -> set[str]:
        """By name or tag; failing that, by accession, chromosome, or words of a product."""
        folded = wanted.casefold()
        if found := self.find(wanted):
            return found
        for genome in self._genomes:
            for gene in genome.detailed_genes():
                accessions = (gene.locus.record, *gene.locus.identifiers) if gene.locus else ()
                if any(folded in (each.casefold(), each.casefold().partition(".")[0]) for each in accessions):
                    found.add(gene.name)
        described = (gene for genome in self._genomes for gene in genome.detailed_genes())
        return found or {
            gene.name for gene in described if gene.locus and folded in gene.locus.product.casefold()
        }

    def of_finding(self, finding: Finding) -> set[str]:
        """A gene that its own genome lacks is looked for in the other."""
        sides = [ROLES.index(finding.genome)] if finding.genome else [0, 1]
        return {name for gene in finding.genes for name in self.find(gene, sides) or self.find(gene)}

    def starting_with(self, letters: str) -> list[str]:
        folded = letters.casefold()
        entries = (found for key, found in self._by_folded_label.items() if key.startswith(folded))
        return sorted({label for found in entries for label, *_ in found})


def _as_compared(written: Genome, compared: Genome) -> list[str]:
    if compared is written:
        return list(compared.gene_names())
    by_serial = {gene.serial: gene.name for gene in compared.genes()}
    return [by_serial.get(gene.serial, f"{gene.name} {gene.serial}") for gene in written.genes()]


def _labels(compared: Genome, written: dict[str, str]) -> Iterator[tuple[str, str]]:
    for name in compared.gene_names():
        yield name, name
        yield written.get(name, name), name
    yield from ((label, name) for name, label in written.items() if " " in name)
    for gene in compared.detailed_genes():
        filed = (gene.locus.original, *gene.locus.identifiers) if gene.locus else ()
        yield from ((label, gene.name) for label in (gene.label, *filed) if label)

"""Gene orders as other programs read them. A writer gives the text, and warns of what it could not keep."""

from collections.abc import Iterable, Sequence

from engine.errors import InputError
from engine.genome import Genome, signed, unsigned

Written = tuple[str, list[str]]


def format_genomes(genomes: Iterable[Genome]) -> str:
    """UniMoG text with one chromosome a line and no comments, which DING reads too."""
    lines = []
    for genome in genomes:
        lines += [_header(genome), *(chromosome.order for chromosome in genome.chromosomes)]
    return "\n".join(lines) + "\n"


def _unimog(genomes: Sequence[Genome]) -> Written:
    lines = format_genomes(genomes).split("\n")
    bracketed = [index for index, line in enumerate(lines) if "(" in line and line[0] != ">"]
    for index in bracketed:
        lines[index] = lines[index][:-1].replace("(", "[").replace(")", "]") + lines[index][-1]
    warnings = ["UniMoG takes “)” for the end of a circle, so round brackets in names are written square"]
    return "\n".join(lines), warnings if bracketed else []


def _grimm(genomes: Sequence[Genome]) -> Written:
    """GRIMM takes numbers alone and has no mark for a circle, so comments carry names and circles."""
    names = dict.fromkeys(name for genome in genomes for name in genome.gene_names())
    numbers = {name: str(number) for number, name in enumerate(names, 1)}
    if names.keys() == set(numbers.values()):
        numbers = {name: name for name in names}
    lines = [f"# gene {number} = {name}" for name, number in numbers.items() if name != number]
    warnings = []
    for genome in genomes:
        lines.append(_header(genome))
        for chromosome in genome.chromosomes:
            genes = " ".join(signed(numbers[unsigned(gene)], gene[0] == "-") for gene in chromosome.genes)
            lines.append(genes + (" $ # circular" if chromosome.circular else " $"))
        if any(chromosome.circular for chromosome in genome.chromosomes):
            warnings.append(
                f"{genome.name}: GRIMM's format cannot mark a circle; choose “circular” in GRIMM itself"
            )
        if not genome.gene_count == len(set(genome.gene_names())) == len(names):
            warnings.append(f"{genome.name}: GRIMM needs every gene exactly once in every genome")
    return "\n".join(lines) + "\n", warnings


def _crex(genomes: Sequence[Genome]) -> Written:
    lines, warnings = [], []
    for genome in genomes:
        if len(genome.chromosomes) != 1:
            raise InputError(
                f"has {len(genome.chromosomes)} chromosomes, and CREx's format holds one", source=genome.name
            )
        if not genome.chromosomes[0].circular:
            warnings.append(f"{genome.name}: it is linear, which CREx's format cannot mark")
        lines += [_header(genome), " ".join(genome.chromosomes[0].genes)]
    return "\n".join(lines) + "\n", warnings


def _header(genome: Genome) -> str:
    return ">" + (" ".join(genome.name.split()) or "unnamed")


WRITERS = {"unimog": _unimog, "grimm": _grimm, "crex": _crex}

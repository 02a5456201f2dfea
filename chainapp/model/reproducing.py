"""The command that gives the window's result again."""

import shlex
from fractions import Fraction
from pathlib import Path

from chainapp.model.document import OnDisk
from chainapp.saving import digest_of
from engine import Genome, InputError
from engine.editing import Inputs
from engine.importing import EXTENSION, GenomeFile, named, read_file, with_their_dna
from engine.pipeline import OFF, Progress, Rules, Settings, quietly
from engine.reports import wording


def command_for(
    inputs: Inputs, saved_as: OnDisk | None, progress: Progress = quietly, *, alternative: int = 0
) -> str:
    """An alternative is the last scenario that the command gives."""
    words = _words(inputs, saved_as, progress)
    more = ["--alternatives", str(alternative)] if alternative else []
    command = shlex.join(["chainapp", "compare", *(words or [f"PROJECT{EXTENSION}"]), *more])
    return command if words else f"{command}  # after File > Save Project"


def _words(inputs: Inputs, saved_as: OnDisk | None, progress: Progress) -> list[str]:
    """With the files where flags can say it all; otherwise with the project, which holds every choice."""
    if saved_as and digest_of(saved_as.path) == saved_as.digest:
        return [str(saved_as.path)]
    read = [side.imported for side in inputs.sides if side.imported and not side.edited]
    rules = inputs.settings.rules
    by_flags = (
        rules == Rules(basis=rules.basis, similarity=rules.similarity) and not inputs.settings.taken_back
    )
    if len(read) < 2 or not (by_flags and _files_give(read, progress)):
        return []
    files = (str(path.absolute()) for file in _files_of(read) for path in file if path)
    names = (genome.name for genome in read)
    return [*files, "--genomes", *names, *_flags(inputs.settings)]


def _files_give(genomes: list[Genome], progress: Progress) -> bool:
    """Tried, since a file may have moved or changed, and a name may fit two of its genomes."""
    # A pipe can be read only once, and a name with a dash would be taken for a flag.
    if not all(Path(g.provenance.file).is_file() and not g.name.startswith("-") for g in genomes):
        return False
    try:
        paths = [path for file in _files_of(genomes) for path in file if path]
        files = [read_file(file, progress=progress) for file in with_their_dna(paths)]
        again = named(genomes[0].name, files), named(genomes[1].name, files[::-1])
    except InputError:
        return False
    return all(_as_read(one) == _as_read(other) for one, other in zip(genomes, again, strict=True))


def _files_of(genomes: list[Genome]) -> list[GenomeFile]:
    places = dict.fromkeys((genome.provenance.file, genome.provenance.fasta) for genome in genomes)
    return [GenomeFile(Path(file), Path(fasta) if fasta else None) for file, fasta in places]


def _as_read(genome: Genome) -> object:
    """A project does not keep which columns or which FASTA file were used, so their outcome is compared."""
    records = genome.annotation.replicons if genome.annotation else ()
    provenance = genome.provenance._replace(table=None, member="")
    return genome.order, provenance, genome.choices, [(each.id, each.sequence) for each in records]


def _flags(settings: Settings) -> list[str]:
    flags = {**_costs(settings), "model": settings.model.name}
    if settings.method != settings.model.name:
        flags["method"] = settings.method
    if settings.rules != Rules():
        flags |= {"match-by": settings.rules.basis, "similarity": repr(settings.rules.similarity)}
    scope = settings.scope
    flags |= {"min-block": str(scope.min_block or "auto"), "draft": scope.draft}
    flags |= {f"only-{letter}": parts for letter, parts in zip("ab", scope.only, strict=True) if parts}
    words = [word for name, value in flags.items() for word in (f"--{name}", value)]
    return [*words, "--as-filed"] if settings.as_filed else words


def _costs(settings: Settings) -> dict[str, str]:
    costs, model = settings.costs, settings.model
    named = {each.replace("_", "-"): getattr(costs, each) for each in model.operations}
    if model.is_exact_on_a_census(costs):
        named = {"dcj": costs.dcj, "deletion": costs.deletion, "insertion": costs.insertion}
    return {name: _exactly(cost) if cost else OFF for name, cost in named.items()}


def _exactly(cost: Fraction) -> str:
    """A third has no exact decimal."""
    decimal = wording.number(cost)
    return decimal if Fraction(decimal) == cost else str(cost)

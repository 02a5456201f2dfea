"""What a lost or gained run is known for, by the products of its genes."""

import re
from collections.abc import Iterable
from textwrap import shorten

_TELLING = (
    r"^(?!.*anti-?toxin).*toxin|virulence|hemolysin|haemolysin|intimin|invasin",
    r"resistance|lactamase|secretion|adhesin|CRISPR|restriction|urease|siderophore|capsul|antigen|nitrogenase",
    r"effector|fimbri|pil(us|in)|flagell|polyketide|peptide synth|conjug",
)
_OF_A_PHAGE = re.compile(r"(?i)phage|capsid|terminase|portal|\btail\b|holin|baseplate")
_SAYS_NOTHING = re.compile(
    r"(?i)hypothetical|uncharacteri[sz]ed|unknown|unnamed|\bDUF\d|predicted protein|^$"
)
_GENES_OF_A_PROPHAGE = 5
_MOST_NAMED, _LONGEST = 3, 70


def notable(products: Iterable[str]) -> tuple[str, ...]:
    """The most telling first, and otherwise in their order."""
    known = [product for product in products if not _SAYS_NOTHING.search(product)]
    of_a_phage = [product for product in known if _OF_A_PHAGE.search(product)]
    brief = (shorten(product.replace(";", ","), _LONGEST, placeholder="…") for product in known)
    ranked = sorted(dict.fromkeys(brief), key=_rank)
    if len(of_a_phage) < _GENES_OF_A_PROPHAGE:
        return tuple(ranked[:_MOST_NAMED])
    telling = [product for product in ranked if _rank(product) < len(_TELLING)]
    return (*telling[: _MOST_NAMED - 1], f"{len(of_a_phage)} phage genes")


def _rank(product: str) -> int:
    found = (rank for rank, words in enumerate(_TELLING) if re.search(words, product, re.IGNORECASE))
    return next(found, len(_TELLING))

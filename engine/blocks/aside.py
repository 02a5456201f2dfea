"""The genes that the resolution has set aside, each beside a gene that is drawn."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from engine.genome import Genome


class Aside(NamedTuple):
    """Genes by their numbers in a storyboard."""

    hosts: tuple[NDArray[np.int64], NDArray[np.int64]] = (np.zeros(0, np.int64), np.zeros(0, np.int64))
    """For A and for B, the neighbour of each gene that was set aside."""
    matches: NDArray[np.int64] = np.zeros((0, 2), np.int64)
    """For each of them that both have, its neighbours in A and in B."""


def aside_of(whole: tuple[Genome, Genome], drawn: Mapping[str, int]) -> Aside:
    in_a, in_b = (_hosts(genome, drawn) for genome in whole)
    matches = [(host, in_b[name]) for name, host in in_a.items() if name in in_b]
    of_a, of_b = (np.fromiter(hosts.values(), np.int64) for hosts in (in_a, in_b))
    return Aside((of_a, of_b), np.array(matches, np.int64).reshape(-1, 2))


def _hosts(genome: Genome, drawn: Mapping[str, int]) -> dict[str, int]:
    """A chromosome that is set aside as a whole has no place in a picture."""
    hosts = {}
    for chromosome in genome.chromosomes:
        names = [gene.removeprefix("-") for gene in chromosome.genes]
        host = next((drawn[name] for name in names if name in drawn), None)
        for name in names if host is not None else ():
            if name in drawn:
                host = drawn[name]
            elif host is not None:
                hosts[name] = host
    return hosts

"""The rows of a heat map, and the dendrogram beside them."""

from itertools import accumulate
from typing import NamedTuple

from engine.pipeline import Clustering

MOST_LISTED = 40
"""Up to this many genomes each has a row. Beyond it, each order has."""


class Dendrogram(NamedTuple):
    rows: list[list[int]]
    """The genomes that each row stands for. The first gives its costs."""
    groups: list[range]
    """The rows of each order."""
    branches: list[tuple[complex, complex]]
    """A point's real part is a cost, and its imaginary part counts rows from the top."""
    height: float


def dendrogram_of(clustering: Clustering) -> Dendrogram:
    groups = clustering.groups
    listed = sum(map(len, groups)) <= MOST_LISTED
    rows = [[genome] for group in groups for genome in group] if listed else groups
    sizes = [len(group) if listed else 1 for group in groups]
    spans = [range(stop - size, stop) for size, stop in zip(sizes, accumulate(sizes), strict=True)]
    nodes = [1j * (span.start + span.stop) / 2 for span in spans]
    branches = [(1j * (span.start + 0.5), 1j * (span.stop - 0.5)) for span in spans if len(span) > 1]
    for one, other, height in clustering.joins:
        upper, lower = (complex(height, nodes[node].imag) for node in (one, other))
        branches += [(nodes[one], upper), (upper, lower), (nodes[other], lower)]
        nodes.append((upper + lower) / 2)
    return Dendrogram(rows, spans, branches, nodes[-1].real)

"""Groups the genomes of one order, and clusters the groups by their costs."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from engine.pipeline.matrix import Matrix

# numpy is imported late, since every command imports the pipeline and most never cluster.
if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    _Costs = NDArray[np.float64]


class Join(NamedTuple):
    """Of two clusters. The groups are numbered first, and then the joins as they are made."""

    one: int
    other: int
    height: float


class Clustering(NamedTuple):
    groups: list[list[int]]
    """The genomes of each order, in the dendrogram's order. The first of a group stands for it."""
    joins: list[Join]

    @property
    def commonest(self) -> int:
        """The genome that stands for the largest group; among equals, the one given first."""
        return min(self.groups, key=lambda group: (-len(group), min(group)))[0]

    def outward_from(self, genome: int) -> list[list[int]]:
        """The groups, with each fork of the dendrogram turned so that this genome's comes first."""
        under = [[group] for group in self.groups]
        for one, other, _ in self.joins:
            first, second = sorted((under[one], under[other]), key=lambda groups: genome not in groups[0])
            under.append(first + second)
        return under[-1]


def clustered(matrix: Matrix) -> Clustering:
    import numpy as np

    costs = np.array([[float(cell.cost) for cell in row] for row in matrix.cells])
    costs = (costs + costs.T) / 2
    groups = _identical(costs)
    shares = np.zeros((len(groups), len(costs)))
    for row, group in zip(shares, groups, strict=True):
        row[group] = 1 / len(group)
    joins = average_linkage(shares @ costs @ shares.T)
    leaves = [[number] for number in range(len(groups))]
    for one, other, _ in joins:
        leaves.append(leaves[one] + leaves[other])
    place = {leaf: number for number, leaf in enumerate(leaves[-1])}
    return Clustering(
        [groups[leaf] for leaf in leaves[-1]],
        [Join(place.get(one, one), place.get(other, other), height) for one, other, height in joins],
    )


def average_linkage(distances: "_Costs") -> list[Join]:
    """UPGMA: joins the two clusters whose members are nearest on average, until one is left."""
    import numpy as np

    count, between = len(distances), distances.astype(float)
    np.fill_diagonal(between, np.inf)
    clusters, sizes, joins = list(range(count)), [1] * count, list[Join]()
    for number in range(count, 2 * count - 1):
        # Ties go to the first pair, whatever the rounding.
        nearest = np.argmax(between <= between.min() * (1 + 1e-12))
        kept, gone = sorted(divmod(int(nearest), count))
        joins.append(Join(clusters[kept], clusters[gone], float(between[kept, gone])))
        size = sizes[kept] + sizes[gone]
        between[kept] = between[:, kept] = (sizes[kept] * between[kept] + sizes[gone] * between[gone]) / size
        between[gone] = between[:, gone] = np.inf
        clusters[kept], sizes[kept] = number, size
    return joins


def _identical(costs: "_Costs") -> list[list[int]]:
    """Corrections belong to a pair, so a cost of 0 is not transitive: a genome must have it with all."""
    groups: list[list[int]] = []
    for genome, row in enumerate(costs):
        if group := next((group for group in groups if not row[group].any()), None):
            group.append(genome)
        else:
            groups.append([genome])
    return [_best_first(group, costs) for group in groups]


def _best_first(group: Sequence[int], costs: "_Costs") -> list[int]:
    """An annotation's errors add to its costs wherever they cannot be corrected."""
    best = min(group, key=lambda genome: round(costs[genome].sum(), 9))
    return [best, *(genome for genome in group if genome != best)]

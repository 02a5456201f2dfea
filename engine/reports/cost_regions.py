"""The cost map as text and as JSON."""

from collections.abc import Sequence

from engine.genome import Genome
from engine.reports import wording
from engine.reports.json_form import FORMAT, json_number, json_with_rows
from engine.solvers.exact.cost_map import CostRegion
from engine.version import __version__


def regions_as_text(source: Genome, target: Genome, regions: Sequence[CostRegion]) -> str:
    lines = [
        f"{source.name} → {target.name}: {wording.counted(len(regions), 'region')}",
        "Corners are (cost of a loss, cost of a gain) when a rearrangement (DCJ) costs 1.",
    ]
    for region in regions:
        lines += ["", ", ".join(wording.count_list(region)), f"  {wording.corners(region)}"]
    return "\n".join(lines) + "\n"


def regions_as_json(source: Genome, target: Genome, regions: Sequence[CostRegion]) -> str:
    head: dict[str, object] = {
        "format": FORMAT,
        "version": __version__,
        "source": {"name": source.name},
        "target": {"name": target.name},
        "limit": json_number(max(x for region in regions for x, _ in region.polygon)),
    }
    rows = (vars(r) | {"polygon": [list(map(json_number, corner)) for corner in r.polygon]} for r in regions)
    return json_with_rows(head, "regions", rows)

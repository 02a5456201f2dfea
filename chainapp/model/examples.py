"""The pairs in the Examples menu."""

import tomllib
from typing import NamedTuple

from chainapp.resources import asset
from engine import Genome, parse_genomes


class Example(NamedTuple):
    title: str
    look_for: str
    source: str
    genomes: tuple[Genome, Genome]
    model: str


def examples() -> list[Example]:
    catalogue = tomllib.loads(asset("examples/examples.toml").read_text(encoding="utf-8"))
    found = []
    for entry in catalogue["example"]:
        text = asset(f"examples/{entry['file']}").read_text(encoding="utf-8")
        genomes = {genome.name: genome for genome in parse_genomes(text)}
        pair = genomes[entry["a"]], genomes[entry["b"]]
        found.append(
            Example(entry["title"], entry["look_for"], entry["source"], pair, entry.get("model", "dcj"))
        )
    return found

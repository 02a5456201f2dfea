"""Everything but the two genomes that decides a result."""

from dataclasses import dataclass, field, replace
from typing import Any

from engine.annotation.animals import is_an_animal_mitochondrion
from engine.costs import Costs
from engine.evidence.verdicts import swapped_key
from engine.genome import Genome
from engine.matching.rules import Rules
from engine.models import DEFAULT_METHOD, FOR_ANIMAL_MITOCHONDRIA, model_for
from engine.models.interface import Model
from engine.resolution.scope import Scope


@dataclass(frozen=True, kw_only=True)
class Settings:
    as_filed: bool = False
    """Trust the annotations: report doubts, and correct nothing."""
    taken_back: frozenset[str] = frozenset()
    """The keys of single corrections that are not to be made."""
    rules: Rules = field(default=Rules())
    scope: Scope = field(default=Scope())
    method: str = DEFAULT_METHOD
    costs: Costs = field(default=Costs())

    def __post_init__(self) -> None:
        model_for(self.method)

    @property
    def model(self) -> Model:
        return model_for(self.method)

    def suited_to(self, source: Genome, target: Genome) -> "Settings":
        """With the model and the resolution that a window starts on for these genomes."""
        method = DEFAULT_METHOD if self.method == FOR_ANIMAL_MITOCHONDRIA else self.method
        animals = suits_named_events(source, target)
        return replace(
            self, method=FOR_ANIMAL_MITOCHONDRIA if animals else method, scope=Scope(min_block=None)
        )

    def before_the_model(self) -> "Settings":
        """With the default model and costs, which the earlier stages do not read."""
        return replace(self, method=DEFAULT_METHOD, costs=Costs())

    def with_scope(self, **changes: Any) -> "Settings":
        return replace(self, scope=replace(self.scope, **changes))

    def for_other_genomes(self) -> "Settings":
        """Without what was chosen for particular genes."""
        rules, scope = (
            replace(self.rules, pins=(), breaks=(), table=()),
            Scope(min_block=self.scope.min_block),
        )
        return replace(self, rules=rules, scope=scope, taken_back=frozenset())

    def swapped(self) -> "Settings":
        """The same choices for particular genes, after A and B have changed places."""
        pins, breaks = (tuple((b, a) for a, b in pairs) for pairs in (self.rules.pins, self.rules.breaks))
        table = tuple(row[::-1] if len(row) == 2 else row for row in self.rules.table)
        return replace(
            self,
            rules=replace(self.rules, pins=pins, breaks=breaks, table=table),
            scope=self.scope.swapped(),
            taken_back=frozenset(map(swapped_key, self.taken_back)),
        )


def suits_named_events(source: Genome, target: Genome) -> bool:
    animals = is_an_animal_mitochondrion(source) and is_an_animal_mitochondrion(target)
    return animals and source.chromosomes[0].circular == target.chromosomes[0].circular

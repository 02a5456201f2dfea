"""The model of named events: inversions, transpositions, inverted transpositions and TDRLs.

The runs that only A has are lost first, and those that only B has are gained last. The search is imported
when it is needed, which keeps a short command quick.
"""

from dataclasses import replace
from fractions import Fraction
from random import Random
from typing import TYPE_CHECKING

from engine.costs import Costs
from engine.errors import Checkpoint, InputError
from engine.findings import Finding, Topic, note
from engine.genome import Genome
from engine.graph.numbering import NumberedPair
from engine.models.interface import Answer, Model, Steps, Survey
from engine.solvers.exact.census import Census, Prices
from engine.solvers.exact.linking import cheapest_counts
from engine.steps import LOSS_AND_GAIN, NAMED, Certainty
from engine.story.cautions import FEWEST_FOR_SATURATION, saturated

if TYPE_CHECKING:
    from engine.models.shared_orders import SharedOrders
    from engine.solvers.events.surveying import Account

# Writing a scenario out takes time in the square of its genes, which no budget of the search limits.
MOST_SHARED_GENES = 5000
_FEWEST_EVENTS_FOR_SATURATION, _SHUFFLES, _NEARLY = 4, 3, Fraction(85, 100)


class NamedEvents(Model):
    name = method = "events"
    title = model_title = "Named events"
    explanation = "Inversions, transpositions and TDRLs, each at its own cost, for one chromosome."
    summary = "prices inversions, transpositions, inverted transpositions and TDRLs"
    operations = (*NAMED, *LOSS_AND_GAIN)
    report_format = 2
    floor_is_the_dcj_cost = False
    every_matching_up_to = 120, 12

    def require_fit(self, source: Genome, target: Genome) -> None:
        several = [genome for genome in (source, target) if len(genome.chromosomes) != 1]
        if several:
            why = (
                f"needs one chromosome in each genome, and {several[0].name} has "
                f"{len(several[0].chromosomes):,}"
            )
        elif source.chromosomes[0].circular != target.chromosomes[0].circular:
            circle, line = (source, target) if source.chromosomes[0].circular else (target, source)
            why = f"needs two circles or two lines, and {circle.name} is circular while {line.name} is linear"
        elif min(source.gene_count, target.gene_count) > MOST_SHARED_GENES:
            why = f"takes at most {MOST_SHARED_GENES:,} genes"
        else:
            return
        raise InputError(
            f"the model “{self.name}” {why}; the model “dcj” compares any two genomes (--model dcj)"
        )

    def solve(self, pair: NumberedPair, costs: Costs, checkpoint: Checkpoint) -> Answer:
        from engine.solvers.events.work import QUICK

        return self._search(pair, costs, checkpoint, QUICK, None)

    def can_improve(self, answer: Answer) -> bool:
        return answer.lower_bound < answer.cost

    def improve(self, pair: NumberedPair, costs: Costs, answer: Answer, checkpoint: Checkpoint) -> Answer:
        from engine.solvers.events.work import FULL

        better = self._search(pair, costs, checkpoint, FULL, answer.steps)
        return better._replace(lower_bound=max(better.lower_bound, answer.lower_bound))

    def survey(
        self, pair: NumberedPair, costs: Costs, answer: Answer, checkpoint: Checkpoint, most: int
    ) -> Survey:
        from engine.models.shared_orders import SharedOrders, prices_of
        from engine.solvers.events import solver
        from engine.solvers.events.moves import Solution

        orders = SharedOrders(pair)
        fixed = orders.cost_of_losses_and_gains(costs)
        solution = Solution(orders.moves(answer.steps), answer.cost - fixed, answer.lower_bound - fixed)
        found = solver.survey(
            orders.a,
            orders.b,
            orders.circular,
            prices_of(costs),
            solution,
            checkpoint,
            most=most,
            budget=3 * solver.QUICK,
        )
        alternatives = tuple(_marked(orders, orders.steps(each.moves), each) for each in found.alternatives)
        return Survey(_marked(orders, answer.steps, found.main), alternatives, found.others, found.exact)

    def floor(self, census: Census, costs: Costs) -> Fraction:
        """An inversion is one DCJ and the two kinds of transposition are two. One TDRL may be any number."""
        dcj, losses, gains = cheapest_counts(census, Prices(3, (1, 1)))
        halves = (cost / 2 for cost in (costs.transposition, costs.inverted_transposition) if cost)
        rearranging = dcj * min([costs.inversion, *halves])
        return (
            min(rearranging, costs.tdrl or rearranging)
            + min(losses, 1) * costs.deletion
            + min(gains, 1) * costs.insertion
        )

    def cautions(
        self, pair: NumberedPair, costs: Costs, answer: Answer, checkpoint: Checkpoint
    ) -> list[Finding]:
        from engine.models.shared_orders import SharedOrders

        orders = SharedOrders(pair)
        fixed = orders.cost_of_losses_and_gains(costs)
        events = len(answer.steps) - len(orders.losses) - len(orders.gains)
        if events >= _FEWEST_EVENTS_FOR_SATURATION and len(orders.a) >= FEWEST_FOR_SATURATION:
            shuffled = min(_shuffled_cost(orders, costs, checkpoint, seed) for seed in range(_SHUFFLES))
            if answer.cost - fixed >= _NEARLY * shuffled:
                return [saturated(f"cost {float(answer.cost - fixed):g}", f"about {float(shuffled):g}")]
        return (
            _direction(orders, costs, answer.cost - fixed, answer.lower_bound - fixed, checkpoint)
            if events
            else []
        )

    def how(self, costs: Costs) -> str:
        return (
            "by a bounded search for the cheapest sequence of inversions, "
            "transpositions, inverted transpositions "
            "and tandem duplications with random loss (TDRLs), with runs of unshared genes "
            "lost first and gained last"
        )

    def _search(
        self, pair: NumberedPair, costs: Costs, checkpoint: Checkpoint, budget: int, earlier: Steps | None
    ) -> Answer:
        from engine.models.shared_orders import SharedOrders, prices_of
        from engine.solvers.events.solver import solve

        orders = SharedOrders(pair)
        fixed = orders.cost_of_losses_and_gains(costs)
        if len(orders.a) < 2:
            return Answer(orders.steps(()), fixed, fixed)
        known = [orders.moves(earlier)] if earlier else orders.by_dcj(costs, checkpoint)
        found = solve(
            orders.a, orders.b, orders.circular, prices_of(costs), checkpoint, budget=budget, known=known
        )
        return Answer(orders.steps(found.moves), fixed + found.cost, fixed + found.lower_bound)


def _marked(orders: "SharedOrders", steps: Steps, account: "Account") -> Steps:
    """Every scenario of this model has the same losses and gains, and each stands alone."""
    marks = [
        *((Certainty.IN_EVERY, ("loss", number)) for number in range(len(orders.losses))),
        *(
            (Certainty(each.value), ("", tangle))
            for each, tangle in zip(account.certainties, account.tangles, strict=True)
        ),
        *((Certainty.IN_EVERY, ("gain", number)) for number in range(len(orders.gains))),
    ]
    numbers = {
        tangle: number for number, tangle in enumerate(dict.fromkeys(tangle for _, tangle in marks), 1)
    }
    return tuple(
        replace(step, certainty=certainty, tangle=numbers[tangle])
        for step, (certainty, tangle) in zip(steps, marks, strict=True)
    )


def _shuffled_cost(orders: "SharedOrders", costs: Costs, checkpoint: Checkpoint, seed: int) -> Fraction:
    """As many genes are on each strand as before, since those that stay on theirs make a shuffle cheaper."""
    from engine.models.shared_orders import prices_of
    from engine.solvers.events.solver import QUICK, solve

    size, rng = len(orders.a), Random(seed)
    turned = len(set(orders.a).difference(orders.b))
    turned = min(turned, size - turned)
    genes = [
        -gene if place < turned else gene for place, gene in enumerate(rng.sample(range(1, size + 1), size))
    ]
    rng.shuffle(genes)
    return solve(
        range(1, size + 1), genes, orders.circular, prices_of(costs), checkpoint, budget=QUICK // 4
    ).cost


def _direction(
    orders: "SharedOrders", costs: Costs, cost: Fraction, bound: Fraction, checkpoint: Checkpoint
) -> list[Finding]:
    """Only a TDRL cannot be undone by an event of its own kind."""
    from engine.models.shared_orders import prices_of
    from engine.solvers.events.solver import QUICK, solve

    if costs.tdrl is None:
        return []
    back = solve(orders.b, orders.a, orders.circular, prices_of(costs), checkpoint, budget=QUICK)
    if back.lower_bound > cost:
        older, amount = (
            "A",
            f"{'' if back.cost == back.lower_bound else 'at least '}{float(back.lower_bound):g}",
        )
    elif back.cost < bound:
        older, amount = "B", f"only {float(back.cost):g}"
    else:
        return []
    message = (
        f"the rearrangements cost {float(cost):g} from A to B and {amount} from B to A, "
        "since a TDRL runs one way; "
        f"this hints that the order of {older} is the older"
    )
    return [note(Topic.DIRECTION, message)]

"""The sentences that the window and the reports share."""

from collections import Counter
from fractions import Fraction

from engine.costs import OFF, Costs
from engine.findings import Level, Topic
from engine.genome import Genome
from engine.models import DEFAULT_METHOD
from engine.models.interface import Model
from engine.reports.resolution import proviso
from engine.scenario import Scenario
from engine.solvers.exact.census import Counts
from engine.solvers.exact.cost_map import CostRegion, holding_range
from engine.steps import Certainty, Event, Operation

CITATION = (
    "K. Yu. Gorbunov and V. A. Lyubetsky, “An Almost Exact Linear Complexity Algorithm of the "
    "Shortest Transformation of Chain-Cycle Graphs”"
)

NO_COST_MAP = "There is a cost map only under DCJ, with one cost for all four rearrangements."
CERTAINTIES = {
    Certainty.IN_EVERY: "in every cheapest scenario",
    Certainty.ONE_OF_SEVERAL: "one of several ways",
    Certainty.UNKNOWN: "",
}
OPERATION_NAMES = {
    Operation.CUT: "cut",
    Operation.SINGLE_MERGE: "single merging",
    Operation.SESQUIALTERAL: "sesquialteral intermerging",
    Operation.DOUBLE: "double intermerging",
    Operation.DELETION: "deletion",
    Operation.INSERTION: "insertion",
    Operation.INVERSION: "inversion",
    Operation.TRANSPOSITION: "transposition",
    Operation.INVERTED_TRANSPOSITION: "inverted transposition",
    Operation.TDRL: "TDRL",
}


def number(value: Fraction) -> str:
    return str(value.numerator) if value.denominator == 1 else f"{float(value):.12g}"


def counted(count: int, noun: str) -> str:
    plural = noun + ("es" if noun.endswith(("s", "ch")) else "s")
    return f"{count:,} {noun if count == 1 else plural}"


def verdict(scenario: Scenario) -> str:
    """What is claimed of the cost, and whether the events can be believed."""
    doubtful = sum(step.doubtful and not step.continues for step in scenario.steps)
    caveat = (
        f" {counted(doubtful, 'event')} may come from the annotation; see the doubts." if doubtful else ""
    )
    return _claim(scenario) + caveat


def _claim(scenario: Scenario) -> str:
    limits = proviso(scenario.resolution)
    if not scenario.steps:
        corrected = any(f.level is Level.CORRECTED and f.kind is not Topic.DRAFT for f in scenario.findings)
        return f"The two genomes have the same gene order{limits}{', once corrected' if corrected else ''}."
    if scenario.resolution.has_drafts:
        limits += "; the true order may need more rearrangements"
    if scenario.optimal:
        return f"This is the cheapest possible{limits}. {other_scenarios(scenario)}"
    gap = number(scenario.total_cost - scenario.lower_bound)
    if scenario.matching.has_copies and scenario.total_cost == scenario.matching.lower_bound:
        return (
            "This is the cheapest for this matching of the copies. Another matching "
            f"could save {gap} at most."
        )
    return (
        f"This is not proved the cheapest. It is at most {gap} above it: "
        f"no scenario costs less than {number(scenario.lower_bound)}{limits}."
    )


def resolution_in_brief(scenario: Scenario) -> str:
    found = scenario.resolution
    chosen = "Chosen to fit: " if found.automatic else ""
    if found.min_block == 1:
        return f"{chosen}every gene counts." if chosen else "Every gene counts."
    return f"{chosen}{found.min_block:,}+ genes, {int(100 * found.share_kept)}% kept."


def other_scenarios(scenario: Scenario) -> str:
    _, others, exact = scenario.ties
    if not others:
        return "No other scenario costs the same." if exact else "Other scenarios may cost the same."
    if others > 10**6:
        return "Over a million other scenarios cost the same."
    verb = "costs" if others == 1 else "cost"
    return f"{'' if exact else 'At least '}{counted(others, 'other scenario')} {verb} the same."


def sureness(scenario: Scenario) -> str:
    """How many independent changes there are, and how many events no cheapest scenario does without."""
    events = [step for step in scenario.steps if not step.continues]
    if len(events) < 2 or not events[0].tangle:
        return ""
    tangles, certain = (
        len({step.tangle for step in events}),
        sum(step.certainty is Certainty.IN_EVERY for step in events),
    )
    changes = "one tangle" if tangles == 1 else f"{tangles:,} independent changes"
    known = f"{certain:,} of them {'is' if certain == 1 else 'are'}" if certain else "none is known to be"
    return f"The {len(events):,} events form {changes}; {known} in every cheapest scenario."


def direction(scenario: Scenario) -> str:
    said = (finding.message for finding in scenario.findings if finding.kind is Topic.DIRECTION)
    return " ".join(map(capitalised, said))


def event_counts(scenario: Scenario) -> str:
    counts = Counter([step.event for step in scenario.steps if not step.continues])
    return (
        ", ".join(counted(counts[event], event_name(event)) for event in Event if counts[event])
        or "no events"
    )


def event_name(event: Event) -> str:
    return "TDRL" if event is Event.TDRL else event


def operation_counts(scenario: Scenario) -> str:
    counts = scenario.counts().items()
    return ", ".join(counted(n, OPERATION_NAMES[operation]) for operation, n in counts if n) or "none"


def event_cost(scenario: Scenario, span: range) -> Fraction:
    return sum((scenario.costs.of(scenario.steps[index].operation) for index in span), Fraction(0))


def cost_list(costs: Costs, model: Model) -> str:
    named = [
        (OPERATION_NAMES[each], number(costs.of(each)) if costs.is_on(each) else OFF)
        for each in model.operations
    ]
    if model.is_exact_on_a_census(costs):
        named[:4] = [("rearrangement (DCJ)", number(costs.double))]
    return ", ".join(f"{name} {cost}" for name, cost in named)


def genome_outline(genome: Genome, *, brief: bool = False) -> str:
    circles = sum(chromosome.circular for chromosome in genome.chromosomes)
    kinds = ((len(genome.chromosomes) - circles, "linear chromosome"), (circles, "circular chromosome"))
    if brief:
        kinds = ((kinds[0][0], "line"), (circles, "circle"))
    chromosomes = " and ".join(counted(count, kind) for count, kind in kinds if count)
    return f"{counted(genome.gene_count, 'gene')} on {chromosomes}" if chromosomes else "no genes"


def gene_content(scenario: Scenario) -> str:
    in_source, in_target = set(scenario.source.gene_names()), set(scenario.target.gene_names())
    shared = len(in_source & in_target)
    shares = " and ".join(f"{shared * 100 // max(len(genes), 1)}%" for genes in (in_source, in_target))
    return (
        f"{counted(shared, 'gene')} in common ({shares}), "
        f"{len(in_source) - shared:,} lost, {len(in_target) - shared:,} gained"
    )


def count_list(counts: Counts | CostRegion) -> list[str]:
    named = ((counts.dcj, "DCJ"), (counts.deletions, "loss"), (counts.insertions, "gain"))
    return [counted(count, noun) for count, noun in named if count] or ["no events"]


def three_counts(scenario: Scenario) -> Counts:
    *rearrangements, deletions, insertions = scenario.counts().values()
    return Counts(sum(rearrangements), deletions, insertions)


def robustness(scenario: Scenario) -> str:
    """How far each cost can move, with the others held, before other counts are cheaper."""
    counts, costs = three_counts(scenario), scenario.costs
    if costs.dcj is None or not (scenario.has_cost_map and scenario.steps):
        return ""
    optimal_counts = scenario.cost_map.optimal_counts()
    spans = [
        holding_range(counts, optimal_counts, (costs.dcj, costs.deletion, costs.insertion), i)
        for i in range(3)
    ]
    these = "For this matching, these" if scenario.cost_map.one_matching else "These"
    if len(optimal_counts) == 1 and counts in optimal_counts:
        return f"{these} counts hold whatever the three costs are."
    phrases = []
    for name, cost, span in zip(("loss", "gain"), (costs.deletion, costs.insertion), spans[1:], strict=True):
        if span is None or span[0] > cost or cost > (span[1] or cost):
            return f"Other counts are cheaper at these costs; the method “{DEFAULT_METHOD}” finds them."
        phrases.append(_span(name, *span))
    return f"{these} counts hold for {phrases[0]}, and for {phrases[1]}, changing one cost at a time."


def _span(name: str, low: Fraction, high: Fraction | None) -> str:
    start, stop = f"{float(low):.4g}", f"{float(high or 0):.4g}"
    if high is None:
        return f"{name} costs from {start} up" if low else f"any {name} cost"
    if low == high:
        return f"a {name} cost of {start} only"
    return f"{name} costs from {start} to {stop}" if low else f"{name} costs up to {stop}"


def corners(region: CostRegion) -> str:
    return " ".join(f"({float(x):.4g}, {float(y):.4g})" for x, y in region.polygon)


def capitalised(message: str) -> str:
    return sentence(message[0].upper() + message[1:])


def sentence(message: str) -> str:
    """A message with a full stop. It may start with a gene's name, so it gets no capital."""
    return message if message.endswith(".") else message + "."

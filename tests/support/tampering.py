"""Changes a record: in its features alone, which is an error, or in its DNA too, which is an event."""

from Bio.Seq import Seq

from tests.support.flat_files import bases


def span_of(entry):
    return min(part[0] for part in entry[1]), max(part[1] for part in entry[1])


def without(record, *chosen):
    return [entry for entry in record[0] if entry not in chosen], record[1]


def on_the_other_strand(record, *chosen):
    def turned(entry):
        return entry[0], [(start, end, -strand) for start, end, strand in entry[1]][::-1], entry[2]

    return [turned(entry) if entry in chosen else entry for entry in record[0]], record[1]


def with_labels_exchanged(record, one, other):
    def labelled(entry, like):
        translation = {key: value for key, value in entry[2].items() if key == "translation"}
        return (
            entry[0],
            entry[1],
            {key: value for key, value in like[2].items() if key != "translation"} | translation,
        )

    swapped = [(one, labelled(one, other)), (other, labelled(other, one))]
    return [next((new for old, new in swapped if old == entry), entry) for entry in record[0]], record[1]


def inverted(record, entry):
    start, end = span_of(entry)
    parts = [(start + end - last, start + end - first, -strand) for first, last, strand in entry[1]]
    sequence = record[1][:start] + str(Seq(record[1][start:end]).reverse_complement()) + record[1][end:]
    return [(entry[0], parts, entry[2]) if each == entry else each for each in record[0]], sequence


def overwritten(record, entry, letters=None):
    """The gene is gone, and other DNA has its place."""
    start, end = span_of(entry)
    return without(record, entry)[0], record[1][:start] + (
        letters * (end - start) if letters else bases(end - start, start)
    ) + record[1][end:]


def with_a_copy(record, entry, at):
    """Of its DNA and its feature, put in at this base."""
    start, end = span_of(entry)

    def shifted(each, by):
        return each[0], [(first + by, last + by, strand) for first, last, strand in each[1]], each[2]

    features = [shifted(each, end - start) if span_of(each)[0] >= at else each for each in record[0]]
    copy = shifted(entry, at - start)
    return [*features, (*copy[:2], {k: v for k, v in copy[2].items() if k != "locus_tag"})], record[1][
        :at
    ] + record[1][start:end] + record[1][at:]


def moved(record, entry, at):
    """To a base beyond its end."""
    return overwritten(with_a_copy(record, entry, at), entry)

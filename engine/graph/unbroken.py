"""The runs of genes that stay together throughout a scenario."""

from engine.graph.numbering import A, B, NumberedPair


def unbroken_runs(pair: NumberedPair, borders: set[int]) -> list[list[int]]:
    """Each as the ends by which its genes are entered: in A, or in B if it is gained."""
    borders = borders.union(row.ends[side] for rows in pair.rows for row in rows for side in (0, -1))
    blocks: list[list[int]] = []
    for side in (A, B):
        for ends, _ in pair.rows[side]:
            for previous, entry in zip([ends[-1], *ends[1::2]], ends[::2], strict=False):
                if side == A or entry >= pair.first_b_end:
                    if entry in borders or previous in borders:
                        blocks.append([])
                    blocks[-1].append(entry)
    return blocks

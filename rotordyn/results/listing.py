"""Lists whose length the user chooses, and whose first rows do not depend on that choice."""

from collections.abc import Callable, Sequence
from typing import TypeVar

Row = TypeVar("Row")


def tier_of(count: int, usual: int, most: int) -> int:
    """The size of the model that gives row `count`: the usual one, doubled as often as needed."""
    size = usual
    while size < count:
        size *= 2
    return min(size, most)


def in_tiers(
    rows_for: Callable[[int], Sequence[Row]], count: int, usual: int, most: int
) -> list[Row]:
    """`count` rows, or all that exist. Each comes from the smallest model that reaches it.

    A longer list needs a finer model, which would change the last digits of the earlier rows.
    """
    rows: list[Row] = []
    for size in sorted({tier_of(row, usual, most) for row in range(1, count + 1)}):
        rows += rows_for(size)[len(rows) : size]
    return rows[:count]

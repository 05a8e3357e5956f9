"""Which nodes of a graph hang together."""

from collections.abc import Iterable

import numpy as np

from rotordyn.numerics.arrays import Indices


def components(count: int, pairs: Iterable[tuple[int, int]]) -> Indices:
    """A label, from 0 up, for each set of joined nodes."""
    parent = list(range(count))

    def root(node: int) -> int:
        while parent[node] != node:
            parent[node] = node = parent[parent[node]]
        return node

    for first, second in pairs:
        parent[root(first)] = root(second)
    labels: dict[int, int] = {}
    return np.array([labels.setdefault(root(node), len(labels)) for node in range(count)], np.intp)

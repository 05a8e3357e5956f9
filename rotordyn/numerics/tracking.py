"""Modes matched by shape, and followed from speed to speed."""

import math
from collections.abc import Sequence

import numpy as np

from rotordyn.numerics.arrays import Array, ComplexArray, Indices

_LEAST_LIKENESS = 0.25  # below it, a mode continues no branch
_LEAST_STEPS = 20  # from rest to the top speed; longer steps would lose the thread


def likeness(first: ComplexArray, second: ComplexArray) -> Array:
    """[mode of first, mode of second]: the modal assurance criterion, |aᴴb|² / (|a|² |b|²).

    Shapes are columns, scaled so that their squares add up to energy.
    """
    sizes = np.outer(np.linalg.norm(first, axis=0), np.linalg.norm(second, axis=0))
    return np.asarray((np.abs(first.conj().T @ second) / sizes) ** 2)


def match(scores: Array, least: float = _LEAST_LIKENESS) -> dict[int, int]:
    """Rows paired with columns, the best pair first, while their score exceeds `least`."""
    scores, pairs = scores.copy(), {}
    while scores.size and scores.max() > least:
        row, column = divmod(int(scores.argmax()), scores.shape[1])
        pairs[row] = column
        scores[row] = scores[:, column] = 0
    return pairs


def track(shapes: Sequence[ComplexArray]) -> Indices:
    """[speed, branch]: which mode continues each branch, or −1 where none does.

    `shapes` holds a matrix per speed. Each mode goes to the branch that it most resembles, and
    one that is like no other starts a branch.
    """
    latest = np.zeros((len(shapes[0]), 0), complex)
    steps = []
    for modes in shapes:
        step = match(likeness(latest, modes))
        new = [mode for mode in range(modes.shape[1]) if mode not in step.values()]
        step |= enumerate(new, latest.shape[1])
        latest = np.hstack([latest, modes[:, new]])
        latest[:, list(step)] = modes[:, list(step.values())]
        steps.append(step)
    return np.array(
        [[step.get(branch, -1) for branch in range(latest.shape[1])] for step in steps], np.intp
    )


def tracking_steps(top_speed: float, rows: int) -> tuple[Array, int]:
    """Speeds from rest, and how many of their steps make one row of a table."""
    per_row = math.ceil(_LEAST_STEPS / (rows - 1))
    return np.linspace(0, top_speed, per_row * (rows - 1) + 1), per_row


def ever_among(ranks: Indices, wanted: Sequence[int]) -> Indices:
    """The branches that, at some speed, are among so many of the lowest modes."""
    return ranks[:, ((ranks >= 0) & (ranks < np.array(wanted)[:, None])).any(axis=0)]

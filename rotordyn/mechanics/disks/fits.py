"""Shrink fits, which press but never pull, followed from rest to any speed."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from rotordyn.errors import SolverLimitError
from rotordyn.numerics.arrays import Array, Indices


@dataclass(frozen=True)
class Stage:
    """A range of Ω² with the same fits closed. Its contact forces are `forces` @ (1, Ω²)."""

    start: float
    end: float
    closed: NDArray[np.bool_]
    forces: Array


def _contact_forces(bands: Array, overlap: Array, closed: Indices) -> Array:
    """By Thomas's elimination, since importing SciPy's banded solver would double a short run.

    The two columns of `overlap` travel as one complex number.
    """
    below, own, above = bands[:, closed]
    below = np.where(np.diff(closed, prepend=-2) == 1, below, 0.0)  # an open fit passes nothing on
    above = np.where(np.diff(closed, append=-2) == 1, above, 0.0)
    loads = overlap[closed] @ [1, 1j]
    steps, ratio, force = [], 0.0, 0j
    for a, b, c, load in zip(*(each.tolist() for each in (below, own, above, loads)), strict=True):
        pivot = b - a * ratio
        ratio, force = c / pivot, (load - a * force) / pivot
        steps.append((ratio, force))
    forces, force = np.zeros(len(overlap), complex), 0j
    forces[closed[::-1]] = [force := part - ratio * force for ratio, part in reversed(steps)]
    return np.column_stack([forces.real, forces.imag])


def stages(compliance: Array, overlap: Array) -> list[Stage]:
    """Each fit has gap = `compliance` @ force − `overlap` @ (1, Ω²), and no force or no gap.

    This is a linear complementarity problem, followed in Ω² by principal pivoting. It holds for
    elastic rings without friction. A fit loads only its neighbours, so `compliance` is tridiagonal.
    """
    below, above = np.append(0, np.diag(compliance, -1)), np.append(np.diag(compliance, 1), 0)
    bands = np.array([below[: len(overlap)], np.diag(compliance), above[: len(overlap)]])

    def state(closed: NDArray[np.bool_]) -> tuple[Array, Array]:
        forces = _contact_forces(bands, overlap, np.flatnonzero(closed))
        gaps = bands[1, :, None] * forces - overlap
        gaps[1:] += bands[0, 1:, None] * forces[:-1]
        gaps[:-1] += bands[2, :-1, None] * forces[1:]
        return forces, np.where(closed[:, None], forces, gaps)

    # Closing one fit only tightens the others, so closing every overlap in turn ends at the answer.
    closed = overlap[:, 0] > 0
    while (touching := ~closed & (state(closed)[1][:, 0] < 0)).any():
        closed = closed | touching
    found, start = [], 0.0
    for _ in range(20 * len(overlap) + 1):
        forces, slack = state(closed)
        waning = np.flatnonzero(slack[:, 1] < 0)
        changes = np.maximum(-slack[waning, 0] / slack[waning, 1], start)
        end = float(changes.min(initial=math.inf))
        if end > start:
            found.append(Stage(start, end, closed, forces))
        if not len(waning):
            return found
        closed, start = closed ^ (np.arange(len(closed)) == waning[changes.argmin()]), end
    raise SolverLimitError("the fits open and close without end")

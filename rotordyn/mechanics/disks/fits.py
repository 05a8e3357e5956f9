"""Shrink fits, which press but never pull, followed from rest to any speed."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from rotordyn.mechanics.arrays import Array


@dataclass(frozen=True)
class Stage:
    """A range of Ω² with the same fits closed. Its contact forces are `forces` @ (1, Ω²)."""

    start: float
    end: float
    closed: NDArray[np.bool_]
    forces: Array


def stages(compliance: Array, overlap: Array) -> list[Stage]:
    """Each fit has gap = `compliance` @ force − `overlap` @ (1, Ω²), and no force or no gap."""

    def state(closed: NDArray[np.bool_]) -> tuple[Array, Array]:
        forces = np.zeros_like(overlap)
        forces[closed] = np.linalg.solve(compliance[closed][:, closed], overlap[closed])
        return forces, np.where(closed[:, None], forces, compliance @ forces - overlap)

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
    raise ArithmeticError("the fits open and close without end")

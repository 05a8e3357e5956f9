"""A large structure in a few shapes: its low modes, and the static shapes that they lack.

This is the Rayleigh-Ritz method with residual vectors, and it serves the shaft, the blade, the
frame and the train. Each chooses only the loads that matter to it. Shapes are given by their
strains, scaled so that the strain energy is half their sum of squares.
"""

from dataclasses import dataclass

import numpy as np

from rotordyn.errors import SolverLimitError
from rotordyn.numerics.arrays import Array

_NOISE = 1e-9  # what remains of a unit shape that the basis already holds


@dataclass(frozen=True, eq=False)
class Enrichment:
    """New shapes of unit stiffness, each orthogonal to the basis and to the others."""

    strains: Array  # [strain, new shape]
    mixture: Array  # [candidate, new shape]: they are the candidates' remainders times this


def enrichment(
    basis: Array, candidates: Array, least: float, *, is_relative: bool = False
) -> Enrichment:
    """What `candidates` add to an orthonormal `basis`, down to a remainder of size `least`.

    The square of a remainder that is left out is about the relative error in a frequency. With
    `is_relative`, `least` is a share of the largest remainder, or of 1 if that is smaller.
    """
    for _ in range(2):  # the second pass removes the rounding error of the first
        candidates = candidates - basis @ (basis.conj().T @ candidates)
    if not np.isfinite(candidates).all():
        raise SolverLimitError("its numbers overflow")
    is_new = np.linalg.norm(candidates, axis=0) > _NOISE
    candidates = candidates[:, is_new]
    directions, sizes, mixes = np.linalg.svd(candidates, full_matrices=False)
    if is_relative:
        least = max(least * min(sizes.max(initial=0), 1), _NOISE)
    new = sizes > least
    mixture = np.zeros((len(is_new), new.sum()), mixes.dtype)
    mixture[is_new] = mixes[new].conj().T / sizes[new]
    return Enrichment(np.asarray(directions[:, new]), mixture)

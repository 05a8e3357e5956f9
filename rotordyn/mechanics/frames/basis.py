"""The shapes of one harmonic, for the Rayleigh-Ritz method, and the shapes that they still lack."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from scipy.sparse.linalg import ArpackError, LinearOperator, eigsh

from rotordyn.errors import SolverLimitError
from rotordyn.mechanics.frames.frame import Sparse
from rotordyn.mechanics.frames.harmonics import HIGHEST, Harmonic
from rotordyn.mechanics.frames.preload import Preloaded
from rotordyn.mechanics.frames.sector import Sector, Solver
from rotordyn.numerics.arrays import TINY, Array, ComplexArray, scattered
from rotordyn.numerics.linear import real_times
from rotordyn.numerics.reduction import enrichment

_PASSES = 3  # of subspace iteration, for a start
_INDEPENDENT = 1e-12  # the least remainder of a shape in such a pass
_LEAST_MASS = (10 * HIGHEST) ** -2  # over the largest, so that no root is infinite
_SOFTEST, _ROUGHLY = 3, 0.05  # how many shapes near buckling are sought, and to what residual
_MOST_RESTARTS = 300  # of that search; a blade needs about 2, but wire stays can need over 100
_SOFT = 0.6  # a stiffness, over the elastic one, below which a shape is near buckling


@dataclass(frozen=True, eq=False)
class Basis:
    """Its shapes have orthonormal strains."""

    loaded: Preloaded
    sector: Sector
    shapes: ComplexArray
    forces: ComplexArray = field(repr=False)  # [M, C, K_gravity or K_spin, coordinate, shape]

    @staticmethod
    def empty(loaded: Preloaded, sector: Sector) -> "Basis":
        size = loaded.frame.size
        return Basis(loaded, sector, np.zeros((size, 0)), np.zeros((4, size, 0)))

    def extended(self, candidates: ComplexArray, least: float) -> "Basis":
        """By each part of them whose remainder is at least this share of the largest."""
        new, frame = self._new_among(candidates, least), self.loaded.frame
        added = [frame.mass @ new, frame.coriolis @ new]
        added += [self.sector.resistance(it, new) for it in (self.loaded.gravity, self.loaded.spin)]
        forces = np.concatenate([self.forces, added], axis=2)
        return replace(self, shapes=np.hstack([self.shapes, new]), forces=forces)

    @cached_property
    def harmonic(self) -> Harmonic:
        masses, mixes = self._principal
        coriolis, gravity, spin = mixes.conj().T @ self._projected[1:] @ mixes
        return Harmonic(
            masses=np.maximum(masses, _LEAST_MASS * masses.max()),
            coriolis=(coriolis - coriolis.conj().T) / 2,
            gravity=(gravity + gravity.conj().T) / 2,
            spin=(spin + spin.conj().T) / 2,
            turning=-(self.sector.free_turn.T @ self.forces[1] @ mixes).real,
        )

    @cached_property
    def principal_shapes(self) -> ComplexArray:
        """Those that `harmonic` takes as its coordinates."""
        return np.asarray(self.shapes @ self._principal[1])

    def residuals(
        self, harmonic: Harmonic, speeds: Array, roots: ComplexArray, modes: ComplexArray
    ) -> ComplexArray:
        """The forces that each mode, of unit energy at its own speed, leaves out of balance."""
        energies = (1 + harmonic.masses[:, None] * np.abs(roots) ** 2) * np.abs(modes) ** 2
        modes = modes / np.sqrt(energies.sum(axis=0))
        amounts, coupling = self._principal[1] @ modes, speeds * harmonic.has_coriolis
        factors = roots**2, roots * coupling, 1, speeds**2
        found = np.zeros((len(self.shapes), len(roots)), complex)
        for forces, factor in zip(self.forces, factors, strict=True):
            found += real_times(forces, amounts * factor)
        strains = self.loaded.frame.strains
        found[strains] += real_times(self.shapes[strains], amounts)
        turning = self.loaded.frame.coriolis @ self.sector.free_turn
        return np.asarray(found + turning @ (coupling**2 * (harmonic.turning @ modes)))

    def low_modes(self, solver: Solver, block: int) -> ComplexArray:
        """Roughly the lowest modes of the stiffness that `solver` inverts."""
        frame, none = self.loaded.frame, Basis.empty(self.loaded, self.sector)
        shapes = self.sector.strained(scattered(frame.size - frame.strains.start, block))
        for _ in range(_PASSES):
            shapes = none._new_among(
                self.sector.deflection(frame.mass @ shapes, solver), _INDEPENDENT
            )
        return shapes

    def near_buckling(self, added: Sparse) -> ComplexArray:
        """The shapes that `added` softens most, which a light member hides among high modes."""
        sector, strains = self.sector, self.loaded.frame.strains
        start = scattered(self.loaded.frame.size - strains.start)

        def stiffness(strain: ComplexArray) -> ComplexArray:
            loads = sector.resistance(added, sector.strained(strain.reshape(-1, 1)))
            return np.asarray(strain.ravel() + sector.deflection(loads)[strains, 0])

        sizes, shapes = _least(stiffness, start + 0j if sector.is_complex else start)
        return sector.strained(shapes[:, sizes < _SOFT])

    @cached_property
    def _projected(self) -> ComplexArray:
        return np.asarray(self.shapes.conj().T @ self.forces)

    @cached_property
    def _principal(self) -> tuple[Array, ComplexArray]:
        masses, mixes = np.linalg.eigh(self._projected[0])
        return np.asarray(masses), mixes

    def _new_among(self, candidates: ComplexArray, least: float) -> ComplexArray:
        strains = self.loaded.frame.strains
        known, offered = self.shapes[strains], candidates[strains]
        offered = offered / np.maximum(np.linalg.norm(offered, axis=0), TINY)
        new = self.sector.strained(enrichment(known, offered, least, is_relative=True).strains)
        # A small remainder holds rounding errors that the ties forbid, and is no longer a unit.
        new = new - self.shapes @ (known.conj().T @ new[strains])
        sizes, mixes = np.linalg.eigh(new[strains].conj().T @ new[strains])
        return np.asarray(new @ (mixes[:, sizes > 0.25] / np.sqrt(sizes[sizes > 0.25])))


def _least(
    times: Callable[[ComplexArray], ComplexArray], start: ComplexArray
) -> tuple[Array, ComplexArray]:
    operator = LinearOperator((len(start), len(start)), times, dtype=start.dtype)
    try:
        sizes, shapes = eigsh(
            operator, _SOFTEST, which="SA", v0=start, tol=_ROUGHLY, maxiter=_MOST_RESTARTS
        )
    except ArpackError:
        fix = "look for a bending stiffness that is far too small, or has the wrong unit"
        raise SolverLimitError("the search for buckling does not converge", fix) from None
    return sizes, shapes

"""The mesh and the shapes that a rotor needs over its range of speed.

Each harmonic starts from its low modes at both ends of the range. It then gains the static shapes
of the forces that its modes leave out of balance, as in Davidson's method (Journal of
Computational Physics 17, 1975), until those are negligible.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rotordyn.errors import SolverLimitError
from rotordyn.mechanics.frames import mesh
from rotordyn.mechanics.frames.basis import Basis
from rotordyn.mechanics.frames.frame import Frame
from rotordyn.mechanics.frames.harmonics import HIGHEST, Harmonic, Roots
from rotordyn.mechanics.frames.preload import Preloaded
from rotordyn.mechanics.frames.rotor import Rotor
from rotordyn.mechanics.frames.sector import Sector, Solver, distinct_harmonics, stand_in
from rotordyn.mechanics.frames.spectrum import Spectrum
from rotordyn.numerics.arrays import ComplexArray

TOLERANCE = 1e-4  # on the energy of a mode's residual, which is about twice its frequency's error
MOST_MODES = 80  # of one harmonic
_SPARE = 3  # shapes beyond the modes that are wanted
_NEW_MODE, _NEW_CORRECTION = 0.05, 0.1  # the remainder, over the largest, that is worth a shape
_SHARES = 0.0, 0.2, 0.6, 1.0  # of the top speed, at which the modes are tested
_MOST_CRITICALS = 8  # speeds of singular stiffness in one harmonic, up to the top speed
# Shapes of negative stiffness in one harmonic. A rotor that stands needs a search for stability
# around each. One that buckles at rest needs none, and has 27 if a 3 mm wire is taken for a prop.
_MOST_UNHELD, _MOST_BUCKLED = 16, 32
_MOST_ROUNDS = 30


class Demand(NamedTuple):
    """What is asked of a model, from rest to `speed`."""

    modes: int  # the lowest so many
    order: float  # and all below this order
    speed: float
    furthest: float  # the speed up to which its stability is sought
    has_coriolis: bool = True
    tolerance: float = TOLERANCE


def converged(rotor: Rotor, demand: Demand) -> Spectrum:
    elements = mesh.for_motion(
        mesh.first_mesh(rotor, demand.modes), (demand.order + 2) * demand.speed
    )
    while True:  # ends, since the mesh only grows, and has a limit
        loaded = Preloaded(Frame(rotor, elements)).refined(demand.speed)
        bases, highest = _converged_on(loaded, demand)
        if mesh.for_motion(loaded.frame.mesh, highest) == loaded.frame.mesh:
            break
        elements = mesh.for_motion(loaded.frame.mesh, 1.2 * highest)
    harmonics, shapes = [], []
    for harmonic in range(rotor.blades):
        basis = bases[stand_in(rotor, harmonic)]
        found = replace(basis.harmonic, has_coriolis=demand.has_coriolis)
        is_mirrored = basis.sector.is_complex and harmonic > 1
        harmonics.append(found.conjugate() if is_mirrored else found)
        shapes.append(basis.principal_shapes.conj() if is_mirrored else basis.principal_shapes)
    return Spectrum(loaded, tuple(harmonics), tuple(shapes))


def _converged_on(loaded: Preloaded, demand: Demand) -> tuple[list[Basis], float]:
    """For each distinct harmonic. Also the highest frequency that the mesh must carry."""
    rotor, frame = loaded.frame.rotor, loaded.frame
    sectors = [
        Sector(frame, each) if each else loaded.collective for each in distinct_harmonics(rotor)
    ]
    searches = [_Search(loaded, sector, demand) for sector in sectors]
    bases = [search.first_basis() for search in searches]
    speeds = sorted({share * demand.speed for share in _SHARES})
    # Ritz values only fall as shapes are added, so these ceilings stay high enough.
    ceilings = {speed: _ceiling(rotor, bases, speed, demand) for speed in speeds}
    bases = [
        search.enriched(basis, ceilings) for search, basis in zip(searches, bases, strict=True)
    ]
    return bases, max(_ceiling(rotor, bases, speed, demand) for speed in (0.0, demand.speed))


def _ceiling(rotor: Rotor, bases: list[Basis], speed: float, demand: Demand) -> float:
    """The highest frequency that is wanted at this speed."""
    copies = np.bincount([stand_in(rotor, each) for each in range(rotor.blades)])
    frequencies = np.sort(
        [
            frequency
            for basis, count in zip(bases, copies, strict=True)
            for frequency in np.abs(_both_ways(basis.harmonic, speed).values)
            for _ in range(1 if basis.sector.is_complex else count)
        ]
    )
    return max(float(frequencies[: demand.modes][-1]), demand.order * speed)


def _both_ways(harmonic: Harmonic, speed: float) -> Roots:
    """The modes of h and, where they differ, those of B − h."""
    if not np.iscomplexobj(harmonic.spin):
        return harmonic.modes(speed)
    roots = harmonic.roots(speed)
    return roots[np.abs(roots.values) < HIGHEST * harmonic.lowest_frequency]


@dataclass(frozen=True, eq=False)
class _Search:
    loaded: Preloaded
    sector: Sector
    demand: Demand

    def first_basis(self) -> Basis:
        loaded, demand, block = self.loaded, self.demand, self.demand.modes + _SPARE
        while True:
            basis = Basis.empty(loaded, self.sector)
            for solver in dict.fromkeys([self.sector.elastic, self._spinning]):
                basis = basis.extended(basis.low_modes(solver, block), _NEW_MODE)
            if (basis.harmonic.resonances(0)[0] < demand.speed).sum() > _MOST_CRITICALS:
                problem = "spin overcomes the rotor's stiffness in many shapes at once"
                raise SolverLimitError(problem, "check the units of speed, size and stiffness")
            self._refuse_a_collapse(basis)
            still = replace(basis.harmonic, has_coriolis=False).modes(demand.speed).frequencies
            # Coriolis forces can lower a mode by at most twice the speed.
            if (still < (demand.order + 2) * demand.speed).sum() + _SPARE <= block:
                break
            if block > MOST_MODES:
                raise SolverLimitError("dozens of modes lie below the highest order")
            block = min(2 * block, MOST_MODES + _SPARE)
        for speed in {0.0, demand.furthest}:
            if (added := loaded.gravity + speed**2 * loaded.spin).count_nonzero():
                basis = basis.extended(basis.near_buckling(added), _NEW_MODE)
        return basis

    def enriched(self, basis: Basis, ceilings: dict[float, float]) -> Basis:
        for _ in range(_MOST_ROUNDS):
            self._refuse_a_collapse(basis)
            corrections = np.hstack(list(self._corrections(basis, ceilings)))
            larger = basis.extended(corrections, _NEW_CORRECTION) if corrections.size else basis
            if larger.shapes.shape == basis.shapes.shape:  # so whatever is left is rounding
                return basis
            basis = larger
        raise SolverLimitError("the rotor's modes do not converge")

    def _refuse_a_collapse(self, basis: Basis) -> None:
        """Each round would only uncover more such shapes, at an ever greater cost."""
        most = _MOST_BUCKLED if basis.harmonic.buckles else _MOST_UNHELD
        for load, speed in (("weight", 0.0), ("spin", self.demand.speed)):
            if basis.harmonic.unheld_shapes(speed) > most:
                problem = f"{load} buckles the rotor in many shapes at once"
                fix = "look for a wire in compression, or a size or stiffness with the wrong unit"
                raise SolverLimitError(problem, fix)

    @cached_property
    def _spinning(self) -> Solver:
        """The added mass term keeps it positive where spin only softens."""
        loaded, speed = self.loaded, self.demand.speed
        if not speed:
            return self.sector.elastic
        return self.sector.solver(speed**2 * (loaded.spin + 2 * loaded.frame.mass))

    def _corrections(self, basis: Basis, ceilings: dict[float, float]) -> Iterator[ComplexArray]:
        demand, furthest = self.demand, self.demand.furthest
        whole, without = basis.harmonic, replace(basis.harmonic, has_coriolis=False)
        used = whole if demand.has_coriolis else without
        tests = [(used, speed, ceiling) for speed, ceiling in ceilings.items()]
        if demand.speed:
            tests += [(without, demand.speed, ceilings[demand.speed]), (used, furthest, furthest)]
        for harmonic, speed, ceiling in tests:
            roots = _both_ways(harmonic, speed)
            sizes = np.abs(roots.values)
            wanted = roots[np.argsort(sizes)[: (sizes <= ceiling).sum() + 1]]  # and the next
            speeds = np.full(len(wanted.values), speed)
            residuals = basis.residuals(harmonic, speeds, wanted.values, wanted.shapes)
            yield self._where_large(residuals, is_slow=speed < demand.speed / 3)
        for each in (used, without) if len(used.turning) else (used,):
            speeds, shapes = each.resonances(0)
            if (near := speeds < furthest).any():
                residuals = basis.residuals(each, speeds[near], 0j * speeds[near], shapes[:, near])
                yield self._where_large(residuals, is_slow=False)

    def _where_large(self, residuals: ComplexArray, *, is_slow: bool) -> ComplexArray:
        """The static shapes under those that hold too much energy."""
        if not self.sector.is_complex:
            residuals = np.ascontiguousarray(residuals).view(float)  # real and imaginary parts
        solver = self.sector.elastic if is_slow else self._spinning
        shapes = self.sector.deflection(residuals, solver)
        energies = np.abs((residuals.conj() * shapes).sum(axis=0))
        return shapes[:, energies > self.demand.tolerance / 2]

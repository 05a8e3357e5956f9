"""One rotor at its speed: the numbers behind each declared output."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from types import SimpleNamespace
from typing import Any

import numpy as np

from rotordyn.calculators.laffoon_disk import assembly, remarks
from rotordyn.calculators.laffoon_disk.case import Case
from rotordyn.calculators.laffoon_disk.limits import Limits
from rotordyn.mechanics.disks.elastic import ElasticRotor, Point, tresca, von_mises
from rotordyn.mechanics.disks.pieces import AXIAL, GROWTH, HOOP, RADIAL
from rotordyn.results.checks import Check
from rotordyn.results.columns import Columns, by_column

_MEASURES: dict[str, Callable[[Any], Any]] = {
    "radial_stress": lambda field: field[RADIAL],
    "hoop_stress": lambda field: field[HOOP],
    "axial_stress": lambda field: field[AXIAL],
    "von_mises": von_mises,
    "tresca": tresca,
    "growth": lambda field: field[GROWTH],
}


@dataclass(frozen=True)
class Analysis:
    case: Case

    @cached_property
    def speed(self) -> float:
        return assembly.operating_speed(self.case)

    @property
    def rim_speed(self) -> float:
        return self.speed * assembly.outermost_radius(self.case)

    @cached_property
    def elastic(self) -> ElasticRotor:
        return ElasticRotor(assembly.assemble(self.case))

    @cached_property
    def limits(self) -> Limits:
        return Limits(self.case, self.elastic, assembly.teeth_of(self.case), self.speed)

    @cached_property
    def bore(self) -> SimpleNamespace:
        return SimpleNamespace(**self._row(self.elastic.points(self.speed, self.case.edges[0])[0]))

    @cached_property
    def rim(self) -> SimpleNamespace:
        return SimpleNamespace(
            **self._row(self.elastic.points(self.speed, self.case.edges[-1])[-1])
        )

    @cached_property
    def peak(self) -> SimpleNamespace:
        def of(key: str) -> dict[str, float]:
            measure = _MEASURES[key]
            point = self.elastic.peak(self.speed, lambda field, _: np.abs(measure(field)))
            return {
                key: measure(point.field),
                f"{key.removesuffix('_stress')}_radius": point.radius,
            }

        return SimpleNamespace(
            **of("radial_stress"), **of("hoop_stress"), **of("von_mises"), **of("tresca")
        )

    @property
    def teeth(self) -> SimpleNamespace | None:
        teeth, allowable = self.limits.teeth, self.limits.teeth_allowable
        if teeth is None:
            return None
        return SimpleNamespace(
            root_stress=teeth.root_stress(self.speed),
            required_fraction=allowable and teeth.required_fraction(self.speed, allowable),
        )

    @property
    def mass(self) -> float | None:
        return self._with_teeth(self.elastic.rotor.mass, 1)

    @property
    def polar_inertia(self) -> float | None:
        return self._with_teeth(self.elastic.rotor.polar_inertia, 3)

    @property
    def stored_energy(self) -> float | None:
        return self.polar_inertia and self.polar_inertia * self.speed**2 / 2

    @property
    def safe_speed(self) -> float | None:
        return self.limits.safe and self.limits.safe[0]

    @cached_property
    def overspeed(self) -> SimpleNamespace | None:
        if (ratio := self.case.operation.overspeed) is None or self.limits.missing:
            return None
        top, strength = ratio * self.speed, self.limits.strengths[0].tresca
        if top >= (self.limits.collapse_speed or math.inf):
            return None
        run, elongation = self.limits.run_to(top), self.case.ring[0].material.elongation
        elastic_hoop = self.elastic.points(top, self.case.edges[0])[0].field[HOOP]
        # A bore that yields again in compression, on the way down, stops at −Y.
        residual = max(strength - elastic_hoop, -strength) if run else 0.0
        strain = run.plastic_strain if run else 0.0
        return SimpleNamespace(
            run=run,
            yields_again=residual == -strength,
            plastic_radius=run and run.plastic_radius,
            residual_bore_stress=residual,
            bore_stress_after=min(self.bore.hoop_stress + residual, strength),
            plastic_strain=strain,
            plastic_safety_factor=elongation / strain if elongation and strain else None,
        )

    @property
    def stations(self) -> Columns:
        return self.stations_at(self.case.output.radii or self.even_radii(10))

    def stations_at(self, radii: Iterable[float]) -> Columns:
        points = [point for radius in radii for point in self.elastic.points(self.speed, radius)]
        return by_column([self._row(point) for point in points])

    def even_radii(self, steps: int) -> list[float]:
        """With every radius at which rings meet."""
        edges = np.array(self.case.edges)
        even = np.linspace(edges[0], edges[-1], steps + 1)
        apart = np.abs(even[:, None] - edges).min(axis=1) > 1e-6 * edges[-1]
        return sorted([*edges.tolist(), *even[apart].tolist()])

    @property
    def fits(self) -> Columns:
        rings, speeds = self.elastic.fitted_rings, self.elastic.opening_speeds
        return {
            "name": [self.case.ring[at].name for at in rings],
            "radius": [self.case.edges[at] for at in rings],
            "pressure": self.elastic.fit_pressures(self.speed),
            "pressure_at_rest": self.elastic.fit_pressures(0.0),
            "opening_speed": speeds if self.limits.loads_can_scale else [None] * len(rings),
        }

    @property
    def residual(self) -> Columns | None:
        if not (self.overspeed and self.overspeed.run) or self.overspeed.yields_again:
            return None
        run = self.overspeed.run
        radii = np.array(sorted([*self.even_radii(40), run.plastic_radius]))
        elastic = np.array([self.elastic.points(run.speed, each)[0].field for each in radii]).T
        radial, hoop = run.stresses(radii) - elastic[[RADIAL, HOOP]]
        radial[np.abs(radial) < 1e-9 * run.strength] = 0
        return {"radius": radii, "radial_stress": radial, "hoop_stress": hoop}

    @property
    def checks(self) -> list[Check]:
        return self.limits.checks

    @property
    def summary(self) -> str:
        return remarks.summary(self.limits, self.peak.tresca, self.peak.tresca_radius)

    @property
    def notes(self) -> Iterator[str]:
        return remarks.notes(self.limits)

    @property
    def warnings(self) -> Iterator[str]:
        return remarks.warnings(self.limits, bool(self.overspeed and self.overspeed.yields_again))

    def _row(self, point: Point) -> dict[str, float | str]:
        row = {key: measure(point.field) for key, measure in _MEASURES.items()}
        if not self.case.is_long:
            del row["axial_stress"]
        return {"radius": point.radius, **row, "ring": self.case.ring[point.ring].name}

    def _with_teeth(self, rings: float, power: int) -> float | None:
        if not self.case.ring[0].has_thickness:
            return None
        teeth, thickness = self.limits.teeth, self.elastic.rotor.rim_thickness
        return rings + (math.tau * thickness * teeth.moment(power) if teeth else 0.0)

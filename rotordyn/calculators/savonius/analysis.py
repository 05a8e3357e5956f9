"""Both models applied to one case: the numbers behind each declared output."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from types import SimpleNamespace

from rotordyn.calculators.savonius import remarks
from rotordyn.calculators.savonius.assembly import assemble, vane_curve
from rotordyn.calculators.savonius.case import Case
from rotordyn.mechanics.savonius.jacobs import Jacobs
from rotordyn.mechanics.savonius.machine import Machine
from rotordyn.mechanics.savonius.profile import Sheet
from rotordyn.mechanics.savonius.refined import Refined, Sizing, size_shaft
from rotordyn.results.checks import Check
from rotordyn.results.columns import Columns, by_column
from rotordyn.units import NUMBER, SPEED

BRANCHES = ("backward_1", "forward_1", "backward_2", "forward_2")


@dataclass(frozen=True)
class Analysis:
    case: Case

    @cached_property
    def rotor(self) -> Machine:
        return assemble(self.case)

    @property
    def vane(self) -> Sheet:
        return self.rotor.sheet

    @property
    def wind_load(self) -> float:
        return self.rotor.wind_load

    @property
    def max_speed(self) -> float:
        wind = self.case.wind
        return wind.tip_speed_ratio * wind.operating_speed / (self.case.rotor.diameter / 2)

    @property
    def speed_limit(self) -> float:
        return self.max_speed * (1 + self.case.criteria.separation_margin)

    @property
    def allowable_stress(self) -> float | None:
        strength = self.case.shaft.material.yield_strength
        return strength and strength / self.case.criteria.safety_factor

    @cached_property
    def jacobs(self) -> Jacobs:
        return Jacobs(self.rotor, self.case.shaft.diameter, self.allowable_stress, self.speed_limit)

    @cached_property
    def model(self) -> Refined:
        return Refined(self.rotor)

    @cached_property
    def critical_speeds(self) -> dict[str, float | None]:
        diameter, resonances = self.case.shaft.diameter, self.model.resonances
        return {name: self.model.critical_speed(diameter, resonances[name]) for name in resonances}

    @cached_property
    def sizing(self) -> Sizing:
        """For the checks that can be made and are not waived."""
        judged = [name for name in self.case.checks if name not in self.case.criteria.skip]
        resonances = tuple(name for name in self.model.resonances if name in judged)
        allowable = self.allowable_stress if "stress" in judged else None
        return size_shaft(self.model, allowable, self.speed_limit, resonances)

    @property
    def lacks_strength(self) -> bool:
        return self.allowable_stress is None and "stress" not in self.case.criteria.skip

    @cached_property
    def refined(self) -> SimpleNamespace:
        diameter = self.case.shaft.diameter
        # Without a strength, a diameter from the other criteria might break in the first storm.
        sizing = Sizing(None, None) if self.lacks_strength else self.sizing
        return SimpleNamespace(
            shaft_bending_stress=self.model.bending_stress(diameter),
            natural_frequency=self.model.natural_frequency(diameter),
            required_diameter=sizing.diameter,
            governing_criterion=sizing.criterion,
            **{"unstable_from": None, "unstable_to": None} | self.critical_speeds,
        )

    @property
    def checks(self) -> Iterator[Check]:
        shaft = self.case.shaft
        stress = self.model.bending_stress(shaft.diameter)
        yield Check.of_stress("stress", stress, self.allowable_stress, shaft.material.name)
        toppling = self.model.toppling_ratio(shaft.diameter)
        yield Check("upright", NUMBER, toppling < 1, toppling, 1.0)
        for name, speed in self.critical_speeds.items():
            if name not in self.case.checks:
                continue
            if speed is None:  # either it has toppled, or this whirl is never reached
                yield Check(name, SPEED, toppling < 1, None, self.speed_limit)
            else:
                yield Check.at_least(name, SPEED, speed, self.speed_limit)

    @property
    def summary(self) -> str:
        return remarks.summary(self.case, list(self.checks), self.sizing)

    @property
    def notes(self) -> Iterator[str]:
        return remarks.notes(self.case, self.model)

    @property
    def warnings(self) -> Iterator[str]:
        return remarks.warnings(self.case, self.vane)

    @property
    def parts(self) -> Columns:
        machine, inertia = self.rotor, self.model.inertia
        rows = [
            {"name": part.name, "height": machine.height_of(part.level), **vars(part.body)}
            for part in machine.parts
        ]
        centre = inertia.coupling / machine.mass
        total = {
            "name": "total",
            "height": centre,
            "mass": machine.mass,
            "polar_inertia": machine.polar_inertia,
            "diametral_inertia": inertia.tilt - machine.mass * centre**2,
        }
        return by_column([*rows, total])

    @property
    def bearing_loads(self) -> Columns:
        loads = vars(self.model.bearing_loads(self.case.shaft.diameter))
        names = [name for name in loads if name != "top" or self.rotor.top_stiffness]
        return {"name": names, "load": [loads[name] for name in names]}

    @property
    def influence(self) -> Columns:
        models = self.jacobs.flexibility, self.rotor.shaft.flexibility(self.case.shaft.diameter)
        keys = "deflection_per_force", "slope_per_force", "slope_per_moment"
        columns = dict(zip(keys, zip(*models, strict=True), strict=True))
        return {"name": ["jacobs", "refined"], **columns}

    @property
    def profile(self) -> Columns:
        points = vane_curve(self.case).outline(47)
        return {"x": points.real, "y": points.imag.round(15)}

    @property
    def whirl(self) -> Columns:
        diameter = self.case.shaft.diameter
        return self._branches(lambda speed: self.model.whirl_frequencies(diameter, speed))

    @property
    def jacobs_whirl(self) -> Columns:
        return self._branches(self.jacobs.whirl_frequencies)

    def _branches(self, frequencies: Callable[[float], list[float | None]]) -> Columns:
        top = 1.25 * max(self.max_speed, *(each or 0.0 for each in self.critical_speeds.values()))
        speeds = [top * step / 50 for step in range(51)]
        rows = [[each and abs(each) for each in frequencies(speed)] for speed in speeds]
        return {"speed": speeds, **dict(zip(BRANCHES, zip(*rows, strict=True), strict=True))}

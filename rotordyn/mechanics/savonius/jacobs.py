"""The thesis's model, as its program listing (appendix D) computes it.

It takes a rigid rotor on a massless shaft in two rigid bearings, without gravity. Equation numbers
are the thesis's. `refined.py` mends its mechanics.
"""

from dataclasses import dataclass
from functools import cached_property

from rotordyn.mechanics.savonius.machine import Level, Machine
from rotordyn.mechanics.savonius.overhang import (
    Overhang,
    Symmetric,
    critical_speed,
    lowest_frequency,
    whirl_frequencies,
)
from rotordyn.mechanics.sections import Tube


@dataclass(frozen=True)
class Jacobs:
    machine: Machine
    diameter: float
    allowable_stress: float | None
    speed_limit: float  # the lowest acceptable critical speed

    @property
    def shaft_bending_stress(self) -> float:
        """Equation 3."""
        return Tube(self.diameter, self._shaft.bore).bending_stress(self._wind_moment)

    @property
    def shaft_shear_stress(self) -> float:
        """Equation 2: between the bearings."""
        shear = self._wind_moment / self._shaft.span
        return Tube(self.diameter, self._shaft.bore).shear_stress(shear)

    @property
    def vane_bending_stress(self) -> float:
        machine = self.machine
        moment = machine.wind_load * machine.vane_height / 2
        return moment * machine.vane_depth / (self._vane_area * machine.sheet.y_squared)

    @property
    def vane_shear_stress(self) -> float:
        return self.machine.wind_load / self._vane_area

    @property
    def flexibility(self) -> Symmetric:
        return self._shaft.flexibility(self.diameter)

    @property
    def natural_frequency(self) -> float | None:
        """Equation 21."""
        return lowest_frequency(self.flexibility, self._inertia)

    @property
    def transverse_wind(self) -> float | None:
        return self._transverse_wind(self.diameter)

    @property
    def whirl_unbalance(self) -> float | None:
        return self._whirl(self.diameter, 1)

    @property
    def whirl_wind(self) -> float | None:
        return self._whirl(self.diameter, self.machine.vanes)

    def whirl_frequencies(self, speed: float) -> list[float | None]:
        """Equation 32."""
        polar = self.machine.polar_inertia
        return whirl_frequencies(self.flexibility, self._whirl_inertia, polar, speed)

    @property
    def diameter_for_stress(self) -> float | None:
        if (allowable := self.allowable_stress) is None:
            return None
        bore, moment = self._shaft.bore, self._wind_moment
        return self._shaft.least_diameter(
            lambda diameter: allowable / Tube(diameter, bore).bending_stress(moment) - 1
        )

    @property
    def diameter_for_transverse(self) -> float | None:
        return self._shaft.least_diameter(lambda size: self._surplus(self._transverse_wind(size)))

    @property
    def diameter_for_whirl(self) -> float | None:
        order = self.machine.vanes
        return self._shaft.least_diameter(lambda size: self._surplus(self._whirl(size, order)))

    def _surplus(self, speed: float | None) -> float:
        return 1.0 if speed is None else speed / self.speed_limit - 1

    def _transverse_wind(self, diameter: float) -> float | None:
        flexibility = self._shaft.flexibility(diameter)
        return critical_speed(flexibility, self._inertia, 0.0, self.machine.vanes)

    def _whirl(self, diameter: float, order: int) -> float | None:
        flexibility = self._shaft.flexibility(diameter)
        return critical_speed(flexibility, self._whirl_inertia, self.machine.polar_inertia, order)

    @cached_property
    def _shaft(self) -> Overhang:
        """The thesis knows rigid bearings only."""
        shaft = self.machine.shaft
        return Overhang(shaft.length, shaft.span, shaft.modulus, shaft.bore)

    @property
    def _vane_area(self) -> float:
        machine = self.machine
        return machine.vanes * machine.sheet.arc_length * machine.vane_thickness

    @property
    def _wind_moment(self) -> float:
        """At the upper bearing. The lower support's height is left out of the lever arm."""
        machine, shaft = self.machine, self._shaft
        free = shaft.length - shaft.span
        if machine.fastened_at_top:
            free -= machine.support_height
        return machine.wind_load * (free + machine.vane_height / 2)

    @cached_property
    def _inertia(self) -> Symmetric:
        """The lower support lies at the shaft's end, and the vanes reach from there to the top."""
        machine = self.machine
        length = machine.height_of(Level.TOP)
        vanes, top = machine.mass_at(Level.MIDDLE), machine.mass_at(Level.TOP)
        larger = machine.diametral_inertia + machine.sheet_mass * self._spread
        return Symmetric(
            machine.mass, (vanes / 2 + top) * length, larger + (vanes / 4 + top) * length**2
        )

    @cached_property
    def _whirl_inertia(self) -> Symmetric:
        """Equations 25 and 29 together, which count the tilting inertia twice."""
        machine = self.machine
        length = machine.height_of(Level.TOP)
        vanes, top = machine.mass_at(Level.MIDDLE), machine.mass_at(Level.TOP)
        height_term = machine.parts[0].body.mass * machine.vane_height**2 / 12
        smaller = machine.diametral_inertia - machine.sheet_mass * self._spread - height_term
        return self._inertia.plus_tilt((vanes / 3 + top) * length**2 - smaller)

    @property
    def _spread(self) -> float:
        """The thesis takes the profile's x and y for its principal axes."""
        return abs(self.machine.sheet.x_squared - self.machine.sheet.y_squared) / 2

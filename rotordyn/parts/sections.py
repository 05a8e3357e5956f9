"""A round section, solid or hollow."""

from dataclasses import dataclass

from rotordyn.casefile.inputs import NOT_NEGATIVE, Faults, quantity, rule
from rotordyn.errors import Fault
from rotordyn.mechanics.sections import Tube
from rotordyn.units import LENGTH, Units


def bore_faults(bore: float, diameter: float, units: Units) -> Faults:
    if bore >= diameter:
        problem = (
            f"{units.text(bore, LENGTH)} is not less than the diameter, "
            f"{units.text(diameter, LENGTH)}"
        )
        yield Fault("bore", problem, "make the bore smaller or the diameter larger")


@dataclass(frozen=True, kw_only=True)
class RoundSection:
    diameter: float = quantity(LENGTH, "Outside diameter")
    bore: float = quantity(LENGTH, "Inside diameter", 0.0, NOT_NEGATIVE)

    @property
    def tube(self) -> Tube:
        return Tube(self.diameter, self.bore)

    @rule
    def has_a_wall(self, units: Units) -> Faults:
        return bore_faults(self.bore, self.diameter, units)

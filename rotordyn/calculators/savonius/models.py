"""The results of the two models: the thesis's own, and the refined one that the checks use."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from rotordyn.calculators.savonius.case import Case
from rotordyn.calculators.savonius.performance import LoadCase
from rotordyn.mechanics.savonius.jacobs import Jacobs
from rotordyn.mechanics.savonius.refined import Refined, size_shaft
from rotordyn.mechanics.savonius.sizing import Demands, Load, Sizing
from rotordyn.results.declarations import text_value, value
from rotordyn.units import FREQUENCY, LENGTH, SPEED, STRESS

if TYPE_CHECKING:
    from rotordyn.mechanics.savonius.framed import Framed


@dataclass(frozen=True)
class JacobsValues:
    model: Jacobs | None  # None unless the shaft is overhung

    @value(STRESS, "Shaft bending stress", "At the upper bearing")
    def shaft_bending_stress(self) -> float | None:
        return self.model.shaft_bending_stress if self.model else None

    @value(STRESS, "Shaft shear stress", "Between the bearings")
    def shaft_shear_stress(self) -> float | None:
        return self.model.shaft_shear_stress if self.model else None

    @value(STRESS, "Vane bending stress", "At the foot of the vanes, which bend as one beam")
    def vane_bending_stress(self) -> float | None:
        return self.model.vane_bending_stress if self.model else None

    @value(STRESS, "Vane shear stress", "The mean over the vanes' section")
    def vane_shear_stress(self) -> float | None:
        return self.model.vane_shear_stress if self.model else None

    @value(FREQUENCY, "Natural frequency at rest")
    def natural_frequency(self) -> float | None:
        return self.model.natural_frequency if self.model else None

    @value(SPEED, "Speed at which the wind meets that frequency")
    def transverse_wind(self) -> float | None:
        return self.model.transverse_wind if self.model else None

    @value(SPEED, "Speed at which unbalance meets forward whirl")
    def whirl_unbalance(self) -> float | None:
        return self.model.whirl_unbalance if self.model else None

    @value(SPEED, "Speed at which the wind meets forward whirl")
    def whirl_wind(self) -> float | None:
        return self.model.whirl_wind if self.model else None

    @value(LENGTH, "Diameter for stress", rounding="up")
    def diameter_for_stress(self) -> float | None:
        return self.model.diameter_for_stress if self.model else None

    @value(
        LENGTH, "Diameter for transverse resonance", "Puts `transverse_wind` above the margin", "up"
    )
    def diameter_for_transverse(self) -> float | None:
        return self.model.diameter_for_transverse if self.model else None

    @value(LENGTH, "Diameter for whirl", "Puts `whirl_wind` above the margin", "up")
    def diameter_for_whirl(self) -> float | None:
        return self.model.diameter_for_whirl if self.model else None


@dataclass(frozen=True)
class RefinedValues:
    case: Case
    model: Refined | Framed
    load_cases: Sequence[LoadCase]  # the parked one first

    @value(STRESS, "Shaft bending stress", "The largest along the shaft, parked")
    def shaft_bending_stress(self) -> float:
        return self.case.shaft.tube.bending_stress(self.model.peak_moment(self.case.shaft.diameter))

    @value(FREQUENCY, "Natural frequency", "At rest")
    def natural_frequency(self) -> float | None:
        return self.model.natural_frequency(self.case.shaft.diameter)

    @value(SPEED, "Speed at which unbalance meets forward whirl")
    def forward_unbalance(self) -> float | None:
        return self.critical_speed("forward_unbalance")

    @value(SPEED, "Speed at which unbalance meets backward whirl")
    def backward_unbalance(self) -> float | None:
        return self.critical_speed("backward_unbalance")

    @value(SPEED, "Speed at which the wind meets forward whirl", "At the vane-passing frequency")
    def forward_wind(self) -> float | None:
        return self.critical_speed("forward_wind")

    @value(SPEED, "Speed at which the wind meets backward whirl", "At the vane-passing frequency")
    def backward_wind(self) -> float | None:
        return self.critical_speed("backward_wind")

    @value(SPEED, "Onset of instability", "Of an overhung rotor with two vanes")
    def unstable_from(self) -> float | None:
        return self.critical_speed("unstable_from")

    @value(SPEED, "End of instability")
    def unstable_to(self) -> float | None:
        return self.critical_speed("unstable_to")

    @value(
        LENGTH,
        "Required diameter",
        "The smallest that meets stress and resonance, at the same bore",
        "up",
    )
    def required_diameter(self) -> float | None:
        return None if self._lacks_strength else self.sizing.diameter

    @text_value("Check that sets the diameter", "Or the one that no shaft meets")
    def governing_criterion(self) -> str | None:
        return None if self._lacks_strength else self.sizing.criterion

    def critical_speed(self, name: str) -> float | None:
        if name not in self.model.resonances:
            return None
        return self.model.critical_speed(self.case.shaft.diameter, self.model.resonances[name])

    @cached_property
    def toppling_ratio(self) -> float:
        """A rotor in a frame is taken not to topple."""
        model = self.model
        return model.toppling_ratio(self.case.shaft.diameter) if isinstance(model, Refined) else 0.0

    @property
    def stress(self) -> float:
        """That of the worse load case."""
        return self.demands.stress(self.model, self.case.shaft.diameter)

    @cached_property
    def demands(self) -> Demands:
        """Those of the checks that can be made and are not waived."""
        case, parked = self.case, self.load_cases[0].force
        judged = [name for name in case.check_names if name not in case.criteria.skip]
        return Demands(
            loads=tuple(Load(each.force / parked, each.torque or 0.0) for each in self.load_cases),
            allowable_stress=case.allowable_stress if "stress" in judged else None,
            speed_limit=case.speed_limit,
            resonances=tuple(name for name in self.model.resonances if name in judged),
        )

    @cached_property
    def sizing(self) -> Sizing:
        if isinstance(self.model, Refined):
            return size_shaft(self.model, self.demands)
        from rotordyn.mechanics.savonius.framed import size_framed

        thickest = max(self.case.rotor.diameter, self.case.shaft.diameter)
        return size_framed(self.model, self.demands, thickest)

    @property
    def _lacks_strength(self) -> bool:
        """Then a diameter from the other criteria might break in the first storm."""
        return self.case.allowable_stress is None and "stress" not in self.case.criteria.skip

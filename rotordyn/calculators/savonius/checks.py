"""What a Savonius rotor must meet."""

from rotordyn.calculators.savonius.analysis import Analysis
from rotordyn.calculators.savonius.bearings import least_safe, most_worn
from rotordyn.parts.fatigue import remarks
from rotordyn.results.checks import Checklist, Outcome
from rotordyn.units import LIFE, NUMBER, SPEED, STRESS

CHECKS = Checklist[Analysis]()
_CLEARS = "That speed exceeds `max_speed` by the separation margin"


@CHECKS.check(
    STRESS,
    "Shaft stress",
    "max",
    "Bending with any torque, parked or running, is at most yield over the safety factor",
)
def stress(analysis: Analysis) -> Outcome:
    case = analysis.case
    return case.criteria.on_yield(analysis.refined.stress, case.shaft.material)


@CHECKS.check(
    NUMBER,
    "Toppling ratio",
    "max",
    "The weight's overturning stiffness, over the stiffness against it, is below 1. Overhung only",
)
def upright(analysis: Analysis) -> Outcome | None:
    if analysis.case.is_framed:
        return None
    ratio = analysis.refined.toppling_ratio
    return Outcome(ratio < 1, ratio, 1.0)


@CHECKS.check(SPEED, "Backward wind resonance", "min", _CLEARS)
def backward_wind(analysis: Analysis) -> Outcome:
    return _above_the_range(analysis, analysis.refined.backward_wind)


@CHECKS.check(SPEED, "Forward wind resonance", "min", _CLEARS)
def forward_wind(analysis: Analysis) -> Outcome:
    return _above_the_range(analysis, analysis.refined.forward_wind)


@CHECKS.check(SPEED, "Backward critical speed", "min", _CLEARS)
def backward_unbalance(analysis: Analysis) -> Outcome:
    return _above_the_range(analysis, analysis.refined.backward_unbalance)


@CHECKS.check(SPEED, "Forward critical speed", "min", _CLEARS)
def forward_unbalance(analysis: Analysis) -> Outcome:
    return _above_the_range(analysis, analysis.refined.forward_unbalance)


@CHECKS.check(SPEED, "Onset of instability", "min", _CLEARS)
def unstable_from(analysis: Analysis) -> Outcome | None:
    if "unstable_from" not in analysis.refined.model.resonances:
        return None
    return _above_the_range(analysis, analysis.refined.unstable_from)


@CHECKS.check(
    STRESS,
    "Vane stress",
    "max",
    "Bending under the wind load is at most the vanes' yield over the safety factor. It is "
    "checked if their material has a yield strength and the rotor is held only from below",
    minor=True,
)
def vane_stress(analysis: Analysis) -> Outcome | None:
    case, material = analysis.case, analysis.case.vanes.material
    if not (case.is_held_from_below and analysis.vane_stress):
        return None
    outcome = case.criteria.on_yield(analysis.vane_stress, material)
    return None if outcome.missing else outcome


@CHECKS.check(
    LIFE,
    "Bearing life",
    "min",
    "Each bearing's rating life reaches its `required_life`. It is checked if some have ratings",
    minor=True,
)
def bearing_life(analysis: Analysis) -> Outcome | None:
    if not (rated := analysis.rated_bearings):
        return None
    worst = most_worn(rated)
    return Outcome(worst.life_used <= 1, worst.row.life, worst.given.life_wanted)


@CHECKS.check(
    NUMBER,
    "Bearing static safety",
    "min",
    "Each bearing's static safety is at least 1. It is checked if some have ratings",
    minor=True,
)
def bearing_static(analysis: Analysis) -> Outcome | None:
    if not (rated := analysis.rated_bearings):
        return None
    safety = least_safe(rated).row.static_safety
    return Outcome(safety is None or safety >= 1, safety, 1.0)


@CHECKS.check(NUMBER, remarks.LABEL, "min", remarks.REQUIREMENT)
def fatigue(analysis: Analysis) -> Outcome | None:
    return analysis.fatigue.outcome


def _above_the_range(analysis: Analysis, speed: float | None) -> Outcome:
    limit = analysis.case.speed_limit
    if speed is None:  # either it has toppled, or this whirl is never reached
        return Outcome(analysis.refined.toppling_ratio < 1, None, limit)
    return Outcome.at_least(speed, limit)

"""What a drive train must meet."""

import math

from rotordyn.calculators.drivetrain.analysis import Analysis
from rotordyn.parts.operation import A_SPEED, clearing
from rotordyn.results.checks import Checklist, Outcome
from rotordyn.units import FRACTION, NUMBER, STRESS, TORQUE

CHECKS = Checklist[Analysis]()
_AN_EVENT = "an [[event]]"


@CHECKS.check(
    FRACTION,
    "Separation from resonance",
    "min",
    "Over the ranges of speed and power, every mode clears every excitation by the margin",
)
def separation(analysis: Analysis) -> Outcome:
    case, train = analysis.case, analysis.train
    if not (len(train.modes.frequencies) or analysis.resonances.bands):
        return Outcome.lacking("an elastic mode, from a spring with inertia or ground at each end")
    if not (train.orders or case.excitation):
        return Outcome.lacking("operation.orders")
    outcome = clearing(analysis.separation, case.criteria.separation_margin)
    if outcome.passed and train.orders and not case.operation.top:
        return Outcome.lacking(A_SPEED)
    return outcome


@CHECKS.check(
    STRESS,
    "Shear stress in the shafts",
    "max",
    "The stress in steady running and in every event is at most yield over √3 and the safety "
    "factor. It is checked in each `shaft` and `section` if there is an event, or else if one has "
    "a yield strength and there is a power, an excitation or an engine",
)
def shear_stress(analysis: Analysis) -> Outcome | None:
    case, running = analysis.case, steady_stress(analysis)
    if not (analysis.events and analysis.events.stresses):
        return running
    missing = list(analysis.stresses.missing) if running else []
    for each in (spring for spring in case.spring if spring.tubes):
        missing += (
            each.material.missing_strengths if each.material else [f"spring.{each.name}.material"]
        )
    if event_governs(analysis):
        return Outcome.of_worst(*analysis.events.stresses[0][2:], missing)
    return Outcome.of_worst(analysis.stresses.worst.total, analysis.stresses.worst.limit, missing)


def steady_stress(analysis: Analysis) -> Outcome | None:
    case = analysis.case
    if not (case.is_loaded and any(math.isfinite(each.yield_bound) for each in case.spring)):
        return None
    worst = analysis.stresses.worst
    outcome = Outcome.of_worst(worst.total, worst.limit, list(analysis.stresses.missing))
    return outcome if case.checks_stress or outcome.passed is False else None


def event_governs(analysis: Analysis) -> bool:
    """Whether the stress comes nearer to its limit in an event than in steady running."""
    if not (analysis.events and analysis.events.stresses):
        return False
    in_events = analysis.events.stresses[0].utilisation
    return not steady_stress(analysis) or in_events > analysis.stresses.worst.utilisation


@CHECKS.check(
    TORQUE,
    "Peak torque in an event",
    "max",
    "No spring exceeds its `max_torque`. It is checked if one has that rating, or if there is an "
    "event that nothing else judges",
)
def peak_torque(analysis: Analysis) -> Outcome | None:
    events, springs = analysis.events, analysis.case.elastic
    if any(each.max_torque for each in springs):
        return Outcome.at_most(*events.peaks[0][2:]) if events else Outcome.lacking(_AN_EVENT)
    if events and not any(each.tubes or each.fatigue for each in springs):
        return Outcome.lacking("a spring's max_torque")
    return None


@CHECKS.check(
    NUMBER,
    "Fatigue damage",
    "max",
    "In each spring with `fatigue`, the damage of all events times their occurrences is at most "
    "`allowed_damage`",
)
def fatigue(analysis: Analysis) -> Outcome | None:
    if not any(each.fatigue for each in analysis.case.elastic):
        return None
    events = analysis.events
    return Outcome.at_most(*events.damages[0][2:]) if events else Outcome.lacking(_AN_EVENT)


@CHECKS.check(
    TORQUE,
    "Vibratory torque",
    "max",
    "Over the ranges of speed and power, all orders together stay within each "
    "`max_vibratory_torque`",
)
def vibratory_torque(analysis: Analysis) -> Outcome | None:
    case = analysis.case
    if not any(each.max_vibratory_torque for each in case.elastic):
        return None
    if not (case.excitation or case.engine):
        return Outcome.lacking("an [[excitation]] or an [[engine]]")
    is_unbounded = analysis.steady.is_unbounded or analysis.stresses.is_unbounded
    missing = ["some damping, since an excitation meets a resonance"] * is_unbounded
    worst = analysis.steady.rated[0]
    return Outcome.of_worst(worst.torque, worst.rating, missing)

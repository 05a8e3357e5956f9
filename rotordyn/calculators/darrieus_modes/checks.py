"""What a Darrieus blade or rotor must meet."""

from rotordyn.calculators.darrieus_modes.analysis import Analysis
from rotordyn.parts.operation import A_SPEED
from rotordyn.results.checks import Checklist, Outcome
from rotordyn.units import FRACTION, SPEED, STRESS

CHECKS = Checklist[Analysis]()


@CHECKS.check(
    FRACTION,
    "Separation from resonance",
    "min",
    "Every speed at which a mode meets an order that can excite it clears the range by the margin",
)
def separation(analysis: Analysis) -> Outcome:
    case = analysis.case
    if analysis.whole and analysis.whole.model.buckles:
        return Outcome.lacking("a rotor that stands")
    outcome = case.operation.separation(analysis.separation, case.criteria.separation_margin)
    return (
        outcome if case.orders or outcome.passed is False else Outcome.lacking("operation.orders")
    )


@CHECKS.check(
    SPEED,
    "Onset of instability",
    "min",
    "A blade is stable up to `speed` and `max_speed`; a rotor at rest, at `speed` and in the range",
)
def stability(analysis: Analysis) -> Outcome:
    top = analysis.case.operation.top
    if whole := analysis.whole:
        if top or whole.model.buckles:
            return Outcome(whole.band_in_the_range is None, whole.unstable_speed, top)
        return Outcome.lacking(A_SPEED)
    divergence = analysis.single.model.divergence_speed
    if divergence is not None and not top:
        return Outcome.lacking(A_SPEED, divergence)
    return Outcome(divergence is None or divergence > top, divergence, top)


@CHECKS.check(
    STRESS,
    "Steady stress",
    "max",
    "With `rotor`, each member keeps its safety factor on yield at rest, at `speed` and at both "
    "ends of the range",
)
def stress(analysis: Analysis) -> Outcome | None:
    if not analysis.whole:
        return None
    case, members = analysis.case, analysis.whole.members
    missing = members.missing + [A_SPEED] * (not case.operation.top)
    if not members.peaks:
        return Outcome.of_worst(0.0, 0.0, missing)
    worst = members.peaks[0]
    return Outcome.of_worst(
        worst.stress, worst.material.yield_bound / case.criteria.safety_factor, missing
    )

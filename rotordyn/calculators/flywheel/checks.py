"""What a shaft with disks must meet."""

from rotordyn.calculators.flywheel.analysis import Analysis
from rotordyn.calculators.flywheel.spin import radii
from rotordyn.mechanics.shafts.stability import is_passive
from rotordyn.parts.fatigue import remarks
from rotordyn.parts.operation import A_SPEED, clearing
from rotordyn.results.checks import Checklist, Outcome
from rotordyn.units import FRACTION, LENGTH, NUMBER, STRESS

CHECKS = Checklist[Analysis]()


@CHECKS.check(
    FRACTION,
    "Separation from resonance",
    "min",
    "Every critical speed, forward or backward, clears the range by the margin. With "
    "`criteria.standard`, every sharp peak of the response clears it by its own margin instead",
)
def separation(analysis: Analysis) -> Outcome:
    if analysis.standard_response:
        return analysis.standard_response.on_separation
    case, apart = analysis.case, [row.separation_margin for row in analysis.dynamics.near_criticals]
    least = min((each for each in apart if each is not None), default=None)
    return case.operation.separation(least, case.criteria.separation_margin)


def _is_passive(analysis: Analysis) -> bool:
    operation = analysis.case.operation
    return bool(operation.top) and is_passive(analysis.dynamics.system, operation.spans)


@CHECKS.check(
    NUMBER,
    "Stability (log decrement)",
    "min",
    "No mode has a negative decrement anywhere in the range",
    proof=_is_passive,
)
def stability(analysis: Analysis) -> Outcome:
    dynamics, found = analysis.dynamics, analysis.dynamics.stability
    follows_speed = bool(dynamics.system.knots) and not dynamics.system.is_conservative
    if found.is_stable and follows_speed and not analysis.case.operation.top:
        return Outcome.lacking(A_SPEED, found.least_decrement)
    return Outcome(found.is_stable, found.least_decrement, 0.0)


@CHECKS.check(
    STRESS,
    "Stress in shaft and disks",
    "max",
    "Shaft bending and disk spin stresses are at most yield over the safety factor",
)
def stress(analysis: Analysis) -> Outcome:
    case, found = analysis.case, analysis.most_stressed
    limit = found.worst.strength / case.criteria.safety_factor
    outcome = Outcome.of_worst(found.worst.stress, limit, found.missing)
    follows_speed = bool(case.unbalance) or any(radii(case, disk) for disk in case.disk)
    if outcome.passed and follows_speed and not case.operation.top:
        return Outcome(None, outcome.value, limit, A_SPEED)
    return outcome


@CHECKS.check(
    FRACTION,
    "Torsional separation",
    "min",
    "Every mode clears once per revolution by the margin. It is checked if there is a speed",
    minor=True,
)
def torsional(analysis: Analysis) -> Outcome | None:
    case = analysis.case
    apart = [case.operation.apart_from(each) for each in analysis.dynamics.torsional.tolist()]
    least = min((each for each in apart if each is not None), default=None)
    return None if least is None else clearing(least, case.criteria.separation_margin)


@CHECKS.check(NUMBER, remarks.LABEL, "min", remarks.REQUIREMENT)
def fatigue(analysis: Analysis) -> Outcome | None:
    return analysis.fatigue.outcome


@CHECKS.check(
    LENGTH,
    "Vibration",
    "max",
    "With `criteria.standard`: `api.vibration` is at most `api.vibration_limit`",
)
def vibration(analysis: Analysis) -> Outcome | None:
    if response := analysis.standard_response:
        return response.on_vibration
    return Outcome.lacking(A_SPEED) if analysis.case.criteria.standard else None


@CHECKS.check(
    NUMBER,
    "Level I stability",
    "min",
    "With `criteria.standard`: `level_one.log_dec` is at least 0.1, and `level_one.ratio` at least "
    "2 in region A or 10 in region B. The value is whichever has less to spare",
)
def level_one(analysis: Analysis) -> Outcome | None:
    if level := analysis.standard_stability:
        return level.outcome
    missing = "an operating speed above 0" if analysis.case.stage else "a [[stage]]"
    return Outcome.lacking(missing) if analysis.case.criteria.standard else None

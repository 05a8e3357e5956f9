"""What a shaft with disks must meet."""

from rotordyn.calculators.flywheel.analysis import Analysis
from rotordyn.results.checks import Checklist, Outcome
from rotordyn.units import FRACTION, NUMBER, STRESS

CHECKS = Checklist[Analysis]()


@CHECKS.check(
    FRACTION,
    "Separation from critical speeds",
    "Every one, forward or backward, clears the range by the margin",
)
def separation(analysis: Analysis) -> Outcome:
    case, apart = analysis.case, [row.separation_margin for row in analysis.criticals]
    least = min((each for each in apart if each is not None), default=None)
    return case.operation.separation(least, case.criteria.separation_margin)


@CHECKS.check(
    NUMBER, "Least logarithmic decrement", "No mode has a negative one anywhere in the range"
)
def stability(analysis: Analysis) -> Outcome:
    decrement = analysis.dynamics.stability.least_decrement
    return Outcome(decrement is not None and decrement >= 0, decrement, 0.0)


@CHECKS.check(
    STRESS,
    "Stress in the shaft and disks",
    "Shaft bending and disk spin stresses are at most yield over the safety factor",
)
def stress(analysis: Analysis) -> Outcome:
    found = analysis.most_stressed
    limit = found.worst.strength / analysis.case.criteria.safety_factor
    return Outcome.of_worst(found.worst.stress, limit, found.missing)

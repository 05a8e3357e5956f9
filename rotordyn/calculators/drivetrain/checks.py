"""What a drive train must meet."""

from rotordyn.calculators.drivetrain.analysis import Analysis
from rotordyn.results.checks import Checklist, Outcome
from rotordyn.units import FRACTION

CHECKS = Checklist[Analysis]()


@CHECKS.check(
    FRACTION,
    "Separation from resonance",
    "Over the ranges of speed and power, every mode clears every excitation by the margin",
)
def separation(analysis: Analysis) -> Outcome:
    case = analysis.case
    if not (analysis.train.orders or case.excitation):
        return Outcome.lacking("operation.orders")
    return case.operation.separation(analysis.separation, case.criteria.separation_margin)

"""Will the shaft of a Savonius rotor do, and what diameter would?"""

from rotordyn.calculators.savonius.analysis import Analysis
from rotordyn.calculators.savonius.case import Case
from rotordyn.calculators.savonius.outputs import OUTPUTS
from rotordyn.results.result import Result

__all__ = ["OUTPUTS", "Case", "solve"]


def solve(case: Case) -> Result:
    return case.result(OUTPUTS, Analysis(case))

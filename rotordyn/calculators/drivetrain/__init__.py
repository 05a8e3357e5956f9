"""Where does a geared train resonate in torsion, and which part is responsible?"""

from rotordyn.calculators.drivetrain.analysis import Analysis
from rotordyn.calculators.drivetrain.case import Case
from rotordyn.calculators.drivetrain.outputs import OUTPUTS
from rotordyn.results.result import Result

__all__ = ["OUTPUTS", "Case", "solve"]


def solve(case: Case) -> Result:
    return case.result(OUTPUTS, Analysis(case))

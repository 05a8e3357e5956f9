"""Where are the critical speeds of a shaft with disks, and how good is the hand calculation?"""

from rotordyn.calculators.flywheel.analysis import Analysis
from rotordyn.calculators.flywheel.case import Case
from rotordyn.calculators.flywheel.outputs import OUTPUTS
from rotordyn.results.result import Result

__all__ = ["OUTPUTS", "Case", "solve"]


def solve(case: Case) -> Result:
    return case.result(OUTPUTS, Analysis(case))

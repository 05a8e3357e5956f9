"""How does a spinning Darrieus blade vibrate, and at which speeds does it resonate?"""

from rotordyn.calculators.darrieus_modes.analysis import Analysis
from rotordyn.calculators.darrieus_modes.case import Case
from rotordyn.calculators.darrieus_modes.outputs import OUTPUTS
from rotordyn.results.result import Result

__all__ = ["OUTPUTS", "Case", "solve"]


def solve(case: Case) -> Result:
    return case.result(OUTPUTS, Analysis(case))

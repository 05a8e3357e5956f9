"""How hard is a spinning disk stressed, and how fast may it safely turn?"""

from rotordyn.calculators.laffoon_disk.analysis import Analysis
from rotordyn.calculators.laffoon_disk.case import Case
from rotordyn.calculators.laffoon_disk.outputs import OUTPUTS
from rotordyn.results.result import Result

__all__ = ["OUTPUTS", "Case", "solve"]


def solve(case: Case) -> Result:
    return case.result(OUTPUTS, Analysis(case))

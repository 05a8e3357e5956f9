"""How does a spinning Darrieus blade or rotor vibrate, and at which speeds does it resonate?"""

from rotordyn.calculators import Calculator
from rotordyn.calculators.darrieus_modes.analysis import Analysis
from rotordyn.calculators.darrieus_modes.case import Case
from rotordyn.calculators.darrieus_modes.outputs import OUTPUTS

CALCULATOR = Calculator(
    case=Case,
    analyse=Analysis,
    outputs=OUTPUTS,
)

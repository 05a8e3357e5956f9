"""Will the shaft of a Savonius rotor do, and what diameter would?"""

from rotordyn.calculators import Calculator
from rotordyn.calculators.savonius.analysis import Analysis
from rotordyn.calculators.savonius.case import Case
from rotordyn.calculators.savonius.outputs import OUTPUTS

CALCULATOR = Calculator(
    case=Case,
    analyse=Analysis,
    outputs=OUTPUTS,
    reserved_names=(
        "name total backward_1 backward_2 deflection_per_force diametral_inertia forward_1 "
        "forward_2 height load mass polar_inertia slope_per_force slope_per_moment speed x y"
    ),
)

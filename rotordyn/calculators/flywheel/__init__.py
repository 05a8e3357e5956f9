"""Where are the critical speeds of a shaft with disks, and how good is the hand calculation?"""

from rotordyn.calculators import Calculator
from rotordyn.calculators.flywheel.analysis import Analysis
from rotordyn.calculators.flywheel.case import Case
from rotordyn.calculators.flywheel.outputs import OUTPUTS

CALCULATOR = Calculator(
    case=Case,
    analyse=Analysis,
    outputs=OUTPUTS,
    reserved_names=(
        "name total amplification_factor amplitude bending_stress diameter diametral_inertia "
        "force frequency frequency_alone full_model log_dec mass mode moment phase "
        "polar_inertia position reaction sag separation_margin speed spin_stress stored_energy "
        "thickness"
    ),
)

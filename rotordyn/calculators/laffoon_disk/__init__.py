"""How hard is a spinning disk stressed, and how fast may it safely turn?"""

from rotordyn.calculators import Calculator
from rotordyn.calculators.laffoon_disk.analysis import Analysis
from rotordyn.calculators.laffoon_disk.case import Case
from rotordyn.calculators.laffoon_disk.outputs import OUTPUTS

CALCULATOR = Calculator(
    case=Case,
    analyse=Analysis,
    outputs=OUTPUTS,
    reserved_names=(
        "name total axial_stress growth hoop_stress opening_speed pressure pressure_at_rest "
        "radial_stress radius tresca von_mises"
    ),
)

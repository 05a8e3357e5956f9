"""Where does a geared train resonate in torsion, and which part is responsible?"""

from rotordyn.calculators import Calculator
from rotordyn.calculators.drivetrain.analysis import Analysis
from rotordyn.calculators.drivetrain.case import Case
from rotordyn.calculators.drivetrain.outputs import OUTPUTS

CALCULATOR = Calculator(
    case=Case,
    analyse=Analysis,
    outputs=OUTPUTS,
    reserved_names=(
        "name total damping damping_ratio estimate_grid_1 estimate_grid_2 estimate_load_bank "
        "frequency grid_1 grid_2 inertia_share load_bank mode order peak_torque phase "
        "polar_inertia power reaction referred_inertia referred_stiffness shear_stress speed "
        "speed_ratio spring_share stiffness torque twist"
    ),
)

"""What `rotordyn darrieus-modes` shows, and what its report says of the model."""

from rotordyn.calculators.darrieus_modes import figures, remarks
from rotordyn.calculators.darrieus_modes.analysis import Analysis
from rotordyn.calculators.darrieus_modes.checks import CHECKS
from rotordyn.calculators.darrieus_modes.shape import Shape
from rotordyn.results.outputs import Outputs, Panel

_SHAPE = Panel.of(
    "Blade",
    Shape.length,
    Shape.half_height,
    Shape.radius,
    Shape.swept_area,
    Shape.root_angle,
    Shape.equator_tension,
    Shape.root_tension,
)

OUTPUTS = Outputs(
    analysis=Analysis,
    checks=CHECKS,
    summary=remarks.summary,
    notes=remarks.notes,
    warnings=remarks.warnings,
    figures=(figures.blade, figures.campbell, figures.mode_shapes),
    screen=(Analysis.modes, Analysis.crossings, _SHAPE),
    in_sweep=(Analysis.first_frequency, Analysis.separation),
    assumptions=(
        "The blade is a troposkien without gravity, with both ends fixed on the axis.",
        "It is a curved beam with shear, extension and torsion, in small undamped motion.",
        "Tension stiffening and spin softening are included, and Coriolis forces unless turned "
        "off.",
    ),
    references=(
        "F. Nitzsche, Free-Vibration Analysis of a Darrieus Wind Turbine Blade, Ninth European "
        "Rotorcraft Forum, paper 51, 1983.",
    ),
)

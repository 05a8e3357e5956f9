"""What `rotordyn drivetrain` shows, and what its report says of the model."""

from rotordyn.calculators.drivetrain import figures, remarks
from rotordyn.calculators.drivetrain.analysis import Analysis
from rotordyn.calculators.drivetrain.checks import CHECKS
from rotordyn.calculators.drivetrain.estimate import HandEstimate
from rotordyn.results.outputs import Outputs, Panel

_ESTIMATE = Panel(
    "Hand estimate at the operating point",
    headings=("mode I", "mode II"),
    rows={
        "Frequency": (HandEstimate.mode_1, HandEstimate.mode_2),
        "From the full model": (HandEstimate.mode_1_difference, HandEstimate.mode_2_difference),
    },
)

OUTPUTS = Outputs(
    analysis=Analysis,
    checks=CHECKS,
    summary=remarks.summary,
    notes=remarks.notes,
    warnings=remarks.warnings,
    figures=(figures.diagram, figures.campbell, figures.mode_shapes, figures.response),
    screen=(
        Analysis.modes,
        Analysis.connections,
        Analysis.crossings,
        Analysis.other_crossings,
        _ESTIMATE,
        Analysis.response,
        Analysis.gear_response,
    ),
    in_sweep=(Analysis.first_frequency, Analysis.separation),
    in_report=(Analysis.springs, Analysis.inertias),
    assumptions=(
        "Motion is purely torsional, small and linear about each operating point.",
        "Gears are rigid constraints, and damping is viscous.",
        "Each excitation is harmonic and is solved alone. For the stress they add by magnitude.",
    ),
    references=(
        "T. L. Sullivan, D. R. Miller and D. A. Spera, Drive Train Normal Modes Analysis for "
        "the ERDA/NASA 100-Kilowatt Wind Turbine Generator, NASA TM-73718, 1977.",
    ),
)

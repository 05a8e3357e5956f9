"""What `rotordyn savonius` shows, and what its report says of the model."""

from rotordyn.calculators.savonius import figures, remarks
from rotordyn.calculators.savonius.analysis import Analysis, RotorValues
from rotordyn.calculators.savonius.checks import CHECKS
from rotordyn.calculators.savonius.models import JacobsValues as Jacobs
from rotordyn.calculators.savonius.models import RefinedValues as Refined
from rotordyn.results.outputs import Outputs, Panel

_MODELS = Panel(
    "The two models",
    headings=("jacobs", "refined"),
    rows={
        "Shaft bending stress": (Jacobs.shaft_bending_stress, Refined.shaft_bending_stress),
        "Shaft shear stress": (Jacobs.shaft_shear_stress, None),
        "Vane bending stress": (Jacobs.vane_bending_stress, None),
        "Natural frequency at rest": (Jacobs.natural_frequency, Refined.natural_frequency),
        "Critical speed: wind, transverse": (Jacobs.transverse_wind, None),
        "Critical speed: wind, backward whirl": (None, Refined.backward_wind),
        "Critical speed: wind, forward whirl": (Jacobs.whirl_wind, Refined.forward_wind),
        "Critical speed: unbalance, backward": (None, Refined.backward_unbalance),
        "Critical speed: unbalance, forward": (Jacobs.whirl_unbalance, Refined.forward_unbalance),
        "Unstable from": (None, Refined.unstable_from),
        "Unstable to": (None, Refined.unstable_to),
        "Diameter for stress": (Jacobs.diameter_for_stress, None),
        "Diameter for transverse resonance": (Jacobs.diameter_for_transverse, None),
        "Diameter for whirl": (Jacobs.diameter_for_whirl, None),
        "Required diameter": (None, Refined.required_diameter),
    },
    applies=lambda analysis: analysis.shows_jacobs,
)
_REFINED_ALONE = Panel(
    "The refined model",
    {label: (refined,) for label, (_, refined) in _MODELS.rows.items() if refined},
    applies=lambda analysis: not analysis.shows_jacobs,
)

OUTPUTS = Outputs(
    analysis=Analysis,
    checks=CHECKS,
    summary=remarks.summary,
    notes=remarks.notes,
    warnings=remarks.warnings,
    figures=(figures.profile, figures.campbell, figures.sizing),
    screen=(
        _MODELS,
        _REFINED_ALONE,
        Panel.of("Rotor", Analysis.max_speed, Analysis.wind_load, RotorValues.mass),
        Analysis.bearing_loads,
    ),
    in_sweep=(Refined.shaft_bending_stress, Refined.backward_wind, Refined.required_diameter),
    in_report=(Analysis.parts, Analysis.influence),
    assumptions=(
        "The rotor is rigid. The shaft is uniform, massless and without shear deflection.",
        "Nothing is damped, and the bearings stand on rigid ground.",
        "The wind is a steady drag on diameter × height, and excites at the vane-passing "
        "frequency.",
        "Stress is nominal bending, compared with yield.",
    ),
    references=(
        "C. L. Jacobs, Design Considerations of a Savonius Wind Rotor Supported at the Bottom, "
        "master's thesis, Kansas State University, 1976.",
    ),
)

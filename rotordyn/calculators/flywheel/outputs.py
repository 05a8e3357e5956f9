"""What `rotordyn flywheel` shows, and what its report says of the model."""

from rotordyn.calculators.flywheel import figures, remarks
from rotordyn.calculators.flywheel.analysis import Analysis, RotorValues
from rotordyn.calculators.flywheel.checks import CHECKS
from rotordyn.calculators.flywheel.hand import HandValues as Hand
from rotordyn.calculators.flywheel.stresses import Bending
from rotordyn.results.outputs import Outputs, Panel

_HAND = Panel(
    "Hand methods beside the full model at rest",
    headings=("by hand", "full model", "difference"),
    rows={
        "B  Torsional stiffness": (Hand.torsional_stiffness, None, None),
        "C  Torsional frequency": (
            Hand.torsional,
            Analysis.first_torsional,
            Hand.torsional_difference,
        ),
        "E  Lateral, Rayleigh": (Hand.rayleigh, Analysis.first_lateral, Hand.rayleigh_difference),
        "F  Lateral, Dunkerley": (
            Hand.dunkerley,
            Analysis.first_lateral,
            Hand.dunkerley_difference,
        ),
        "   Lateral, exact": (Hand.exact, Analysis.first_lateral, Hand.exact_difference),
    },
)
_ROTOR = Panel.of(
    "Rotor", RotorValues.mass, Bending.sag, Bending.bending_stress, Bending.unbalance_stress
)

OUTPUTS = Outputs(
    analysis=Analysis,
    checks=CHECKS,
    summary=remarks.summary,
    notes=remarks.notes,
    warnings=remarks.warnings,
    figures=(figures.rotor, figures.campbell, figures.mode_shapes, figures.response, figures.sag),
    screen=(
        Analysis.criticals,
        Analysis.lateral,
        Analysis.response,
        Analysis.disks,
        Analysis.hand_deflections,
        _HAND,
        _ROTOR,
        Analysis.bearings,
    ),
    in_sweep=(Analysis.first_critical, Analysis.first_torsional, Bending.sag),
    in_report=(Analysis.torsional,),
    assumptions=(
        "The full model is a Timoshenko shaft with Cowper's shear factor, rotary inertia and "
        "gyroscopics.",
        "Disks are rigid. Bearings are linear, act at a point and stand on rigid ground.",
        "The hand methods take point masses on a massless shaft in rigid bearings.",
        "The shaft is horizontal, and stresses are nominal.",
    ),
    references=(
        "ME312 rotordynamics worked problem, parts A to G.",
        "C. M. Laffoon, Stresses in Cylindrically Shaped Rotors of Uniform Diameter, paper No. "
        "1858, for the disks.",
    ),
)

"""What `rotordyn laffoon-disk` shows, and what its report says of the model."""

from rotordyn.calculators.laffoon_disk import figures, remarks
from rotordyn.calculators.laffoon_disk.analysis import Analysis
from rotordyn.calculators.laffoon_disk.checks import CHECKS
from rotordyn.calculators.laffoon_disk.overspeed import OverspeedValues
from rotordyn.calculators.laffoon_disk.stresses import Peaks, TeethValues
from rotordyn.results.outputs import Outputs, Panel

_SPEEDS = Panel.of(
    "Speeds",
    Analysis.speed,
    Analysis.safe_speed,
    Analysis.yield_speed,
    Analysis.collapse_speed,
    Analysis.burst_speed,
)
_PEAKS = Panel(
    "Peaks at speed",
    headings=("radial", "hoop", "von Mises", "Tresca"),
    rows={
        "Stress": (Peaks.radial_stress, Peaks.hoop_stress, Peaks.von_mises, Peaks.tresca),
        "At radius": (
            Peaks.radial_radius,
            Peaks.hoop_radius,
            Peaks.von_mises_radius,
            Peaks.tresca_radius,
        ),
    },
)
_ROTOR = Panel.of(
    "Rotor",
    Analysis.safety_factor,
    Analysis.rim_speed,
    Analysis.mass,
    Analysis.polar_inertia,
    Analysis.stored_energy,
    TeethValues.root_stress,
    TeethValues.required_fraction,
)
_OVERSPEED = Panel.of(
    "Overspeed run",
    OverspeedValues.plastic_radius,
    OverspeedValues.residual_bore_stress,
    OverspeedValues.bore_stress_after,
    OverspeedValues.plastic_strain,
    OverspeedValues.plastic_safety_factor,
)

OUTPUTS = Outputs(
    analysis=Analysis,
    checks=CHECKS,
    summary=remarks.summary,
    notes=remarks.notes,
    warnings=remarks.warnings,
    figures=(figures.section, figures.stresses, figures.residual),
    screen=(_SPEEDS, _PEAKS, _ROTOR, Analysis.fits, _OVERSPEED, Analysis.stations),
    in_sweep=(Peaks.tresca, Analysis.safety_factor, Analysis.safe_speed),
    assumptions=(
        "The rotor and its loads are the same all round, and stress is uniform through the "
        "thickness.",
        "The material is linear and elastic. For collapse and overspeed it is perfectly "
        "plastic, by Tresca's criterion.",
        "A fit has no friction, and presses but never pulls.",
    ),
    references=(
        "C. M. Laffoon, Stresses in Cylindrically Shaped Rotors of Uniform Diameter, paper No. "
        "1858, with the discussion by G. M. Eaton, W. Knight and A. A. Adler.",
    ),
)

"""The results of `rotordyn laffoon-disk`."""

from rotordyn.results.declarations import Outputs, Panel, Table, Value
from rotordyn.units import (
    ENERGY,
    FRACTION,
    INERTIA,
    LENGTH,
    MASS,
    NUMBER,
    SPEED,
    STRESS,
    TEXT,
    VELOCITY,
)

_VALUES = (
    Value("speed", SPEED, "Operating speed"),
    Value("rim_speed", VELOCITY, "At the outermost radius, teeth included"),
    Value("bore.radial_stress", STRESS, "At the bore, or the centre if solid"),
    Value("bore.hoop_stress", STRESS, "There"),
    Value("bore.growth", LENGTH, "Of the radius there"),
    Value("rim.radial_stress", STRESS, "At the last ring's outer radius"),
    Value("rim.hoop_stress", STRESS, "There"),
    Value("rim.growth", LENGTH, "Of the radius there"),
    Value("peak.radial_stress", STRESS, "Largest in size, with its sign"),
    Value("peak.radial_radius", LENGTH, "Where it is"),
    Value("peak.hoop_stress", STRESS, "Largest in size, with its sign"),
    Value("peak.hoop_radius", LENGTH, "Where it is"),
    Value("peak.von_mises", STRESS, "Largest"),
    Value("peak.von_mises_radius", LENGTH, "Where it is"),
    Value("peak.tresca", STRESS, "Largest difference of principal stresses"),
    Value("peak.tresca_radius", LENGTH, "Where it is"),
    Value("teeth.root_stress", STRESS, "Radial, in the iron at the root"),
    Value("teeth.required_fraction", FRACTION, "The iron share that the allowable stress needs"),
    Value("mass", MASS, "Rings and teeth, where thickness is given"),
    Value("polar_inertia", INERTIA, "Likewise"),
    Value("stored_energy", ENERGY, "Kinetic, at `speed`"),
    Value("safety_factor", NUMBER, "Lowest from rest to `speed`", at="limits.safety_factor"),
    Value("safe_speed", SPEED, "Highest up to which every check holds; 0 if one fails at rest"),
    Value("yield_speed", SPEED, "A stress first reaches its strength", at="limits.yield_speed"),
    Value("collapse_speed", SPEED, "Wholly plastic; metals only", at="limits.collapse_speed"),
    Value("burst_speed", SPEED, "Mean hoop stress is ultimate", at="limits.burst_speed"),
    Value("overspeed.plastic_radius", LENGTH, "How far yield spreads; absent if there is none"),
    Value("overspeed.residual_bore_stress", STRESS, "Hoop stress, back at rest"),
    Value("overspeed.bore_stress_after", STRESS, "Hoop stress, back at `speed`"),
    Value("overspeed.plastic_strain", FRACTION, "Hoop, at the bore; absent for a solid disk"),
    Value("overspeed.plastic_safety_factor", NUMBER, "`elongation` over that strain"),
)

_RADIUS = Value("radius", LENGTH, "From the axis")
_RADIAL = Value("radial_stress", STRESS, "Tension is positive")
_HOOP = Value("hoop_stress", STRESS, "Tension is positive")

_TABLES = (
    Table(
        "stations",
        "Stresses at speed",
        (
            _RADIUS,
            _RADIAL,
            _HOOP,
            Value("axial_stress", STRESS, "In a long cylinder only"),
            Value("von_mises", STRESS, "Equivalent stress"),
            Value("tresca", STRESS, "Equivalent stress"),
            Value("growth", LENGTH, "From the ring's own free state"),
            Value("ring", TEXT, "There are two rows where rings meet or the thickness steps"),
        ),
    ),
    Table(
        "fits",
        "Shrink fits",
        (
            Value("name", TEXT, "The outer ring"),
            _RADIUS,
            Value("pressure", STRESS, "At `speed`, over the width that both rings share"),
            Value("pressure_at_rest", STRESS, "At the same temperature"),
            Value("opening_speed", SPEED, "Absent if it never opens"),
        ),
    ),
    Table("residual", "Stresses at rest after the overspeed run", (_RADIUS, _RADIAL, _HOOP)),
)

_SPEEDS = Panel(
    "Speeds",
    {
        "Operating": ("speed",),
        "Safe": ("safe_speed",),
        "First yield or failure": ("yield_speed",),
        "Plastic collapse": ("collapse_speed",),
        "Burst, by mean hoop stress": ("burst_speed",),
    },
)
_PEAKS = Panel(
    "Peaks at speed",
    headings=("radial", "hoop", "von Mises", "Tresca"),
    rows={
        "Stress": ("peak.radial_stress", "peak.hoop_stress", "peak.von_mises", "peak.tresca"),
        "At radius": tuple(
            f"peak.{name}_radius" for name in ("radial", "hoop", "von_mises", "tresca")
        ),
    },
)
_ROTOR = Panel(
    "Rotor",
    {
        "Safety factor": ("safety_factor",),
        "Rim speed": ("rim_speed",),
        "Mass": ("mass",),
        "Polar inertia": ("polar_inertia",),
        "Stored energy": ("stored_energy",),
        "Stress at the root of the teeth": ("teeth.root_stress",),
        "Iron share needed there": ("teeth.required_fraction",),
    },
)
_OVERSPEED = Panel(
    "Overspeed run",
    {
        "Plastic zone reaches": ("overspeed.plastic_radius",),
        "Bore hoop stress, back at rest": ("overspeed.residual_bore_stress",),
        "Bore hoop stress, back at speed": ("overspeed.bore_stress_after",),
        "Plastic strain at the bore": ("overspeed.plastic_strain",),
        "Plastic safety factor": ("overspeed.plastic_safety_factor",),
    },
)

OUTPUTS = Outputs(
    _VALUES,
    _TABLES,
    (_SPEEDS, _PEAKS, _ROTOR, "fits", _OVERSPEED, "stations"),
    headlines=("peak.tresca", "safety_factor", "safe_speed"),
    figures=("section", "stresses", "residual"),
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

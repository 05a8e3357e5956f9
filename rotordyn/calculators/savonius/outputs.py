"""The results of `rotordyn savonius`."""

from rotordyn.results.declarations import Outputs, Panel, Table, Value
from rotordyn.units import (
    FLEXIBILITY,
    FORCE,
    FREQUENCY,
    INERTIA,
    LENGTH,
    MASS,
    SLOPE_PER_FORCE,
    SLOPE_PER_MOMENT,
    SPEED,
    STRESS,
    TEXT,
)

_VALUES = (
    Value("max_speed", SPEED, "Shaft speed in the operating wind"),
    Value("wind_load", FORCE, "Drag in the survival wind"),
    Value("rotor.mass", MASS, "All that the shaft carries"),
    Value("vane.arc_length", LENGTH, "Along one vane's profile"),
    Value("jacobs.shaft_bending_stress", STRESS, "At the upper bearing"),
    Value("jacobs.shaft_shear_stress", STRESS, "Between the bearings"),
    Value("jacobs.vane_bending_stress", STRESS, "At the foot of the vanes, bending as one beam"),
    Value("jacobs.vane_shear_stress", STRESS, "Mean over the vanes' section"),
    Value("jacobs.natural_frequency", FREQUENCY, "Lowest, at rest"),
    Value("jacobs.transverse_wind", SPEED, "The wind meets that frequency"),
    Value("jacobs.whirl_unbalance", SPEED, "Unbalance meets forward whirl"),
    Value("jacobs.whirl_wind", SPEED, "The wind meets forward whirl"),
    Value("jacobs.diameter_for_stress", LENGTH, "Holds the stress limit"),
    Value("jacobs.diameter_for_transverse", LENGTH, "Puts `transverse_wind` above the margin"),
    Value("jacobs.diameter_for_whirl", LENGTH, "Puts `whirl_wind` above the margin"),
    Value("refined.shaft_bending_stress", STRESS, "Largest along the shaft"),
    Value("refined.natural_frequency", FREQUENCY, "Lowest, at rest"),
    Value("refined.forward_unbalance", SPEED, "Forward whirl at once the shaft speed"),
    Value("refined.backward_unbalance", SPEED, "Backward whirl at once the shaft speed"),
    Value("refined.forward_wind", SPEED, "Forward whirl at the vane-passing frequency"),
    Value("refined.backward_wind", SPEED, "Backward whirl at the vane-passing frequency"),
    Value("refined.unstable_from", SPEED, "Start of a two-vane rotor's unstable band"),
    Value("refined.unstable_to", SPEED, "End of that band"),
    Value("refined.required_diameter", LENGTH, "Smallest that passes, at the same bore"),
    Value("refined.governing_criterion", TEXT, "The check that sets it, or that no shaft meets"),
)

_BRANCHES = (
    Value("speed", SPEED, "Shaft speed"),
    Value("backward_1", FREQUENCY, "First mode, against the spin"),
    Value("forward_1", FREQUENCY, "First mode, with the spin"),
    Value("backward_2", FREQUENCY, "Second mode, against the spin"),
    Value("forward_2", FREQUENCY, "Second mode, with the spin"),
)

_TABLES = (
    Table(
        "parts",
        "Masses and inertias",
        (
            Value("name", TEXT, "The part, or `total`"),
            Value("height", LENGTH, "Of its centre, above the fastening point"),
            Value("mass", MASS, "Mass"),
            Value("polar_inertia", INERTIA, "About the axis"),
            Value("diametral_inertia", INERTIA, "Mean about diameters through its centre"),
        ),
    ),
    Table(
        "bearing_loads",
        "Bearing loads in the survival wind",
        (
            Value("name", TEXT, "`lower`, `upper` or `top`"),
            Value("load", FORCE, "Radial, positive downwind"),
        ),
    ),
    Table(
        "influence",
        "Influence coefficients of the shaft in its two bearings",
        (
            Value("name", TEXT, "The model"),
            Value("deflection_per_force", FLEXIBILITY, "δ11"),
            Value("slope_per_force", SLOPE_PER_FORCE, "δ12"),
            Value("slope_per_moment", SLOPE_PER_MOMENT, "δ22"),
        ),
    ),
    Table(
        "profile",
        "The fitted vane profile",
        (Value("x", LENGTH, "From the tip"), Value("y", LENGTH, "At right angles to x")),
    ),
    Table("whirl", "Whirl frequencies of the refined model", _BRANCHES),
    Table("jacobs_whirl", "Whirl frequencies as published", _BRANCHES),
)

_MODELS = Panel(
    "The two models",
    headings=("jacobs", "refined"),
    rows={
        "Shaft bending stress": ("jacobs.shaft_bending_stress", "refined.shaft_bending_stress"),
        "Shaft shear stress": ("jacobs.shaft_shear_stress", None),
        "Vane bending stress": ("jacobs.vane_bending_stress", None),
        "Natural frequency at rest": ("jacobs.natural_frequency", "refined.natural_frequency"),
        "Critical speed: wind, transverse": ("jacobs.transverse_wind", None),
        "Critical speed: wind, backward whirl": (None, "refined.backward_wind"),
        "Critical speed: wind, forward whirl": ("jacobs.whirl_wind", "refined.forward_wind"),
        "Critical speed: unbalance, backward": (None, "refined.backward_unbalance"),
        "Critical speed: unbalance, forward": (
            "jacobs.whirl_unbalance",
            "refined.forward_unbalance",
        ),
        "Unstable from": (None, "refined.unstable_from"),
        "Unstable to": (None, "refined.unstable_to"),
        "Diameter for stress": ("jacobs.diameter_for_stress", None),
        "Diameter for transverse resonance": ("jacobs.diameter_for_transverse", None),
        "Diameter for whirl": ("jacobs.diameter_for_whirl", None),
        "Required diameter": (None, "refined.required_diameter"),
    },
)

_MACHINE = Panel(
    "Rotor",
    {"Top speed": ("max_speed",), "Wind load": ("wind_load",), "Mass": ("rotor.mass",)},
)

OUTPUTS = Outputs(
    _VALUES,
    _TABLES,
    screen=(_MODELS, _MACHINE, "bearing_loads"),
    headlines=(
        "refined.shaft_bending_stress",
        "refined.backward_wind",
        "refined.required_diameter",
    ),
    figures=("profile", "campbell", "sizing"),
    in_report=("parts", "influence"),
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

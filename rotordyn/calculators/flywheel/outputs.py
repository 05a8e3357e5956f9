"""The results of `rotordyn flywheel`."""

from rotordyn.results.declarations import Outputs, Panel, Table, Value
from rotordyn.units import (
    ANGLE,
    ENERGY,
    FORCE,
    FRACTION,
    FREQUENCY,
    INERTIA,
    LENGTH,
    MASS,
    NUMBER,
    SPEED,
    STRESS,
    TEXT,
    TORQUE,
    TORSIONAL_STIFFNESS,
)

_VALUES = (
    Value("first_critical", SPEED, "The lowest critical speed"),
    Value("first_lateral", FREQUENCY, "The lowest mode at rest", at="whirling.first_at_rest"),
    Value("first_torsional", FREQUENCY, "The lowest elastic mode"),
    Value("rotor.mass", MASS, "Shaft and disks"),
    Value("peak.sag", LENGTH, "Largest static deflection, downwards", at="stresses.peak_sag"),
    Value("peak.bending_stress", STRESS, "From the weight", at="stresses.peak_static"),
    Value(
        "peak.unbalance_stress", STRESS, "From unbalance, in the range", at="stresses.peak_whirl"
    ),
    Value("hand.torsional_stiffness", TORSIONAL_STIFFNESS, "Part B; for two disks only"),
    Value("hand.torsional", FREQUENCY, "Part C: the lowest mode on a massless shaft"),
    Value("hand.rayleigh", FREQUENCY, "Part E, an upper bound on `hand.exact`"),
    Value("hand.dunkerley", FREQUENCY, "Part F, a lower bound on it"),
    Value("hand.exact", FREQUENCY, "The lowest eigenvalue of the hand model"),
    Value("hand.torsional_difference", FRACTION, "From `first_torsional`"),
    Value("hand.rayleigh_difference", FRACTION, "From `first_lateral`"),
    Value("hand.dunkerley_difference", FRACTION, "Likewise"),
    Value("hand.exact_difference", FRACTION, "Likewise"),
)

_NAME = Value("name", TEXT, "The part")
_MODE = Value("mode", NUMBER, "Its number, from the lowest")
_SPEED = Value("speed", SPEED, "Of the shaft")
_POSITION = Value("position", LENGTH, "Along the shaft")
_WHIRL = Value(
    "whirl", TEXT, "`forward` or `backward`, by kinetic energy; absent at rest or in a plane"
)
_LOG_DEC = Value("log_dec", NUMBER, "Logarithmic decrement; negative is unstable")
_RESPONSE = (
    _NAME,
    Value("amplitude", LENGTH, "Major semi-axis of the orbit"),
    Value("phase", ANGLE, "Lead of the motion in x on an unbalance at phase 0"),
    Value("force", FORCE, "Largest on a bearing"),
)

_TABLES = (
    Table(
        "criticals",
        "Critical speeds",
        (
            Value(
                "speed", SPEED, "A damped frequency equals it; all to the top speed, and one more"
            ),
            _WHIRL,
            _LOG_DEC,
            Value("amplification_factor", NUMBER, "1 / 2ζ; absent without positive damping"),
            Value("separation_margin", FRACTION, "From the operating range; 0 inside it"),
        ),
    ),
    Table(
        "lateral",
        "Lateral modes at the operating speed",
        (_MODE, Value("frequency", FREQUENCY, "Damped"), _LOG_DEC, _WHIRL),
    ),
    Table(
        "torsional", "Torsional modes", (_MODE, Value("frequency", FREQUENCY, "Free at both ends"))
    ),
    Table(
        "disks",
        "Disks: parts A and G",
        (
            _NAME,
            Value("mass", MASS, "Mass"),
            Value("polar_inertia", INERTIA, "About the axis"),
            Value("diametral_inertia", INERTIA, "About a diameter", on_screen=False),
            Value("diameter", LENGTH, "As given, or of the equivalent disk"),
            Value("thickness", LENGTH, "Likewise"),
            Value("stored_energy", ENERGY, "At the top speed"),
            Value(
                "spin_stress", STRESS, "Peak Tresca at the top speed, where the geometry is given"
            ),
        ),
    ),
    Table(
        "hand_deflections",
        "Deflection under each disk's weight: part D",
        (
            Value("name", TEXT, "The disk at which it is measured"),
            Value("total", LENGTH, "Under all the weights, downwards"),
            Value("full_model", LENGTH, "With the shaft's weight, shear and the bearings' give"),
            Value("frequency_alone", FREQUENCY, "Of this disk without the others, for part F"),
        ),
        Value("DISK", LENGTH, "Under the weight of the disk of that name"),
    ),
    Table("bearings", "Static reactions", (_NAME, _POSITION, Value("reaction", FORCE, "Upwards"))),
    Table(
        "shaft",
        "Static bending along the shaft",
        (
            _POSITION,
            Value("sag", LENGTH, "Downwards"),
            Value("moment", TORQUE, "Positive where the shaft sags"),
            Value("bending_stress", STRESS, "There are two rows at a step"),
        ),
    ),
    Table("response", "Unbalance response at the operating speed, zero to peak", _RESPONSE),
    Table("speed_response", "Unbalance response against speed", (_SPEED, *_RESPONSE)),
    Table("campbell", "Campbell data", (_SPEED,), Value("mode_N", FREQUENCY, "Followed by shape")),
    Table("campbell_log_dec", "Its damping", (_SPEED,), Value("mode_N", NUMBER, "Log decrement")),
    Table("campbell_whirl", "Its whirl", (_SPEED,), Value("mode_N", TEXT, "The sense")),
    Table(
        "mode_shapes",
        "Shapes of the lateral modes",
        (_POSITION,),
        Value("mode_N", NUMBER, "Along the longest orbit, at the instant when that is 1"),
    ),
)

_HAND = Panel(
    "Hand methods beside the full model at rest",
    headings=("by hand", "full model", "difference"),
    rows={
        "B  Torsional stiffness": ("hand.torsional_stiffness", None, None),
        "C  Torsional frequency": (
            "hand.torsional",
            "first_torsional",
            "hand.torsional_difference",
        ),
        "E  Lateral, Rayleigh": ("hand.rayleigh", "first_lateral", "hand.rayleigh_difference"),
        "F  Lateral, Dunkerley": ("hand.dunkerley", "first_lateral", "hand.dunkerley_difference"),
        "   Lateral, exact": ("hand.exact", "first_lateral", "hand.exact_difference"),
    },
)
_SHAFT = Panel(
    "Rotor",
    {
        "Mass": ("rotor.mass",),
        "Largest sag": ("peak.sag",),
        "Bending stress from weight": ("peak.bending_stress",),
        "Bending stress from unbalance": ("peak.unbalance_stress",),
    },
)

OUTPUTS = Outputs(
    _VALUES,
    _TABLES,
    ("criticals", "lateral", "response", "disks", "hand_deflections", _HAND, _SHAFT, "bearings"),
    headlines=("first_critical", "first_torsional", "peak.sag"),
    figures=("rotor", "campbell", "mode_shapes", "response", "sag"),
    in_report=("torsional",),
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

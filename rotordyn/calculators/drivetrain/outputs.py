"""The results of `rotordyn drivetrain`."""

from rotordyn.results.declarations import Outputs, Panel, Table, Value
from rotordyn.units import (
    ANGLE,
    FRACTION,
    FREQUENCY,
    INERTIA,
    NUMBER,
    POWER,
    SPEED,
    STRESS,
    TEXT,
    TORQUE,
    TORSIONAL_DAMPING,
    TORSIONAL_STIFFNESS,
)

_VALUES = (
    Value("first_frequency", FREQUENCY, "Of the lowest elastic mode"),
    Value("separation", FRACTION, "The least, over the operating range; 0 with a crossing"),
    Value("estimate.mode_1", FREQUENCY, "The rotor on the whole train and the field; grid only"),
    Value("estimate.mode_2", FREQUENCY, "The generator against a fixed rotor"),
    Value("estimate.mode_1_difference", FRACTION, "From the full model"),
    Value("estimate.mode_2_difference", FRACTION, "From its second mode, or first off the grid"),
)

_NAME = Value("name", TEXT, "The part")
_MODE = Value("mode", NUMBER, "Its number, from the lowest")
_POWER = Value("power", POWER, "Operating power")
_RATIO = Value("speed_ratio", NUMBER, "Over `operation.at`, or else over the slowest station")
_EXCITATION = Value("excitation", TEXT, "Its name")
_CROSSING = (
    _MODE,
    Value("order", NUMBER, "Per revolution"),
    _POWER,
    Value("speed", SPEED, "Of `operation.at`"),
    Value("frequency", FREQUENCY, "Of the resonance"),
)
_GEAR = (
    Value("torque", TORQUE, "On its `from` shaft; absent in a closed loop of gears"),
    Value("reaction", TORQUE, "On its housing"),
)

_TABLES = (
    Table(
        "modes",
        "Modes at the operating point",
        (
            _MODE,
            Value("frequency", FREQUENCY, "Undamped"),
            Value("order", NUMBER, "Frequency over the operating speed"),
            Value("damping_ratio", FRACTION, "Of the complex root that grew from this mode"),
            Value("spring", TEXT, "Holds most of the strain energy"),
            Value("spring_share", FRACTION, "Its share", on_screen=False),
            Value("inertia", TEXT, "Holds most of the kinetic energy"),
            Value("inertia_share", FRACTION, "Its share", on_screen=False),
        ),
    ),
    Table(
        "connections",
        "On the grid and on a load bank",
        (
            _POWER,
            Value("grid_1", FREQUENCY, "Mode I"),
            Value("grid_2", FREQUENCY, "Mode II"),
            Value("load_bank", FREQUENCY, "The first elastic mode, the report's mode II"),
            Value("estimate_grid_1", FREQUENCY, "By hand"),
            Value("estimate_grid_2", FREQUENCY, "By hand"),
            Value("estimate_load_bank", FREQUENCY, "By hand"),
        ),
    ),
    Table("crossings", "Resonances in the operating range", _CROSSING),
    Table(
        "other_crossings",
        "Resonances with the other connection",
        (*_CROSSING, Value("connection", TEXT, "`grid` or `load-bank`")),
    ),
    Table(
        "springs",
        "Springs, with the generator's field last",
        (
            _NAME,
            Value("stiffness", TORSIONAL_STIFFNESS, "At its own speed"),
            _RATIO,
            Value("referred_stiffness", TORSIONAL_STIFFNESS, "Times the ratio squared"),
            Value("damping", TORSIONAL_DAMPING, "At its own speed"),
            Value("polar_inertia", INERTIA, "Of a shaft with density"),
        ),
    ),
    Table(
        "inertias",
        "Inertias",
        (
            _NAME,
            Value("station", TEXT, "Where it sits"),
            Value("polar_inertia", INERTIA, "At that station's speed"),
            _RATIO,
            Value("referred_inertia", INERTIA, "Times the ratio squared"),
        ),
    ),
    Table(
        "frequencies",
        "Frequencies against power",
        (_POWER,),
        Value("mode_N", FREQUENCY, "Undamped"),
    ),
    Table(
        "mode_shapes",
        "Mode shapes",
        (Value("name", TEXT, "The station"), _RATIO),
        Value("mode_N", NUMBER, "Angle over speed ratio; the largest, even inside a shaft, is 1"),
    ),
    Table("strain_energy", "Shares of strain energy", (_NAME,), Value("mode_N", FRACTION, "Share")),
    Table(
        "kinetic_energy", "Shares of kinetic energy", (_NAME,), Value("mode_N", FRACTION, "Share")
    ),
    Table("gear_reactions", "Gear torques per radian of each mode shape", (_NAME, _MODE, *_GEAR)),
    Table(
        "response",
        "Steady response, zero to peak",
        (
            Value("name", TEXT, "The spring"),
            _EXCITATION,
            Value("frequency", FREQUENCY, "Of the excitation"),
            Value("twist", ANGLE, "Between its ends, at its own speed", on_screen=False),
            Value("torque", TORQUE, "Stiffness × twist"),
            Value("phase", ANGLE, "Lead of `to` minus `from` on the excitation", on_screen=False),
            Value("peak_torque", TORQUE, "Largest along a shaft with density"),
            Value("shear_stress", STRESS, "Largest along a shaft"),
        ),
    ),
    Table("gear_response", "Gear torques in that response", (_NAME, _EXCITATION, *_GEAR)),
    Table(
        "frequency_response",
        "Each excitation's torque, applied over a range of frequency",
        (Value("frequency", FREQUENCY, "Of the excitation"), _EXCITATION),
        Value("SPRING", TORQUE, "Stiffness × twist in the spring of that name"),
    ),
)

_ESTIMATE = Panel(
    "Hand estimate at the operating point",
    headings=("mode I", "mode II"),
    rows={
        "Frequency": ("estimate.mode_1", "estimate.mode_2"),
        "From the full model": ("estimate.mode_1_difference", "estimate.mode_2_difference"),
    },
)

OUTPUTS = Outputs(
    _VALUES,
    _TABLES,
    (
        "modes",
        "connections",
        "crossings",
        "other_crossings",
        _ESTIMATE,
        "response",
        "gear_response",
    ),
    headlines=("first_frequency", "separation"),
    figures=("diagram", "campbell", "mode_shapes", "response"),
    in_report=("springs", "inertias"),
    assumptions=(
        "Motion is purely torsional, small and linear about each operating point.",
        "Gears are rigid constraints, and damping is viscous.",
        "Each excitation is harmonic and acts alone.",
    ),
    references=(
        "T. L. Sullivan, D. R. Miller and D. A. Spera, Drive Train Normal Modes Analysis for "
        "the ERDA/NASA 100-Kilowatt Wind Turbine Generator, NASA TM-73718, 1977.",
    ),
)

"""The results of `rotordyn darrieus-modes`."""

from rotordyn.results.declarations import Outputs, Panel, Table, Value
from rotordyn.units import ANGLE, AREA, FORCE, FRACTION, FREQUENCY, LENGTH, NUMBER, SPEED, TEXT

_VALUES = (
    Value("first_frequency", FREQUENCY, "Of the lowest mode at the operating speed"),
    Value("separation", FRACTION, "Of the resonance nearest the range; 0 with a crossing"),
    Value("shape.radius", LENGTH, "At the equator"),
    Value("shape.length", LENGTH, "Along the curve"),
    Value("shape.half_height", LENGTH, "Half the distance between the ends"),
    Value("shape.swept_area", AREA, "Of the whole rotor, seen from the side"),
    Value("shape.equator_tension", FORCE, "At the operating speed"),
    Value("shape.root_tension", FORCE, "At the operating speed, at the tauter end"),
    Value("shape.root_angle", ANGLE, "Between the blade and the axis, at that end"),
)

_MODE = Value("mode", NUMBER, "Its number, from the lowest")
_LABEL = Value("label", TEXT, "Its rank among those of its largest share and its symmetry")
_POSITION = Value("position", FRACTION, "Along the blade")
_SPEED = Value("speed", SPEED, "Of the rotor")
_COMPONENTS = {
    "u": "Flatwise, over the mean semichord",
    "v": "Chordwise, likewise",
    "w": "Spanwise, likewise",
    "alpha": "Twist, in radians",
}

_TABLES = (
    Table(
        "modes",
        "Modes at the operating speed",
        (
            _MODE,
            Value("frequency", FREQUENCY, "In the rotating frame; absent if the mode is unstable"),
            Value("order", NUMBER, "Per revolution"),
            Value("without_coriolis", FREQUENCY, "Of the mode that is most alike"),
            _LABEL,
            Value("symmetry", TEXT, "Of u and v; absent for an unsymmetric blade", on_screen=False),
            Value("flatwise", FRACTION, "Share of kinetic energy, with spanwise", on_screen=False),
            Value("chordwise", FRACTION, "Share of kinetic energy", on_screen=False),
            Value("torsional", FRACTION, "Share of kinetic energy", on_screen=False),
        ),
    ),
    Table(
        "crossings",
        "Resonances in the operating range",
        (
            _MODE,
            Value("order", NUMBER, "Per revolution"),
            _SPEED,
            Value("frequency", FREQUENCY, "Of the resonance"),
            _LABEL,
        ),
    ),
    Table("campbell", "Campbell data", (_SPEED,), Value("mode_N", FREQUENCY, "Followed by shape")),
    Table(
        "mode_shapes",
        "Mode shapes, each with a largest component of 1 at phase 0",
        (
            _MODE,
            _POSITION,
            *(
                column
                for name, meaning in _COMPONENTS.items()
                for column in (
                    Value(f"{name}_amplitude", NUMBER, meaning),
                    Value(f"{name}_phase", ANGLE, "Its lead; absent at a node"),
                )
            ),
        ),
    ),
    Table(
        "curve",
        "The troposkien",
        (
            _POSITION,
            Value("height", LENGTH, "Above the middle of the axis"),
            Value("radius", LENGTH, "From the axis"),
            Value("angle", ANGLE, "ψ, between the blade and the axis"),
            Value("tension", FORCE, "At the operating speed"),
        ),
    ),
)

_SHAPE = Panel(
    "Blade",
    {
        "Length": ("shape.length",),
        "Half height": ("shape.half_height",),
        "Radius": ("shape.radius",),
        "Swept area": ("shape.swept_area",),
        "Angle at the root": ("shape.root_angle",),
        "Tension at the equator": ("shape.equator_tension",),
        "Tension at the root": ("shape.root_tension",),
    },
)

OUTPUTS = Outputs(
    _VALUES,
    _TABLES,
    ("modes", "crossings", _SHAPE),
    headlines=("first_frequency", "separation"),
    figures=("blade", "campbell", "mode_shapes"),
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

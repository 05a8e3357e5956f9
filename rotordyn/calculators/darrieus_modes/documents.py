"""The figures of `rotordyn darrieus-modes`, and what its report says of each check."""

from rotordyn.calculators.darrieus_modes.analysis import Analysis
from rotordyn.calculators.darrieus_modes.rotor import drawing, figures, workings
from rotordyn.calculators.darrieus_modes.single import drawing as blade_drawing
from rotordyn.calculators.darrieus_modes.single import figures as blade_figures
from rotordyn.calculators.darrieus_modes.single import workings as blade_workings
from rotordyn.results.documents import Documents, Working
from rotordyn.results.figures import Figure


def machine(analysis: Analysis) -> Figure:
    whole = analysis.whole
    return drawing.machine(whole) if whole else blade_drawing.machine(analysis.single)


def campbell(analysis: Analysis) -> Figure | None:
    whole = analysis.whole
    return figures.campbell(whole) if whole else blade_figures.campbell(analysis.single)


def mode_shapes(analysis: Analysis) -> Figure:
    whole = analysis.whole
    return drawing.mode_shapes(whole) if whole else blade_drawing.mode_shapes(analysis.single)


def loads(analysis: Analysis) -> Figure | None:
    return figures.loads(analysis.whole) if analysis.whole else None


def separation(analysis: Analysis) -> Working:
    whole = analysis.whole
    return workings.separation(whole) if whole else blade_workings.separation(analysis.single)


def stability(analysis: Analysis) -> Working:
    whole = analysis.whole
    return workings.stability(whole) if whole else blade_workings.stability(analysis.single)


def stress(analysis: Analysis) -> Working:
    assert analysis.whole
    return workings.stress(analysis.whole)


DOCUMENTS = Documents[Analysis](
    figures=(machine, campbell, mode_shapes, loads),
    by_name_only={"blade": machine},
    workings={each.__name__: each for each in (separation, stability, stress)},
    tables=(Analysis.unexcited_crossings,),
    assumptions=(
        "Each member is a curved beam with shear, extension and torsion, in small undamped motion.",
        "Tension stiffening and spin softening are included, and Coriolis forces unless turned "
        "off.",
        "A single blade is a troposkien without gravity, with both ends fixed on the axis.",
        "A whole rotor has equal blades. Its modes are taken about its unloaded shape, under the "
        "forces that weight and spin leave in it. Its supports are linear springs to the ground.",
    ),
    references=(
        "F. Nitzsche, Free-Vibration Analysis of a Darrieus Wind Turbine Blade, Ninth European "
        "Rotorcraft Forum, paper 51, 1983.",
        "J. C. Simo and L. Vu-Quoc, A three-dimensional finite-strain rod model, part II, Computer "
        "Methods in Applied Mechanics and Engineering 58, 1986.",
        "D. L. Thomas, Dynamics of rotationally periodic structures, International Journal for "
        "Numerical Methods in Engineering 14, 1979.",
    ),
)

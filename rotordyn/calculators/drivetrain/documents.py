"""The figures of `rotordyn drivetrain`, and what its report says of each check."""

import math

from rotordyn.calculators.drivetrain import drawing, figures
from rotordyn.calculators.drivetrain.analysis import Analysis
from rotordyn.calculators.drivetrain.checks import event_governs
from rotordyn.calculators.drivetrain.events import figures as in_time
from rotordyn.calculators.drivetrain.events import workings as of_events
from rotordyn.calculators.drivetrain.steady import figures as against_speed
from rotordyn.parts.workings import (
    SEPARATION,
    YOUR_FACTOR,
    YOUR_MARGIN,
    margin_term,
    section_terms,
    separation_terms,
    strength_terms,
)
from rotordyn.results.documents import Documents, Term, Working
from rotordyn.results.figures import Figure
from rotordyn.units import FRACTION, FREQUENCY, POWER, SPEED, STRESS, TORQUE


def separation(analysis: Analysis) -> Working:
    case, nearest = analysis.case, analysis.resonances.nearest
    method = (
        "Every stiffness and inertia is referred to one speed, by the square of its speed ratio. "
        "A mode resonates at the speed where an excitation of k per revolution meets it."
    )
    modes = "det(K − ω² M) = 0"
    if analysis.train.has_dampers:
        modes = "det(K + p C + p² M) = 0, and ω = |p|"
    equations, terms = ["Ω_r = ω / k", *SEPARATION], [margin_term(case.criteria)]
    if nearest:
        label = f"Frequency of mode {nearest.mode}" + (", at its nearest" if case.curves else "")
        mode = Term("ω / 2π", label, nearest.frequency, FREQUENCY)
        if nearest.order:
            speed = nearest.frequency / nearest.order
            others = separation_terms(case.operation, speed, case.criteria)
            terms = [mode, Term("k", "Excitations per revolution", nearest.order), *others]
        else:
            (fixed,) = [each for each in case.excitation if each.name == nearest.excitation]
            method += f" The nearest here is {fixed.name}, which has a fixed frequency."
            equations = ["s = |ω / ω_e − 1|", SEPARATION[-1]]
            terms[:0] = [
                mode,
                Term("ω_e / 2π", "Frequency of the excitation", fixed.frequency, FREQUENCY),
                Term("s", "Separation", nearest.separation, FRACTION),
            ]
    return Working(
        method=method,
        equations=(modes, *equations),
        terms=terms,
        source=f"Sullivan, Miller and Spera (1977), for the model of the train. {YOUR_MARGIN}",
        figure="campbell",
    )


def shear_stress(analysis: Analysis) -> Working:
    if analysis.events and event_governs(analysis):
        return of_events.shear_stress(analysis.events)
    case, train, worst = analysis.case, analysis.train, analysis.stresses.worst
    criteria, operation, per_torque = case.criteria, case.operation, worst.tube.torsion_stress(1.0)
    (spring,) = [at for at, each in enumerate(case.spring) if each.name == worst.spring]
    power, speed, state = (
        operation.greatest_power,
        operation.speeds[1] or operation.top,
        "the top of the range",
    )
    if worst.is_at_the_point:
        power, speed, state = abs(operation.load), operation.point, "the operating point"
    vibratory = "Its vibratory torque is the largest steady response to all excitations together."
    if analysis.stresses.is_unbounded:
        vibratory = (
            "An excitation meets an undamped resonance, so the vibratory torque has no bound. The "
            "numbers are at most those of the operating point."
        )
    return Working(
        method=f"The shaft nearest to its strength is {worst.spring}. Its mean torque is that at "
        f"{state}. {vibratory}",
        equations=("T_m = φ P / Ω", "τ = 16 (T_m + T_v) d / (π (d⁴ − b⁴))", "τ ≤ S / (√3 n)"),
        terms=[
            Term("P", "Power", power, POWER),
            Term("φ", "This shaft's share of it", case.spring[spring].power_share, FRACTION),
            Term("Ω", "This shaft's speed", speed * abs(train.spring_speeds[spring]), SPEED),
            Term("T_m", "Mean torque", worst.mean / per_torque, TORQUE),
            Term("T_v", "Vibratory torque, zero to peak", worst.vibratory / per_torque, TORQUE),
            *section_terms(worst.tube),
            Term("τ", "Shear stress", worst.total, STRESS),
            *strength_terms(worst.limit * math.sqrt(3) * criteria.safety_factor, criteria),
        ],
        source=f"The torsion of a round shaft, and von Mises's criterion of yield. {YOUR_FACTOR}",
        figure="stress",
    )


def peak_torque(analysis: Analysis) -> Working:
    return of_events.peak_torque(analysis.events)


def fatigue(analysis: Analysis) -> Working:
    return of_events.fatigue(analysis.events)


def vibratory_torque(analysis: Analysis) -> Working:
    terms, about = [], ""
    if analysis.combined:
        worst = analysis.steady.rated[0]
        about = f" The nearest to its rating is {worst.spring.name}."
        terms = [
            Term("Ω", "Speed at which it is worst", worst.speed, SPEED),
            Term("P", "Power at which it is worst", worst.power, POWER),
            Term("k", "Largest order there", worst.order),
            Term("T_v", "Vibratory torque", worst.torque, TORQUE),
            Term("T_max", "Rating", worst.rating, TORQUE),
        ]
    return Working(
        method="At each speed, the torques of one order are added with their phases, and the "
        "train's steady response to each order is found. The multiples of a half order are added "
        f"in time over two turns, and any others by their size.{about}",
        equations=(
            "(K (1 + i η) + i ω C − ω² M) θ = f",
            "T_v = (max T − min T) / 2",
            "T_v ≤ T_max",
        ),
        terms=terms,
        source="Den Hartog (1956), for the torque of a cylinder. The rating is the case's own.",
        figure="combined",
    )


def history(analysis: Analysis) -> Figure | None:
    return in_time.history(analysis.events) if analysis.events else None


def combined(analysis: Analysis) -> Figure | None:
    return against_speed.combined(analysis.steady) if analysis.combined else None


DOCUMENTS = Documents[Analysis](
    figures=(
        drawing.machine,
        figures.campbell,
        figures.stress,
        drawing.mode_shapes,
        figures.response,
        history,
        combined,
    ),
    by_name_only={"diagram": drawing.machine},
    workings={
        each.__name__: each
        for each in (separation, shear_stress, peak_torque, fatigue, vibratory_torque)
    },
    tables=(Analysis.transient, Analysis.motion, Analysis.springs, Analysis.inertias),
    assumptions=(
        "Motion is purely torsional. It is linear, but for brakes, backlash and limiters.",
        "A gear is rigid unless it has a stiffness. Damping is viscous, or a loss factor.",
        "Each excitation is harmonic. For the stress they add by their phases if the case has a "
        "phase, an engine, a loss factor, a section or a vibratory rating, and else by magnitude.",
        "Stresses are nominal. Controllers, electrical models and gear losses are left out.",
    ),
    references=(
        "T. L. Sullivan, D. R. Miller and D. A. Spera, Drive Train Normal Modes Analysis for "
        "the ERDA/NASA 100-Kilowatt Wind Turbine Generator, NASA TM-73718, 1977.",
        "J. P. Den Hartog, Mechanical Vibrations, 4th edition, 1956.",
        "ASTM E1049-85, Standard Practices for Cycle Counting in Fatigue Analysis.",
        "M. A. Miner, Cumulative Damage in Fatigue, Journal of Applied Mechanics 12, 1945.",
    ),
)

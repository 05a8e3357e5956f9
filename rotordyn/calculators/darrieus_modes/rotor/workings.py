"""What the report says of each check of a whole rotor."""

from rotordyn.calculators.darrieus_modes.rotor.solution import WholeRotor
from rotordyn.parts.workings import (
    SEPARATION,
    YOUR_FACTOR,
    YOUR_MARGIN,
    separation_terms,
    strength_terms,
)
from rotordyn.results.documents import Term, Working
from rotordyn.units import FORCE, FRACTION, FREQUENCY, SPEED, STRESS, TORQUE

_FRAME = "Preloaded beams after Simo and Vu-Quoc (1986), and cyclic symmetry after Thomas (1979)."
_MOTION = "det(K + Ω² S + i ω Ω C − ω² M) = 0"


def separation(whole: WholeRotor) -> Working:
    case, nearest = whole.case, whole.nearest
    terms = [Term("B", "Number of blades", whole.rotor.blades)]
    if nearest:
        row = whole.crossing(nearest)
        terms += [
            Term("ω / 2π", f"Frequency of mode {row.mode}, {row.label}", row.frequency, FREQUENCY),
            Term("h", "Its harmonic", row.harmonic),
            Term("k", "Excitations per revolution", row.order),
        ]
    terms += separation_terms(case.operation, nearest.speed if nearest else None, case.criteria)
    return Working(
        method="The rotor's frequencies ω change with the speed Ω, through its preload and spin "
        "softening (S) and through Coriolis forces (C). K includes its weight. A mode resonates "
        "where ω equals k Ω, if the order k suits its harmonic h or is not whole. Unbalance "
        "drives the tower where ω falls to 0.",
        equations=(_MOTION, "ω = k Ω, at Ω_r", "k mod B = h", *SEPARATION),
        terms=terms,
        source=f"{_FRAME} {YOUR_MARGIN}",
        figure="campbell",
    )


def stability(whole: WholeRotor) -> Working:
    values, operation = (
        whole.band_in_the_range or next(iter(whole.bands), None),
        whole.case.operation,
    )
    return Working(
        method="Weight or spin can overcome the stiffness. The rotor is unstable where a root then "
        "grows, as it does between the two critical speeds of a tower with two blades. The search "
        "goes from rest to twice the top speed.",
        equations=(_MOTION, "Im ω = 0 for every root, at rest and from Ω_min to Ω_max"),
        terms=[
            Term("Ω_1", "Unstable from", values.low if values else None, SPEED),
            Term("Ω_2", "Unstable to", values.high if values else None, SPEED),
            Term("Ω_min", "Lowest operating speed", operation.speeds[0], SPEED),
            Term("Ω_max", "Highest operating speed", operation.top, SPEED),
        ],
        source=_FRAME,
        figure="campbell",
    )


def stress(whole: WholeRotor) -> Working:
    terms = []
    for worst in whole.members.peaks[:1]:
        terms = [
            Term("Ω", "Speed", worst.speed, SPEED),
            Term("s / L", f"Place along {worst.part}", round(worst.place, 4), FRACTION),
            Term("N", "Axial force", worst.axial_force, FORCE),
            Term("M_f", "Flatwise moment", worst.flatwise_moment, TORQUE),
            Term("M_c", "Chordwise moment", worst.chordwise_moment, TORQUE),
            Term("σ", "Stress", worst.stress, STRESS),
            *strength_terms(worst.material.yield_strength, whole.case.criteria),
        ]
    return Working(
        method="The steady loads are those of weight, thrust and spin, with the relief that "
        "tension gives to bending. The stress is taken at the worst point (x, y) of each "
        "section's outline. Wind loads are left out, so this says nothing of fatigue.",
        equations=("σ = |N / A + M_f y / I_f + M_c x / I_c|", "σ ≤ S / n"),
        terms=terms,
        source=f"Beam theory, without stress raisers at the joints. {YOUR_FACTOR}",
        figure="loads",
    )

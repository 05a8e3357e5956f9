"""How the two checks of a crack are made, for the report."""

import numpy as np

from rotordyn.calculators.laffoon_disk.analysis import Analysis
from rotordyn.parts.workings import YOUR_FACTOR
from rotordyn.results.documents import Term, Working
from rotordyn.units import LENGTH, SPEED, STRESS_INTENSITY

_FROM_A_BORE = "K = f M 2√(a/π) ∫ σ(r_i + a sin φ) (1.3 − 0.3 (sin φ)^1.25) dφ"
_ACROSS_THE_CENTRE = "K = f M 2√(a/π) ∫ σ(a sin φ) dφ"


def fracture(analysis: Analysis) -> Working:
    case, crack = analysis.case, analysis.crack
    assert crack.cycle
    bore, correction = case.edges[crack.index], crack.cycle.rings[0].correction
    return Working(
        method="The hoop stress σ of the uncracked ring is weighted along the crack, for φ from 0 "
        "to π/2. The highest K counts, hot or cold, from rest to speed. An overspeed run needs "
        "no safety factor.",
        equations=(_FROM_A_BORE if bore else _ACROSS_THE_CENTRE, "K ≤ K_Ic / n"),
        terms=[
            Term("a", "Depth of the crack", crack.depth, LENGTH),
            Term("r_i", "Radius of the bore", bore or None, LENGTH),
            Term("M", "Correction for the ring's shape", correction(np.array([crack.depth]))[0]),
            Term("f", "True over nominal stress at the bore", crack.cycle.concentration),
            Term("K", "Stress intensity", crack.duty[0], STRESS_INTENSITY),
            Term("K_Ic", "Fracture toughness", crack.toughness, STRESS_INTENSITY),
            Term("n", "Safety factor", crack.duty[1]),
        ],
        source="The weight functions of Tada, Paris and Irwin. M is a calibration against "
        f"CalculiX. {YOUR_FACTOR}",
        figure="crack",
    )


def crack_life(analysis: Analysis) -> Working:
    case, crack, law = analysis.case, analysis.crack, analysis.crack.material.crack_growth
    assert case.crack
    return Working(
        method="The crack deepens a little in each start, until it is critical or as deep as the "
        "formula for K holds.",
        equations=(
            "ΔK = K_max − max(K_min, 0)",
            "N = ∫ da / (C (ΔK / K_0)^m), from a to a_f",
            "N ≥ n N_r",
        ),
        terms=[
            Term("", "Lowest speed of a cycle", case.crack.lowest_speed, SPEED),
            Term("a", "Depth of the crack", crack.depth, LENGTH),
            Term("ΔK", "Range of stress intensity there", crack.intensity_range, STRESS_INTENSITY),
            Term("a_f", "Final depth", crack.final_depth, LENGTH),
            Term("C", "Growth in one cycle", law.rate if law else None, LENGTH),
            Term("K_0", "At the range", law.intensity if law else None, STRESS_INTENSITY),
            Term("m", "Exponent", law.exponent if law else None),
            Term("N", "Life in starts", crack.life),
            Term("N_r", "Starts required", case.crack.cycles),
            Term("n", "Safety factor", case.criteria.safety_factor),
        ],
        source=f"Paris's law, without a threshold. {YOUR_FACTOR}",
        figure="crack",
    )

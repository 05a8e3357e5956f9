"""What the report says of each check of a single blade."""

from rotordyn.calculators.darrieus_modes.single.solution import SingleBlade
from rotordyn.parts.workings import SEPARATION, YOUR_MARGIN, separation_terms
from rotordyn.results.documents import Term, Working
from rotordyn.units import FREQUENCY, SPEED

_NITZSCHE = "Nitzsche (1983), solved by Galerkin's method."


def separation(single: SingleBlade) -> Working:
    case, nearest, terms = single.case, single.nearest, []
    if nearest:
        row = single.crossing(nearest)
        terms = [
            Term("ω / 2π", f"Frequency of mode {row.mode}, {row.label}", row.frequency, FREQUENCY),
            Term("k", "Excitations per revolution", row.order),
        ]
    return Working(
        method="The blade's frequencies ω change with the speed Ω, through its tension and spin "
        "softening (S) and through Coriolis forces (C). It resonates where one equals k Ω.",
        equations=("det(K + Ω² S + i ω Ω C − ω² M) = 0", "ω = k Ω, at Ω_r", *SEPARATION),
        terms=[
            *terms,
            *separation_terms(case.operation, nearest.speed if nearest else None, case.criteria),
        ],
        source=f"{_NITZSCHE} {YOUR_MARGIN}",
        figure="campbell",
    )


def stability(single: SingleBlade) -> Working:
    return Working(
        method="Spin softening can overcome the stiffness, so that a frequency falls to 0.",
        equations=("det(K + Ω_d² S) = 0", "Ω_d > Ω_max"),
        terms=[
            Term("Ω_d", "Speed of static instability", single.model.divergence_speed, SPEED),
            Term("Ω_max", "Highest operating speed", single.case.operation.top, SPEED),
        ],
        source=_NITZSCHE,
        figure="campbell",
    )

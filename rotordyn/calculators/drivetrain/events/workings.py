"""What the report says of the checks of events."""

from rotordyn.calculators.drivetrain.events.strength import Events, Judged
from rotordyn.parts.workings import YOUR_FACTOR, section_terms, strength_terms
from rotordyn.results.documents import Term, Working
from rotordyn.units import STRESS, TIME, TORQUE

_MOTION = "M θ″ + C θ′ + spring torques = loads"
_FOLLOWED = "Each event is followed in time, and a spring's torque is that of spring and damper."


def peak_torque(events: Events | None) -> Working:
    terms, about = [], ""
    if events and events.peaks:
        worst = events.peaks[0]
        about = f" The nearest to its rating is {worst.spring.name}, in event {worst.event}."
        terms = [*_of_the_peak(events, worst), Term("T_max", "Rating", worst.limit, TORQUE)]
    return Working(
        method=_FOLLOWED + about,
        equations=(_MOTION, "T ≤ T_max"),
        terms=terms,
        source="The rating is the case's own, and takes no safety factor.",
        figure="history",
    )


def shear_stress(events: Events) -> Working:
    worst, criteria = events.stresses[0], events.train.case.criteria
    weakest = max(worst.spring.tubes, key=lambda tube: tube.torsion_stress(1.0))
    return Working(
        method=f"{_FOLLOWED} The shaft nearest to its strength is {worst.spring.name}, in event "
        f"{worst.event}. In a shaft with density, each step is judged by its own largest torque.",
        equations=(_MOTION, "τ = 16 T d / (π (d⁴ − b⁴))", "τ ≤ S / (√3 n)"),
        terms=[
            *_of_the_peak(events, worst),
            *section_terms(weakest),
            Term("τ", "Shear stress", worst.value, STRESS),
            *strength_terms(worst.spring.yield_bound, criteria),
        ],
        source=f"The torsion of a round shaft, and von Mises's criterion of yield. {YOUR_FACTOR}",
        figure="history",
    )


def fatigue(events: Events | None) -> Working:
    terms, about = [], ""
    if events and (line := (worst := events.damages[0]).spring.fatigue):
        about = f" The most damaged for its allowance is {worst.spring.name}."
        terms = [
            Term("S_0", "Amplitude of the line", line.shear_stress, STRESS),
            Term("S_0", "Amplitude of the line", line.torque, TORQUE),
            Term("N_0", "Its cycles", line.cycles),
            Term("m", "Its exponent", line.exponent),
            Term("K", "Stress concentration", line.stress_concentration),
            Term("ψ", "Sensitivity to the mean", line.mean_sensitivity),
            Term("N_e", "Life beyond which a cycle does no damage", line.endurance_cycles),
        ]
        for each in events.solved:
            name, damage = each.event.name, each.transients[worst.spring.name].damage
            terms += [
                Term("n", f"Occurrences of {name}", each.event.occurrences),
                Term("d", "Damage of one", damage),
            ]
        terms += [Term("D", "Damage in all", worst.value), Term("D_max", "Allowed", worst.limit)]
    return Working(
        method="The torque of each event is cut into cycles by the rainflow method, with what is "
        f"left over as half cycles. Each has a range R, a mean M and a count c.{about}",
        equations=(
            "S = K (R / 2 + ψ |M|)",
            "N = N_0 (S_0 / S)^m",
            "d = Σ c / N",
            "D = Σ n d ≤ D_max",
        ),
        terms=terms,
        source="ASTM E1049, section 5.4.4, and Miner (1945). The line is the case's own.",
        figure="history",
    )


def _of_the_peak(events: Events, worst: Judged) -> list[Term]:
    (solved,) = [each for each in events.solved if each.event.name == worst.event]
    row = solved.transients[worst.spring.name]
    return [
        Term("t", "Time of the peak", row.peak_time, TIME),
        Term("T", "Peak torque", row.peak_torque, TORQUE),
    ]

"""The answer in words, with its notes and warnings."""

from collections.abc import Iterator
from typing import Any

from rotordyn.calculators.darrieus_modes.case import Case
from rotordyn.calculators.operation import outside
from rotordyn.errors import listed
from rotordyn.mechanics.darrieus.blade import Blade
from rotordyn.mechanics.darrieus.character import Character
from rotordyn.results.checks import Check
from rotordyn.units import FRACTION, FREQUENCY, SPEED

Crossing = dict[str, Any]


def summary(
    case: Case,
    stability: Check,
    crossings: list[Crossing],
    nearest: tuple[float, Crossing] | None,
    modes: Character,
) -> str:
    text = case.units.text

    def meeting(row: Crossing) -> str:
        return f"mode {row['mode']} meets {row['order']:g}P at {text(row['speed'], SPEED)}"

    if not stability.passed and stability.value:
        return f"The blade is statically unstable above {text(stability.value, SPEED)}."
    if crossings:
        return f"Resonance in the operating range: {listed(map(meeting, crossings), most=3)}."
    if nearest:
        return (
            f"The nearest resonance is {text(nearest[0], FRACTION)} from "
            f"the range: {meeting(nearest[1])}."
        )
    return f"The first mode is at {text(modes.frequencies[0], FREQUENCY)}."


def notes(case: Case, modes: Character, divergence: float | None) -> Iterator[str]:
    if case.operation.speeds[1]:
        yield f"Resonances are checked {case.operation.described(case.units)}."
    yield from outside("speed", case.operation.point, case.operation.speeds, SPEED, case.units)
    if modes.frequencies.all() and divergence and case.operation.point >= divergence:
        yield "At this speed only Coriolis forces hold the blade stable, which any damping undoes."
    if not modes.frequencies.all():
        yield "A mode that is unstable at this speed is listed first, without a frequency."
    if modes.elements.swings:
        yield (
            "On ball joints the blade can swing freely about the axis. That zero mode is left out."
        )
    if case.analysis.method == "transfer":
        yield (
            "The modes are by the transfer method; Campbell data, crossings and checks by galerkin."
        )
    elif case.analysis.stations:
        yield "analysis.stations has no effect on the galerkin method, which meshes by itself."
    yield (
        "Frequencies are in the rotating frame. Struts, tower, gravity "
        "and aerodynamics are not modelled."
    )


def disagreement(case: Case, transfer: Character, galerkin: Character) -> Iterator[str]:
    pairs = zip(transfer.frequencies, galerkin.frequencies, strict=False)
    for mode, (found, converged) in enumerate(pairs, 1):
        if abs(found - converged) > 0.005 * converged:
            yield (
                f"Mode {mode} is {case.units.text(found, FREQUENCY)} by the transfer method, but "
                f"converges to {case.units.text(converged, FREQUENCY)}. Raise analysis.stations."
            )
            return


def warnings(case: Case, blade: Blade) -> Iterator[str]:
    sections = blade.sections
    if (sections.flatwise_stiffness > sections.chordwise_stiffness).all():
        yield "section.flatwise_stiffness exceeds chordwise_stiffness. Are they swapped?"
    if sections.semichord.max() > blade.shape.length / 10:
        yield "The chord exceeds a fifth of the blade's length, which is too stubby for a beam."
    strain = blade.shape.tension * case.operation.top**2 / sections.axial_stiffness.min()
    if strain > 0.02:
        yield (
            "The tension stretches the blade by over 2%, which this model leaves out of its shape."
        )

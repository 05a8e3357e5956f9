"""The answer in words, with its notes and warnings."""

import math
from collections.abc import Iterator

from rotordyn.calculators.flywheel.analysis import Analysis
from rotordyn.errors import listed
from rotordyn.mechanics import resonance
from rotordyn.parts.operation import outside
from rotordyn.results.checks import Assessment
from rotordyn.units import FRACTION, FREQUENCY, SPEED


def summary(analysis: Analysis, assessment: Assessment) -> str:
    case, text, criticals = analysis.case, analysis.case.units.text, analysis.criticals
    sentences = []
    if "stability" in assessment.failed:
        speed = analysis.dynamics.stability.speed
        sentences.append(f"The rotor is unstable at {text(speed, SPEED)}.")
    if "stress" in assessment.failed:
        sentences.append(f"The stress in {analysis.most_stressed.worst.part} is too high.")
    inside = [text(row.speed, SPEED) for row in criticals if row.separation_margin == 0]
    if inside:
        sentences.append(f"Critical speeds lie in the operating range: {listed(inside, most=4)}.")
    elif not criticals:
        sentences.append("There is no critical speed in or near the operating range.")
    elif criticals[0].separation_margin is None:
        sentences.append(f"The first critical speed is {text(criticals[0].speed, SPEED)}.")
    else:
        apart, speed = min((row.separation_margin or 0.0, row.speed) for row in criticals)
        side = "above" if speed > case.operation.speeds[1] else "below"
        sentences.append(
            f"The nearest critical speed is {text(speed, SPEED)}, "
            f"{text(apart, FRACTION)} {side} the operating range."
        )
    return " ".join(sentences)


def notes(analysis: Analysis) -> Iterator[str]:
    case, text, operating = analysis.case, analysis.case.units.text, analysis.case.operation.speeds
    system = analysis.dynamics.system
    if operating[1]:
        yield f"The checks are made {case.operation.described(case.units)}."
        if below := sum(row.speed < operating[0] for row in analysis.criticals):
            speeds = "critical speeds" if below > 1 else "critical speed"
            yield f"The rotor passes {below} {speeds} on its way up."
        for frequency in analysis.dynamics.torsional:
            if (
                resonance.separation((frequency, frequency), operating)
                < case.criteria.separation_margin
            ):
                yield (
                    f"The torsional mode at {text(frequency, FREQUENCY)} is near the running "
                    "speed. It is not checked here; rotordyn drivetrain can."
                )
    if system.is_conservative:
        yield "Nothing is damped, so every mode is neutrally stable."
    elif math.isfinite(trusted := system.shaft.valid_to):
        yield (
            f"Stability is checked up to {text(trusted, FREQUENCY)}; "
            "more analysis.modes reach higher."
        )
    if system.knots:
        yield "Beyond its table of speeds, a bearing keeps the values of its first or last row."
    if dampers := [each.name for each in case.bearing if not each.model.carries_load]:
        yield f"Without stiffness in y, {listed(dampers)} cannot carry any weight."
    if bored := [
        each.name for each in case.disk if each.diameter and not (each.bore or each.integral)
    ]:
        yield f"For spin stress, {listed(bored)} is taken as bored to the shaft; see `integral`."
    yield "Disks are rigid. Fatigue, torque, stress raisers and shrink fits are not checked."


def warnings(analysis: Analysis) -> Iterator[str]:
    case = analysis.case
    yield from outside("speed", case.operation.point, case.operation.speeds, SPEED, case.units)
    for disk in case.disk:
        shaft = case.shaft_diameter(disk.position)
        # Nothing on a shaft has its mass nearer the axis than the shaft itself has.
        yield from disk.warnings(
            f"disk.{disk.name}", (shaft / 8**0.5, max(case.length, 10 * shaft)), case.units
        )
        if disk.diameter and disk.thickness and disk.thickness > disk.diameter / 2:
            yield (
                f"disk.{disk.name} is thicker than its radius, so plane "
                "stress understates its spin stress."
            )
    if max(section.diameter for section in case.section) > case.length / 2:
        yield "The shaft is thicker than half its length, which is too stubby for a beam."
    for each in case.bearing:
        for first, second in (("kxx", "kyy"), ("kyy", "kxx"), ("cxx", "cyy"), ("cyy", "cxx")):
            if each.sources(first) and not each.sources(second):
                yield f"bearing.{each.name} has {first} but no {second}, which is taken as 0."

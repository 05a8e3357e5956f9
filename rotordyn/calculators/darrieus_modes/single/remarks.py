"""The answer for a single blade in words, with its notes and warnings."""

from collections.abc import Iterator

from rotordyn.calculators.darrieus_modes.rows import CrossingRow
from rotordyn.calculators.darrieus_modes.single.listing import galerkin_modes
from rotordyn.calculators.darrieus_modes.single.solution import SingleBlade
from rotordyn.errors import listed
from rotordyn.parts.operation import order_name
from rotordyn.results.checks import Assessment
from rotordyn.units import FREQUENCY, SPEED

_AGREEMENT = 0.005  # between the two methods' frequencies, relatively


def summary(single: SingleBlade, assessment: Assessment) -> Iterator[str]:
    case, speeds = single.case, [each.speed for each in single.resonances]
    yield _what_governs(single)
    if assessment.failed == ["separation"]:
        resonances = [(speed, speed) for speed in speeds]
        clear = case.operation.way_out(resonances, case.criteria.separation_margin, case.units)
        yield clear or "Change the blade's stiffness or mass."
    if not assessment.failed:
        yield from case.operation.run_up(speeds, "resonance", case.units)


def _what_governs(single: SingleBlade) -> str:
    case, brief = single.case, single.case.units.brief
    divergence = single.model.divergence_speed

    def meeting(row: CrossingRow, *, is_first: bool = True) -> str:
        order = order_name(row.order, explained=is_first)
        return f"mode {row.mode} meets {order} at {brief(row.speed, SPEED)}"

    if divergence is not None and divergence <= case.operation.top:
        speed = brief(divergence, SPEED, "down")
        return f"The blade is statically unstable above {speed}: stiffen it, or keep below that."
    if crossings := single.crossings:
        meetings = [meeting(row, is_first=not at) for at, row in enumerate(crossings)]
        return f"The blade resonates in its operating range: {listed(meetings, most=3)}."
    if nearest := single.nearest:
        where = case.operation.distance_to(
            nearest.speed, case.criteria.separation_margin, case.units
        )
        return f"The nearest resonance is {where}: {meeting(single.crossing(nearest))}."
    return f"The first mode is at {brief(single.listed.frequencies[0], FREQUENCY)}."


def notes(single: SingleBlade) -> Iterator[str]:
    case, modes, divergence = single.case, single.listed, single.model.divergence_speed
    if case.operation.top:
        yield f"Resonances are checked {case.operation.described(case.units)}."
    if modes.frequencies.all() and divergence and case.operation.point >= divergence:
        yield "At this speed only Coriolis forces hold the blade stable, which any damping undoes."
    if not modes.frequencies.all():
        yield "A mode that is unstable at this speed is listed first, without a frequency."
    if modes.elements.rigid_modes:
        yield (
            "On ball joints the blade can swing freely about the axis. That zero mode is left out."
        )
    if case.analysis.method == "transfer":
        yield (
            "The modes are by the transfer method; Campbell data, crossings and checks by galerkin."
        )
    elif case.analysis.stations:
        yield "analysis.stations has no effect on the galerkin method, which meshes by itself."
    if case.section.material and case.section.material.yield_strength:
        yield "The stress of a single blade is not checked, so its yield strength is not used."
    yield (
        "This is one blade on fixed ends, in the rotating frame. Struts, gravity, aerodynamics, "
        "the tower's modes and the whole rotor's are left out: add [rotor] for a real machine."
    )


def disagreement(single: SingleBlade) -> Iterator[str]:
    """The first mode on which the transfer method strays from the converged one."""
    case, text = single.case, single.case.units.text
    speed, settings = case.operation.point, case.analysis
    solutions = [(single.listed, settings.coriolis)]
    if settings.coriolis and speed:
        solutions.append((single.listing.without_coriolis, False))
    for transfer, coriolis in solutions:
        galerkin = galerkin_modes(single.listing.model, speed, settings.modes, coriolis=coriolis)
        pairs = zip(transfer.frequencies, galerkin.frequencies, strict=False)
        for mode, (found, converged) in enumerate(pairs, 1):
            if abs(found - converged) > _AGREEMENT * converged:
                yield (
                    f"Mode {mode} is {text(found, FREQUENCY)} by the transfer method, but "
                    f"converges to {text(converged, FREQUENCY)}. Raise analysis.stations, or use "
                    "the galerkin method."
                )
                return


def stretch(single: SingleBlade) -> Iterator[str]:
    case, blade, sections = single.case, single.blade, single.blade.sections
    strain = blade.shape.tension * case.operation.top**2 / sections.axial_stiffness.min()
    if strain > 0.02:
        yield (
            "The tension stretches the blade by over 2%, which this model leaves out of its shape."
        )

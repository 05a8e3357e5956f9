"""The answer in words, with its notes and warnings."""

import math
from collections.abc import Iterator

from rotordyn.calculators.flywheel import instability
from rotordyn.calculators.flywheel.analysis import Analysis
from rotordyn.calculators.flywheel.holding import near_buckling
from rotordyn.calculators.flywheel.parts import Sleeve
from rotordyn.calculators.flywheel.sleeves import Tubes
from rotordyn.calculators.flywheel.spin import radii
from rotordyn.errors import listed
from rotordyn.parts.case import also_overstressed
from rotordyn.parts.fatigue import remarks as fatigue
from rotordyn.parts.operation import absurdly_slow, clearing, outside
from rotordyn.results.checks import Assessment
from rotordyn.units import FRACTION, FREQUENCY, LENGTH, SPEED, STRESS
from rotordyn.units.readable import times

_ABSURD_SAG = 0.01  # over the shaft's length
_WELL_DAMPED = 2.5  # the amplification factor below which API 617 asks for no margin


def summary(analysis: Analysis, assessment: Assessment) -> Iterator[str]:
    case, brief = analysis.case, analysis.case.units.brief
    if is_unstable := "stability" in (*assessment.failed, *assessment.waived_failures):
        yield from instability.summary(analysis)
    if "stress" in assessment.failed:
        yield _of_overstress(analysis)
        yield from also_overstressed(_others_overstressed(analysis))
    yield from _of_sleeves(analysis)
    if "fatigue" in assessment.failed:
        yield fatigue.failure(analysis.fatigue, case.units)
    if "torsional" in assessment.failed:
        speed, margin = analysis.dynamics.nearest_torsional, case.criteria.separation_margin
        where = "in the operating range"
        if case.operation.apart_from(speed):
            where = case.operation.distance_to(speed, margin, case.units)
        yield f"It resonates in torsion at {brief(speed, SPEED)}, {where}."
    yield from _of_resonances(analysis, assessment, is_unstable=is_unstable)
    if (onset := analysis.dynamics.unstable_on_the_way) is not None:
        start = brief(onset, SPEED, "down")
        yield f"Below its operating speeds it has an unstable band, from {start}."
    if small := [disk.name for disk in case.disk if disk.geometry and not radii(case, disk)]:
        yield (
            f"Spin stress is not checked in {listed(small, most=3)}: a disk of that mass and "
            "inertia is no larger than the shaft."
        )
    if unknown := [disk for disk in case.disk if not disk.geometry]:
        names = listed((disk.name for disk in unknown), most=3)
        needs = ["a material"] * any(not disk.material for disk in unknown)
        needs += ["a size or a polar inertia"] * any(not disk.polar_inertia for disk in unknown)
        yield f"Spin stress is not checked in {names}: that needs {listed(needs or ['a density'])}."


def _of_resonances(
    analysis: Analysis, assessment: Assessment, *, is_unstable: bool
) -> Iterator[str]:
    if response := analysis.standard_response:
        from rotordyn.calculators.flywheel.screening import remarks as screening

        yield from screening.failures(response, analysis.standard_stability, assessment.failed)
        yield from (
            [_of_critical_speeds(analysis)]
            if response.missing
            else screening.of_the_peaks(response)
        )
    else:
        yield _of_critical_speeds(analysis)
        if {"separation", "torsional"} & set(assessment.failed) and not is_unstable:
            yield _way_out(analysis)
        if "separation" in assessment.failed and not is_unstable:
            yield from _of_the_standard(analysis)
    if "separation" not in assessment.failed:
        yield from () if response else _of_a_near_miss(analysis)
        yield from _of_the_run_up(analysis)


def _of_the_standard(analysis: Analysis) -> Iterator[str]:
    """Where a critical speed that fails the flat margin has no sharp peak."""
    case = analysis.case
    damped = [
        case.units.brief(row.speed, SPEED)
        for row in analysis.criticals
        if not clearing(row.separation_margin, case.criteria.separation_margin).passed
        and (row.amplification_factor or math.inf) < _WELL_DAMPED
    ]
    if damped:
        yield (
            f"It is well damped at {listed(dict.fromkeys(damped), most=2)}, so try "
            'criteria.standard = "api617", which judges by the response.'
        )


def _of_overstress(analysis: Analysis) -> str:
    case, worst = analysis.case, analysis.most_stressed.worst
    needed = worst.stress * case.criteria.safety_factor
    excess = f"The stress in {worst.part} is {times(needed / worst.strength)} times the limit"
    if analysis.dynamics.is_unbounded:
        return f"{excess}, even without the undamped resonance."
    return f"{excess}: it needs a strength of {case.units.brief(needed, STRESS, 'up')}."


def _others_overstressed(analysis: Analysis) -> list[str]:
    found, factor = analysis.most_stressed, analysis.case.criteria.safety_factor
    failing = [each for each in found.parts if each.stress * factor > each.strength]
    return [each.part for each in failing if each is not found.worst]


def _way_out(analysis: Analysis) -> str:
    case = analysis.case
    speeds = [*(row.speed for row in analysis.criticals), *analysis.dynamics.torsional.tolist()]
    resonances = [(speed, speed) for speed in speeds]
    clear = case.operation.way_out(resonances, case.criteria.separation_margin, case.units)
    return clear or "Change the stiffness of its shaft or its bearings."


def _of_sleeves(analysis: Analysis) -> Iterator[str]:
    """No check covers them. One without a strength is compared with the strongest section."""
    case = analysis.case
    if not any(each.stiffens for each in case.sleeve):
        return
    strongest = max(each.material.yield_bound for each in case.section)

    def usage(pair: tuple[Sleeve, float]) -> float:
        own = pair[0].material.yield_bound
        return pair[1] * case.criteria.safety_factor / (own if math.isfinite(own) else strongest)

    sleeve, stress = worst = max(analysis.peak.in_sleeves(), key=usage)
    bent = f"Sleeves are not checked, but {sleeve.name} bends at {case.units.brief(stress, STRESS)}"
    if usage(worst) > 1 and math.isfinite(sleeve.material.yield_bound):
        yield f"{bent}, which is {times(usage(worst))} times its limit."
    elif usage(worst) > 1:
        yield f"{bent}, which is more than any section may."


def _of_critical_speeds(analysis: Analysis) -> str:
    case, brief, criticals = analysis.case, analysis.case.units.brief, analysis.criticals
    if inside := [brief(row.speed, SPEED) for row in criticals if row.separation_margin == 0]:
        lie = "Critical speeds lie" if len(inside) > 1 else "A critical speed lies"
        return f"{lie} in the operating range, at {listed(inside, most=4)}."
    if not criticals:
        return "There is no critical speed in or near the operating range."
    if not case.operation.top:
        return f"The first critical speed is {brief(criticals[0].speed, SPEED)}."
    row = min(criticals, key=lambda row: row.separation_margin or 0.0)
    doubt = f", but outside {case.a_curve}" if row.extrapolated else ""
    where = case.operation.distance_to(row.speed, case.criteria.separation_margin, case.units)
    return f"The nearest critical speed is {brief(row.speed, SPEED)}, {where}{doubt}."


def _of_a_near_miss(analysis: Analysis) -> Iterator[str]:
    brief, margin = analysis.case.units.brief, analysis.case.criteria.separation_margin
    is_clear = all((row.separation_margin or 0.0) >= margin for row in analysis.criticals)
    nearest = analysis.dynamics.nearest_approach if is_clear else None
    if nearest and nearest[0] < margin:
        yield (
            f"A mode follows the speed, however, and comes within {brief(nearest[0], FRACTION)} "
            f"of it at {brief(nearest[1], SPEED)}: look at the response."
        )


def _of_the_run_up(analysis: Analysis) -> Iterator[str]:
    case, dynamics = analysis.case, analysis.dynamics
    rows = analysis.criticals  # a mode that amplifies nothing gives no peak to run through
    speeds = [row.speed for row in rows if (row.amplification_factor or math.inf) >= 1]
    for sentence in case.operation.run_up(speeds, "critical speed", case.units):
        is_undamped = dynamics.system.is_conservative
        yield f"The rotor is supercritical{' and undamped' if is_undamped else ''}. {sentence}"
    yield from case.operation.run_up(dynamics.torsional.tolist(), "torsional resonance", case.units)


def notes(analysis: Analysis) -> Iterator[str]:
    case, system = analysis.case, analysis.dynamics.system
    if case.operation.top:
        yield f"The checks are made {case.operation.described(case.units)}."
    yield _of_the_search_for_instability(analysis)
    if case.criteria.standard:
        from rotordyn.calculators.flywheel.screening import remarks as screening

        yield from screening.notes(analysis.standard_response)
    if analysis.loaded:
        from rotordyn.calculators.flywheel.bearings import remarks as of_bearings

        yield from of_bearings.notes(analysis.loaded, analysis.dynamics)
    if case.with_curves:
        yield (
            f"Beyond its curve a {case.with_curves} keeps the values of its first or last "
            "row, so a critical speed that is marked extrapolated may be far off."
        )
    bearings = zip(case.bearing, system.rotor.bearings, strict=True)
    if dampers := [each.name for each, model in bearings if not model.in_statics.carries_load]:
        yield f"Without stiffness in y, {listed(dampers, most=3)} cannot carry any weight."
    if films := [each.name for each in case.bearing if each.is_like_an_oil_film]:
        yield (
            f"The sag on {listed(films, most=3)} is only a tangent estimate. An oil film's "
            "coefficients describe small motion about its loaded position, not the way there."
        )
    if case.sleeve:
        yield "Sleeves move with the shaft without slipping, and their own stress is not checked."
    known = [disk for disk in case.disk if radii(case, disk)]
    if equivalent := [disk.name for disk in known if not disk.diameter]:
        yield (
            f"The spin stress of {listed(equivalent, most=3)} is that of a plain disk with the "
            "same mass and inertia. A rimmed or spoked wheel differs; see rotordyn laffoon-disk."
        )
    if bored := [disk.name for disk in known if not (disk.bore or disk.integral)]:
        names = f"{listed(bored, most=3)} {'are' if len(bored) > 1 else 'is'}"
        yield f"For spin stress, {names} bored to the shaft, unless set as integral."
    if case.fatigue is None:
        yield "Disks are rigid. Fatigue, torque, stress raisers and shrink fits are not checked."
        return
    yield from fatigue.notes(analysis.fatigue)
    torque = (
        "Without fatigue.torque there is no torque"
        if case.fatigue.torque is None
        else "Torque counts in fatigue alone"
    )
    yield f"{torque}. Disks are rigid, and their shrink fits are not checked."


def _of_the_search_for_instability(analysis: Analysis) -> str:
    found = analysis.dynamics.stability
    if not found.coverage:
        return "Nothing is damped, so every mode is neutrally stable."
    count = sum(each.count for each in found.coverage)
    speeds = f"at {count} speeds" if count > 1 else "at that speed"
    brief, supports = (
        analysis.case.units.brief,
        "bearings" + " and seals" * bool(analysis.case.seal),
    )
    modes = f"that the {supports} can drive"
    if math.isfinite(found.highest_frequency):
        modes = f"up to {brief(found.highest_frequency, FREQUENCY, 'down')}"
    searched = f"Stability was searched {speeds}, in every mode {modes}."
    if (worst := found.least_damped) and found.is_stable:
        frequency, speed = brief(worst.root.imag, FREQUENCY), brief(worst.speed, SPEED)
        return f"{searched} Its value is that of a mode of {frequency}, at {speed}."
    return searched


def warnings(analysis: Analysis) -> Iterator[str]:
    case = analysis.case
    if (sag := analysis.peak.sag_in_the_range) > _ABSURD_SAG * case.length:
        yield (
            f"The sag, {case.units.text(sag, LENGTH)}, is over 1% of the "
            "shaft's length. Check the units of stiffness, mass and size."
        )
    yield from absurdly_slow(case.operation.top, analysis.first_critical, case.units)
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
    yield from fatigue.warnings(analysis.fatigue, case.units)
    if case.fatigue and (steps := case.bare_steps):
        places = listed((case.units.text(each, LENGTH) for each in steps), most=3)
        yield f"The shaft steps at {places} without a [[notch]], so fatigue ignores that step."
    if max(max(each.diameter, each.end_tube.diameter) for each in case.section) > case.length / 2:
        yield "The shaft is thicker than half its length, which is too stubby for a beam."
    for key, part in case.supports:
        yield from part.warnings(key)
    if case.sleeve:
        yield from Tubes(case.section, case.sleeve).overlaps()
    for stage in case.stage:
        yield from stage.warnings()
    yield from near_buckling(case)
    yield from instability.warnings(analysis)
    if analysis.loaded:
        from rotordyn.calculators.flywheel.bearings import remarks as of_bearings

        yield from of_bearings.warnings(analysis.loaded, analysis.dynamics)

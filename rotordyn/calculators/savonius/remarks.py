"""The verdict in words."""

import math
from collections.abc import Iterator
from dataclasses import replace

from rotordyn.calculators.savonius.analysis import Analysis
from rotordyn.calculators.savonius.bearings import least_safe, most_worn
from rotordyn.calculators.savonius.cautions import cuts_the_vanes, is_slender
from rotordyn.calculators.savonius.checks import CHECKS
from rotordyn.errors import listed
from rotordyn.parts.fatigue.remarks import failure
from rotordyn.results.checks import Assessment, Check
from rotordyn.units import (
    GENERATED_ENERGY,
    LENGTH,
    LIFE,
    NUMBER,
    POWER,
    SPEED,
    STRESS,
    VELOCITY,
    factor,
)
from rotordyn.units.readable import rounded, times

_SAME_DIAMETER = 1e-6  # relatively
_MOST_DIGITS = 9
_BEYOND_THE_DIAMETER = "fatigue", "bearing_life", "bearing_static"  # checks that it does not cover


def summary(analysis: Analysis, assessment: Assessment) -> Iterator[str]:
    case, text = analysis.case, analysis.case.units.text
    failed = {check.name: check for check in assessment.counted if check.passed is False}
    if vanes := failed.get("vane_stress"):
        assert vanes.value and vanes.limit
        thickness = case.vanes.thickness * vanes.value / vanes.limit
        yield (
            f"The vanes are {_overstressed(vanes)}, which no shaft can mend: they need a "
            f"thickness of {text(thickness, LENGTH, 'up', 3)}."
        )
    others = "vane_stress", *_BEYOND_THE_DIAMETER
    if is_sized := any(check.name not in others for check in assessment.counted):
        yield _of_the_shaft(analysis, assessment, {k: failed[k] for k in failed if k not in others})
    elif assessment.counted:
        names = [check.label.lower() for check in assessment.counted]
        judged = "vanes are" if names == ["vane stress"] else f"{listed(names)} can be"
        yield f"Only the {judged} judged, since the shaft's stress and resonances are waived."
    if "fatigue" in failed:
        yield failure(analysis.fatigue, case.units)
    yield from _of_the_bearings(analysis, assessment)
    if is_sized:
        yield _of_its_size(analysis, assessment)
        yield from _against_that_size(analysis)
    yield from _of_its_output(analysis)
    yield from _what_is_not_judged(analysis, assessment)


def _overstressed(check: Check) -> str:
    assert check.value and check.limit
    return f"overstressed ({times(check.value / check.limit)} times the limit)"


def _of_the_shaft(analysis: Analysis, assessment: Assessment, failed: dict[str, Check]) -> str:
    case, units = analysis.case, analysis.case.units
    shaft = f"The {units.text(case.shaft.diameter, LENGTH)} shaft"
    if failed:
        return f"{shaft} {listed(_shortcomings(analysis, failed))}."
    if "stress" in assessment.unjudged:
        stress = analysis.refined.stress
        needed = units.brief(stress * case.criteria.safety_factor, STRESS, "up")
        return (
            f"{shaft} has a stress of {units.brief(stress, STRESS)}, which needs a yield strength "
            f"of {needed}."
        )
    if assessment.verdict == "pass":
        return f"{shaft} passes."
    has_others = any(check.name in _BEYOND_THE_DIAMETER for check in assessment.counted)
    return f"{shaft} meets its checks{' of stress and resonance' if has_others else ''}."


def _shortcomings(analysis: Analysis, failed: dict[str, Check]) -> Iterator[str]:
    if "stress" in failed:
        yield f"is {_overstressed(failed['stress'])}"
    if analysis.refined.toppling_ratio >= 1:
        yield "cannot hold the rotor upright"
    elif whirls := [check for check in failed.values() if check.kind is SPEED]:
        first = min(whirls, key=lambda check: check.value or 0.0)
        speed = first.value or 0.0
        verb = "turns unstable" if first.name == "unstable_from" else "resonates"
        if speed <= analysis.max_speed:
            yield f"{verb} inside its speed range"
        else:
            yield f"{verb} too near its top speed, at {analysis.case.units.brief(speed, SPEED)}"


def _of_the_bearings(analysis: Analysis, assessment: Assessment) -> Iterator[str]:
    brief = analysis.case.units.brief
    if "bearing_life" in assessment.failed:
        given, row = most_worn(analysis.rated_bearings)
        yield (
            f"Bearing {row.name} would last only {brief(row.life or 0.0, LIFE, 'down')} of "
            f"{brief(given.life_wanted, LIFE)}: it needs a higher dynamic rating."
        )
        worn = [each.row.name for each in analysis.rated_bearings if each.life_used > 1]
        yield from _so_do(worn, row.name)
    if "bearing_static" in assessment.failed:
        row = least_safe(analysis.rated_bearings).row
        yield (
            f"Parked, bearing {row.name} has a static safety of only "
            f"{brief(row.static_safety or 0.0, NUMBER, 'down')}: it needs a higher static rating."
        )
        dented = [each.name for each in analysis.bearing_loads if (each.static_safety or 1) < 1]
        yield from _so_do(dented, row.name)


def _so_do(failing: list[str], worst: str) -> Iterator[str]:
    if others := [name for name in failing if name != worst]:
        yield f"So {'do' if others[1:] else 'does'} {listed(others, most=3)}."


def _against_that_size(analysis: Analysis) -> Iterator[str]:
    case, least = analysis.case, analysis.refined.sizing.diameter
    if least is None or not case.has_load_cases:
        return
    if is_slender(case, least):
        yield "So thin a wall may buckle, however: choose a smaller bore."
    if cuts_the_vanes(case, least) and not cuts_the_vanes(case, case.shaft.diameter):
        yield "Such a shaft is thicker than the overlap of the vanes."


def _of_its_size(analysis: Analysis, assessment: Assessment) -> str:
    case, sizing = analysis.case, analysis.refined.sizing
    governing = CHECKS.criteria[sizing.criterion or "upright"].label.lower()
    if sizing.diameter is None:
        remedy = (
            "stiffen the bearings, or move or add one" if case.is_framed else "stiffen the bearings"
        )
        return f"No diameter meets the limit on the {governing}: {remedy}."
    diameter, least = advised_diameter(analysis, sizing.diameter)
    least += " at the same bore" if case.shaft.bore else ""
    if case.allowable_stress is None and "stress" not in case.criteria.skip:
        return f"The resonances alone need {least}; stress may need more."
    if "vane_stress" in assessment.failed:
        return f"Even these vanes need a shaft of {least}; size it again for the heavier ones."
    if others := [check.name for check in assessment.counted if check.name in _BEYOND_THE_DIAMETER]:
        return f"Stress and resonance alone need {least}{_beyond(analysis, diameter, others)}."
    if assessment.verdict == "pass" and diameter == case.shaft.diameter:
        return f"It is as thin as it can be, set by the {governing}."
    if assessment.verdict == "pass":
        return f"It could be as thin as {least}, set by the {governing}."
    return f"{least} would pass." if assessment.failed else f"The shaft needs at least {least}."


def _beyond(analysis: Analysis, diameter: float, checks: list[str]) -> str:
    """How the other checks would fare at the required diameter."""
    case = replace(analysis.case, shaft=replace(analysis.case.shaft, diameter=diameter))
    if any(case.notches_suit_the_shaft(case.units)):
        return ", at which the shoulders would have to be drawn and checked again"
    resized = Analysis(case)
    outcomes = {name: CHECKS.criteria[name].judge(resized) for name in checks}
    failing = [name for name, each in outcomes.items() if each and each.passed is False]
    if not failing:
        is_known = all(each and each.passed for each in outcomes.values())
        return ", which the other checks allow" if is_known else "; fatigue may need more"
    needs = ["fatigue needs a thicker shaft"] if "fatigue" in failing else []
    needs += ["the bearings need higher ratings"] if set(failing) - {"fatigue"} else []
    return f", but at that size {listed(needs)}"


def advised_diameter(analysis: Analysis, least: float) -> tuple[float, str]:
    """Rounded up, but not past a shaft that is thick enough, nor to one that is worse again."""
    case, refined = analysis.case, analysis.refined
    size, own = factor(case.units.unit(LENGTH), LENGTH), case.shaft.diameter

    def holds(diameter: float) -> bool:
        return min(refined.demands.surpluses(refined.model, diameter).values(), default=0) >= 0

    if math.isclose(own, least, rel_tol=_SAME_DIAMETER) and holds(
        own
    ):  # as after --find, within the safe side of `least`
        return own, case.units.text(own, LENGTH)
    for digits in range(3, _MOST_DIGITS):
        diameter = float(rounded(least / size, digits, "up")) * size
        if holds(diameter) and not least <= own < diameter:
            break
    return diameter, case.units.text(least, LENGTH, "up", digits)


def _of_its_output(analysis: Analysis) -> Iterator[str]:
    wind, units, performance = analysis.case.wind, analysis.case.units, analysis.performance
    if performance.output_power is None:
        return
    speed = units.brief(wind.operating_speed, VELOCITY)
    output = f"{units.brief(performance.output_power, POWER)} at {speed}"
    if performance.annual_energy is not None:
        output += f", and {units.brief(performance.annual_energy, GENERATED_ENERGY)} a year"
    yield f"The rotor gives {output}."


def _what_is_not_judged(analysis: Analysis, assessment: Assessment) -> Iterator[str]:
    case, material = analysis.case, analysis.case.vanes.material
    unrated = [each.name for each in case.bearing if not each.dynamic_rating]
    if unrated and analysis.rated_bearings:
        verb = "Bearings {} have" if unrated[1:] else "Bearing {} has"
        yield f"{verb.format(listed(unrated, most=3))} no ratings to check."
    if case.fatigue and case.wind.is_water and not case.fatigue.endurance_limit:
        yield "Steel in water has no endurance limit, and fatigue is judged as if in air."
    if case.is_framed:
        return
    if not case.is_held_from_below:
        yield "With a top bearing, the vanes' stress is not checked."
    elif material.yield_strength is None and "vane_stress" not in assessment.failed:
        yield f"The vanes are not checked, since {material.name} has no yield strength."

"""The answer in words."""

from collections.abc import Iterator

from rotordyn.calculators.laffoon_disk.analysis import Analysis
from rotordyn.calculators.laffoon_disk.case import Case
from rotordyn.calculators.laffoon_disk.reservations import reservations
from rotordyn.errors import listed
from rotordyn.results.checks import Assessment, Check
from rotordyn.units import LENGTH, NUMBER, SPEED, STRESS, TEMPERATURE, TORQUE
from rotordyn.units.readable import times

_FACTOR_ON = {
    "section": "in its true section",
    "bond": "on its glue",
    "slip": "against slipping",
    "fracture": "against fracture",
}


def summary(analysis: Analysis, assessment: Assessment) -> Iterator[str]:
    case, brief = analysis.case, analysis.case.units.brief
    kind = "bored " if case.edges[0] else "solid " * (len(case.ring) == 1)
    rotor = f"At {case.units.text(analysis.speed, SPEED)} the {kind}rotor"
    if failed := [check for check in assessment.counted if check.passed is False]:
        yield f"{rotor} {listed(_shortcoming(analysis, check) for check in failed)}."
    elif factor := _safety_factor(analysis, assessment):
        yield f"{rotor} has {factor}."
    else:
        peak, radius = analysis.peak.tresca, analysis.peak.tresca_radius
        if analysis.section.tresca and analysis.section.radius is not None:
            peak, radius = analysis.section.tresca, analysis.section.radius
        place = f"at radius {brief(radius, LENGTH)}"
        if any(not corner.fillet for corner in analysis.corners):
            place += ", not counting its sharp corners"
        yield f"{rotor} has a peak Tresca stress of {brief(peak, STRESS)}, {place}."
    if analysis.safe is not None:
        yield _safe_speed(analysis, assessment)
    yield from _temperature(case)
    yield from reservations(analysis, assessment)


def _temperature(case: Case) -> Iterator[str]:
    """How it was read, since "120 °C" looks like a thermometer's reading."""
    if case.temperature is None:
        return
    lowest, highest = case.temperature.extremes(case.edges[0], case.edges[-1])
    is_cooled = lowest < 0 and highest <= 0
    ends = (abs(highest), abs(lowest)) if is_cooled else (lowest, highest)
    size = " to ".join(dict.fromkeys(case.units.text(each, TEMPERATURE) for each in ends))
    change = f"a fall of {size} below" if is_cooled else f"a rise of {size} above"
    yield f"Its temperature is read as {change} the stress-free state."


def _safety_factor(analysis: Analysis, assessment: Assessment) -> str:
    """The lowest of those that the checks apply."""
    nominal, wanted = analysis.safety_factor, analysis.case.criteria.safety_factor
    if not nominal:
        return ""
    factors = [(nominal, "")]
    for check in assessment.counted:
        if check.name in _FACTOR_ON and check.limit and check.value and check.value > 0:
            share = check.value / check.limit
            factor = wanted * share if check.bound == "min" else wanted / share
            factors.append((factor, f" {_FACTOR_ON[check.name]}"))
    factor, where = min(factors)
    is_nominal = analysis.case.has_section and not where
    number = analysis.case.units.brief(factor, NUMBER)
    return f"a {'nominal ' * is_nominal}safety factor of {number}{where}"


def _safe_speed(analysis: Analysis, assessment: Assessment) -> str:
    assert analysis.safe
    (check,) = [each for each in assessment.counted if each.name == analysis.safe.check]
    safe, reason = (
        analysis.case.units.brief(analysis.safe.speed, SPEED, "down"),
        check.label.lower(),
    )
    if analysis.safe.speed == 0:
        if check.name == "fits":
            return "No speed is safe: a fit has no pressure even at rest."
        trouble = "low" if check.bound == "min" else "high"
        return f"No speed is safe: the {reason} is too {trouble} even at rest."
    if analysis.is_just_safe:
        return f"It has no speed to spare, because of the {reason}."
    if check.passed is None:
        return f"Its overspeed run would stay elastic up to a speed of {safe}."
    if assessment.waived:
        waived = listed(each.label.lower() for each in assessment.waived)
        return f"With the {waived} waived, the other checks{_but(assessment)} hold up to {safe}."
    if "crack_life" in assessment.failed + assessment.unjudged:
        return f"Every check{_but(assessment)} holds up to {safe}, set by the {reason}."
    if _but(assessment):
        return f"It is safe up to {safe}, set by the {reason}, not counting the crack's life."
    return f"It is safe up to {safe}, set by the {reason}."


def _but(assessment: Assessment) -> str:
    has_life = any(check.name == "crack_life" for check in assessment.counted)
    return " but the crack's life" if has_life else ""


def _shortcoming(analysis: Analysis, check: Check) -> str:
    case, brief = analysis.case, analysis.case.units.brief
    if check.name == "fits":
        opening = analysis.elastic.opening_speeds.index(analysis.limits.opening_speed)
        ring = case.ring[analysis.elastic.fitted_rings[opening]]
        return f"lets ring {ring.name} lift off" if ring.is_loose else "loses the grip of a fit"
    if check.name == "overspeed":
        return "would collapse in its overspeed run"
    assert check.value is not None and check.limit
    if check.name == "crack_life":
        if analysis.crack.critical_depth is None:
            return f"can be shown to last only {brief(check.value, NUMBER)} starts"
        return f"lasts only {brief(check.value, NUMBER)} starts with its crack"
    if check.name == "slip":
        assert analysis.joints.weakest_grip
        ring = case.ring[analysis.joints.weakest_grip.ring]
        return f"has too little grip under ring {ring.name} ({brief(check.value, TORQUE)})"
    return f"{_overload(analysis, check)} ({times(check.value / check.limit)} times the limit)"


def _overload(analysis: Analysis, check: Check) -> str:
    rings = analysis.case.ring
    if check.name == "section":
        from rotordyn.calculators.laffoon_disk.section.remarks import place

        return f"has too high a peak stress {place(analysis)}"
    if check.name == "bond":
        assert analysis.joints.weakest_bond
        return f"overloads the glue of ring {rings[analysis.joints.weakest_bond.ring].name}"
    ring = rings[analysis.limits.governing.point.ring].name
    return {
        "stress": "is overstressed" + (f" in ring {ring}" if len(rings) > 1 else ""),
        "teeth": "has overstressed teeth",
        "plastic_strain": "stretches too far in its overspeed run",
        "fracture": f"overloads the crack in ring {rings[analysis.crack.index].name}",
    }[check.name]

"""What the verdict leaves out on this machine, for the headline."""

from collections.abc import Iterator
from dataclasses import replace

from rotordyn.calculators.laffoon_disk.analysis import Analysis
from rotordyn.calculators.laffoon_disk.checks import CHECKS
from rotordyn.errors import listed
from rotordyn.mechanics.disks.geometry import steps_of
from rotordyn.mechanics.disks.joints import torque_capacity
from rotordyn.results.checks import Assessment
from rotordyn.units import CONVERSION_ERROR, LENGTH, TORQUE

_SHARP_STEP = 2.0  # the ratio of thickness from which a fillet's stress matters
_SLIGHT_STEP = 1.05  # and that from which a true section should have taken it in
_STEEP = 0.15  # calibrated on true sections: gentler tapers added at most about a tenth
_HELPED_BY_HEAT = "stress", "fits", "bond", "slip"  # the checks that a cold rotor is tried on


def reservations(analysis: Analysis, assessment: Assessment) -> Iterator[str]:
    yield from list(_steps(analysis)) or _steep_taper(analysis)
    yield from _torque(analysis)
    yield from _when_cold(analysis, assessment)


def _torque(analysis: Analysis) -> Iterator[str]:
    case, joints = analysis.case, analysis.joints
    if (duty := joints.weakest_grip) is None:
        return
    if unjudged := [
        case.ring[at].name for at in analysis.elastic.fitted_rings if at not in joints.gripping
    ]:
        yield f"The torque that passes under ring {listed(unjudged, 'or', most=3)} is not checked."
    if 1 in joints.gripping and (pressing := analysis.section.fit_force) is not None:
        carried = torque_capacity(pressing, case.edges[1], joints.gripping[1])
        if carried < duty.limit <= duty.value:
            yield (
                f"The true section gives its fit only {case.units.brief(carried, TORQUE)} at "
                "speed, which is too little, but the check takes the nominal pressure."
            )


def _when_cold(analysis: Analysis, assessment: Assessment) -> Iterator[str]:
    if analysis.case.temperature is None:
        return
    cold = Analysis(replace(analysis.case, temperature=None))
    failing = [
        check.label.lower()
        for check in assessment.counted
        if check.passed and check.name in _HELPED_BY_HEAT
        if (outcome := CHECKS.criteria[check.name].judge(cold)) and outcome.passed is False
    ]
    if failing:
        yield f"When it is cold, it fails on the {listed(failing)}: try --unset temperature."


def _steep_taper(analysis: Analysis) -> Iterator[str]:
    case, rings = analysis.case, analysis.elastic.disk.rings
    spans = [
        span
        for given, ring in zip(case.ring, rings, strict=True)
        if given.can_be_meshed and not case.has_section
        for span in ring.spans
    ]
    if steep := next((span for span in spans if span.steepness > _STEEP), None):
        yield (
            f"The thickness falls steeply from radius {case.units.text(steep.inner, LENGTH)}, so "
            "the true stress can be over a tenth above the nominal one. Add [section] to find it."
        )


def _steps(analysis: Analysis) -> Iterator[str]:
    """The steepest step of thickness that no body of a section takes in."""
    case, model = analysis.case, analysis.section.model
    meshed = [shape.rings for shape in model.shapes] if model else []
    least = _SLIGHT_STEP if model else _SHARP_STEP * (1 - CONVERSION_ERROR)
    steps = [
        step
        for step in steps_of(analysis.elastic.disk.rings, least)
        if not any(step.rings[0] in rings and step.rings[1] in rings for rings in meshed)
    ]
    if not steps:
        return
    step = max(steps, key=lambda each: each.ratio)
    inside, outside = (case.ring[at] for at in step.rings)
    is_one_part = (
        inside.can_be_meshed and outside.can_be_meshed and inside.material == outside.material
    )
    radius = case.units.text(step.radius, LENGTH)
    fact = f"The thickness steps by {step.ratio:.3g} to 1 at radius {radius}"
    if model:
        yield f"{fact}, which is inside no body of the section, so the peak there is not checked."
        yield from ["Draw the two rings as one outline to find it."] * is_one_part
    else:
        yield f"{fact}: the stresses are nominal, and the fillet there can double them."
        yield from ["Add [section] with its fillet_radius to find the true stress."] * is_one_part

"""The answer in words, with its notes and warnings."""

from collections.abc import Iterator

from rotordyn.calculators.savonius.analysis import Analysis
from rotordyn.errors import listed
from rotordyn.mechanics.savonius.profile import polynomial_miss
from rotordyn.parts.operation import absurdly_slow
from rotordyn.results.checks import Assessment
from rotordyn.units import DENSITY, LENGTH, STRESS


def summary(analysis: Analysis, assessment: Assessment) -> Iterator[str]:
    case = analysis.case
    if "vane_stress" in assessment.failed:
        yield "The vanes fail on vane_stress, which no shaft can mend."
    if any(check.name != "vane_stress" for check in assessment.counted):
        yield _of_the_shaft(analysis, assessment)
        yield _of_its_size(analysis, assessment)
    elif assessment.counted:
        yield "Only the vanes are judged, since every check of the shaft is waived."
    if not case.is_overhung:
        yield "With a top bearing, the vanes' stress is not checked."
    elif case.vanes.material.yield_strength is None and "vane_stress" not in assessment.failed:
        yield f"The vanes are not checked, since {case.vanes.material.name} has no yield_strength."


def _of_the_shaft(analysis: Analysis, assessment: Assessment) -> str:
    case, text = analysis.case, analysis.case.units.text
    shaft = f"The {text(case.shaft.diameter, LENGTH)} shaft"
    failed = [name for name in assessment.failed if name != "vane_stress"]
    if "upright" in failed:
        return f"{shaft} cannot hold the rotor upright."
    if failed:
        return f"{shaft} fails on {listed(failed)}."
    if "stress" in assessment.unjudged:
        stress = analysis.refined.shaft_bending_stress
        needed = text(stress * case.criteria.safety_factor, STRESS, "up")
        return (
            f"{shaft} has a stress of {text(stress, STRESS)}, which needs a yield strength "
            f"of {needed}."
        )
    return f"{shaft} passes." if assessment.verdict == "pass" else f"{shaft} meets its checks."


def _of_its_size(analysis: Analysis, assessment: Assessment) -> str:
    sizing = analysis.refined.sizing
    if sizing.diameter is None:
        return f"No diameter meets {sizing.criterion}: stiffen the bearings."
    least = analysis.case.units.text(sizing.diameter, LENGTH, "up")
    is_waived = "stress" in analysis.case.criteria.skip
    if analysis.case.allowable_stress is None and not is_waived:
        return f"The resonances alone need {least}; stress may need more."
    suffices = "passes" if assessment.verdict == "pass" else "would do"
    return f"The smallest diameter that {suffices} is {least}, set by {sizing.criterion}."


def notes(analysis: Analysis) -> Iterator[str]:
    case, model = analysis.case, analysis.refined.model
    if case.is_overhung and not analysis.shows_jacobs:
        yield (
            "The thesis's model, jacobs, is not shown. It errs on this rotor, and alone asks for "
            "a thicker shaft. Its results are still there for --get, CSV and JSON."
        )
    elif case.is_overhung:
        yield (
            "The models differ because jacobs, as published, counts the tilting inertia twice in "
            "whirl, overlooks backward whirl and gravity, and leaves the lower support's height "
            "out of the wind's lever arm. The shaft's checks use refined."
        )
    if any(vars(case.bearings).values()):
        yield "Only refined uses [bearings]: the thesis has two rigid bearings and none on top."
    if model.flexibility(case.shaft.diameter) is None:
        yield "The rotor topples under its own weight, so it has no refined frequencies."
    yield (
        "The rotor is taken as rigid. The vanes are not checked against spin or buckling. "
        "Fatigue and drive torque are not checked."
    )


def warnings(analysis: Analysis) -> Iterator[str]:
    case, sheet = analysis.case, analysis.machine.sheet
    vanes, diameter, units = case.vanes, case.rotor.diameter, case.units
    for key, body in (("lower_support", case.lower_support), ("top_plate", case.top_plate)):
        yield from body.warnings(key, (0.03 * diameter, diameter), units) if body else ()
    if abs(2 * sheet.reach / diameter - 1) > 0.02:
        yield (
            f"vanes.profile sweeps {units.text(2 * sheet.reach, LENGTH)}, but the wind load and "
            f"the top speed follow from rotor.diameter, {units.text(diameter, LENGTH)}."
        )
    if vanes.profile and vanes.fit == "polynomial":
        miss = polynomial_miss(vanes.profile.x, vanes.profile.y)
        if miss > 0.1 * max(map(abs, vanes.profile.y)):
            yield (
                f"The polynomial strays {units.text(miss, LENGTH)} from vanes.profile; "
                'vanes.fit = "spline" follows the points.'
            )
    if uneven := [flange.name for flange in case.flange if flange.count % vanes.count]:
        yield (
            f"The count of {listed(uneven)} is no multiple of vanes.count. It is the number of "
            "pieces on the whole rotor, and their mass is spread evenly over the vanes."
        )
    if not 0.4 < case.wind.air_density < 2:
        yield (
            "wind.air_density is "
            f"{units.text(case.wind.air_density, DENSITY)}, unlike any air. Check its unit."
        )
    if case.wind.survival_speed > 150:
        yield "wind.survival_speed is beyond any storm. Check its unit."
    if vanes.thickness > diameter / 20:
        yield (
            "vanes.thickness is over a twentieth of the diameter, but the vanes are taken as thin."
        )
    if case.wind.survival_speed < case.wind.operating_speed:
        yield "wind.survival_speed is below wind.operating_speed, so that sets the wind load."
    yield from absurdly_slow(case.max_speed, analysis.refined.backward_wind, units)
    if case.shaft.diameter > case.shaft.bearing_span / 2:
        yield (
            "shaft.diameter exceeds half the bearing span. Shear deflection, which is left out, "
            "lowers the critical speeds of so stubby a shaft."
        )

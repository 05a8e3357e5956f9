"""The answer in words, with its notes and warnings."""

from collections.abc import Iterator

from rotordyn.calculators.savonius.analysis import Analysis
from rotordyn.errors import listed
from rotordyn.mechanics.savonius.profile import polynomial_miss
from rotordyn.results.checks import Assessment
from rotordyn.units import DENSITY, LENGTH


def summary(analysis: Analysis, assessment: Assessment) -> str:
    case, sizing = analysis.case, analysis.refined.sizing
    failed, unjudged = assessment.failed, assessment.unjudged
    shaft = f"The {case.units.text(case.shaft.diameter, LENGTH)} shaft"
    if "upright" in failed:
        verdict = f"{shaft} cannot hold the rotor upright."
    elif failed:
        verdict = f"{shaft} fails on {listed(failed)}."
    else:
        verdict = f"{shaft} passes" + (", but its stress is not checked." if unjudged else ".")
    if sizing.diameter is None:
        return f"{verdict} No diameter meets {sizing.criterion}: stiffen the bearings."
    least = case.units.text(sizing.diameter, LENGTH, "up")
    if unjudged:
        return f"{verdict} The resonances alone need {least}; stress may need more."
    return f"{verdict} The smallest diameter that passes is {least}, set by {sizing.criterion}."


def notes(analysis: Analysis) -> Iterator[str]:
    case, model = analysis.case, analysis.refined.model
    yield (
        "The models differ because jacobs, as published, counts the tilting inertia twice in "
        "whirl, overlooks backward whirl and gravity, and leaves the lower support's height out "
        "of the wind's lever arm. The checks use refined."
    )
    if any(vars(case.bearings).values()):
        yield "Only refined uses [bearings]: jacobs has two rigid bearings and none on top."
    if model.flexibility(case.shaft.diameter) is None:
        yield "The rotor topples under its own weight, so it has no refined frequencies."
    yield "The rotor is taken as rigid. Vane buckling, fatigue and drive torque are not checked."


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
        yield "wind.survival_speed is below wind.operating_speed, so the stress is understated."
    if case.shaft.diameter > case.shaft.bearing_span / 2:
        yield (
            "shaft.diameter exceeds half the bearing span. Shear deflection, which is left out, "
            "lowers the critical speeds of so stubby a shaft."
        )

"""The notes on a rotor's model, and the warnings on its inputs."""

from collections.abc import Iterator

from rotordyn.calculators.savonius.analysis import Analysis
from rotordyn.calculators.savonius.assembly import sheet_of
from rotordyn.calculators.savonius.case import Case
from rotordyn.errors import listed
from rotordyn.mechanics.savonius.profile import polynomial_miss
from rotordyn.parts.fatigue import remarks as fatigue
from rotordyn.parts.operation import absurdly_slow
from rotordyn.units import DENSITY, LENGTH

_AIR, _WATER = (0.4, 2.0), (950.0, 1100.0)  # the densities that are to be expected
_STRONGEST = {"air": (150.0, "storm"), "water": (15.0, "flood")}
_BEST_MEASURED = 0.35  # power coefficient
_FASTEST_RUNAWAY = 4.0  # tip speed ratio; twice what such rotors reach
_ABSURD_DEFLECTION = 0.01  # over the shaft's length
_SLENDER_TUBE = 100  # diameter over wall; beyond about this, a steel tube buckles before it yields


def notes(analysis: Analysis) -> Iterator[str]:
    case, wind = analysis.case, analysis.case.wind
    yield from _of_a_frame(case) if case.is_framed else _of_an_overhang(analysis)
    if (case.has_load_cases or case.fatigue) and wind.operating_speed < wind.survival_speed:
        yield (
            f"A brake must hold the rotor above the operating {wind.noun}. Without one it turns in "
            "the storm: set operating_speed to survival_speed."
        )
    if case.performance and case.top_ratio < case.performance.characteristic.runaway_ratio:
        yield "The top speed is below runaway, so the rotor must never lose its load."
    if case.performance is None and (case.has_load_cases or case.fatigue):
        but = ", except in fatigue" if case.fatigue and case.fatigue.torque else ""
        yield f"Without [performance] the torque is taken as 0{but}."
    yield from fatigue.notes(analysis.fatigue)
    if case.fatigue and wind.is_water:
        yield "Steel in water has no endurance limit."


def _of_an_overhang(analysis: Analysis) -> Iterator[str]:
    case = analysis.case
    if analysis.shows_jacobs:
        yield (
            "The checks use the refined model. The thesis counts the tilting inertia twice in "
            "whirl, overlooks backward whirl and gravity, and leaves the lower support's height "
            "out of the wind's lever arm."
        )
    elif not case.has_load_cases:
        reason = "errs on this rotor, and alone asks for a thicker shaft"
        if case.bearings and any(vars(case.bearings).values()):
            reason = "has two rigid bearings and none on top, so it ignores [bearings]"
        yield f"The results of Jacobs's 1976 method are not shown, since it {reason}."
    if analysis.refined.toppling_ratio >= 1:
        yield "The rotor topples under its own weight, so it has no refined frequencies."
    left_out = "The rotor is taken as rigid. The vanes are not checked against spin or buckling."
    if not (case.fatigue or case.has_load_cases):
        left_out += " Fatigue and drive torque are not checked."
    elif not case.fatigue:
        left_out += " Fatigue is not checked."
    yield left_out


def _of_a_frame(case: Case) -> Iterator[str]:
    if case.shaft.layout == "through":
        yield 'A stiff rotor lies between this layout and "stubs", so try both.'
    left_out = ["the vanes' own strength", "softening by weight", "belt pull", "gusts", "unbalance"]
    left_out += ["the tower's flexibility", "drag on the frame"]
    left_out += ["buckling of the tube"] if case.shaft.bore else []
    left_out += ["buoyancy", "the water's damping", "blockage"] if case.wind.is_water else []
    left_out += [] if case.fatigue else ["fatigue"]
    yield f"Left out: {listed(left_out)}."
    if case.wind.is_water and case.wind.added_mass_coefficient is None:
        yield "The added mass is that of the vanes broadside on, which gives the lower frequency."


def warnings(analysis: Analysis) -> Iterator[str]:
    case = analysis.case
    yield from _of_the_rotor(case)
    yield from _of_the_wind(case)
    yield from _of_the_performance(case)
    yield from fatigue.warnings(analysis.fatigue, case.units)
    if case.has_load_cases and is_slender(case, case.shaft.diameter):
        yield (
            f"The shaft's diameter is over {_SLENDER_TUBE} times its wall, which may buckle before "
            "it yields. That is not checked."
        )
    yield from absurdly_slow(case.max_speed, analysis.refined.backward_wind, case.units)
    if case.is_framed:
        yield from _of_a_framed_shaft(analysis)
    elif case.shaft.diameter > (case.shaft.bearing_span or 0.0) / 2:
        yield (
            "shaft.diameter exceeds half the bearing span. Shear deflection, which is left out, "
            "lowers the critical speeds of so stubby a shaft."
        )


def _of_the_rotor(case: Case) -> Iterator[str]:
    vanes, diameter, units, sheet = case.vanes, case.rotor.diameter, case.units, sheet_of(case)
    plates = {
        "lower_support": case.lower_support,
        "top_plate": case.top_plate,
        "stage_plate": case.stage_plate,
    }
    for key, body in plates.items():
        yield from body.warnings(key, (0.03 * diameter, diameter), units) if body else ()
    for disk in case.disk:
        yield from disk.warnings(
            f"disk.{disk.name}", (case.shaft.diameter / 8**0.5, diameter), units
        )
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
            f"The count of {listed(uneven, most=3)} is no multiple of vanes.count. It is the "
            "number of pieces on the whole rotor, and their mass is spread evenly over the vanes."
        )
    if vanes.thickness > diameter / 20:
        yield (
            "vanes.thickness is over a twentieth of the diameter, but the vanes are taken as thin."
        )


def _of_the_performance(case: Case) -> Iterator[str]:
    if case.performance is None:
        return
    best, ratio, runaway, _ = case.performance.characteristic
    if best > _BEST_MEASURED:
        yield (
            f"The best power coefficient, {best:g}, is above the {_BEST_MEASURED} that a Savonius "
            "rotor can be expected to reach. Check its source."
        )
    if runaway > _FASTEST_RUNAWAY:
        yield (
            f"[performance] gives runaway at a tip speed ratio of {runaway:.3g}, where a Savonius "
            "rotor reaches about 2. Check it."
        )
    curve = case.performance.curve
    if curve and not any(0 < each < ratio for each in curve.tip_speed_ratio):
        yield (
            "performance.curve has no row between rest and its peak, so the braking torque may be "
            "twice what it gives. Add rows there."
        )


def is_slender(case: Case, diameter: float) -> bool:
    return diameter > _SLENDER_TUBE * (diameter - case.shaft.bore) / 2


def cuts_the_vanes(case: Case, diameter: float) -> bool:
    vanes = case.vanes
    is_two_halves = vanes.shape is not None and vanes.count == 2
    return case.shaft.layout == "through" and is_two_halves and diameter > vanes.overlap


def _of_the_wind(case: Case) -> Iterator[str]:
    wind, density = case.wind, case.wind.fluid_density
    given = (
        f"wind.{'air_' if wind.air_density else ''}density is {case.units.text(density, DENSITY)}"
    )
    if wind.is_water and not _WATER[0] <= density <= _WATER[1]:
        yield f"{given}, unlike any water. Check its unit."
    elif not (wind.is_water or _AIR[0] < density < _AIR[1]):
        is_like_water = _WATER[0] / 2 < density < 2 * _WATER[1]
        fix = (
            'For its added mass too, set wind.fluid = "water"'
            if is_like_water
            else "Check its unit"
        )
        yield f"{given}, unlike any air. {fix}."
    strongest, noun = _STRONGEST[wind.fluid]
    if wind.survival_speed > strongest:
        yield f"wind.survival_speed is beyond any {noun}. Check its unit."
    if wind.survival_speed < wind.operating_speed:
        yield "wind.survival_speed is below wind.operating_speed, so that sets the wind load."
    if case.site and case.site.mean_speed > wind.operating_speed:
        yield "site.mean_speed is above wind.operating_speed, so the rotor is mostly parked."


def _of_a_framed_shaft(analysis: Analysis) -> Iterator[str]:
    case, shaft = analysis.case, analysis.case.shaft
    if case.thrust_bearing.thrust is False:
        yield (
            f"bearing.{case.thrust_bearing.name} carries the weight, although its thrust is false. "
            "Set thrust = true on the one that should."
        )
    if cuts_the_vanes(case, shaft.diameter):
        yield (
            "shaft.diameter exceeds vanes.overlap, so the shaft cuts the vanes or blocks the gap "
            "between them, which costs power."
        )
    deflection = max(row.deflection or 0.0 for row in analysis.loads)
    if deflection > _ABSURD_DEFLECTION * shaft.length:
        yield (
            f"The deflection, {case.units.brief(deflection, LENGTH)}, is over 1% of the shaft's "
            "length. Stiffen it, or check the units of stiffness and size."
        )
    if analysis.rated_bearings and analysis.performance.running_share > 1:
        yield "The running force exceeds the parked one, which alone sets the static safety."

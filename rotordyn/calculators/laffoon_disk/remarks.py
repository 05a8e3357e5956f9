"""The notes and warnings."""

from collections.abc import Iterator
from itertools import pairwise

from rotordyn.calculators.laffoon_disk.analysis import Analysis
from rotordyn.calculators.laffoon_disk.case import Case
from rotordyn.calculators.laffoon_disk.limits import lowest
from rotordyn.calculators.laffoon_disk.parts import Ring
from rotordyn.errors import listed
from rotordyn.units import CONVERSION_ERROR, FRACTION, LENGTH, NUMBER, SPEED, TEMPERATURE

_WIDE_SHAFT = 1.2  # a solid core's width over its hub's, beyond which the fit's pressure is off
_JUST = 1.0001  # two speeds in this ratio print alike
_TIGHTEST_FIT = 0.05  # of its radius; no solid stretches so far
_STRONGEST_BOND = 2e9  # in pascals, even for the root of a tooth
_ABSOLUTE_ZERO = -300.0  # about, as a rise from room temperature

MEASURES = {
    "tresca": "Tresca stress",
    "hoop": "hoop stress",
    "radial_tension": "radial tension",
    "radial_compression": "radial compression",
    "brittle": "Coulomb–Mohr stress",
}


def notes(analysis: Analysis) -> Iterator[str]:
    case, limits, text = analysis.case, analysis.limits, analysis.case.units.text
    governing = limits.governing
    # Beside a true section, the nominal stress is of interest only where it is the higher.
    if governing.utilisation > (analysis.section.governing.size if case.has_section else 0):
        ring = case.ring[governing.point.ring]
        when = "at rest" if governing.speed == 0 else f"at {text(governing.speed, SPEED)}"
        yield (
            f"The stress check is governed by {MEASURES[governing.measure]} in ring {ring.name}, "
            f"at radius {text(governing.point.radius, LENGTH)}, {when}."
        )
        if (
            governing.measure == "radial_compression"
            and not ring.material.radial_compressive_strength
        ):
            yield "Without radial_compressive_strength, radial_strength limits compression too."
        if governing.utilisation > 1:
            yield "A stress exceeds its strength, so these elastic figures are only nominal."
    for at, opening in zip(limits.elastic.fitted_rings, limits.elastic.opening_speeds, strict=True):
        if opening is not None and opening <= limits.speed:
            yield f"{_opens(case.ring[at])} at {text(opening, SPEED)}."
    if limits.teeth and (allowable := limits.teeth_allowable):
        share = limits.teeth.required_fraction(limits.speed, allowable)
        if share is None or share > 1:
            yield "Even teeth without slots would exceed their allowable stress."
    if (ratio := case.operation.overspeed) and limits.collapse_speed:
        run = f"The run at {text(ratio, NUMBER)} times the speed"
        if ratio * limits.speed >= limits.collapse_speed:
            yield f"{run} collapses the rotor, so it has no overspeed results."
        elif limits.run_to(ratio * limits.speed) is None:
            yield f"{run} leaves the disk elastic."
        else:
            yield f"{run} leaves residual stress, for which the stress check takes no credit."
    if any(it.material.ultimate_strength and it.material.missing_in_a_disk for it in case.ring):
        yield "For a brittle material, such as cast iron, give compressive_strength and no yield."
    if case.temperature:
        yield (
            "The temperature is a rise even in °C or °F: from 20 °C to 120 °C is 100 K. It is "
            "held at every speed. Run the cold rotor with --unset temperature."
        )
    if case.has_section:
        from rotordyn.calculators.laffoon_disk.section import remarks as of_section

        yield from of_section.notes(analysis)
    if case.crack:
        from rotordyn.calculators.laffoon_disk.crack import remarks as of_crack

        yield from of_crack.notes(analysis)
    yield from _of_joints(analysis)
    first, burst = analysis.yield_speed, analysis.burst_speed
    if first and burst and first < burst and any(ring.material.is_wound for ring in case.ring):
        yield "A wound ring breaks when it reaches a strength, and may never see the burst speed."
    if limits.web_tears_first and limits.web_burst_speed is not None:
        speed = case.units.brief(limits.web_burst_speed, SPEED)
        yield (
            f"It would tear round a circle at {speed}, "
            "below the burst speed that its mean hoop stress gives."
        )
    left_out = ["keyways", "holes", *["fillets"] * (not case.has_section)]
    left_out += ["the start of a crack"] if case.crack else ["fatigue", "cracks"]
    sentence = f"{listed(left_out)} are not checked."
    yield sentence.capitalize() if case.has_section else f"Stresses are nominal: {sentence}"


def _opens(ring: Ring) -> str:
    if ring.is_loose:
        return f"The segments of ring {ring.name} lift off"
    return f"The fit of ring {ring.name} opens"


def _of_joints(analysis: Analysis) -> Iterator[str]:
    case = analysis.case
    if any(inside.segmented and not ring.segmented for inside, ring in pairwise(case.ring)):
        yield (
            "A sleeve's stress is a mean round the circle. At the edges of real segments it is at "
            "least 4% to 20% more."
        )
    if any(ring.bond_strength for ring in case.ring):
        yield "The glue is checked in tension only, not in shear or peel."
    plastic = analysis.collapse_speed, analysis.burst_speed
    fails = lowest(*(row.failure_speed for row in analysis.bonds))
    if fails is not None and any(fails < speed for speed in filter(None, plastic)):
        yield (
            f"The glue fails at {case.units.brief(fails, SPEED)}, but the speeds of collapse and "
            "burst assume that it holds."
        )


def warnings(analysis: Analysis) -> Iterator[str]:
    case, limits = analysis.case, analysis.limits
    if not limits.loads_can_scale:
        yield (
            "load.rim_stress and load.bore_pressure are given at a speed of 0, so they cannot "
            "grow with speed and there are no speed limits. Set load.reference_speed."
        )
    if analysis.overspeed.yields_again:
        yield (
            "The bore yields again, in compression, as the rotor slows from its overspeed. Its "
            "residual stress stops at the yield strength, and the residual table is left empty."
        )
    yield from _fits_without_margin(analysis)
    yield from _absurd_joints(case)
    yield from _temperatures(analysis)
    if case.ring[0].has_thickness:
        yield from _proportions(analysis)
    if case.has_section:
        from rotordyn.calculators.laffoon_disk.section import remarks as of_section

        yield from of_section.warnings(analysis)
    if case.crack:
        from rotordyn.calculators.laffoon_disk.crack import remarks as of_crack

        yield from of_crack.warnings(analysis)


def _fits_without_margin(analysis: Analysis) -> Iterator[str]:
    case, speed, text = analysis.case, analysis.speed, analysis.case.units.text
    for index, fit in zip(analysis.elastic.fitted_rings, analysis.fits, strict=True):
        opening = fit.opening_speed
        if opening and speed < opening <= speed * (1 + case.criteria.separation_margin):
            to = " to the sleeve" if case.ring[index].is_loose else ""
            gap = text(opening / speed - 1, FRACTION) if opening > _JUST * speed else "just"
            yield (
                f"{_opens(case.ring[index])} at {text(opening, SPEED)}, only "
                f"{gap} above the speed. Add interference{to}."
            )


def _absurd_joints(case: Case) -> Iterator[str]:
    for ring, radius in zip(case.ring, case.edges, strict=False):
        if (ring.radial_interference or 0.0) > _TIGHTEST_FIT * radius:
            yield f"ring.{ring.name}.radial_interference is over 5% of its radius. Check its unit."
        if (ring.bond_strength or 0.0) > _STRONGEST_BOND:
            yield f"ring.{ring.name}.bond_strength is above that of any joint. Check its unit."


def _temperatures(analysis: Analysis) -> Iterator[str]:
    case, text = analysis.case, analysis.case.units.text
    if case.temperature is None:
        return
    for ring, inner in zip(case.ring, case.edges, strict=False):
        lowest, highest = case.temperature.extremes(inner, ring.outer_radius)
        if highest > ring.material.hottest_rise:
            yield (
                f"The temperature of ring {ring.name} rises by {text(highest, TEMPERATURE)}, at "
                "which cold strengths no longer hold. Give the hot strength, or check the unit."
            )
            return
        if lowest < _ABSOLUTE_ZERO:
            yield (
                f"The temperature of ring {ring.name} falls by {text(-lowest, TEMPERATURE)}, "
                "which from room temperature is past absolute zero. Check its unit."
            )
            return


def _proportions(analysis: Analysis) -> Iterator[str]:
    case, rings = analysis.case, analysis.elastic.disk.rings
    spans = [span for ring in rings for span in ring.spans]
    thickest = max(max(span.inner_thickness, span.outer_thickness) for span in spans)
    if not (case.is_long or case.has_section) and thickest > case.edges[-1] / 2:
        advice = " Add [section]." * any(ring.can_be_meshed for ring in case.ring)
        advice = ' Compare analysis.model = "long-cylinder".' if case.could_be_long else advice
        yield (
            "The disk is thicker than a quarter of its diameter, where plane stress "
            f"understates the stress, unless it is a stack of laminations.{advice}"
        )
    if case.is_long and thickest < 2 * case.edges[-1]:
        yield 'The rotor is shorter than its diameter. Compare analysis.model = "plane-stress".'
    if case.edges[0] == 0 and len(rings) > 1 and case.ring[1].radial_interference is not None:
        shaft, hub = rings[0].spans[-1].outer_thickness, rings[1].spans[0].inner_thickness
        if shaft > _WIDE_SHAFT * hub * (1 + CONVERSION_ERROR):
            yield (
                f"Ring {case.ring[0].name} is {shaft / hub:.3g} times as wide as the bore of ring "
                f"{case.ring[1].name} that is fitted on it, which overstates the fit's pressure. "
                f"Give it the same width: a thickness of {case.units.text(hub, LENGTH)}."
            )

"""The answer in words, with its notes and warnings."""

from collections.abc import Iterator

from rotordyn.calculators.laffoon_disk.analysis import Analysis
from rotordyn.errors import listed
from rotordyn.results.checks import Assessment
from rotordyn.units import LENGTH, NUMBER, SPEED, STRESS

_MEASURES = {
    "tresca": "Tresca stress",
    "hoop": "hoop stress",
    "radial_tension": "radial tension",
    "radial_compression": "radial compression",
}


def summary(analysis: Analysis, assessment: Assessment) -> str:
    case, limits, text = analysis.case, analysis.limits, analysis.case.units.text
    failed = assessment.failed
    rotor = f"At {text(limits.speed, SPEED)} the {'bored' if case.edges[0] else 'solid'} rotor"
    if failed:
        sentence = f"{rotor} fails on {listed(failed)}."
    elif limits.safety_factor:
        sentence = f"{rotor} has a safety factor of {limits.safety_factor:.3g}."
    else:
        peak, place = analysis.peak.tresca, text(analysis.peak.tresca_radius, LENGTH)
        sentence = f"{rotor} has a peak Tresca stress of {text(peak, STRESS)}, at radius {place}."
    if limits.safe is None:
        return sentence
    speed, name = limits.safe.speed, limits.safe.check
    if speed == 0:
        return f"{sentence} It fails on {name} even at rest."
    return f"{sentence} It is safe up to {text(speed, SPEED, 'down')}, set by {name}."


def notes(analysis: Analysis) -> Iterator[str]:
    case, limits, text = analysis.case, analysis.limits, analysis.case.units.text
    governing = limits.governing
    if governing.utilisation > 0:
        ring = case.ring[governing.point.ring]
        when = "at rest" if governing.speed == 0 else f"at {text(governing.speed, SPEED)}"
        yield (
            f"The stress check is governed by {_MEASURES[governing.measure]} in ring {ring.name}, "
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
            yield f"The fit of ring {case.ring[at].name} opens at {text(opening, SPEED)}."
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
            if not (case.edges[0] and case.ring[0].material.elongation):
                yield "Its plastic strain is not checked: that needs a bore and an elongation."
    if case.temperature:
        yield "The temperature is held at every speed. Run the cold rotor with --unset temperature."
    yield "Stresses are nominal: keyways, holes, fillets, fatigue and cracks are not checked."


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
    if case.ring[0].has_thickness:
        spans = [span for ring in limits.elastic.disk.rings for span in ring.spans]
        thickest = max(max(span.inner_thickness, span.outer_thickness) for span in spans)
        if not case.is_long and thickest > case.edges[-1] / 2:
            yield (
                "The disk is thicker than a quarter of its diameter, where plane stress "
                'understates the stress. Compare analysis.model = "long-cylinder".'
            )
        if case.is_long and thickest < 2 * case.edges[-1]:
            yield 'The rotor is shorter than its diameter. Compare analysis.model = "plane-stress".'

"""From the case to the rotor that the solvers take."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING

from rotordyn.calculators.laffoon_disk.parts import ThicknessProfile
from rotordyn.mechanics.disks.geometry import SAME_RADIUS, EdgeLoads, Ring, RingedDisk, Span
from rotordyn.mechanics.disks.teeth import Teeth

if TYPE_CHECKING:
    from rotordyn.calculators.laffoon_disk.case import Case


def outermost_radius(case: Case) -> float:
    return case.teeth.tip_radius if case.teeth else case.edges[-1]


def operating_speed(case: Case) -> float:
    return case.operation.speed or (case.operation.rim_speed or 0.0) / outermost_radius(case)


def reference_speed(case: Case) -> float:
    return case.load.reference_speed or operating_speed(case)


def teeth_of(case: Case) -> Teeth | None:
    if (teeth := case.teeth) is None:
        return None
    root, iron = case.edges[-1], case.ring[-1].material.density
    slot = iron if teeth.slot_density is None else teeth.slot_density
    return Teeth(
        root, teeth.duct_top_radius or root, teeth.tip_radius, teeth.root_fraction, iron, slot
    )


def ring_of(case: Case, index: int) -> Ring:
    ring, (inner, outer) = case.ring[index], case.edges[index : index + 2]
    spans = [Span(inner, outer, ring.thickness or 1.0, ring.taper_exponent)]
    if ring.profile:
        spans = _spans(ring.profile, inner, outer)
    elif ring.outline:
        spans = ring.outline.polygon.spans(inner, outer)
    solid = ring.material.solid
    return Ring(tuple(spans), solid, ring.interference, ring.segmented, ring.coverage)


def assemble(case: Case) -> RingedDisk:
    rings = [ring_of(case, index) for index in range(len(case.ring))]
    load, teeth, reference = case.load, teeth_of(case), reference_speed(case)
    pull = teeth.pull if teeth else 0.0
    if reference:
        fixed = EdgeLoads(load.fixed_pressure)
        spun = EdgeLoads(load.bore_pressure / reference**2, load.rim_stress / reference**2 + pull)
    else:  # loads given at rest act as they stand
        fixed = EdgeLoads(load.fixed_pressure + load.bore_pressure, load.rim_stress)
        spun = EdgeLoads(0.0, pull)
    heat = case.temperature
    temperature: tuple[tuple[float, ...], tuple[float, ...]] = (0.0,), (0.0,)
    if heat:
        profile = heat.profile
        temperature = (profile.radius, profile.rise) if profile else ((0.0,), (heat.rise or 0.0,))
    return RingedDisk(tuple(rings), fixed, spun, temperature, case.is_long)


def _spans(profile: ThicknessProfile, inner: float, outer: float) -> list[Span]:
    """The profile's sloping and flat stretches, cut to the ring."""
    spans: list[Span] = []
    for (low, first), (high, last) in pairwise(zip(profile.radius, profile.thickness, strict=True)):
        start = spans[-1].outer if spans else inner
        end = outer if high >= outer * (1 - SAME_RADIUS) else high
        if end > start * (1 + SAME_RADIUS) and high > low:
            spans.append(
                Span(low, high, first, slope=(last - first) / (high - low)).between(start, end)
            )
    return spans

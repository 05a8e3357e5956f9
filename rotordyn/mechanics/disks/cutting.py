"""A disk cut into the smooth pieces that can each be solved alone."""

import math
from collections.abc import Iterable, Iterator
from itertools import pairwise

import numpy as np

from rotordyn.mechanics.disks.geometry import SAME_RADIUS, Ring, RingedDisk, Span
from rotordyn.mechanics.disks.pieces import Piece
from rotordyn.mechanics.disks.segments import Segments

_FLAT_CORE = 1e-10  # of a sloping solid disk's radius, since ln r cannot reach the centre
_THINNEST = 1e-12  # a span this narrow, over its radius, is not split again


def pieces_of(disk: RingedDisk) -> Iterator[Piece]:
    """Cut at every corner of the thickness and of the temperature."""
    radii, rises = map(np.array, disk.temperature)
    for index, ring in enumerate(disk.rings):
        kind = Segments if ring.is_segmented else Piece
        for span in ring.covered_spans:
            within = (radii > span.inner * (1 + SAME_RADIUS)) & (
                radii < span.outer * (1 - SAME_RADIUS)
            )
            for inner, outer in pairwise([span.inner, *radii[within].tolist(), span.outer]):
                first, last = np.interp([inner, outer], radii, rises).tolist()
                gradient = (last - first) / (outer - inner)
                for part in _parts_of(span.between(inner, outer), ring):
                    yield kind(
                        index, part, ring.solid, disk.is_long, first - gradient * inner, gradient
                    )


def _parts_of(span: Span, ring: Ring) -> Iterable[Span]:
    """One that has a closed form stays whole."""
    if not (span.slope or ring.is_segmented):
        return [span]
    return _gentle(span, math.sqrt(ring.solid.hoop_modulus / ring.solid.radial_modulus))


def _gentle(span: Span, anisotropy: float) -> Iterator[Span]:
    """Parts that are each short enough for a polynomial to reach rounding error."""
    if span.inner == 0:
        core = _FLAT_CORE * span.outer
        yield Span(0.0, core, span.between(core, span.outer).inner_thickness)
        span = span.between(core, span.outer)
    thicknesses = span.inner_thickness, span.outer_thickness
    long = math.log(span.outer / span.inner) * max(anisotropy, 1) > 1.5
    if long or (
        max(thicknesses) > 2 * min(thicknesses) and span.outer > span.inner * (1 + _THINNEST)
    ):
        middle = math.sqrt(span.inner * span.outer)
        yield from _gentle(span.between(span.inner, middle), anisotropy)
        yield from _gentle(span.between(middle, span.outer), anisotropy)
    else:
        yield span

"""The bodies of a rotor's section, and how they meet."""

from collections.abc import Sequence
from dataclasses import dataclass

from rotordyn.mechanics.axisymmetric.contour import Contour
from rotordyn.mechanics.disks.geometry import RingedDisk


@dataclass(frozen=True)
class Shape:
    """Rings that are solved as one body."""

    rings: range
    contour: Contour
    is_symmetric: bool  # about z = 0


def shared_widths(disk: RingedDisk, shapes: Sequence[Shape]) -> list[float]:
    """At each ring's inner radius, and last at the rim: the narrower of the straight faces."""
    bores = [ring.spans[0].inner_thickness for ring in disk.rings]
    rims = [ring.spans[-1].outer_thickness for ring in disk.rings]
    for shape in shapes:
        bores[shape.rings[0]] = shape.contour.width(shape.contour.inner)
        rims[shape.rings[-1]] = shape.contour.width(shape.contour.outer)
    return [bores[0], *map(min, rims[:-1], bores[1:]), rims[-1]]

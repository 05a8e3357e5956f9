"""From the case to the bodies of its section."""

from __future__ import annotations

from typing import TYPE_CHECKING

from rotordyn.calculators.laffoon_disk import assembly
from rotordyn.mechanics.axisymmetric.fillets import Fillets
from rotordyn.mechanics.axisymmetric.polygon import symmetric
from rotordyn.mechanics.axisymmetric.shapes import Shape
from rotordyn.numerics.arrays import ComplexArray

if TYPE_CHECKING:
    from rotordyn.calculators.laffoon_disk.case import Case


def groups_of(case: Case) -> list[range]:
    """The rings of each body. Bonded neighbours of one material, without outlines, are one."""
    groups: list[range] = []
    for index, ring in enumerate(case.ring):
        inside = case.ring[max(index - 1, 0)]
        is_joined = (
            ring.radial_interference is None
            and ring.material == inside.material
            and not (ring.outline or inside.outline)
        )
        if ring.can_be_meshed:
            is_more = is_joined and groups and groups[-1].stop == index
            groups.append(range(groups.pop().start if is_more else index, index + 1))
    return groups


def fillets_of(case: Case, rings: range) -> Fillets:
    default = case.section_settings.fillet_radius
    if outline := case.ring[rings.start].outline:
        return Fillets(outline.polygon, default)
    spans = [span for index in rings for span in assembly.ring_of(case, index).spans]
    return Fillets(symmetric(spans, default), default)


def shapes_of(case: Case) -> list[Shape]:
    return [
        Shape(rings, fillets_of(case, rings).contour(), case.ring[rings.start].outline is None)
        for rings in groups_of(case)
    ]


def drawn_rings(case: Case) -> dict[int, ComplexArray]:
    """The boundary, with its fillets, of each ring that has a shape of its own."""
    drawn = {
        index: Fillets(ring.outline.polygon, 0.0).contour().drawn
        for index, ring in enumerate(case.ring)
        if ring.outline and not ring.can_be_meshed
    }
    return drawn | {
        it.rings.start: it.contour.drawn for it in shapes_of(case) if len(it.rings) == 1
    }

"""The stresses in a rotor's true section, at any speed.

Each body is solved alone. On its faces it carries the nominal forces of its joints, spread evenly
over the width that it shares with its neighbours, on which it is centred. Only the fit of the
second ring on the first is true contact.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rotordyn.mechanics.axisymmetric.body import Body, State
from rotordyn.mechanics.axisymmetric.elements import Elements
from rotordyn.mechanics.axisymmetric.mesh import mesh_of
from rotordyn.mechanics.axisymmetric.shapes import Shape, shared_widths
from rotordyn.mechanics.axisymmetric.sizes import Sizes, vet_count
from rotordyn.mechanics.disks.elastic import ElasticDisk
from rotordyn.mechanics.disks.measures import utilisation
from rotordyn.mechanics.disks.pieces import HOOP
from rotordyn.mechanics.disks.rotor import AT_RIM
from rotordyn.mechanics.solids import Strengths
from rotordyn.numerics.arrays import Array

_STATES_KEPT = 4  # of speeds, since a large mesh's take megabytes each


@dataclass(frozen=True, eq=False)
class Peak:
    size: float  # of the measure that was sought
    body: int
    point: complex
    field: Array  # the principal stresses
    speed: float


@dataclass(frozen=True)
class Section:
    nominal: ElasticDisk
    shapes: Sequence[Shape]
    refinement: float = 1.0

    @cached_property
    def bodies(self) -> list[Body]:
        bodies, nodes = [], 0
        widths = shared_widths(self.nominal.disk, self.shapes)
        for shape in self.shapes:
            bodies.append(self._meshed(shape, widths[shape.rings.start], widths[shape.rings.stop]))
            nodes += len(bodies[-1].nodes)
            vet_count(nodes)
        return bodies

    def states(self, speed: float) -> list[State]:
        """For each body."""
        if speed in self._states:
            return self._states[speed]
        rotor = self.nominal.rotor
        forces = rotor.radial_forces(speed)
        shaft = rotor.growths[1][0] @ rotor.loads_apart(speed**2)[0]
        reach = shaft + (self._interference or 0.0)
        states = [
            body.state(
                np.array([speed**2, 1, forces[at.rings.start], forces[at.rings.stop]]), reach
            )
            for at, body in zip(self.shapes, self.bodies, strict=True)
        ]
        if len(self._states) < _STATES_KEPT:
            self._states[speed] = states
        return states

    def peak(self, speed: float, measure: Callable[[Array, int], Array]) -> Peak:
        """Where a measure, of a field and its body's number, is largest away from sharp corners."""
        found = []
        for index, (body, state) in enumerate(zip(self.bodies, self.states(speed), strict=True)):
            sizes = np.where(body.is_bounded, measure(state.field, index), -math.inf)
            node = int(sizes.argmax())
            point = complex(body.nodes[node])
            if self.shapes[index].is_symmetric:
                point = complex(point.real, abs(point.imag))
            found.append(Peak(float(sizes[node]), index, point, state.field[:, node], speed))
        return max(found, key=lambda each: each.size)

    def governing(self, speed: float, strengths: Sequence[Strengths]) -> Peak:
        """Its size is the largest share of a strength. There are strengths for each body."""
        limits = np.array(strengths)[:, :, None]
        return self.peak(speed, lambda field, body: utilisation(field, limits[body]))

    def starts_a_body(self, ring: int) -> bool:
        return any(shape.rings.start == ring for shape in self.shapes)

    def bore_hoop_stress(self, ring: int, speed: float) -> float:
        """The largest on the bore or the axis of the body that this ring starts."""
        index = [shape.rings.start for shape in self.shapes].index(ring)
        body, state = self.bodies[index], self.states(speed)[index]
        return float(state.field[HOOP, body.nodes_at(body.contour.inner)].max())

    @cached_property
    def _states(self) -> dict[float, list[State]]:
        return {}

    @property
    def _interference(self) -> float | None:
        rings = self.nominal.disk.rings
        return rings[1].interference if len(rings) > 1 else None

    def _meshed(self, shape: Shape, at_bore: float, at_rim: float) -> Body:
        disk, contour, loaded = self.nominal.disk, shape.contour, []
        for radius, width in (contour.inner, at_bore), (contour.outer, at_rim):
            low, high = contour.middle_of(radius, width) if width else (0.0, 0.0)
            contour = contour.cut(radius, (low, high))
            loaded.append((low, high))
        joints = shape.rings.start > 0, shape.rings.stop < len(disk.rings)
        faces = zip((contour.inner, contour.outer), loaded, joints, strict=True)
        ends = [complex(radius, z) for radius, both, is_joint in faces if is_joint for z in both]
        mesh = mesh_of(Sizes(contour, disk.temperature, self.refinement, ends))
        elements = Elements(mesh, disk.rings[shape.rings.start].solid, disk.temperature)
        stiffness = None
        if shape.rings.start == 1 and self._interference is not None:
            stiffness = float(1 / self.nominal.rotor.growths[1][0, AT_RIM])
        return Body(contour, elements, (loaded[0], loaded[1]), stiffness)

"""Rigid bodies of revolution."""

from dataclasses import dataclass

from rotordyn.mechanics.sections import Tube


@dataclass(frozen=True)
class RigidBody:
    """Inertias are about the body's own centre of mass."""

    mass: float
    polar_inertia: float
    diametral_inertia: float


def disk(face: Tube, thickness: float, density: float) -> RigidBody:
    """A uniform hollow cylinder: Ip = ρ J t, and Id = Ip / 2 + m t² / 12."""
    mass = density * face.area * thickness
    polar = density * face.polar_moment * thickness
    return RigidBody(mass, polar, polar / 2 + mass * thickness**2 / 12)

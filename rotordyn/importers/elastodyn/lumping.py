"""A blade as a rigid inertia and one that swings on a spring, by its first edgewise mode."""

import math
from dataclasses import dataclass

import numpy as np

from rotordyn.errors import InputError
from rotordyn.importers.elastodyn.blade import POWERS, Blade


@dataclass(frozen=True)
class Mounting:
    hub_radius: float
    length: float
    cone: float  # rad
    tip_mass: float
    nodes: int


@dataclass(frozen=True)
class Lumped:
    """About the rotor's axis."""

    rigid_inertia: float  # J − J_e
    swinging_inertia: float  # J_e
    stiffness: float
    damping: float


def lumped(blade: Blade, mounting: Mounting) -> Lumped:
    """J = Σ m r², J_e = (Σ m ψ r)² / Σ m ψ² and ω² = Σ EI (ψ″ / L²)² Δ / Σ m ψ².

    The sums are over the midpoints of equal lengths, as ElastoDyn's are, and the tip's mass.
    """
    step = mounting.length / mounting.nodes
    middles = (np.arange(mounting.nodes) + 0.5) / mounting.nodes
    places = np.append(middles, 1.0)
    masses = np.append(
        step * np.interp(middles, blade.fractions, blade.mass_per_length), mounting.tip_mass
    )
    radii = (mounting.hub_radius + places * mounting.length) * math.cos(mounting.cone)
    mode = np.polynomial.Polynomial([0.0] * POWERS.start + list(blade.shape))
    shape = mode(places)
    rigidities = np.interp(middles, blade.fractions, blade.rigidity)
    modal_mass = float(masses @ shape**2)
    modal_stiffness = float(rigidities @ mode.deriv(2)(middles) ** 2) * step / mounting.length**4
    coupling = float(masses @ (shape * radii))
    if not (modal_mass and modal_stiffness and coupling):
        problem = "the edgewise mode has no mass or no stiffness"
        raise InputError(problem, "check BldEdgSh, BMassDen and EdgStff")
    swinging = coupling**2 / modal_mass
    frequency = math.sqrt(modal_stiffness / modal_mass)
    rigid = max(float(masses @ radii**2) - swinging, 0.0)  # below 0 only by rounding
    stiffness = swinging * modal_stiffness / modal_mass
    return Lumped(rigid, swinging, stiffness, 2 * blade.damping_ratio * swinging * frequency)

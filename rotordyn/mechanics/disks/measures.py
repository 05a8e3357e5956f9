"""The measures of stress that a strength limits.

A field is [quantity, ...], and its first three quantities are the principal stresses.
"""

from typing import NamedTuple

import numpy as np

from rotordyn.mechanics.disks.pieces import AXIAL, GROWTH, HOOP, RADIAL
from rotordyn.mechanics.solids import Strengths
from rotordyn.numerics.arrays import Array


def tresca(field: Array) -> Array:
    """The largest principal stress less the smallest."""
    spread: Array = field[:GROWTH].max(axis=0) - field[:GROWTH].min(axis=0)
    return spread


def von_mises(field: Array) -> Array:
    """√(Σ (σᵢ − σⱼ)² / 2), over the three pairs of principal stresses."""
    radial, hoop, axial = field[RADIAL], field[HOOP], field[AXIAL]
    squares: Array = (radial - hoop) ** 2 + (hoop - axial) ** 2 + (axial - radial) ** 2
    return np.sqrt(squares / 2)


def coulomb_mohr(field: Array, compression_weight: Array | float) -> Array:
    """The largest tension, plus the largest compression times tensile over compressive strength."""
    tension, compression = (sign * field[:GROWTH] for sign in (1, -1))
    return np.asarray(
        tension.max(axis=0, initial=0) + compression_weight * compression.max(axis=0, initial=0)
    )


def _measures(field: Array, limits: Array) -> Array:
    """In the order of `Strengths`, whose last member is no limit."""
    ductile_or_wound = tresca(field), np.abs(field[HOOP]), field[RADIAL], -field[RADIAL]
    return np.array([*ductile_or_wound, coulomb_mohr(field, limits[-1])])


def utilisation(field: Array, limits: Array) -> Array:
    """The largest share of a strength. `limits` is [member of `Strengths`, ...]."""
    return np.asarray((_measures(field, limits) / limits[:-1]).max(axis=0))


class Demand(NamedTuple):
    stress: float
    strength: float
    measure: str  # a member of `Strengths`


def nearest_limit(field: Array, strengths: Strengths) -> Demand:
    """At one point, the measure that comes nearest to its strength."""
    limits = np.array(strengths)
    stresses = _measures(field, limits)
    shares = stresses / limits[:-1]
    worst = int(shares.argmax() if shares.any() else limits[:-1].argmin())
    return Demand(float(stresses[worst]), strengths[worst], Strengths._fields[worst])

"""A material as the stress solvers see it."""

import math
from dataclasses import dataclass
from typing import NamedTuple


@dataclass(frozen=True)
class Solid:
    """A polar-orthotropic material. `poisson` is the major ratio: radial over hoop strain."""

    hoop_modulus: float
    radial_modulus: float
    poisson: float
    density: float
    hoop_expansion: float = 0.0
    radial_expansion: float = 0.0


class Strengths(NamedTuple):
    """Limits on five measures of stress. Infinity leaves one unchecked."""

    tresca: float = math.inf
    hoop: float = math.inf
    radial_tension: float = math.inf
    radial_compression: float = math.inf
    brittle: float = math.inf  # the tensile strength, for Coulomb and Mohr's measure
    compression_weight: float = 0.0  # in that measure: the tensile over the compressive strength

"""Whether its axial forces buckle a shaft on its bearings: K + K_P stops being positive.

This is Euler's criterion for a straight shaft at rest. Seals do not help to hold it.
"""

from collections.abc import Collection

import numpy as np

from rotordyn.mechanics.shafts.reduction import interface_of
from rotordyn.mechanics.shafts.rotor import Rotor
from rotordyn.mechanics.shafts.statics import interface_stiffness
from rotordyn.mechanics.shafts.system import ShaftSystem
from rotordyn.numerics.arrays import Array, scattered
from rotordyn.numerics.linear import IndefiniteError, solve

_TOLERANCE = 1e-4  # on the share of the forces that buckles it
_LEAST_SHARE = 1e-12


def buckling_share(rotor: Rotor, speeds: Collection[float]) -> float | None:
    """The share of its axial forces at which it buckles, or None if it carries them.

    The supports are taken as at each of these speeds.
    """
    unloaded = _stiffnesses(rotor.with_axial_forces_times(0.0), speeds)

    def buckles(share: float) -> bool:
        try:
            loaded = _stiffnesses(rotor.with_axial_forces_times(share), speeds)
        except IndefiniteError:
            return True
        # Measured against the unloaded shaft, so that cross-coupled bearings can be judged too.
        return bool((np.linalg.eigvals(solve(unloaded, loaded)).real <= 0).any())

    if not buckles(1.0):
        return None
    low, high = _LEAST_SHARE, 1.0
    while high > low * (1 + _TOLERANCE):
        middle = (low * high) ** 0.5
        low, high = (low, middle) if buckles(middle) else (middle, high)
    return low


def _stiffnesses(rotor: Rotor, speeds: Collection[float]) -> Array:
    """Of the interface at each speed. It raises if the shaft buckles even on rigid supports."""
    shaft = interface_of(rotor)
    on_every_shape = scattered(len(shaft.interior), 1)
    shaft.pinned.deflect_by(on_every_shape)
    system = ShaftSystem(shaft)
    found = (interface_stiffness(system, speed) for speed in speeds)
    return np.array([stiffness[np.ix_(free, free)] for stiffness, free in found])

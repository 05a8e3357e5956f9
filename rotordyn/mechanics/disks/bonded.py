"""Pieces bonded into one body, solved for each of its four unit loads."""

from collections.abc import Sequence

import numpy as np

from rotordyn.mechanics.disks.pieces import GROWTH, RADIAL, Piece
from rotordyn.numerics.arrays import Array


def bond(pieces: Sequence[Piece], interferences: Array) -> Array:
    """[piece, solution, load]: how much of each solution a unit load calls for.

    The growth u and the force t σr are continuous from piece to piece, as in Laffoon's compound
    rotors. The loads are Ω², the temperature, and the force t σr at the bore and at the rim. Going
    outwards, all that lies inside a radius is summed up as t σr = stiffness × u + preload. That
    takes linear time, and stays well conditioned for thin rings, pinholes and strong orthotropy.
    At a piece with an interference, u steps by that much, as a part of the temperature's load.
    """
    # A fifth load, the axial strain, is kept apart until the end.
    direct = np.eye(5)[[0, 1, 4]]
    stiffness, preload = 0.0, np.eye(5)[2]
    steps = []
    jumps = np.outer(interferences, np.eye(5)[1])
    for piece, jump in zip(pieces, jumps, strict=True):
        span, preload = piece.span, preload - stiffness * jump
        growth_in, growth_out = piece.ends[GROWTH].T
        force_in, force_out = (piece.ends[RADIAL] * [span.inner_thickness, span.outer_thickness]).T
        balance = force_in - stiffness * growth_in
        if span.inner == 0:  # the solution that is infinite at the centre is left out
            balance, preload = np.eye(5)[1], np.zeros(5)
        (a, b), (c, d) = balance[:2], growth_out[:2]
        inverse = np.array([[d, -b], [-c, a]]) / (a * d - b * c)
        held = inverse @ [preload - balance[2:] @ direct, -growth_out[2:] @ direct]
        steps.append((held, inverse[:, 1], growth_in))
        stiffness = force_out[:2] @ inverse[:, 1]
        preload = force_out[:2] @ held + force_out[2:] @ direct
    growth = (np.eye(5)[3] - preload) / stiffness
    amounts = np.empty((len(pieces), 5, 5))
    for index in reversed(range(len(pieces))):
        held, per_growth, growth_in = steps[index]
        amounts[index] = np.vstack([held + np.outer(per_growth, growth), direct])
        growth = growth_in @ amounts[index] - jumps[index]
    if pieces[0].is_long:  # free ends: the axial strain that leaves no axial force
        force = np.einsum("ps,psl->l", [piece.axial_force() for piece in pieces], amounts)
        amounts -= amounts[:, :, 4:] * force / force[4]
    return amounts[:, :, :4]

"""Rotors for the tests, and a textbook finite-element model to compare with."""

import math

import numpy as np
import scipy.sparse
import scipy.sparse.linalg
from hypothesis import strategies as st

from tests.support import built

UNITS = {"length": "m", "mass": "kg", "inertia": "kg m2", "stiffness": "N/m", "damping": "N*s/m"}
UNITS |= {
    "speed": "rad/s",
    "frequency": "rad/s",
    "unbalance": "kg*m",
    "stress": "Pa",
    "angle": "rad",
}
YOUNG, SHEAR, DENSITY = 208e9, 80e9, 7800.0


def rotor(sections, disks=(), bearings=(), density=DENSITY, **tables):
    """Sections are (length, diameter[, bore]); disks are (position, mass[, polar, diametral])."""
    disk_keys = ("position", "mass", "polar_inertia", "diametral_inertia")
    return built(
        "flywheel",
        units=UNITS,
        materials={
            "steel": {
                "youngs_modulus": YOUNG,
                "shear_modulus": SHEAR,
                "density": f"{density} kg/m3",
            }
        },
        section=[
            dict(zip(("length", "diameter", "bore"), each, strict=False), material="steel")
            for each in sections
        ],
        disk=[dict(zip(disk_keys, (*each, 0, 0), strict=False)) for each in disks],
        bearing=[each if isinstance(each, dict) else {"position": each} for each in bearings],
        **tables,
    )


def rigidity(diameter):
    return YOUNG * math.pi * diameter**4 / 64


@st.composite
def machines(draw, damped=True):
    """Everything sits on a 5 cm grid, so that the textbook mesh can be even."""
    lengths = draw(st.lists(st.integers(4, 10), min_size=2, max_size=4))
    sections = [
        (n / 20, draw(st.floats(0.04, 0.09)), draw(st.sampled_from([0, 0.03]))) for n in lengths
    ]
    places = st.integers(0, sum(lengths))
    disks = [
        (draw(places) / 20, draw(st.floats(2, 60)), polar, polar * draw(st.floats(0.5, 1)))
        for polar in draw(st.lists(st.floats(0.01, 2), min_size=1, max_size=3))
    ]
    spots = draw(
        st.lists(places, min_size=2, max_size=3, unique=True).filter(lambda s: max(s) - min(s) > 3)
    )
    bearings = []
    for spot in spots:
        k, c = 10 ** draw(st.floats(6, 12)), 10 ** draw(st.floats(2, 5.5)) * damped
        kinds = [
            {},
            {"stiffness": k, "damping": c},
            {"kxx": k, "kyy": 1.7 * k, "cxx": c, "cyy": c / 2},
        ]
        kinds += [{"stiffness": k, "kxy": k / 5, "kyx": -k / 5, "damping": c}] * damped
        bearings.append({"position": spot / 20} | draw(st.sampled_from(kinds)))
    return sections, disks, bearings


class Textbook:
    """Two-node elements: linear fields, one point for shear, lumped mass. They err as h²."""

    def __init__(self, sections, disks, bearings, step):
        cells = [each[1:] for each in sections for _ in range(round(each[0] / step))]
        outer, inner = np.array(cells).T
        area, second = math.pi / 4 * (outer**2 - inner**2), math.pi / 64 * (outer**4 - inner**4)
        ratio = (inner / outer) ** 2
        cowper = 7.8 * (1 + ratio) ** 2 / (8.8 * (1 + ratio) ** 2 + 23.6 * ratio)
        size, diagonal = len(cells) + 1, scipy.sparse.diags
        slope = diagonal([-1 / step, 1 / step], [0, 1], (size - 1, size))
        mean = abs(slope) * step / 2
        bend, shear = scipy.sparse.hstack([0 * slope, slope]), scipy.sparse.hstack([slope, -mean])
        plane = step * (
            bend.T @ diagonal(YOUNG * second) @ bend
            + shear.T @ diagonal(cowper * SHEAR * area) @ shear
        )
        mass, rotary = DENSITY * step * area @ mean, DENSITY * step * second @ mean
        polar = 2 * rotary
        for position, *body in disks:
            for column, amount in zip((mass, polar, rotary), body, strict=True):
                column[round(position / step)] += amount
        self.step, self.size, kron = step, 2 * size, scipy.sparse.kron
        stiffness, damping = (
            kron(np.eye(2), plane).tolil(),
            scipy.sparse.lil_matrix((4 * size, 4 * size)),
        )
        for bearing in bearings:
            freedoms = self.freedoms(bearing["position"])
            for matrix, both, letter in ((stiffness, "stiffness", "k"), (damping, "damping", "c")):
                direct = bearing.get(both, 1e17 * (len(bearing) == 1 and letter == "k"))
                for row, first in zip(freedoms, "xy", strict=True):
                    for column, second in zip(freedoms, "xy", strict=True):
                        matrix[row, column] += bearing.get(
                            letter + first + second, direct * (row == column)
                        )
        self.stiffness, self.damping = stiffness.tocsc(), damping.tocsc()
        self.mass = diagonal(np.tile(np.append(mass, rotary), 2))
        self.spin = kron([[0, 1], [-1, 0]], diagonal(np.append(0 * mass, polar)))

    def freedoms(self, position):
        return [round(position / self.step), round(position / self.step) + self.size]

    def roots(self, speed, count=40):
        solve = scipy.sparse.linalg.splu(self.stiffness).solve
        drag, half = self.damping + speed * self.spin, 2 * self.size

        def inverse(state):
            return np.append(
                -solve(drag @ state[:half] + 1e3 * (self.mass @ state[half:])), state[:half] / 1e3
            )

        operator = scipy.sparse.linalg.LinearOperator((2 * half, 2 * half), inverse, dtype=float)
        roots = (
            1 / scipy.sparse.linalg.eigs(operator, count, v0=np.cos(np.arange(2 * half) ** 2.0))[0]
        )
        return roots[roots.imag > 0]

    def response(self, speed, position, amount):
        load = np.zeros(2 * self.size, complex)
        load[self.freedoms(position)] = amount * speed**2 * np.array([1, -1j])
        dynamic = (
            self.stiffness + 1j * speed * (self.damping + speed * self.spin) - speed**2 * self.mass
        )
        return scipy.sparse.linalg.spsolve(dynamic.tocsc(), load)

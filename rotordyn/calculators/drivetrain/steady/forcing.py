"""The harmonic torques on a train, gathered by order."""

import cmath
import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from rotordyn.calculators.drivetrain.steady.inputs import Engine
from rotordyn.calculators.drivetrain.train import Train
from rotordyn.mechanics.torsion.engine import Crank
from rotordyn.numerics.arrays import ComplexArray

_ROUNDING = 1e-12  # a term this small, over the largest, is 0


class Source(NamedTuple):
    """A referred torque, Re(`torque` Ω^`exponent` e^(i angle)), at an order or a frequency."""

    order: float
    frequency: float
    station: int
    torque: complex
    exponent: float = 0.0


def sources(train: Train) -> Iterator[Source]:
    for each in train.case.excitation:
        torque = (
            each.torque_at(1.0) * abs(train.speeds[each.at]) * cmath.exp(1j * (each.phase or 0.0))
        )
        yield Source(
            train.order(each),
            each.frequency or 0.0,
            train.index[each.at],
            torque,
            each.speed_exponent or 0.0,
        )
    for engine in train.case.engine:
        for exponent, terms in zip((0, 2), of_one_cylinder(engine), strict=True):
            for order, term in zip(engine.orders, terms.tolist(), strict=True):
                for station, lag in zip(engine.cylinders, engine.lags, strict=True) if term else ():
                    yield Source(
                        order,
                        0.0,
                        train.index[station],
                        term * cmath.exp(-1j * order * lag),
                        exponent,
                    )


def of_one_cylinder(engine: Engine) -> ComplexArray:
    """[of the gas or of inertia at 1 rad/s, order]."""
    terms = np.zeros((2, len(engine.orders)), complex)
    if engine.stroke and engine.rod_length:
        crank = Crank(engine.stroke / 2, engine.rod_length, engine.turns)
        terms[1] = engine.reciprocating_mass * crank.of_inertia(len(engine.orders))
        if engine.pressure and engine.bore:
            table = np.array([engine.pressure.angle, engine.pressure.pressure])
            terms[0] = crank.of_gas(
                math.pi / 4 * engine.bore**2, table[0], table[1], len(engine.orders)
            )
    if given := engine.harmonics:
        phases = given.phase or [0.0] * len(given.order)
        for order, torque, phase in zip(given.order, given.torque, phases, strict=True):
            if 0 < order <= engine.max_order:
                terms[0, round(order * engine.turns) - 1] += cmath.rect(torque, phase)
    return np.where(np.abs(terms) > _ROUNDING * np.abs(terms).max(axis=1, keepdims=True), terms, 0)

"""The states of a backlash, a limiter and a brake, and what ends each of them.

Every quantity is a row of weights on the train's state and inputs, so each law is linear. A state
lasts while its guards are not negative.
"""

from enum import Enum, auto
from typing import NamedTuple

from rotordyn.numerics.arrays import Array


class Grip(Enum):
    OPEN = auto()  # a backlash, within its gap
    PARTING = auto()  # in contact, but its damper would pull
    CLOSING = auto()  # in contact, with its damper's torque held to that of its spring
    FIRM = auto()  # in plain contact; or a limiter or a brake that sticks
    SLIPPING = auto()


class State(NamedTuple):
    grip: Grip
    side: int = 0  # +1 or −1, where that matters


Guards = dict[State, Array]  # by the state that follows
FIRM = State(Grip.FIRM)


class Law(NamedTuple):
    torque: Array
    rate: Array  # of the twist that is kept as a state
    slip: Array  # its rate, in size
    guards: Guards  # as torques


def backlash(
    state: State, twist: Array, rate: Array, half_gap: Array, stiffness: float, damping: float
) -> Law:
    """k x + c × rate, the second limited to ±|k x|, as in Modelica's ElastoBacklash."""
    side, none = state.side, 0 * twist
    spring, damper = stiffness * (side * twist - half_gap), damping * side * rate
    firm, gap = State(Grip.FIRM, side), State(Grip.OPEN)
    if state.grip is Grip.OPEN:
        first = Grip.CLOSING if damping else Grip.FIRM
        return Law(
            none,
            rate,
            none,
            {State(first, it): stiffness * (half_gap - it * twist) for it in (1, -1)},
        )
    if state.grip is Grip.CLOSING:
        return Law(2 * side * spring, rate, none, {firm: damper - spring})
    if state.grip is Grip.PARTING:
        return Law(none, rate, none, {firm: -spring - damper, gap: spring})
    guards = {
        State(Grip.CLOSING, side): spring - damper,
        State(Grip.PARTING, side): spring + damper,
    }
    return Law(side * (spring + damper), rate, none, guards if damping else {gap: spring})


def limiter(
    state: State,
    twist: Array,
    rate: Array,
    limit: Array,
    stiffness: float,
    damping: float,
    impedance: float,
) -> Law:
    """Dry friction in series with a spring and its damper. `twist` is the elastic one."""
    if state.grip is Grip.FIRM:
        torque = stiffness * twist + damping * rate
        return Law(
            torque,
            rate,
            0 * rate,
            {State(Grip.SLIPPING, it): limit - it * torque for it in (1, -1)},
        )
    torque = state.side * limit
    elastic = (torque - stiffness * twist) / damping if damping else 0 * rate
    slip = state.side * (rate - elastic)
    return Law(torque, elastic, slip, {FIRM: (damping or impedance) * slip})


def brake(state: State, holding: Array, capacity: Array, speed: Array, impedance: float) -> Guards:
    """`holding` is the torque that keeps it at rest, and `speed` its true speed."""
    if state.grip is Grip.FIRM:
        return {State(Grip.SLIPPING, side): capacity + side * holding for side in (1, -1)}
    return {FIRM: impedance * state.side * speed}

"""Roots of one variable. Importing scipy.optimize would cost several times a whole run."""

from collections.abc import Callable

Function = Callable[[float], float]


def root_between(
    function: Function,
    low: float,
    high: float,
    tolerance: float = 1e-13,
    known: tuple[float, float] | None = None,
) -> float:
    """Where `function` changes sign, by the Illinois rule with bisection as its safeguard."""
    at_low, at_high = known or (function(low), function(high))
    if at_low == 0:
        return low
    width = abs(high - low)
    for step in range(1, 400):
        if at_high == 0 or abs(high - low) <= tolerance * max(abs(low), abs(high)):
            break
        guess = high - at_high * (high - low) / (at_high - at_low)
        if step % 4 == 0:
            if abs(high - low) > width / 2:
                guess = (low + high) / 2
            width = abs(high - low)
        if not min(low, high) <= guess <= max(low, high):
            guess = (low + high) / 2
        at_guess = function(guess)
        if (at_guess > 0) == (at_high > 0):
            at_low /= 2
        else:
            low, at_low = high, at_high
        high, at_high = guess, at_guess
    return high


def first_rise(function: Function, start: float, stop: float, growth: float = 2) -> float | None:
    """The least x from `start` to `stop` with function(x) ≥ 0, looking in steps of `growth`."""
    if function(start) >= 0:
        return start
    while start < stop:
        ahead = min(start * growth, stop)
        if function(ahead) >= 0:
            return root_between(function, start, ahead)
        start = ahead
    return None

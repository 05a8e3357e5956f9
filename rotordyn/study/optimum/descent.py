"""One stride downhill by SLSQP, with each check's margin as a constraint."""

import warnings
from typing import Any

import numpy as np
from scipy import optimize

from rotordyn.study.optimum.designs import Design, Designs

_MOST_ITERATIONS, _MOST_TO_PASS = 20, 6  # from a design that passes, and from one that misses
# As shares of the box.
_SLOPE_STEP = 1e-5
_RETREATS = (1e-7, 1e-5, 1e-3, 0.03, 0.3)  # of the way back, from an end that just misses

_SPARE = 1e-7  # the margin that it aims for, so that it ends on the side that passes
_CONVERGED = 1e-8  # of the objective's spread over the box
_HOPELESS = 10.0  # stands for the cost and the misses of a design that has none


class Descent:
    """From a design that misses, it seeks the nearest that passes, whatever that costs."""

    def __init__(self, designs: Designs, start: Design, free: Any, spread: float) -> None:
        """`free` lists the inputs that it may move."""
        self._designs, self._start, self._free = designs, start, free
        self._weight = 1 / spread if start.passes else 0.0
        self._seen = [start]

    def within(self, stride: float) -> tuple[Design, Design]:
        """The best design on its way, and the last."""
        start = self._start.place[self._free]
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Values in x were outside bounds")
            found = optimize.minimize(
                lambda at: self._measures(self._at(at))[0],
                start,
                jac=lambda at: self._slopes(at)[0],
                method="SLSQP",
                bounds=[(max(each - stride, 0), min(each + stride, 1)) for each in start],
                constraints={
                    "type": "ineq",
                    "fun": lambda at: self._measures(self._at(at))[1:],
                    "jac": lambda at: self._slopes(at)[1:],
                },
                options={
                    "maxiter": _MOST_ITERATIONS if self._weight else _MOST_TO_PASS,
                    "ftol": _CONVERGED,
                },
            )
        last, best = self._at(found.x), min(self._seen, key=lambda each: each.rank)
        if best.passes and not last.passes:
            way_back = best.place - last.place
            self._seen += self._designs.at_all(last.place + each * way_back for each in _RETREATS)
        return min(self._seen, key=lambda each: each.rank), last

    def _place(self, free: Any) -> Any:
        place = self._start.place.copy()
        place[self._free] = np.nan_to_num(free)
        return place

    def _at(self, free: Any) -> Design:
        self._seen.append(self._designs.at(self._place(free)))
        return self._seen[-1]

    def _measures(self, design: Design) -> Any:
        """The cost, and then each margin. A design without them is far worse than the start."""
        names, origin = self._start.slacks or {"": 1.0}, self._start.cost
        if design.cost is None or origin is None:
            return np.array([_HOPELESS] + [-_HOPELESS] * len(names))
        margins = np.arcsinh([design.slacks.get(name, 1.0) for name in names]) - _SPARE
        return np.array([self._weight * (design.cost - origin), *margins])

    def _slopes(self, free: Any) -> Any:
        """[measure, input], by a step towards the middle of the box, or else the other way."""
        here = self._at(free)
        steps = np.diag(np.where(free < 0.5, _SLOPE_STEP, -_SLOPE_STEP))
        beside = self._designs.at_all(self._place(free + step) for step in steps)
        slopes = []
        for step, other in zip(steps, beside, strict=True):
            if other.cost is None:
                step = -step
                other = self._at(free + step)
            rise = self._measures(other) - self._measures(here)
            slopes.append(rise / step.sum() * (other.cost is not None))
        return np.ascontiguousarray(np.transpose(slopes))

"""The search: a scan of the whole box, a descent on each island, and evolution round the best.

SLSQP lands exactly on smooth limits, but needs slopes. Differential evolution needs none, and so
takes over at a kink, a jump, a count, or the edge of the valid machines.
"""

import math
import warnings
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

import numpy as np
from scipy import optimize
from scipy.spatial import KDTree

from rotordyn.study.optimum.designs import INVALID, MISSES, Design, Designs
from rotordyn.study.sequences import sobol

_SCAN = {1: 128, 2: 256, 3: 512}  # designs, by the number of inputs
_LARGEST_SCAN = 1024
_LONGER_SCAN = 4  # times as many, where the first holds no design that passes
_MOST_CORNERS = 64
_MOST_STARTS = 4  # that pass, and as many again that miss
# As shares of the box.
_SLOPE_STEP = 1e-5
_STRIDE = 0.2  # of one descent, which should not leap to another island
_RADII = (0.1, 1e-2, 1e-3)  # of the evolutions round the best
_RETREATS = (1e-7, 1e-5, 1e-3, 0.03, 0.3)  # of the way back, from a descent that just misses
_MOST_DESCENTS, _MOST_ITERATIONS = 8, 20
_SPARE = 1e-7  # the margin that a descent aims for, so that it ends on the side that passes
# As shares of the objective's spread over the box.
_CONVERGED = 1e-8
_GAIN = 1e-6  # that is worth another round
_GENERATIONS, _MOST_ROUNDS = 6, 12


def search(designs: Designs) -> None:
    """Afterwards `designs.best` is the answer."""
    scan = _scan(designs)
    costs = [each.cost for each in scan if each.cost is not None]
    if designs.best.rank[0] == INVALID or not costs:
        return
    spread = float(np.subtract(*np.percentile(costs, [90, 10]))) or abs(costs[0]) or 1.0
    refiner = _Refiner(designs, spread)
    for start in _starts(scan):
        if start.passes or _could_win(start, designs.best, spread):
            refiner.descend(start)
    for radius in _RADII:
        for _ in range(_MOST_ROUNDS):
            before = designs.best
            refiner.evolve(before, radius)
            refiner.step_counts(designs.best)
            if not refiner.gains(designs.best, before):
                break
            refiner.descend(designs.best)


def _scan(designs: Designs) -> list[Design]:
    """Optima often lie on the faces of the box, which Sobol's points never reach."""
    size, seed = len(designs.problem.spans), designs.problem.seed
    count = _SCAN.get(size, _LARGEST_SCAN)
    corners = list(product((0.0, 1.0), repeat=size)) if 2**size <= _MOST_CORNERS else []
    reach = min(1 / count ** (1 / size) / 2, 0.05)
    places = (sobol(size, _LONGER_SCAN * count, seed) - 0.5) * (1 + 2 * reach) + 0.5
    designs.at_all([*corners, *places[:count]])
    if not designs.best.passes:
        designs.at_all(places[count:])
    return list(designs.tried.values())


def _starts(scan: Sequence[Design]) -> Iterator[Design]:
    """Those that beat all their neighbours: the best of each island, and the nearest misses.

    A miss that beats its neighbours may stand beside an island that is too narrow for the scan.
    """
    places = np.array([each.place for each in scan])
    count = min(2 * places.shape[1] + 3, len(scan))
    _, nearest = KDTree(places).query(places, range(1, count + 1))
    leaders = [
        design
        for design, others in zip(scan, nearest, strict=True)
        if all(design.rank <= scan[at].rank for at in others)
        and any(design.rank < scan[at].rank for at in others)
    ]
    leaders = sorted(leaders or scan, key=lambda each: each.rank)
    passing = [each for each in leaders if each.passes]
    yield from passing[:_MOST_STARTS]
    misses = [each for each in leaders if each.rank[0] == MISSES]
    if passing:
        misses = [
            each for each in misses if each.cost is not None and each.cost < passing[0].rank[1]
        ]
    yield from misses[:_MOST_STARTS]


def _could_win(miss: Design, best: Design, spread: float) -> bool:
    return miss.cost is not None and (not best.passes or miss.cost < best.rank[1] + 0.1 * spread)


class _Refiner:
    def __init__(self, designs: Designs, spread: float) -> None:
        self._designs, self._spread = designs, spread
        self._steps = np.array([each.step for each in designs.problem.spans])
        self._free = np.flatnonzero(self._steps == 0)  # the inputs that are not counts
        self._random = np.random.default_rng(designs.problem.seed)

    def gains(self, new: Design, old: Design) -> bool:
        least = _GAIN * (self._spread if old.passes else 1.0)
        return new.rank < (old.rank[0], old.rank[1] - least)

    def descend(self, start: Design) -> None:
        """Stride by stride, for as long as that gains."""
        for _ in range(_MOST_DESCENTS if len(self._free) and start.cost is not None else 0):
            end = _Descent(self._designs, start, self._free, self._spread).end()
            went_far = np.abs(end.place - start.place).max() > 0.9 * _STRIDE
            if not (self.gains(end, start) and went_far and end.cost is not None):
                return
            start = end

    def step_counts(self, centre: Design) -> None:
        """With one more or one fewer of something, the other inputs have another optimum."""
        for step in np.diag(self._steps)[self._steps > 0]:
            for neighbour in self._designs.at_all([centre.place - step, centre.place + step]):
                if neighbour is not centre:
                    self.descend(neighbour)

    def evolve(self, centre: Design, radius: float) -> None:
        size, reach = len(centre.place), np.maximum(radius, self._steps)
        low, high = np.maximum(centre.place - reach, 0), np.minimum(centre.place + reach, 1)
        population = self._random.uniform(low, high, (4 * size + 2, size))
        population[0] = centre.place

        def unfitness(places: Any) -> Any:
            """Any design that passes is fitter than any that does not."""
            ranks = (each.rank for each in self._designs.at_all(places.T))
            return np.array(
                [
                    4 * grade + math.atan(by if grade else (by - centre.rank[1]) / self._spread)
                    for grade, by in ranks
                ]
            )

        optimize.differential_evolution(
            unfitness,
            list(zip(low, high, strict=True)),
            init=population,
            maxiter=_GENERATIONS,
            tol=0,
            recombination=0.9,
            seed=self._random,
            polish=False,
            vectorized=True,
            updating="deferred",
        )


class _Descent:
    """SLSQP from one design, with each check's margin as a constraint."""

    def __init__(self, designs: Designs, start: Design, free: Any, spread: float) -> None:
        self._designs, self._start, self._free, self._spread = designs, start, free, spread
        self._seen = [start]

    def end(self) -> Design:
        """The best design on its way."""
        start = self._start.place[self._free]
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Values in x were outside bounds")
            found = optimize.minimize(
                lambda at: self._measures(self._at(at))[0],
                start,
                jac=lambda at: self._slopes(at)[0],
                method="SLSQP",
                bounds=[(max(each - _STRIDE, 0), min(each + _STRIDE, 1)) for each in start],
                constraints={
                    "type": "ineq",
                    "fun": lambda at: self._measures(self._at(at))[1:],
                    "jac": lambda at: self._slopes(at)[1:],
                },
                options={"maxiter": _MOST_ITERATIONS, "ftol": _CONVERGED},
            )
        last, best = self._at(found.x), min(self._seen, key=lambda each: each.rank)
        if best.passes and not last.passes:
            way_back = best.place - last.place
            self._seen += self._designs.at_all(last.place + each * way_back for each in _RETREATS)
        return min(self._seen, key=lambda each: each.rank)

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
            return np.array([10.0] + [-10.0] * len(names))
        margins = np.arcsinh([design.slacks.get(name, 1.0) for name in names]) - _SPARE
        return np.array([(design.cost - origin) / self._spread, *margins])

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

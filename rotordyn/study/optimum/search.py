"""The search: a scan of the whole box, a descent on each island, and evolution round the best.

SLSQP lands exactly on smooth limits, but needs slopes. Differential evolution needs none, and so
takes over at a kink, a jump, a count, or the edge of the valid machines.
"""

import math
from collections.abc import Sequence
from itertools import islice, product
from typing import Any

import numpy as np
from scipy import optimize
from scipy.spatial import KDTree

from rotordyn.study.optimum.descent import Descent
from rotordyn.study.optimum.designs import INVALID, MISSES, Design, Designs
from rotordyn.study.sequences import sobol

_SCAN = {1: 128, 2: 256, 3: 512}  # designs, by the number of inputs
_LARGEST_SCAN = 1024
_LONGER_SCAN = 4  # times as many, where the first holds no design that passes
_MOST_CORNERS = 64
_MOST_PASSING_STARTS, _MOST_MISSING_STARTS = 4, 8
_MOST_STRIDES, _MOST_STUMBLES = 12, 2  # of a descent
_GENERATIONS, _MOST_ROUNDS = 6, 12  # of an evolution, and evolutions of one radius
# As shares of the box.
_LONGEST_FIRST_STRIDE = 0.1  # of a descent, which should not leap off its island
_RADII = (0.1, 1e-2, 1e-3)  # of the evolutions round the best
# As shares of the objective's spread over the box.
_HANDICAP = 0.1  # by which a miss may cost more than the best design, and still be followed
_GAIN = 1e-6  # that is worth another round


def search(designs: Designs) -> None:
    """Afterwards `designs.best` is the answer."""
    scan = _scan(designs)
    costs = [each.cost for each in scan if each.cost is not None]
    if designs.best.rank[0] == INVALID or not costs:
        return
    spread = float(np.subtract(*np.percentile(costs, [90, 10]))) or abs(costs[0]) or 1.0
    refiner = _Refiner(designs, spread)
    leaders = _leaders(scan)
    for start in [each for each in leaders if each.passes][:_MOST_PASSING_STARTS]:
        refiner.descend(start)
    hopeful = (each for each in leaders if _could_win(each, designs.best, spread))
    for start in islice(hopeful, _MOST_MISSING_STARTS):
        refiner.descend(start)
    for radius in _RADII:
        for _ in range(_MOST_ROUNDS):
            before = designs.best
            refiner.evolve(before, radius)
            refiner.step_counts(designs.best)
            if not refiner.gains(designs.best, before):
                break
            refiner.descend(designs.best)


def _spacing(size: int) -> float:
    """Between the designs of a scan."""
    return math.pow(_SCAN.get(size, _LARGEST_SCAN), -1 / size)


def _scan(designs: Designs) -> list[Design]:
    """Optima often lie on the faces of the box, which Sobol's points never reach."""
    size, seed = len(designs.problem.spans), designs.problem.seed
    count = _SCAN.get(size, _LARGEST_SCAN)
    corners = list(product((0.0, 1.0), repeat=size)) if 2**size <= _MOST_CORNERS else []
    reach = min(_spacing(size), _LONGEST_FIRST_STRIDE) / 2
    places = (sobol(size, _LONGER_SCAN * count, seed) - 0.5) * (1 + 2 * reach) + 0.5
    designs.at_all([*corners, *places[:count]])
    if not designs.best.passes:
        designs.at_all(places[count:])
    return list(designs.tried.values())


def _leaders(scan: Sequence[Design]) -> list[Design]:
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
    return sorted(leaders, key=lambda each: each.rank)


def _could_win(miss: Design, best: Design, spread: float) -> bool:
    if miss.rank[0] != MISSES or miss.cost is None:
        return False
    return not best.passes or miss.cost < best.rank[1] + _HANDICAP * spread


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
        """The strides lengthen while they gain, and shorten where one ends off the island."""
        if start.cost is None or not len(self._free):
            return
        stride, stumbles = min(_spacing(len(start.place)), _LONGEST_FIRST_STRIDE), 0
        for _ in range(_MOST_STRIDES):
            end, last = Descent(self._designs, start, self._free, self._spread).within(stride)
            went_far = np.abs(end.place - start.place).max() > 0.9 * stride
            is_astray = np.abs(end.place - last.place).max() > 0.1 * stride
            if self.gains(end, start) and went_far:
                stride *= 2
            elif end.passes and is_astray and stumbles < _MOST_STUMBLES:
                stride, stumbles = stride / 4, stumbles + 1
            elif start.passes or not end.passes:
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

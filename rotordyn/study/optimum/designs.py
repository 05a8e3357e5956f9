"""Every design that a search has tried. The answer is one of them, so it is known to pass."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from rotordyn.output.sweep import Row
from rotordyn.results.checks import Check
from rotordyn.study.margins import slack
from rotordyn.study.optimum.problem import Problem
from rotordyn.study.parallel import Workers, batches
from rotordyn.study.ranges import Point

PASSES, MISSES, INVALID = 0, 1, 2


@dataclass(frozen=True, eq=False)
class Design:
    place: Any  # in the unit box
    point: Point
    row: Row
    cost: float | None  # the objective, with the sign that makes less better

    @cached_property
    def slacks(self) -> dict[str, float]:
        """Of each check that was made."""
        checks = self.row.assessment.counted if self.row.assessment else ()
        return {each.name: _room(each) for each in checks if each.passed is not None}

    @cached_property
    def rank(self) -> tuple[int, float]:
        """Those that pass by their cost, and then the others by how far they miss."""
        if self.row.assessment is None:
            return INVALID, 0.0
        if self.row.outcome == "pass" and self.cost is not None:
            return PASSES, self.cost
        return MISSES, sum(math.asinh(-each) for each in self.slacks.values() if each < 0)

    @property
    def passes(self) -> bool:
        return self.rank[0] == PASSES


def _room(check: Check) -> float:
    """One that gives no slope to follow counts as wholly passed or failed."""
    if check.margin is not None:
        return check.margin
    return slack(check) or (1.0 if check.passed else -1.0)


class Designs:
    def __init__(
        self, problem: Problem, workers: Workers | None, report: Callable[[int], None]
    ) -> None:
        """`report` is told how many have been tried."""
        self.problem, self._workers, self._report = problem, workers, report
        self._solver = problem.solver("checks")
        self.tried: dict[Point, Design] = {}

    @property
    def best(self) -> Design:
        return min(self.tried.values(), key=lambda each: each.rank)

    def at(self, place: Any) -> Design:
        return self.at_all([place])[0]

    def at_all(self, places: Iterable[Any]) -> list[Design]:
        """Several at once can be shared among workers."""
        inside = [np.clip(each, 0.0, 1.0) for each in places]
        points = list(map(self.problem.point, inside))
        new = {
            point: at for point, at in zip(points, inside, strict=True) if point not in self.tried
        }
        sign = 1 if self.problem.is_least else -1
        workers = self._workers if len(new) > 1 else None
        for batch in batches(self._solver, list(new), len(new), workers):
            for row in batch:
                point, (value,) = next(iter(new)), row.results
                cost = None if value is None else sign * value
                self.tried[point] = Design(new.pop(point), point, row, cost)
            self._report(len(self.tried))
        return [self.tried[point] for point in points]

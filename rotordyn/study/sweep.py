"""A grid of cases, a row each."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from rotordyn.errors import CaseError, Fault
from rotordyn.output.plain import bare
from rotordyn.output.sweep import Column
from rotordyn.study.base import PROBES, Study
from rotordyn.study.find import Goal
from rotordyn.study.ranges import MOST_POINTS, Axis, Point, Variable
from rotordyn.study.solver import Needs, Solver

_SAMPLES = 30  # of an input's values, from which its width is foreseen
_FOUND_WIDTH = 11  # ten digits and a point


@dataclass(frozen=True, kw_only=True)
class Sweep(Study):
    """The first axis changes slowest."""

    axes: tuple[Axis, ...]
    goal: Goal | None = None

    def __post_init__(self) -> None:
        if self.count > MOST_POINTS:
            problem = f"has {self.count:,} points" if self.count < 1e15 else "has too many points"
            raise CaseError(
                self.draft.origin, [Fault("--sweep", problem, f"keep to {MOST_POINTS:,}")]
            )

    @cached_property
    def count(self) -> int:
        return math.prod(axis.count for axis in self.axes)

    @property
    def variables(self) -> tuple[Variable, ...]:
        sought = [self.goal.variable] if self.goal else []
        return (*(axis.variable for axis in self.axes), *sought)

    @cached_property
    def input_columns(self) -> list[Column]:
        """With `--get`, the input that is sought is shown only if it is asked for."""
        shown = self.variables[: len(self.axes)] if self.requests else self.variables
        return list(map(self._column_of, shown))

    def input_widths(self, solver: Solver) -> list[int]:
        """In characters."""
        points = [
            solver.shown(tuple(axis.value(min(step, axis.count - 1)) for axis in self.axes))
            for step in [*range(_SAMPLES), self.count]
        ]
        widths = [max(len(bare(point[at])) for point in points) for at in range(len(self.axes))]
        return widths + [_FOUND_WIDTH] * (len(self.input_columns) - len(widths))

    def solver(self, needs: Needs) -> Solver:
        return replace(super().solver(needs), goal=self.goal)

    def points(self) -> Iterator[Point]:
        return map(self._point, range(self.count))

    def probes(self) -> Iterator[Point]:
        goal = self.goal
        sought = (
            [(goal.start,), (goal.stop,), ((goal.start + goal.stop) / 2,)] if goal else [Point()]
        )
        steps = (0, PROBES, *range(5, PROBES, 5), *range(1, PROBES))
        for index in dict.fromkeys((self.count - 1) * step // PROBES for step in steps):
            yield from (self._point(index) + each for each in sought)

    def _point(self, index: int) -> Point:
        values = []
        for axis in reversed(self.axes):
            index, place = divmod(index, axis.count)
            values.append(axis.value(place))
        return tuple(values[::-1])

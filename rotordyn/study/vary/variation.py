"""The machines of a tolerance study: Sobol samples, and the corners of the limits."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, product
from typing import Any

import numpy as np

from rotordyn.errors import CaseError, Fault
from rotordyn.study import SAMPLES
from rotordyn.study.base import PROBES, Study
from rotordyn.study.ranges import MOST_POINTS, Point, Variable
from rotordyn.study.sequences import sobol
from rotordyn.study.vary.tolerances import Tolerance, Uniform

MOST_LIMITED = 8  # inputs whose corners are solved


@dataclass(frozen=True, kw_only=True)
class Variation(Study):
    tolerances: tuple[Tolerance, ...]
    samples: int = SAMPLES
    seed: int = 0

    def __post_init__(self) -> None:
        if not 1 <= self.samples <= MOST_POINTS:
            fault = Fault("--samples", f"is {self.samples:,}", f"give 1 to {MOST_POINTS:,}")
            raise CaseError(self.draft.origin, [fault])
        self.vet_single_values("--vary")

    @property
    def variables(self) -> tuple[Variable, ...]:
        return tuple(each.variable for each in self.tolerances)

    @property
    def middle(self) -> Point:
        return tuple(each.middle for each in self.tolerances)

    @property
    def limited(self) -> int:
        """The number of inputs that have limits."""
        return sum(isinstance(each, Uniform) for each in self.tolerances)

    def corners(self) -> list[Point]:
        if not 0 < self.limited <= MOST_LIMITED:
            return []
        return list(product(*(each.extremes for each in self.tolerances)))

    @cached_property
    def values(self) -> Any:
        """[sample, input]"""
        shares = sobol(len(self.tolerances), self.samples, self.seed)
        return np.column_stack(
            [each.values(shares[:, at]) for at, each in enumerate(self.tolerances)]
        )

    def points(self) -> Iterator[Point]:
        variables = self.variables
        for sample in self.values:
            yield tuple(map(Variable.plain, variables, sample.tolist()))

    def probes(self) -> Iterator[Point]:
        yield self.middle
        yield from islice(self.points(), PROBES)

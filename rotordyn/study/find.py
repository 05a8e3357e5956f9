"""Goal seeking: the input that gives a result, or the one nearest FROM whose verdict is pass."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any

from rotordyn.casefile.quantities import to_si
from rotordyn.catalogue import CaseFile, Draft
from rotordyn.errors import CaseError, InputError, listed
from rotordyn.numerics.roots import sign_change
from rotordyn.results.result import Reading, Result
from rotordyn.study.ranges import Point, Variable, knowing, limits, parsed
from rotordyn.units import TEXT
from rotordyn.units.readable import rounded

_STEPS = 48
_ON_TARGET = 1e-12  # a sample this near the target, relatively, is a solution; and so is its input
_EDGE_TOLERANCE = 1e-11  # on the input at which a verdict turns, relatively
_MISS, _NOISE = 1e-5, 1e-9  # the most and the least by which a solution may miss, relatively
_JUMP = 1e-3  # a miss above this share of the change across its step is a jump
_NEAREST_ZERO = 1e-4  # of the far end, where geometric steps stop in a range that starts at 0
_NUDGES = (0, 1e-9, 1e-7)  # relative moves off an edge, tried in turn until the result matches
Sample = tuple[float, float | None]  # an input, and how far it is from the goal where that exists


class NotFoundError(Exception):
    """The range holds no solution."""


@dataclass(frozen=True)
class Goal:
    variable: Variable
    start: float
    stop: float
    result: str = "verdict"
    target: str = "pass"


@dataclass(frozen=True)
class Found:
    case: CaseFile
    result: Result  # which knows the values found too
    variables: tuple[Variable, ...]
    values: Point
    warnings: tuple[str, ...]

    @property
    def statement(self) -> str:
        return assignments(self.variables, self.values)

    @property
    def explanation(self) -> str:
        return ""

    @property
    def summary(self) -> str:
        return f"{self.statement}. {self.explanation}".strip()

    def additions_to_json(self) -> dict[str, Any]:
        return {}


def assignments(variables: Iterable[Variable], point: Point, digits: int = 10) -> str:
    pairs = zip(variables, point, strict=True)
    return ", ".join(f"{each.key} = {each.text(value, digits)}" for each, value in pairs)


def goal(draft: Draft, key: str, text: str, where: tuple[str, str] | None) -> Goal:
    ((variable, start, stop),) = parsed(draft, "--find", [(key, text)], sought_range)
    return Goal(variable, start, stop, *(where or ()))


def sought_range(draft: Draft, key: str, text: str) -> tuple[Variable, float, float]:
    return limits(draft, key, text, "FROM:TO")


def find(draft: Draft, goal: Goal, overrides: Mapping[str, Any], system: str | None) -> Found:
    search = _Search(draft, goal, overrides, system)
    value, *others = search.solutions()
    case, variable = search.case(value), goal.variable
    result = knowing(case.solve(system), [variable], (value,))
    warnings = list(variable.warnings)
    if others:
        every = listed(variable.text(each, 6) for each in [value, *others[:5]])
        warnings.append(
            f"{variable.key}: there is more than one solution ({every}). The one nearest FROM is "
            "given; narrow the range to pick another."
        )
    return Found(case, result, (variable,), (value,), tuple(warnings))


def sought_alone(draft: Draft, goal: Goal, system: str | None) -> Found:
    """With the warnings that a sweep would give once for all its points."""
    found = find(draft, goal, {}, system)
    of_the_case = found.case.inputs.warnings_on_varying([goal.variable.key])
    return replace(found, warnings=(*found.warnings, *of_the_case))


@dataclass
class _Search:
    draft: Draft
    goal: Goal
    overrides: Mapping[str, Any]
    system: str | None
    misses: dict[float, float | None] = field(default_factory=dict)
    first_error: CaseError | None = None
    first_result: Result | None = None
    target: float | None = None  # in SI; None where the result is text

    def case(self, value: float) -> CaseFile:
        variable = self.goal.variable
        typed = variable.typed(int(value) if variable.is_whole else value)
        return self.draft.read({**self.overrides, variable.key: typed})

    def solutions(self) -> list[float]:
        grid = self._grid()
        if all(self._miss(value) is None for value in grid):
            if self.first_error and self.first_result is None:
                raise self.first_error
            raise NotFoundError(f"{self.goal.result} does not exist {self._range}")
        return self._roots(grid) if self.target is not None else [self._first_match(grid)]

    @property
    def _range(self) -> str:
        goal, text = self.goal, self.goal.variable.text
        return f"for {goal.variable.key} from {text(goal.start)} to {text(goal.stop)}"

    def _grid(self) -> list[float]:
        """Even steps, and geometric ones too where the range spans decades."""
        start, stop = self.goal.start, self.goal.stop
        steps = min(int(abs(stop - start)), 1000) if self.goal.variable.is_whole else _STEPS
        values = [start + (stop - start) * step / steps for step in range(1, steps)]
        small, large = sorted((start, stop), key=abs)
        if small * large >= 0 and abs(large) > 20 * abs(small):
            ratio = small / large or _NEAREST_ZERO
            values += [large * ratio ** (step / 24) for step in range(1, 24)]
        inside = {float(round(each)) if self.goal.variable.is_whole else each for each in values}
        return sorted({start, *inside, stop}, reverse=stop < start)

    def _miss(self, value: float) -> float | None:
        if value not in self.misses:
            try:
                result = self.case(value).solve(self.system)
                reading = result.read(self.goal.result)
                self.first_result = self.first_result or result
            except CaseError as error:
                self.first_error, self.misses[value] = self.first_error or error, None
            else:
                self.misses[value] = self._distance(result, reading)
        return self.misses[value]

    def _distance(self, result: Result, reading: Reading) -> float | None:
        """For text, positive where it matches, and as large as the checks' least margin."""
        goal, data = self.goal, reading.data
        try:
            if isinstance(data, list):
                raise InputError("is a column", "name one of its rows, as in modes.1.frequency")
            if reading.kind is not TEXT:
                self.target = to_si(goal.target, reading.kind, result.units)
                return None if data is None else float(data) - self.target
        except InputError as error:
            raise CaseError(result.origin, [error.at(f"--where {goal.result}")]) from None
        margins = [check.margin for check in result.checks if check.margin is not None]
        size = max(abs(min(margins, default=1.0)), _ON_TARGET) if goal.result == "verdict" else 1.0
        return size if str(data).lower() == goal.target.lower() else -size

    def _samples(self, grid: list[float]) -> Iterator[Sample]:
        """Along the grid, with a closer look where a solution could hide between two points."""
        yield grid[0], self._miss(grid[0])
        for index in range(1, len(grid)):
            low, high = grid[index - 1 : index + 1]
            if not self.goal.variable.is_whole:
                if (self._miss(low) is None) != (self._miss(high) is None):
                    self._approach_the_edge(low, high)
                for middle in (index - 1, index):
                    self._approach_the_peak(grid[max(middle - 1, 0) : middle + 2])
            between = [each for each in self.misses if min(low, high) < each < max(low, high)]
            for value in [*sorted(between, reverse=high < low), high]:
                yield value, self._miss(value)

    def _approach_the_edge(self, first: float, second: float) -> None:
        for _ in range(16):
            middle = (first + second) / 2
            like_first = (self._miss(middle) is None) == (self._miss(first) is None)
            first, second = (middle, second) if like_first else (first, middle)

    def _approach_the_peak(self, three: list[float]) -> None:
        """Where the middle one comes nearest the goal without reaching it."""
        for _ in range(10):
            misses = [self._miss(each) or 0.0 for each in three]
            if len(three) < 3 or min(misses) * max(misses) <= 0:
                return
            before, middle, after = map(abs, misses)
            # Unless its sides fall steeply enough, it cannot reach the goal.
            if middle > min(before, after) or middle > 2 * (max(before, after) - middle):
                return
            five = [
                three[0],
                (three[0] + three[1]) / 2,
                three[1],
                (three[1] + three[2]) / 2,
                three[2],
            ]
            best = min(
                (1, 2, 3),
                key=lambda at: math.copysign(1, misses[1]) * (self._miss(five[at]) or 0.0),
            )
            three = five[best - 1 : best + 2]

    def _bracketed(self, absent: float) -> Callable[[float], float]:
        def function(value: float) -> float:
            miss = self._miss(float(round(value)) if self.goal.variable.is_whole else value)
            return absent if miss is None else miss

        return function

    def _roots(self, grid: list[float]) -> list[float]:
        samples = list(self._samples(grid))
        sizes = [abs(miss) for _, miss in samples if miss is not None]
        scale = abs(self.target or 0.0) or sorted(sizes)[len(sizes) // 2]
        roots = [
            value for value, miss in samples if miss is not None and abs(miss) <= _ON_TARGET * scale
        ]
        jumps: list[float] = []
        for (low, before), (high, after) in pairwise(samples):
            if before and after and before * after < 0 and not {low, high} & {*roots}:
                value = sign_change(self._bracketed(before), low, high, _ON_TARGET)
                value = (
                    float(round(value)) if self.goal.variable.is_whole else float(f"{value:.12g}")
                )
                miss = self._miss(value)
                allowed = min(_MISS * scale, _JUMP * abs(after - before)) + _NOISE * scale
                (roots if miss is not None and abs(miss) <= allowed else jumps).append(value)
        if roots:
            return sorted(roots, key=lambda root: abs(root - self.goal.start))
        raise NotFoundError(f"no solution {self._range}: {self._why_not(samples, jumps)}")

    def _why_not(self, samples: list[Sample], jumps: list[float]) -> str:
        goal, result = self.goal, self.first_result
        assert result and self.target is not None
        if jumps:
            return f"{goal.result} jumps past {goal.target} at {goal.variable.text(jumps[0], 6)}"
        values = [miss + self.target for _, miss in samples if miss is not None]
        low, high = (
            result.units.text(each(values), result.read(goal.result).kind) for each in (min, max)
        )
        return f"{goal.result} runs from {low} to {high}, and is never {goal.target}"

    def _first_match(self, grid: list[float]) -> float:
        before = None
        for value, miss in self._samples(grid):
            if miss is not None and miss > 0:
                return value if before is None else self._edge_of_match(before, value)
            before = value
        assert self.first_result
        never = f"no solution {self._range}: {self.goal.result} is never {self.goal.target}"
        raise NotFoundError("; ".join([never, *self._obstacles()]))

    def _obstacles(self) -> Iterator[str]:
        assert self.first_result
        text, known = self.goal.variable.text, self.misses
        if missing := [check.missing for check in self.first_result.checks if check.missing]:
            yield f"the checks need {listed(missing)}"
        if (self.goal.result, self.goal.target.lower()) == ("verdict", "pass"):
            nearest = max(known, key=lambda value: known[value] or -math.inf)
            if failed := self.case(nearest).solve(self.system).assessment.failed:
                yield f"the nearest miss, {text(nearest, 6)}, fails {listed(failed)}"
        if self.first_error:
            invalid = [value for value, miss in known.items() if miss is None]
            ends = dict.fromkeys(text(each(invalid), 4) for each in (min, max))
            yield f"the case is invalid at {' to '.join(ends)} ({self.first_error.faults[0]})"

    def _edge_of_match(self, failing: float, matching: float) -> float:
        """Rounded to ten digits on the side that matches."""
        function = self._bracketed(-1.0)
        edge = sign_change(function, failing, matching, _EDGE_TOLERANCE)
        if self.goal.variable.is_whole:
            candidates = [float(math.floor(edge)), float(math.ceil(edge))]
        else:
            nudged = [edge + step * math.copysign(edge, matching - failing) for step in _NUDGES]
            candidates = [
                float(rounded(each, 10, "up" if matching > failing else "down")) for each in nudged
            ]
        return next((each for each in candidates if function(each) > 0), matching)

"""The best design, with what holds it there; or why there is none."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from rotordyn.errors import CaseError, Fault, listed
from rotordyn.output.plain import figure
from rotordyn.output.sweep import Column
from rotordyn.study.find import Found, NotFoundError, assignments
from rotordyn.study.optimum.designs import Design, Designs
from rotordyn.study.optimum.problem import Problem
from rotordyn.study.optimum.search import search
from rotordyn.study.parallel import Workers
from rotordyn.study.ranges import knowing, overrides_at
from rotordyn.units import FRACTION
from rotordyn.units.readable import rounded

_NUDGE = 5e-4  # of the box: a check that fails this near to the best design holds it
_NEAR_A_BOUND = 0.05  # of the box
_USED_UP = 1e-4  # a margin
_MOST_NUDGES = 50  # each of which has found a better design


@dataclass(frozen=True)
class Optimum(Found):
    objective: Column
    is_least: bool
    best: float  # in the objective's unit
    checks: tuple[str, ...]  # that hold it
    bounds: dict[str, str]  # "lower" or "upper", for each input that is at one
    is_at_the_edge: bool  # of the designs that are valid and can be judged
    tried: int

    @property
    def explanation(self) -> str:
        holders = [f"the {name} check" for name in self.checks]
        holders += [f"the {side} bound of {key}" for key, side in self.bounds.items()]
        holders += ["the edge of the designs that can be judged"] * self.is_at_the_edge
        held = f"It is held by {listed(holders)}." if holders else "No check or bound holds it."
        is_an_input = any(each.key == self.objective.key for each in self.variables)
        digits = 10 if is_an_input else 6  # an input with fewer might no longer pass
        value = f"{rounded(self.best, digits)} {self.objective.unit}".rstrip()
        return (
            f"Of {self.tried:,} designs tried, this has the "
            f"{'least' if self.is_least else 'greatest'} {self.objective.key} that passes, "
            f"{value}. {held}"
        )

    def additions_to_json(self) -> dict[str, Any]:
        optimum = {
            "minimise" if self.is_least else "maximise": self.objective.key,
            "value": self.best,
            "unit": self.objective.unit,
            "checks": list(self.checks),
            "bounds": self.bounds,
            "tried": self.tried,
        }
        return {"optimum": optimum}


def optimum(
    problem: Problem, workers: Workers | None, report: Callable[[int], None] = lambda tried: None
) -> Optimum:
    designs = Designs(problem, workers, report)
    search(designs)
    if not designs.best.passes:
        raise _why_none(designs)
    best, below, above = _settled(designs)
    blocked = [each for each in (*below, *above) if not each.passes]
    case = problem.draft.read(overrides_at(problem.variables, best.point))
    return Optimum(
        case=case,
        result=knowing(case.solve(problem.system), problem.variables, best.point),
        variables=problem.variables,
        values=best.point,
        warnings=(*problem.warnings, *_doubts(designs)),
        objective=problem.result_columns[0],
        is_least=problem.is_least,
        best=best.row.results[0],
        checks=tuple(dict.fromkeys(_holding(best, blocked))),
        bounds=dict(_bounds(problem, best, below, above)),
        is_at_the_edge=any(each.row.outcome != "fail" for each in blocked),
        tried=len(designs.tried),
    )


def _settled(designs: Designs) -> tuple[Design, list[Design], list[Design]]:
    """The best design, and its neighbours below and above in each input."""
    steps = np.diag([each.step or _NUDGE for each in designs.problem.spans])
    for _ in range(_MOST_NUDGES):
        best = _at_the_bounds(designs, designs.best)
        below, above = (designs.at_all(best.place + side * steps) for side in (-1, 1))
        if designs.best.rank == best.rank:
            break
    return best, below, above


def _at_the_bounds(designs: Designs, best: Design) -> Design:
    """A bore of 0.4 mm that is no better than none would only puzzle."""
    for at in np.flatnonzero(np.abs(best.place - 0.5) > 0.5 - _NEAR_A_BOUND):
        place = best.place.copy()
        place[at] = round(place[at])
        best = min(designs.at(place), best, key=lambda each: each.rank)
    return best


def _holding(best: Design, blocked: Sequence[Design]) -> Iterator[str]:
    """The checks that fail in a better neighbour, or in any if they have no margin left."""
    for each in blocked:
        is_better = each.cost is not None and each.cost < best.rank[1]
        for name in each.row.assessment.failed if each.row.assessment else ():
            if is_better or best.slacks.get(name, 1.0) < _USED_UP:
                yield name


def _bounds(
    problem: Problem, best: Design, below: Sequence[Design], above: Sequence[Design]
) -> Iterator[tuple[str, str]]:
    """Those that matter: a step inwards costs more, or fails."""
    for span, value, *neighbours in zip(problem.spans, best.point, below, above, strict=True):
        inner = neighbours[value == span.low]
        if value in (span.low, span.high) and (inner is best or inner.rank != best.rank):
            yield span.variable.key, "lower" if value == span.low else "upper"


def _doubts(designs: Designs) -> Iterator[str]:
    rows = [each.row for each in designs.tried.values()]
    key = designs.problem.result_columns[0].key
    if len({each.cost for each in designs.tried.values()} - {None}) == 1:
        yield f"{key} is the same for every design, so this is only one of those that pass."
    if absent := sum(row.outcome == "pass" and row.results == [None] for row in rows):
        yield f"{absent:,} designs that pass have no {key}, and were left out."
    if unsolved := [row.reason for row in rows if "is beyond the solver" in row.reason]:
        yield f"{len(unsolved):,} designs could not be solved, and were left out. {unsolved[0]}."


def _why_none(designs: Designs) -> Exception:
    problem, nearest, count = designs.problem, designs.best, len(designs.tried)
    place, row = assignments(problem.variables, nearest.point, 6), nearest.row
    if row.assessment is None:
        fault = Fault("--find", f"none of {count:,} designs is valid", f"at {place}, {row.reason}")
        return CaseError(problem.draft.origin, [fault])
    if row.outcome == "pass":
        key = problem.result_columns[0].key
        return NotFoundError(f"{key} does not exist for any design that passes")
    failures = [
        each.name + ("" if each.margin is None else f" by {figure(-each.margin, FRACTION)}")
        for each in row.assessment.counted
        if each.passed is False
    ]
    is_tied = (
        bool(failures) and 2 * sum(it.rank == nearest.rank for it in designs.tried.values()) > count
    )
    verdict = f"fails {listed(failures)}" if failures else "is incomplete"
    return NotFoundError(
        " ".join(
            [
                f"none of {count:,} designs passes. The nearest miss is {place}, which {verdict}.",
                *row.assessment.reservations(),
                *["Most of the others miss by as much, so it is no guide to where to look."]
                * is_tied,
            ]
        )
    )

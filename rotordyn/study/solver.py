"""One point of a study, from its inputs to its row. This is all that a worker is sent."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from rotordyn.catalogue import Draft
from rotordyn.errors import CaseError
from rotordyn.output.sweep import Column, Row
from rotordyn.results.result import Cell
from rotordyn.study.find import Goal, NotFoundError, find
from rotordyn.study.ranges import Point, Variable, knowing, overrides_at
from rotordyn.units import factor

Needs = Literal["results", "verdict", "checks"]  # each includes those before it


@dataclass(frozen=True, kw_only=True)
class Solver:
    draft: Draft
    variables: tuple[Variable, ...]  # the goal's comes last, and a point has no value for it
    goal: Goal | None
    input_columns: Sequence[Column]
    result_columns: Sequence[Column]
    system: str | None
    needs: Needs

    def row(self, point: Point) -> Row:
        overrides = overrides_at(self.variables, point)
        try:
            warnings: tuple[str, ...] = ()
            if self.goal:
                found = find(self.draft, self.goal, overrides, self.system)
                result, warnings = found.result, found.warnings
                point = (*point, *found.values)
            else:
                result = self.draft.read(overrides).solve(self.system)
            if any(column.key in overrides for column in self.result_columns) or self.goal:
                result = knowing(result, self.variables, point)
            return Row(
                self.shown(point),
                [result.get(column.key, column.unit) for column in self.result_columns],
                "" if self.needs == "results" else result.verdict,
                warnings=(*warnings, *result.warnings),
                assessment=result.quick_assessment if self.needs == "checks" else None,
            )
        except CaseError as error:
            outcome, reason = "invalid", " | ".join(map(str, error.faults[:3]))
        except NotFoundError as error:
            outcome, reason = "not found", str(error)
        return Row(self.shown(point), [None] * len(self.result_columns), outcome, reason)

    def shown(self, point: Point) -> list[Cell]:
        """In the units of the columns."""
        shown = []
        for column, each, value in zip(
            self.input_columns, self.variables, [*point, None], strict=False
        ):
            if column.unit != each.unit and isinstance(value, float):
                value = float(
                    f"{value * factor(each.unit, each.kind) / factor(column.unit, each.kind):.13g}"
                )
            shown.append(value)
        return shown

    def without_results(self) -> "Solver":
        return replace(self, result_columns=())

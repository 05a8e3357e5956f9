"""The rows of a tolerance study, gathered as they arrive, and what they show."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from rotordyn.errors import CaseError
from rotordyn.output.plain import bare
from rotordyn.output.sweep import Column, Row
from rotordyn.output.variation.findings import CheckTally, Corner, Findings, Scatter, Spread
from rotordyn.output.variation.words import share
from rotordyn.results.checks import Check
from rotordyn.study.margins import slack
from rotordyn.study.parallel import Workers, rows_at
from rotordyn.study.ranges import overrides_at
from rotordyn.study.remarks import Remarks
from rotordyn.study.vary import statistics
from rotordyn.study.vary.variation import MOST_LIMITED, Variation
from rotordyn.units import CONVERSION_ERROR, TEXT, factor


@dataclass
class _CheckRecord:
    """[sample] of one check, in SI."""

    values: Any
    limits: Any
    slacks: Any  # infinite where it passes or fails without a number
    failed: int = 0
    missing: Counter[str] = field(default_factory=Counter)

    def add(self, at: int, check: Check) -> None:
        if check.passed is None:
            self.missing[check.missing] += 1
            return
        self.failed += not check.passed
        self.values[at], self.limits[at], room = check.value, check.limit, slack(check)
        self.slacks[at] = (math.inf if check.passed else -math.inf) if room is None else room


class Tally:
    """It keeps numbers in arrays and no rows, so that a million samples fit."""

    def __init__(self, study: Variation) -> None:
        self._study, self.solver = study, study.solver("checks")
        self.outcomes: Counter[str] = Counter()
        self._numbers = np.full((len(study.result_columns), study.samples), np.nan)
        self._words = [Counter[str]() for _ in study.result_columns]
        self._checks = defaultdict[str, _CheckRecord](
            lambda: _CheckRecord(*np.full((3, study.samples), np.nan))
        )
        self._waived: Counter[str] = Counter()
        self._reasons, self._warnings = Remarks(), Remarks()

    def add(self, rows: Iterable[Row]) -> None:
        for at, row in enumerate(rows, self.outcomes.total()):
            self.outcomes[row.outcome] += 1
            self._warnings.add(row.warnings)
            if row.assessment is None:
                self._reasons.add([row.reason])
                continue
            for column, cell in enumerate(row.results):
                if isinstance(cell, str | bool):
                    self._words[column][bare(cell)] += 1
                else:
                    self._numbers[column, at] = cell
            for check in row.assessment.counted:
                self._checks[check.name].add(at, check)
            self._waived.update(row.assessment.waived_failures)

    def findings(self, workers: Workers | None) -> Findings:
        """Once every sample is in. This solves the corners."""
        study = self._study
        rows = rows_at(self.solver.without_results(), study.corners(), workers)
        corners = sorted(map(_corner, rows), key=lambda each: each[0])
        pairs = zip(study.input_columns, study.tolerances, strict=True)
        criteria = study.draft.outputs.checks.criteria
        return Findings(
            calculator=study.draft.calculator,
            title=str(study.draft.document.get("title", "")),
            units=study.units,
            seed=study.seed,
            inputs=[Scatter(column, each.description) for column, each in pairs],
            outcomes=self.outcomes,
            reasons=self._reasons.counts,
            checks=[self._check(name) for name in criteria if name in self._checks],
            waived={criteria[name].label: count for name, count in self._waived.items()},
            results=list(self._spreads()),
            corners=[corner for _, corner in corners],
            middle=self._middle(),
            warnings=list(self._every_warning(rows)),
        )

    def _every_warning(self, corners: Iterable[Row]) -> Iterator[str]:
        """One that not every machine has says where it was met."""
        yield from self._study.warnings
        counts, valid = self._warnings.counts.copy(), self._study.samples - self.outcomes["invalid"]
        for row in corners:
            self._warnings.add(row.warnings)
        for warning in self._warnings.counts:
            if not (count := counts[warning]):
                yield f"In a corner: {warning}"
            elif count < valid:
                yield f"In {share(count, self._study.samples)} of the samples, such as: {warning}"
            else:
                yield warning
        if self._study.limited > MOST_LIMITED:
            yield (
                f"The corners were not solved, since {self._study.limited} inputs have limits. "
                f"To see the worst one, vary only the {MOST_LIMITED} that matter most."
            )

    def _drivers(self, values: Any) -> dict[str, float | None]:
        keys = [each.key for each in self._study.variables]
        return statistics.drivers(keys, self._study.values, values)

    def _check(self, name: str) -> CheckTally:
        record, criterion = self._checks[name], self._study.draft.outputs.checks.criteria[name]
        has_margin = np.isfinite(record.slacks) & (record.limits != 0)
        return CheckTally(
            name=name,
            label=criterion.label,
            failed=record.failed,
            missing=record.missing,
            margins=record.slacks[has_margin],
            distances=record.slacks[np.isfinite(record.slacks) & ~has_margin],
            drivers=self._drivers(record.slacks),
        )

    def _spreads(self) -> Iterator[Spread]:
        study = self._study
        for column, values, words in zip(
            study.result_columns, self._numbers, self._words, strict=True
        ):
            if column.key == "verdict" and not study.requests:
                continue
            yield Spread(
                column=column,
                values=values[~np.isnan(values)],
                moments=statistics.moments(values),
                drivers=self._drivers(values),
                words=words,
                limits=None if column.kind is TEXT else self._limits_on(column, values),
            )

    def _limits_on(self, column: Column, values: Any) -> tuple[float, float] | None:
        """The least and the greatest, in SI, of a check that judges this result in every sample."""
        if re.fullmatch(r"checks\.[^.]+\.margin", column.key):
            return 0.0, 0.0
        criteria = self._study.draft.outputs.checks.criteria
        in_si = values * factor(column.unit, column.kind)
        for name, record in self._checks.items():
            judged = ~np.isnan(record.limits + record.values)
            if (
                criteria[name].kind is column.kind
                and judged.any()
                and np.allclose(record.values[judged], in_si[judged], CONVERSION_ERROR, 0)
            ):
                return float(record.limits[judged].min()), float(record.limits[judged].max())
        return None

    def _middle(self) -> tuple[str, str] | None:
        """Its headline says what the verdict leaves out on this kind of machine."""
        study = self._study
        with suppress(CaseError):
            case = study.draft.read(overrides_at(study.variables, study.middle))
            result = case.solve(study.system)
            return result.verdict, result.summary
        return None


def _corner(row: Row) -> tuple[tuple[int, float, float], Corner]:
    """With its rank, the worst first: failing, then invalid, incomplete and passing."""
    order = ("fail", "invalid", "incomplete", "pass").index(row.outcome)
    checks, waived = (row.assessment.counted, row.assessment.waived) if row.assessment else ((), ())
    distances = {it.name: room for it in checks if not it.limit and (room := slack(it)) is not None}
    failing = [each.label for each in waived if each.passed is False]
    corner = Corner(row.inputs, row.outcome, reason=row.reason, waived=failing, distances=distances)
    if row.outcome == "fail":
        checks = tuple(each for each in checks if each.passed is False)
    elif not (checks := tuple(each for each in checks if each.margin is not None)):
        return (order, math.inf, min(distances.values(), default=0.0)), corner

    def rank(check: Check) -> tuple[float, float]:
        """A failure without a margin, such as instability, is worse than any that has one."""
        return -math.inf if check.margin is None else check.margin, slack(check) or 0.0

    worst = min(checks, key=rank)
    return (order, *rank(worst)), replace(
        corner, check=worst.name, label=worst.label, margin=worst.margin
    )

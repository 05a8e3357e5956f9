"""Studies from Python: arguments as Python gives them, and answers that a notebook can use."""

from __future__ import annotations

import operator
import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NoReturn

from rotordyn.api import display
from rotordyn.api.case import Case
from rotordyn.api.result import Result
from rotordyn.casefile.decoding import plain_data
from rotordyn.catalogue import Draft
from rotordyn.errors import CaseError, Fault, InputError
from rotordyn.output.sweep import Row
from rotordyn.output.variation import words
from rotordyn.output.variation.findings import Findings
from rotordyn.results.result import Request, request, system_of
from rotordyn.study.base import Study
from rotordyn.study.find import Found, goal, sought_alone
from rotordyn.study.parallel import Workers, batches
from rotordyn.study.ranges import Axis, as_text, axis, listed_axis, parsed
from rotordyn.study.remarks import Remarks
from rotordyn.study.sweep import Sweep

if TYPE_CHECKING:
    from concurrent.futures import Executor

    import matplotlib.figure

    from rotordyn.output.screen import Screen

Table = dict[str, list[Any]]
Range = str | Sequence[float | str]  # as on the command line, or its two ends
_CALLER = 4  # frames up from a warning


@dataclass(frozen=True, repr=False)
class ToleranceStudy:
    """Its attributes are named as the keys of `--vary` in JSON."""

    verdict: str
    summary: str
    samples: int
    seed: int
    invalid: int
    incomplete: int
    pass_rate: float
    checks: dict[str, float]
    unchecked: dict[str, float]
    worst_corner: dict[str, Any] | None
    results: dict[str, dict[str, Any]]
    notes: list[str]
    warnings: list[str]
    _findings: Findings
    _table: Table

    def to_dict(self) -> dict[str, Any]:
        """The object that `--format json` prints."""
        return words.as_object(self._findings)

    def table(self) -> Table:
        """A row for each sample, as `Case.sweep` gives."""
        return {key: list(column) for key, column in self._table.items()}

    def figure(self) -> matplotlib.figure.Figure:
        """The histograms and drivers that `--plot` draws."""
        from rotordyn.output.variation.figures import variation_figures

        found = self._findings
        return display.drawn(list(variation_figures(found).values()), found.units, found.title)

    def __repr__(self) -> str:
        passed = words.share(self._findings.outcomes["pass"], self.samples)
        return display.short("ToleranceStudy", self.verdict, f"{passed} of {self.samples:,} pass")

    def _repr_html_(self) -> str:
        from rotordyn.output.terminal import show_variation

        return display.as_html(lambda screen: show_variation(screen, self._findings))


@dataclass(frozen=True, repr=False)
class Design:
    """What a search has found."""

    case: Case
    result: Result
    inputs: dict[str, float]  # each in the unit of its range
    optimum: dict[str, Any] | None  # as in JSON, if there was an objective
    _found: Found

    @property
    def summary(self) -> str:
        return self._found.summary

    def get(self, key: str, unit: str | None = None) -> Any:
        """A result of this design, or one of the inputs that were sought."""
        return self.result.get(key, unit)

    def __repr__(self) -> str:
        return display.short("Design", self._found.statement)

    def _repr_html_(self) -> str:
        from rotordyn.output.terminal import show_found, show_result

        def show(screen: Screen) -> None:
            show_found(screen, self._found.statement, self._found.explanation)
            screen.gap()
            show_result(screen, self.result)

        return display.as_html(show)


def sweep(
    case: Case,
    values: Mapping[str, Iterable[Any]],
    get: Iterable[str],
    executor: Executor | None,
    units: str | None,
) -> Table:
    axes = parsed(case.draft, "sweep", _items(case, "sweep", values), _axis)
    study = Sweep(
        draft=case.draft, axes=axes, requests=_requests(case, get), system=_system(case, units)
    )
    table, doubts = _Table(study), Remarks(study.warnings)
    for rows in batches(
        study.solver("results"), study.points(), study.count, _workers(case, executor)
    ):
        table.add(rows)
        for row in rows:
            doubts.add(row.warnings)
    _warn(case, doubts.counts)
    return table.columns()


def vary(
    case: Case,
    given: Mapping[str, Range],
    get: Iterable[str],
    executor: Executor | None,
    units: str | None,
    *,
    samples: int,
    seed: int,
) -> ToleranceStudy:
    from rotordyn.study.vary.tally import Tally
    from rotordyn.study.vary.tolerances import tolerances
    from rotordyn.study.vary.variation import Variation

    study = Variation(
        draft=case.draft,
        tolerances=tolerances(case.draft, _ranges(case, "vary", given)),
        samples=_whole(case, "samples", samples),
        seed=_whole(case, "seed", seed),
        requests=_requests(case, get),
        system=_system(case, units),
    )
    tally, table, workers = Tally(study), _Table(study), _workers(case, executor)
    for rows in batches(tally.solver, study.points(), study.samples, workers):
        tally.add(rows)
        table.add(rows)
    found = tally.findings(workers)
    _warn(case, [*found.warnings, *words.invalid_samples(found)])
    answer = words.as_object(found)
    public = {key: answer[key] for key in ToleranceStudy.__dataclass_fields__ if key in answer}
    return ToleranceStudy(**public, _findings=found, _table=table.columns())


def find(
    case: Case,
    given: Mapping[str, Range],
    where: Mapping[str, Any],
    objectives: Sequence[tuple[str, bool]],
    executor: Executor | None,
    units: str | None,
    *,
    seed: int,
) -> Design:
    """Each objective comes with whether it is to be least."""
    draft, ranges, system = case.draft, _ranges(case, "find", given), _system(case, units)
    if not (isinstance(where, Mapping) and all(isinstance(path, str) for path, _ in objectives)):
        _refuse(case, "find", "has no aim that it can read", 'write minimise="path" or where={...}')
    if len(objectives) + len(where) > 1:
        _refuse(case, "find", "has several aims", "give one minimise, maximise or where")
    found: Found
    if objectives:
        from rotordyn.study.optimum.answer import optimum
        from rotordyn.study.optimum.problem import problem

        ((text, is_least),) = objectives
        seed = _whole(case, "seed", seed)
        posed = problem(draft, ranges, request(text), is_least=is_least, system=system, seed=seed)
        found = optimum(posed, _workers(case, executor))
    elif ranges[1:]:
        _refuse(case, "find", "has several inputs and no objective", "give minimise or maximise")
    else:
        targets = parsed(draft, "where", where.items(), lambda _, key, each: (key, _text(each)))
        found = sought_alone(draft, goal(draft, *ranges[0], next(iter(targets), None)), system)
    _warn(case, found.warnings)
    pairs = zip(found.variables, found.values, strict=True)
    return Design(
        Case.of(found.case, is_changed=True),
        Result.of(found.result),
        {each.key: each.plain(value) for each, value in pairs},
        found.additions_to_json().get("optimum"),
        found,
    )


class _Table:
    """Rows gathered into columns. A path that comes again in another unit is keyed "path:unit"."""

    def __init__(self, study: Study) -> None:
        self._keys: list[str] = []
        units: dict[str, str] = {}
        for each in (*study.input_columns, *study.result_columns):
            is_first = units.setdefault(each.key, each.unit) == each.unit
            self._keys.append(each.key if is_first else f"{each.key}:{each.unit}")
        self._cells: list[list[Any]] = [[] for _ in self._keys]
        self._errors: list[str | None] = []

    def add(self, rows: Iterable[Row]) -> None:
        for row in rows:
            for column, cell in zip(self._cells, [*row.inputs, *row.results], strict=True):
                column.append(cell)
            self._errors.append(row.reason or None)

    def columns(self) -> Table:
        table: Table = {}
        for key, column in zip(self._keys, self._cells, strict=True):
            table.setdefault(key, column)  # an input has a value even where it is invalid
        return table | ({"error": self._errors} if any(self._errors) else {})


def _axis(draft: Draft, key: str, values: Any) -> Axis:
    if isinstance(values, str):
        return axis(draft, key, values)
    if not isinstance(values, Iterable) or not (items := plain_data(list(values))):
        raise InputError("has no list of values", 'give one, or the text "START:STOP:STEP"')
    return listed_axis(draft, key, items)


def _ranges(case: Case, study: str, given: Mapping[str, Range]) -> Sequence[tuple[str, str]]:
    def as_typed(_: Draft, key: str, ends: Any) -> tuple[str, str]:
        if isinstance(ends := plain_data(ends), str):
            return key, ends
        if not (isinstance(ends, list) and len(ends) == 2):
            raise InputError("is not a range", 'give its two ends, as in ("40 mm", "60 mm")')
        return key, ":".join(map(as_text, ends))

    return parsed(case.draft, study, _items(case, study, given), as_typed)


def _items(case: Case, study: str, given: Mapping[str, Any]) -> Iterable[tuple[str, Any]]:
    if not (isinstance(given, Mapping) and given and all(isinstance(key, str) for key in given)):
        _refuse(case, study, "names no inputs", 'give a dictionary, as in {"shaft.diameter": ...}')
    return given.items()


def _text(value: Any) -> str:
    return as_text(plain_data(value))


def _requests(case: Case, get: Any) -> tuple[Request, ...]:
    paths = list(get) if isinstance(get, Iterable) and not isinstance(get, str) else [get]
    if get is not None and not all(isinstance(each, str) for each in paths):
        _refuse(case, "get", f"is {get!r:.60}", 'give a list of "path" or "path:unit"')
    return () if get is None else tuple(map(request, paths))


def _system(case: Case, units: str | None) -> str | None:
    return None if units is None else system_of(units, case.inputs.units, case.inputs.origin).system


def _whole(case: Case, name: str, number: Any) -> int:
    if not hasattr(number, "__index__") or number < 0:
        _refuse(case, name, f"is {number!r}", "give a whole number that is not negative")
    return operator.index(number)


def _workers(case: Case, executor: Executor | None) -> Workers | None:
    if not (executor is None or hasattr(executor, "submit")):
        _refuse(case, "executor", f"is {executor!r:.60}", "give a concurrent.futures.Executor")
    return None if executor is None else Workers.borrowed(executor)


def _warn(case: Case, doubts: Iterable[str]) -> None:
    for each in doubts:
        warnings.warn(f"{case.inputs.origin}: {each}", stacklevel=_CALLER)


def _refuse(case: Case, key: str, problem: str, fix: str) -> NoReturn:
    raise CaseError(case.inputs.origin, [Fault(key, problem, fix)])

"""A valid case, and the studies that can be run on it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from rotordyn.api import display
from rotordyn.api.result import Result
from rotordyn.catalogue import CaseFile
from rotordyn.study import SAMPLES

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from rotordyn.api.studies import Design, Range, Table, ToleranceStudy


@dataclass(frozen=True, repr=False)
class Case(CaseFile):
    """A valid case. It never changes: `with_overrides` gives a copy."""

    is_changed: bool = False

    @classmethod
    def of(cls, plain: CaseFile, *, is_changed: bool = False) -> Case:
        is_changed = is_changed or plain.document != plain.source.document
        return cls(
            plain.document, plain.inputs, plain.source, plain.changed, plain.warnings, is_changed
        )

    def with_overrides(
        self, overrides: Mapping[str, Any] | None = None, *, unset: Iterable[str] = ()
    ) -> Case:
        """A changed copy, by the rules of `--set` and `--unset`."""
        return Case.of(super().with_overrides(overrides, unset=unset), is_changed=self.is_changed)

    def solve(self, units: str | None = None) -> Result:
        """`units`, "si" or "us", replaces the case's `[units]` for display."""
        return Result.of(super().solve(units))

    def to_toml(self) -> str:
        """The text that `--save-case` writes."""
        from rotordyn.casefile.writing import case_text

        draft = self.draft
        return case_text(draft.form, draft.whole_document, is_changed=self.is_changed, system=None)

    def sweep(
        self,
        values: Mapping[str, Iterable[Any]],
        get: Iterable[str] = (),
        executor: Executor | None = None,
        *,
        units: str | None = None,
    ) -> Table:
        """A row for each point of a grid, in which the first input changes slowest.

        Each input has a list of values, or the text "START:STOP:STEP". `get` holds "path" or
        "path:unit". If some point is invalid, a last column `error` says why.
        """
        from rotordyn.api import studies

        return studies.sweep(self, values, get, executor, units)

    def vary(
        self,
        tolerances: Mapping[str, Range],
        get: Iterable[str] = (),
        executor: Executor | None = None,
        *,
        samples: int = SAMPLES,
        seed: int = 0,
        units: str | None = None,
    ) -> ToleranceStudy:
        """A tolerance study. Each input has (low, high), or text such as "+-5%" or "sd:10MPa"."""
        from rotordyn.api import studies

        return studies.vary(self, tolerances, get, executor, units, samples=samples, seed=seed)

    def find(
        self,
        ranges: Mapping[str, Range],
        *,
        where: Mapping[str, Any] | None = None,
        minimise: str | None = None,
        maximise: str | None = None,
        minimize: str | None = None,
        maximize: str | None = None,
        executor: Executor | None = None,
        seed: int = 0,
        units: str | None = None,
    ) -> Design:
        """The best design that passes or, without an objective, one input as `--find` gives it.

        Each input has (from, to). Raises `NotFoundError` if the ranges hold no such design.
        """
        from rotordyn.api import studies

        objectives = [(each, True) for each in (minimise, minimize) if each]
        objectives += [(each, False) for each in (maximise, maximize) if each]
        return studies.find(self, ranges, where or {}, objectives, executor, units, seed=seed)

    def __repr__(self) -> str:
        return display.short("Case", self.inputs.calculator, title=self.inputs.title)

"""What every study of many points settles before it starts: its columns, and that it can run."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from rotordyn.casefile.overrides import place_of
from rotordyn.catalogue import CaseFile, Draft
from rotordyn.errors import CaseError, Fault, InputError, LimitError
from rotordyn.output.sweep import Column
from rotordyn.results.result import Request
from rotordyn.results.synonyms import suggest_result
from rotordyn.study.ranges import Point, Variable, knowing, overrides_at
from rotordyn.study.solver import Needs, Solver
from rotordyn.units import TEXT, Kind, Units, factor

PROBES = 40  # points among which a valid case is sought
_WITNESSES = 9  # valid cases that must all lack a result before its key is refused


@dataclass(frozen=True, kw_only=True)
class Study(ABC):
    draft: Draft
    requests: tuple[Request, ...] = ()  # without any, the headline results and the verdict
    system: str | None = None

    @property
    @abstractmethod
    def variables(self) -> tuple[Variable, ...]: ...

    @abstractmethod
    def probes(self) -> Iterable[Point]:
        """A few points that are spread over the study, the farthest apart first."""

    @cached_property
    def input_columns(self) -> list[Column]:
        return list(map(self._column_of, self.variables))

    @cached_property
    def result_columns(self) -> list[Column]:
        """Raises `CaseError` at once for a fault that no point could escape."""
        outputs = self.draft.outputs
        usual = [*map(outputs.key_of, outputs.in_sweep), "verdict"]
        if self._example and not self.requests:
            usual += map(outputs.key_of, outputs.also_in_sweep(self._example.inputs))
        return self.columns_for(self.requests or [(key, None) for key in usual])

    def columns_for(self, requests: Iterable[Request]) -> list[Column]:
        outputs, units, columns = self.draft.outputs, self.units, []
        for key, unit in requests:
            kind = self._kind_of(key)
            try:
                column = Column(key, kind, unit or units.unit(kind))
                factor(column.unit, kind)
            except InputError as error:
                raise CaseError(self.draft.origin, [error.at(key)]) from None
            if value := outputs.values.get(key):
                column = column._replace(label=value.label, rounding=value.declared.rounding)
            columns.append(column)
        return columns

    @cached_property
    def units(self) -> Units:
        example = self._example
        return example.inputs.units if example and not self.system else Units(self.system or "si")

    @cached_property
    def warnings(self) -> list[str]:
        keys = [each.key for each in self.variables]
        of_the_case = self._example.inputs.warnings_on_varying(keys) if self._example else ()
        return [*(each for variable in self.variables for each in variable.warnings), *of_the_case]

    def solver(self, needs: Needs) -> Solver:
        columns, draft = self.result_columns, self.draft.portable
        for each in self.variables:
            if each.files:  # the case's own columns must lend no unit to a file's bare numbers
                with suppress(CaseError):
                    draft = draft.edited({}, [each.key])
        return Solver(
            draft=draft,
            variables=self.variables,
            goal=None,
            input_columns=self.input_columns,
            result_columns=columns,
            system=self.system,
            needs=needs,
        )

    def vet_single_values(self, option: str) -> None:
        """For a study that ranks its inputs and results: each is one value, and counts once."""
        draft, faults = self.draft, []
        places: dict[tuple[str | int, ...], str] = {}
        for key in (each.key for each in self.variables):
            if (first := places.setdefault(place_of(draft.form, draft.document, key), key)) != key:
                problem = f"is the same input as {first}"
                faults.append(Fault(f"{option} {key}", problem, "give it only once"))
        for key in (each.key for each in self.result_columns):
            if not self._declared_kind(key) and key.count(".") == 1:
                fix = f"name one of its rows, as in {key.replace('.', '.1.')}"
                faults.append(Fault(key, "is a column", fix))
        if faults:
            raise CaseError(draft.origin, faults)

    def _column_of(self, variable: Variable) -> Column:
        """In the unit that was typed, unless a display system was asked for."""
        kind = variable.kind
        unit = Units(self.system).unit(kind) if self.system and kind.si else variable.unit
        return Column(variable.key, kind, unit)

    def _declared_kind(self, key: str) -> Kind | None:
        """Of a single value, which every machine of the study can be asked for."""
        if value := self.draft.outputs.values.get(key):
            return value.kind
        return {"verdict": TEXT, **{each.key: each.kind for each in self.variables}}.get(key)

    def _kind_of(self, key: str) -> Kind:
        """A table's rows depend on the machine, so some machine must show that it has this one."""
        if kind := self._declared_kind(key):
            return kind
        outputs, errors = self.draft.outputs, []
        for case, point in islice(self._valid_cases(), _WITNESSES):
            try:
                return knowing(case.solve(self.system), self.variables, point).read(key).kind
            except CaseError as error:
                errors.append(error)
        refusals = [each for each in errors if not isinstance(each, LimitError)]
        if refusals or (errors and not outputs.kind_of(key)):
            raise (refusals or errors)[0]
        if key.partition(".")[0] not in (*outputs.tables, "checks"):
            fault = Fault(key, "is not a result", suggest_result(key, outputs.values))
            raise CaseError(self.draft.origin, [fault])
        return outputs.kind_of(key) or TEXT

    @cached_property
    def _example(self) -> CaseFile | None:
        return next((case for case, _ in self._valid_cases()), None)

    def _valid_cases(self) -> Iterator[tuple[CaseFile, Point]]:
        """Among the probes. Failing those, the case as it is given stands in for the first."""
        probes, errors = list(self.probes()), []
        for point in probes:
            try:
                yield self.draft.read(overrides_at(self.variables, point)), point
            except CaseError as error:
                errors.append(error)
        if len(errors) < len(probes):
            return
        try:
            yield self.draft.read(), probes[0]
        except CaseError as error:
            shared = [
                fault for fault in error.faults if all(fault in each.faults for each in errors)
            ]
            if shared:
                raise CaseError(error.origin, shared) from None

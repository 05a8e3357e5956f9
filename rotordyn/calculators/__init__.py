"""One package per subcommand. Each exports `CALCULATOR`, a `Calculator`."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

from rotordyn.parts.case import BaseCase
from rotordyn.results.outputs import Outputs
from rotordyn.results.result import Result

Case = TypeVar("Case", bound=BaseCase)
Analysis = TypeVar("Analysis")


@dataclass(frozen=True, kw_only=True)
class Calculator(Generic[Case, Analysis]):
    case: type[Case]
    analyse: Callable[[Case], Analysis]
    outputs: Outputs[Analysis]
    # Columns that no part may be named after. A new column is not added: old cases could use it.
    reserved_names: str = "name total"

    def solve(self, case: Case) -> Result:
        return Result(
            case.calculator,
            case.title,
            case.origin,
            case.units,
            self.outputs,
            self.analyse(case),
            case.criteria.skip,
            tuple(case.notes()),
            tuple(case.warnings()),
        )

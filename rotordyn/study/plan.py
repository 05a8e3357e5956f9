"""A sweep as it was asked for, in plain data that any process can be sent."""

from dataclasses import dataclass
from pathlib import Path

from rotordyn.casefile.decoding import Document
from rotordyn.catalogue import Draft
from rotordyn.errors import CaseError, InputError
from rotordyn.results.result import Request
from rotordyn.study.find import goal
from rotordyn.study.ranges import axis
from rotordyn.study.sweep import Sweep

Assignment = tuple[str, str]  # a key, and the text after its equals sign


@dataclass(frozen=True, kw_only=True)
class SweepPlan:
    calculator: str
    document: Document
    origin: str
    folder: str
    is_garbled: bool
    has_commas: bool
    changed: tuple[str, ...]
    axes: tuple[Assignment, ...]
    find: Assignment | None
    where: Assignment | None
    requests: tuple[Request, ...]
    system: str | None
    needs_verdict: bool

    def sweep(self) -> Sweep:
        draft = Draft(
            self.document,
            self.origin,
            Path(self.folder),
            self.calculator,
            self.is_garbled,
            self.has_commas,
            changed=self.changed,
        )
        axes, faults = [], []
        for key, text in self.axes:
            try:
                axes.append(axis(draft, key, text))
            except InputError as error:
                faults.append(error.at(f"--sweep {key}"))
        if faults:
            raise CaseError(self.origin, faults)
        sought = goal(draft, *self.find, self.where) if self.find else None
        return Sweep(draft, tuple(axes), self.requests, sought, self.system, self.needs_verdict)

"""Design calculators for rotating machines.

>>> case = rotordyn.load("cases/ksu_prototype.toml", {"shaft.diameter": "6 in"})
>>> case.solve().get("refined.backward_wind", "rpm")
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from rotordyn.errors import CaseError, LimitError
from rotordyn.version import __version__

if TYPE_CHECKING:
    import os
    from collections.abc import Iterable, Mapping

    from rotordyn.api.case import Case
    from rotordyn.api.result import Result
    from rotordyn.api.studies import Design, ToleranceStudy
    from rotordyn.study.find import NotFoundError

__all__ = [
    "Case",
    "CaseError",
    "Design",
    "LimitError",
    "NotFoundError",
    "Result",
    "ToleranceStudy",
    "__version__",
    "load",
]
_HOMES = {
    "Case": "api.case",
    "Design": "api.studies",
    "NotFoundError": "study.find",
    "Result": "api.result",
    "ToleranceStudy": "api.studies",
}


def load(
    path: str | os.PathLike[str] | Mapping[str, Any],
    overrides: Mapping[str, Any] | None = None,
    *,
    unset: Iterable[str] = (),
    calculator: str | None = None,
) -> Case:
    """A case from a file, or from a dictionary shaped like one, with overrides as for `--set`.

    Raises `CaseError` with all its faults.
    """
    from collections.abc import Mapping

    from rotordyn.api.case import Case
    from rotordyn.casefile.decoding import given_document, read_document
    from rotordyn.catalogue import draft_of

    source = given_document(path) if isinstance(path, Mapping) else read_document(path)
    return Case.of(draft_of(source, calculator).read(overrides, unset))


if not TYPE_CHECKING:  # or a type checker would accept any name

    def __getattr__(name: str) -> Any:
        """The classes are imported on demand, since the command line starts here too."""
        from importlib import import_module

        if name not in _HOMES:
            raise AttributeError(f"module 'rotordyn' has no attribute {name!r}")
        return getattr(import_module(f"rotordyn.{_HOMES[name]}"), name)

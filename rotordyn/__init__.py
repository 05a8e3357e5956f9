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

    from rotordyn.catalogue import CaseFile

__all__ = ["CaseError", "LimitError", "__version__", "load"]


def load(
    path: str | os.PathLike[str],
    overrides: Mapping[str, Any] | None = None,
    *,
    unset: Iterable[str] = (),
    calculator: str | None = None,
) -> CaseFile:
    """Read a case file, with overrides as for `--set`. Raises `CaseError` with all its faults."""
    from rotordyn.casefile.decoding import read_document
    from rotordyn.catalogue import draft_of

    return draft_of(read_document(path), calculator).read(overrides, unset)

"""Tables with faults in some of their inputs, whose other inputs can still be checked."""

from collections.abc import Mapping
from functools import cache, cached_property
from inspect import getmembers
from typing import Any

FAULTY: Any = object()  # in place of an input whose fault has been reported


class AlreadyReportedError(Exception):
    """A rule has touched a faulty input, so it can say nothing more."""


class _Guard:
    def __getattribute__(self, name: str) -> Any:
        found = object.__getattribute__(self, name)
        if found is FAULTY or name == "__dict__":
            raise AlreadyReportedError
        return found


@cache
def _guarded(declared: type) -> type:
    # A cached property would reach for `__dict__`, and so silence a rule that has no need of it.
    uncached = {
        name: property(member.func)
        for name, member in getmembers(declared)
        if isinstance(member, cached_property)
    }
    return type(declared.__name__, (_Guard, declared), uncached)


def built(declared: type, values: Mapping[str, Any]) -> Any:
    """An instance, which raises `AlreadyReportedError` where a faulty value is read."""
    is_whole = not any(value is FAULTY for value in values.values())
    return (declared if is_whole else _guarded(declared))(**values)

"""A criterion, and how a design meets it."""

from collections.abc import Sequence
from dataclasses import dataclass

from rotordyn.errors import listed
from rotordyn.units import STRESS, Kind


@dataclass(frozen=True)
class Check:
    """One criterion. `passed` is None where it could not be judged for want of `missing`."""

    name: str
    kind: Kind
    passed: bool | None
    value: float | None = None
    limit: float | None = None
    missing: str = ""

    @classmethod
    def at_most(cls, name: str, kind: Kind, value: float, limit: float) -> "Check":
        return cls(name, kind, bool(value <= limit), value, limit)

    @classmethod
    def at_least(cls, name: str, kind: Kind, value: float, limit: float) -> "Check":
        return cls(name, kind, bool(value >= limit), value, limit)

    @classmethod
    def of_stress(cls, name: str, stress: float, limit: float | None, material: str) -> "Check":
        """In a part of one metal."""
        if limit is None:
            return cls(name, STRESS, None, stress, missing=f"materials.{material}.yield_strength")
        return cls.at_most(name, STRESS, stress, limit)

    @classmethod
    def of_worst_stress(cls, stress: float, limit: float, missing: Sequence[str]) -> "Check":
        """Among several parts. One that fails decides it, even where others cannot be judged."""
        if missing and stress <= limit:
            return cls("stress", STRESS, None, missing=listed(dict.fromkeys(missing)))
        return cls.at_most("stress", STRESS, stress, limit)

    @property
    def margin(self) -> float | None:
        if self.value is None or not self.limit:
            return None
        distance = abs(float(self.value - self.limit) / float(self.limit))
        return distance if self.passed else -distance

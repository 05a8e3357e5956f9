"""The stiffness, damping and mass of one of ROSS's bearing elements."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

import numpy as np

from rotordyn.casefile.decoding import Document
from rotordyn.importers.imported import rounded
from rotordyn.importers.losses import Losses
from rotordyn.importers.ross.elements import RPM, Element

_TERMS = ("kxx", "kxy", "kyx", "kyy", "cxx", "cxy", "cyx", "cyy")
_ALWAYS_WRITTEN = ("kxx", "kyy", "cxx", "cyy")  # a bearing without any would be rigid
_OTHERWISE = {"kyy": "kxx", "cyy": "cxx", "myy": "mxx"}
_LEFT_OUT = {
    "kzz": "the axial stiffness kzz",
    "czz": "the axial damping czz",
    "mzz": "the axial mass mzz",
    "mxy": "the cross-coupled mass mxy",
    "myx": "the cross-coupled mass myx",
}


@dataclass(frozen=True)
class Coefficients:
    speeds: list[float]  # in rpm; none where nothing changes
    columns: dict[str, list[float]]  # each has one row, or a row for each speed
    added_mass: float = 0.0

    @property
    def are_zero(self) -> bool:
        return not any(map(any, self.columns.values()))

    @property
    def negative_damping(self) -> list[str]:
        return [term for term in ("cxx", "cyy") if min(self.columns[term]) < 0]

    @property
    def keys(self) -> Document:
        """As a case gives them."""
        changing = {term: rows for term, rows in self.columns.items() if len(rows) > 1}
        keys: Document = {
            term: rows[0]
            for term, rows in self.columns.items()
            if term not in changing and (rows[0] or term in _ALWAYS_WRITTEN)
        }
        return keys | ({"curve": {"speed": self.speeds, **changing}} if changing else {})


def coefficients_of(element: Element, losses: Losses) -> Coefficients:
    for key, what in _LEFT_OUT.items():
        if any(element.numbers(key)):
            losses.add(what, element.tag)
    columns = {term: _column(element, term) for term in _TERMS}
    masses = _column(element, "mxx"), _column(element, "myy")
    if len({rounded(mass) for rows in masses for mass in rows}) > 1:
        losses.add("the differences among mxx and myy (their mean is the added_mass)", element.tag)
    added_mass = fmean(map(fmean, masses))
    if _is_by_whirl(element) and element.has("frequency"):
        losses.add("the whirl's frequency (it is taken as the shaft speed)", element.tag)
    if not (changing := [term for term, rows in columns.items() if len(rows) > 1]):
        return Coefficients([], columns, added_mass)
    axes = ["frequency", "speed"]
    axis = next((key for key in axes if element.has(key)), axes[0])
    speeds = element.numbers(axis)
    for term in changing:
        if len(columns[term]) != len(speeds):
            raise element.fault(
                term, f"has {len(columns[term])} rows, and {axis} has {len(speeds)}"
            )
    order = sorted(range(len(speeds)), key=speeds.__getitem__)
    columns |= {term: [columns[term][row] for row in order] for term in changing}
    return Coefficients([rounded(RPM * speeds[row]) for row in order], columns, added_mass)


def summed(parts: Sequence[Coefficients]) -> Coefficients:
    """Side by side, at every row that lies within all their curves."""
    curves = [each.speeds for each in parts if each.speeds]
    speeds = sorted({speed for rows in curves for speed in rows})
    low, high = (
        max((each[0] for each in curves), default=0),
        min((each[-1] for each in curves), default=0),
    )
    speeds = [speed for speed in speeds if low <= speed <= high or low >= high]
    columns = {}
    for term in _TERMS:
        total = np.zeros(len(speeds) or 1)
        for each in parts:
            rows = each.columns[term]
            total += np.interp(speeds, each.speeds, rows) if len(rows) > 1 else rows[0]
        columns[term] = _shortened(total.tolist())
    is_curve = any(len(rows) > 1 for rows in columns.values())
    return Coefficients(speeds if is_curve else [], columns, sum(each.added_mass for each in parts))


def _column(element: Element, term: str) -> list[float]:
    rows = element.numbers(term) or element.numbers(_OTHERWISE.get(term, term))
    return _shortened(rows or [0.0])


def _shortened(rows: list[float]) -> list[float]:
    return rows if len(set(map(rounded, rows))) > 1 else rows[:1]


def _is_by_whirl(element: Element) -> bool:
    """A magnetic bearing or a squeeze-film damper, which may be saved under its base class."""
    is_damper = "Squeeze" in element.kind or (element.has("cavitation") and element.has("geometry"))
    return is_damper or "Magnetic" in element.kind or element.has("kp_pid")

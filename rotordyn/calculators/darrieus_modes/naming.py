"""The rank of each mode within its family."""

from collections import Counter
from collections.abc import Iterable

MOTIONS = ("flatwise", "chordwise", "torsional")


def ranked(families: Iterable[str], frequencies: Iterable[float]) -> list[str]:
    """Such as "2nd flatwise symmetric", for modes in rising order."""
    seen: Counter[str] = Counter()
    found = []
    for family, frequency in zip(families, frequencies, strict=True):
        seen[family] += 1
        found.append(f"{_ordinal(seen[family])} {family}" + ("" if frequency else ", unstable"))
    return found


def _ordinal(number: int) -> str:
    endings = {} if 10 < number < 14 else {1: "st", 2: "nd", 3: "rd"}
    return f"{number}{endings.get(number % 10, 'th')}"

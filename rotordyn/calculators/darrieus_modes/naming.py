"""Modes named as the field names them."""

from collections import Counter

from rotordyn.mechanics.darrieus.character import Character

_FAMILIES = ("flatwise", "chordwise", "torsional")
_SYMMETRIES = {True: "symmetric", False: "antisymmetric", None: None}


def symmetries(modes: Character) -> list[str | None]:
    return [_SYMMETRIES[each] for each in modes.is_symmetric]


def labels(modes: Character) -> list[str]:
    """Such as "1st flatwise antisymmetric": counted within its family and symmetry."""
    seen: Counter[str] = Counter()
    found = []
    for family, symmetry, frequency in zip(
        modes.shares.argmax(axis=0), symmetries(modes), modes.frequencies, strict=True
    ):
        kind = f"{_FAMILIES[family]} {symmetry or ''}".strip()
        seen[kind] += 1
        found.append(f"{_ordinal(seen[kind])} {kind}" + ("" if frequency else ", unstable"))
    return found


def _ordinal(number: int) -> str:
    endings = {} if 10 < number < 14 else {1: "st", 2: "nd", 3: "rd"}
    return f"{number}{endings.get(number % 10, 'th')}"

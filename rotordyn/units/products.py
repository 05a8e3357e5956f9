"""Every way to read the text of a unit: kg·m², lb-in-sec2, daNm, Nm/rad/s."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import product
from typing import NamedTuple

from rotordyn.errors import InputError
from rotordyn.units.names import BASE, MASS_OR_FORCE, UNITS

Dimension = tuple[int, ...]
_Term = tuple[str, int]  # a name and its power
_Run = tuple[str, ...]  # names that are written without a gap

_SYMBOLS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−–º˚∕・", "0123456789---°°/*")
_WITH_STOPS = r"(?i)\b(?:r\.p\.[ms]|m\.p\.h|p\.s\.i|h\.p)\b"
_HABITS = (
    (r"\*\*", "^"),
    (r"''", '"'),
    (r"(?<=[A-Za-z])\.(?![A-Za-z])", ""),  # lb./in.
    (r"(?i)\bper\b", "/"),
    (r"(?i)\b(?:sq|square)[. ]+([a-z]+)", r"\1^2"),
    (r"(?i)\b(?:cu|cubic)[. ]+([a-z]+)", r"\1^3"),
    (r"(.+)/ ?\((\w+)/(\w+)\)$", r"\3 \1/\2"),  # N/(m/s)
    (r"(?i)(?:\bdeg(?:rees?)?|°) ([CF])\b", r"deg\1"),
)
_FACTOR = re.compile(
    r"""\s*([A-Za-zµμ°]+|[%"'″”′℃℉])(\^?-?[0-9](?![0-9]))?\s*(?:[-*·⋅∙•.×](?=.))?"""
)
# These are read both as one name and as two, and are never part of a longer run.
_ALSO_TWO_NAMES = ("ms", "nm", "gm", "kgs")
_LONGEST_RUN = 3
_MOST_WORDS = 6


class Reading(NamedTuple):
    size: float
    dimension: Dimension
    terms: tuple[_Term, ...]
    liberties: int  # taken with the text: a reading with fewer is preferred

    @property
    def text(self) -> str:
        """Spelt so that it has no other reading."""
        above, below = (
            [name + (f"^{abs(power)}" if abs(power) > 1 else "") for name, power in terms]
            for terms in ([t for t in self.terms if t[1] > 0], [t for t in self.terms if t[1] < 0])
        )
        return "/".join(["*".join(above) or "1", *below])


class UnknownNameError(InputError):
    def __init__(self, name: str) -> None:
        super().__init__(f'"{name}" is not a known unit', "")
        self.name = name


@lru_cache(maxsize=1024)
def readings(unit: str) -> tuple[Reading, ...]:
    """All that follows a slash divides. With two slashes, a/b/c may also be a/(b/c)."""
    parts = _parts(unit)
    signs = [[1] + [-1] * (len(parts) - 1), *([[1, -1, 1]] if len(parts) == 3 else [])]
    found = []
    for regrouped, directions in enumerate(signs):
        words = [
            list(_word(word, power, direction))
            for part, direction in zip(parts, directions, strict=True)
            for word, power in part
        ]
        for chosen in product(*words):
            terms = tuple(term for each, _ in chosen for term in each)
            liberties = regrouped + sum(taken for _, taken in chosen)
            found.append(Reading(*measure(terms), terms, liberties))
    return tuple(found)


def narrowed(text: str) -> str:
    """With ordinary characters for the wide and square ones of East Asian keyboards: ｍｍ, ㎏."""
    if text.isascii():
        return text
    return re.sub("[！-～㍱-㍺㎀-㏟]", lambda found: unicodedata.normalize("NFKC", found[0]), text)


def measure(terms: tuple[_Term, ...]) -> tuple[float, Dimension]:
    size, dimension = 1.0, (0,) * len(BASE)
    for name, power in terms:
        own_size, own = _meaning(name)
        size *= own_size**power
        dimension = tuple(a + power * b for a, b in zip(dimension, own, strict=True))
    return size, dimension


@cache
def _meaning(name: str) -> tuple[float, Dimension]:
    if name in BASE:
        return 1.0, tuple(int(base == name) for base in BASE)
    multiple, meaning = UNITS[name]
    above, *below = _parts(meaning)
    size, dimension = measure((*above, *((word, -power) for part in below for word, power in part)))
    return multiple * size, dimension


def _parts(unit: str) -> list[list[_Term]]:
    """The words and their powers, between the slashes."""
    if unit.isascii() and unit.isalpha() and unit.lower() != "per":
        return [[(unit, 1)]]
    text = narrowed(unit).translate(_SYMBOLS)
    if not re.fullmatch(r"[A-Za-z0-9^/]*(?:\*[A-Za-z0-9^/]+)*", text):
        text = re.sub(_WITH_STOPS, lambda found: found[0].replace(".", ""), text)
        for habit, plain in _HABITS:
            text = re.sub(habit, plain, text)
    parts: list[list[_Term]] = []
    for part in map(str.strip, text.split("/")):
        words = part[1:-1] if part.startswith("(") and part.endswith(")") else part
        if not parts and words in ("", "1"):
            parts.append([])
            continue
        found = _FACTOR.findall(words)
        # In 10'-0" and 5'1 the digit is no exponent.
        if any(power == "1" or power.endswith("0") for _, power in found):
            raise InputError(f'"{unit}" has a digit that cannot be an exponent', "")
        if not words or _FACTOR.sub("", words):
            raise InputError(f'"{unit}" is not a unit', "")
        parts.append([(word, int(power.lstrip("^") or 1)) for word, power in found])
    if sum(map(len, parts)) > _MOST_WORDS:
        raise InputError(f'"{unit}" has too many factors', "")
    return parts


def _word(word: str, power: int, direction: int) -> Iterator[tuple[tuple[_Term, ...], int]]:
    """The terms that it could be, with their liberties. Only the last name has the power."""
    runs: list[tuple[_Run, int]] = [
        ((name,), int(name != word)) for name in _names_like(word, word)
    ]
    if not runs or word.lower() in _ALSO_TWO_NAMES:
        runs += [(run, 2 + ("".join(run) != word)) for run in _runs(word, word, _LONGEST_RUN)]
    if not runs:
        raise UnknownNameError(word)
    for run, liberties in runs:
        for *others, last in product(*(MASS_OR_FORCE.get(name, [name]) for name in run)):
            dimensions = [_meaning(name)[1] for name in (*others, last)]
            if len(set(dimensions)) == len(dimensions):  # mm is never m·m
                yield (
                    (*((name, direction) for name in others), (last, direction * power)),
                    liberties,
                )


def _runs(text: str, word: str, most: int) -> Iterator[_Run]:
    """Each way to cut the text into two names or more."""
    for cut in range(1, len(text) if most > 1 else 0):
        if firsts := _pieces_like(text[:cut], word):
            rests: list[_Run] = [(name,) for name in _pieces_like(text[cut:], word)]
            rests += _runs(text[cut:], word, most - 1)
            yield from ((first, *rest) for first in firsts for rest in rests)


def _pieces_like(text: str, word: str) -> list[str]:
    return [name for name in _names_like(text, word) if name not in _ALSO_TWO_NAMES]


def _names_like(text: str, word: str) -> list[str]:
    """Letter case is forgiven, unless the word has both cases and they tell milli from mega."""
    is_one_case = word.islower() or word.isupper()
    if text == word and not is_one_case and (text in UNITS or text in MASS_OR_FORCE):
        return [text]
    return [
        name
        for name in _by_lower_case().get(text.lower(), ())
        if name[0] == text[0] or not _first_letter_matters(name, is_one_case=is_one_case)
    ]


def _first_letter_matters(name: str, *, is_one_case: bool) -> bool:
    is_prefixed = name[1:] in UNITS
    return is_prefixed and (name[0] == "n" or (name[0] in "mM" and not is_one_case))


@cache
def _by_lower_case() -> dict[str, list[str]]:
    names: dict[str, list[str]] = {}
    for name in (*UNITS, *MASS_OR_FORCE):
        names.setdefault(name.lower(), []).append(name)
    return names

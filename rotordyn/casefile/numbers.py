"""Numbers as people type and paste them: 2-7/16, 30×10^6, 50 000, 2,4, 5'-6", Ø50."""

import re
import unicodedata

from rotordyn.errors import InputError
from rotordyn.units.products import narrowed

_DASHES_AND_SPACES = str.maketrans("−–—‑⁄\u00a0\u2007\u2009\u202f\t’‘′“", "----/     '''\"")
_PLAIN = re.compile(r"([-+]?[0-9]+(?:\.[0-9]+)?(?:e[-+]?[0-9]+)?)(?: ([A-EG-WYZa-eg-wyz].*))?")
_EITHER_WAY = re.compile(
    r"[-+]? ?[1-9][0-9]{0,2}([.,])[0-9]{3}(?![0-9.,]|[eE][-+]?[0-9]| ?[x×*·⋅])"
)
# The others are compiled only when a number needs them.
_FRACTION = r"(?:([0-9]+)[- ]+)?([0-9]+)/([0-9]+)(?![0-9.,])"
_DECIMAL = (
    r"((?:[0-9]{1,3}(?:[ '][0-9]{3}(?![0-9/]))+|[0-9]*)[0-9.,]*)"
    r"(?:[eE]([-+]?[0-9]+)| ?[xX×*·⋅] ?10(?:\^|\*\*)\(?([-+]?[0-9]+)\)?)?"
)
_MORE_OF_A_NUMBER = r"(?!1/[^0-9])[0-9,.]|[/xX×*·^+-] ?[0-9]"
_FEET_AND_INCHES = (
    r"([0-9]+) ?(?:'(?![0-9]{3})|ft\.?|feet|foot) ?(?:[-+,]|and)? ?"
    r"""([0-9.][-0-9.,/ ]*?) ?(?:["″”]|''|in\.?|inch|inches)?"""
)
# What a sign before the number says that it is, the words of the keys that it suits, and the
# share of it that other keys need.
_SIGNS: dict[str, tuple[str, tuple[str, ...], dict[str, str]]] = {
    "Ø⌀∅øφϕΦ": ("a diameter", ("diameter", "bore"), {"radi": "half of it"}),
    "R": ("a radius", ("radius", "radii"), {"diam": "twice that", "bore": "twice that"}),
    "G": ("a balance grade", ("grade",), {}),
}
_ANY_SIGN = f"[{''.join(_SIGNS)}] ?(?=[0-9.])"


class ThreeDecimals(float):
    """A bare number such as 3.000. TOML reads it as 3, but its writer may have meant 3000."""

    @property
    def text(self) -> str:
        return f"{self:.3f}"


def toml_float(text: str) -> float:
    return ThreeDecimals(text) if _EITHER_WAY.fullmatch(text) else float(text)


def readings(text: str, decimal: str = "") -> tuple[list[float], str]:
    """What the leading number could be, and the text after it.

    Unless `decimal` gives the decimal mark, 1,250 has two readings, and 1.250 is a decimal.
    """
    if decimal != "," and (plain := _PLAIN.fullmatch(text)):
        return [float(plain[1])], (plain[2] or "").strip()
    if len(text) > 200:
        return [], ""
    text = _spelt_out(text)
    sign = -1 if text.startswith("-") else 1
    text = re.sub(r"^10\^", "1×10^", re.sub("^[-+] ?", "", text))
    if found := re.fullmatch(_FEET_AND_INCHES, text, re.IGNORECASE):
        inches, rest = readings(found[2], decimal)
        return [
            sign * (12 * int(found[1]) + each) for each in inches if each < 12 and not rest
        ], "in"
    if found := re.match(_FRACTION, text):
        whole, upper, lower = (int(each or 0) for each in found.groups())
        numbers = [whole + upper / lower] if lower and (upper < lower or not found[1]) else []
    else:
        found = re.match(_DECIMAL, text)
        assert found  # every part of the pattern is optional
        power = found[2] or found[3]
        decimals = _decimals(found[1], "" if power and decimal not in found[1] else decimal)
        numbers = [float(f"{each}e{power or 0}") for each in decimals]
    rest = text[found.end() :].strip()
    return [] if re.match(_MORE_OF_A_NUMBER, rest) else [sign * each for each in numbers], rest


def doubtful_mark(text: str) -> str:
    """The mark in 1,250 or 1.250, which may group thousands; nothing for any other number."""
    found = _EITHER_WAY.match(text if text.isascii() and text[:1].isdigit() else _spelt_out(text))
    return found[1] if found else ""


def unmistakable(number: float) -> str:
    """Text that has this value whatever the decimal mark: 1.1250 for 1.125."""
    text = repr(number)
    return f"{text}0" if _EITHER_WAY.match(text) else text


def is_in_feet_and_inches(text: str) -> bool:
    return bool(re.fullmatch("[-+]? ?" + _FEET_AND_INCHES, _spelt_out(text), re.IGNORECASE))


def is_an_odd_fraction(text: str) -> bool:
    """50/60 may be two ratings, and 11/2 may be 1 1/2 without its space."""
    found = re.match(_FRACTION, _spelt_out(text)) if "/" in text else None
    if not found or found[1]:
        return False
    upper, lower = int(found[2]), int(found[3])
    return upper > lower or not (lower <= 10 or lower in (16, 32, 64, 128, 1000))


def vet_sign(text: str, key: str) -> None:
    """Ø600 on a radius would double the part."""
    sign = narrowed(text).strip()[:1]
    if sign.isdigit() or not re.match(_ANY_SIGN, _spelt_out(text, keeps_sign=True)):
        return
    meaning, words, shares = next(each for signs, each in _SIGNS.items() if sign in signs)
    name = next(part for part in reversed(key.split(".")) if not part.isdecimal())
    if not any(word in name for word in words):
        fixes = (
            f"give {each}, without the {sign}" for word, each in shares.items() if word in name
        )
        fix = next(fixes, f"check it, and remove the {sign}")
        raise InputError(f"{sign} marks {meaning}, which {name} is not", fix)


def _spelt_out(text: str, *, keeps_sign: bool = False) -> str:
    """With ASCII for superscripts, fractions, dashes and spaces, and without a sign such as Ø."""
    text = narrowed(text)
    text = re.sub("[⁻⁰¹²³⁴-⁹]+", lambda found: "^" + unicodedata.normalize("NFKC", found[0]), text)
    text = re.sub("[¼-¾⅐-⅞]", lambda found: " " + unicodedata.normalize("NFKC", found[0]), text)
    text = " ".join(text.translate(_DASHES_AND_SPACES).split())
    return text if keeps_sign else re.sub(f"^{_ANY_SIGN}", "", text)


def _decimals(digits: str, decimal: str) -> list[str]:
    """Each way to read it, with a decimal point and no separators."""
    if decimal and (either := _EITHER_WAY.fullmatch(digits)):
        return [digits.replace(either[1], "." if either[1] == decimal else "")]
    if re.fullmatch(r"[0-9]+\.?[0-9]*|\.[0-9]+", digits):
        return [digits]
    if re.fullmatch(r"[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}(?:\.[0-9]+)?", digits):  # lakhs and crores
        return [digits.replace(",", "")]
    found = []
    for point, separators in ((",", " '."), (".", " ',")):
        whole, _, fraction = digits.partition(point)
        is_grouped = re.fullmatch(
            rf"[1-9][0-9]{{0,2}}([{separators}])[0-9]{{3}}(?:\1[0-9]{{3}})*", whole
        )
        if (is_grouped or whole.isdigit()) and (fraction.isdigit() or point not in digits):
            found.append(re.sub("[^0-9]", "", whole) + "." + fraction)
    return list(dict.fromkeys(found))

"""Numbers as people type and paste them: 2-7/16, 30×10^6, 50 000, 2,4."""

import re
import unicodedata

_DASHES_AND_SPACES = str.maketrans("−–‑⁄\u00a0\u2007\u2009\u202f\t’", "---/     '")
_PLAIN = re.compile(r"([-+]?[0-9]+(?:\.[0-9]+)?(?:e[-+]?[0-9]+)?)(?: ([A-Za-wyz].*))?")
# The others are compiled only when a number needs them.
_FRACTION = r"(?:([0-9]+)[- ]+)?([0-9]+)/([0-9]+)(?![0-9.,])"
_DECIMAL = (
    r"((?:[0-9]{1,3}(?:[ '][0-9]{3}(?![0-9/]))+|[0-9]*)[0-9.,]*)"
    r"(?:[eE]([-+]?[0-9]+)| ?[x×*·⋅] ?10(?:\^|\*\*)\(?([-+]?[0-9]+)\)?)?"
)
_MORE_OF_A_NUMBER = r"(?!1/[^0-9])[0-9,.]|[/x×*·^+-] ?[0-9]"
_EITHER_WAY = r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}(?![0-9.,])"


def readings(text: str) -> tuple[list[float], str]:
    """What the leading number could be, and the text after it. 1,250 has two readings."""
    if plain := _PLAIN.fullmatch(text):
        return [float(plain[1])], (plain[2] or "").strip()
    if len(text) > 200:
        return [], ""
    text = _spelt_out(text)
    sign = -1 if text.startswith("-") else 1
    text = re.sub(r"^10\^", "1×10^", re.sub("^[-+] ?", "", text))
    if found := re.match(_FRACTION, text):
        whole, upper, lower = (int(each or 0) for each in found.groups())
        numbers = [whole + upper / lower] if lower and (upper < lower or not found[1]) else []
    else:
        found = re.match(_DECIMAL, text)
        assert found  # every part of the pattern is optional
        numbers = [float(f"{each}e{found[2] or found[3] or 0}") for each in _decimals(found[1])]
    rest = text[found.end() :].strip()
    return [] if re.match(_MORE_OF_A_NUMBER, rest) else [sign * each for each in numbers], rest


def could_be_thousands(text: str) -> bool:
    """As in 1,250 or 1.250, where only the file's own habit tells."""
    return bool(re.match(_EITHER_WAY, _spelt_out(text)))


def _spelt_out(text: str) -> str:
    """With ASCII for superscripts, fractions, dashes and spaces."""
    text = re.sub("[⁻⁰¹²³⁴-⁹]+", lambda found: "^" + unicodedata.normalize("NFKC", found[0]), text)
    text = re.sub("[¼-¾⅐-⅞]", lambda found: " " + unicodedata.normalize("NFKC", found[0]), text)
    return " ".join(text.translate(_DASHES_AND_SPACES).split())


def _decimals(digits: str) -> list[str]:
    """Each way to read it, with a decimal point and no separators."""
    found = []
    if re.fullmatch(r"[0-9]+\.?[0-9]*|\.[0-9]+", digits):
        return [digits]
    for point, separators in ((",", " '."), (".", " ',")):
        whole, _, fraction = digits.partition(point)
        is_grouped = re.fullmatch(
            rf"[1-9][0-9]{{0,2}}([{separators}])[0-9]{{3}}(?:\1[0-9]{{3}})*", whole
        )
        if (is_grouped or whole.isdigit()) and (fraction.isdigit() or point not in digits):
            found.append(re.sub("[^0-9]", "", whole) + "." + fraction)
    return list(dict.fromkeys(found))

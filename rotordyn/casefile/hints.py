"""What an unknown key may have been meant as. To follow a hint never changes the machine."""

import re
from collections.abc import Collection, Iterator

from rotordyn.casefile.inputs import Group, Number
from rotordyn.casefile.spelling import folded
from rotordyn.errors import InputError, listed, one_of
from rotordyn.units import is_unit_of

_HALF, _TWICE = "give half of it as {}", "give twice that as {}"
_SAME = 'did you mean "{}"?'
# A word or words of the typed key, those of a known key, and how the two values are related.
_RELATED = (
    ("id it jd jt transverse_inertia", "diametral_inertia", _SAME),
    ("inner_diameter id", "bore inner_diameter", _SAME),
    ("outer_diameter od dia", "diameter outer_diameter", _SAME),
    ("bore", "inner_diameter", _SAME),
    ("wall_thickness", "bore inner_diameter", "give the diameter less twice that as {}"),
    ("inner_radius bore_radius", "bore", _TWICE),
    ("outer_radius radius", "diameter", _TWICE),
    ("diameter dia", "radius", _HALF),
    ("diameters", "radii", _HALF),
    ("height", "half_height", _HALF),
    ("half_height", "height", _TWICE),
    ("diametral_interference diametric_interference", "radial_interference", _HALF),
    ("interference", "radial_interference", "give half of the interference on the diameter as {}"),
    ("diametral_clearance diametric_clearance", "radial_clearance", _HALF),
    ("clearance", "radial_clearance", "give half of the clearance on the diameter as {}"),
    ("gd2 gd² wd2 flywheel_effect", "polar_inertia", "divide GD² by 4, and give that as {}"),
    ("inertia moment_of_inertia wr2 wk2 ip j", "polar_inertia", _SAME),
    ("weight", "mass", _SAME),
    ("tensile", "ultimate", _SAME),
    ("yield_stress", "yield_strength", _SAME),
    ("e modulus elastic_modulus", "youngs_modulus", _SAME),
    ("rpm max_speed", "speed", _SAME),
    ("minimum", "min", _SAME),
    ("maximum", "max", _SAME),
)
# A key with one of these words means something else without it.
_SCALING_WORDS = {"half", "ratio", "per", "radial", "diametral", "divisor", "share"}
# Under another table, these would describe another part.
_OF_ANY_PART = {"diameter", "bore", "height", "position", "type", "power", "mass"}
_A_SLIP = 0.7  # the likeness of a misspelt word to the right one


def unknown_key(key: str, form: Group, case: Group | None = None) -> tuple[InputError, str | None]:
    """The error, and the key that it was probably meant to stand for."""
    if (hint := form.hints.get(folded(key))) and hint not in form.inputs:
        return InputError("is not a known key", hint), None
    fix, meant = next(_hints(hint or folded(key), form), (one_of(form.inputs), None))
    if case and not meant and key not in _OF_ANY_PART and (homes := _homes(key, case)):
        fix = f"{fix}, or else move it to {listed(homes, 'or', most=3)}"
    return InputError("is not a known key", fix), meant


def _homes(key: str, case: Group) -> list[str]:
    """The other tables that have this key."""
    from rotordyn.casefile.reference import input_entries

    paths = (each.key.rpartition(".") for each in input_entries(case))
    tables = [table for table, _, last in paths if last == key and table not in ("", "units")]
    return [
        f"[[{it[:-2]}]]" if it.endswith(".N") else f"[{it}]" for it in tables if ".N." not in it
    ]


def _hints(key: str, form: Group) -> Iterator[tuple[str, str | None]]:
    known, (stem, _, unit) = form.inputs, key.rpartition("_")
    number = known[stem].form if stem in known else None
    if isinstance(number, Number) and is_unit_of(unit, number.kind):
        yield f"name it {stem}, and put the unit after the number", stem
    key = corrected(key, known)
    if key in known:
        yield _SAME.format(key), key
    for typed, meant, relation in _RELATED:
        for old, new in ((old, new) for old in typed.split() for new in meant.split()):
            if (name := f"_{key}_".replace(f"_{old}_", f"_{new}_")[1:-1]) in known:
                yield relation.format(name), name
    words = set(key.split("_"))
    longer = [
        name
        for name in known
        if words <= (own := set(name.split("_"))) and not (own - words) & _SCALING_WORDS
    ]
    if longer:
        choices = listed([f'"{name}"' for name in longer], "or")
        yield f"did you mean {choices}?", longer[0] if len(longer) == 1 else None


def corrected(key: str, known: Collection[str]) -> str:
    """With its slips of spelling mended. A word that has a meaning of its own is left alone."""
    from difflib import SequenceMatcher

    joined = {name.replace("_", ""): name for name in known}
    if key.replace("_", "") in joined:
        return joined[key.replace("_", "")]
    related = " ".join(f"{typed} {meant}" for typed, meant, _ in _RELATED)
    words = {*re.split("[_ ]", f"{' '.join(known)} {related}"), *joined}

    def mended(word: str) -> str:
        likeness = {each: SequenceMatcher(None, word, each).ratio() for each in words}
        likeness |= {each: 0.9 for each in words if sorted(each) == sorted(word) and each != word}
        best = [each for each, alike in likeness.items() if alike == max(likeness.values())]
        is_a_slip = likeness[best[0]] >= _A_SLIP and abs(len(best[0]) - len(word)) <= 2
        return joined.get(best[0], best[0]) if is_a_slip and len(best) == 1 else word

    return "_".join(map(mended, key[:80].split("_")[:6]))

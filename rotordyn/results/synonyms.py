"""The names that different calculators give to one result, for a user who comes from another."""

from collections.abc import Collection

from rotordyn.errors import suggest

_ONE_IDEA = (
    ("first_frequency", "first_lateral", "refined.natural_frequency"),
    ("separation", "checks.separation.value"),
    ("onset.speed", "rotor.unstable_from", "refined.unstable_from"),
    ("rotor.mass", "mass"),
    ("modes", "lateral"),
    ("crossings", "criticals"),
    ("campbell", "whirl"),
)
_LATERAL = "first_lateral", "lateral"  # the modes of another calculator may be torsional


def suggest_result(key: str, known: Collection[str]) -> str:
    """The fix for an unknown result or table. A name that only looks alike comes second."""
    table, _, rest = key.partition(".")
    for names in () if table in _LATERAL else _ONE_IDEA:
        for name in names:
            if key in names and name in known:
                return f'did you mean "{name}"?'
            if table in names and f"{name}.{rest.rpartition('.')[2]}" in known:
                return f'did you mean "{name}.{rest}"?'
    return suggest(key, known)

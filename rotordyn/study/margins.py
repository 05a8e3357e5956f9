"""Checks on one scale, on which machines can be ranked."""

from rotordyn.results.checks import Check


def slack(check: Check) -> float | None:
    """The margin or, against a limit of 0, the distance from that. Negative where it fails."""
    if check.passed is None or check.value is None or check.limit is None:
        return None
    if check.limit:
        return check.margin
    return abs(check.value) if check.passed else -abs(check.value)

"""Scripts and case files that were written for release 3956283 keep working.

The record is our own earlier output, so it is no evidence of correctness. When a result is
corrected, edit its line in the record, and give the reason in the commit.
"""

import json
from pathlib import Path

import pytest

from tests.compatibility import observations

RELEASE = Path(__file__).parent / "release_3956283"
# Of a column's largest number: room for another LAPACK, and none for another model.
TOLERANCE = 1e-6
ROUNDING = 1e-9  # in display units, of a number that should be zero


def differences(recorded, seen):
    """New keys may be added, and new columns, checks and rows after the old ones."""
    return [
        (path, before, seen.get(path, "absent"))
        for path, before in recorded.items()
        if path != "about" and not (path in seen and is_kept(path, before, seen[path]))
    ]


def is_kept(path, before, now):
    if path.startswith("set of"):
        return set(before) <= set(now)
    if isinstance(before, dict):
        places = [key for key in before if key != "length"]
        if len(now) < before["length"]:
            return False
        before, now = [before[at] for at in places], [now[int(at)] for at in places]
    if not isinstance(before, list):
        before, now = [before], [now]
    if "--" in path and len(now) != len(before):  # a command prints no more than it did
        return False
    scale = max((abs(cell) for cell in before if type(cell) is float), default=0.0)
    scale = 0.0 if " " in path else scale  # a command's cells are not of one kind
    return len(now) >= len(before) and all(
        is_same(*pair, scale) for pair in zip(before, now, strict=False)
    )


def is_same(before, now, scale):
    if type(before) is not type(now):
        return False
    if type(before) is not float:
        return before == now
    return abs(now - before) <= TOLERANCE * max(abs(before), scale) + ROUNDING


def recorded(name):
    return json.loads((RELEASE / f"{name}.json").read_text("utf-8"))


@pytest.mark.parametrize("path", sorted(RELEASE.glob("*.toml")), ids=lambda path: path.stem)
def test_its_cases_give_the_same_keys_values_and_statuses(path):
    assert differences(recorded(path.stem), observations.of_a_case(path)) == []


def test_its_commands_options_and_inputs():
    assert differences(recorded("commands"), observations.of_the_commands(RELEASE)) == []


def test_its_python_api():
    assert differences(recorded("python"), observations.of_the_python_api(RELEASE)) == []


@pytest.mark.parametrize("case", observations.FIGURES)
def test_its_figures_keep_their_names(case):
    result = observations.rotordyn.load(RELEASE / f"{case}.toml").solve()
    assert all(result.figures(name) for name in observations.FIGURES[case].split())


@pytest.mark.parametrize(
    ("now", "is_a_break"),
    [
        ({"modes.frequency": ["Hz", 1.0, 2.0, 3.0], "new": 1}, False),
        ({"modes.frequency": ["Hz", 1.0, 2.00001]}, True),
        ({"modes.frequency": ["rpm", 1.0, 2.0]}, True),
        ({"modes.frequency": ["Hz", 1.0, None]}, True),
        ({"modes.frequency": ["Hz", 1.0]}, True),
        ({}, True),
    ],
)
def test_the_comparison_tells_an_addition_from_a_break(now, is_a_break):
    assert bool(differences({"modes.frequency": ["Hz", 1.0, 2.0]}, now)) is is_a_break

import math

import pytest

from rotordyn.errors import SolverLimitError
from rotordyn.numerics.roots import first_rise, root_between, sign_change


@pytest.mark.parametrize(
    ("function", "low", "high", "root"),
    [
        (lambda x: x * x - 2, 0, 2, math.sqrt(2)),
        (lambda x: 1 - x**-12, 1e-3, 50, 1),
        (math.cos, 3, 0, math.pi / 2),
        (lambda x: (x - 0.3) ** 9, 0, 1, 0.3),
    ],
)
def test_roots_in_closed_form(function, low, high, root):
    assert root_between(function, low, high) == pytest.approx(root, rel=1e-12)


def test_first_rise_takes_the_first_of_several():
    assert first_rise(math.sin, 4, 100, 1.05) == pytest.approx(math.tau)
    assert first_rise(math.sin, 1, 100) == 1
    assert first_rise(math.sin, 4, 6) is None


@pytest.mark.parametrize("function", [lambda x: math.copysign(1, x - math.pi / 2), math.tan])
def test_a_jump_or_a_pole_changes_the_sign_but_is_no_root(function):
    assert sign_change(function, 1, 2) == pytest.approx(math.pi / 2, rel=1e-12)
    with pytest.raises(SolverLimitError):
        root_between(function, 1, 2)


def test_ends_that_bracket_nothing_are_a_bug_in_the_caller():
    with pytest.raises(ValueError, match="bracket no root"):
        root_between(math.cos, 0, 1)

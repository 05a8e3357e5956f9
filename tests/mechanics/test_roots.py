import math

import pytest

from rotordyn.mechanics.roots import first_rise, root_between


@pytest.mark.parametrize(
    ("function", "low", "high", "root"),
    [
        (lambda x: x * x - 2, 0, 2, math.sqrt(2)),
        (lambda x: 1 - x**-12, 1e-3, 50, 1),
        (math.cos, 3, 0, math.pi / 2),
        (lambda x: (x - 0.3) ** 9, 0, 1, 0.3),
        (lambda x: math.copysign(1, x - 0.7), 0, 1, 0.7),
    ],
)
def test_roots_in_closed_form(function, low, high, root):
    assert root_between(function, low, high) == pytest.approx(root, rel=1e-12)


def test_first_rise_takes_the_first_of_several():
    assert first_rise(math.sin, 4, 100, 1.05) == pytest.approx(math.tau)
    assert first_rise(math.sin, 1, 100) == 1
    assert first_rise(math.sin, 4, 6) is None

import math
import random

import pytest

from rotordyn.errors import SolverLimitError
from rotordyn.numerics.scan import scan


def itself(value):
    return value


def test_a_minimum_between_samples_is_found():
    found = scan(lambda x: 1 + (x - 0.3217) ** 2, 0, 1).around_minima(itself)
    assert found.lowest(itself) == pytest.approx(0.3217, abs=2e-3)
    assert found.at(found.lowest(itself)) == pytest.approx(1, abs=1e-6)


def test_a_notch_at_a_knot_is_found_however_narrow():
    found = scan(lambda x: min(1, 1e6 * abs(x - 0.41)), 0, 1, [0.41, 7]).around_minima(itself)
    assert found.lowest(itself) == 0.41


def test_every_crossing_in_order():
    crossings = list(scan(math.sin, 1, 10).crossings(itself))
    assert crossings == pytest.approx([math.pi, 2 * math.pi, 3 * math.pi], rel=1e-11)


def test_it_reports_what_it_covered():
    found = scan(math.sin, 2, 10).refined(lambda _, low, high: high - low > 0.25 and high <= 9)
    coverage = found.coverage
    assert (coverage.low, coverage.high, coverage.count, coverage.widest_step) == (2, 10, 30, 1)


@pytest.mark.parametrize("bottom", [0.49, 0.51])
@pytest.mark.parametrize("noise", [-1e-14, 1e-14])
def test_a_minimum_is_found_beside_two_knots_that_only_rounding_parts(bottom, noise):
    def parabola(point):
        return 1 + 100 * (point - bottom) ** 2 + (noise if point == 0.5 else 0)

    found = scan(parabola, 0, 1, knots=[0.5, 0.5 + 2e-16]).around_minima(float)
    assert found.lowest(float) == pytest.approx(bottom, abs=2e-4)


def noisy(size):
    return lambda x: 1 + size * random.Random(x).random()


@pytest.mark.parametrize("size", [1e-4, 1])
def test_noise_is_measured_and_not_followed_for_ever(size):
    found = scan(noisy(size), 0, 1).around_minima(itself)
    assert len(found.points) < 1000
    assert size / 10 < found.ripple < size


def test_noise_that_keeps_giving_the_lowest_value_is_not_followed_for_ever():
    found = scan(lambda x: float(random.Random(x).random() < 0.7), 0, 1, steps=64)
    assert len(found.around_minima(itself).points) < 3000


def test_steps_are_not_split_for_ever():
    with pytest.raises(SolverLimitError, match="rounding error"):
        scan(noisy(1), 0, 1).refined(lambda found, low, high: found.at(low) != found.at(high), 99)


def test_many_true_dips_are_no_noise():
    """The lowest of 300 dips of cos 2πx − x / 1000 is the last, near x = 299.5."""
    found = scan(lambda x: math.cos(math.tau * x) - x / 1000, 0, 300, steps=1111)
    assert found.around_minima(itself).lowest(itself) == pytest.approx(299.5, abs=1e-2)

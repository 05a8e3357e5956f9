"""Closed forms of one and two masses."""

import numpy as np
import pytest

from rotordyn.numerics.eigen import Lowest, modes
from rotordyn.numerics.linear import Matrices, SingularError, harmonic


def system(mass, damping, stiffness):
    return Matrices(*(np.atleast_2d(each).astype(float) for each in (mass, damping, stiffness)))


def roots(matrices):
    return sorted(modes(matrices, 1.0).roots, key=lambda root: (root.imag, root.real))


def test_a_damped_oscillator():
    assert roots(system(2, 12, 50)) == pytest.approx([-3 - 4j, -3 + 4j])
    assert harmonic(system(2, 12, 50), 5.0, np.ones(1)) == pytest.approx([1 / 60j])


def test_gyroscopic_whirl_is_exactly_neutral():
    """ω² ∓ 3ω − 4 = 0."""
    found = roots(system(np.eye(2), [[0, 3], [-3, 0]], 4 * np.eye(2)))
    assert found == pytest.approx([-4j, -1j, 1j, 4j])
    assert not np.real(found).any()


def test_a_coordinate_without_mass_has_no_root():
    """Springs of 3 and 6 in series make one of 2."""
    found = roots(system(np.diag([0.5, 0]), np.zeros((2, 2)), [[3, -3], [-3, 9]]))
    assert found == pytest.approx([-2j, 2j])


def test_an_undamped_resonance_has_no_steady_motion():
    with pytest.raises(SingularError):
        harmonic(system(1, 0, 4), 2.0, np.ones(1))


@pytest.mark.parametrize(("count", "found"), [(16, 6), (4, 40), (6, 40), (30, 40)])
def test_only_the_lowest_roots_are_sought_where_they_stand_apart(count, found):
    """Oscillators in mixed coordinates. A block that is too small or too large finds them all."""
    natural, ratio = np.arange(1.0, 21) ** 2, 0.3
    mix = np.linalg.qr(np.random.default_rng(0).standard_normal((20, 20)))[0]
    parts = (mix @ np.diag(each) @ mix.T for each in (natural**-2, 2 * ratio / natural, natural**0))
    some = modes(system(*parts), 0.5, only=Lowest(12.0, count)).roots
    exact = natural[:3] * (-ratio + 1j * np.sqrt(1 - ratio**2))
    assert len(some) == found
    assert sorted(some[some.imag > 0], key=abs)[:3] == pytest.approx(exact, rel=1e-9)

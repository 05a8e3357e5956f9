"""Closed forms of one and two masses."""

import numpy as np
import pytest

from rotordyn.numerics.eigen import modes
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

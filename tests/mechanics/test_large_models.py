"""The methods that only large models reach, against closed forms and the dense solution."""

import math

import numpy as np
import pytest

from rotordyn.errors import SolverLimitError
from rotordyn.mechanics.torsion.damped import damped_modes
from rotordyn.mechanics.torsion.modes import all_modes, converged_modes, lowest_modes
from rotordyn.mechanics.torsion.network import GROUND, Network, Spring, mesh_of
from rotordyn.numerics.scan import knots_of
from tests.benchmarks import limits
from tests.support import built


def chain(inertias, damping=0.0):
    springs = [Spring((at, at + 1), 1e6, damping) for at in range(len(inertias) - 1)]
    return Network(tuple(inertias), tuple(springs))


def test_slices_of_a_long_chain_leave_no_mode_out():
    """A free chain has ω = 2 √(k / J) sin(nπ / 2N), and c ∝ k gives ζ = c ω / 2k."""
    modes = converged_modes(chain([1.0] * 900, 10.0), 10, 500.0)
    exact = 2e3 * np.sin(np.arange(1, len(modes.frequencies) + 1) * math.pi / 1800)
    assert exact[-1] > 500
    assert modes.frequencies == pytest.approx(exact, rel=1e-10)
    assert damped_modes(modes, 0.0).ratios == pytest.approx(5e-6 * exact, rel=1e-6)


def test_slices_keep_every_repeated_mode():
    """Three equal branches on a hub have two modes in which the hub stands still."""
    length, springs = 150, [Spring((0, GROUND), 3e5)]
    for first in range(1, 3 * length, length):
        springs += [
            Spring((at - 1 if at > first else 0, at), 1e6) for at in range(first, first + length)
        ]
    mesh = mesh_of(Network((1.0,) * (3 * length + 1), tuple(springs)), 0.0)
    dense = all_modes(mesh)[0].frequencies[:140]
    assert lowest_modes(mesh, 140).frequencies == pytest.approx(dense, rel=1e-9)


def test_few_inertias_among_many_stations():
    inertias = np.zeros(500)
    inertias[[3, 200, 201, 480]] = 2.0, 0.1, 5.0, 1.0
    mesh = mesh_of(chain(inertias.tolist()), 0.0)
    found, dense = lowest_modes(mesh, 10), all_modes(mesh)[0]
    assert found.frequencies == pytest.approx(dense.frequencies, rel=1e-9)
    assert np.abs(found.angles) == pytest.approx(np.abs(dense.angles), abs=1e-7)
    assert found.strain_shares() == pytest.approx(dense.strain_shares(), abs=1e-7)


def test_a_dense_solution_of_a_huge_train_is_refused():
    with pytest.raises(SolverLimitError, match="every mode"):
        all_modes(mesh_of(chain([1.0] * 6000), 0.0))


def test_a_long_table_keeps_its_bends():
    points = np.linspace(0, 1, 1001)
    table = np.column_stack([1 + points, np.full(1001, 5.0)])
    table[400, 1] = 5.001
    assert knots_of(points.tolist(), table) == points[[0, 399, 400, 401, 1000]].tolist()
    assert len(knots_of(points[:100].tolist(), table[:100])) == 100


def test_one_bad_row_among_many_is_still_found():
    document = limits.tabled(2000)
    assert built(**document).solve().get("checks.stability.passed")
    curve = document["bearing"][0]["curve"]
    curve["kxy"][1234], curve["kyx"][1234] = 5e6, -5e6
    assert built(**document).solve().get("checks.stability.passed") is False


@pytest.mark.parametrize("name", limits.LIMITS)
def test_each_limit_of_the_benchmark_is_a_valid_case(name):
    document = limits.LIMITS[name]()
    assert built(**document).inputs.calculator == document["calculator"]

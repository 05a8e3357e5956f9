"""Contact between shrink-fitted rings, against the conditions that define it."""

import numpy as np
import pytest

from rotordyn.mechanics.disks.fits import stages


@pytest.mark.parametrize("seed", range(20))
def test_each_fit_has_no_force_or_no_gap(seed):
    chance, count = np.random.default_rng(seed), 1 + seed % 9
    compliance = np.diag(chance.uniform(2, 3, count))
    for side in (-1, 1):
        compliance -= np.diag(chance.uniform(0.3, 1, count - 1), side)
    overlap = chance.normal([0.5, -0.5], 1, (count, 2))
    for stage in stages(compliance, overlap):
        state = [1, (stage.start + min(stage.end, stage.start + 1)) / 2]
        forces = stage.forces @ state
        gaps = compliance @ forces - overlap @ state
        assert min(*forces, *gaps) > -1e-9
        assert np.minimum(forces, gaps) == pytest.approx(0, abs=1e-9)

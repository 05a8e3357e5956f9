"""However a file is mangled, a run ends in finite results or in exit status 2, never in a bug."""

import random
from contextlib import suppress

import pytest

from rotordyn import CaseError
from rotordyn.catalogue import CALCULATORS, form_for
from tests.mutations.mangling import SOURCES, document_in, keys_of, survives
from tests.mutations.planting import places, plant
from tests.support import CASES, built


@pytest.mark.parametrize("path", SOURCES, ids=lambda path: path.stem)
def test_mangled_files(path, tmp_path):
    """Most are refused; go on until one has also reached the solver. `make mutate` tries more."""
    outcomes = [
        survives(path, seed, tmp_path) for seed in range(10 if path.suffix == ".toml" else 100)
    ]
    assert not all(outcomes)
    assert any(outcomes) or any(survives(path, seed, tmp_path) for seed in range(10, 100))


@pytest.mark.parametrize("calculator", CALCULATORS)
def test_every_key_can_be_planted_and_is_then_read_or_refused(calculator):
    for key in keys_of(calculator):
        _, document = document_in(CASES / f"{CALCULATORS[calculator][1]}.toml")
        plant(document, form_for(calculator), key, random.Random(key))
        assert key.rpartition(".")[2] in {each for _, each in places(document)}
        with suppress(CaseError):
            built(calculator, **document)

"""However a case is mangled, a run ends in finite results or in exit status 2, never in a bug."""

import json
import random
import re
import tomllib

import pytest
import tomli_w
from click.testing import CliRunner

from rotordyn.casefile.inputs import form_of
from rotordyn.casefile.reference import input_entries
from rotordyn.catalogue import calculator
from rotordyn.cli import main
from tests.support import CASES

ODD = [
    0,
    -1,
    1,
    2,
    0.5,
    1e-12,
    1e18,
    float("nan"),
    float("inf"),
    True,
    "",
    "ground",
    "steel",
    "5 kg",
]
ODD += ["1 mm", "3 rpm", [], [0], [0, 1], ["a"], {}, {"a": 1}, [{}], [[1]], "=1+1", "\x1b[2J"]
FACTORS = [0, -1, 1e-15, 1e-9, 1e-6, 1e-3, 0.1, 0.5, 0.999999, 1.000001, 2, 10, 1e3, 1e6, 1e9, 1e15]


def places(node):
    for key, item in list(node.items() if isinstance(node, dict) else enumerate(node)):
        yield node, key
        if isinstance(item, dict | list):
            yield from places(item)


def mutated(path, chance):
    """The case's text, and options that set one of its calculator's other inputs."""
    document = tomllib.loads(path.read_text("utf-8"))
    name, _ = document.pop("calculator"), document.pop("expect", None)
    for _ in range(chance.randint(1, 3)):
        node, key = chance.choice(list(places(document)))
        number = re.fullmatch(r"(-?[\d.]+(?:e-?\d+)?)( .+)?", str(node[key]))
        action = chance.random()
        if number and action < 0.8:
            scaled = float(number[1]) * chance.choice(FACTORS)
            node[key] = f"{scaled}{number[2]}" if number[2] else scaled
        elif action < 0.5:
            del node[key]
        elif action < 0.65:
            other, at = chance.choice(list(places(document)))
            node[key] = json.loads(json.dumps(other[at]))
        else:
            node[key] = json.loads(json.dumps(chance.choice(ODD)))
    entry = chance.choice(list(input_entries(form_of(calculator(name).case))))
    setting = (
        f"{entry.key.replace('.N', '.1')}={chance.choice([0, 1, 2, 0.3, 7, 'true', '[1]', 'x'])}"
    )
    return name, tomli_w.dumps(document), ["--set", setting] * (chance.random() < 0.3)


def survives(path, seed):
    name, text, options = mutated(path, random.Random(f"{path.stem} {seed}"))
    for style in ("json", "table"):
        outcome = CliRunner().invoke(
            main, [name, "-", "--format", style, *options], text, catch_exceptions=False
        )
        assert outcome.exit_code in (0, 2), outcome.stderr + text
        assert "\x1b" not in outcome.output
        if outcome.exit_code == 2:
            assert (outcome.stdout, outcome.stderr[:22]) == ("", "error: standard input:")
            return False
        assert not re.search(r"\b(nan|inf|infinity)\b", outcome.stdout, re.IGNORECASE), text
    return True


@pytest.mark.parametrize("path", sorted(CASES.rglob("*.toml")), ids=lambda path: path.stem)
def test_mutated_cases(path):
    """Most mutations are refused; go on until one has also reached the solver."""
    outcomes = [survives(path, seed) for seed in range(25)]
    assert not all(outcomes)
    assert any(outcomes) or any(survives(path, seed) for seed in range(25, 100))

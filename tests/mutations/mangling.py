"""Cases and other programs' files, mangled by a seed, and what a run of one must end in."""

import copy
import json
import random
import re
import tomllib

import tomli_w
from click.testing import CliRunner

from rotordyn.casefile.reference import input_entries
from rotordyn.catalogue import form_for
from rotordyn.cli import main
from tests.mutations.planting import places, plant
from tests.support import CASES

SOURCES = sorted(CASES.rglob("*.toml"))
SOURCES += [CASES / each for each in ("ross/pump.json", "tors/fan.json", "elastodyn/turbine.dat")]
ODD = [0, -1, 1, 2, 0.5, 1e-12, 1e18, float("nan"), float("inf"), True, "", "ground", "steel"]
ODD += [
    "5 kg",
    "1 mm",
    "3 rpm",
    [],
    [0],
    [0, 1],
    ["a"],
    {},
    {"a": 1},
    [{}],
    [[1]],
    "=1+1",
    "\x1b[2J",
]
ODD_WORDS = ["", "0", "-1", "1e24", "1e-18", "1e-160", "1e-320", "nan", '"', "\n", "(", "\x1b", "2"]
FACTORS = [0, -1, 1e-15, 1e-9, 1e-6, 1e-3, 0.1, 0.5, 0.999999, 1.000001, 2, 10, 1e3, 1e6, 1e9, 1e15]


def keys_of(calculator):
    keys = (each.key for each in input_entries(form_for(calculator)))
    return [key for key in keys if not key.startswith(("expect", "calculator"))]


def document_in(path):
    """Its calculator, and its inputs."""
    document = tomllib.loads(path.read_text("utf-8"))
    document.pop("expect", None)
    return document.pop("calculator"), document


def _mangled_case(path, chance):
    """Its calculator, its text, and perhaps an option that sets one more input."""
    name, document = document_in(path)
    planted = chance.choice([0, 0, 1, 2])
    for key in chance.sample(keys_of(name), planted):
        plant(document, form_for(name), key, chance)
    for _ in range(chance.randint(0, 1) if planted else chance.randint(1, 3)):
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
            node[key] = copy.deepcopy(other[at])
        else:
            node[key] = copy.deepcopy(chance.choice(ODD))
    key = chance.choice(keys_of(name)).replace(".N", ".1")
    setting = f"{key}={chance.choice([0, 1, 2, 0.3, 7, 'true', '[1]', 'x'])}"
    return name, tomli_w.dumps(document), ["--set", setting] * (chance.random() < 0.2)


def _mangled_json(path, chance, folder):
    saved = json.loads(path.read_text("utf-8"))
    for _ in range(chance.randint(1, 3)):
        node, key = chance.choice(list(places(saved)))
        if isinstance(node[key], float) and chance.random() < 0.5:
            node[key] *= chance.choice(FACTORS)
        else:
            node[key] = copy.deepcopy(chance.choice([*ODD, None, 8, 1e24, 1e99, 10**400]))
    (folder / path.name).write_text(json.dumps(saved), "utf-8")


def _mangled_elastodyn(path, chance, folder):
    files = {
        it.name: re.split(r"(\s+)", it.read_text("utf-8")) for it in sorted(path.parent.iterdir())
    }
    for _ in range(chance.randint(1, 4)):
        words = chance.choice(list(files.values()))
        marked = [at for at, word in enumerate(words) if re.search(r"\d", word)]
        words[chance.choice(marked)] = chance.choice(ODD_WORDS)
    for name, words in files.items():
        (folder / name).write_text("".join(words), "utf-8")


def _ends_well(arguments, origin, text=None):
    """What it printed, or None if it was refused."""
    outcome = CliRunner().invoke(main, arguments, text, catch_exceptions=False)
    assert outcome.exit_code in (0, 2), f"{outcome.stderr}{arguments}\n{text}"
    assert "\x1b" not in outcome.output
    if outcome.exit_code == 2:
        assert outcome.stdout == ""
        assert outcome.stderr.startswith(f"error: {origin}"), outcome.stderr
        return None
    return outcome.stdout


def survives(path, seed, folder):
    """Whether it reached a result. Anything but a finite result or a refusal raises."""
    chance = random.Random(f"{path.stem} {seed}")
    if path.suffix == ".toml":
        name, text, options = _mangled_case(path, chance)
    else:
        (_mangled_json if path.suffix == ".json" else _mangled_elastodyn)(path, chance, folder)
        if (text := _ends_well(["import", str(folder / path.name)], folder)) is None:
            return False
        name, options = tomllib.loads(text)["calculator"], []
    style = chance.choice(["json", "table"])
    printed = _ends_well([name, "-", "--format", style, *options], "standard input:", text)
    title = tomllib.loads(text).get("title")  # which may be any text
    computed = (
        (printed or "").replace(title, "") if title and isinstance(title, str) else printed or ""
    )
    assert not re.search(r"\b(nan|inf|infinity)\b", computed, re.IGNORECASE), text
    return printed is not None

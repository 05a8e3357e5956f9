"""Helpers that the tests share."""

from pathlib import Path

import pytest
from click.testing import CliRunner

import rotordyn
from rotordyn.casefile.decoding import Source
from rotordyn.catalogue import draft_of
from rotordyn.cli import main

ROOT = Path(__file__).parent.parent
CASES = ROOT / "cases"
PROTOTYPE = CASES / "ksu_prototype.toml"
DRUM = CASES / "oil_drum.toml"
INCH, POUND, POUND_FORCE = 0.0254, 0.45359237, 4.4482216152605


def solve(path, overrides=None, unset=()):
    return rotordyn.load(path, overrides, unset=unset).solve()


def faults(path, overrides=None, unset=()):
    """The text of each fault, by key."""
    with pytest.raises(rotordyn.CaseError) as caught:
        rotordyn.load(path, overrides, unset=unset)
    return {fault.key: str(fault) for fault in caught.value.faults}


def run(*arguments, status=0, **options):
    outcome = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False, **options)
    assert outcome.exit_code == status, outcome.output
    return outcome


def built(calculator, **document):
    """A case from keywords instead of a file."""
    return draft_of(Source(document, "test", Path()), calculator).read()


def edited(folder, path, *replacements, name="case.toml"):
    """A copy of a case with each (old, new) text replaced once."""
    text = path.read_text(encoding="utf-8")
    for old, new in replacements:
        assert old in text
        text = text.replace(old, new, 1)
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name

"""The tutorial's commands, run in order, print and write what the page says."""

import re
import shlex
import tomllib

import pytest

from tests.support import DRUM, ROOT, run

PAGE = (ROOT / "docs/tutorial.md").read_text("utf-8")
CUT = "..."


def blocks(language):
    return re.findall(f"```{language}\n(.*?)```", PAGE, re.DOTALL)


def steps():
    """The arguments of each command, and the lines that are shown under it."""
    for block in blocks("console"):
        before, *parts = re.split(r"(?m)^\$ rotordyn ", block.replace("\\\n", ""))
        assert not before
        for part in parts:
            command, *shown = part.splitlines()
            yield shlex.split(command), shown


def pattern_of(line):
    """A cut stands for any number of lines, or for the rest of the line that it ends."""
    if line == CUT:
        return r"(?:.*\n)*?"
    return re.escape(line.removesuffix(CUT)) + (r".*\n" if line.endswith(CUT) else r" *\n")


def is_excerpt(shown, printed):
    return re.fullmatch("".join(map(pattern_of, shown)), printed) is not None


@pytest.mark.parametrize(
    ("shown", "expected"),
    [
        (["one", "two", "three"], True),
        (["on...", "...", "three"], True),
        (["one", "three"], False),
        (["one", "two"], False),
        (["on", "..."], False),
        (["...", "two", "...", "one", "..."], False),
    ],
)
def test_an_excerpt_keeps_its_order_and_marks_every_cut(shown, expected):
    assert is_excerpt(shown, "one\ntwo\nthree\n") is expected


def test_the_commands_print_what_is_shown_and_write_what_is_named(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for arguments, shown in steps():
        printed = run(*arguments).stdout
        assert is_excerpt(shown, printed), f"rotordyn {shlex.join(arguments)} printed:\n{printed}"
    named = set(re.findall(r"\w+\.(?:toml|png|svg|pdf|html|csv)\b", PAGE))
    assert named
    assert named == {each.name for each in tmp_path.iterdir() if each.stat().st_size}


def test_the_inputs_that_are_shown_are_those_of_the_bundled_case():
    def is_within(part, whole):
        if not isinstance(part, dict):
            return part == whole
        return all(is_within(value, whole[key]) for key, value in part.items())

    (shown,) = blocks("toml")
    assert is_within(tomllib.loads(shown), tomllib.loads(DRUM.read_text("utf-8")))

"""The manual's tables are current, and its commands work."""

import re
import shlex
import shutil

import pytest

from docs.generate import pages, regenerated
from tests.support import CASES, run


def blocks(language):
    for page in pages():
        yield from re.findall(f"```{language}\n(.*?)```", page.read_text("utf-8"), re.DOTALL)


def commands():
    """With a value in place of each shell variable, and without what the shell adds."""
    for block in (each for language in ("console", "sh", "yaml") for each in blocks(language)):
        for line in block.replace("\\\n", "").splitlines():
            if found := re.match(
                r"(?:\$|parallel|\s*- run:)?\s*rotordyn ([^>:]+(?::[^>: ]+[^>:]*)*)", line
            ):
                yield re.sub(r"\{\}|\$SLURM\w+", "900", found[1]).replace("$d", "4")


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    shutil.copytree(CASES, tmp_path / "cases")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize("page", pages(), ids=lambda page: page.name)
def test_generated_parts_are_current(page):
    assert page.read_text("utf-8") == regenerated(page), "run make docs"


@pytest.mark.parametrize("page", pages(), ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([\w./-]+)(?:#[\w-]+)?\)", page.read_text("utf-8"))
    assert [each for each in targets if not (page.parent / each).exists()] == []


@pytest.mark.parametrize("command", list(commands()))
def test_documented_commands(command, scratch):
    outcome = run(*shlex.split(command, comments=True))
    assert outcome.stdout.strip() or len(list(scratch.iterdir())) > 1


def test_documented_python(scratch, capsys):
    for block in blocks("python"):
        exec(block, {})
    assert capsys.readouterr().out.startswith("fail ")

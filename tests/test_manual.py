"""The manual's tables are current, and its commands work."""

import re
import shlex
import shutil
from decimal import Decimal
from itertools import zip_longest
from pathlib import Path

import pytest

from docs.generate import pages, regenerated
from docs.validation import origin_of
from tests.support import CASES, ROOT, run

NUMBER = re.compile(r"[-+]?\d+(?:\.\d+)?(?:e-?\d+)?")


def blocks(language):
    """The tutorial's commands build on each other, and have a test of their own."""
    for page in (each for each in pages() if each.name != "tutorial.md"):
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
    shutil.copytree(
        ROOT / "docs", tmp_path / "docs", ignore=shutil.ignore_patterns("*.md", "*.svg")
    )
    for each in [*CASES.glob("*.toml"), *ROOT.glob("docs/examples/*.toml")]:
        shutil.copy(each, tmp_path)
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize("page", pages(), ids=lambda page: page.relative_to(ROOT).as_posix())
def test_generated_parts_are_current(page):
    written, fresh = page.read_text("utf-8").splitlines(), regenerated(page).splitlines()
    stale = [pair for pair in zip_longest(written, fresh, fillvalue="") if not agree(page, *pair)]
    assert stale == [], "run make docs"


def agree(page, first, second):
    """On the validation page, a last digit may differ from one machine to another."""
    if first == second or page.name != "validation.md":
        return first == second
    numbers = [map(Decimal, NUMBER.findall(line)) for line in (first, second)]
    return NUMBER.sub("#", first) == NUMBER.sub("#", second) and all(
        abs(a - b) <= max(min(last_digit(a), last_digit(b), Decimal("0.001")), abs(a) / 50_000)
        for a, b in zip(*numbers, strict=True)
    )


def last_digit(number):
    return max(Decimal(10) ** number.as_tuple().exponent, Decimal("1e-8"))


@pytest.mark.parametrize(
    ("other", "same"),
    [
        ("| 135.372 cpm | -0.001% | 3e-12 mm |", True),
        ("| 135.391 cpm | +0.000% | 0 mm |", False),
        ("| 135.371 cpm | +0.002% | 0 mm |", False),
        ("| 135.371 rpm | +0.000% | 0 mm |", False),
    ],
)
def test_only_a_last_digit_of_the_validation_page_may_differ(other, same):
    assert agree(Path("validation.md"), "| 135.371 cpm | +0.000% | 0 mm |", other) is same


def test_a_fitted_figure_is_calibration_and_an_unknown_source_is_refused():
    assert origin_of("Jacobs 1976, Table 3") == "published"
    assert origin_of("Jacobs 1976, sample output; calibration likewise") == "calibration"
    with pytest.raises(ValueError, match="an earlier run"):
        origin_of("an earlier run")


@pytest.mark.parametrize("page", pages(), ids=lambda page: page.relative_to(ROOT).as_posix())
def test_links_lead_somewhere(page):
    def exists(file, anchor):
        target = page.parent / file if file else page
        if not (anchor and target.exists()):
            return target.exists()
        headings = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8"))
        return anchor in [
            re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings
        ]

    links = re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", page.read_text("utf-8"))
    assert [each for each in links if not exists(*each)] == []


@pytest.mark.parametrize("command", list(commands()))
def test_documented_commands(command, scratch):
    if "my_rotor.toml" in command and not command.startswith("new"):
        run("new", "savonius", "my_rotor.toml")
    if command.startswith("new"):
        for each in scratch.glob("*.toml"):
            each.unlink()
    if command.startswith("pump.toml"):
        run("import", "cases/ross/pump.json", "-o", "pump.toml")
    before = set(scratch.iterdir())
    outcome = run(*shlex.split(command, comments=True))
    assert outcome.stdout.strip() or set(scratch.iterdir()) > before


def test_documented_python(scratch, capsys):
    for block in blocks("python"):
        exec(block, {})
    assert capsys.readouterr().out.startswith("fail ")

"""Rewrite the parts of the manual that stand between `<!-- generated ... -->` marks."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from rotordyn.calculators import calculator
from rotordyn.calculators.case import BaseCase
from rotordyn.calculators.inputs import form_of
from rotordyn.calculators.materials import BUILT_IN
from rotordyn.casefile.reference import Entry, input_entries, result_entries
from rotordyn.units import KINDS

ROOT = Path(__file__).parent.parent
_BLOCK = re.compile(r"(<!-- generated (\w+) ?([\w -]*?) -->\n).*?(<!-- end -->)", re.DOTALL)


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "".join("| " + " | ".join(line) + " |\n" for line in lines)


def _inputs(entries: Iterable[Entry]) -> str:
    rows = [(f"`{each.key}`", each.kind, each.default, each.meaning) for each in entries]
    return _table(["Key", "Kind", "Default", "Meaning"], rows)


def inputs(name: str) -> str:
    shared = form_of(BaseCase).inputs
    entries = input_entries(form_of(calculator(name).Case))
    return _inputs(each for each in entries if each.key.split(".")[0] not in shared)


def shared_inputs(_: str) -> str:
    entries = input_entries(form_of(BaseCase))
    return _inputs(each for each in entries if each.kind != "unit")


def results(name: str) -> str:
    entries = result_entries(calculator(name).OUTPUTS)
    rows = [(f"`{each.key}`", each.kind, each.meaning) for each in entries]
    return _table(["Key", "Kind", "Meaning"], rows)


def checks(name: str) -> str:
    rows = [(f"`{key}`", meaning) for key, meaning in calculator(name).Case.checks.items()]
    return _table(["Check", "Passes when"], rows)


def kinds(_: str) -> str:
    rows = [(f"`{kind.name}`", f"`{kind.si}`", f"`{kind.us}`") for kind in KINDS.values()]
    return _table(["Kind", "si", "us"], rows)


def materials(_: str) -> str:
    rows = [
        (f"`{name}`", f"{each.elasticity[0] / 1e9:g}", f"{each.poisson_ratio}", f"{each.density:g}")
        for name, each in BUILT_IN.items()
    ]
    return _table(["Name", "E [GPa]", "ν", "Density [kg/m³]"], rows)


def pages() -> list[Path]:
    return [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def regenerated(page: Path) -> str:
    return _BLOCK.sub(
        lambda block: block[1] + globals()[block[2]](block[3]) + block[4],
        page.read_text(encoding="utf-8"),
    )


if __name__ == "__main__":
    for each in pages():
        each.write_text(regenerated(each), encoding="utf-8")

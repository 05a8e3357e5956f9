"""Rewrite the parts of the manual that stand between `<!-- generated ... -->` marks.

Its arguments are the pages to rewrite. Without any, it rewrites them all and redraws the pictures.
"""

import math
import re
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

import rotordyn
from docs import drawings
from docs.validation import ORIGINS, by_case, calculator_of
from rotordyn.casefile.inputs import form_of
from rotordyn.casefile.reference import Entry, input_entries, result_entries
from rotordyn.catalogue import CALCULATORS, calculator
from rotordyn.output.screen import Screen
from rotordyn.output.terminal import show_result
from rotordyn.parts.case import BaseCase
from rotordyn.parts.materials import BUILT_IN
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
    shared = {each.key for each in input_entries(form_of(BaseCase))}
    entries = input_entries(form_of(calculator(name).case))
    return _inputs(each for each in entries if each.key not in shared)


def shared_inputs(_: str) -> str:
    entries = input_entries(form_of(BaseCase))
    return _inputs(each for each in entries if each.kind != "unit")


def results(name: str) -> str:
    entries = result_entries(calculator(name).outputs)
    rows = [(f"`{each.key}`", each.kind, each.meaning) for each in entries]
    return _table(["Key", "Kind", "Meaning"], rows)


def checks(name: str) -> str:
    criteria = calculator(name).outputs.checks.criteria
    rows = [(f"`{key}`", each.label, each.requirement) for key, each in criteria.items()]
    return _table(["Check", "What it judges", "Passes when"], rows)


def kinds(_: str) -> str:
    rows = [(f"`{kind.name}`", f"`{kind.si}`", f"`{kind.us}`") for kind in KINDS.values()]
    return _table(["Kind", "si", "us"], rows)


def materials(_: str) -> str:
    rows = [
        (f"`{name}`", f"{each.elasticity[0] / 1e9:g}", f"{each.poisson_ratio}", f"{each.density:g}")
        for name, each in BUILT_IN.items()
    ]
    return _table(["Name", "E [GPa]", "ν", "Density [kg/m³]"], rows)


def _screen(path: Path, command: str, blocks: int | None) -> str:
    printed = Screen()
    show_result(printed, rotordyn.load(path).solve())
    text = "\n\n".join(printed.text().split("\n\n")[:blocks]).rstrip()
    more = "...\n" if blocks else ""
    return f"```console\n$ {command}\n{text}\n{more}```\n"


def screen(name: str) -> str:
    """The start of what a bundled case prints."""
    return _screen(ROOT / f"cases/{name}.toml", f"rotordyn {name}.toml", 3)


def example(name: str) -> str:
    """A case of docs/examples, and all that it prints."""
    path = ROOT / f"docs/examples/{name}.toml"
    case = f"```toml\n{path.read_text('utf-8')}```\n"
    return f"{case}\n{_screen(path, f'rotordyn {name}.toml', None)}"


def figures(_: str) -> str:
    rows = [
        (
            f"`{name}`",
            ", ".join(f"`{each}`" for each in calculator(name).outputs.documents().on_the_sheet),
        )
        for name in CALCULATORS
    ]
    return _table(["Calculator", "Names for `--figure`"], rows)


def validation_summary(_: str) -> str:
    def cell(name: str, origin: str) -> str:
        found = [it for path, some in by_case(origin) if calculator_of(path) == name for it in some]
        errors = [abs(float(each.error[:-1])) for each in found if each.error[-1:] == "%"]
        if not errors:
            return f"{len(found)}" if found else "none"
        return f"{len(found)}, within {max(math.ceil(10 * max(errors)), 1) / 10:.1f}%"

    origins = [each for each in ORIGINS if each != "calibration"]
    titles = [ORIGINS[origin][0] for origin in origins]
    links = [f"[{title}](#{title.lower().replace(' ', '-')})" for title in titles]
    rows = [[f"`{name}`", *(cell(name, origin) for origin in origins)] for name in CALCULATORS]
    return _table(["Calculator", *links], rows)


def validation(origin: str) -> str:
    parts = []
    for path, comparisons in by_case(origin):
        rows = [
            [f"`{each.name}`", each.expected, each.computed, each.error, each.allowed, each.source]
            for each in comparisons
        ]
        headings = ["Result", "Expected", "Computed", "Error", "Allowed", "Source"]
        table = _table(headings, ([cell.replace("*", "·") for cell in row] for row in rows))
        parts.append(f"### [{path.stem}](../{path.relative_to(ROOT).as_posix()})\n\n{table}")
    return "\n".join(parts)


def pages() -> list[Path]:
    return [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]


def regenerated(page: Path) -> str:
    return _BLOCK.sub(
        lambda block: block[1] + globals()[block[2]](block[3]) + block[4],
        page.read_text(encoding="utf-8"),
    )


if __name__ == "__main__":
    if not sys.argv[1:]:
        drawings.draw_all()
    for each in map(Path, sys.argv[1:] or pages()):
        each.write_text(regenerated(each), encoding="utf-8")

"""Rewrite the parts of the manual that stand between `<!-- generated ... -->` marks."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from statistics import median_high

import rotordyn
from docs.validation import ORIGINS, by_case
from rotordyn.casefile.inputs import form_of
from rotordyn.casefile.quantities import to_si
from rotordyn.casefile.reference import Entry, input_entries, result_entries
from rotordyn.catalogue import CALCULATORS, calculator
from rotordyn.output.plots import image
from rotordyn.output.screen import Screen
from rotordyn.output.terminal import show_result
from rotordyn.parts.case import BaseCase
from rotordyn.parts.materials import BUILT_IN
from rotordyn.results.figures import Band, Marks
from rotordyn.units import FREQUENCY, KINDS, SPEED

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
    entries = input_entries(form_of(calculator(name).case))
    return _inputs(each for each in entries if each.key.split(".")[0] not in shared)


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


def screen(name: str) -> str:
    """The start of what a bundled case prints."""
    result, printed = rotordyn.load(ROOT / f"cases/{name}.toml").solve(), Screen()
    show_result(printed, result)
    start = "\n\n".join(printed.text().split("\n\n")[:3])
    return f"```console\n$ rotordyn cases/{name}.toml\n{start}\n...\n```\n"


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
    rows = []
    for origin in [*list(ORIGINS)[1:], "calibration"]:
        title, found = ORIGINS[origin][0], [each for _, some in by_case(origin) for each in some]
        errors = sorted(abs(float(each.error[:-1])) for each in found if each.error[-1:] == "%")
        counts = len(found), sum(each.passed for each in found)
        link = f"[{title}](#{title.lower().replace(' ', '-')})"
        rows.append([link, *map(str, counts), f"{median_high(errors):.3f}%", f"{errors[-1]:.3f}%"])
    return _table(["Expected value from", "Values", "Met", "Median error", "Largest"], rows)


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


def draw_the_readmes_figure() -> None:
    result = rotordyn.load(ROOT / "cases/ksu_prototype.toml").solve()
    (ROOT / "docs/sheet.svg").write_bytes(
        image(result.figures(), result.units, result.title, "svg")
    )


def draw_the_section() -> None:
    result = rotordyn.load(ROOT / "cases/webbed_flywheel.toml").solve()
    drawn = image(result.figures("section"), result.units, result.title, "svg")
    (ROOT / "docs/section.svg").write_bytes(drawn)


def draw_the_measured_rotor() -> None:
    """The case's own measured frequencies, on its Campbell diagram."""
    case = rotordyn.load(ROOT / "cases/sandia_34m.toml")
    result, marks = case.solve(), {False: [], True: []}
    for each in case.inputs.expect:
        if each.source.startswith("measured") and each.value.endswith("frequency"):
            speed = to_si(each.set["operation.speed"], SPEED, result.units)
            frequency = to_si(each.equals, FREQUENCY, result.units)
            marks["calibration" in each.source].append((speed, frequency))
    (figure,) = result.figures("campbell")
    layers = [each for each in figure.charts[0].layers if not isinstance(each, Marks | Band)]
    layers.append(Marks(*zip(*marks[False], strict=True), "measured", "square"))
    layers.append(Marks(*zip(*marks[True], strict=True), "measured, and fitted to", "triangle"))
    speeds = replace(figure.charts[0].x, limits=(-0.1, figure.charts[0].x.limits[1]))
    chart = replace(figure.charts[0], x=speeds, layers=layers)
    drawn = [replace(figure, charts=[chart], height=5.5)]
    (ROOT / "docs/sandia_34m.svg").write_bytes(image(drawn, result.units, result.title, "svg"))


def pages() -> list[Path]:
    return [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def regenerated(page: Path) -> str:
    return _BLOCK.sub(
        lambda block: block[1] + globals()[block[2]](block[3]) + block[4],
        page.read_text(encoding="utf-8"),
    )


if __name__ == "__main__":
    draw_the_readmes_figure()
    draw_the_measured_rotor()
    draw_the_section()
    for each in pages():
        each.write_text(regenerated(each), encoding="utf-8")

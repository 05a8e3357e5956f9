"""What a script can see of rotordyn, as flat tables of path and value.

To record a release, copy its cases into a new folder here, and run this file on that folder with
the release's checkout in PYTHONPATH. A record is our own earlier output: it shows that nothing
has changed, and is no evidence that anything is correct.
"""

import csv
import inspect
import io
import json
import shlex
import sys
import tomllib
from contextlib import chdir
from pathlib import Path

from click.testing import CliRunner

import rotordyn
from rotordyn.cli import main

LABEL = "Our own earlier output, kept to detect changes. It is no evidence of correctness."
WHOLE_UP_TO = 16  # a longer column is recorded at a few rows
CALCULATORS = ("savonius", "laffoon-disk", "darrieus-modes", "drivetrain", "flywheel")
FIGURES = {
    "ksu_prototype": "profile campbell sizing",
    "disk_overspeed": "section stresses residual",
    "sandia_17m": "blade campbell mode_shapes",
    "nrel_5mw": "diagram campbell mode_shapes response",
    "overhung_fan": "rotor campbell mode_shapes response sag",
}
COMMANDS = """
savonius ksu_prototype.toml --get verdict --get parts.mass:kg --get parts.9.mass
savonius ksu_prototype.toml --set shaft.diameter=7 --strict --get checks.stress.margin
savonius ksu_prototype.toml --unset materials.steel.yield_strength --get refined.required_diameter
savonius ksu_prototype.toml --table bearing_loads --format csv --units si
savonius ksu_prototype.toml --sweep shaft.diameter=5:7:1 --format csv --jobs 2
savonius ksu_prototype.toml --sweep shaft.diameter=5,7 --get refined.backward_wind:Hz --strict
savonius ksu_prototype.toml --sweep shaft.bore=0,3 --get verdict
savonius ksu_prototype.toml --find shaft.diameter=2:10 --get shaft.diameter:mm
savonius ksu_prototype.toml --find shaft.diameter=2:3 --get shaft.diameter
savonius ksu_prototype.toml --find rotor.height=40:200 --where wind_load=9kN --get rotor.height
savonius oil_drum.toml --sweep rotor.height=600,900 --find shaft.diameter=20:120 --format csv
laffoon-disk composite_flywheel.toml --sweep operation.speed=10000rpm,20000rpm --format csv
darrieus-modes sandia_17m.toml --sweep blade.ends=pinned,clamped --format csv
drivetrain mod0.toml --sweep generator.connection=grid,load-bank --format csv
flywheel overhung_fan.toml --sweep disk.impeller.mass=40,60 --format csv
flywheel overhung_fan.toml --get response.impeller.amplitude:um --get lateral.1.whirl
flywheel overhung_fan.toml --set operation.max_speed=1e7rpm --get verdict
flywheel ksu_prototype.toml
savonius missing.toml
savonius ksu_prototype.toml --set shaft.diameter=-1
savonius ksu_prototype.toml --set shaft.diamter=1
savonius ksu_prototype.toml --get nothing
savonius ksu_prototype.toml --table nothing
savonius ksu_prototype.toml --where max_speed=1rpm
new ksu_prototype ksu_prototype.toml
""".strip().splitlines()


def run(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


def of_a_case(path):
    name = tomllib.loads(path.read_text("utf-8"))["calculator"]
    document = json.loads(run(name, path, "--format", "json").stdout)
    seen = {
        "JSON keys": list(document),
        "verdict": document["verdict"],
        "status with --strict": run(name, path, "--strict", "--get", "verdict").exit_code,
        "status of check": run("check", path).exit_code,
        "order of checks": [check["name"] for check in document["checks"]],
    }
    for check in document["checks"]:
        seen |= {f"checks.{check['name']}.{key}": cell for key, cell in check.items()}
    seen |= {key: [each["unit"], each["value"]] for key, each in document["values"].items()}
    for table, content in document["tables"].items():
        seen[f"columns of {table}"] = [column["name"] for column in content["columns"]]
        for at, column in enumerate(content["columns"]):
            seen[f"{table}.{column['name']}"] = [
                column["unit"],
                *(row[at] for row in content["rows"]),
            ]
    for system in ("si", "us"):
        printed = run(name, path, "--format", "csv", "--units", system).stdout
        rows = csv.reader(io.StringIO(printed))
        seen[f"set of CSV keys, {system}"] = [f"{key} [{unit}]" for key, _, unit in rows]
    return seen


def of_the_commands(folder):
    seen = {}
    with chdir(folder):
        for command in COMMANDS:
            outcome = run(*shlex.split(command))
            lines = outcome.stdout.splitlines()
            rows = csv.reader(lines, delimiter="," if "csv" in command else "\t")
            cells = [number(cell) for row in rows for cell in row or [""]]
            seen[command] = [outcome.exit_code, *cells]
    for name, command in main.commands.items():
        seen[f"set of options of {name}"] = [flag for each in command.params for flag in each.opts]
    for name in CALCULATORS:
        seen[f"set of inputs of {name}"] = list(inputs(json.loads(run("schema", name).stdout)))
    for name in [*CALCULATORS, *(path.stem for path in sorted(folder.glob("*.toml")))]:
        if run("new", name, "-").exit_code == 0:
            seen.setdefault("set of names for new", []).append(name)
    return seen


def number(cell):
    """The wording of a reason is free, but not whether there is one."""
    try:
        return float(cell)
    except ValueError:
        return "a reason" if ";" in cell else cell


def inputs(schema, path=""):
    yield from (f"{path} = {choice}" for choice in schema.get("enum", ()))
    for key, inner in schema.get("properties", {}).items():
        yield f"{path}.{key}"
        yield from inputs(inner, f"{path}.{key}")
    for inner in (schema.get("items"), schema.get("additionalProperties")):
        if inner:
            yield from inputs(inner, path)


def of_the_python_api(folder):
    case = rotordyn.load(folder / "ksu_prototype.toml", {"shaft.fastened_at": "bottom"})
    changed = case.with_overrides({"shaft.diameter": "150 mm"}, unset=["top_plate"])
    result = changed.solve(units="si")
    seen = {"set of names": sorted(rotordyn.__all__)}
    for function in (rotordyn.load, case.with_overrides, case.solve, result.get):
        seen[f"parameters of {function.__name__}"] = [
            f"{each.name}, {each.kind.description}, {each.default}"
            for each in inspect.signature(function).parameters.values()
        ]
    seen["get"] = [result.get("refined.backward_wind", "rpm"), *result.get("parts.mass")]
    seen["words"] = [
        result.verdict,
        *(type(each).__name__ for each in (result.summary, result.notes, result.warnings)),
    ]
    for check in result.checks:
        seen[f"check {check.name}"] = [check.passed, check.margin, check.value, check.limit]
    refusals = {
        "load": lambda: rotordyn.load(folder / "mod0.toml", calculator="flywheel"),
        "with_overrides": lambda: case.with_overrides({"shaft.bore": "1 kg", "rotor.hight": 1}),
        "get": lambda: result.get("nothing"),
    }
    for name, call in refusals.items():
        try:
            call()
        except rotordyn.CaseError as error:
            seen[f"set of faults of {name}"] = [
                each.key for each in error.faults if each.problem and each.fix
            ]
    return seen


def thinned(path, cells):
    """A long column as its length and a few cells by place; the unit is at place 0."""
    if " " in path or not isinstance(cells, list) or len(cells) <= WHOLE_UP_TO:
        return cells
    places = [0, *(1 + (len(cells) - 2) * step // 6 for step in range(7))]
    return {"length": len(cells), **{str(at): cells[at] for at in places}}


def record(file, seen):
    """A line for each path, so that a correction is an edit that can be reviewed."""
    lines = [
        f"{json.dumps(path)}: {json.dumps(thinned(path, cells))}"
        for path, cells in {"about": LABEL, **seen}.items()
    ]
    shorter = [json.loads(f"{{{line}}}", parse_float=nine_digits) for line in lines]
    file.write_text("{\n" + ",\n".join(json.dumps(each)[1:-1] for each in shorter) + "\n}\n")


def nine_digits(text):
    return float(f"{float(text):.9g}")


if __name__ == "__main__":
    release = Path(sys.argv[1]).resolve()
    for each in sorted(release.glob("*.toml")):
        record(each.with_suffix(".json"), of_a_case(each))
    record(release / "commands.json", of_the_commands(release))
    record(release / "python.json", of_the_python_api(release))

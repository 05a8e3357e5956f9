"""The expectations in `cases/`, sorted by where each expected value comes from."""

import re
import tomllib
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from rotordyn.study.check import Comparison, check_paths

CASES = Path(__file__).parent.parent / "cases"
# The first that matches decides, so a published figure that was fitted to counts as calibration.
ORIGINS = {
    "calibration": ("Calibration", r"calibration"),
    "measured": ("Measurements", r"^measured"),
    "published": (
        "Published figures",
        r"^(Jacobs|Laffoon|NASA|ME312|Shigley|Sigernes|Friswell|Lund|Raimondi|Someya|Wright|ASTM|IEEE|Mendes)",
    ),
    "programs": (
        "Other programs",
        r"^(ROSS|openTorsion|CalculiX|OpenSees|OpenFAST|me-toolbox|wind-stats|sectionproperties|Modelica|eMach|ShaftHubLock)",
    ),
    "closed": ("Closed forms", r"^([Cc]losed form|exact wave solution)"),
    "independent": ("Independent calculations", r"^(independent calculation|ISO |Roark)"),
}


def origin_of(source: str) -> str:
    for origin, (_, pattern) in ORIGINS.items():
        if re.search(pattern, source):
            return origin
    raise ValueError(f'add the source "{source}" to ORIGINS in docs/validation.py')


@cache
def calculator_of(path: Path) -> str:
    return tomllib.loads(path.read_text("utf-8"))["calculator"]


@cache
def _reports() -> dict[Path, tuple[Comparison, ...]]:
    found = {}
    for report in check_paths([CASES]):
        if report.error:
            raise report.error
        found[Path(report.origin)] = report.comparisons
    return found


def by_case(origin: str) -> Iterator[tuple[Path, list[Comparison]]]:
    for path, comparisons in _reports().items():
        if chosen := [each for each in comparisons if origin_of(each.source) == origin]:
            yield path, chosen

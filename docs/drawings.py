"""The manual's pictures, which rotordyn draws from the bundled cases."""

from dataclasses import replace
from pathlib import Path

import rotordyn
from rotordyn.casefile.quantities import to_si
from rotordyn.output.plots import image
from rotordyn.results.figures import Band, Marks
from rotordyn.units import FREQUENCY, SPEED

_CASES = Path(__file__).parent.parent / "cases"
_PICTURES = {  # the case of each, and its figure or None for the whole sheet
    "sheet": ("ksu_prototype", None),
    "section": ("webbed_flywheel", "section"),
    "savonius": ("framed_rotor", "machine"),
    "laffoon-disk": ("composite_flywheel", "machine"),
    "darrieus-modes": ("h_rotor", "machine"),
    "drivetrain": ("nrel_5mw", "machine"),
    "flywheel": ("overhung_fan", "machine"),
}


def draw_all() -> None:
    for name, (case, figure) in _PICTURES.items():
        result = rotordyn.load(_CASES / f"{case}.toml").solve()
        _save(name, result.figures(figure), result)
    _draw_the_measured_rotor()


def _save(name: str, figures: list, result: rotordyn.Result) -> None:
    drawn = image(figures, result.units, result.title, "svg")
    (Path(__file__).parent / f"pictures/{name}.svg").write_bytes(drawn)


def _draw_the_measured_rotor() -> None:
    """The case's own measured frequencies, on its Campbell diagram."""
    case = rotordyn.load(_CASES / "sandia_34m.toml")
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
    _save("sandia_34m", [replace(figure, charts=[chart], height=5.5)], result)

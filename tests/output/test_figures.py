"""What is drawn, that it can be read, and that users' text stays text."""

import html
import re
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib.text import Text

from rotordyn.output import plots
from rotordyn.output.sweep import Column, Row
from rotordyn.output.sweep_figures import sweep_figure
from rotordyn.results.figures import Band, Contours, Line, Marks
from rotordyn.units import LENGTH, STRESS, TEXT, Units
from tests.support import CASES, DRUM, PROTOTYPE, run, solve

BUNDLED = sorted(CASES.glob("*.toml"))
OTHERS = ["disk_overspeed", "train_marine_steam_turbine_branched", "shaft_friswell_5_9_5_damped"]
HOSTILE = "<b>A & B</b> $x^$ [red] <script>"


def drawn(result, name):
    return plots.sheet(result.figures(name), result.units, "").axes


def curves(axes):
    return [
        line for line in axes.lines if len(line.get_xdata()) > 2 and line.get_linestyle() != "None"
    ]


def visible_texts(page):
    page.canvas.draw()
    texts = list(page.texts)
    for axes in page.axes:
        texts += [
            *axes.texts,
            axes._left_title,
            *(axes.get_legend().texts if axes.get_legend() else []),
        ]
        for ruler in (each for each in (axes.xaxis, axes.yaxis) if each.get_visible()):
            low, high = sorted(ruler.get_view_interval())
            ticks = [
                tick.label1 if tick.label1.get_visible() else tick.label2
                for tick in ruler.get_major_ticks()
                if low <= tick.get_loc() <= high
            ]
            texts += [ruler.label, *(tick for tick in ticks if not tick.get_rotation())]
    return [each for each in texts if each.get_text()]


@pytest.mark.parametrize(
    "path",
    BUNDLED + [CASES / f"validation/{each}.toml" for each in OTHERS],
    ids=lambda path: path.stem,
)
def test_no_label_overlaps_another_or_leaves_the_sheet(path):
    result = solve(path)
    page = plots.sheet(result.figures(), result.units, result.title)
    boxes = [(each.get_text(), Text.get_window_extent(each)) for each in visible_texts(page)]
    assert [
        (a, b) for (a, first), (b, second) in combinations(boxes, 2) if first.overlaps(second)
    ] == []
    assert [
        text
        for text, box in boxes
        if not (page.bbox.contains(*box.p0) and page.bbox.contains(*box.p1))
    ] == []


@pytest.mark.parametrize(
    "name",
    [
        "oil_drum",
        "ksu_prototype",
        "sandia_17m",
        "mod0",
        "nrel_5mw",
        "me312_flywheel",
        "overhung_fan",
    ],
)
def test_a_campbell_diagram_shades_labels_and_marks(name):
    result = solve(CASES / f"{name}.toml")
    ((chart,),) = [figure.charts for figure in result.figures("campbell")]
    bands = [each for each in chart.layers if isinstance(each, Band)]
    margin = result.analysis.case.criteria.separation_margin
    operating = [(each.low, each.high) for each in bands if not each.is_margin]
    widened = [(low * (1 - margin), high * (1 + margin)) for low, high in operating if margin]
    assert operating
    assert [(each.low, each.high) for each in bands if each.is_margin] == widened
    lines = [each for each in chart.layers if isinstance(each, Line) and each.style != "guide"]
    visible = [each for each in lines if min(each.y) < chart.y.limits[1]]
    written = {each.get_text() for each in drawn(result, "campbell")[0].texts}
    assert {each.label for each in visible} <= written
    assert any(re.match(r"\d+P", each) for each in written)
    (marks,) = [each for each in chart.layers if isinstance(each, Marks)]
    for x, y in zip(marks.x, marks.y, strict=True):
        assert min(abs(np.interp(x, each.x, each.y) / y - 1) for each in visible) < 1e-3


def test_axes_carry_the_display_units():
    result = solve(CASES / "laffoon_hollow.toml")
    stress, growth = drawn(result, "stresses")
    assert (stress.get_xlabel(), stress.get_ylabel()) == ("Radius [in]", "Stress [psi]")
    radius, hoop = curves(stress)[1].get_data()
    assert (radius[0], radius[-1], hoop[0]) == pytest.approx(
        (12, 20, 15040), rel=0.003
    )  # Laffoon, case II
    assert curves(growth)[0].get_ydata()[-1] == pytest.approx(result.get("rim.growth", "mil"))
    assert growth.get_ylabel() == "Growth [mil]"


def test_the_sizing_curve_meets_its_limit_at_the_required_diameter():
    result = solve(PROTOTYPE)
    diameters, speeds = curves(drawn(result, "sizing")[1])[0].get_data()
    assert np.interp(result.get("refined.required_diameter"), diameters, speeds) == pytest.approx(
        414.08, rel=1e-4
    )


def test_the_response_curve_passes_through_the_tables_value():
    result = solve(CASES / "overhung_fan.toml")
    line = next(
        each for each in curves(drawn(result, "response")[0]) if each.get_label() == "impeller"
    )
    assert np.interp(1480, *line.get_data()) == pytest.approx(
        result.get("response.impeller.amplitude", "µm"), rel=1e-3
    )


def test_a_sweep_gives_curves_or_contours():
    def figure(outer, kind):
        columns = [
            Column("a", kind, "mm" * (kind is LENGTH)),
            Column("b", LENGTH, "in"),
            Column("s", STRESS, "ksi"),
        ]
        rows = [
            Row([a, float(b)], [None if b == 3 else 10.0 * b], "") for a in outer for b in range(8)
        ]
        return sweep_figure(columns, [len(outer), 8], rows)

    (axes,) = plots.sheet([figure(["top", "bottom"], TEXT)], Units(), "").axes
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("B [in]", "S [ksi]")
    assert [line.get_label() for line in axes.lines] == ["top", "bottom"]
    assert axes.lines[1].get_ydata() == pytest.approx(
        [0, 10, 20, np.nan, 40, 50, 60, 70], nan_ok=True
    )
    (layer,) = figure([float(each) for each in range(7)], LENGTH).charts[0].layers
    assert isinstance(layer, Contours)
    assert np.shape(layer.z) == (7, 8)


@pytest.mark.parametrize(
    ("suffix", "start"), [("png", b"\x89PNG"), ("pdf", b"%PDF"), ("SVG", b"<?xml")]
)
def test_the_suffix_picks_the_format_and_the_bytes_repeat(tmp_path, suffix, start):
    for name in "ab":
        run("savonius", DRUM, "--figure", "profile", "--plot", tmp_path / f"{name}.{suffix}")
    first, second = (each.read_bytes() for each in tmp_path.iterdir())
    assert first.startswith(start)
    assert first == second


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--plot", "a.jpg"], ".svg"),
        (["--report", "a.pdf"], ".html"),
        (["--figure", "section"], "needs --plot"),
        (["--plot", "a.png", "--figure", "sektion"], '"section"'),
        (["--plot", "a.png", "--figure", "residual"], "no such figure"),
        (["--plot", "a.png", "--sweep", "ring.1.outer_radius=20:30:1e-5"], "too large to draw"),
    ],
)
def test_bad_requests_write_nothing(tmp_path, monkeypatch, arguments, words):
    monkeypatch.chdir(tmp_path)
    outcome = run("laffoon-disk", CASES / "laffoon_hollow.toml", *arguments, status=2)
    assert (words in outcome.stderr, outcome.stdout, list(tmp_path.iterdir())) == (True, "", [])


def test_names_appear_as_typed_in_figures_and_reports(tmp_path):
    changes = ["--set", f"title={HOSTILE}", "--set", f"ring.hub.name=h{HOSTILE}"]
    files = ["--plot", tmp_path / "a.svg", "--report", tmp_path / "a.html"]
    run("laffoon-disk", CASES / "composite_flywheel.toml", *changes, *files)
    texts = list(ElementTree.parse(tmp_path / "a.svg").getroot().itertext())
    assert {HOSTILE, f"h{HOSTILE}"} <= set(texts)
    page = (tmp_path / "a.html").read_text("utf-8")
    assert f"<h1>{html.escape(HOSTILE, quote=False)}</h1>" in page
    assert "<b>" not in page
    assert "<script" not in page

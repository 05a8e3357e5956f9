"""Figures laid out on a sheet and saved. No display is needed, and the bytes are repeatable."""

import io
import math
import textwrap
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import cycle, product
from typing import Any

import matplotlib.figure
import matplotlib.style
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.transforms import ScaledTranslation

from rotordyn.output.charts import Drawing, draw, legend_labels
from rotordyn.output.extents import LETTER, extent, height_to_scale
from rotordyn.output.printable import printable
from rotordyn.results.figures import Chart, Figure, Note
from rotordyn.units import Units

_STYLE: dict[Any, Any] = {
    "font.size": 9,
    "text.parse_math": False,  # a dollar sign is a dollar sign
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.xmargin": 0.02,
    "svg.fonttype": "none",
    "svg.hashsalt": "rotordyn",
    "pdf.fonttype": 42,
}
_UNDATED: dict[str, dict[str, Any]] = {
    "svg": dict.fromkeys(("Date", "Creator", "Format", "Type")),
    "pdf": dict.fromkeys(("CreationDate", "Creator", "Producer")),
    "png": {"Software": None},
}
_DECIMALS = 5  # of a place, as a share of the sheet
# In inches.
_WIDTH, _PADDING, _LINE, _SCALE = 7.4, 0.08, 0.22, 0.5
_FLAT = 1.2  # a drawing that is no higher in one column goes across the sheet
_MANY_NAMES = 8  # if it has so many names
_MOST_STRETCH = 1.7  # of the shorter column, beyond which the sheet has only one


@contextmanager
def _styled() -> Iterator[None]:
    with matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of glyphs that the font lacks, and of empty charts
        yield


def image(figures: Sequence[Figure], units: Units, title: str, suffix: str) -> bytes:
    stream = io.BytesIO()
    with _styled():
        sheet(figures, units, title).savefig(
            stream, format=suffix, dpi=130, metadata=_UNDATED[suffix]
        )
    return stream.getvalue()


def sheet(figures: Sequence[Figure], units: Units, title: str) -> matplotlib.figure.Figure:
    tiers = _tiers(figures)
    width = _WIDTH * max(map(len, tiers))
    heights = [max(_height_of_all(each, width / len(tier)) for each in tier) for tier in tiers]
    lines = textwrap.wrap(printable(title), int(64 * width / _WIDTH), max_lines=3)
    layout = ConstrainedLayoutEngine(w_pad=_PADDING, h_pad=_PADDING, wspace=0, hspace=0)
    with _styled():
        size = width, sum(heights) + 1.5 * _LINE * len(lines)
        page = matplotlib.figure.Figure(size, layout=layout)
        FigureCanvasAgg(page)
        if lines:
            page.suptitle("\n".join(lines), x=_PADDING / width, ha="left", size=12, weight="bold")
        drawings = []
        for tier, strip, height in zip(tiers, _split(page, heights), heights, strict=True):
            share = width / len(tier)
            for stack, column in zip(tier, strip.subfigures(1, len(tier), False)[0], strict=True):
                cells = _split(column, _stretched(stack, share, height))
                for figure, cell in zip(stack, cells, strict=True):
                    drawings += _draw_figure(cell, figure, units, share)
        for drawing in drawings:  # now for the width of its ticks, and again once it has a size
            drawing.fit_to_scale()
        layout.execute(page)
        page.set_layout_engine("none")  # labels are placed by the pixel
        _round_places(page)
        for drawing in drawings:
            drawing.fit_to_scale(is_final=True)
            drawing.thin_the_ticks()
            drawing.label()
    return page


def _tiers(figures: Sequence[Figure]) -> list[list[Sequence[Figure]]]:
    """From the top down, each with its columns. The shorter column is stretched to fill it."""
    first = figures[0].charts[0]
    names = sum(isinstance(each, Note) for each in first.layers)
    is_flat = first.is_to_scale and _drawn_height(first) <= _FLAT and names >= _MANY_NAMES
    banner, rest = (figures[:1], figures[1:]) if is_flat else ([], figures)

    own = {id(each): _height(each, _WIDTH) for each in rest}

    def stretch(columns: list[Sequence[Figure]]) -> float:
        heights = [sum(own[id(each)] for each in column) for column in columns]
        return max(heights) / min(heights)

    splits: list[list[Sequence[Figure]]] = [
        [[each for each, at in zip(rest, sides, strict=True) if at == side] for side in (0, 1)]
        for sides in product((0, 1), repeat=len(rest))
        if 1 in sides and sides[0] == 0
    ]
    columns = min(splits, key=stretch, default=None)
    if columns is None or stretch(columns) > _MOST_STRETCH:
        return [[figures]]
    return [[banner], columns] if banner else [columns]


def _drawn_height(chart: Chart) -> float:
    """Of a drawing that fills one column, without its names."""
    across, up = np.ptp(extent(chart), axis=0)
    return float(_WIDTH * up / across) if across else math.inf


def _stretched(stack: Sequence[Figure], width: float, height: float) -> list[float]:
    """A drawing to scale would gain only blank paper, so the diagrams take up the slack."""
    heights = [_height(each, width) for each in stack]
    gives = [0.0 if each.charts[0].is_to_scale else _height(each, width) for each in stack]
    growth = (height - sum(heights)) / (sum(gives) or 1.0)
    return [each + growth * give for each, give in zip(heights, gives, strict=True)]


def _split(parent: Any, heights: Sequence[float]) -> Any:
    return parent.subfigures(len(heights), 1, False, height_ratios=heights)[:, 0]


def _round_places(page: Any) -> None:
    """The last digits of a layout differ from run to run, and would reach the file."""
    parts = list(page.subfigs)
    for each in parts:
        each.bbox_relative.set_points(each.bbox_relative.get_points().round(_DECIMALS))
        parts += each.subfigs
    for axes in page.axes:
        axes.set_position([round(each, _DECIMALS) for each in axes.get_position(True).bounds])


def _height_of_all(figures: Sequence[Figure], width: float) -> float:
    return sum(_height(each, width) for each in figures)


def _height(figure: Figure, width: float) -> float:
    """Its share of the sheet, within which matplotlib finds room for each part."""
    rows = [
        figure.charts[start : start + figure.columns]
        for start in range(0, len(figure.charts), figure.columns)
    ]
    surrounds = (max(_surround(chart, figure) for chart in row) for row in rows)
    title = 1.5 * _LINE if figure.title else 0.0
    return title + sum(_chart_height(figure, width) + each for each in surrounds)


def _chart_height(figure: Figure, width: float) -> float:
    if not all(chart.is_to_scale for chart in figure.charts):
        return figure.height
    widths = figure.widths or [1] * figure.columns
    heights = (
        height_to_scale(chart, width * share / sum(widths) - _SCALE * bool(chart.y.label))
        for chart, share in zip(figure.charts, cycle(widths))
    )
    return min(figure.height * width / _WIDTH, max(heights))


def _surround(chart: Chart, figure: Figure) -> float:
    """About the height of a chart's title, scale and legend."""
    legend = math.ceil(len(legend_labels(chart)) / _legend_columns(chart, figure))
    names = LETTER * max((len(name[:24]) for name in chart.x.names), default=0)
    scale = _SCALE + names if chart.x.label else 2 * _PADDING
    return _LINE * (legend + len(chart.title.splitlines())) + scale


def _legend_columns(chart: Chart, figure: Figure) -> int:
    longest = max(map(len, legend_labels(chart)), default=0)
    return max(1, int((_WIDTH / figure.columns - 0.7) / (0.5 + LETTER * longest)))


def _draw_figure(cell: Any, figure: Figure, units: Units, width: float) -> list[Drawing]:
    if figure.title:
        title = printable(figure.title)
        cell.suptitle(title, x=_PADDING / width, ha="left", size=10, weight="bold")
    rows = math.ceil(len(figure.charts) / figure.columns)
    grid = cell.add_gridspec(rows, figure.columns, width_ratios=figure.widths)
    drawings = [
        draw(cell.add_subplot(grid[place]), chart, units)
        for place, chart in enumerate(figure.charts)
    ]
    for drawing in drawings:
        if legend_labels(drawing.chart):
            _add_legend(drawing.axes, _legend_columns(drawing.chart, figure))
    return drawings


def _add_legend(axes: Any, columns: int) -> None:
    """Under the scale."""
    handles = dict(zip(*axes.get_legend_handles_labels()[::-1], strict=True))
    scale = axes.xaxis.get_tightbbox() or axes.bbox
    drop = ScaledTranslation(
        0, (scale.y0 - axes.bbox.y0) / axes.figure.dpi, axes.figure.dpi_scale_trans
    )
    axes.legend(
        handles.values(),
        handles.keys(),
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        bbox_transform=axes.transAxes + drop,
        ncols=columns,
        fontsize=8,
        frameon=False,
        borderpad=0,
        handlelength=2.8,
        columnspacing=1.2,
    )

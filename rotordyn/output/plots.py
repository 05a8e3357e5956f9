"""Figures laid out on a sheet and saved. No display is needed, and the bytes are repeatable."""

import io
import math
import textwrap
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import matplotlib.figure
import matplotlib.style
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.transforms import ScaledTranslation

from rotordyn.output.charts import Drawing, draw, legend_labels
from rotordyn.output.printable import printable
from rotordyn.results.figures import Chart, Figure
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
_WIDTH, _PADDING, _LINE, _SCALE, _LETTER = 7.4, 0.08, 0.22, 0.5, 0.062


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
    """One column for one figure; for more, two columns of about equal height."""
    stacks: list[list[Figure]] = [[] for _ in figures[:2]]
    for figure in figures:
        min(stacks, key=_height_of_all).append(figure)
    height = max(map(_height_of_all, stacks))
    lines = textwrap.wrap(printable(title), 64 * len(stacks), max_lines=3)
    layout = ConstrainedLayoutEngine(w_pad=_PADDING, h_pad=_PADDING, wspace=0, hspace=0)
    with _styled():
        size = len(stacks) * _WIDTH, height + 1.5 * _LINE * len(lines)
        page = matplotlib.figure.Figure(size, layout=layout)
        FigureCanvasAgg(page)
        if lines:
            page.suptitle("\n".join(lines), x=_PADDING / size[0], ha="left", size=12, weight="bold")
        drawings = []
        for stack, column in zip(stacks, page.subfigures(1, len(stacks), False)[0], strict=True):
            heights = [*map(_height, stack), height - _height_of_all(stack) + _PADDING]
            cells = column.subfigures(len(heights), height_ratios=heights)
            for figure, cell in zip(stack, cells, strict=False):
                drawings += _draw_figure(cell, figure, units)
        for drawing in drawings:  # now for the width of its ticks, and again once it has a size
            drawing.fit_to_scale()
        layout.execute(page)
        page.set_layout_engine("none")  # labels are placed by the pixel
        _round_places(page)
        for drawing in drawings:
            drawing.fit_to_scale()
            drawing.label()
    return page


def _round_places(page: Any) -> None:
    """The last digits of a layout differ from run to run, and would reach the file."""
    for column in page.subfigs:
        for each in (column, *column.subfigs):
            each.bbox_relative.set_points(each.bbox_relative.get_points().round(_DECIMALS))
    for axes in page.axes:
        axes.set_position([round(each, _DECIMALS) for each in axes.get_position(True).bounds])


def _height_of_all(figures: Sequence[Figure]) -> float:
    return sum(map(_height, figures))


def _height(figure: Figure) -> float:
    """Its share of the sheet, within which matplotlib finds room for each part."""
    rows = [
        figure.charts[start : start + figure.columns]
        for start in range(0, len(figure.charts), figure.columns)
    ]
    surrounds = (max(_surround(chart, figure) for chart in row) for row in rows)
    return 1.5 * _LINE + sum(figure.height + each for each in surrounds)


def _surround(chart: Chart, figure: Figure) -> float:
    """About the height of a chart's title, scale and legend."""
    legend = math.ceil(len(legend_labels(chart)) / _legend_columns(chart, figure))
    names = _LETTER * max((len(name[:24]) for name in chart.x.names), default=0)
    return _LINE * (legend + (1 if chart.title else 0)) + (_SCALE + names if chart.x.label else 0)


def _legend_columns(chart: Chart, figure: Figure) -> int:
    longest = max(map(len, legend_labels(chart)), default=0)
    return max(1, int((_WIDTH / figure.columns - 1) / (0.6 + _LETTER * longest)))


def _draw_figure(cell: Any, figure: Figure, units: Units) -> list[Drawing]:
    cell.suptitle(printable(figure.title), x=_PADDING / _WIDTH, ha="left", size=10, weight="bold")
    grid = cell.add_gridspec(math.ceil(len(figure.charts) / figure.columns), figure.columns)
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

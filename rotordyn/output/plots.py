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

from rotordyn.output.charts import draw, legend_labels
from rotordyn.output.plain import printable
from rotordyn.results.figures import Chart, Contours, Figure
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
# In inches.
_WIDTH, _LEFT, _RIGHT, _HEADING, _LINE = 7.4, 0.95, 0.2, 0.42, 0.2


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
    columns = 1 if len(figures) == 1 else 2
    lines = textwrap.wrap(printable(title), 64 * columns, max_lines=3)
    heights, places = [0.24 * len(lines) + 0.12 * bool(lines)] * columns, []
    for figure in figures:
        column = heights.index(min(heights))
        places.append((column * _WIDTH, heights[column]))
        heights[column] += _HEADING + sum(map(sum, _rows(figure)))
    with _styled():
        page = matplotlib.figure.Figure((columns * _WIDTH, max(heights) + 0.05))
        FigureCanvasAgg(page)
        _write(page, 0.15, 0.12, "\n".join(lines), 12)
        for figure, (left, top) in zip(figures, places, strict=True):
            _draw_figure(page, figure, units, left, top)
    return page


def _legend_columns(chart: Chart, figure: Figure) -> int:
    longest = max(map(len, legend_labels(chart)), default=0)
    return max(1, int((_WIDTH / figure.columns - 0.5) / (0.6 + 0.062 * longest)))


def _rows(figure: Figure) -> list[tuple[float, float, float, float]]:
    """For each row of charts, the height of its titles, axes, scale and legend."""
    rows = []
    for start in range(0, len(figure.charts), figure.columns):
        charts = figure.charts[start : start + figure.columns]
        longest = max((min(len(name), 24) for chart in charts for name in chart.x.names), default=0)
        legend = max(
            math.ceil(len(legend_labels(each)) / _legend_columns(each, figure)) for each in charts
        )
        scale = 0.52 + 0.048 * longest if any(chart.x.label for chart in charts) else 0.05
        titled = any(chart.title for chart in charts)
        rows.append((0.05 + _LINE * titled, figure.height, scale, _LINE * legend))
    return rows


def _write(page: Any, left: float, top: float, text: str, size: float) -> None:
    width, height = page.get_size_inches()
    page.text(left / width, 1 - top / height, text, size=size, weight="bold", va="top")


def _draw_figure(page: Any, figure: Figure, units: Units, left: float, top: float) -> None:
    width, height = page.get_size_inches()
    _write(page, left + 0.15, top + 0.14, printable(figure.title), 10)
    top, cell = top + _HEADING, _WIDTH / figure.columns
    for row, (above, tall, below, legend) in enumerate(_rows(figure)):
        for column, chart in enumerate(figure.charts[row * figure.columns :][: figure.columns]):
            margin = _LEFT + 0.055 * max((min(len(name), 24) for name in chart.y.names), default=0)
            margin = margin if chart.y.label else 2 * _RIGHT
            start, wide = left + column * cell + margin, cell - margin - _RIGHT
            wide -= 0.55 * any(isinstance(layer, Contours) for layer in chart.layers)
            axes = page.add_axes(
                (start / width, 1 - (top + above + tall) / height, wide / width, tall / height)
            )
            draw(axes, chart, units)
            if legend_labels(chart):
                handles = dict(zip(*axes.get_legend_handles_labels()[::-1], strict=True))
                axes.legend(
                    handles.values(),
                    handles.keys(),
                    loc="upper center",
                    bbox_to_anchor=(
                        left / width + (column + 0.54) * cell / width,
                        1 - (top + above + tall + below - 0.03) / height,
                    ),
                    bbox_transform=page.transFigure,
                    ncols=_legend_columns(chart, figure),
                    fontsize=8,
                    frameon=False,
                    borderaxespad=0,
                    borderpad=0,
                    handlelength=2.8,
                    columnspacing=1.2,
                )
        top += above + tall + below + legend

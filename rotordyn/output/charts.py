"""One chart, drawn on matplotlib axes in the user's units."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from rotordyn.output import labels
from rotordyn.output.extents import LETTER, room_for_names, with_units
from rotordyn.output.looks import FILLS, MARKERS, look_of
from rotordyn.output.plain import heading
from rotordyn.output.printable import printable
from rotordyn.results import figures
from rotordyn.results.figures import Axis, Chart
from rotordyn.units import Units, factor
from rotordyn.units.readable import printed, rounded


def legend_labels(chart: Chart) -> list[str]:
    found = [
        each.label
        for each in chart.layers
        if isinstance(each, figures.Marks | figures.Area | figures.Band)
        or (chart.has_legend and isinstance(each, figures.Line))
    ]
    return list(dict.fromkeys(map(printable, filter(None, found))))


def _shown(values: Any, axis: Axis) -> Any:
    numbers = np.array(list(values), float) / factor(axis.unit or "", axis.kind)
    return np.where(numbers > 0, numbers, np.nan) if axis.is_log else numbers


def _heading(axis: Axis) -> str:
    return heading(printable(axis.label), printed(axis.unit or ""))


@dataclass(frozen=True)
class Drawing:
    """A chart on its axes. What depends on their size waits until the sheet is laid out."""

    axes: Any
    chart: Chart
    layers: list[tuple[figures.Layer, Any]]  # each with its points in display units

    def fit_to_scale(self, *, is_final: bool = False) -> None:
        """Its scales reach no further than the machine does."""
        if not self.chart.is_to_scale:
            return
        (low, high), pixels = self.axes.dataLim.get_points(), self.axes.bbox.size
        room = room_for_names(self.chart) * self.axes.figure.dpi
        per_pixel = ((high - low) / np.maximum(pixels - room.sum(axis=0), pixels / 3)).max()
        middle = (low + high) / 2 + per_pixel * (room[1] - room[0]) / 2
        across, up = np.array([middle - pixels / 2 * per_pixel, middle + pixels / 2 * per_pixel]).T
        rulers = (self.axes.xaxis, "bottom"), (self.axes.yaxis, "left")
        for (ruler, spine), start, end in zip(rulers, low, high, strict=True):
            steps = max(1, min(8, int((end - start) / per_pixel / self.axes.figure.dpi * 1.8)))
            ticks = MaxNLocator(steps, steps=[1, 2, 5, 10]).tick_values(start, end)
            slack = (end - start) / 100
            ruler.set_ticks(ticks[(ticks >= start - slack) & (ticks <= end + slack)])
            self.axes.spines[spine].set_bounds(start, end)
        self.axes.set(xlim=across, ylim=up)
        if is_final:  # the scales come up to the machine, once the layout has left room for them
            corner = np.maximum(low - per_pixel * room[0], [across[0], up[0]])
            self.axes.spines["left"].set_position(("data", corner[0]))
            self.axes.spines["bottom"].set_position(("data", corner[1]))

    def thin_the_ticks(self) -> None:
        """Long numbers, as on a narrow range, need more room than matplotlib gives them."""
        axis, ruler = self.chart.x, self.axes.xaxis
        if self.chart.is_to_scale or axis.is_log or axis.names or not axis.label:
            return
        places = ruler.get_majorticklocs()
        longest = max(map(len, ruler.get_major_formatter().format_ticks(places)))
        fitting = int(self.axes.bbox.width / self.axes.figure.dpi / (LETTER * (longest + 5)))
        if len(places) - 2 > fitting:
            ruler.set_major_locator(MaxNLocator(max(fitting, 2), steps=[1, 2, 5, 10]))

    def label(self) -> None:
        labels.name_layers(self.axes, self.chart, self.layers)


def draw(axes: Any, chart: Chart, units: Units) -> Drawing:
    chart = with_units(chart, units)
    axes.set_title("\n".join(map(printable, chart.title.split("\n"))), loc="left", size=9)
    for name, axis in (("x", chart.x), ("y", chart.y)):
        axes.set(**{f"{name}scale": "log" if axis.is_log else "linear"})
    layers = [(layer, _draw_layer(axes, layer, chart)) for layer in chart.layers]
    for name, axis in (("x", chart.x), ("y", chart.y)):
        _set_up(axes, name, axis)
    axes.autoscale_view()
    if chart.x.label and chart.y.label and not chart.is_to_scale:
        axes.grid(color="0.87", linewidth=0.6)
    return Drawing(axes, chart, layers)


def _draw_layer(axes: Any, layer: figures.Layer, chart: Chart) -> Any:
    """Returns its points in display units, where it has any."""
    if isinstance(layer, figures.Band):
        return _draw_band(axes, layer, chart.x if layer.is_vertical else chart.y)
    if isinstance(layer, figures.Rule):
        (at,) = _shown([layer.at], chart.x if layer.is_vertical else chart.y)
        (axes.axvline if layer.is_vertical else axes.axhline)(at, **look_of(layer.style))
        return at
    x, y = _shown(np.ravel(layer.x), chart.x), _shown(np.ravel(layer.y), chart.y)
    match layer:
        case figures.Line():
            label = printable(layer.label) if chart.has_legend else ""
            marker = "o" if layer.is_dotted else ""
            axes.plot(x, y, label=label, marker=marker, markersize=3, **look_of(layer.style))
        case figures.Marks():
            look = {"markerfacecolor": "white", "color": "black", "zorder": 4}
            size = (6 if len(x) < 15 else 3.5) * (2 if layer.shape == "dash" else 1)
            marker = MARKERS[layer.shape]
            axes.plot(x, y, marker, markersize=size, label=printable(layer.label), **look)
        case figures.Area():
            axes.fill(x, y, label=printable(layer.label), **FILLS[layer.fill])
        case figures.Arrow():
            _draw_arrow(axes, x, y, layer)
        case figures.Contours():
            _draw_contours(axes, x, y, layer)
            return np.zeros((0, 2))
        case figures.Field():
            _draw_field(axes, x, y, layer)
    return np.array([x, y]).T


def _draw_band(axes: Any, band: figures.Band, axis: Axis) -> None:
    low, high = _shown([band.low, band.high], axis)
    low = np.nan_to_num(low, nan=_shown(axis.limits or [0], axis)[0])  # from 0, on a log scale
    span, line = (axes.axvspan, axes.axvline) if band.is_vertical else (axes.axhspan, axes.axhline)
    colour, depth = ("#FCE8C8", -1) if band.is_margin else ("#DCE6F0", 0)
    span(low, high, facecolor=colour, linewidth=0, zorder=depth, label=printable(band.label))
    if not band.is_margin:
        for edge in (low, high):
            line(edge, color="#9AB0C6", linewidth=2.5 if low == high else 0.7, zorder=1)


def _draw_arrow(axes: Any, x: Any, y: Any, arrow: figures.Arrow) -> None:
    look = {"arrowstyle": "<|-|>", "linewidth": 0.6, "mutation_scale": 7, "color": "#444444"}
    if arrow.is_load:
        look = {"arrowstyle": "-|>", "linewidth": 2, "mutation_scale": 14, "color": "#D55E00"}
    axes.annotate("", (x[1], y[1]), (x[0], y[0]), arrowprops={**look, "shrinkA": 0, "shrinkB": 0})
    axes.update_datalim(np.array([x, y]).T)


def _draw_contours(axes: Any, x: Any, y: Any, layer: figures.Contours) -> None:
    z = np.ma.masked_invalid([_shown(row, layer.scale) for row in layer.z])
    names = layer.scale.names
    if not z.count():
        return
    if names:  # there is nothing between one word and the next
        shades = colormaps["cividis"].resampled(len(names))
        filled = axes.pcolormesh(
            x, y, z, cmap=shades, vmin=-0.5, vmax=len(names) - 0.5, rasterized=True
        )
    else:
        filled = axes.contourf(x, y, z, 12, cmap="cividis")
    bar = axes.figure.colorbar(filled, ax=axes, pad=0.02, fraction=0.05)
    if names:
        bar.set_ticks(range(len(names)), labels=names, rotation=90, va="center")
    bar.set_label(_heading(layer.scale))


def _draw_field(axes: Any, x: Any, y: Any, layer: figures.Field) -> None:
    z = _shown(layer.z, layer.scale)
    levels = MaxNLocator(14, steps=[1, 2, 2.5, 4, 5, 10]).tick_values(0, z.max() or 1)
    filled = axes.tricontourf(x, y, layer.triangles, z, levels, cmap="YlOrRd", zorder=1.8)
    bar = axes.figure.colorbar(filled, ax=axes, pad=0.02, fraction=0.05)
    bar.set_label(_heading(layer.scale))


def _set_up(axes: Any, name: str, axis: Axis) -> None:
    ruler = getattr(axes, f"{name}axis")
    ruler.set_label_text(_heading(axis) if axis.label else "")
    if axis.limits:
        axes.set(**{f"{name}lim": tuple(_shown(axis.limits, axis))})
    if axis.names:
        places = range(0, len(axis.names), 1 + len(axis.names) // 25)
        slanted = {"rotation": 40, "ha": "right", "rotation_mode": "anchor"} if name == "x" else {}
        ruler.set_ticks(places, [printable(axis.names[at])[:24] for at in places], **slanted)
    elif not axis.label:
        ruler.set_visible(False)
        axes.spines["left" if name == "y" else "bottom"].set_visible(False)
    else:
        ruler.set_major_formatter(FuncFormatter(lambda value, _: rounded(float(f"{value:.9g}"), 9)))
    if axis.is_log:
        low, high = ruler.get_view_interval()
        ruler.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 300 * low else (1,)))
        ruler.set_minor_formatter(NullFormatter())

"""One chart, drawn on matplotlib axes in the user's units."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from rotordyn.output import labels
from rotordyn.output.plain import heading
from rotordyn.output.printable import printable
from rotordyn.results import figures
from rotordyn.results.figures import Axis, Chart
from rotordyn.units import FRACTION, Units, factor, rounded

# Okabe and Ito's colours, which suit colour-blind readers; the dashes tell them apart in grey.
COLOURS = ("#0072B2", "#D55E00", "#007F5C", "#B5578C", "#A87400", "#3A8FC0", "#000000")
DASHES = ((), (6, 2), (6, 2, 1, 2), (1.5, 1.5), (10, 2), (3, 1.5, 3, 4))
_SHADES = ("#D5DAE0", "#9CC7E4", "#EBC9A0", "#A5D6C3", "#FFFFFF")
_ROLES = {
    "guide": {"color": "#555555", "linewidth": 0.8, "dashes": (4, 3)},
    "limit": {"color": "#000000", "linewidth": 1.1, "dashes": (8, 2, 2, 2)},
    "outline": {"color": "#222222", "linewidth": 1.1},
}
_MARKERS = {"circle": "o", "triangle": "^", "cross": "+"}
_ROOM_FOR_LABELS = 0.55  # inches around a drawing to scale


def legend_labels(chart: Chart) -> list[str]:
    in_legend = figures.Marks | figures.Line if chart.has_legend else figures.Marks
    found = [each.label for each in chart.layers if isinstance(each, in_legend) and each.label]
    return list(dict.fromkeys(map(printable, found)))


def _unit(axis: Axis, units: Units) -> str:
    return axis.unit or ("%" if axis.kind is FRACTION else units.unit(axis.kind))


def _shown(values: Any, axis: Axis, units: Units) -> Any:
    numbers = np.array(list(values), float) / factor(_unit(axis, units), axis.kind)
    return np.where(numbers > 0, numbers, np.nan) if axis.is_log else numbers


def _folded(name: str) -> str:
    """A long name on two lines, broken after an underscore."""
    head, _, tail = printable(name).rpartition("_")
    return f"{head}_\n{tail}" if head and len(name) > 10 else printable(name)


def _look(style: int | str) -> dict[str, Any]:
    if isinstance(style, str):
        return _ROLES[style]
    return {
        "color": COLOURS[style % len(COLOURS)],
        "linewidth": 1.6,
        "dashes": DASHES[style % len(DASHES)] or (None, None),
    }


@dataclass(frozen=True)
class Drawing:
    """A chart on its axes. What depends on their size waits until the sheet is laid out."""

    axes: Any
    chart: Chart
    layers: list[tuple[figures.Layer, Any]]  # each with its points in display units

    def fit_to_scale(self) -> None:
        if self.chart.is_to_scale:
            (low, high), pixels = self.axes.dataLim.get_points(), self.axes.bbox.size
            per_pixel = ((high - low) / (pixels - _ROOM_FOR_LABELS * self.axes.figure.dpi)).max()
            middle, half = (low + high) / 2, pixels / 2 * per_pixel
            across, up = np.array([middle - half, middle + half]).T
            self.axes.set(xlim=across, ylim=up)

    def label(self) -> None:
        _label(self.axes, self.chart, self.layers)


def draw(axes: Any, chart: Chart, units: Units) -> Drawing:
    axes.set_title(printable(chart.title), loc="left", size=9)
    for name, axis in (("x", chart.x), ("y", chart.y)):
        axes.set(**{f"{name}scale": "log" if axis.is_log else "linear"})
    layers = [(layer, _draw_layer(axes, layer, chart, units)) for layer in chart.layers]
    for name, axis in (("x", chart.x), ("y", chart.y)):
        _set_up(axes, name, axis, units)
    axes.autoscale_view()
    if chart.x.label and chart.y.label and not chart.is_to_scale:
        axes.grid(color="0.87", linewidth=0.6)
    return Drawing(axes, chart, layers)


def _draw_layer(axes: Any, layer: figures.Layer, chart: Chart, units: Units) -> Any:
    """Returns its points in display units, where it has any."""
    if isinstance(layer, figures.Band):
        low, high = _shown([layer.low, layer.high], chart.x, units)
        axes.axvspan(low, high, facecolor="#E9EEF3", linewidth=0, zorder=0)
        for edge in (low, high):
            axes.axvline(edge, color="#9AA9B8", linewidth=2.5 if low == high else 0.7, zorder=1)
        return low, high
    if isinstance(layer, figures.Rule):
        (at,) = _shown([layer.at], chart.x if layer.is_vertical else chart.y, units)
        (axes.axvline if layer.is_vertical else axes.axhline)(at, **_look(layer.style))
        return at
    is_point = isinstance(layer, figures.Note)
    x, y = (
        _shown([each] if is_point else each, axis, units)
        for each, axis in ((layer.x, chart.x), (layer.y, chart.y))
    )
    match layer:
        case figures.Line():
            label = printable(layer.label) if chart.has_legend else ""
            axes.plot(
                x,
                y,
                label=label,
                marker="o" if layer.is_dotted else "",
                markersize=3,
                **_look(layer.style),
            )
        case figures.Marks():
            look = {
                "markerfacecolor": "white",
                "color": "black",
                "markersize": 6 if len(x) < 15 else 3.5,
                "zorder": 4,
            }
            axes.plot(x, y, _MARKERS[layer.shape], label=printable(layer.label), **look)
        case figures.Area():
            axes.fill(
                x,
                y,
                facecolor=_SHADES[layer.shade % len(_SHADES)],
                edgecolor="#222222",
                linewidth=0.7,
                zorder=2.5,
            )
        case figures.Contours():
            _draw_contours(axes, x, y, layer, units)
            return np.zeros((0, 2))
    return np.array([x, y]).T


def _draw_contours(axes: Any, x: Any, y: Any, layer: figures.Contours, units: Units) -> None:
    z = np.ma.masked_invalid([_shown(row, layer.scale, units) for row in layer.z])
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
    bar.set_label(heading(printable(layer.scale.label), _unit(layer.scale, units)))


def _set_up(axes: Any, name: str, axis: Axis, units: Units) -> None:
    ruler = getattr(axes, f"{name}axis")
    ruler.set_label_text(heading(printable(axis.label), _unit(axis, units)))
    if axis.limits:
        axes.set(**{f"{name}lim": tuple(_shown(axis.limits, axis, units))})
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


def _label(axes: Any, chart: Chart, drawn: list[tuple[figures.Layer, Any]]) -> None:
    (left, right), (bottom, top) = axes.get_xlim(), axes.get_ylim()
    wanted, ink = [], [np.zeros((0, 2))]
    for layer, at in drawn:
        colour = "#333333"
        points: Any
        match layer:
            case figures.Band():
                middle = labels.along(axes, [(sum(at) / 2, top), (sum(at) / 2, bottom)])
                wanted.append(labels.Label(printable(layer.label), middle, "#51606F"))
                continue
            case figures.Note():
                wanted.append(
                    labels.Label(_folded(layer.label), axes.transData.transform(at), colour, True)
                )
                continue
            case figures.Rule():
                points = (
                    [(at, top), (at, bottom)] if layer.is_vertical else [(right, at), (left, at)]
                )
            case figures.Marks():
                ink += [axes.transData.transform(at)] * 20
                continue
            case figures.Line():
                points, colour = at[::-1], _look(layer.style)["color"]
            case _:
                points = np.vstack([at, at[:1]])
        ink.append(labels.along(axes, points) if len(points) else ink[0])
        is_named_here = isinstance(layer, figures.Rule) or not chart.has_legend
        if isinstance(layer, figures.Line | figures.Rule) and layer.label and is_named_here:
            wanted.append(labels.Label(printable(layer.label), ink[-1], colour))
    pixels = np.vstack(ink)
    labels.place(axes, wanted, pixels[:: 1 + len(pixels) // 6000])

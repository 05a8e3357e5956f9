"""A tolerance study as figures: histograms with their limits, and the drivers as bars."""

import math
import textwrap
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from rotordyn.output.variation.findings import CheckTally, Drivers, Findings
from rotordyn.results.figures import Axis, Band, Chart, Figure, Fill, Layer, Line, Note, Rule, box
from rotordyn.units import FRACTION, factor

_MOST_BINS = 40
_MOST_CHECKS = 3  # whose margins are drawn
_MOST_BARS = 8
_ROWS = 4  # of a figure, so that it fits on a page
_TITLE_WIDTH = 48
_TOO_NARROW = 1e-8  # a spread, relatively, that is drawn as one bar
_LONE_BAR = 0.01  # the room on each side of that bar, relatively
_SHARE = Axis("Share of samples", FRACTION)


def variation_figures(found: Findings) -> dict[str, Figure]:
    """A row for each check that decides the verdict, and then one for each result."""
    charts, figures = list(_charts(found)), []
    height = max(1.5, 0.36 * min(len(found.inputs), _MOST_BARS))
    for start in range(0, len(charts), 2 * _ROWS):
        title = "Spreads and drivers" + (", continued" if start else "")
        figures.append(Figure(title, charts[start : start + 2 * _ROWS], 2, height))
    counts = {each.column.key: each.words for each in found.results if each.words}
    if counts or not figures:
        counts = counts or {"verdict": found.outcomes}
        bars = [_words(key, words, found.samples) for key, words in counts.items()]
        figures.append(Figure("Results that are words", bars, 2, height))
    return {str(number): each for number, each in enumerate(figures)}


def _charts(found: Findings) -> Iterator[Chart]:
    """Each histogram, and then its drivers."""
    for check in _deciding(found):
        axis, room = Axis("Margin", FRACTION), check.margins
        if not len(room):
            axis, room = Axis("Distance from the limit"), check.distances
        chart = _histogram(axis, room, (0, 0), found.samples)
        yield _titled(chart, f"Margin on {check.label.lower()}")
        yield _bars(check.drivers)
    for each in (result for result in found.results if result.moments):
        column = each.column
        axis = Axis(column.key, column.kind, unit=found.unit_for_people(each))
        in_si = each.values * factor(column.unit, column.kind)
        yield _titled(_histogram(axis, in_si, each.limits, found.samples), column.in_words)
        yield _bars(each.drivers)


def _titled(chart: Chart, title: str) -> Chart:
    return replace(chart, title=textwrap.fill(title, _TITLE_WIDTH))


def _deciding(found: Findings) -> list[CheckTally]:
    """Those that fail most often, or else the one that comes nearest to it."""
    measured = [it for it in found.checks if len(it.margins) or (it.failed and len(it.distances))]
    ranked = sorted(measured, key=lambda each: (-each.failed, each.margins.min(initial=math.inf)))
    return [each for each in ranked[:_MOST_CHECKS] if each.failed] or ranked[:1]


def _histogram(axis: Axis, values: Any, limits: tuple[float, float] | None, total: int) -> Chart:
    low, high = values.min(), values.max()
    bins = min(_MOST_BINS, math.isqrt(len(values)))
    if math.isclose(low, high, rel_tol=_TOO_NARROW):
        half = _LONE_BAR * (abs(high) or 1.0)
        low, high, bins = low - half, high + half, _MOST_BINS + 1
    counts, edges = np.histogram(values, bins, (low, high))
    layers: list[Layer] = [Line([low, high], [0, 0], style="ghost")]
    layers += [
        box(left, right, 0, count / total, Fill.SHEET)  # through which a limit shows
        for left, right, count in zip(edges, edges[1:], counts, strict=False)
        if count
    ]
    if limits and math.isclose(*limits, rel_tol=_TOO_NARROW):
        layers.append(Rule(limits[0], "limit", style="limit"))
    elif limits:  # the limit scatters too
        layers.append(Band(*limits, "range of the limit", is_margin=True))
        layers += [Rule(each, style="limit") for each in limits]
    return Chart(axis, replace(_SHARE, limits=(0, 1.2 * counts.max() / total)), layers)


def _words(key: str, words: Counter[str], total: int) -> Chart:
    names, counts = zip(*words.most_common(_MOST_BARS), strict=True)
    bars = [box(at - 0.3, at + 0.3, 0, n / total, Fill.SHEET) for at, n in enumerate(counts)]
    across = Axis(key, limits=(-0.5, len(names) - 0.5), names=names)
    return Chart(across, replace(_SHARE, limits=(0, 1)), bars)


def _bars(drivers: Drivers) -> Chart:
    """Each under its key, which is too long for a scale."""
    ranked = sorted(drivers.items(), key=lambda each: -abs(each[1] or 0))[:_MOST_BARS]
    layers: list[Layer] = []
    for at, (key, size) in enumerate(ranked):
        layers.append(box(0, size or 0, -at - 0.3, -at, Fill.SUPPORT))
        layers.append(Note(0, -at, f"{key}  {size or 0:+z.2f}", "above"))
    up = Axis(limits=(-max(len(ranked), 3) + 0.5, 0.7))
    return Chart(Axis("Rank correlation with each input", limits=(-1.05, 1.05)), up, layers)

"""Spreads and rank correlations. An absent value is NaN here, and None in all that leaves."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from rotordyn.output.variation.findings import Moments

_CONSTANT = 1e-11  # a result that changes by less, relatively, shows only its rounding


def is_constant(values: Any) -> bool:
    low, high = values.min(), values.max()
    return bool(low == high or high - low < _CONSTANT * max(abs(low), abs(high)))


def moments(values: Any) -> Moments | None:
    if not len(values := values[~np.isnan(values)]):
        return None
    least, *others = np.percentile(values, [0, 5, 50, 95, 100]).tolist()
    if is_constant(values):
        return Moments(others[1], 0.0, least, *others)
    return Moments(float(values.mean()), float(values.std(ddof=1)), least, *others)


def drivers(keys: Sequence[str], inputs: Any, values: Any) -> dict[str, float | None]:
    """Spearman's correlation with each column of `inputs`. Nothing drives a constant."""
    from scipy.stats import rankdata

    exists = ~np.isnan(values)
    if exists.sum() < 2:
        return dict.fromkeys(keys)
    if is_constant(values[exists]):
        return dict.fromkeys(keys, 0.0)
    ranks = rankdata(values[exists])
    return {
        key: 0.0 if is_constant(column) else float(np.corrcoef(rankdata(column), ranks)[0, 1])
        for key, column in zip(keys, inputs[exists].T, strict=True)
    }

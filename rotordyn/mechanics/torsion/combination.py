"""Steady torques of several orders together."""

import numpy as np

from rotordyn.numerics.arrays import TINY, Array, ComplexArray

_PER_CYCLE = 24  # samples of the highest order; a parabola then holds each peak to 2e-4
_HALF = 1e-9  # by which twice an order may miss a whole number
_HIGHEST = 2000  # order that is added in time


def half_of_peak_to_peak(orders: Array, torques: ComplexArray) -> Array:
    """For each column of the phasors [order, signal]. An order of 0 stands for a fixed frequency.

    Multiples of ½ repeat every two turns, and are added in time. The others drift through every
    phase, so they add by their size.
    """
    terms = np.round(2 * orders).astype(int)
    repeats = (terms > 0) & (np.abs(2 * orders - terms) < _HALF * terms) & (orders <= _HIGHEST)
    if repeats.sum() < 2:
        return np.asarray(np.abs(torques).sum(axis=0))
    terms = terms[repeats] // np.gcd.reduce(terms[repeats])
    count = _PER_CYCLE * int(terms.max())
    spectrum = np.zeros((torques.shape[1], count // 2 + 1), complex)
    spectrum[:, terms] = torques[repeats].T * count / 2
    wave = np.fft.irfft(spectrum, count)
    return np.asarray((_peak(wave) + _peak(-wave)) / 2 + np.abs(torques[~repeats]).sum(axis=0))


def _peak(wave: Array) -> Array:
    """Of each row, by the parabola through each top and its neighbours."""
    before, after = np.roll(wave, 1, axis=1), np.roll(wave, -1, axis=1)
    rise = np.where((wave >= before) & (wave >= after), np.abs(after - before), 0.0)
    return np.asarray(
        (wave + rise * (rise / np.maximum(8 * (2 * wave - before - after), rise + TINY))).max(
            axis=1
        )
    )

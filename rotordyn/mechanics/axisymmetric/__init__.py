"""The true cross-section of a wheel, by finite elements of revolution.

A point is the complex number r + i z: its radius, and its place along the axis.
"""

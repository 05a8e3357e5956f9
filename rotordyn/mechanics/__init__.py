"""Pure solvers: SI numbers in, frozen dataclasses out. Angular speeds are in rad/s."""

GRAVITY = 9.80665

"""Steady running, with the orders of excitations and engines added by their phases."""

"""Tolerance studies: how many of the machines built from one drawing pass, and why not."""

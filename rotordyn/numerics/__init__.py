"""Roots, quadrature, eigenproblems, mode tracking and scans. Nothing here knows a machine."""

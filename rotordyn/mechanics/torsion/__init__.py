"""Torsional vibration of any network of inertias, springs, shafts and gears."""

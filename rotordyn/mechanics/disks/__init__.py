"""Stresses in spinning disks and drums (Laffoon, paper No. 1858, with its discussion)."""

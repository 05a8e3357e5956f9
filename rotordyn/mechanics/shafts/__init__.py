"""Lateral vibration and sag of a shaft that carries disks. It spins from x towards y."""

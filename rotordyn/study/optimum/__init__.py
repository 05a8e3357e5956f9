"""The best design in a box whose verdict is pass."""

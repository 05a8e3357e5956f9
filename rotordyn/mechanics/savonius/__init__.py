"""A rigid Savonius rotor on an overhung shaft (Jacobs, Kansas State University, 1976)."""

"""The whole rotor, which a case asks for with `[rotor]`."""

"""Inputs that calculators share: materials, bodies, sections, bearings, the operating range."""

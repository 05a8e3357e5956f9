"""From text to a typed case in SI: decoding, overrides, and reading by declaration."""

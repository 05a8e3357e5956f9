"""A tolerance study as words, tables, figures and JSON."""

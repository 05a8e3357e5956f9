"""What a calculator gives: values, tables, checks and figures, each with its kind of unit."""

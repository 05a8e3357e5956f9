"""Studies that run any calculator."""

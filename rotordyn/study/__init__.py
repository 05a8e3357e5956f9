"""Studies that run any calculator."""

SAMPLES = 1024  # of a tolerance study, unless another number is asked for

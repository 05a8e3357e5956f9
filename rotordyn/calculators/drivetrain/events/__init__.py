"""Events in time: faults, stops and starts."""

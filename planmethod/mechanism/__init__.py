"""A mechanism as frozen data, in SI units and radians."""

"""The mechanics: structure, positions, motion, forces and their checks."""

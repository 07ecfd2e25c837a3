"""Plans of velocities, accelerations and forces for planar linkages."""

from planmethod.errors import PlanError
from planmethod.reading.document import load, loads
from planmethod.solving.solution import solve

__all__ = ["PlanError", "load", "loads", "solve"]

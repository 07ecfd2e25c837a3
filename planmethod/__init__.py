"""Plans of velocities, accelerations and forces for planar linkages.

The names below are the whole public interface. The subpackages may change at any time.
"""

from planmethod.errors import PlanError
from planmethod.figures.position import draw
from planmethod.mechanism.parts import Mechanism
from planmethod.paper.figure import Figure
from planmethod.reading.document import load, loads
from planmethod.solving.solution import Solution, solve

__all__ = ["Figure", "Mechanism", "PlanError", "Solution", "draw", "load", "loads", "solve"]

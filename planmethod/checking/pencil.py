"""A pencil's errors, carried through a construction.

Each value becomes an array: the exact one first, then what it is when one stroke after another is
off by its standard error. The differences from the first give every covariance.
"""

import math
from collections.abc import Mapping

import numpy as np

from planmethod.solving.vector import Scalar

LENGTH = 0.3  # mm
DIRECTION = math.radians(0.5)


class Pencil:
    """With no `room` for errors it is exact, and only counts the strokes."""

    def __init__(self, scales: Mapping[str, float] | None = None, room: int = 0) -> None:
        self.scales, self.room, self.strokes = scales or {}, room, 0

    def error(self, size: Scalar) -> Scalar:
        self.strokes += 1
        if not self.room:
            return 0.0
        errors = np.zeros(self.room + 1)
        errors[self.strokes] = size
        return errors

    def millimetre(self, plan: str) -> float:
        return self.scales.get(plan, 0.0)

    def aimed(self, direction: Scalar) -> Scalar:
        return direction * (1 + 1j * self.error(DIRECTION))

    def laid(self, vector: Scalar, plan: str) -> Scalar:
        """Measured off along a line that is drawn with a set square."""
        length = abs(vector)
        stretch = self.error(LENGTH * self.millimetre(plan))
        return self.aimed(vector + stretch * vector / (length + 1e-300))

    def read(self, size: Scalar, plan: str) -> Scalar:
        return size + self.error(LENGTH * self.millimetre(plan))

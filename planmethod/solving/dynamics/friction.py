"""The power lost in each pair, estimated from reactions that were found without friction."""

import numpy as np

from planmethod.mechanism.dynamics import FrictionSettings
from planmethod.solving.analysis import Analysis
from planmethod.solving.cycle import Cycle
from planmethod.solving.groups import Pair
from planmethod.solving.kinematics import Drive


def mean_losses(cycle: Cycle, settings: FrictionSettings, speed: float) -> dict[Pair, float]:
    """At the mean speed: f·R·r·ω in a pin, and f·R·v in a slide, with relative ω and v."""
    course = cycle.course
    position = course.start + course.sense * cycle.fine[:-1]
    analysis = Analysis(cycle.machine, Drive(position, (course.sense * speed,), (0.0,)))
    rates, losses = analysis.motion.velocities, {}
    for pair, reaction in analysis.forces.reactions():
        if pair.kind == "P":
            rubbing = settings.in_slides * rates.sliding[pair.link]
        else:
            relative = rates.angular[pair.link] - rates.angular[pair.other]
            rubbing = settings.in_pins * settings.radii[pair.point] * relative
        losses[pair] = float(np.mean(np.hypot(reaction.x, reaction.y) * np.abs(rubbing)))
    return losses


def efficiency(power: float, loss: float) -> float | None:
    """`power` is what the machine takes without friction; an engine's is negative."""
    if not power:
        return None
    return power / (power + loss) if power > 0 else max(0.0, 1 + loss / power)

"""The machine as one link with a reduced inertia and moment: its flywheel, motor and friction."""

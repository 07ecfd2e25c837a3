"""A hand-drawn plan against the right one."""

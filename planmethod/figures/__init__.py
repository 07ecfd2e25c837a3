"""From a solution to drawings and tables."""

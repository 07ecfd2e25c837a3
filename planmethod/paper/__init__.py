"""A drawing in millimetres, with y up, and its file formats. A point is a complex number."""

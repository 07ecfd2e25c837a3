"""Measuring an SVG from its text alone, as an outside program would."""

import re
from xml.etree import ElementTree

import numpy as np
import shapely


class Svg:
    def __init__(self, text):
        self.root = ElementTree.fromstring(text)
        self.width, self.height = map(float, self.root.get("viewBox").split()[2:])
        self.scale = float(self.root.get("data-scale", "nan"))

    def tagged(self, attribute):
        return {e.get(attribute): e for e in self.root.iter() if attribute in e.attrib}

    @property
    def points(self):
        """In mm, with y up."""
        return {name: _at(e, "cx", "cy") for name, e in self.tagged("data-point").items()}

    @property
    def vectors(self):
        found = self.tagged("data-vector").items()
        return {name: (_at(e, "x1", "y1"), _at(e, "x2", "y2")) for name, e in found}

    @property
    def labels(self):
        return [e for e in self.root.iter() if "data-label" in e.attrib]

    def spoiled_labels(self):
        """Those that touch another label, any ink or the page's edge."""
        boxes = np.array([_box(label) for label in self.labels])
        ink = shapely.STRtree([shape for e in self.root.iter() if (shape := _ink(e))])
        one, other = shapely.STRtree(boxes).query(boxes, "intersects")
        inside = shapely.contains(shapely.box(0.1, 0.1, self.width - 0.1, self.height - 0.1), boxes)
        bad = {*one[one != other], *ink.query(boxes, "intersects")[0], *np.flatnonzero(~inside)}
        return [self.labels[index].get("data-label") for index in sorted(bad)]


def _at(element, x, y):
    return complex(float(element.get(x)), -float(element.get(y)))


def _pairs(text):
    return np.array(re.findall(r"-?\d+\.?\d*(?:e-?\d+)?", text), float).reshape(-1, 2)


def _box(label):
    points = np.vstack([_pairs(path.get("d")) for path in label])
    return shapely.box(*points.min(axis=0), *points.max(axis=0))


def _ink(element):
    kind, get = element.tag.partition("}")[2], element.get
    half = float(get("stroke-width", 0)) / 2
    if kind == "circle":
        disc = shapely.Point(float(get("cx")), float(get("cy"))).buffer(float(get("r")))
        return (disc if get("fill") else disc.exterior).buffer(half, quad_segs=2)
    if kind == "line":
        points = _pairs(" ".join(map(get, ("x1", "y1", "x2", "y2"))))
    elif kind in ("polyline", "polygon"):
        points = _pairs(get("points"))
    else:
        return None
    if kind == "polygon" and get("fill") == "#000000":
        return shapely.Polygon(points)
    points = np.vstack([points, points[:1]]) if kind == "polygon" else points
    return shapely.LineString(points).buffer(half, quad_segs=2) if half else None

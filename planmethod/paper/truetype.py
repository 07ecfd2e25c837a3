"""Outlines from a TrueType file, read only where they are asked for.

fontTools would load and unpack whole tables first, which costs a tenth of a cold run.
The tests hold this reader against it.
"""

import struct
from bisect import bisect_left
from itertools import accumulate
from typing import Any

Contour = list[tuple[complex, bool]]  # each point, and whether it lies on the curve


class TrueType:
    def __init__(self, data: bytes) -> None:
        self._data = data
        records = (self._read("4s4xI", 12 + 16 * i) for i in range(self._read("H", 4)[0]))
        self._tables = {tag.decode(): offset for tag, offset in records}
        cmap = self._tables["cmap"]
        maps = (self._read("HHI", cmap + 4 + 8 * i) for i in range(self._read("H", cmap + 2)[0]))
        self._map = cmap + next(offset for *kind, offset in maps if kind == [3, 1])
        self._ends = self._read(f"{self._read('H', self._map + 6)[0] // 2}H", self._map + 14)

    def index(self, character: str) -> int:
        """0 where the font lacks it."""
        code, count = ord(character), len(self._ends)
        if (segment := bisect_left(self._ends, code)) == count:
            return 0
        places = [self._map + 16 + 2 * (count * column + segment) for column in (1, 2, 3)]
        start, shift, offset = (self._read("H", place)[0] for place in places)
        if code < start:
            return 0
        base = self._read("H", places[2] + offset + 2 * (code - start))[0] if offset else code
        return int(base and (base + shift) % 65536)

    def advance(self, index: int) -> int:
        last = self._read("H", self._tables["hhea"] + 34)[0] - 1
        return int(self._read("H", self._tables["hmtx"] + 4 * min(index, last))[0])

    def contours(self, index: int) -> list[Contour]:
        is_long = self._read("h", self._tables["head"] + 50)[0]
        start, end = self._read(
            "II" if is_long else "HH", self._tables["loca"] + index * (2 << is_long)
        )
        at = self._tables["glyf"] + start * (2 - is_long)
        count = self._read("h", at)[0] if end > start else 0
        if count <= 0:
            return self._composite(at + 10) if count else []
        *lasts, instructions = self._read(f"{count + 1}H", at + 10)
        at += 12 + 2 * count + instructions
        flags: list[int] = []
        while len(flags) <= lasts[-1]:
            repeats = bool(self._data[at] & 8)
            flags += [self._data[at]] * (1 + repeats * self._data[at + 1])
            at += 1 + repeats
        xs, at = self._coordinates(flags, at, 2, 16)
        ys, at = self._coordinates(flags, at, 4, 32)
        points = [(complex(x, y), bool(flag & 1)) for x, y, flag in zip(xs, ys, flags, strict=True)]
        return [points[a + 1 : b + 1] for a, b in zip([-1, *lasts], lasts, strict=False)]

    def _coordinates(
        self, flags: list[int], at: int, short: int, same: int
    ) -> tuple[list[int], int]:
        steps = []
        for flag in flags:
            if flag & short:
                steps.append(self._data[at] if flag & same else -self._data[at])
            else:
                steps.append(0 if flag & same else self._read("h", at)[0])
            at += 1 if flag & short else 0 if flag & same else 2
        return list(accumulate(steps)), at

    def _composite(self, at: int) -> list[Contour]:
        """Other glyphs, each moved and perhaps scaled, as a letter and its accent are."""
        contours: list[Contour] = []
        flags = 32
        while flags & 32:
            flags = self._read("H", at)[0]
            layout = "HH" + ("hh" if flags & 1 else "bb")
            layout += "h" * (1 if flags & 8 else 2 if flags & 64 else 4 if flags & 128 else 0)
            _, part, dx, dy, *scales = self._read(layout, at)
            at += struct.calcsize(f">{layout}")
            factors = [scale / 16384 for scale in scales] or [1]
            x, y = factors[0] + 0j, 1j * factors[-1]
            x, y = (x + 1j * factors[1], y + factors[2]) if len(factors) == 4 else (x, y)
            for contour in self.contours(part):
                contours.append(
                    [(z.real * x + z.imag * y + complex(dx, dy), on) for z, on in contour]
                )
        return contours

    def _read(self, layout: str, at: int) -> tuple[Any, ...]:
        return struct.unpack_from(f">{layout}", self._data, at)

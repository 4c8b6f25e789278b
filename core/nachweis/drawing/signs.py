"""The signs and tints by which a borehole log tells its soils apart."""

from __future__ import annotations

from collections.abc import Sequence

from nachweis.drawing.canvas import INK, Box, Canvas, Point

_ROW = 4.5
TINTS = {
    "gravel": "#f9f2c4", "sand": "#fae3c3", "silt": "#e6e8c8", "clay": "#e4d8ee", "loam": "#e3e0dc",
    "marl": "#d9e4f2", "mud": "#ecdcec", "peat": "#dccbbb", "topsoil": "#eadbc6", "fill": "#f1f1f1",
}  # fmt: skip
_DASH = [(-2, 0), (2, 0)]
# Strokes about the middle of a sign.
_STROKES: dict[str, Sequence[Sequence[Point]]] = {
    "cohesive": [_DASH],
    "clay": [_DASH],
    "silt": [[(-1.5, -0.9), (-1.5, 0.9), (1.5, 0.9), (1.5, -0.9)]],
    "loam": [[(-1.5, 1.5), (0, -1.5)], [(0.4, 1.5), (1.9, -1.5)]],
    "marl": [_DASH, [(0, 0), (0, -1.8)]],
    "mud": [[(-2.4, 0), (-1.2, -0.9), (0, 0), (1.2, 0.9), (2.4, 0)]],
    "peat": [[(-2, -0.6), (2, -0.6)], [(-2, 0.6), (2, 0.6)]],
    "topsoil": [[(-1.5, -1.3), (0, 1.3), (1.5, -1.3)]],
    "fill": [[(-1.4, 1.6), (0, -1.6), (1.4, 1.6)], [(-0.9, 0.6), (0.9, 0.6)]],
    "rock": [[(-2, 1.8), (2, -1.8)]],
}


def hatch(canvas: Canvas, box: Box, soil: str) -> None:
    """Rings for gravel, dots for other granular soil, and strokes for the rest."""
    for number in range(int((box.bottom - box.top - 1) / _ROW)):
        y = box.top + 3 + _ROW * number
        for x in (box.left + 4, box.right - 4) if number % 2 else ((box.left + box.right) / 2,):
            if soil == "gravel":
                canvas.circle((x, y), 1.2, "none", INK)
            elif soil not in _STROKES:
                canvas.circle((x, y), 0.55, INK, "none")
            for stroke in _STROKES.get(soil, ()):
                canvas.line([(x + dx, y + dy) for dx, dy in stroke], INK, 0.45)

"""A panel's lines and shapes, as matplotlib's SVG renderer draws them."""

import io
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_svg import RendererSVG
from matplotlib.container import BarContainer
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from coint_teach.plot.svg import themed

_PATH = re.compile(r'<path d="([^"]*)"[^>]*? style="([^"]*)"')
_DECIMALS = re.compile(r"\.\d+")


@dataclass(frozen=True)
class Shape:
    outline: str
    style: str

    def __str__(self) -> str:
        return f'<path d="{self.outline}" style="{self.style}"/>'


class _Renderer(RendererSVG):
    """It draws nothing but paths. They need no ids, and can be stretched to fit any screen."""

    draw_path_collection = RendererBase.draw_path_collection
    marker_scale = 1.0

    def draw_markers(
        self, gc: Any, marker_path: Any, marker_trans: Any, path: Any, trans: Any,
        rgbFace: Any = None,
    ) -> None:  # fmt: skip
        if rgbFace is None or marker_path is not Path.unit_circle():
            in_dots = marker_trans + Affine2D().scale(self.marker_scale)
            RendererBase.draw_markers(self, gc, marker_path, in_dots, path, trans, rgbFace)
            return
        # A stroke of no length with round ends is a dot, and stays round when it is stretched.
        codes = np.tile([Path.MOVETO, Path.LINETO], len(path))
        dots = Path(np.repeat(path.vertices, 2, axis=0), codes)
        dots.should_simplify = False
        gc.set_foreground(rgbFace)
        gc.set_linewidth(2 * marker_trans.get_matrix()[0, 0] + gc.get_linewidth())
        gc.set_capstyle("round")
        self.draw_path(gc, dots, trans)  # type: ignore[no-untyped-call]


class Pen:
    """Turns the marks of one figure into shapes. Its origin is the figure's top left corner."""

    def __init__(self, figure: Figure) -> None:
        self._text = io.StringIO()
        self._dpi = figure.dpi
        blank = dict.fromkeys(["Creator", "Date", "Format", "Type"])
        self._renderer = _Renderer(*figure.bbox.size, self._text, metadata=blank)  # type: ignore[no-untyped-call]

    def shapes(self, mark: Artist | BarContainer) -> list[Shape]:
        self._text.seek(0)
        self._text.truncate()
        # A line's markers come in points. A collection's shapes come as markers too, but in dots.
        self._renderer.marker_scale = self._dpi / 72 if isinstance(mark, Line2D) else 1
        (mark[0] if isinstance(mark, BarContainer) else mark).draw(self._renderer)
        found = _PATH.findall(self._text.getvalue())
        return [Shape(_shorten(outline), _restyle(style)) for outline, style in found]


def _shorten(outline: str) -> str:
    return _DECIMALS.sub("", outline).replace(" \n", "").replace("L ", "L")


@lru_cache(256)
def _restyle(style: str) -> str:
    # The renderer gives widths and dashes in points, but with no unit, which would mean pixels.
    lengths = r"(?:stroke-width|stroke-dasharray): [^;]+"
    style = re.sub(lengths, lambda found: re.sub(r"([\d.]+)", r"\1pt", found[0]), style)
    return themed(style).replace(": ", ":").replace("; ", ";")

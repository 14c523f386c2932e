"""Matplotlib's SVG, made fit to stand inside a web page and to take the page's colours."""

import io
import re

import matplotlib
from matplotlib.figure import Figure

from coint_teach.plot.style import BLACK, BLUE, SKY, course_style

# The other colours of the palette show well on white and on black alike.
_THEMED = {
    BLACK.lower(): "currentColor",
    "#000000": "currentColor",
    "#666666": "currentColor",
    "#ffffff": "var(--ct-paper,#fff)",
    BLUE.lower(): f"var(--ct-blue,{BLUE})",
    SKY.lower(): f"var(--ct-sky,{SKY})",  # lines in ink are drawn over it
}


def themed(style: str) -> str:
    """A CSS style in which ink and paper are the page's."""
    return re.sub(r"#[0-9a-f]{6}\b", lambda color: _THEMED.get(color[0], color[0]), style)


def figure_svg(figure: Figure, name: str) -> str:
    """A whole figure as one ``<svg>`` element. Its ids differ from those under any other name."""
    text = io.StringIO()
    with course_style(), matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": name}):
        blank = dict.fromkeys(["Creator", "Date", "Format", "Type"])
        figure.savefig(text, format="svg", metadata=blank)
    svg = text.getvalue()
    svg = svg[svg.index("<svg") :]
    svg = re.sub(r"<style.*?</style>", "", svg, flags=re.S)  # it would restyle the whole page
    return re.sub(r"<[^>]+>", lambda tag: _tidy(tag[0]), svg)


def _tidy(tag: str) -> str:
    if tag.startswith("<svg"):
        return re.sub(r' (width|height)="[^"]*"', "", tag)
    tag = re.sub(r'^<g id="[^"]*"', "<g", tag).replace("'DejaVu Sans'", "'DejaVu Sans', sans-serif")
    tag = re.sub(r' d="[^"]*"', lambda path: re.sub(r"(\.\d\d)\d+|\n", r"\1", path[0]), tag)
    return re.sub(r' style="[^"]*"', lambda style: themed(style[0]), tag)

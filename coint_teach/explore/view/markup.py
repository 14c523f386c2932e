"""An explorer's figure as HTML.

Matplotlib draws the data, and says where the ticks go. The browser sets the words, which takes the
kernel no time, and keeps them one size whether the panels stand side by side or one above another.
"""

import re
from html import escape

from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.text import Text

from coint_teach.explore.view.canvas import FINE, Sheet, laid_out, marks_of
from coint_teach.explore.view.marks import Pen, Shape
from coint_teach.plot import words
from coint_teach.plot.style import SIMULATED, course_style
from coint_teach.plot.svg import figure_svg

_ANCHORS = {"left": "start", "center": "middle", "right": "end"}


def whole(figure: Sheet, name: str) -> list[str]:
    """Anything that matplotlib can draw, as one picture."""
    label = escape(words.describe(figure) or "A plot.")
    with laid_out(figure):
        svg = figure_svg(figure, name)
    return [f'<div class="ct-whole" role="img" aria-label="{label}">{svg}</div>']


def panels(figure: Figure) -> list[str]:
    """Each panel's title, axes, marks and legend, as a block of its own."""
    pen = Pen(figure)
    return [_panel(ax, pen, figure.bbox.height) for ax in figure.axes]


def picture(blocks: list[str], caption: str, finding: str = "") -> str:
    """The two classes that end in "ignore" stop a "$" from starting mathematics."""
    return (
        '<figure class="ct-picture tex2jax_ignore mathjax_ignore" '
        f'data-finding="{escape(finding)}"><div class="ct-panels">{"".join(blocks)}</div>'
        f"<figcaption>{escape(caption)}</figcaption></figure>"
    )


def still(figure: Figure) -> str:
    """A figure of ``ct.plot``, in an explorer's form."""
    figure.set_dpi(FINE)
    with course_style():
        blocks = panels(figure)
    simulated = any(text.get_text() == SIMULATED for text in figure.texts)
    return framed(picture(blocks, SIMULATED * simulated))


def framed(html: str) -> str:
    """A picture that has no controls."""
    return f'<div class="ct-figure">{html}</div>'


def _panel(ax: Axes, pen: Pen, top: float) -> str:
    # First, since it settles any limits that were left to the data.
    across = words.ticks(ax, "x")
    up = words.ticks(ax, "y")
    ticks = _ticks(across, up)
    longest = max((len(label) for _, label in up), default=0)
    room = f' style="--ct-ticks:{0.9 + 0.55 * longest:.1f}em"' * (longest > 4)
    left, bottom, width, height = ax.bbox.bounds
    drawn = {mark: pen.shapes(mark) for mark in marks_of(ax) if not isinstance(mark, Text)}
    layers = sorted(drawn, key=lambda mark: mark.get_zorder())
    data = (
        f'<svg viewBox="{left:.0f} {top - bottom - height:.0f} {width:.0f} {height:.0f}" '
        f'preserveAspectRatio="none">{"".join(str(s) for m in layers for s in drawn[m])}</svg>'
    )
    key = "".join(
        f"<span>{_swatch(shapes[0])}{escape(words.minus(label))}</span>"
        for mark, label in words.key(ax)
        if (shapes := drawn.get(mark) or pen.shapes(mark))
    )
    title = escape(words.minus(ax.get_title()))
    x = escape(_label(ax.xaxis))
    y = escape(_label(ax.yaxis))
    margin = " ct-margin" * any(_place(note, ax)[0] > 1 for note in ax.texts)
    return (
        f'<div class="ct-panel{margin}"{room} role="img" aria-label="{escape(words.finding(ax))} '
        f'{escape(words.layout(ax))}"><div class="ct-title">{title}</div>'
        f'<div class="ct-y">{y}</div><svg class="ct-plot">{data}{ticks}{_notes(ax)}</svg>'
        f'<div class="ct-x">{x}</div><div class="ct-key">{key}</div></div>'
    )


def _label(axis: Axis) -> str:
    """Its name, with the power of ten or the year that its ticks leave out."""
    offset = axis.get_major_formatter().get_offset()
    offset = f"× {offset}" if re.fullmatch(r"1e\S+", offset) else offset
    return ", ".join(filter(None, [axis.get_label_text(), offset]))


def _place(note: Text, ax: Axes) -> tuple[float, float]:
    x, y = (note.get_transform() - ax.transAxes).transform(note.get_position())
    return x, y


def _ticks(across: list[tuple[float, str]], up: list[tuple[float, str]]) -> str:
    crowded = ' class="ct-crowded"' * (len(across) > 6)
    below = "".join(
        f'<rect x="{x:.1%}" y="100%" width="1" height="4"/>' + _text(label, x, 1, 1.35)
        for x, label in across
    )
    beside = "".join(
        f'<rect x="-4" y="{1 - y:.1%}" width="4" height="1"/>'
        f'<text x="-7" y="{1 - y:.1%}" dy=".35em">{escape(label)}</text>'
        for y, label in up
    )
    return f'<g text-anchor="middle"{crowded}>{below}</g><g text-anchor="end">{beside}</g>'


def _notes(ax: Axes) -> str:
    notes = []
    for note in ax.texts:
        x, y = _place(note, ax)
        above = note.get_text().count("\n") * 1.15
        drop = {"top": 0.8, "center": 0.35 - above / 2}.get(note.get_verticalalignment(), -above)
        anchor = _ANCHORS[note.get_horizontalalignment()]
        text = _text(words.minus(note.get_text()), x, 1 - y, drop)
        notes.append(f'<g class="ct-note" text-anchor="{anchor}">{text}</g>')
    return "".join(notes)


def _text(text: str, x: float, y: float, drop: float) -> str:
    """Lines of text, the first of them ``drop`` ems below a place given in shares of the panel."""
    return "".join(
        f'<text x="{x:.1%}" y="{y:.1%}" dy="{drop + 1.15 * row:.3g}em">{escape(line)}</text>'
        for row, line in enumerate(text.splitlines())
    )


def _swatch(shape: Shape) -> str:
    if "fill:none" not in shape.style:
        outline = "M0 1H22V11H0z"
    else:
        outline = "M11 6L11 6" if "linecap:round" in shape.style else "M0 6H22"
    return f'<svg viewBox="0 0 22 12">{Shape(outline, shape.style)}</svg>'

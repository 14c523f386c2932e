"""A figure with sliders."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Mapping, Sequence
from html import escape
from typing import Any

import ipywidgets as widgets
from matplotlib.axes import Axes

from coint_teach.core import inputs
from coint_teach.explore import controls as control_tools
from coint_teach.explore.view import canvas, fittings, markup
from coint_teach.plot import words
from coint_teach.plot.style import DPI, SIMULATED, WIDTH, course_style

_STILL = "This is a still picture. Run the cell to make it live."


def _require_parts(draw: Callable[..., object], controls: Mapping[str, Any]) -> None:
    if not isinstance(controls, Mapping) or not all(
        isinstance(control, widgets.ValueWidget) for control in controls.values()
    ):
        raise ValueError('controls must be a dict such as {"rho": ct.explore.slider(...)}.')
    try:
        inspect.signature(draw).bind("axes", "seed", **controls)
    except TypeError:
        arguments = ", ".join(["axes", "seed", *controls])
        raise ValueError(f"draw must be a function of ({arguments}).") from None


class Explorer:
    """A figure that is redrawn whenever a control moves.

    ``draw(axes, seed, **values)`` gets a list of ``panels`` empty matplotlib Axes to draw on, a
    seed, and each control's value under its name. The seed stays the same until "New shocks" is
    pressed, so a slider shows its parameter's effect and not noise. Marks with a ``label`` get a
    legend.

    Parameters:
        draw: the function that draws one picture.
        controls: a ``slider`` or ``buttons`` for each of its arguments, by name.
        title: what the figure is about.
        panels: the number of Axes, side by side.
        seed: the first seed.
        simulated: ``False`` for real data, which need no "New shocks" button.
        reset: the controls that go back to their start with each new set of shocks.
        fast: whether to draw the quick way, which shows only lines, shapes and plain text.
        stops: for each control, the values that the site records besides its ends and its start.
        shock_sets: the number of seeds that the site records.

    >>> import coint_teach as ct
    >>> def draw(axes, seed, rho):
    ...     axes[0].plot(ct.simulate.ar1(rho, 200, seed=seed))
    ...     axes[0].set(xlim=(0, 200), ylim=(-25, 25), xlabel="period", title=f"rho = {rho}")
    >>> rho = ct.explore.slider("ρ", 0, 1, value=0.5, step=0.01)
    >>> explorer = ct.explore.Explorer(draw, {"rho": rho}, title="My AR(1)")
    >>> explorer.set(rho=1)
    >>> explorer.axes[0].get_title()
    'rho = 1.0'
    >>> explorer.caption
    'ρ: 1.00 · simulated data'

    ``reset`` names controls that go back to their starting values with each new set of shocks.
    ``simulated=False`` is for real data: it leaves out the button and the "simulated" mark.

    ``fast=True`` draws many times as quickly, and fits a phone. It shows lines, shapes, plain
    text and the two axes, and nothing else. It keeps limits, ticks and labels from frame to frame,
    so ``draw`` must set each of them every time or never.

    ``stops`` and ``shock_sets`` say what the site records: for each control, the values besides
    its ends and its start (by default, every step), and how many seeds.
    """

    def __init__(
        self,
        draw: Callable[..., object],
        controls: Mapping[str, Any],
        *,
        title: str = "Explorer",
        panels: int = 1,
        seed: int = 0,
        simulated: bool = True,
        reset: Sequence[str] = (),
        fast: bool = False,
        stops: Mapping[str, object] | None = None,
        shock_sets: int = 1,
    ) -> None:
        _require_parts(draw, controls)
        self.title = title
        self.controls = dict(controls)
        self.seed = inputs.whole_number("seed", seed)
        self.simulated = simulated
        self.shock_sets = inputs.whole_number("shock_sets", shock_sets, 1)
        self.resets = {name: self.controls[name].value for name in reset}
        self._stops = {name: self._stops_of(name, given) for name, given in (stops or {}).items()}
        self._draw = draw
        self._canvas = canvas.Canvas(inputs.whole_number("panels", panels, 1), fast)
        self._image: Any = None
        self._setting = False

        self.picture = widgets.HTML()
        self.message = widgets.HTML()
        self.button = widgets.Button(description="New shocks", icon="refresh")
        self.button.on_click(lambda _: self._guarded(self.new_shocks))
        for control in self.controls.values():
            control.observe(lambda _: self._guarded(self.set), names="value")
        row = [*self.controls.values(), *([self.button] if simulated else [])]
        bar = widgets.Box(row, layout={"flex_flow": "row wrap"}, _dom_classes=["ct-controls"])
        unseen = widgets.HTML(fittings(), layout={"display": "none"})
        parts = [bar, self.message, self.picture, unseen]
        self.widget = widgets.VBox(parts, _dom_classes=["ct-explorer"])
        self.set()

    @property
    def values(self) -> dict[str, Any]:
        return {name: control_tools.read(control) for name, control in self.controls.items()}

    @property
    def axes(self) -> list[Axes]:
        return self._figure().panels

    @property
    def caption(self) -> str:
        """The controls' values, so that the picture can be read without them."""
        parts = [
            f"{control.description or name}: {control_tools.wording(control, value)}"
            for (name, value), control in zip(
                self.values.items(), self.controls.values(), strict=True
            )
        ]
        return " · ".join(parts + [SIMULATED] * self.simulated)

    @property
    def finding(self) -> str:
        """What the picture shows, in words: its titles, and the heights of its bars."""
        return " ".join(filter(None, map(words.finding, self.axes)))

    @property
    def image(self) -> Any:
        """The picture as an ipywidgets Image, whose ``value`` is a PNG.

        Once it has been asked for it follows the controls, and makes each move slower.
        """
        if self._image is None:
            self._image = widgets.Image(format="png", layout={"max_width": "100%", "margin": "0"})
            self._image.value = canvas.to_png(self._figure(), self.caption)
        return self._image

    @property
    def stops(self) -> dict[str, list[Any]]:
        """The values of each control that the site records."""
        return {
            name: self._stops.get(name) or control_tools.positions(control)
            for name, control in self.controls.items()
        }

    def set(self, **values: Any) -> None:
        """Move any controls and redraw once. Errors are raised, not shown in the widget."""
        for name, value in values.items():
            inputs.choice("A control's name", name, self.controls)
            control_tools.check(name, self.controls[name], value)
        self._setting = True
        try:
            for name, value in values.items():
                control = self.controls[name]
                control.value = int(value) if isinstance(control, widgets.IntSlider) else value
        finally:
            self._setting = False
        with course_style():
            figure = self._paint()
            fast = self._canvas.fast
            name = self.picture.model_id
            self.blocks = markup.panels(figure) if fast else markup.whole(figure, name)
        self.picture.value = markup.picture(self.blocks, self.caption, self.finding)
        if self._image is not None:
            self._image.value = canvas.to_png(figure, self.caption)
        self.message.value = ""

    def new_shocks(self) -> None:
        """Move on to the next seed."""
        self.seed += 1
        self.set(**self.resets)

    def _stops_of(self, name: str, given: Any) -> list[Any]:
        inputs.choice("A control's name", name, self.controls)
        control = self.controls[name]
        offered = control_tools.positions(control)
        if strays := [value for value in given if value not in offered]:
            raise ValueError(f"The stops of {name} must be among its steps, and {strays} are not.")
        wanted = [offered[0], offered[-1], control_tools.read(control), *given]
        return [value for value in offered if value in wanted]

    def _paint(self) -> canvas.Sheet:
        return self._canvas.paint(lambda axes: self._draw(axes, self.seed, **self.values))

    def _figure(self) -> canvas.Sheet:
        with course_style():
            return self._canvas.figure or self._paint()

    def _guarded(self, action: Callable[[], None]) -> None:
        # An exception in a widget's callback would reach only the log console.
        if self._setting:
            return
        try:
            action()
        except Exception as error:
            text = escape(f"The picture could not be redrawn. {type(error).__name__}: {error}")
            classes = "ct-error tex2jax_ignore mathjax_ignore"
            self.message.value = f'<div class="{classes}" role="alert">{text}</div>'

    def __repr__(self) -> str:
        return f"Explorer: {self.title}. Run this cell in JupyterLab to move its sliders."

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """The live widget, with a picture and a line of text for wherever no kernel is running.

        The picture is a PNG, since JupyterLab shows no SVG in a notebook that it has not run.
        """
        # Written out, because a widget of ipywidgets 7 has no _repr_mimebundle_ to ask.
        view = {"version_major": 2, "version_minor": 0, "model_id": self.widget.model_id}
        data = {
            "application/vnd.jupyter.widget-view+json": view,
            "image/png": canvas.to_png(self._figure(), f"{self.caption}\n{_STILL}", scale=2),
            "text/plain": repr(self),
        }
        alt = f"{words.describe(self._figure())} {self.caption}"
        return data, {"image/png": {"alt": alt, "width": round(WIDTH * DPI)}}

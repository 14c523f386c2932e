"""A figure with sliders."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from html import escape
from typing import Any

import ipywidgets as widgets

from coint_teach import inputs
from coint_teach.explore import controls as control_tools
from coint_teach.explore.canvas import Canvas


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
    legend. Redrawing is fastest when ``draw`` sets axis limits that seldom change.

    >>> import coint_teach as ct
    >>> def draw(axes, seed, rho):
    ...     axes[0].plot(ct.simulate.ar1(rho, 200, seed=seed))
    ...     axes[0].set(xlim=(0, 200), ylim=(-25, 25), xlabel="period", title=f"rho = {rho}")
    >>> rho = ct.explore.slider("ρ", 0, 1, value=0.5, step=0.01)
    >>> explorer = ct.explore.Explorer(draw, {"rho": rho}, title="My AR(1)")
    >>> explorer.set(rho=1)
    >>> explorer.axes[0].get_title()
    'rho = 1.0'

    ``reset`` names controls that go back to their starting values with each new set of shocks.
    ``simulated=False`` is for real data: it leaves out the button and the "simulated" mark.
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
    ) -> None:
        _require_parts(draw, controls)
        self.title = title
        self.controls = dict(controls)
        self.seed = inputs.whole_number("seed", seed)
        self._draw = draw
        self._resets = {name: self.controls[name].value for name in reset}
        self._setting = False
        self._canvas = Canvas(inputs.whole_number("panels", panels, 1), simulated)
        self.axes = self._canvas.axes

        self.image = widgets.Image(format="png", layout={"max_width": "100%", "margin": "0"})
        self.message = widgets.HTML()
        self.button = widgets.Button(description="New shocks", icon="refresh")
        self.button.on_click(lambda _: self._guarded(self.new_shocks))
        for control in self.controls.values():
            control.observe(lambda _: self._guarded(self.set), names="value")
        row = [*self.controls.values(), *([self.button] if simulated else [])]
        bar = widgets.Box(row, layout={"flex_flow": "row wrap", "grid_gap": "2px 12px"})
        self.widget = widgets.VBox(
            [bar, self.message, self.image], layout={"align_items": "flex-start"}
        )
        self.set()

    @property
    def values(self) -> dict[str, Any]:
        return {name: control_tools.read(control) for name, control in self.controls.items()}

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
        self.image.value = self._canvas.render(
            lambda axes: self._draw(axes, self.seed, **self.values)
        )
        self.message.value = ""

    def new_shocks(self) -> None:
        """Move on to the next seed."""
        self.seed += 1
        self.set(**self._resets)

    def _guarded(self, action: Callable[[], None]) -> None:
        # An exception in a widget's callback would reach only the log console.
        if self._setting:
            return
        try:
            action()
        except Exception as error:
            text = escape(f"The picture could not be redrawn. {type(error).__name__}: {error}")
            self.message.value = (
                '<div class="tex2jax_ignore mathjax_ignore" '
                f'style="border-left:3px solid #D55E00;padding-left:0.7em">{text}</div>'
            )

    def __repr__(self) -> str:
        return f"Explorer: {self.title}. Run this cell in JupyterLab to move its sliders."

    def _repr_mimebundle_(self, **options: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """The live widget, with a picture and a line of text for wherever no kernel is running."""
        live = self.widget._repr_mimebundle_(**options)
        data = {**live, "image/png": bytes(self.image.value), "text/plain": repr(self)}
        return data, {"image/png": {"alt": repr(self)}}

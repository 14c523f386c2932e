"""The explorers of chapter 6."""

import numpy as np
from matplotlib.axes import Axes

from coint_teach import simulate
from coint_teach.core.autocorrelation import newey_west_bandwidth
from coint_teach.core.least_squares import Array, least_squares
from coint_teach.core.robust import robust_stderr
from coint_teach.explore import controls, panels
from coint_teach.explore.explorer import Explorer
from coint_teach.explore.panels import REPS
from coint_teach.plot import marks
from coint_teach.plot.style import BLACK, BLUE, GREEN, GREY, ORANGE, RED
from coint_teach.simulate.engine import recursion


def _closing(kept: float) -> str:
    """What becomes of a gap that keeps this share of itself each period."""
    kept = round(kept, 9)
    if abs(kept) >= 1:
        return "The gap never closes" if abs(kept) == 1 else "The gap explodes"
    if kept < 0:
        return "The gap closes, overshooting"
    return f"Half-life {np.log(0.5) / np.log(kept):.1f} periods" if kept else "It closes at once"


def short_and_long_run() -> Explorer:
    """How y answers a lasting rise of 1 in x, in an error-correction model."""

    def draw(axes: list[Axes], seed: int, impact: float, beta: float, alpha: float) -> None:
        (ax,) = axes
        t = np.arange(-3, 31)
        y = np.where(t < 0, 0, beta + (impact - beta) * (1 + alpha) ** np.maximum(t, 0))
        ax.step(t, t >= 0, where="post", color=ORANGE, label="x")
        ax.plot(t, y, "o-", color=BLUE, markersize=4, label="y")
        marks.level(ax, beta, color=BLACK, linestyle="--", label="long-run effect β")
        title = (
            f"y moves {impact:.1f} at once, and {y[-1]:.2f} by period 30.\n{_closing(1 + alpha)}"
        )
        ax.set(xlim=(-3, 30), ylim=(-0.1, 2.1), title=title)
        ax.set(xlabel="periods since x rose (a model, not data)", ylabel="change since the start")

    sliders = {
        "impact": controls.slider("short run ω", 0, 2, value=0.4, step=0.1),
        "beta": controls.slider("long run β", 0, 2, value=1.6, step=0.1),
        "alpha": controls.slider("adjustment α", -1, 0, value=-0.2, step=0.05),
    }
    stops = {"impact": [0.8, 1.2, 1.6], "beta": [0.4, 1], "alpha": [-0.7, -0.5, -0.3, -0.1, -0.05]}
    return Explorer(
        draw, sliders, title="short run and long run", simulated=False, fast=True, stops=stops
    )


def who_adjusts() -> Explorer:
    """A pair with an adjustment coefficient each, and the route by which a gap closes."""

    def draw(axes: list[Axes], seed: int, alpha_y: float, alpha_x: float) -> None:
        left, right = axes
        y, x = simulate.vecm([alpha_y, alpha_x], [1, -1], 100, seed=seed).T
        kept = 1 + alpha_y - alpha_x
        panels.pair_panel(left, y, x, f"The gap keeps {kept:.2f}\nof itself each period")
        closed = 4 * np.cumsum([0, *kept ** np.arange(30)])  # the sum of the gaps so far
        route = alpha_x * closed, 4 + alpha_y * closed
        right.axline((0, 0), slope=1, color=GREY, linewidth=2.5, label="equilibrium, y = x")
        right.plot(*route, "o-", color=GREEN, markersize=4, linewidth=1, label="with no shocks")
        right.plot(0, 4, "o", color=RED, markersize=9, label="start")
        right.set(xlim=(-2, 6), ylim=(-2, 6), xlabel="x", ylabel="y")
        right.set_title(f"From a gap of 4:\n{_closing(kept).lower()}")

    sliders = {
        "alpha_y": controls.slider("α of y", -1, 0.3, value=-0.2, step=0.05),
        "alpha_x": controls.slider("α of x", -0.3, 1, value=0.0, step=0.05),
    }
    stops = {
        "alpha_y": [-0.7, -0.5, -0.3, -0.1, -0.05, 0, 0.05, 0.1, 0.2],
        "alpha_x": [-0.2, -0.1, -0.05, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.7],
    }
    return Explorer(draw, sliders, title="who adjusts", panels=2, fast=True, stops=stops)


def shifting_variance() -> Explorer:
    """How often a variable that does not adjust seems to, when one spell has larger shocks."""

    def draw(axes: list[Axes], seed: int, storm: float, share: int, nobs: int) -> None:
        left, right = axes
        shocks = simulate.white_noise(nobs, paths=2 * REPS, seed=seed)
        calm = panels.stir(shocks, storm, share)
        own, change = np.split(shocks, [REPS])  # y's shocks, and x's, which are its changes
        gap = recursion(own - change, [0.8])
        title = f"Shocks are multiplied by {storm:g}\nin the last {share}% of the sample"
        panels.storm_panel(left, change[0], calm, "change in x", title)
        fit = least_squares(change[:, 1:], gap[:, None, :-1], "c")
        errors = {
            "classical": fit.stderr,
            "White": robust_stderr(fit, 0),
            "Newey-\nWest": robust_stderr(fit, newey_west_bandwidth(nobs)),
        }
        shares = {name: np.mean(abs(fit.params / se)[:, 0] > 1.96) for name, se in errors.items()}
        panels.share_panel(
            right, shares, "", "How often x seems to adjust\n(it never does)", top=25
        )

    sliders = {
        **controls.storm(2.5, 10),
        "nobs": controls.slider("sample size", 100, 1000, value=500, step=100),
    }
    stops = {"storm": [2, 3, 4, 5], "share": [20, 30, 50, 70], "nobs": [200]}
    return Explorer(
        draw,
        sliders,
        title="a test's size when the variance shifts",
        panels=2,
        fast=True,
        stops=stops,
    )


def _forecast_errors(paths: Array, nobs: int, with_gap: bool) -> Array:
    """Fit Δy(t) on Δy(t-1), with or without the estimated gap, and forecast what follows."""
    past = paths[..., :nobs]
    slope = least_squares(past[:, 0], past[:, 1:], "c").params
    centre = (past[:, :1] - slope[..., None] * past[:, 1:]).mean(axis=-1, keepdims=True)

    def terms(level: Array, change: Array) -> Array:
        gap = level[:, :1] - slope[..., None] * level[:, 1:] - centre
        return np.concatenate([change, gap], axis=1) if with_gap else change

    change = np.diff(past)
    x = terms(past[..., 1:-1], change[..., :-1])
    params = np.linalg.solve(x @ x.mT, x @ change[..., 1:].mT).mT
    level = past[..., -1:]
    step = change[..., -1:]
    errors = []
    for actual in np.moveaxis(paths[..., nobs:], -1, 0):
        step = params @ terms(level, step)
        level = level + step
        errors.append(actual - level[..., 0])
    return np.array(errors)


def forecast_contest() -> Explorer:
    """Forecast errors of an error-correction model and of a model in differences, by horizon."""

    def draw(axes: list[Axes], seed: int, alpha: float, nobs: int) -> None:
        paths = simulate.vecm([alpha, 0], [1, -1], nobs + 20, paths=REPS, seed=seed).mT
        errors = [_forecast_errors(paths, nobs, with_gap) for with_gap in (False, True)]
        for ax, name, weights in zip(axes, ["y", "the gap"], [[1, 0], [1, -1]], strict=True):
            plain, correcting = (np.sqrt(((e @ weights) ** 2).mean(axis=1)) for e in errors)
            panels.line(ax, plain, color=ORANGE, linestyle="--", linewidth=2, label="differences")
            panels.line(ax, correcting, color=BLUE, linewidth=2, label="error correction")
            change = 100 * (correcting / plain - 1)
            shown = ", ".join(f"{change[h - 1]:+z.0f}%" for h in (1, 5, 20))
            title = f"ECM against differences, for {name}:\n{shown} at 1, 5, 20 steps"
            ax.set(xlim=(0, 20), ylim=(0, panels.round_up(max(*plain, *correcting))), title=title)
            ax.set(xlabel="steps ahead", ylabel="root mean squared error")

    sliders = {
        "alpha": controls.slider("α of y", -0.5, 0, value=-0.2, step=0.05),
        "nobs": controls.slider("sample size", 50, 300, value=100, step=50),
    }
    return Explorer(draw, sliders, title="a forecast contest", panels=2, fast=True)

"""The explorers of chapter 13."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from coint_teach.core.least_squares import Array, least_squares, stack
from coint_teach.core.null_tables import null_distribution
from coint_teach.explore import controls, panels
from coint_teach.explore.explorer import Explorer
from coint_teach.explore.panels import REPS
from coint_teach.plot import marks
from coint_teach.plot.style import BLACK, BLUE, GREEN, RED
from coint_teach.simulate.engine import draw_shocks, recursion
from coint_teach.systems.ardl_orders import ardl_terms
from coint_teach.systems.bounds import bounds_statistics, bounds_tables


class _Tests:
    """The bounds test with a constant, at 5%, on samples of shape (paths, series, nobs)."""

    def __init__(self, values: Array, order: int = 1) -> None:
        regressors = values.shape[1] - 1
        change, levels, short_run = ardl_terms(values, [order] * (regressors + 1))
        self.fit = least_squares(change, stack(levels, short_run), "c")
        self.stats = bounds_statistics(change, levels, short_run, "c")
        self.tables = {s: bounds_tables(s, self.fit.dof, "c", regressors) for s in self.stats}
        self.f, self.t = (self.tables[s][1].pvalue(self.stats[s]) < 0.05 for s in self.stats)
        self.both = self.f & self.t

    @property
    def slope(self) -> Array:
        """Whether the long-run slope of a single regressor is significant too."""
        weights = self.fit.weights
        alpha, theta = self.fit.params[:, :2].T
        moves = weights[:, 1] - (theta / alpha)[:, None] * weights[:, 0]  # the delta method
        stderr = np.sqrt(self.fit.rss / self.fit.dof * (moves**2).sum(axis=-1))
        return np.asarray(self.both & (abs(theta) > 1.96 * stderr))


def _regressors(value: int) -> Any:
    return controls.slider("regressors", 1, 5, value=value, step=1)


def _f_panel(ax: Axes, stats: Array, lines: dict[str, float], title: str) -> None:
    marks.histogram(ax, stats, 0, 10, color=BLUE, label=f"{len(stats):,} samples")
    for (label, value), color, dash in zip(lines.items(), (GREEN, RED), (":", "--"), strict=True):
        ax.axvline(value, color=color, linestyle=dash, linewidth=2, label=label)
    panels.histogram_panel(ax, (0, 10), 0.8, "F", title)


def dynamic_multipliers() -> Explorer:
    """How y answers a lasting rise of 1 in x, with two lags of y and one of x."""

    def draw(axes: list[Axes], seed: int, rho_1: float, rho_2: float, omega_1: float) -> None:
        (ax,) = axes
        path = recursion(0.2 + omega_1 * (np.arange(31) > 0), [rho_1, rho_2])
        ax.plot(path, "o-", color=BLUE, markersize=4, label="y")
        alpha = round(rho_1 + rho_2 - 1, 9)
        title = f"α = {alpha:z.2f}, so there is no long run"
        if alpha < 0:
            beta = -(0.2 + omega_1) / alpha
            marks.level(ax, beta, color=BLACK, linestyle="--", label="long-run effect β")
            title = f"α = {alpha:.2f} and θ = {0.2 + omega_1:z.2f}, so β = {beta:z.2f}"
        ax.set(xlim=(-1, 31), ylim=panels.limits(path, 0.5), title=title.replace("-", "−"))
        ax.set(xlabel="periods since x rose (a model, not data)", ylabel="change since the start")

    sliders = {
        "rho_1": controls.slider("ρ₁", 0, 1, value=0.7, step=0.05),
        "rho_2": controls.slider("ρ₂", -0.8, 0, value=-0.2, step=0.05),
        "omega_1": controls.slider("ω₁", -0.2, 0.4, value=0.1, step=0.1),
    }
    stops = {"rho_1": [0.1, 0.3, 0.5, 0.8, 0.9, 0.95], "rho_2": [-0.6, -0.4]}
    return Explorer(
        draw, sliders, title="dynamic multipliers", simulated=False, fast=True, stops=stops
    )


def two_bounds() -> Explorer:
    """The F statistic when y is a random walk, and the regressors are AR(1)s unrelated to it."""

    def draw(axes: list[Axes], seed: int, rho: float, regressors: int) -> None:
        left, right = axes
        shocks = draw_shocks(regressors + 1, 100, REPS, seed).swapaxes(0, 1)
        tests = _Tests(stack(shocks[:, :1].cumsum(axis=-1), recursion(shocks[:, 1:], [rho])))
        f = tests.stats["F"]
        low, high = (table.critical_value(0.05) for table in tests.tables["F"])
        title = f"With no relation, the 5%\ncritical value of F is {np.quantile(f, 0.95):.1f}"
        _f_panel(left, f, {f"I(0) bound, {low:.1f}": low, f"I(1) bound, {high:.1f}": high}, title)
        shares = {"I(0) bound": (f > low).mean(), "I(1) bound": (f > high).mean()}
        panels.share_panel(right, shares, "", "False alarms, if F is\njudged by each bound", top=25)

    sliders = {"rho": controls.rho(0.5), "regressors": _regressors(3)}
    stops = {"rho": [0.3, 0.7, 0.8, 0.9, 0.95, 0.98]}
    return Explorer(draw, sliders, title="why two bounds", panels=2, fast=True, stops=stops)


def degenerate_cases() -> Explorer:
    """Δy(t) = α y(t-1) + θ x(t-1) + e(t), where x is a stationary AR(1)."""

    def draw(axes: list[Axes], seed: int, alpha: float, theta: float) -> None:
        left, right = axes
        own, other = draw_shocks(2, 100, REPS, seed)
        x = recursion(other, [0.8])
        y = recursion(own + theta * np.pad(x, [(0, 0), (1, 0)])[:, :-1], [1 + alpha])
        truths = [
            ["No relation:\ny is a random walk", "No relation:\ny adds up past values of x"],
            ["No relation:\ny is stationary by itself", "A level relation:\ny follows x"],
        ]
        panels.pair_panel(left, y[0], x[0], truths[alpha < 0][theta > 0])
        tests = _Tests(np.stack([y, x], axis=1))
        shares = {"F": tests.f, "F and t": tests.both, "F, t and\nthe slope": tests.slope}
        title = f"A relation is found,\nin {REPS:,} samples"
        panels.share_panel(right, {k: float(v.mean()) for k, v in shares.items()}, "", title)

    sliders = {
        "alpha": controls.slider("α", -0.5, 0, value=-0.3, step=0.05),
        "theta": controls.slider("θ", 0, 0.5, value=0.0, step=0.05),
    }
    return Explorer(draw, sliders, title="the degenerate cases", panels=2, fast=True)


def short_sample_bounds() -> Explorer:
    """Unrelated random walks, judged by the large-sample bound and by the one for their length."""

    def draw(axes: list[Axes], seed: int, nobs: int, regressors: int, order: int) -> None:
        left, right = axes
        walks = draw_shocks(regressors + 1, nobs, REPS, seed).swapaxes(0, 1).cumsum(axis=-1)
        tests = _Tests(walks, order)
        limit = null_distribution("bounds_f_upper", regressors=regressors).critical_value(0.05)
        own = tests.tables["F"][1].critical_value(0.05)
        lines = {f"large-sample, {limit:.1f}": limit, f"this sample, {own:.1f}": own}
        title = f"Unrelated walks, with\n{tests.fit.dof} degrees of freedom"
        _f_panel(left, tests.stats["F"], lines, title)
        shares = {
            "large-sample": np.mean(tests.stats["F"] > limit),
            "this sample": tests.f.mean(),
        }
        panels.share_panel(right, shares, "", "False alarms, with\neach I(1) bound", top=25)

    sliders = {
        "nobs": controls.slider("sample size", 35, 155, value=80, step=15),
        "regressors": _regressors(4),
        "order": controls.slider("order", 1, 2, value=1, step=1),
    }
    return Explorer(draw, sliders, title="bounds in a short sample", panels=2, fast=True)


def second_root() -> Explorer:
    """Two unrelated series whose changes are AR(1)s. At φ = 1 they are I(2)."""

    def draw(axes: list[Axes], seed: int, phi: float, nobs: int) -> None:
        left, right = axes
        values = recursion(draw_shocks(2, nobs, REPS, seed), [phi]).cumsum(axis=-1).swapaxes(0, 1)
        panels.pair_panel(
            left, values[0, 0], values[0, 1], f"Unrelated series,\nboth I({1 + (phi == 1)})"
        )
        shares = {}
        for order in (1, 2):
            tests = _Tests(values, order)
            shares[f"F,\norder {order}"] = tests.f.mean()
            shares[f"both,\norder {order}"] = tests.both.mean()
        panels.share_panel(right, shares, "", "False alarms,\nby F and by both F and t")

    sliders = {
        "phi": controls.slider("φ", 0, 1, value=0.8, step=0.05),
        "nobs": controls.slider("sample size", 50, 200, value=100, step=50),
    }
    return Explorer(draw, sliders, title="a second unit root", panels=2, fast=True)


def feedback() -> Explorer:
    """A cointegrated pair in which x does some of the adjusting."""

    def draw(axes: list[Axes], seed: int, share: int, correlation: float) -> None:
        left, right = axes
        to_x, own = draw_shocks(2, 100, REPS, seed)
        to_y = correlation * to_x + np.sqrt(1 - correlation**2) * own
        gap = recursion(to_y - to_x, [0.7])
        alpha_x = 0.3 * share / 100
        x = (to_x + alpha_x * np.pad(gap, [(0, 0), (1, 0)])[:, :-1]).cumsum(axis=-1)
        values = np.stack([x + gap, x], axis=1)
        tests = _Tests(values)
        speeds = tests.fit.params[:, 0]
        marks.histogram(left, speeds, -0.6, 0.15, color=BLUE, label="estimates")
        left.axvline(alpha_x - 0.3, color=RED, linestyle="--", linewidth=2, label="the truth")
        title = (
            f"y's speed is {alpha_x - 0.3:z.2f}. The median\nestimate is {np.median(speeds):z.2f}"
        )
        panels.histogram_panel(left, (-0.6, 0.15), 10, "α", title.replace("-", "−"))
        shares = {"y": tests.both.mean(), "x": _Tests(values[:, ::-1]).both.mean()}
        panels.share_panel(right, shares, "on the left", "The relation is found", "samples, %")

    sliders = {
        "share": controls.slider("adjusting done by x, %", 0, 100, value=30, step=10),
        "correlation": controls.slider("correlation", 0, 0.8, value=0.6, step=0.1),
    }
    return Explorer(draw, sliders, title="feedback from y to x", panels=2, fast=True)

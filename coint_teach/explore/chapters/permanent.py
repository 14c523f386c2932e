"""The explorers of chapter 15."""

import numpy as np
from matplotlib.axes import Axes

from coint_teach import simulate
from coint_teach.core.null_tables import null_distribution
from coint_teach.explore import controls, panels
from coint_teach.explore.explorer import Explorer
from coint_teach.explore.panels import REPS
from coint_teach.plot import marks
from coint_teach.plot.style import BLACK, BLUE, GREEN, GREY, ORANGE, RED
from coint_teach.simulate.engine import draw_shocks, recursion
from coint_teach.structural.zeros import Zeros
from coint_teach.systems.estimation import fit_levels
from coint_teach.systems.long_run import long_run_matrix
from coint_teach.systems.reduced_rank import blocks
from coint_teach.systems.stock_watson import stock_watson_statistic
from coint_teach.systems.var import responses


def trend_and_cycle() -> Explorer:
    """Beveridge and Nelson's trend, for a series whose growth is AR(1)."""

    def draw(axes: list[Axes], seed: int, phi: float) -> None:
        left, right = axes
        persistence = 1 / (1 - phi)
        left.plot(recursion(np.eye(1, 21)[0], [phi]).cumsum(), "o-", markersize=4, label="y")
        marks.level(left, persistence, color=ORANGE, linewidth=2, label="trend")
        panels.response_panel(
            left, f"A shock of 1 leaves y\n{persistence:.2f} higher", (0, 5.3 if phi > 0.6 else 2.7)
        )
        y = simulate.arima(40, ar=[phi], seed=seed)
        trend = y + phi * persistence * np.diff(y, prepend=0)
        panels.line(right, y, color=BLUE, label="y")
        panels.line(right, trend, color=ORANGE, label="trend")
        ratio = persistence * np.sqrt(1 - phi**2)
        title = f"The trend's steps are {ratio:.2f}\ntimes as large as y's"
        panels.time_panel(right, [y, trend], "level", title)

    sliders = {"phi": controls.slider("φ", -0.8, 0.8, value=0.5, step=0.1)}
    return Explorer(draw, sliders, title="a trend and its cycle", panels=2, fast=True)


def permanent_or_transitory() -> Explorer:
    """The responses of a cointegrated pair, and where they end up."""

    def draw(axes: list[Axes], seed: int, alpha_y: float, alpha_x: float) -> None:
        effects = responses(panels.adjusting_pair(alpha_y, alpha_x), np.eye(2), 400)
        for shock, (ax, name) in enumerate(zip(axes, "yx", strict=True)):
            ax.plot(effects[:21, 0, shock], label="y")
            ax.plot(effects[:21, 1, shock], linestyle="--", label="x")
            y, x = effects[-1, :, shock]
            title = f"A shock of 1 to {name}. In the end,\ny has moved by {y:.2f} and x by {x:.2f}"
            panels.response_panel(ax, title, (-0.05, 1.05))

    sliders = {
        "alpha_y": controls.slider("α of y", -0.5, 0, value=-0.2, step=0.05),
        "alpha_x": controls.slider("α of x", 0, 0.5, value=0.1, step=0.05),
    }
    return Explorer(draw, sliders, title="shocks that last", panels=2, simulated=False, fast=True)


def pushed_and_pulled() -> Explorer:
    """A shock pushes a pair off its line, and α pulls it back to some point on the line."""

    def draw(axes: list[Axes], seed: int, push_y: float, push_x: float, alpha_x: float) -> None:
        left, right = axes
        coefs = panels.adjusting_pair(-0.2, alpha_x)
        push = np.array([push_y, push_x])
        y, x = responses(coefs, push[:, None], 20)[..., 0].T
        end = (long_run_matrix(coefs, np.eye(2), 1) @ push)[0]
        left.plot([-1.3, 1.3], [-1.3, 1.3], color=GREY)
        left.plot([0, x[0]], [0, y[0]], color=RED, linewidth=2.5, label="the push")
        left.plot(x, y, "o-", color=GREEN, markersize=4, label="the pull")
        left.plot(0, 0, "o", color=GREY, markersize=8, label="start")
        left.plot(end, end, "o", color=BLACK, markersize=9, label="rest")
        title = f"The pair comes to rest\nat y = x = {end:z.2f}"
        left.set(xlim=(-1.3, 1.3), ylim=(-1.3, 1.3), xlabel="x", ylabel="y", title=title)
        right.plot(y, color=BLUE, label="y")
        right.plot(x, color=ORANGE, linestyle="--", label="x")
        title = "The same path over time:\n"
        title += "none of it lasts" if abs(end) < 1e-9 else "the trend has moved"
        panels.response_panel(right, title, (-1.3, 1.3))

    sliders = {
        "push_y": controls.slider("push to y", -1, 1, value=1.0, step=0.25),
        "push_x": controls.slider("push to x", -1, 1, value=0.25, step=0.25),
        "alpha_x": controls.slider("α of x", 0, 0.4, value=0.1, step=0.1),
    }
    stops = {"push_y": [-0.5, 0, 0.5], "push_x": [-0.5, -0.25, 0, 0.5]}
    return Explorer(
        draw, sliders, title="pushed and pulled", panels=2, simulated=False, fast=True, stops=stops
    )


def counting_trends() -> Explorer:
    """The smaller root of a pair's VAR, against what two separate walks would give."""

    def draw(axes: list[Axes], seed: int, alpha: float, nobs: int) -> None:
        left, right = axes
        pairs = simulate.vecm([alpha, 0], [1, -1], nobs, paths=REPS, seed=seed).mT
        trends = "One trend" if alpha else "Two trends"
        y, x = pairs[0]
        panels.pair_panel(left, y, x, f"{trends}: the true roots\nare 1 and {1 + alpha:.2f}")
        roots = 1 + stock_watson_statistic(pairs, 2, "c", 0) / (nobs - 1)
        null = null_distribution("stock_watson", nobs=nobs - 1, trend="c", trends=2)
        critical = 1 + null.critical_value(0.05) / (nobs - 1)
        marks.histogram(right, roots, 0.2, 1, bins=64, color=BLUE, label=f"{REPS:,} samples")
        right.axvline(critical, color=RED, linestyle="--", label="5% critical value")
        title = f"Two trends are rejected\nin {np.mean(roots < critical):.0%} of samples"
        panels.histogram_panel(right, (0.2, 1), 10, "the smaller estimated root", title)

    sliders = {
        "alpha": controls.slider("α", -0.4, 0, value=-0.2, step=0.05),
        "nobs": controls.slider("sample size", 50, 400, value=100, step=50),
    }
    stops = {"nobs": [200]}
    return Explorer(draw, sliders, title="counting trends", panels=2, fast=True, stops=stops)


def long_run_zero() -> Explorer:
    """Blanchard and Quah's scheme, in an economy where demand may have a lasting effect."""
    zeros = Zeros(np.array([[0, 0], [0, 0], [0, 1], [0, 0]], dtype=bool))
    samples = 100

    def draw(axes: list[Axes], seed: int, scar: float, rho: float, nobs: int) -> None:
        supply, demand = draw_shocks(2, nobs + 1, samples, seed)
        gap = recursion(demand - 0.5 * supply, [rho])
        output = (supply + scar * demand).cumsum(axis=-1) + gap
        data = np.stack([np.diff(output), -0.5 * gap[:, 1:]], axis=1)
        coefs, sigmas = fit_levels(blocks(data, "c", 1), 2, 1)
        impacts = np.array(list(map(zeros.fit, sigmas, long_run_matrix(coefs, sigmas, 2))))
        # The second shock is signed to raise unemployment, and we show a rise in demand.
        effects = responses(coefs, impacts * [1, -1], 20)[:, :, 0].cumsum(axis=1)
        fading = rho ** np.arange(21)
        truths = {"supply": 1 - 0.5 * fading, "demand": scar + fading}
        for j, (ax, (name, truth)) in enumerate(zip(axes, truths.items(), strict=True)):
            title = f"A {name} shock: on impact\n"
            title += f"{np.median(effects[:, 0, j]):.2f}, and truly {truth[0]:.2f}"
            panels.estimates_panel(ax, effects[..., j], truth, title, (-0.6, 2.2))
            ax.set_ylabel("response of output")

    sliders = {
        "scar": controls.slider("lasting effect of demand", 0, 1, value=0.0, step=0.25),
        "rho": controls.slider("ρ", 0.5, 0.95, value=0.7, step=0.05),
        "nobs": controls.slider("sample size", 150, 600, value=150, step=150),
    }
    stops = {"rho": [0.9], "nobs": []}
    return Explorer(draw, sliders, title="a zero in the long run", panels=2, fast=True, stops=stops)

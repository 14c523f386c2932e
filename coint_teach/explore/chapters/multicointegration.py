"""The explorers of chapter 10."""

import numpy as np
from matplotlib.axes import Axes

from coint_teach import simulate
from coint_teach.cointegration.engle_granger import engle_granger_statistic
from coint_teach.core.least_squares import least_squares
from coint_teach.core.null_tables import null_distribution
from coint_teach.explore import controls, panels
from coint_teach.explore.chapters.stocks_and_flows import ONE_STEP
from coint_teach.explore.explorer import Explorer
from coint_teach.explore.panels import REPS
from coint_teach.plot.style import BLACK, BLUE, GREEN, ORANGE, PURPLE, SKY
from coint_teach.unit_root.adf import adf_statistic


def flows_and_stock() -> Explorer:
    """Production and sales, and the inventories that their difference adds up to."""

    def draw(axes: list[Axes], seed: int, speed: float, kappa: float, nobs: int) -> None:
        left, right = axes
        production, sales = simulate.inventories(nobs, speed=speed, kappa=kappa, seed=seed)
        panels.line(left, production, label="production")
        panels.line(left, sales, label="sales")
        title = (
            f"The flows: their gap has a\nstandard deviation of {(production - sales).std():.1f}"
        )
        panels.time_panel(left, [production, sales], "change since the start", title)
        stock = (production - sales).cumsum()
        target = kappa * sales
        panels.line(right, stock, color=GREEN, label="stock")
        panels.line(right, target, color=PURPLE, linestyle="--", label="κ × sales")
        title = f"The stock: its gap has a\nstandard deviation of {(stock - target).std():.1f}"
        panels.time_panel(right, [stock, target], "change since the start", title)

    sliders = {
        "speed": controls.slider("speed", 0, 1, value=0.3, step=0.05),
        "kappa": controls.slider("κ", 0, 3, value=2.0, step=0.5),
        "nobs": controls.sample_size(300),
    }
    stops = {"speed": [0.05, 0.1, 0.6], "kappa": [1], "nobs": []}
    return Explorer(
        draw,
        sliders,
        title="two flows and their stock",
        panels=2,
        fast=True,
        stops=stops,
        shock_sets=4,
    )


def wrong_theta() -> Explorer:
    """A small error in θ hides in the flows, and piles up in the stock."""

    def draw(axes: list[Axes], seed: int, b: float, nobs: int) -> None:
        left, right = axes
        production, sales = simulate.inventories(nobs, kappa=2, seed=seed)
        spread = production - b * sales
        panels.line(left, spread, color=GREEN)
        title = f"In the flows:\nstandard deviation {spread.std():.2f}"
        panels.time_panel(left, spread, "production − slope × sales", title)
        gap = spread.cumsum() - 2 * sales
        panels.line(right, gap, color=PURPLE)
        title = f"Cumulated:\nstandard deviation {gap.std():.2f}"
        panels.time_panel(right, gap, "running sum − 2 × sales", title, least=50)

    sliders = {
        "b": controls.slider("trial slope", 0.9, 1.1, value=1.08, step=0.01),
        "nobs": controls.sample_size(300),
    }
    stops = {"nobs": [50, 100, 200]}
    return Explorer(
        draw,
        sliders,
        title="cumulating with the wrong coefficient",
        panels=2,
        fast=True,
        stops=stops,
        shock_sets=2,
    )


def exact_present_value() -> Explorer:
    """The cumulated spread of a present-value model, with and without an error or news."""

    def draw(axes: list[Axes], seed: int, error: float, news: float, phi2: float) -> None:
        left, right = axes
        y, x = simulate.present_value(
            500, theta=1, ar=[0.5, phi2], error=error, news=news, seed=seed
        )
        delta = 1 / 1.05
        kappa = delta * (0.5 + phi2 + delta * phi2) / (1 - 0.5 * delta - phi2 * delta**2)
        stock = (y - x).cumsum()
        panels.line(left, stock, color=SKY, linewidth=3.5, label="cumulated spread")
        panels.line(left, kappa * x, color=BLACK, linestyle="--", label=f"κ x, κ = {kappa:.2f}")
        title = "Not multicointegrated" if error or news else "Multicointegrated"
        panels.time_panel(left, [stock, kappa * x], "level", title)
        gap = stock - kappa * x
        panels.line(right, gap)
        title = f"The gap between them has a\nstandard deviation of {gap.std():.2f}"
        panels.time_panel(right, gap, "cumulated spread − κ x", title, least=4)

    sliders = {
        "error": controls.slider("error", 0, 1, value=0.0, step=0.05),
        "news": controls.slider("news", 0, 1, value=0.0, step=0.05),
        "phi2": controls.slider("φ₂", -0.3, 0.3, value=0.2, step=0.1),
    }
    stops = {"error": [0.05, 0.2, 0.5], "news": [0.05, 0.2, 0.5], "phi2": [0]}
    return Explorer(
        draw,
        sliders,
        title="when present value gives multicointegration",
        panels=2,
        fast=True,
        stops=stops,
    )


def one_step_size() -> Explorer:
    """The one-step test on a present-value model whose error term may be small."""

    def draw(axes: list[Axes], seed: int, error: float, lags: int, nobs: int) -> None:
        left, right = axes
        y, x = simulate.present_value(nobs, theta=1, error=error, paths=REPS, seed=seed)
        residuals = least_squares(*ONE_STEP.terms(y, x[:, None]), "ct").residuals
        panels.line(left, residuals[0])
        truth = "Multicointegrated:\nthe null is false"
        if error > 0:
            truth = "Not multicointegrated:\nthe null is true"
        panels.time_panel(left, residuals[0], "residual, in one sample", truth)
        stats = adf_statistic(residuals, "n", lags)
        null = ONE_STEP.table(nobs - lags - 1)
        panels.rejection_panel(right, stats, null, "The one-step test rejects\nin {} of samples")

    sliders = {
        "error": controls.slider("error", 0, 2, value=0.5, step=0.05),
        "lags": controls.slider("lags", 0, 6, value=1, step=1),
        "nobs": controls.sample_size(200, high=400),
    }
    stops = {"error": [0.05, 0.1, 0.2, 0.3, 0.75, 1, 1.5], "nobs": [100]}
    return Explorer(
        draw, sliders, title="a small error fools the test", panels=2, fast=True, stops=stops
    )


def convergence_rates() -> Explorer:
    """The error in θ against the sample size, from the flows and from the integral regression."""
    sizes = [100, 200, 400, 800]

    def draw(axes: list[Axes], seed: int, speed: float) -> None:
        (ax,) = axes
        y, x = simulate.inventories(sizes[-1], speed=speed, paths=200, seed=seed)
        samples = [(y[:, :size], x[:, None, :size]) for size in sizes]
        fits = {
            "the flows": [least_squares(*sample, "c") for sample in samples],
            "the integral regression": [least_squares(*ONE_STEP.terms(*s), "ct") for s in samples],
        }
        slopes = []
        for (name, by_size), color in zip(fits.items(), [BLUE, ORANGE], strict=True):
            errors = [np.median(abs(fit.params[:, 0] - 1)) for fit in by_size]
            ax.plot(np.log10(sizes), np.log10(errors), "o-", color=color, label=f"from {name}")
            for size, error in [(sizes[0], errors[0]), (sizes[-1], errors[-1])]:
                shift = 0.12 if color == BLUE else -0.3  # so that the two never meet
                ax.text(np.log10(size), np.log10(error) + shift, f"{error:.2g}", ha="center")
            slopes.append(f"{np.polyfit(np.log(sizes), np.log(errors), 1)[0]:.1f} from {name}")
        ax.set_xticks(np.log10(sizes), map(str, sizes))
        ax.set_yticks([-4, -3, -2, -1], ["10⁻⁴", "10⁻³", "10⁻²", "10⁻¹"])
        ax.set(xlim=(1.9, 3), ylim=(-4, -0.5), xlabel="sample size (log scale)")
        ax.set(ylabel="median error in θ (log scale)", title=f"Slopes: {', '.join(slopes)}")

    sliders = {"speed": controls.slider("speed", 0, 1, value=0.5, step=0.05)}
    return Explorer(draw, sliders, title="how fast θ converges", fast=True)


def brownian_bridge() -> Explorer:
    """Cumulated residuals are tied down at both ends, so the two-step test has the wrong size."""

    def draw(axes: list[Axes], seed: int, residuals: bool, correlation: float, nobs: int) -> None:
        left, right = axes
        y, x = simulate.cointegrated(nobs, rho=0, correlation=correlation, paths=REPS, seed=seed)
        spread = y - x
        x = x[:, None]
        stock = least_squares(y, x, "c").residuals.cumsum(axis=-1)
        shown = stock[:30] if residuals else spread[:30].cumsum(axis=-1)
        panels.line(left, shown, color=BLUE, linewidth=1, alpha=0.5)
        title = "Cumulated residuals" if residuals else "Cumulated true spreads"
        panels.time_panel(left, shown, "running sum", f"{title},\nin 30 samples", least=20)

        one_step = engle_granger_statistic(*ONE_STEP.terms(y, x), "ct", 0)
        pvalues = {"one-step": ONE_STEP.table(nobs - 1).pvalue(one_step)}
        for name, trend in [("two-step", "c"), ("two-step\nwith trend", "ct")]:
            null = null_distribution("engle_granger", nobs=nobs - 1, trend=trend)
            pvalues[name] = null.pvalue(engle_granger_statistic(stock, x, trend, 0))
        shares = {name: float(np.mean(p < 0.05)) for name, p in pvalues.items()}
        panels.share_panel(right, shares, "", f"A true null, rejected\nin {REPS:,} samples", top=15)

    sliders = {
        "residuals": controls.buttons("add up", {"spreads": False, "residuals": True}, value=True),
        "correlation": controls.slider("correlation", 0, 0.9, value=0.0, step=0.1),
        "nobs": controls.sample_size(200, high=300),
    }
    stops = {"correlation": [0.2, 0.4, 0.6], "nobs": [50, 100]}
    return Explorer(
        draw, sliders, title="the two-step test and its bridge", panels=2, fast=True, stops=stops
    )

"""The explorers of chapter 5."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes

from coint_teach import batch, simulate
from coint_teach.cointegration.crdw import crdw_statistic
from coint_teach.cointegration.engle_granger import engle_granger_statistic
from coint_teach.cointegration.phillips_ouliaris import phillips_ouliaris_statistic
from coint_teach.core.autocorrelation import newey_west_bandwidth
from coint_teach.core.least_squares import Array, least_squares
from coint_teach.core.null_tables import null_distribution
from coint_teach.explore import controls, panels
from coint_teach.explore.explorer import Explorer
from coint_teach.explore.panels import REPS
from coint_teach.plot import marks
from coint_teach.plot.style import BLACK, BLUE, GREEN, GREY, ORANGE, RED
from coint_teach.unit_root.adf import adf_statistic


def common_trend() -> Explorer:
    """Two series that share a random walk, and the combination y - b x for any trial slope b."""

    def draw(axes: list[Axes], seed: int, b: float, rho: float, nobs: int) -> None:
        left, right = axes
        y, x = simulate.cointegrated(nobs, beta=1.5, rho=rho, seed=seed)
        title = "y and x share one random walk" if rho < 1 else "y has a random walk of its own"
        panels.pair_panel(left, y, x, title)
        gap = y - b * x
        panels.line(right, gap, color=GREEN)
        title = f"y − {b:.1f} x has a\nstandard deviation of {gap.std():.2f}"
        panels.time_panel(right, gap, "y less the multiple of x", title, least=10)

    sliders = {
        "b": controls.slider("trial slope", 0, 3, value=0.5, step=0.1),
        "rho": controls.rho(0.5),
        "nobs": controls.sample_size(500),
    }
    stops = {"rho": [0.95], "nobs": []}
    return Explorer(
        draw,
        sliders,
        title="find the cointegrating coefficient",
        panels=2,
        fast=True,
        stops=stops,
        shock_sets=3,
    )


def residual_distribution() -> Explorer:
    """The Dickey-Fuller t ratio on the residuals of a regression between independent walks."""

    def draw(axes: list[Axes], seed: int, regressors: int, nobs: int) -> None:
        left, right = axes
        streams = np.random.default_rng(seed).spawn(1 + regressors)
        walks = np.stack([simulate.random_walk(nobs, paths=REPS, seed=s) for s in streams], axis=1)
        residuals = least_squares(walks[:, 0], walks[:, 1:], "c").residuals
        centred = walks[0, 0] - walks[0, 0].mean()
        panels.line(left, centred, color=GREY, label="y less its mean")
        panels.line(left, residuals[0], color=GREEN, label="residual")
        spreads = f"y {centred.std():.1f}, residual {residuals[0].std():.1f}"
        title = f"Nothing is cointegrated. Spread:\n{spreads}"
        panels.time_panel(left, [centred, residuals[0]], "level", title)

        stats = adf_statistic(residuals, "n", 0)
        marks.histogram(right, stats, -7, 1, color=BLUE)
        tables = {
            "DF, no constant": (null_distribution("adf", nobs=nobs - 1, trend="n"), ORANGE, ":"),
            "DF, constant": (null_distribution("adf", nobs=nobs - 1), RED, "--"),
            "Engle-Granger": (
                null_distribution("engle_granger", nobs=nobs - 1, regressors=regressors), BLACK, "-"
            ),
        }  # fmt: skip
        shares = []
        for name, (null, color, dash) in tables.items():
            critical = null.critical_values["5%"]
            right.axvline(critical, color=color, linestyle=dash, linewidth=2.2, label=name)
            shares.append(f"{np.mean(stats < critical):.0%}")
        title = "False finds: DF, no constant {};\nDF, constant {}; Engle-Granger {}"
        panels.histogram_panel(right, (-7, 1), 0.6, "t ratio", title.format(*shares))

    sliders = {
        "regressors": controls.slider("regressors", 1, 8, value=3, step=1),
        "nobs": controls.sample_size(high=250),
    }
    stops = {"nobs": [50, 150, 200]}
    return Explorer(
        draw,
        sliders,
        title="why residuals need their own table",
        panels=2,
        fast=True,
        stops=stops,
        shock_sets=2,
    )


def residual_tests() -> Explorer:
    """Size and power of the residual tests, when the error's changes are autocorrelated."""

    def draw(axes: list[Axes], seed: int, rho: float, phi: float, nobs: int) -> None:
        left, right = axes
        for_x, for_gap = np.random.default_rng(seed).spawn(2)
        # Both have shocks that are AR(1) with coefficient φ; x has the root 1, the gap has ρ.
        x = simulate.arima(nobs, ar=[phi], paths=REPS, seed=for_x)
        y = x + simulate.arima(nobs, ar=[rho + phi, -rho * phi], d=0, paths=REPS, seed=for_gap)
        truth = (
            "Not cointegrated:\nthe null is true"
            if rho == 1
            else "Cointegrated:\nthe null is false"
        )
        panels.pair_panel(left, y[0], x[0], truth)
        x = x[:, None]
        z = phillips_ouliaris_statistic(y, x, "c", newey_west_bandwidth(nobs - 1))
        tests = {
            "EG, 0 lags": ("engle_granger", nobs - 1, engle_granger_statistic(y, x, "c", 0)),
            "CRDW": ("crdw", nobs, crdw_statistic(y, x)),
            "EG, 1 lag": ("engle_granger", nobs - 2, engle_granger_statistic(y, x, "c", 1)),
            "Z(t)": ("phillips_ouliaris", nobs - 1, z),
        }
        shares = {
            name: panels.rejected(test, stats, rows).mean()
            for name, (test, rows, stats) in tests.items()
        }
        title = f"How often each finds cointegration\nin {REPS:,} samples"
        panels.share_panel(right, shares, "test", title, top=50)

    sliders = {
        "rho": controls.rho(1.0, low=0.5),
        "phi": controls.slider("φ", -0.6, 0.6, value=-0.4, step=0.1),
        "nobs": controls.sample_size(high=300),
    }
    stops = {"rho": [0.7, 0.8, 0.9, 0.95], "phi": [-0.2, 0, 0.2, 0.4], "nobs": [50, 200]}
    return Explorer(draw, sliders, title="four residual tests", panels=2, fast=True, stops=stops)


def _estimate_panels(axes: list[Axes], estimates: Mapping[str, Array]) -> None:
    """A histogram for each estimator of a coefficient whose true value is 1."""
    widest = max(np.quantile(abs(s - 1), 0.9) for s in estimates.values())
    reach = 0.3 if widest < 0.25 else 0.6 if widest < 0.5 else 1.2
    xlim = (1 - reach, 1 + reach)
    for ax, (title, slopes) in zip(axes, estimates.items(), strict=True):
        marks.histogram(ax, slopes, *xlim, bins=60, label=f"{REPS:,} estimates")
        ax.axvline(1, color=RED, linestyle="--", label="true β")
        panels.histogram_panel(ax, xlim, 4 / reach, "estimate of β", title)
    top = max(ax.get_ylim()[1] for ax in axes)
    for ax in axes:
        ax.set_ylim(0, top)


def superconsistency() -> Explorer:
    """How fast least squares closes in on β, with a stationary regressor and with an I(1) one."""

    def draw(axes: list[Axes], seed: int, nobs: int, rho: float) -> None:
        y, walk = simulate.cointegrated(nobs, rho=rho, paths=REPS, seed=seed)
        error = y - walk
        estimates = {}
        for name, x in [("white noise", np.diff(walk, prepend=0)), ("a random walk", walk)]:
            slopes = least_squares(x + error, x[:, None], "c").params[:, 0]
            estimates[f"x is {name}:\nmedian error {np.median(abs(slopes - 1)):.3f}"] = slopes
        _estimate_panels(axes, estimates)

    sliders = {"nobs": controls.sample_size(high=400), "rho": controls.rho(0.0)}
    stops = {"nobs": [50, 75, 150, 200, 300], "rho": [0.3, 0.5, 0.7, 0.8, 0.9, 0.95]}
    return Explorer(draw, sliders, title="superconsistency", panels=2, fast=True, stops=stops)


def ols_or_dols() -> Explorer:
    """The small-sample bias of least squares in a cointegrating regression, and DOLS's."""

    def draw(
        axes: list[Axes], seed: int, correlation: float, rho: float, nobs: int, lags: int
    ) -> None:
        y, x = simulate.cointegrated(nobs, rho=rho, correlation=correlation, paths=REPS, seed=seed)
        fits = {"OLS": batch.ols(y, x), "DOLS": batch.dols(y, x, leads=lags, lags=lags)}
        estimates = {
            f"{name}: bias {fit.slope.mean() - 1:+.3f},\nstandard deviation {fit.slope.std():.3f}":
            fit.slope.to_numpy()
            for name, fit in fits.items()
        }  # fmt: skip
        _estimate_panels(axes, estimates)

    sliders = {
        "correlation": controls.slider("correlation", -0.9, 0.9, value=0.8, step=0.1),
        "rho": controls.rho(0.5, high=0.95),
        "nobs": controls.sample_size(high=300),
        "lags": controls.slider("leads and lags", 0, 4, value=2, step=1),
    }
    stops = {"correlation": [-0.8, 0, 0.4], "rho": [0.8, 0.9], "nobs": [200], "lags": [1]}
    return Explorer(draw, sliders, title="OLS and dynamic OLS", panels=2, fast=True, stops=stops)


def left_hand_side() -> Explorer:
    """The two regressions between one pair of series, and how often their tests disagree."""

    def draw(axes: list[Axes], seed: int, sigma: float, rho: float, nobs: int) -> None:
        left, right = axes
        y, x = simulate.cointegrated(nobs, rho=rho, sigma=sigma, paths=REPS, seed=seed)
        forward = batch.engle_granger(y, x, lags=0)
        reverse = batch.engle_granger(x, y, lags=0)
        slope = panels.scatter_panel(left, y[0], x[0], label="y on x")
        other = 1 / reverse.slope[0]
        centre = (x[0].mean(), y[0].mean())
        left.axline(centre, slope=other, color=RED, linestyle="--", label="x on y, inverted")
        title = f"One sample, true β = 1:\n{slope:.2f}, and {other:.2f} once inverted"
        left.set(xlabel="x", ylabel="y", title=title)
        one = forward.pvalue < 0.05
        two = reverse.pvalue < 0.05
        shares = {"y on x": one, "x on y": two, "both": one & two, "either": one | two}
        title = f"The two tests disagree in\n{(one != two).mean():.0%} of {REPS:,} samples"
        means = {name: float(rejected.mean()) for name, rejected in shares.items()}
        panels.share_panel(right, means, "test that rejects", title)

    sliders = {
        "sigma": controls.slider("noise", 0.2, 3, value=1.0, step=0.2),
        "rho": controls.rho(0.8, low=0.5),
        "nobs": controls.sample_size(),
    }
    stops = {"sigma": [0.4, 0.6, 1.4, 2], "rho": [0.7, 0.9], "nobs": [50, 200]}
    return Explorer(
        draw, sliders, title="which variable goes on the left", panels=2, fast=True, stops=stops
    )

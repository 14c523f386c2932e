"""The explorers of chapter 7."""

import numpy as np
from matplotlib.axes import Axes

from coint_teach import batch, simulate
from coint_teach.core.least_squares import Array
from coint_teach.core.null_tables import null_distribution
from coint_teach.explore import controls, panels
from coint_teach.explore.explorer import Explorer
from coint_teach.explore.panels import REPS
from coint_teach.plot import marks
from coint_teach.plot.style import BLACK, BLUE, GREEN, RED
from coint_teach.systems import reduced_rank

_CASES = {name: name for name in reduced_rank.CASES}


def _trace(paths: Array, trend: str, lags: int) -> Array:
    return reduced_rank.solve(*reduced_rank.blocks(paths.mT, trend, lags)).statistics["trace"]


def what_rank_looks_like() -> Explorer:
    """Three series with 0, 1, 2 or 3 relations, and the eigenvalues that give the rank away."""

    def draw(axes: list[Axes], seed: int, rank: int, speed: float, nobs: int) -> None:
        left, right = axes
        # The first follows the second, then the second the third, then the third returns to 0.
        beta = np.array([[1, 0, 0], [-1, 1, 0], [0, -1, 1]])[:, :rank]
        y = simulate.vecm(-speed * np.eye(3)[:, :rank], beta, nobs, seed=seed)
        panels.line(left, y.T, label=["y1", "y2", "y3"])
        trends = ["three separate trends", "two common trends", "one common trend", "no trend"]
        panels.time_panel(left, y.T, "level", f"Rank {rank}:\n{trends[rank]}")
        values = reduced_rank.solve(*reduced_rank.blocks(y.T, "rc", 0)).eigenvalues
        right.bar([1, 2, 3], values, width=0.6, color=BLUE)
        right.set_xticks([1, 2, 3], ["first", "second", "third"])
        chosen = batch.johansen(y[None], trend="rc", lags=0)["rank"][0]
        title = f"λ = {', '.join(f'{v:.2f}' for v in values)};\nthe trace test picks rank {chosen}"
        right.set(
            xlim=(0.4, 3.6),
            ylim=(0, max(0.3, panels.round_up(values[0]))),
            xlabel="eigenvalue",
            ylabel="λ",
            title=title,
        )

    sliders = {
        "rank": controls.slider("rank", 0, 3, value=1, step=1),
        "speed": controls.slider("speed", 0.05, 0.6, value=0.3, step=0.05),
        "nobs": controls.sample_size(300),
    }
    stops = {"speed": [0.1, 0.2], "nobs": [100]}
    return Explorer(
        draw,
        sliders,
        title="what each rank looks like",
        panels=2,
        fast=True,
        stops=stops,
        shock_sets=5,
    )


def five_cases() -> Explorer:
    """The same cointegrated pair, with the deterministic terms that each case allows."""

    def draw(axes: list[Axes], seed: int, trend: str) -> None:
        left, right = axes
        y, x = simulate.vecm([-0.3, 0.3], [1, -1], 200, seed=seed).T
        t = np.arange(1, 201)
        step = list(_CASES).index(trend)
        shared = 0.2 * t * (step >= 2) + 0.002 * t**2 * (step >= 4)
        apart = 8 * (step >= 1) + 0.08 * t * (step >= 3)
        levels = ["do not drift", "do not drift", "drift", "drift", "curve"][step]
        panels.pair_panel(left, y + shared + apart, x + shared, f"The levels {levels}")
        panels.line(right, y - x + apart, color=GREEN)
        panels.line(right, apart, color=BLACK, linestyle="--", label="its mean")
        around = ["zero", "a constant", "a constant", "a trend", "a trend"][step]
        right.set(xlim=(0, 200), ylim=panels.limits(y - x + apart), xlabel="period", ylabel="y − x")
        right.set_title(f"The relation is stationary\naround {around}")

    sliders = {"trend": controls.buttons("case", _CASES, value="rc")}
    return Explorer(
        draw, sliders, title="the five deterministic cases", panels=2, fast=True, shock_sets=3
    )


def wrong_case() -> Explorer:
    """The rank that the trace test picks for a pair of rank 1, under each case."""

    def draw(axes: list[Axes], seed: int, drift: float, nobs: int, trend: str) -> None:
        paths = simulate.vecm([-0.2, 0], [1, -1], nobs, drift=[drift] * 2, paths=REPS, seed=seed)
        paths += [15, 10]  # so that the relation has a mean of 5
        title = "The true rank is 1,\nand the levels " + ("drift" if drift else "do not drift")
        panels.pair_panel(axes[0], paths[0, :, 0], paths[0, :, 1], title)
        ranks = batch.johansen(paths, trend=trend, lags=0)["rank"]
        shares = {str(r): float((ranks == r).mean()) for r in range(3)}
        title = f"The rank that is picked,\nin {REPS:,} samples"
        panels.share_panel(axes[1], shares, "rank", title, ylabel="samples, %")

    sliders = {
        "drift": controls.drift(0.3),
        "nobs": controls.sample_size(150, high=300),
        "trend": controls.buttons("case", _CASES, value="rc"),
    }
    stops = {"drift": [0.1, 0.2], "nobs": [50, 100]}
    return Explorer(
        draw, sliders, title="the cost of the wrong case", panels=2, fast=True, stops=stops
    )


def rank_test_size() -> Explorer:
    """The trace statistic for independent walks in a finite sample, beside its table."""

    def draw(axes: list[Axes], seed: int, nobs: int, variables: int, lags: int) -> None:
        (ax,) = axes
        none = np.zeros((variables, 0))
        stats = _trace(simulate.vecm(none, none, nobs, paths=REPS // 2, seed=seed), "rc", lags)[
            :, 0
        ]
        null = null_distribution("trace", trend="rc", trends=variables)
        critical = null.critical_values["5%"]
        low = null.quantile(0.001) / 1.5
        high = 1.7 * critical
        marks.histogram(ax, stats, low, high, bins=50, color=BLUE, label=f"{len(stats)} samples")
        ax.plot(*marks.null_density(null), color=BLACK, label="the asymptotic table")
        ax.axvline(critical, color=RED, linestyle="--", label="5% critical value")
        title = f"Nothing is cointegrated, and the test rejects in {np.mean(stats > critical):.0%}"
        panels.histogram_panel(
            ax, (low, high), 4 / (high - low), "trace statistic for rank 0", title
        )

    sliders = {
        "nobs": controls.slider("sample size", 50, 300, value=50, step=25),
        "variables": controls.slider("variables", 2, 5, value=4, step=1),
        "lags": controls.slider("lags", 0, 3, value=1, step=1),
    }
    stops = {"nobs": [75, 100, 150, 200, 250]}
    return Explorer(draw, sliders, title="the rank test in small samples", fast=True, stops=stops)


def wild_bootstrap() -> Explorer:
    """The trace statistic when the variance shifts, beside its table and a wild bootstrap."""

    def draw(axes: list[Axes], seed: int, storm: float, share: int, nobs: int) -> None:
        left, right = axes
        rng = np.random.default_rng(seed)
        shocks = simulate.white_noise(nobs, paths=2 * REPS, seed=rng).reshape(REPS, 2, nobs)
        calm = panels.stir(shocks, storm, share)
        title = f"Two independent walks: shocks\n× {storm:g} in the last {share}%"
        panels.storm_panel(left, shocks[0], calm, "changes", title)

        # With rank 0 and no lags the residuals are the changes, so the bootstrap flips those.
        flipped = shocks[0] * rng.choice([-1, 1], (REPS, 1, nobs))
        true, wild = (_trace(s.cumsum(axis=-1).mT, "rc", 0)[:, 0] for s in (shocks, flipped))
        null = null_distribution("trace", trend="rc", trends=2)
        marks.histogram(right, true, 0, 50, color=BLUE, label=f"{REPS:,} samples")
        density, edges = np.histogram(wild, np.linspace(0, 50, 21))
        outline = density / (REPS * 2.5)
        right.stairs(outline, edges, color=RED, linewidth=2, label="wild bootstrap of one")
        right.plot(*marks.null_density(null), color=BLACK, label="the table")
        title = f"The table rejects in {np.mean(true > null.critical_values['5%']):.0%}\nof samples"
        panels.histogram_panel(right, (0, 50), 0.1, "trace statistic for rank 0", title)

    sliders = {
        **controls.storm(4.0, 20),
        "nobs": controls.slider("sample size", 100, 500, value=200, step=100),
    }
    stops = {"storm": [2, 3, 5], "share": [30, 50, 70], "nobs": [300]}
    return Explorer(
        draw,
        sliders,
        title="the rank test when the variance shifts",
        panels=2,
        fast=True,
        stops=stops,
    )

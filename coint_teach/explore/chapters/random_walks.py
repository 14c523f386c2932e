"""The explorers of chapters 0 and 1."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from coint_teach import simulate
from coint_teach.core.autocorrelation import autocorrelations, partial_autocorrelations
from coint_teach.core.least_squares import Array, detrend
from coint_teach.explore import controls
from coint_teach.explore.explorer import Explorer
from coint_teach.explore.panels import REPS, histogram_panel, limits, line, round_up, time_panel
from coint_teach.plot import marks
from coint_teach.plot.style import BLACK, BLUE, GREY, ORANGE


def _constant() -> Any:
    """The constant of an AR(1). It is a drift only at ρ = 1, so its label does not say drift."""
    return controls.slider("constant a", -0.5, 0.5, value=0.0, step=0.05)


def first_slider() -> Explorer:
    """One AR(1) path, with sliders for ρ, the sample size and the constant."""

    def draw(axes: list[Axes], seed: int, rho: float, nobs: int, drift: float) -> None:
        y = simulate.ar1(rho, nobs, drift=drift, seed=seed)
        line(axes[0], y, linewidth=1.8)
        if rho < 1:
            finding = f"the series is pulled back towards {drift / (1 - rho):.3g}"
        else:
            finding = "a random walk, with no level to return to" if rho == 1 else "it explodes"
        time_panel(axes[0], y, "y", f"ρ = {rho:.2f}: {finding}", least=4)

    sliders = {
        "rho": controls.rho(0.5, high=1.03),
        "nobs": controls.sample_size(200),
        "drift": _constant(),
    }
    stops = {
        "rho": [0.2, 0.4, 0.6, 0.7, 0.8, 0.9, 0.95, 0.97, 0.98, 0.99, 1, 1.01, 1.02],
        "nobs": [100],
        "drift": [0.2, 0.4],
    }
    return Explorer(
        draw, sliders, title="one series, three sliders", fast=True, stops=stops, shock_sets=4
    )


def shock_memory() -> Explorer:
    """The same path with and without one extra shock, and what is left of that shock."""

    def draw(axes: list[Axes], seed: int, rho: float) -> None:
        left, right = axes
        y = simulate.ar1(rho, 100, seed=seed)
        remaining = rho ** np.arange(81)
        hit = y + np.concatenate([np.zeros(19), 10 * remaining])
        line(left, hit, color=ORANGE, label="with the shock")
        line(left, y, color=BLUE, label="without it")
        time_panel(left, [y, hit], "y", f"ρ = {rho:.2f}, and an extra shock\nof 10 in period 20")

        if rho >= 1:
            finding = "The shock never fades" if rho == 1 else "The shock grows without limit"
        elif rho < 0.5:
            finding = "Most of the shock is gone\nafter one period"
        else:
            finding = f"Half of the shock is gone\nafter {np.log(0.5) / np.log(rho):.1f} periods"
        right.plot(remaining, color=ORANGE, linewidth=2.5)
        marks.level(right, 0.5, linestyle=":")
        right.set(xlim=(0, 80), ylim=(0, 1.05 if rho <= 1 else 2), title=finding)
        right.set(xlabel="periods since the shock", ylabel="share of the shock that is left")

    sliders = {"rho": controls.rho(0.8, high=1.03)}
    return Explorer(
        draw, sliders, title="how long a shock lasts", panels=2, fast=True, shock_sets=2
    )


def fan() -> Explorer:
    """Many paths of one AR(1), and their standard deviation at each date."""

    def draw(axes: list[Axes], seed: int, rho: float, nobs: int, drift: float) -> None:
        left, right = axes
        paths = simulate.ar1(rho, nobs, drift=drift, paths=REPS, seed=seed)
        t = np.arange(1, nobs + 1)
        mean = drift * np.cumsum(rho ** (t - 1))
        spread = np.sqrt(np.cumsum(rho ** (2 * (t - 1))))
        band = np.array([mean - 2 * spread, mean + 2 * spread])
        line(left, paths[:20], color=BLUE, linewidth=0.8, alpha=0.55)
        line(left, mean, color=BLACK, label="mean")
        line(left, band, color=BLACK, linestyle="--", label=["± 2 s.d.", "_"])
        time_panel(
            left,
            [*band, *paths[:20]],
            "y",
            f"20 paths with ρ = {rho:.2f}\nand a = {drift:g}",
            least=round_up(2.5 * np.sqrt(nobs)),
        )

        simulated = paths.std(axis=0)
        line(right, simulated, color=ORANGE, linewidth=4, label=f"{REPS:,} paths")
        line(right, spread, color=BLACK, label="formula")
        line(right, np.sqrt(t), color=GREY, linestyle=":", linewidth=2, label="a random walk")
        title = f"The spread is {simulated[-1]:.1f}\nat t = {nobs}"
        right.set(xlim=left.get_xlim(), ylim=(0, round_up(1.05 * max(np.sqrt(nobs), spread[-1]))))
        right.set(xlabel="period", ylabel="standard deviation of y", title=title)

    sliders = {
        "rho": controls.rho(1.0, low=0.5, high=1.01),
        "nobs": controls.sample_size(),
        "drift": _constant(),
    }
    stops = {"rho": [0.7, 0.8, 0.9, 0.95, 0.97, 0.98, 0.99, 1], "nobs": [200, 400], "drift": [0.2]}
    return Explorer(draw, sliders, title="the fan of paths", panels=2, fast=True, stops=stops)


def converging_densities() -> Explorer:
    """The distribution of an AR(1) at one date, from a high start and from a low one."""

    def draw(axes: list[Axes], seed: int, rho: float, period: int) -> None:
        left, right = axes
        streams = np.random.default_rng(seed).spawn(2)
        means = []
        edge = 12 if rho < 0.87 else 20 if rho < 0.97 else 35
        for start, color, stream in zip((10, -10), (BLUE, ORANGE), streams, strict=True):
            paths = simulate.ar1(rho, 60, start=start, paths=2 * REPS, seed=stream)
            left.plot(np.insert(paths[:8], 0, start, axis=1).T, color=color, linewidth=0.8)
            label = f"from {start:+d}".replace("-", "−")
            then = paths[:, period - 1]
            marks.histogram(right, then, -edge, edge, bins=60, color=color, label=label)
            means.append(then.mean())
        left.axvline(period, color=BLACK, linestyle=":")
        left.set(xlim=(0, 60), ylim=(-edge, edge), xlabel="period", ylabel="y")
        left.set_title(f"Paths from two starts,\nwith ρ = {rho:.2f}")
        if rho < 1:
            grid = np.linspace(-edge, edge, 200)
            spread = (1 - rho**2) ** -0.5
            limit = marks.normal_density(grid / spread) / spread
            right.plot(grid, limit, color=BLACK, label="stationary")
        title = f"In period {period} the means\nare {abs(means[0] - means[1]):.1f} apart"
        histogram_panel(
            right, (-edge, edge), 3.6 / edge, f"y in {2 * REPS:,} paths from each start", title
        )

    sliders = {
        "rho": controls.rho(0.8, low=0.5),
        "period": controls.slider("period", 1, 60, value=5, step=1),
    }
    stops = {
        "rho": [0.7, 0.9, 0.95, 0.98],
        "period": [2, 3, 4, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50],
    }
    return Explorer(draw, sliders, title="forgetting the start", panels=2, fast=True, stops=stops)


def _acf_panel(ax: Axes, y: Array, nlags: int) -> Array:
    """Draw the sample autocorrelations from lag 1, and return them from lag 0."""
    correlations = autocorrelations(y, nlags)
    ax.vlines(np.arange(1, nlags + 1), 0, correlations[1:], linewidth=5, label="this sample")
    marks.level(ax, 0)
    low = min(-0.25, np.floor(4 * correlations.min()) / 4)
    ax.set(xlim=(0, nlags + 1), ylim=(low, 1.05), xlabel="lag", ylabel="autocorrelation")
    ax.set_xticks(range(0, nlags + 1, 5))
    return correlations


def autocorrelation() -> Explorer:
    """The sample autocorrelation function of an AR(1), beside ρ to the power of the lag."""

    def draw(axes: list[Axes], seed: int, rho: float, nobs: int) -> None:
        left, right = axes
        y = simulate.ar1(rho, nobs, seed=seed)
        line(left, y)
        time_panel(left, y, "y", f"One sample with ρ = {rho:.2f}")
        r = _acf_panel(right, y, 20)
        line(right, rho ** np.arange(1, 21), color=BLACK, linestyle="--", label="ρ to the lag")
        right.set_title(f"{r[1]:.2f} at lag 1,\n{r[20]:.2f} at lag 20")

    sliders = {"rho": controls.rho(0.7), "nobs": controls.sample_size(200, high=1000)}
    stops = {"rho": [0.3, 0.5, 0.8, 0.9, 0.95, 0.98], "nobs": [50, 100, 500]}
    return Explorer(
        draw,
        sliders,
        title="the autocorrelation function",
        panels=2,
        fast=True,
        stops=stops,
        shock_sets=6,
    )


def trend_or_walk() -> Explorer:
    """A game: one series is trend-stationary, the other a random walk with drift. Which?"""
    first_guesses: dict[int, tuple[tuple[float, int], bool]] = {}

    def draw(axes: list[Axes], seed: int, rho: float, nobs: int, guess: str) -> None:
        coin, *streams = np.random.default_rng(seed).spawn(3)
        walk = str(coin.choice(["A", "B"]))
        if guess != "?":
            first_guesses.setdefault(seed, ((rho, nobs), guess == walk))
        rounds = [won for setting, won in first_guesses.values() if setting == (rho, nobs)]
        score = f"Score: {sum(rounds)} of {len(rounds)}"
        verdict = "" if guess == "?" else "Right. " if guess == walk else "Wrong. "
        pair = np.array([
            simulate.trend_stationary(1 if name == walk else rho, nobs, slope=0.3, seed=stream)
            for name, stream in zip("AB", streams, strict=True)
        ])  # fmt: skip
        # One average and one scale for both, or the levels would give it away.
        pair -= pair.mean(axis=1, keepdims=True) - 0.15 * nobs
        for ax, name, y in zip(axes, "AB", pair, strict=True):
            line(ax, y)
            line(ax, y - detrend(y, "ct"), color=BLACK, linestyle="--", label="fitted trend")
            truth = "the random walk with drift" if name == walk else "trend-stationary"
            title = f"Series {name}" if guess == "?" else f"{name} is {truth}."
            ax.set(xlim=(0, nobs), ylim=limits(pair), xlabel="period", ylabel="y")
            ax.set_title(f"{title}\n{verdict + score if name == guess else ''}")

    sliders = {
        "rho": controls.slider("ρ around the trend", 0, 0.98, value=0.9, step=0.02),
        "nobs": controls.sample_size(50),
        "guess": controls.buttons("the walk is", {"?": "?", "A": "A", "B": "B"}, value="?"),
    }
    stops = {"rho": [0.5, 0.8], "nobs": [100]}
    return Explorer(
        draw,
        sliders,
        title="trend or walk, a game",
        panels=2,
        reset=["guess"],
        fast=True,
        stops=stops,
        shock_sets=25,
    )


def differencing() -> Explorer:
    """An I(d) series after too few, just enough or too many differences."""

    def draw(axes: list[Axes], seed: int, d: int, differences: int) -> None:
        left, right = axes
        y = np.diff(simulate.arima(200, d=d, seed=seed), n=differences)
        line(left, y)
        taken = ["as it is", "differenced once", "differenced twice", "differenced three times"]
        time_panel(left, y, "value", f"An I({d}) series,\n{taken[differences]}")
        r = _acf_panel(right, y, 20)
        if differences < d:
            finding = f"Still I({d - differences})"
        else:
            finding = "White noise" if differences == d else "Over-differenced"
        right.set_title(f"{finding}:\n{r[1]:.2f} at lag 1")

    sliders = {
        "d": controls.slider("order d", 0, 2, value=2, step=1),
        "differences": controls.slider("differences taken", 0, 3, value=0, step=1),
    }
    return Explorer(draw, sliders, title="orders of integration", panels=2, fast=True, shock_sets=3)


_SIGNATURES = [  # a process, its ACF and its PACF
    ("White noise", "is zero", "is zero"),
    ("AR(1)", "fades", "stops after lag 1"),
    ("MA(1)", "stops after lag 1", "fades"),
    ("ARMA(1, 1)", "fades", "fades"),
]


def arma_signatures() -> Explorer:
    """The ACF and the PACF of an ARMA(1, 1), which tell its two parts from each other."""

    def draw(axes: list[Axes], seed: int, rho: float, psi: float, nobs: int) -> None:
        y = simulate.arima(nobs, ar=[rho], ma=[psi], d=0, seed=seed)
        kind, *shapes = _SIGNATURES[0 if rho == -psi else (rho != 0) + 2 * (psi != 0)]
        band = 1.96 / np.sqrt(nobs)
        acf = autocorrelations(y, 12)
        both = np.array([acf, partial_autocorrelations(acf)])
        low = min(-0.25, both.min() - 0.05)
        high = max(0.25, both[:, 1:].max() + 0.05)
        ylim = np.floor(4 * low) / 4, np.ceil(4 * high) / 4
        for ax, name, shape, bars in zip(axes, ["ACF", "PACF"], shapes, both, strict=True):
            ax.axhspan(-band, band, color=ORANGE, alpha=0.25, linewidth=0, label="white noise, 95%")
            ax.vlines(np.arange(1, 13), 0, bars[1:], linewidth=8, color=BLUE)
            marks.level(ax, 0)
            ax.set(xlim=(0.3, 12.7), ylim=ylim, xlabel="lag", ylabel=name)
            ax.set_title(f"{kind}, ρ = {rho:g}, ψ = {psi:g}:\nthe true {name} {shape}")

    sliders = {
        "rho": controls.slider("ρ", -0.9, 0.9, value=0.7, step=0.1),
        "psi": controls.slider("ψ", -0.9, 0.9, value=0.0, step=0.1),
        "nobs": controls.sample_size(500, high=1000),
    }
    stops = {
        "rho": [-0.8, -0.5, 0, 0.3, 0.5, 0.8],
        "psi": [-0.8, -0.5, -0.3, 0.3, 0.5, 0.8],
        "nobs": [100],
    }
    return Explorer(
        draw, sliders, title="the signatures of AR and MA", panels=2, fast=True, stops=stops
    )

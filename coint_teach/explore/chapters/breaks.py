"""The explorers of chapter 14."""

import numpy as np
from matplotlib.axes import Axes

from coint_teach import simulate
from coint_teach.cointegration import gregory_hansen
from coint_teach.cointegration.engle_granger import engle_granger_statistic
from coint_teach.core.least_squares import Array, detrend, least_squares
from coint_teach.core.null_tables import null_distribution
from coint_teach.explore import controls, panels
from coint_teach.explore.explorer import Explorer
from coint_teach.explore.panels import REPS, rejected
from coint_teach.plot import marks
from coint_teach.plot.style import BLACK, BLUE, ORANGE, RED
from coint_teach.simulate.engine import draw_shocks
from coint_teach.systems import reduced_rank
from coint_teach.unit_root import zivot_andrews
from coint_teach.unit_root.adf import adf_statistic
from coint_teach.unit_root.perron import perron_null, perron_statistic
from coint_teach.unit_root.zivot_andrews import TRIM, sum_from

_SEARCHES = 400  # samples, for a test that fits a model at every date
_TIME = np.arange(100)


def _broken_trend_panel(ax: Axes, y: Array, first: int, title: str) -> None:
    panels.line(ax, y, label="series")
    trend = y - least_squares(y, (first <= _TIME)[None], "ct").residuals
    panels.line(ax, trend, color=BLACK, linestyle="--", label="broken trend")
    panels.time_panel(ax, y, "level", title)


def known_break() -> Explorer:
    """A series whose level drops at a known date, under three tests."""

    def draw(axes: list[Axes], seed: int, size: float, rho: float) -> None:
        left, right = axes
        y = simulate.trend_stationary(rho, 100, slope=0.2, paths=REPS, seed=seed)
        y[:, 50:] -= size
        truth = "A random walk" if rho == 1 else "Trend-stationary"
        _broken_trend_panel(left, y[0], 50, f"{truth}, with a\ndrop of {size:g} after period 50")
        lowest = zivot_andrews.t_ratios(y, "level", 0, TRIM).min(axis=-1)
        pvalues = perron_null(99, 49, "level").pvalue(perron_statistic(y, 50, "level", 0))
        shares = {
            "Dickey-\nFuller": rejected("adf", adf_statistic(y, "ct", 0), 99, "ct").mean(),
            "Perron": np.mean(pvalues < 0.05),
            "Zivot-\nAndrews": rejected("zivot_andrews", lowest, 99).mean(),
        }
        panels.share_panel(right, shares, "", f"The unit root is rejected,\nin {REPS:,} samples")

    sliders = {
        "size": controls.slider("drop", 0, 14, value=8, step=1),
        "rho": controls.rho(0.7, low=0.5),
    }
    stops = {"rho": [0.6, 0.8, 0.9, 0.95]}
    return Explorer(
        draw, sliders, title="a break at a known date", panels=2, fast=True, stops=stops
    )


def date_by_eye() -> Explorer:
    """Random walks, tested with the break where a broken trend fits best."""

    def draw(axes: list[Axes], seed: int, reach: int, size: float) -> None:
        left, right = axes
        y = simulate.random_walk(100, drift=0.2, paths=REPS, seed=seed)
        y[:, 50:] -= size
        rows = np.arange(50 - reach, 51 + reach)
        steps = detrend(1.0 * (rows[:, None] <= _TIME), "ct")
        explained = sum_from(detrend(y, "ct"))[:, rows] ** 2 / (steps**2).sum(axis=-1)
        first = rows[explained.argmax(axis=-1)]
        drop = f"a drop of {size:g}" if size else "no break"
        title = f"A walk with {drop}. The eye\nputs one after period {first[0]}"
        _broken_trend_panel(left, y[0], first[0], title)
        stats = perron_statistic(y, first[:, None], "level", 0)
        title = "Perron's table rejects\nin {} of samples"
        panels.rejection_panel(right, stats, perron_null(99, 49, "level"), title)

    sliders = {
        "reach": controls.slider("periods searched each way", 0, 35, value=15, step=1),
        "size": controls.slider("true drop", 0, 20, value=0, step=5),
    }
    stops = {"reach": [1, 2, 3, 5, 10, 20, 25]}
    return Explorer(draw, sliders, title="a date chosen by eye", panels=2, fast=True, stops=stops)


def shifting_relation() -> Explorer:
    """y = x + a gap, with an intercept that shifts after period 60."""

    def draw(axes: list[Axes], seed: int, shift: float, rho: float) -> None:
        left, right = axes
        y, x = simulate.cointegrated(100, rho=rho, paths=_SEARCHES, seed=seed)
        y[:, 60:] += shift
        x = x[:, None]
        ratios = gregory_hansen.t_ratios(y, x, "level", 0, TRIM)
        first = gregory_hansen.first_rows(x, "level", TRIM)[ratios[0].argmin()]
        plain = least_squares(y[0], x[0], "c").residuals
        broken = least_squares(y[0], np.vstack([x[0], first <= _TIME]), "c").residuals
        panels.line(left, plain, color=ORANGE, label="with no step")
        panels.line(left, broken, color=BLUE, label=f"with a step after {first}")
        truth = "not cointegrated" if rho == 1 else "cointegrated"
        title = f"Residuals: {truth},\nwith a shift of {shift:g} after 60"
        panels.time_panel(left, [plain, broken], "residual", title, least=5)
        plain_stats = engle_granger_statistic(y, x, "c", 0)
        shares = {
            "Engle-\nGranger": rejected("engle_granger", plain_stats, 99).mean(),
            "Gregory-\nHansen": rejected("gregory_hansen", ratios.min(axis=-1), 99).mean(),
        }
        panels.share_panel(right, shares, "", f"A relation is found,\nin {_SEARCHES} samples")

    sliders = {
        "shift": controls.slider("shift", 0, 20, value=10, step=2),
        "rho": controls.rho(0.5),
    }
    stops = {"rho": [0.3, 0.7, 0.8, 0.9]}
    return Explorer(draw, sliders, title="a relation that shifts", panels=2, fast=True, stops=stops)


def recursive_slope() -> Explorer:
    """The slope estimated on ever more of the sample, from its start and from its end."""

    def draw(axes: list[Axes], seed: int, change: float, date: int) -> None:
        y, x = simulate.cointegrated(100, rho=0, drift=0.5, seed=seed)
        y = y + change * (x - x[date - 1]) * (date <= _TIME)  # a kink, with no jump
        counts = np.arange(15, 101)
        for ax, way, name in zip(axes, (1, -1), ("Forwards", "Backwards"), strict=True):
            used = counts[:, None] > _TIME
            terms = np.stack([used, used * x[::way]], axis=1)
            fits = least_squares(used * y[::way], terms, "n")
            slopes = fits.params[:, 1]
            margin = 2 * fits.stderr[:, 1] * np.sqrt(fits.dof / (counts - 2))
            dates = counts if way == 1 else 101 - counts
            ax.fill_between(dates, slopes - margin, slopes + margin, color=BLUE, alpha=0.25, lw=0)
            ax.plot(dates, slopes, color=BLUE, label="estimate, ± 2 errors")
            marks.level(ax, 1, color=BLACK, linestyle=":", linewidth=1.5, label="old slope")
            if change:
                ax.axvline(date, color=RED, linestyle="--", linewidth=1.5, label="the change")
            title = f"{name}: the slope goes\nfrom {slopes[0]:.2f} to {slopes[-1]:.2f}"
            xlabel = "last period used" if way == 1 else "first period used"
            ax.set(xlim=(0, 100), ylim=(0, 2.25), xlabel=xlabel, ylabel="slope", title=title)

    sliders = {
        "change": controls.slider("change in the slope", -0.8, 0.8, value=0.6, step=0.2),
        "date": controls.slider("date", 20, 90, value=40, step=10),
    }
    return Explorer(draw, sliders, title="recursive estimates", panels=2, fast=True, shock_sets=4)


def dummy_in_exog() -> Explorer:
    """The trace statistic of unrelated random walks, with a dummy that they do not need."""

    def draw(axes: list[Axes], seed: int, dummy: str, date: int) -> None:
        left, right = axes
        walks = draw_shocks(2, 100, REPS, seed).swapaxes(0, 1).cumsum(axis=-1)
        exog = np.array(date == _TIME + 1 if dummy == "impulse" else date <= _TIME + 1, float)
        panels.line(left, exog, color=ORANGE, linewidth=3, label="in the change")
        panels.line(left, exog.cumsum(), color=BLUE, label="added up, in the level")
        title = f"It allows a {'step' if dummy == 'impulse' else 'new drift'}\nin the levels"
        panels.time_panel(left, exog.cumsum(), "the dummy", title, least=1.5)
        blocks = reduced_rank.blocks(walks, "rc", 0, exog[None])
        stats = reduced_rank.solve(*blocks).statistics["trace"][:, 0]
        table = null_distribution("trace", trend="rc", trends=2)
        critical = table.critical_value(0.05)
        marks.histogram(right, stats, 0, 35, color=BLUE, label=f"{REPS:,} samples")
        right.plot(*marks.null_density(table), color=BLACK, label="the usual table")
        right.axvline(critical, color=RED, linestyle="--", label="5% critical value")
        title = f"A relation is found\nin {np.mean(stats > critical):.0%} of samples"
        panels.histogram_panel(right, (0, 35), 0.15, "trace statistic", title)

    sliders = {
        "dummy": controls.buttons("dummy", {"impulse": "impulse", "step": "step"}, value="step"),
        "date": controls.slider("date", 10, 90, value=70, step=10),
    }
    return Explorer(draw, sliders, title="a dummy in the rank test", panels=2, fast=True)

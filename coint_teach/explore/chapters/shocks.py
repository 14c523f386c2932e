"""The explorers of chapter 8."""

import numpy as np
from matplotlib.axes import Axes

from coint_teach import simulate
from coint_teach.core.least_squares import Array
from coint_teach.explore import controls, panels
from coint_teach.explore.explorer import Explorer
from coint_teach.plot import marks
from coint_teach.plot.style import BLACK, BLUE, GREEN, GREY, ORANGE, RED
from coint_teach.structural.research import Market, single_rate
from coint_teach.structural.shocks import recursive_impact
from coint_teach.structural.surplus import akino_hayami
from coint_teach.systems.estimation import fit_levels
from coint_teach.systems.reduced_rank import blocks
from coint_teach.systems.var import responses

_SAMPLES = 200


def adoption_formula() -> Explorer:
    """Akino and Hayami's k as a new variety spreads, and the harvest that it leaves out."""

    def draw(axes: list[Axes], seed: int, gain: int, land: int) -> None:
        left, right = axes
        years = np.arange(21)
        adopted = 1 / (1 + np.exp(-0.6 * (years - 8)))
        area = 1 + land / 100 * adopted
        left.plot(years, 100 * area, color=BLACK, label="all the crop")
        left.plot(years, 100 * area * adopted, color=GREEN, label="the new variety")
        title = f"The variety spreads, and the\ncrop's area grows by {land}%"
        left.set(xlim=(0, 20), ylim=(0, 160), xlabel="years", ylabel="area, % of the old")
        left.set_title(title)
        k = gain / (100 + gain) * adopted
        owed = 1 - 1 / (area * (1 + gain / 100 * adopted))
        right.plot(years, 100 * owed, color=ORANGE, linewidth=3, label="owed to the variety")
        right.plot(years, 100 * k, color=BLUE, linestyle="--", label="the formula's k")
        title = f"In the end k is {k[-1]:.0%}, and {owed[-1]:.0%}\nof the harvest is owed to it"
        right.set(xlim=(0, 20), ylim=(0, 60), xlabel="years", ylabel="% of the harvest")
        right.set_title(title)

    sliders = {
        "gain": controls.slider("gain in yield, %", 0, 50, value=25, step=5),
        "land": controls.slider("new land, %", 0, 50, value=10, step=10),
    }
    return Explorer(
        draw, sliders, title="the adoption formula", panels=2, simulated=False, fast=True
    )


def three_models() -> Explorer:
    """One response, as estimated by a VAR in differences, a VECM and a VAR in levels."""

    def draw(axes: list[Axes], seed: int, alpha: float, nobs: int) -> None:
        y = simulate.vecm([alpha, 0], [1, -1], nobs, paths=_SAMPLES, seed=seed).mT
        data = blocks(y, "c", 1)
        truth = responses(panels.adjusting_pair(alpha, 0), np.eye(2), 20)[:, 0, 1]
        ylim = (-0.2, 1.6) if alpha else (-0.8, 0.8)
        for rank, (ax, name) in enumerate(
            zip(axes, ["Differences", "VECM", "Levels"], strict=True)
        ):
            effects = responses(fit_levels(data, rank, 1)[0], np.eye(2), 20)[..., 0, 1]
            error = np.median(abs(effects[:, -1] - truth[-1]))
            title = f"{name} (rank {rank}):\ntypical last error {error:.2f}"
            # There is room for one entry of the legend under each panel.
            panels.estimates_panel(ax, effects, truth, title, ylim, key=[rank])
            ax.set_ylabel("" if rank else "response of y to x's shock")

    sliders = {
        "alpha": controls.slider("α", -0.5, 0, value=-0.2, step=0.05),
        "nobs": controls.sample_size(),
    }
    stops = {"nobs": [50, 200, 300]}
    return Explorer(
        draw, sliders, title="differences, VECM or levels", panels=3, fast=True, stops=stops
    )


def ordering_matters() -> Explorer:
    """The same VAR and the same errors, under the two recursive orderings."""

    def draw(axes: list[Axes], seed: int, correlation: float, effect: float) -> None:
        coefs = np.array([[[0.5, effect], [0, 0.7]]])
        sigma = np.array([[1, correlation], [correlation, 1]])
        for ax, name, ordering in zip(axes, "xy", [[1, 0], [0, 1]], strict=True):
            effects = responses(coefs, recursive_impact(sigma, ordering), 20)
            ax.plot(effects[:, 0, 1], label="y")
            ax.plot(effects[:, 1, 1], linestyle="--", label="x")
            share = (effects[:, 0, 1] ** 2).sum() / (effects[:, 0] ** 2).sum()
            title = f"With {name} first, the shock to x\nexplains {share:.0%} of y's variance"
            panels.response_panel(ax, title, (min(-0.1, correlation - 0.1), 1.1))

    sliders = {
        "correlation": controls.slider("correlation", -0.9, 0.9, value=0.6, step=0.1),
        "effect": controls.slider("effect of x(t−1) on y", 0, 0.5, value=0.2, step=0.05),
    }
    return Explorer(draw, sliders, title="two orderings", panels=2, simulated=False, fast=True)


def research_surplus() -> Explorer:
    """A market with and without research, and who gains the area between its supply curves."""

    def draw(axes: list[Axes], seed: int, k: float, supply: float, demand: float) -> None:
        left, right = axes
        price = np.linspace(0.002, 2, 300)
        old = (1 - k) ** (1 + supply) * price**supply
        new = price**supply
        wanted = price**-demand
        edge = np.maximum(old, np.minimum(new, wanted))
        left.fill_betweenx(price, old, edge, color=GREEN, alpha=0.35, lw=0, label="the gain")
        left.plot(wanted, price, color=BLACK, label="demand")
        left.plot(old, price, color=ORANGE, label="supply without")
        left.plot(new, price, color=BLUE, label="supply with")
        gain = akino_hayami(k, supply=supply, demand=demand)
        title = f"The gain is {gain.total:.1%}\nof the crop's value"
        left.set(xlim=(0, 1.5), ylim=(0, 2), xlabel="quantity", ylabel="price", title=title)
        right.bar(range(3), 100 * np.array(gain), width=0.6, color=[GREY, GREY, GREEN])
        marks.level(right, 0)
        right.set_xticks(range(3), gain._fields)
        title = f"Consumers get {gain.consumers:+z.1%},\nproducers {gain.producers:+z.1%}"
        right.set(xlim=(-0.6, 2.6), ylim=panels.limits(100 * np.array(gain)), title=title)
        right.set_ylabel("% of the crop's value")

    sliders = {
        "k": controls.slider("k", 0.01, 0.25, value=0.15, step=0.01),
        "supply": controls.slider("supply, ϵ", 0.1, 1.5, value=0.4, step=0.1),
        "demand": controls.slider("demand, η", 0.3, 3, value=2.0, step=0.1),
    }
    stops = {"k": [0.05, 0.1, 0.2], "supply": [0.5, 1], "demand": [0.5, 0.7, 1, 1.5]}
    return Explorer(
        draw,
        sliders,
        title="the gain from research",
        panels=2,
        simulated=False,
        fast=True,
        stops=stops,
    )


def true_return() -> Explorer:
    """Many studies of one economy, whose rate of return is known."""
    market = Market(value=25, cost=1)

    def net(effects: Array) -> Array:
        costs, benefits = market.streams(effects[..., 0], effects[..., 1:].sum(axis=-1))
        return np.asarray(benefits - costs)

    def draw(axes: list[Axes], seed: int, nobs: int, elasticity: float, first: bool) -> None:
        left, right = axes
        y = simulate.research_economy(nobs, elasticity=elasticity, paths=_SAMPLES, seed=seed).mT
        coefs, sigma = fit_levels(blocks(y, "c", 1), 1, 1)
        impact = recursive_impact(sigma, [0, 1, 2] if first else [1, 2, 0])
        flows = net(responses(coefs, impact, 40)[..., 0])
        truth = net(simulate.research_responses(40, elasticity=elasticity).to_numpy())
        left.plot(100 * flows[:20].T, color=BLUE, alpha=0.4, linewidth=1)
        left.plot(100 * truth, color=BLACK, linewidth=2.5, label="truth")
        marks.level(left, 0)
        left.set(
            xlim=(0, 40),
            ylim=panels.limits(100 * np.vstack([flows[:20], truth]).clip(-0.06, 0.12)),
            xlabel="years after the shock",
        )
        left.set(ylabel="net benefit, % of the budget", title=f"20 studies, each\nof {nobs} years")

        rates = np.array([single_rate(stream) for stream in flows])
        marks.histogram(right, np.clip(100 * rates, -49, 149), -50, 150, bins=40, color=BLUE)
        losers = f"{np.mean(rates == -np.inf):.0%} lose\nat any rate"
        right.text(0.06, 0.97, losers, transform=right.transAxes, va="top", size=11)
        true_rate = single_rate(truth)
        right.axvline(100 * true_rate, color=RED, linestyle="--", label="truth")
        close = np.mean(abs(rates - true_rate) < 0.1)
        title = f"The truth is {true_rate:.0%}. Within 10\npoints of it: {close:.0%} of {_SAMPLES}"
        panels.histogram_panel(
            right, (-50, 150), 0.05, "rate, % (end bars: beyond, or none)", title
        )

    sliders = {
        "nobs": controls.slider("years", 40, 640, value=160, step=40),
        "elasticity": controls.slider("effect on yield", 0.06, 0.2, value=0.1, step=0.02),
        "first": controls.buttons("research is", {"last": False, "first": True}, value=False),
    }
    stops = {"nobs": [80, 120, 200, 240, 320, 480], "elasticity": [0.14]}
    return Explorer(
        draw, sliders, title="how far to trust a rate of return", panels=2, fast=True, stops=stops
    )

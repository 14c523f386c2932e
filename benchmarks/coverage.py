"""How often the intervals of chapters 8 and 10 hold the truth, in simulated economies."""

import numpy as np
import pandas as pd

import coint_teach as ct

SAMPLES = 1000


def of_net_present_value(years: int) -> float:
    """Its 90% bootstrap interval, in studies that know the rank, the lags and the ordering."""
    market = {"value": 2500, "cost": 100}
    responses = ct.simulate.research_responses(40)
    truth = ct.research_returns(responses, **market).net_present_value(0.05)
    rng, held = np.random.default_rng(1), []
    for values in ct.simulate.research_economy(years, paths=SAMPLES, seed=rng):
        model = ct.vecm(pd.DataFrame(values, columns=["research", "yield", "area"]), 1, lags=1)
        shocks = ct.identify(model, ordering=["yield", "area", "research"])
        study = ct.research_returns(shocks, **market, bootstrap=200, seed=rng)
        low, high = study.value_interval(0.05)
        held.append(low < truth < high)
    return 100 * np.mean(held)


def of_integral_dols(nobs: int, speed: float, lags: int) -> str:
    """The 95% intervals for θ and for κ."""
    flows = ct.simulate.inventories(nobs, speed=speed, paths=SAMPLES, seed=2)
    fits = [ct.integral_dols(*pair, lags=lags) for pair in zip(*flows, strict=True)]
    truth = {"theta": 1, "kappa": 2}
    held = [[abs(f.params[k] - truth[k]) < 1.96 * f.stderr[k] for k in truth] for f in fits]
    return ", ".join(f"{100 * share:.0f}" for share in np.mean(held, axis=0))


def main() -> None:
    print("Net present value, 90%:", {n: round(of_net_present_value(n)) for n in (40, 160, 640)})
    table = {
        nobs: {
            (speed, lags): of_integral_dols(nobs, speed, lags)
            for speed, choices in {0.3: (2, 8, 12), 0.1: (8, 30)}.items()
            for lags in choices
        }
        for nobs in (200, 500, 2000)
    }
    print("θ and κ, 95%, by speed and lags:\n", pd.DataFrame(table))


if __name__ == "__main__":
    main()

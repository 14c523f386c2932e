"""Put the findings into words."""

from coint_teach.analysis.orders import UNDECIDED, Orders
from coint_teach.analysis.relations import describe_relations, needless, slowest_root
from coint_teach.analysis.section import equation, listed
from coint_teach.core.display import count
from coint_teach.systems.ardl_model import ARDL
from coint_teach.systems.bounds import FOUND
from coint_teach.systems.vecm import VECM


def from_orders(orders: Orders) -> tuple[str, str] | None:
    """A verdict and its words, if the orders of integration leave nothing to test."""
    names = list(orders.of)
    if orders.named(2):
        return "I(2)", (
            f"We stop here, because we treat {listed(orders.named(2))} as I(2), and no test for a "
            "long-run relation here allows that. Look for a break, or a missing log. Otherwise use "
            "the change in each such series, or the ratio of two that share the second root."
        )
    if orders.named(0) == names:
        return "stationary", (
            "We stop here, because we treat every series as stationary, around a mean or a trend. "
            "Cointegration does not arise. Use regression in levels with lags, or ct.var."
        )
    if len(names) > 1:
        return None
    alone = "A test for cointegration needs a second series."
    if orders.named(UNDECIDED):
        return UNDECIDED, (
            f"The tests do not settle the order of {names[0]}. If you must choose, I(1) is the "
            f"safer assumption. {alone}"
        )
    return "I(1)", f"We treat {names[0]} as I(1), so model its changes. {alone}"


def from_bounds(model: ARDL | None, level: float) -> str:
    if model is None:
        return "The bounds test could not be run."
    left, *others = model.system.names
    test = model.bounds_test()
    words = f"The bounds test of {left} on {listed(others)} allows I(0) regressors too, and has "
    words += "two statistics, F and t."
    words += f" {test.reason(level)}"
    if test.verdict(level) == FOUND:
        words += f" It is {equation(left, model.long_run[others])}, apart from a constant or trend."
    return words


def verdict_of(series: int, rank: int, residual_rejections: int) -> str:
    # Among three or more, a series that is in no relation cannot reject when it is on the left.
    if 0 < rank < series and residual_rejections >= 2:
        return "cointegrated"
    return "mixed evidence" if rank or residual_rejections else "not cointegrated"


def from_model(model: VECM, verdict: str, level: float) -> str:
    if slowest_root(model) >= 1:
        return " The fitted model is unstable, so we give no equation for the long run."
    spare = needless(model, level)
    equations = describe_relations(model, spare)
    opening = "The" if verdict == "cointegrated" else "If there is a relation, the"
    words = f" {opening} estimated long run is {equations}, leaving out any constant or trend."
    if spare:
        words += f" Taken one at a time, {listed(spare)} could be left out of it."
    return words


def from_tests(
    names: list[str], rank: int, residual_rejects: list[str], by_bounds: bool
) -> tuple[str, str]:
    """``residual_rejects`` are the left-hand sides with which Engle-Granger rejects."""
    n = len(names)
    who = listed(names)
    verdict = verdict_of(n, rank, len(residual_rejects))
    if verdict == "cointegrated":
        return verdict, (
            f"There is evidence that {who} are cointegrated. Johansen's test finds "
            f"{count(rank, 'long-run relation')}, and Engle-Granger's also finds cointegration."
        )
    if verdict == "not cointegrated" and by_bounds:
        return "mixed evidence", (
            f"For {who}, the evidence is mixed. Neither Johansen's test nor Engle-Granger's finds "
            "a relation, but the bounds test does. Report all three."
        )
    if verdict == "not cointegrated":
        return verdict, (
            f"There is no evidence that {who} are cointegrated, from Johansen's test or from "
            "Engle-Granger's. That does not prove that there is no relation, since a slow one is "
            "hard to detect. Unless a break hides one, model their changes, and do not trust a "
            "regression in levels."
        )
    johansen = f"finds {count(rank, 'relation')}" if rank else "finds no relation"
    if rank == n:
        johansen = "finds full rank (which may mean a wrong case: try trend 'rt', or set the rank)"
    residual = "finds none, whichever series is on the left"
    if residual_rejects:
        only = "" if len(residual_rejects) == n else "only "
        residual = f"finds cointegration {only}with {' or '.join(residual_rejects)} on the left"
    return verdict, (
        f"For {who}, the evidence is mixed. Johansen's test {johansen}, while Engle-Granger's "
        f"{residual}. Report both, and see whether your answer depends on which is right."
    )

"""Put the findings into words."""

from coint_teach.analysis.section import listed
from coint_teach.core.display import count


def from_orders(orders: dict[str, int]) -> tuple[str, str] | None:
    """A verdict and its words, if the orders of integration leave nothing to test."""
    by_order = [[name for name in orders if orders[name] == d] for d in range(3)]
    if by_order[2]:
        return "I(2)", (
            f"We stop here, because we treat {listed(by_order[2])} as I(2), and the tests for "
            "cointegration are for I(1) series. Look for a break, or a missing log. Otherwise use "
            "the change in each such series, or the ratio of two that share the second root."
        )
    if not by_order[1]:
        return "stationary", (
            "We stop here, because every series appears stationary, around a mean or a trend. "
            "Cointegration does not arise. Use regression in levels with lags, or ct.var."
        )
    if by_order[0]:
        alone = f"Test {listed(by_order[1])} alone, or use" if len(by_order[1]) > 1 else "Use"
        return "mixed orders", (
            f"We stop here, because the orders differ. We treat {listed(by_order[0])} as I(0), and "
            f"{listed(by_order[1])} as I(1), and an I(0) series cannot be cointegrated with an "
            f"I(1) one. {alone} the ARDL bounds test (chapter 12), which allows a mixture. "
            "But look at the plot: heavy noise on an I(1) series can make it pass for I(0)."
        )
    if len(orders) == 1:
        return "I(1)", (
            f"We treat {by_order[1][0]} as I(1), so model its changes. A test for cointegration "
            "needs a second series."
        )
    return None


def from_tests(names: list[str], rank: int, residual_rejects: list[str]) -> tuple[str, str]:
    """``residual_rejects`` are the left-hand sides with which Engle-Granger rejects."""
    n = len(names)
    who = listed(names)
    # Among three or more, a series that is in no relation cannot reject when it is on the left.
    if 0 < rank < n and len(residual_rejects) >= 2:
        return "cointegrated", (
            f"There is evidence that {who} are cointegrated. Johansen's test finds "
            f"{count(rank, 'long-run relation')}, and Engle-Granger's also finds cointegration."
        )
    if rank == 0 and not residual_rejects:
        return "not cointegrated", (
            f"There is no evidence that {who} are cointegrated: no test rejects. That does not "
            "prove that there is no relation, since a slow one is hard to detect. Model their "
            "changes, and do not trust a regression in levels."
        )
    johansen = f"finds {count(rank, 'relation')}" if rank else "finds no relation"
    if rank == n:
        johansen = "finds full rank (which may mean a wrong case: try trend 'rt', or set the rank)"
    residual = "finds none, whichever series is on the left"
    if residual_rejects:
        only = "" if len(residual_rejects) == n else "only "
        residual = f"finds cointegration {only}with {' or '.join(residual_rejects)} on the left"
    return "mixed evidence", (
        f"For {who}, the evidence is mixed. Johansen's test {johansen}, while Engle-Granger's "
        f"{residual}. Report both, and see whether your answer depends on which is right."
    )

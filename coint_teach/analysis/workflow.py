"""Run the steps of the analysis in turn, and gather what they find."""

from __future__ import annotations

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from coint_teach.analysis import advice, conclusion, levels, relations, robustness
from coint_teach.analysis.data import choose_data
from coint_teach.analysis.errors import diagnose
from coint_teach.analysis.orders import UNDECIDED, Orders, find_orders
from coint_teach.analysis.report import Report, bounds_flag
from coint_teach.analysis.request import Request
from coint_teach.analysis.section import Command, Section, listed
from coint_teach.core import inputs
from coint_teach.core.criteria import check_lags
from coint_teach.core.errors import DataError, ReadingNote
from coint_teach.systems.ardl_model import ARDL
from coint_teach.systems.bounds import FOUND
from coint_teach.systems.reduced_rank import CASES


def analyze(
    data: inputs.Data,
    *,
    columns: str | Sequence[str] | None = None,
    logs: bool | str | Sequence[str] = False,
    start: object = None,
    end: object = None,
    orders: int | Mapping[str, int] | None = None,
    trend: str | None = None,
    lags: int | str = "aic",
    seasons: int | None = None,
    rank: int | None = None,
    level: float = 0.05,
) -> Report:
    """Take up to eight series from their orders of integration to a conclusion in words.

    It is a first draft: it knows no economics. The options from ``orders`` to ``rank`` override its
    own choices.

    Parameters:
        data: the series, with their dates in the index or in a column.
        columns: the names of the series to use; by default, all. A bounds test explains the first.
        logs: ``True`` to take logs of them all, or the names of some.
        start: the first date to use.
        end: the last date to use.
        orders: the order of integration of them all, or a dict of some by name.
        trend: the deterministic case, as in ``johansen``.
        lags: the number of lagged differences, or a criterion to choose it, as in ``johansen``.
        seasons: 4 or 12 for seasonal dummies, or 0 for none.
        rank: the number of relations to estimate.
        level: the significance level of each test: 0.05 for 5%.

    >>> import coint_teach as ct
    >>> ct.analyze(ct.simulate.vecm([-0.3, 0], [1, -1], 200, seed=0)).verdict
    'cointegrated'
    """
    return run(data, Request(columns, logs, start, end, orders, trend, lags, seasons, rank, level))


def run(data: inputs.Data, request: Request) -> Report:
    inputs.real_number("level", request.level, 0.001, 0.5)
    check_lags(request.lags, None)
    if request.trend is not None:
        inputs.choice("trend", request.trend, CASES)
    frame, logged, first = choose_data(data, request)
    if request.rank is not None:
        inputs.choice("rank", request.rank, range(frame.shape[1]))
    with warnings.catch_warnings(action="ignore", category=ReadingNote):  # once is enough
        report = _steps(frame, logged, first, request)
    steps = report.sections
    parts = [part for section in steps for part in section.first]
    parts += report.conclusion.splitlines()
    parts += [part for section in steps for part in section.next]
    parts += [f"Caution: {doubt}" for section in steps for doubt in section.doubts]
    last = Section(f"Conclusion: {report.headline}", list(parts))
    return replace(report, sections=[*steps, last])


def _steps(frame: pd.DataFrame, logged: list[str], first: Section, request: Request) -> Report:
    # 1. Each series alone. That may leave nothing more to test.
    orders, second = find_orders(frame, request.trend, request.orders, request.level)
    sections = [first, second]
    if growing := advice.missing_logs(frame, orders.maybe_i2, logged):
        second.first += [
            "Take logs first. Without them, steady growth distorts the tests, and can look I(2). "
            "Unless these are logs or rates already, run:",
            Command(request.command(logs=[*logged, *growing])),
        ]
    if stop := conclusion.from_orders(orders):
        report = Report(frame, orders.of, None, None, *stop, sections)
        if growing and orders.named(2):
            return _in_logs(report, logged, growing, request)
        if len(orders.of) > 1:
            second.next += ["To go on regardless, run:", Command(request.command(orders=1))]
        return report
    if len(orders.named(1)) == len(orders.of):
        return _as_a_system(frame, orders, sections, request)

    # 2. Unless all are clearly I(1), the bounds test.
    options = levels.specify_equation(frame, orders, request)
    models, third = levels.run_bounds(frame, options, request.level)
    orders = levels.reconsider(orders, models, request.level, third)
    model = models.get(frame.columns[0])
    sections.append(third)

    # 3. If all may be I(1), the tests for cointegration too.
    if not orders.named(0):
        return _as_a_system(frame, orders, sections, request, model)

    # 4. Otherwise the bounds test has the last word, and we check it.
    words = f"The orders of integration differ, since we treat {listed(orders.named(0))} as I(0). "
    words += conclusion.from_bounds(model, request.level)
    if request.rank is not None:
        third.doubt("With mixed orders there is no VECM, so the rank that you gave is not used.")
    walks = [name for name in frame.columns if orders.of[name] != 0]
    if len(walks) > 1:
        command = Command(request.with_columns(walks, logged))
        third.next += ["To test the series that may be I(1) for cointegration, run:", command]
    report = Report(frame, orders.of, None, None, "mixed orders", words, sections, model)
    if model is None:
        return report
    verdict = model.bounds_test().verdict(request.level)
    checks = [robustness.vary_equation(frame, options, verdict, request.level)]
    if len(walks) > 1 and verdict != FOUND:
        checks += robustness.try_the_rest(frame, walks, options.trend, request.level)
    return _checked(replace(report, flags=(bounds_flag(verdict),)), checks)


def _checked(report: Report, checks: list[robustness.Check]) -> Report:
    return replace(
        report,
        conclusion="\n".join([report.conclusion, *(check.words for check in checks)]),
        sections=[*report.sections, *(check.section for check in checks)],
        flags=(*report.flags, *dict.fromkeys(check.flag for check in checks if check.flag)),
    )


def _in_logs(report: Report, logged: list[str], growing: list[str], request: Request) -> Report:
    """An I(2) finding, followed by the analysis that the advised command would give."""
    logs = Section("In logs", [f"From here on we use the logs of {listed(growing)}."])
    logs.code.append(f"data[{growing!r}] = np.log(data[{growing!r}])")
    frame = report.data.assign(**{name: np.log(report.data[name]) for name in growing})
    try:
        inputs.require_random(inputs.prepare_system(frame)[0])
    except DataError:  # growth at an exact rate
        return report
    logged = [*logged, *growing]
    again = _steps(frame, logged, logs, replace(request, logs=logged))
    report.sections[1].doubts.clear()  # they were about the levels
    twice = listed([name for name, order in report.orders.items() if order == 2])
    words = f"As given, we treat {twice} as I(2), which no test for a long run here allows. In "
    words += f"logs we find this.\n{again.conclusion}"
    sections = [*report.sections, *again.sections]
    return replace(
        report, conclusion=words, sections=sections, flags=(f"in logs: {again.headline}",)
    )


def _as_a_system(
    frame: pd.DataFrame,
    orders: Orders,
    sections: list[Section],
    request: Request,
    ardl: ARDL | None = None,
) -> Report:
    """Engle-Granger and Johansen, the model, and the checks on both."""
    level = request.level
    options, terms = relations.specify(
        frame, orders.drifting, request.trend, request.lags, request.seasons
    )
    arch = relations.variance_changes(frame, options, level, terms)
    tested, rejecting, tests = relations.count_relations(frame, options, level, arch)
    by_both = conclusion.verdict_of(frame.shape[1], tested, len(rejecting))
    checks = [robustness.vary_system(frame, options, by_both, level, arch)]
    by_bounds = ardl is not None and ardl.bounds_test().verdict(level) == FOUND
    verdict, words = conclusion.from_tests(list(frame.columns), tested, rejecting, by_bounds)
    sections = [*sections, terms, tests]
    rank = tested if request.rank is None else request.rank
    if rank != tested:
        tests.doubt(f"At your request the model has rank {rank}, and not the test's {tested}.")
    model = None
    if rank < frame.shape[1]:
        model, estimates = relations.estimate(frame, rank, options, level, arch)
        sections += [estimates, diagnose(model, level, arch)]
        if rank and verdict != "not cointegrated":
            words += conclusion.from_model(model, verdict, level)
    if doubtful := orders.named(UNDECIDED):
        words += f"\nThose tests take {listed(doubtful)} to be I(1). "
        words += conclusion.from_bounds(ardl, level)
    flags: tuple[str, ...] = ()
    if by_bounds and not tested:
        flags = (bounds_flag(FOUND),)
        equation = levels.specify_equation(frame, orders, request)
        checks.append(robustness.vary_equation(frame, equation, FOUND, level))
    if verdict == "not cointegrated":
        checks.append(robustness.try_break(frame, level))
    report = Report(frame, orders.of, rank, model, verdict, words, sections, ardl, flags)
    return _checked(report, checks)

"""Does the conclusion survive other lags, each half of the sample, or a break?"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import TypeVar

import pandas as pd

from coint_teach.analysis.conclusion import verdict_of
from coint_teach.analysis.levels import Equation
from coint_teach.analysis.relations import Specification, rank_tests, residual_tests
from coint_teach.analysis.section import Section, listed
from coint_teach.cointegration.gregory_hansen import gregory_hansen
from coint_teach.core.display import Summary, count, format_pvalue
from coint_teach.core.errors import DataError
from coint_teach.core.inputs import describe_span
from coint_teach.core.inputs.dates import format_label

Options = TypeVar("Options", Specification, Equation)
Trial = tuple[str, str, pd.DataFrame, Options]  # its name, its data as code, its data, its options


def _trials(frame: pd.DataFrame, options: Options, own: int | None) -> Iterator[Trial[Options]]:
    """Two other numbers of lags, and the two halves."""
    for lags in (0, 2) if own is None else (own // 2 if own else 1, own + 2):
        yield count(lags, "lag"), "data", frame, replace(options, lags=lags)
    half = len(frame) // 2
    for code, part in [(f":{half}", frame.iloc[:half]), (f"{half}:", frame.iloc[half:])]:
        yield describe_span(part.index), f"data.iloc[{code}]", part, options


def _tabulate(
    header: list[str],
    verdict: str,
    trials: list[Trial[Options]],
    run: Callable[[str, pd.DataFrame, Options, Section], list[str]],
) -> tuple[str, Section]:
    """A sentence for the conclusion, and the section. ``run`` gives a row, ending in a verdict."""
    section = Section("Other choices")
    table = [["with", *header, "verdict"]]
    outcomes = {}
    for name, code, data, options in trials:
        try:
            *numbers, outcomes[name] = run(code, data, options, section)
            table.append([name, *numbers, outcomes[name]])
        except DataError:
            table.append([name, *[""] * len(header), "cannot be fitted"])
    note = "Lags are lagged differences. Half a sample has much less power, so it may find nothing."
    section.say(Summary("The same tests again", table=table, notes=[note]))
    if not outcomes:
        return "The sample has no room to try other lags, or its halves.", section
    differ = [f"{name} ({other})" for name, other in outcomes.items() if other != verdict]
    same = f"The verdict is the same in {len(outcomes) - len(differ)} of "
    same += f"{count(len(outcomes), 'other run')}"
    return same + (f". It changes with {listed(differ)}." if differ else "."), section


def vary_system(
    frame: pd.DataFrame, options: Specification, verdict: str, level: float, arch: bool
) -> tuple[str, Section]:
    def run(code: str, data: pd.DataFrame, trial: Specification, section: Section) -> list[str]:
        ranks, call = rank_tests(data, trial, level, arch, code)
        tests, calls = residual_tests(
            data, trial.trend, "aic" if trial is options else trial.lags, code
        )
        section.code += [call, *calls]
        rejections = sum(test.rejects(level) for test in tests.values())
        rank = ranks.rank(level)
        numbers = [format_pvalue(ranks.trace[0].pvalue), str(rank), f"{rejections} of {len(tests)}"]
        return [*numbers, verdict_of(len(tests), rank, rejections)]

    header = ["p-value of rank 0", "rank", "Engle-Granger rejects"]
    return _tabulate(header, verdict, list(_trials(frame, options, int(options.lags))), run)


def vary_equation(
    frame: pd.DataFrame, options: Equation, verdict: str, level: float
) -> tuple[str, Section]:
    def run(code: str, data: pd.DataFrame, trial: Equation, section: Section) -> list[str]:
        test = trial.fit(data, data.columns[0]).bounds_test()
        section.code.append(f"{trial.code(data, data.columns[0], code)}.bounds_test()")
        return [*(f"{pair[0].stat:.2f}" for pair in test.pairs.values()), test.verdict(level)]

    trials = list(_trials(frame, options, None if isinstance(options.lags, str) else options.lags))
    trials.append(("White's errors", "data", frame, replace(options, errors="white")))
    return _tabulate(["F", "t"], verdict, trials, run)


def try_break(frame: pd.DataFrame, level: float, data: str = "data") -> tuple[str, Section]:
    """One Gregory-Hansen test, of the first series on the others."""
    section = Section("A break in the relation")
    left = frame.columns[0]
    try:
        test = gregory_hansen(frame[left], frame.drop(columns=left), break_in="regime", lags="bic")
    except DataError as error:
        section.say(f"We cannot allow for a break. {error}")
        return "We could not test for a relation that shifts.", section
    section.code.append(
        f"ct.gregory_hansen(data[{left!r}], {data}.drop(columns={left!r}), break_in='regime', "
        "lags='bic')"
    )
    date = format_label(test.break_date)
    facts = [
        ("Specification", test.specification),
        ("Null", test.null),
        ("Best break after", date),
        ("Statistic", f"{test.stat:.2f}"),
        ("p-value", format_pvalue(test.pvalue)),
    ]
    relation = f"a relation of {left} to {listed(list(frame.columns[1:]))}"
    words = f"Allowing one break does not find {relation} either"
    if test.rejects(level):
        words = f"With a break near {date}, {relation} does appear"
    words += f" (p-value {format_pvalue(test.pvalue)}). That is one more test, tried only because "
    words += "the others failed, so a rejection is a lead to follow, and not a finding."
    section.say(Summary(test.name, facts=facts), words)
    return words, section

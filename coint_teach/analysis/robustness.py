"""Does the conclusion survive other lags, each half of the sample, or a break?"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Generic, NamedTuple, TypeVar

import pandas as pd

from coint_teach.analysis.conclusion import verdict_of
from coint_teach.analysis.levels import Equation
from coint_teach.analysis.relations import Specification, rank_tests, residual_tests
from coint_teach.analysis.section import Section, listed
from coint_teach.cointegration.gregory_hansen import gregory_hansen
from coint_teach.core.display import Summary, count, format_pvalue
from coint_teach.core.errors import DataError
from coint_teach.core.inputs.dates import format_label

Options = TypeVar("Options", bound=Specification | Equation)


@dataclass(frozen=True)
class Trial(Generic[Options]):
    name: str
    code: str  # its data, as code
    data: pd.DataFrame
    options: Options
    other_lags: bool = False


class Check(NamedTuple):
    words: str  # for the conclusion
    section: Section
    flag: str = ""  # what the headline should add


def _trials(frame: pd.DataFrame, options: Options, own: int | None) -> Iterator[Trial[Options]]:
    """Two other numbers of lags, and the two halves."""
    for lags in (0, 2) if own is None else (own // 2 if own else 1, own + 2):
        yield Trial(count(lags, "lag"), "data", frame, replace(options, lags=lags), other_lags=True)
    half = len(frame) // 2
    yield Trial("the first half", f"data.iloc[:{half}]", frame.iloc[:half], options)
    yield Trial("the second half", f"data.iloc[{half}:]", frame.iloc[half:], options)


def _tabulate(
    title: str,
    subject: str,
    verdict: str,
    header: list[str],
    trials: list[Trial[Options]],
    run: Callable[[Trial[Options], Section], list[str]],
) -> Check:
    """``run`` gives a trial's row, which ends in its verdict."""
    section = Section(title)
    table = [["with", *header, "verdict"]]
    outcomes: dict[str, list[str]] = {}
    steady = True
    for trial in trials:
        try:
            row = run(trial, section)
            outcomes.setdefault(row[-1], []).append(trial.name)
            steady &= row[-1] == verdict or not trial.other_lags
        except DataError:
            row = [*[""] * len(header), "cannot be fitted"]
        table.append([trial.name, *row])
    note = "Lags are lagged differences. Half a sample has much less power, so it may find nothing."
    section.say(Summary("The same tests again", table=table, notes=[note]))
    if not outcomes:
        return Check("The sample has no room to try other lags, or its halves.", section)
    found = "; ".join(f"{outcome!r} with {listed(names)}" for outcome, names in outcomes.items())
    return Check(
        f"Run again, {subject} {found}.", section, "" if steady else "it depends on the lags"
    )


def vary_system(
    frame: pd.DataFrame, options: Specification, verdict: str, level: float, arch: bool
) -> Check:
    def run(trial: Trial[Specification], section: Section) -> list[str]:
        ranks, call = rank_tests(trial.data, trial.options, level, arch, trial.code)
        lags = trial.options.lags if trial.other_lags else "aic"
        tests, calls = residual_tests(trial.data, options.trend, lags, trial.code)
        section.code += [call, *calls]
        rejections = sum(test.rejects(level) for test in tests.values())
        rank = ranks.rank(level)
        numbers = [format_pvalue(ranks.trace[0].pvalue), str(rank), f"{rejections} of {len(tests)}"]
        return [*numbers, verdict_of(len(tests), rank, rejections)]

    header = ["p-value of rank 0", "rank", "Engle-Granger rejects"]
    trials = list(_trials(frame, options, int(options.lags)))
    return _tabulate(
        "Other choices", "Johansen's and Engle-Granger's tests say", verdict, header, trials, run
    )


def vary_equation(frame: pd.DataFrame, options: Equation, verdict: str, level: float) -> Check:
    def run(trial: Trial[Equation], section: Section) -> list[str]:
        left = frame.columns[0]
        test = trial.options.fit(trial.data, left).bounds_test()
        section.code.append(f"{trial.options.code(trial.data, left, trial.code)}.bounds_test()")
        return [*(f"{pair[0].stat:.2f}" for pair in test.pairs.values()), test.verdict(level)]

    trials = list(_trials(frame, options, None if isinstance(options.lags, str) else options.lags))
    trials.append(Trial("White's errors", "data", frame, replace(options, errors="white")))
    return _tabulate(
        "Other choices for the bounds test",
        "the bounds test says",
        verdict,
        ["F", "t"],
        trials,
        run,
    )


def try_the_rest(frame: pd.DataFrame, walks: list[str], case: str, level: float) -> list[Check]:
    """The series that may be I(1), by themselves: with no break and, if that fails, with one."""
    data = f"data[{walks!r}]"
    tests, calls = residual_tests(frame[walks], case, data=data)
    rejections = sum(test.rejects(level) for test in tests.values())
    words = (
        f"Among {listed(walks)} alone, Engle-Granger's test finds cointegration with "
        f"{rejections} of the {len(walks)} on the left."
    )
    plain = Check(words, Section("The series that may be I(1)", [words], calls))
    return [plain] if rejections else [plain, try_break(frame[walks], level, data)]


def try_break(frame: pd.DataFrame, level: float, data: str = "data") -> Check:
    """One Gregory-Hansen test, of the first series on the others."""
    section = Section("A break in the relation")
    left = frame.columns[0]
    try:
        test = gregory_hansen(frame[left], frame.drop(columns=left), break_in="regime", lags="bic")
    except DataError as error:
        section.say(f"We cannot allow for a break. {error}")
        return Check("We could not test for a relation that shifts.", section)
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
    pvalue = f"p-value {format_pvalue(test.pvalue)}"
    words = f"One more test, which allows a break, does not find {relation} either ({pvalue})."
    if test.rejects(level):
        words = (
            f"With a break near {date}, {relation} does appear ({pvalue}). That is one more test, "
            "tried only because the others failed, so it is a lead to follow, and not a finding."
        )
    section.say(Summary(test.name, facts=facts), words)
    return Check(words, section, "a break may hide a relation" * test.rejects(level))

"""What the guided report does with data that are not tidy, and how it leads with its verdict."""

import re
import shlex

import numpy as np
import pandas as pd
import pytest

import coint_teach as ct
from coint_teach.analysis.section import Command
from coint_teach.cli import main

US = ct.load("us_quarterly")
QUARTERS = pd.period_range("1970Q1", periods=200, freq="Q")
PAIR = pd.DataFrame(ct.simulate.vecm([-0.4, 0], [1, -1], 200, seed=0), QUARTERS, ["a", "b"])


def commands(report):
    return [part for part in report.sections[-1].parts if isinstance(part, Command)]


def section(report, title):
    return next(s for s in report.sections if s.title == title).text(1)


def test_the_verdict_comes_first_and_then_its_figure(tmp_path):
    report = ct.analyze(PAIR)
    assert repr(report).startswith("CONCLUSION: COINTEGRATED\n")
    page = report._repr_html_()
    assert page.index("Conclusion: cointegrated") < page.index("<img") < page.index("1. The data")
    levels, gap = report.figure().axes
    assert levels.lines[0].get_ydata().min() > levels.lines[1].get_ydata().max()
    assert np.corrcoef(gap.lines[0].get_ydata(), PAIR["a"] - PAIR["b"])[0, 1] > 0.95


@pytest.mark.parametrize("name", ["finland", "german_macro", "uk_ppp"])
def test_the_courses_untidy_data_reach_a_long_run_test_that_the_code_repeats(name):
    report = ct.analyze(ct.load(name))
    names = {"ct": ct, "np": np, "pd": pd, "data": ct.load(name)}
    exec(report.code, names)
    assert repr(names["ardl"].bounds_test()) in section(report, "The bounds test")
    assert re.search("Run again, .* lags?.* the second half", report.conclusion)


def test_no_span_of_log_gdp_is_called_stationary():
    spans = [(a, b) for a in range(1947, 2000, 5) for b in range(a + 20, 2023, 5)]
    for start, end in [*spans, (1998, 2022)]:
        assert ct.analyze(US, columns="gdp", logs=True, start=start, end=end).orders["gdp"] != 0
    line = ct.simulate.trend_stationary(0.2, 200, slope=0.5, seed=0)
    assert ct.analyze(line).verdict == "stationary"


def test_where_the_tests_disagree_it_goes_on_with_a_caution():
    report = ct.analyze(ct.load("denmark"), columns=["lrm", "lry", "ibo", "ide"])
    assert report.orders["ibo"] == "undecided"
    assert "Caution: The order of ibo" in repr(report)
    assert (report.rank, report.ardl.bounds_test().verdict()) == (0, "level relation")
    assert report.headline.startswith("mixed evidence (bounds test: level relation")
    assert "Run again, the bounds test says" in report.conclusion


def test_a_noisy_drifting_pair_is_usually_found():
    walks = ct.simulate.random_walk(100, drift=0.5, paths=30, seed=0)
    noise = 2 * ct.simulate.ar1(0.5, 100, paths=30, seed=1)
    verdicts = [ct.analyze(pair).verdict for pair in np.stack([walks, walks + noise], axis=-1)]
    assert verdicts.count("cointegrated") >= 21


def test_growth_that_looks_i2_leads_with_logs_and_goes_on_in_them():
    data = ct.load("german_macro")
    report = ct.analyze(data, end=1982)
    assert report.verdict == "I(2)" and report.sections[-1].parts[0].startswith("Take logs first")
    again = eval(commands(report)[0], {"ct": ct, "data": data})
    pd.testing.assert_frame_equal(again.data, np.log(data))
    assert again.conclusion in report.conclusion
    assert all("logs=" in command for command in commands(report))


def test_too_many_columns_get_a_command_that_works():
    data = ct.load("us_term_structure")
    with pytest.raises(ct.DataError, match=r"For example: ct\.analyze") as error:
        ct.analyze(data, start=1970, logs=True)
    again = eval(str(error.value).partition("For example: ")[2], {"ct": ct, "data": data})
    pd.testing.assert_frame_equal(again.data, np.log(data.loc["1970":].iloc[:, :3]))


def test_volumes_beside_prices_get_a_shell_command_that_works(tmp_path, capsys):
    quotes = (100 + PAIR).set_axis(["Close A", "Close B's"], axis=1)
    volumes = np.exp(ct.simulate.ar1(0.5, 200, seed=1))
    quotes.assign(Volume=volumes).to_csv(tmp_path / "my prices.csv", index_label="date")
    assert main(["analyze", str(tmp_path / "my prices.csv"), "--end", "2009"]) == 0
    lines = capsys.readouterr().out.splitlines()
    command = next(line for line in lines[:8] if line.startswith("    coint-teach"))
    assert main(shlex.split(command)[1:]) == 0
    assert "160 observations of Close A and Close B's," in capsys.readouterr().out
    assert "trading volume" in repr(ct.analyze(PAIR.assign(volume=volumes)))
    trade = quotes.set_axis(["oil price", "import volume"], axis=1)
    assert "trading volume" not in repr(ct.analyze(trade))


def test_a_dummy_and_a_copy_in_other_units_are_pointed_out():
    data = PAIR.assign(crisis=ct.dummies.step(PAIR, "2008Q3"))
    assert "so we leave out crisis" in ct.analyze(data).sections[0].doubts[0]
    assert ct.analyze(data).conclusion == ct.analyze(PAIR).conclusion
    short = ct.load("uk_earnings_2019").loc["1972Q3":"1977Q2", ["unemployment", "d7475"]]
    assert list(ct.analyze(short).orders) == ["unemployment"]
    rates = ct.load("intqrt")[["r3", "hy3"]]
    assert "hy3, which is r3 in other units" in repr(ct.analyze(rates))
    assert np.isfinite(ct.vecm(rates, 2, trend="rc").beta_stderr).all(axis=None)


def test_plain_cointegration_beside_a_stationary_series_is_not_put_down_to_a_break():
    report = ct.analyze(PAIR.assign(y=ct.simulate.white_noise(200, seed=3))[["y", "a", "b"]])
    assert report.headline == "mixed orders (bounds test: no level relation)"
    assert (
        "Among a and b alone, Engle-Granger's test finds cointegration with 2" in report.conclusion
    )


def test_a_log_that_starts_near_zero_is_not_sent_for_logs():
    assert "Take logs" not in repr(ct.analyze(ct.load("uk_earnings"), columns="unemployment"))


def test_outliers_are_named():
    report = ct.analyze(US, columns=["consumption", "disposable_income"], logs=True, start=1985)
    assert "consumption at 2020Q2" in report.sections[0].doubts[0]
    assert ct.analyze(PAIR).sections[0].doubts == []


def test_a_break_is_tried_only_when_nothing_is_found_and_does_not_change_the_verdict():
    assert "Gregory-Hansen" not in repr(ct.analyze(PAIR))
    report = ct.analyze(PAIR.assign(a=PAIR["a"] + 25 * ct.dummies.step(PAIR, "1995Q1")), orders=1)
    assert report.headline == "not cointegrated (a break may hide a relation)"
    assert re.search("near 199(4Q[34]|5Q1).*one more test", report.conclusion)
    assert section(report, "Other choices").count("2 of 2") == 2  # both halves are cointegrated


def test_the_equation_is_for_a_series_that_is_in_the_relation():
    data = PAIR.assign(z=ct.simulate.random_walk(200, seed=5))[["z", "a", "b"]]
    assert re.search(
        "long run is a = .* z could be left out", ct.analyze(data, orders=1).conclusion
    )
    assert "long run is" not in ct.analyze(data[["z", "b"]], orders=1, rank=1).conclusion

"""The guided report, from Python and from the command line."""

import re
import shutil
import subprocess
from pathlib import Path

import nbformat
import numpy as np
import pandas as pd
import pytest

import coint_teach as ct
from coint_teach.analysis import robustness
from coint_teach.cli import main

PAIR = ct.simulate.vecm([-0.4, 0], [1, -2], 300, seed=0)
WALKS = ct.simulate.vecm([0, 0], [1, -1], 300, paths=30, seed=1)
CALM = ct.simulate.vecm(-0.6 * np.eye(2), np.eye(2), 300, paths=30, seed=2)


@pytest.mark.parametrize(
    ("samples", "verdict", "words"),
    [
        (
            ct.simulate.vecm([-0.3, 0], [1, -1], 300, paths=30, seed=3),
            "cointegrated",
            "long run is y1 =",
        ),
        (WALKS, "not cointegrated", "does not prove"),
        (CALM, "stationary", "We stop"),
        (WALKS.cumsum(axis=1), "I(2)", "as I(2)"),
        (np.stack([CALM[..., 0], WALKS[..., 1]], axis=-1), "mixed orders", "The bounds test of y1"),
        (WALKS[..., 0], "I(1)", "second series"),
    ],
)
@pytest.mark.slow
def test_it_usually_finds_the_truth(samples, verdict, words):
    right = [report for report in map(ct.analyze, samples) if report.verdict == verdict]
    assert len(right) >= 21
    assert all(words in report.conclusion for report in right)


def test_mixed_evidence_and_a_short_sample_are_said():
    assert "the evidence is mixed" in ct.analyze(ct.load("pepper"), logs=True).conclusion
    assert "Caution: The sample is short" in repr(ct.analyze(PAIR[:35]))


def test_the_constant_is_restricted_unless_the_data_drift():
    assert ct.analyze(PAIR).model.trend == "rc"
    assert ct.analyze(PAIR + np.outer(np.arange(300), [1, 0.5]), orders=1).model.trend == "c"


def test_seasons_are_noticed_and_each_choice_can_be_overridden():
    quarters = pd.period_range("1940Q1", periods=300, freq="Q")
    data = pd.DataFrame(PAIR + 3 * (quarters.quarter == 4)[:, None], quarters, ["a", "b"])
    assert ct.analyze(data).model.system.seasons == 4
    report = ct.analyze(
        data, start=1950, end="2000Q2", trend="rt", lags=3, rank=0, seasons=0, orders=1
    )
    model = report.model
    assert (model.trend, model.lags, model.rank, model.system.seasons) == ("rt", 3, 0, None)
    assert (str(report.data.index[0]), str(report.data.index[-1])) == ("1950Q1", "2000Q2")
    assert ct.analyze(data, orders={"a": 0}).verdict == "mixed orders"


def test_its_code_repeats_it():
    data = ct.load("denmark").iloc[::-1]
    report = ct.analyze(data, columns=["ibo", "ide"], logs="ibo", start="1975", orders=1, rank=1)
    names = {"ct": ct, "np": np, "data": data}
    exec(report.code, names)
    pd.testing.assert_frame_equal(names["model"].beta, report.model.beta)


def test_empty_days_are_dropped_and_counted_but_other_holes_are_refused():
    data = pd.DataFrame(PAIR, pd.bdate_range("2020", periods=300), ["a", "b"])
    data.iloc[[50, 51, 90], 0] = np.nan
    assert "We drop 3 days" in repr(ct.analyze(data))
    with pytest.raises(ct.DataError, match="a is missing at 1954-03"):
        ct.analyze(data.set_axis(pd.period_range("1950-01", periods=300, freq="M")))


def test_names_stay_text(tmp_path):
    names = ["<script>alert('x')</script>", r"_cost $\frac$ &"]
    report = ct.analyze(pd.DataFrame(PAIR, columns=names))
    report.save(tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "<script" not in page and "&lt;script&gt;" in page
    assert [source[:10] for source in re.findall(r'(?:src|href)="([^"]*)', page)] == ["data:image"]
    assert [t.get_text() for t in report.figure().axes[0].get_legend().get_texts()] == names
    compile(report.code, "code", "exec")


def test_the_command_prints_and_saves(tmp_path, capsys):
    words = ["analyze", str(ct.example_file()), "--start", "1983", "--lags", "2", "--logs"]
    assert main([*words, "--html", str(tmp_path / "r.html")]) == 0
    assert re.search(
        r"^CONCLUSION.*in logs.*read_series", capsys.readouterr().out.replace("\n", " ")
    )
    assert "data:image/png" in (tmp_path / "r.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["absent.csv"], "absent.csv"),
        ([Path(__file__).parent / "data/downloads/refuse_ambiguous_dates.csv"], "--no-dayfirst"),
        ([ct.example_file(), "--columns", "gdp"], "must be one of 'Mortgage rate'"),
        ([ct.example_file(), "--start", "2030"], "No rows"),
        ([ct.example_file(), "--start", "2016"], "at least 20"),
        ([ct.example_file(), "--lags", "many"], "'aic'"),
        ([ct.example_file(), "--html", "data.csv"], "must end in .html"),
    ],
)
def test_an_error_on_the_command_line_is_one_line(words, message, capsys):
    assert main(["analyze", *map(str, words)]) == 1
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
    assert message in err


@pytest.mark.parametrize(
    ("language", "command"), [("r", ["Rscript"]), ("gretl", ["gretlcli", "-t"])]
)
def test_chapter_12s_listings_print_our_numbers(language, command, tmp_path):
    chapter = nbformat.read(Path(__file__).parents[1] / "notebooks/12_other_software.ipynb", 4)
    text = "\n\n".join(cell.source for cell in chapter.cells)
    listing, shown = re.search(rf"```{language}\n(.*?)```\s*```text\n(.*?)```", text, re.S).groups()
    prices = np.log(ct.load("pepper")[["white", "black"]])
    white, model = prices["white"], ct.vecm(prices, 1, trend="rc")
    tests = [ct.adf(white, lags=1), ct.kpss(white, bandwidth=4)]
    tests += [
        ct.engle_granger(white, prices["black"], lags=1),
        *ct.johansen(prices, trend="rc").trace,
    ]
    ours = [*(test.stat for test in tests), *model.beta.iloc[:, 0], *model.alpha.iloc[:, 0]]
    assert [float(n) for n in re.findall(r"-?\d[\d.]*", shown)] == pytest.approx(ours, abs=5e-4)
    if not shutil.which(command[0]):
        return  # what the chapter shows has been checked, but it cannot be run again here
    prices.to_csv(tmp_path / "pepper.csv", index=False)
    (tmp_path / "script").write_text(listing, encoding="utf-8")
    run = subprocess.run([*command, "script"], cwd=tmp_path, capture_output=True, text=True)
    if "there is no package" in run.stderr:
        pytest.skip("R has no urca")
    assert run.stdout.split()[-len(shown.split()) :] == shown.split()


@pytest.mark.parametrize(
    "form", [lambda a: a, np.ndarray.tolist, lambda a: dict(zip("ab", a.T, strict=True))]
)
def test_its_code_runs_on_plain_data_too(form):
    names = {"ct": ct, "np": np, "pd": pd, "data": form(PAIR)}
    exec(ct.analyze(form(PAIR)).code, names)
    assert names["model"].rank == 1


def test_dates_as_text_are_cut_as_dates_and_a_long_hole_is_a_caution():
    quarters = pd.period_range("1940Q1", periods=300, freq="Q").astype(str)
    assert str(ct.analyze(pd.DataFrame(PAIR, quarters), end=2000).data.index[-1]) == "2000Q4"
    days = pd.bdate_range("2020", periods=400).delete(slice(100, 200))
    assert "Caution: There is a hole of 141 days" in repr(ct.analyze(pd.DataFrame(PAIR, days)))


def test_a_changing_variance_brings_in_the_wild_bootstrap(monkeypatch):
    monkeypatch.setattr(robustness, "_trials", lambda *_: [])  # four more bootstraps a report
    shocks = np.random.default_rng(0).standard_normal((40, 200, 2))
    steady = [repr(ct.analyze(e.cumsum(axis=0), orders=1)) for e in shocks]
    assert sum("wild bootstrap" in text for text in steady) <= 6  # 2 are expected
    shocks[:, 160:] *= 5
    reports = [ct.analyze(e.cumsum(axis=0), orders=1, trend="rc") for e in shocks]
    assert sum("resample='wild'" in report.code for report in reports) >= 36
    by_table = [ct.johansen(r.data, lags="aic", trend="rc").rank() for r in reports]
    assert sum(report.rank > 0 for report in reports) <= 6 < sum(rank > 0 for rank in by_table)


def test_it_does_not_claim_adjustment_that_whites_errors_take_away():
    rates = ct.load("us_term_structure").loc["1952":, ["yield_3m", "yield_120m"]]
    report = ct.analyze(rates, lags=2, orders=1)
    assert report.model.test_weak_exogeneity("yield_120m").rejects()
    assert "do not show clearly which series adjusts" in repr(report)
    assert report.model.test_autocorrelation().rejects()
    assert "errors are autocorrelated" not in repr(report)
    names = {"ct": ct, "np": np, "data": rates}
    exec(report.code, names)
    pd.testing.assert_frame_equal(names["model"].beta, report.model.beta)

"""ct.read_series: financial years, long format, units, and the calls that its refusals give."""

import argparse
import ast
import inspect
import re
import shlex

import numpy as np
import pandas as pd
import pytest

import coint_teach as ct
from coint_teach.cli import analyze as command
from coint_teach.cli import main
from tests.test_reading import DOWNLOADS, dates, read


def labelled(labels):
    return "when,x\n" + "".join(f"{label},{k}.5\n" for k, label in enumerate(labels))


def column(*cells):
    return "date;x\n" + "".join(f"{2000 + k};{cell}\n" for k, cell in enumerate(cells))


@pytest.mark.parametrize(
    "form", ["{}-{:02}", "{}/{:02}", "FY{}-{:02}", "FY {}–{:02} (P)", "{0}-{2}"]
)
@pytest.mark.parametrize("years", [range(1997, 2003), range(2001, 2007), range(2020, 2010, -1)])
@pytest.mark.parametrize("across", [False, True])
def test_financial_years(form, years, across):
    table = [["when", "x"], *([form.format(y, (y + 1) % 100, y + 1), f"{y}0.5"] for y in years)]
    ours = read("\n".join(map(",".join, zip(*table, strict=True) if across else table)))
    assert list(ours.index) == [pd.Period(str(year), "Y") for year in sorted(years)]
    assert ours["x"].tolist() == [10 * year + 0.5 for year in sorted(years)]
    assert "financial years" in ours.attrs["notes"][0]


@pytest.mark.parametrize(
    ("labels", "index"),
    [
        (["FY18/19", "FY19/20"], "2018 2019"),
        (["2010-11-01", "2011-12-01", "2012-13"], "2010 2011 2012"),  # after a spreadsheet
        (["2011-11", "2011-12", "2012-01"], "2011-11 2011-12 2012-01"),
        (["2020-52", "2020-53", "2021-01"], "2020-12-21 2020-12-28 2021-01-04"),
        (["Oct-Dec 2019", "2020 January to March"], "2019Q4 2020Q1"),
        (["2018 Nov", "Dec", "2019 Jan", "Feb"], "2018-11 2018-12 2019-01 2019-02"),
    ],
)
def test_labels_that_only_the_whole_column_settles(labels, index):
    ours = read(labelled(labels))
    assert dates(ours) == index
    assert ours["x"].tolist() == [k + 0.5 for k in range(len(labels))]


def test_a_heading_can_show_that_the_dates_are_weeks():
    assert dates(read("week,x\n2021-01,1\n2021-02,2")) == "2021-01-04 2021-01-11"
    assert dates(read("year,week,x\n2020,53,1\n2021,1,2")) == "2020-12-28 2021-01-04"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (labelled(["2001-02", "2002-03", "2003-05", "2004-05"]), "'2003-05'.*a financial year"),
        (labelled(["1990-1995", "1995-2000"]), "'1990-1995'"),
        (
            labelled(["Jan-Mar 2019", "Feb-Apr 2019", "Mar-May 2019", "Apr-Jun 2019"]),
            "Feb-Apr.*range",
        ),
        ("when,x\nDec-Feb 2019,1\nMar-May 2019,2", "not a calendar quarter"),
        (labelled(["Dec", "Nov", "2019", "Dec", "Nov", "2018"]), "'Dec' .line 2.*calendar year"),
        (labelled(["2018", "Nov", "Dec", "Jan", "2019", "Nov"]), "'Jan' .line 5.*calendar year"),
        ("year,month,x\n2019,Nov,1\n2019,Dec,2\n2019,Jan,3", "line 4.*calendar year"),
        ("when 2019 2020 2021\na 1 2 3\nb 4 6", "Line 3 has fewer cells"),
        ("when,a,b\n2019,1,2,\n2020,1,234,5,\n2021,3,4,", "Line 3 has 5 cells"),
        ("year,c,x\n2019,A,1\n2020,A,2\n2020,A,3\n2019,B,4\n2020,B,5", "line 3.*line 4.*Keep one"),
        ("year,x\n2016,1\n2017,2\n2018,3\n2019?,4?", "line 5.*not a date"),
        ("when,x,s\n2020-01,1,f\n2020-02,2,p\n2020-02,3,f\n2020-03,4,f", "one row for '2020-02'"),
    ],
)
def test_near_misses_are_refused(text, message):
    with pytest.raises(ct.DataError, match=message):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        "FY,Jan-Mar,Apr-Jun,Jul-Sep,Oct-Dec\n2019-20,1,2,3,4\n2020-21,5,6,7,8",
        "year,Q3,Q4,Q1,Q2\n2019,1,2,3,4\n2020,5,6,7,8",
    ],
)
def test_the_quarters_of_a_financial_year_are_not_dated_as_a_calendar_years(text):
    ours = read(text)
    assert ours.to_numpy().tolist() == [[1, 2, 3, 4], [5, 6, 7, 8]]
    assert "not a calendar year" in ours.attrs["notes"][-1]


def test_an_empty_row_among_undated_ones_is_noted():
    assert "line 3" in read("a,b\n1,2\n,\n3,4").attrs["notes"][0]


def test_labels_that_run_backwards_are_not_taken_as_oldest_first():
    text = "id,season,x\na,Spring 2021,3\nb,Spring 2020,2\nc,Spring 2019,1"
    assert read(text)["x"].tolist() == [1, 2, 3]
    numbered = read(text, dates=False)
    assert numbered["x"].tolist() == [3, 2, 1]
    assert "seems the newest" in numbered.attrs["notes"][-1]


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        (["950", "1.2K", "1.6M", "2B", "0"], [950, 1200, 1.6e6, 2e9, 0]),
        (["$1.2bn", "-$900m"], [1.2e9, -9e8]),
        (["$12", "1300", "USD 14"], [12, 1300, 14]),
        (["1.5%", "1.4", "1.6% p"], [1.5, 1.4, 1.6]),
        (["25bp", "50 bps"], [25, 50]),
        (["99.1", "99.5 bp", "99.7 p"], [99.1, 99.5, 99.7]),
    ],
)
def test_numbers_in_one_unit(cells, values):
    assert read(column(*cells))["x"].tolist() == values


@pytest.mark.parametrize(
    ("usual", "odd"),
    [
        ("1.5%", "125 bp"),
        ("1.5%", "0.014"),
        ("1.5%", "0.5pp"),
        ("1.5%", "$1.5"),
        ("1.5", "5bp"),
        ("1.5", "125 bp"),
        ("$1.5", "€1.5"),
        ("$1.5", "A$1.5"),
        ("£1.5", "95p"),
        ("52.1M", "51.9"),
        ("900m", "1.2b"),
    ],
)
def test_mixed_units_are_refused(usual, odd):
    with pytest.raises(ct.DataError, match=re.escape(f"'{odd}' (line 3")):
        read(column(usual, odd, usual))


#: The heading, the pattern of a row, and the pattern of a column's name.
LONG = {
    "OECD": (
        "LOCATION,SUBJECT,FREQUENCY,TIME,PowerCode,Value,Flag Codes",
        "{place},{thing},A,{year},0,{value},{flag}",
        "{place} {thing}",
    ),
    "Eurostat": (
        "DATAFLOW,LAST UPDATE,na_item,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG",
        "ESTAT:NAMA(1.0),21/06/24 23:00:00,{thing},{place},{year},{value},{flag}",
        "{thing} {place}",
    ),
    "World Bank": (
        "Country Name,Country Code,Series Name,Time,Time Code,Value",
        '"{place}, Rep.",{place}X,{thing},{year},YR{year},{value}',
        "{place}, Rep. {thing}",
    ),
    "dates first": ("date,a,b,v", "{year}-12-31,{place},{thing},{value}", "{place} {thing}"),
}


@pytest.mark.parametrize("provider", LONG)
@pytest.mark.parametrize("order", [["place", "thing", "year"], ["year", "thing", "place"]])
@pytest.mark.parametrize("ascending", [True, False])
def test_long_format_with_two_keys(provider, order, ascending):
    heading, row, name = LONG[provider]
    keys = [["DK", "NA", "FI"], ["gdp", "cpi"], range(2001, 2009)]
    long = pd.MultiIndex.from_product(keys, names=["place", "thing", "year"]).to_frame(index=False)
    long["value"] = long.index + 0.5
    long["flag"] = np.where(long.index % 5, "", "E")
    records = long.drop([0, 20]).sort_values(order, ascending=ascending).to_dict("records")
    ours = read("\n".join([heading, *(row.format(**record) for record in records)]))
    assert ours.shape == (8, 6)
    assert ours.count().sum() == len(records)
    for record in records:
        assert ours.loc[str(record["year"]), name.format(**record)] == record["value"]
    assert not any("Sorted" in note for note in ours.attrs["notes"])


def test_long_format_with_several_columns_of_values_or_units():
    rows = ["Entity,Code,Year,gdp,pop", "World,,2019,$1,2", "World,,2020,$3,4"]
    rows += ["Chad,TCD,2019,€5,6", "Chad,TCD,2020,€7,8"]
    assert read("\n".join(rows)).to_dict("list") == {
        "World gdp": [1, 3],
        "World pop": [2, 4],
        "Chad gdp": [5, 7],
        "Chad pop": [6, 8],
    }


def test_long_format_whose_series_differ_in_frequency():
    periods = {"A": ["2019-Q1", "2019-Q2"], "B": ["2019", "2020"]}
    rows = [
        f"{key}{n},{p},{n}{k}" for key in periods for n in "12" for k, p in enumerate(periods[key])
    ]
    text = "\n".join(["geo,time,v", *rows])
    assert read(text).to_dict("list") == {"A1": [10, 11], "A2": [20, 21]}
    assert "freq='Y'" in read(text).attrs["notes"][0]
    assert read(text, freq="Y").to_dict("list") == {"B1": [10, 11], "B2": [20, 21]}


def test_series_dated_by_different_days_of_the_month_are_matched():
    rows = [f"A,2019-0{m}-01,{m}" for m in (1, 2, 3)] + [f"B,2019-0{m}-28,{m}0" for m in (1, 2, 3)]
    ours = read("\n".join(["s,date,v", *rows]), by="s")
    assert dates(ours) == "2019-01 2019-02 2019-03"
    assert ours.to_dict("list") == {"A": [1, 2, 3], "B": [10, 20, 30]}


def test_four_firms_can_be_told_from_four_quarters():
    text = "year,firm,x\n" + "".join(f"{y},{f},{y}{f}.5\n" for y in (2019, 2020) for f in "1234")
    assert "give by='firm'" in read(text).attrs["notes"][0]
    assert read(text, by="firm")["3"].tolist() == [20193.5, 20203.5]
    with pytest.raises(ValueError, match="by must be one of 'firm', 'x'"):
        read(text.replace("year,firm,x", "date,firm,x").replace(",4,", ",5,"), by="frim")


RATE_CHANGES = ["01-03", "01-31", "03-02", "04-01", "05-01", "06-02"]


@pytest.mark.parametrize(
    ("text", "cause", "index", "first"),
    [
        (
            labelled(["2020-01-03 09:30", "2020-01-02 13:30", "2020-01-02 09:30"]),
            "times of one day",
            "2020-01-02 09:30:00 2020-01-02 13:30:00 2020-01-03 09:30:00",
            [2.5],
        ),
        (
            "Date,Time,x\n2020-01-02,12:30 PM,1\n2020-01-02,12:30 AM,2\n2020-01-02,1:05 PM,3",
            "times of one day",
            "2020-01-02 00:30:00 2020-01-02 12:30:00 2020-01-02 13:05:00",
            [2],
        ),
        (
            "timestamp,x\n1614646800,3\n1614643200,2",
            "times of one day",
            "2021-03-02 00:00:00 2021-03-02 01:00:00",
            [2],
        ),
        (
            labelled(f"2001-{day}" for day in RATE_CHANGES),
            "irregular",
            " ".join(f"2001-{day}" for day in RATE_CHANGES),
            [0.5],
        ),
        (
            "firm id,year,x\n1,2019,5\n2,2019,6\n3,2019,7\n1,2020,8\n2,2020,8\n3,2020,9",
            "different series",
            "2019 2020",
            [5, 6, 7],
        ),
        (
            "date,a,b\n2019,1,N/E\n2020,-none-,2\n2021,it's late,3\n2022,4,5",
            "not a number",
            "2019 2020 2021 2022",
            [1, np.nan],
        ),
        (labelled(["2019-01", "2019-02", "2019-03-15"]), "is daily", "2019-01 2019-02", [0.5]),
        (labelled(["2019:1", "2019:2"]), "quarter or a month", "2019-01 2019-02", [0.5]),
        ("date;x\n2019;1.234\n2020;2.345", "two readings", "2019 2020", [1234]),
    ],
)
def test_the_call_that_a_refusal_gives_works_when_pasted(
    text, cause, index, first, tmp_path, capsys
):
    with pytest.raises(ct.DataError, match=cause) as refusal:
        read(text)
    name, value = re.fullmatch(r".* (\w+)=(.*?)( to [\w ']+)?\.", str(refusal.value)).groups()[:2]
    ours = read(text, **{name: ast.literal_eval(value)})
    assert dates(ours) == index
    np.testing.assert_array_equal(ours.iloc[0], first)

    path = tmp_path / "data.csv"
    path.write_text(text, encoding="utf-8")
    assert main(["analyze", str(path)]) == 1
    flags = re.findall(
        rf"(?:ive|or) (--{name}(?:(?! or ).)*?)(?: to [\w ']+)?\.$", capsys.readouterr().err
    )
    parser = argparse.ArgumentParser()
    command.add_options(parser)
    given = parser.parse_args([str(path), *shlex.split(flags[0])])
    pd.testing.assert_frame_equal(read(text, **{name: getattr(given, name)}), ours)


def test_a_pasted_list_of_marks_keeps_those_already_given():
    with pytest.raises(ct.DataError, match=re.escape("missing=['-999', 'N/E']")):
        ct.read_series(DOWNLOADS / "ne_missing_mark.csv", missing=-999)


def test_the_command_analyses_intraday_rows(tmp_path, capsys):
    hours = pd.date_range("2020-01-02", periods=80, freq="h", name="time")
    walks = pd.DataFrame(ct.simulate.random_walk(80, paths=2, seed=0).T, hours, ["a", "b"])
    walks[::-1].to_csv(tmp_path / "hours.csv")
    assert main(["analyze", str(tmp_path / "hours.csv"), "--times"]) == 0
    assert "times=True" in capsys.readouterr().out


def test_every_option_is_described_and_has_a_flag():
    names = list(inspect.signature(ct.read_series).parameters)
    assert re.findall(r"^    (\w+): ", inspect.getdoc(ct.read_series), re.M) == names
    parser = argparse.ArgumentParser()
    command.add_options(parser)
    assert set(names) - vars(parser.parse_args(["file"])).keys() == {"path", "warn"}


def notes(frame):
    return " ".join(frame.attrs["notes"])


@pytest.mark.parametrize("keys", [("DE", "FR"), ("US", "TH"), ("US", "FR"), ("CY", "DE")])
def test_long_format_with_a_column_for_each_quarter(keys):
    rows = "{0},2019,1,2,3,4\n{0},2020,5,6,7,8\n{1},2019,11,12,13,14\n{1},2020,15,16,17,18"
    ours = read("country,year,Q1,Q2,Q3,Q4\n" + rows.format(*keys))
    assert ours.to_dict("list") == {keys[0]: [*range(1, 9)], keys[1]: [*range(11, 19)]}
    assert str(ours.index[-1]) == "2020Q4"


def test_columns_are_not_joined_at_the_cost_of_others_in_silence():
    assert "'CPI'" in notes(read("year,Q1,Q2,Q3,Q4,CPI\n2019,1,2,3,4,100\n2020,5,6,7,8,102"))
    heading = ",".join(f"{name} Q{k}" for name in "xy" for k in range(1, 5))
    assert read(f"year,{heading}\n2019,1,2,3,4,5,6,7,8\n2020,1,2,3,4,5,6,7,9").shape == (2, 8)


@pytest.mark.parametrize(
    "text",
    [
        "when,x\n2019-20,\nQ1,1\nQ2,2\nQ3,3\nQ4,4\n2020-21,\nQ1,5\nQ2,6\nQ3,7\nQ4,8",
        "FY,Q1,Q2,Q3,Q4\n2019-20,1,2,3,4\n2020-21,5,6,7,8",
        "year,quarter,x\n" + "".join(f"FY{2019 + k // 4},Q{k % 4 + 1},{k + 1}\n" for k in range(8)),
        "when,x\n" + "".join(f"Q{k % 4 + 1} FY{2019 + k // 4},{k + 1}\n" for k in range(8)),
    ],
)
def test_numbered_quarters_of_financial_years_keep_their_numbers_and_say_so(text):
    ours = read(text)
    assert ours.squeeze().tolist() == [*range(1, 9)]
    assert ours.index.equals(pd.period_range("2019Q1", "2020Q4", freq="Q"))
    assert "need not start in January" in notes(ours)


@pytest.mark.parametrize(
    "text",
    [
        "when,x\n2019-20,\nJan,1\nFeb,2\nMar,3\n2020-21,\nJan,4\nFeb,5\nMar,6",
        labelled(f"{month} FY2020" for month in ["Oct", "Nov", "Dec", "Jan", "Feb"]),
    ],
)
def test_months_of_financial_years_are_refused(text):
    with pytest.raises(ct.DataError, match="dates=False"):
        read(text)


@pytest.mark.parametrize("mark", ["¹", " 1/", " (1)"])
@pytest.mark.parametrize("row", range(4))
def test_a_footnote_loses_no_row(mark, row):
    rows = [f"{2016 + k}{mark * (k == row)},{k + 1}{mark * (k == row)}" for k in range(4)]
    ours = read("\n".join(["year,x", *rows]))
    assert (dates(ours), ours["x"].tolist()) == ("2016 2017 2018 2019", [1, 2, 3, 4])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("year,x\n2019 est.,104\n2018,103\n2017,102\n2016,101", "'2019 est.'"),
        ("country,2018,2019,2020\nChile,1,2,3\nBrazil,..,..,..\nPeru,4,5,6", "'Brazil'"),
        (column("950", "980", "1.2b", "1.3b"), "If it is a unit"),
        (column("1.5", "1.4", "1.2", "95p"), "If it is a unit"),
    ],
)
def test_what_may_be_lost_is_noted(text, words):
    assert words in notes(read(text))


@pytest.mark.parametrize(
    "cells",
    [
        ["5.25%", "4.5", "0.25", "0.25", "0.25"],
        ["0.1%", "2.5", "3.1", "4.0"],
        ["$1200", "1300", "1400*", "1500"],
        ["$1200", "1300", "1400 p", "1500"],
        ["5.0%", "4.5", "4.2r", "4.0p"],
        ["1.5%", "1.6%", "1.7 p", "1.8%"],
        ["25bp", "50", "25", "25"],
        ["A$5", "$6", "$7", "$8"],
        ["USD 5", "$6", "US$7"],
    ],
)
def test_a_unit_need_not_be_on_every_number(cells):
    assert read(column(*cells))["x"].tolist() == [float(re.sub(r"[^\d.]", "", c)) for c in cells]


@pytest.mark.parametrize("cells", [["5%", "0.05", "0.04"], ["125bp", "1.25", "1.5"]])
def test_a_first_row_in_another_unit_is_refused(cells):
    with pytest.raises(ct.DataError, match="same unit"):
        read(column(*cells))


@pytest.mark.parametrize("terms", [("10Y", "3M", "6M"), ("3M", "3M", "3M")])
def test_a_term_to_maturity_is_not_millions(terms):
    ours = read("date,x,term\n2019-01,1,{}\n2019-02,2,{}\n2019-03,3,{}".format(*terms))
    assert ours.to_dict("list") == {"x": [1, 2, 3]}


def test_financial_years_above_their_quarters():
    ours = read(
        ",2019-20,,,,2020-21,,,,2021-22\nitem,Q1,Q2,Q3,Q4,Q1,Q2,Q3,Q4,Q1\nx,1,2,3,4,5,6,7,8,9"
    )
    assert ours["x"].to_dict() == {pd.Period("2019Q1") + k: k + 1 for k in range(9)}


def test_a_quarter_need_not_be_next_to_its_year():
    ours = read("year,x,qtr\n" + "".join(f"{2019 + k // 4},{k}.5,{k % 4 + 1}\n" for k in range(8)))
    assert ours["x"].to_dict() == {pd.Period("2019Q1") + k: k + 0.5 for k in range(8)}


def test_months_beside_quarters_are_not_made_quarters():
    months = [f"2019-0{k},cpi,{k}" for k in range(1, 5)]
    quarters = [f"2019Q{k},gdp,{10 * k}" for k in range(1, 5)]
    ours = read("\n".join(["date,series,value", *months, *quarters]), freq="Q", missing=None)
    assert ours.squeeze().tolist() == [10, 20, 30, 40]

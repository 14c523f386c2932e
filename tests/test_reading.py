"""ct.read_series: real layouts, random dialects, and what it must refuse."""

import csv
import datetime
import io
import re
import tempfile
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import coint_teach as ct

DOWNLOADS = Path(__file__).parent / "data" / "downloads"


def read(content, **options):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "data.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return ct.read_series(path, warn=False, **options)


def dates(frame):
    return " ".join(frame.index.astype(str))


@pytest.mark.parametrize("answer", sorted(DOWNLOADS.glob("expected/*")), ids=lambda path: path.stem)
def test_each_download(answer):
    (path,) = DOWNLOADS.glob(f"{answer.stem}.*")
    marks = ["N/E"] if answer.stem == "ne_missing_mark" else []
    ours = ct.read_series(path, missing=marks, warn=False)
    expected = pd.read_csv(answer, index_col=0, dtype={0: str})
    assert dates(ours) == dates(expected)
    assert isinstance(ours.index, pd.DatetimeIndex) == (len(str(expected.index[0])) == 10)
    pd.testing.assert_frame_equal(ours, expected.set_axis(ours.index))


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("ambiguous_dates", "line 2.*dayfirst"),
        ("repeated_date", "2020-02"),
        ("mixed_units", "'125bp' .line 4"),
        ("typo", "1O4.2.*line 6"),
    ],
)
def test_each_download_that_must_be_refused(name, message):
    with pytest.raises(ct.DataError, match=message):
        ct.read_series(DOWNLOADS / f"refuse_{name}.csv")


def test_the_example_file_holds_the_real_data_and_says_what_it_left_out():
    with pytest.warns(ct.ReadingNote) as notes:
        ours = ct.read_series(ct.example_file())
    real = ct.load("us_rates").loc["1971":"2016-09", ["mortgage_30y", "treasury_10y"]]
    pd.testing.assert_frame_equal(ours.set_axis(real.columns, axis=1), real)
    assert "'Status'" in str(notes[-1].message)


def quarter(form):
    return lambda p: form.format(y=p.year, q=p.quarter, d=p.year + (p.quarter - 1) / 4)


def start(form):
    return lambda p: p.start_time.strftime(form)


def end(form):
    return lambda p: p.end_time.strftime(form)


DAYS = ["%Y-%m-%d", "%d.%m.%Y", "%m/%d/%Y", "%d/%m/%Y", "%Y%m%d", "%d%b%Y", "%b %d, %Y", "%d-%b-%y"]
DAYS += ["%Y/%m/%d", "%A %d %B %Y", "%Y-%m-%d 23:30:00-05:00", "%Y-%m-%dT00:00:00+09:00"]
STAMPED = [*map(start, DAYS), *map(end, DAYS)]
SPELLINGS = {
    "D": list(map(start, DAYS)),
    "W": list(map(start, DAYS)),
    "Y": [*map(start, ["%Y", "%Y [YR%Y]", "Y%Y"]), *STAMPED],
    "M": [
        *map(
            start, ["%Y-%m", "%YM%m", "%Y%m", "%b %Y", "%Y %B", "%b-%y", "%m/%Y", "%Y:%m", "%Y.%m"]
        ),
        lambda p: f"{p.year}m{p.month}",
        lambda p: f"{p.year + p.month / 100:g}",
        lambda p: f"{p.year + (p.month - 1) / 12:.3f}",
        *STAMPED,
    ],
    "Q": [
        *map(
            quarter, ["{y}Q{q}", "{y}q{q}", "Q{q} {y}", "{y}-Q{q}", "{q}Q{y}", "{y}:{q}", "{y}.{q}"]
        ),
        *map(quarter, ["{d}", "{y}{q}", "{q}. Quartal {y}"]),
        end("%b %Y"),
        *STAMPED,
    ],
}
NUMBERS = [
    lambda v: f"{v:.2f}",
    lambda v: f"{v:,.2f}",
    lambda v: f"{v:.2f}".replace(".", ","),
    lambda v: f"{v:,.2f}".translate(str.maketrans(",.", ".,")) + " €",
    lambda v: f"{v:,.2f}".translate(str.maketrans(",.", "\xa0,")),
    lambda v: f"(${-v:,.2f})" if v < 0 else f"${v:,.2f}",
    lambda v: f"{v:.2f}%",
    lambda v: f"{v:.2f} p",
    lambda v: f"{v:.8e}",
]


@settings(max_examples=400)
@given(data=st.data())
def test_a_frame_survives_any_dialect(data):
    def pick(*options):
        return data.draw(st.sampled_from(options))

    freq, rows, names = (
        pick(*SPELLINGS),
        pick(15, 26),
        ["Löhne", "price, net", "x"][: pick(1, 2, 3)],
    )
    periods = pd.period_range(pick("1978-01-01", "1995-11-20"), periods=rows, freq=freq)
    rng = np.random.default_rng(pick(0, 1, 2))
    values = (pick(1, 100, 20_000) * rng.normal(1, 1, (rows, len(names)))).round(2)
    values[pick(1, 7), 0] = np.nan
    spell, number, missing = (
        pick(*SPELLINGS[freq]),
        pick(*NUMBERS),
        pick("", "NA", ".", "..", "#N/A"),
    )
    table = [
        [spell(period), *(missing if np.isnan(v) else number(v) for v in row)]
        for period, row in zip(periods, values, strict=True)
    ]
    table = [["date", *names], *table[:: pick(1, -1)]]
    if pick(False, False, True):
        table = list(zip(*table, strict=True))
    text = io.StringIO()
    writer = csv.writer(
        text, delimiter=pick(*",;\t|"), lineterminator=pick("\n", "\r\n"), quoting=pick(0, 1)
    )
    writer.writerows([["A title"], []] * pick(0, 1) + table + [[], ["Source: us"]] * pick(0, 1))
    ours = read(text.getvalue().encode(pick("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252")))
    assert dates(ours) == " ".join((periods.start_time if freq in "DW" else periods).astype(str))
    assert list(ours.columns) == names
    np.testing.assert_allclose(ours, values)


@pytest.mark.parametrize(
    ("text", "index", "values"),
    [
        ("year,quarter,x\n2019,4,1\n2020,1,2\n2020,2,3", "2019Q4 2020Q1 2020Q2", [1, 2, 3]),
        ("Year;Month;x\n2019;Nov;1\n;Dec;2\n2020;Jan;3", "2019-11 2019-12 2020-01", [1, 2, 3]),
        ("x,Q,Year\n1,Q4,2019\n2,Q1,2020\n3,Q2,2020", "2019Q4 2020Q1 2020Q2", [1, 2, 3]),
        ("year,month,day,x\n2019,12,30,1\n2020,1,2,2", "2019-12-30 2020-01-02", [1, 2]),
        ("id,year,period,v\nA,2019,M12,1\nA,2019,M13,9\nA,2020,M01,2", "2019-12 2020-01", [1, 2]),
        (
            ",2018,2019,,,,2020\n,Q4,Q1,Q2,Q3,Q4,Q1\nGDP,1,2,3,4,5,6",
            "2018Q4 2019Q1 2019Q2 2019Q3 2019Q4 2020Q1",
            [1, 2, 3, 4, 5, 6],
        ),
        ("Year,Q1,Q2,Q3,Q4,Total\n2019,1,2,3,4,10", "2019Q1 2019Q2 2019Q3 2019Q4", [1, 2, 3, 4]),
        ("date  real gdp\n2019 Q1   1.5\n2019 Q2   2.5", "2019Q1 2019Q2", [1.5, 2.5]),
        ("x\n2019 1.5\n2020 2.5\n2021 3", "2019 2020 2021", [1.5, 2.5, 3]),
        ("Date,x\n43831,1\n43862,2\n43891,3", "2020-01 2020-02 2020-03", [1, 2, 3]),
        ("Monat;x\nMärz 2019;1,5\nMai 2019;3\nApr. 2019;2", "2019-03 2019-04 2019-05", [1.5, 2, 3]),
        ("week,x\n2020-W53,1\n2021-W01,2", "2020-12-28 2021-01-04", [1, 2]),
        ("sep=;\ndate;x\n2019;1,5\n2020;2", "2019 2020", [1.5, 2]),
        (
            ",x\n"
            + "".join(f"20190{m},{m}\n" for m in range(1, 9))
            + "\nAnnual\n,x\n2019,9\n2020,9",
            " ".join(f"2019-0{m}" for m in range(1, 9)),
            range(1, 9),
        ),
        ("date,x\n2019,1\n2020,2\n\ndate,z\n2019,8\n2020,9", "2019 2020", [1, 2]),
        ("date,x\n2019,1\ndate,x\n2020,2\nTotal,3", "2019 2020", [1, 2]),
        (",date,x\n0,2019-01-01,5\n1,2019-02-01,7", "2019-01 2019-02", [5, 7]),
        ("price\n1,5\n\n2,5", "1 2 3", [1.5, np.nan, 2.5]),
        ("gold\n1995.25\n2001.5\n1987.75\n1990", "1 2 3 4", [1995.25, 2001.5, 1987.75, 1990]),
        ("obs x\n1 0.5\n2 0.7\n3 0.2", "1 2 3", [0.5, 0.7, 0.2]),
        ('"y"\n"1" 10.5\n"2" 10.7\n"3" 10.2', "1 2 3", [10.5, 10.7, 10.2]),
        (
            "GDP,1995,1996,1997\nCL,1,2,3\n\nCPI,1997,1998,1999\nCL,7,8,9",
            "1995 1996 1997",
            [1, 2, 3],
        ),
        ("TIME,1995,,1996,,1997,\nDE,1.5,,1.6,b,1.7,", "1995 1996 1997", [1.5, 1.6, 1.7]),
        ("time,x\n1614643200,2\n1614556800,1", "2021-03-01 2021-03-02", [1, 2]),
        (
            ",x\n201801,1\n201802,2\n201803,3\n201804,4\n201805,5\n\nEqual\n,x\n201801,7\n201802,8\n201803,9\n201804,9",
            "2018-01 2018-02 2018-03 2018-04 2018-05",
            [1, 2, 3, 4, 5],
        ),
        ("0.5\n0.7", "1 2", [0.5, 0.7]),
    ],
)
def test_other_layouts(text, index, values):
    ours = read(text)
    assert dates(ours) == index
    np.testing.assert_array_equal(ours.to_numpy(), np.array([values]).T)


@pytest.mark.parametrize(
    ("text", "message", "options", "first"),
    [
        ("date;x\n2019;1.234\n2020;2.345", "'1.234' .line 2.*decimal", {"decimal": ","}, 1234),
        ("date,x\n2019,1\n2020,none yet\n2021,3", "line 3.*missing", {"missing": "none yet"}, 1),
        ("date,x\n2019:1,4\n2019:2,5", "quarter or a month.*freq", {"freq": "Q"}, 4),
        ("date,x\n02/03/20,7\n05/07/20,6\n06/08/20,5", "dayfirst", {"dayfirst": True}, 7),
        ("date,x\n2019H1,4\n2019H2,5", "'2019H1' .line 2.*dates=False", {"dates": False}, 4),
    ],
)
def test_the_option_named_settles_it(text, message, options, first):
    with pytest.raises(ct.DataError, match=message):
        read(text)
    assert read(text, **options).iloc[0, 0] == first


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("date,x\n2020-01,1\n2020-O2,2\n2020-03,3", "'2020-O2' .line 3"),
        ("date,x\n2020-01,1\n2020-02,2\n2020-13,3", "'2020-13' .line 4"),
        ("date,x\n2020-01,1\n,2\n2020-03,3", "line 3"),
        ("date,x\n2021-02-27,1\n2021-02-30,2", "'2021-02-30' .line 3"),
        ("date,x\n13/01/2020,1\n01/14/2020,2\n15/01/2020,2", "line 3.*dayfirst"),
        ("date,x\n2019,1.5\n2020,1,234.5\n2021,2.5", "Line 3 has 3 cells"),
        ("date;x\n2019;1,5\n2020;2.5\n2021;3,5", "'2.5' .line 3"),
        ("date,x\n2019,1\n2020,2.5M\n2021,3", "'2.5M'"),
        ("date a b\n2019 1 2\n2020 3\n2021 4 5", "Line 3 has 2 cells"),
        ("x,2019,2020,2021\nDK,1,2,3\nFI,4,5b6,7", "'5b6' .line 3, column 3"),
        ('date,x\n2019,"1\n2020,2\n2021,3\n', "line 2 is never closed"),
        (
            "Year,a,Year,b\n1995,1,1998,7\n1996,2,1999,8",
            "'1998' .line 2, column 3. is not the date",
        ),
        ("Date,y\n21-03-01,1.5\n21-03-02,1.6\n21-03-03,1.7", "which part is the year"),
        ("Date,y\n210301,1.5\n210302,1.6\n210303,1.7", "'210301' .line 2"),
        ("", "No numbers"),
        ("<!DOCTYPE html><p>404</p>", "not a table"),
        (b"PK\x03\x04broken", "not a readable xlsx"),
        (b"\xd0\xcf\x11\xe0", "damaged or locked"),
    ],
)
def test_what_is_refused_is_located(content, message):
    with pytest.raises(ct.DataError, match=message):
        read(content)


def test_a_file_that_is_too_large_is_refused():
    with pytest.raises(ct.DataError, match="limit of 20 MB"):
        read(b"1\n" * 10_000_001)


def test_other_blocks_frequencies_and_sheets_can_be_asked_for():
    assert read("date,x\n2019,1\n2020,2\n\ndate,z\n2019,8\n2020,9", block=2)["z"].tolist() == [8, 9]
    assert len(ct.read_series(DOWNLOADS / "ons_stacked.csv", freq="Y", warn=False)) == 6
    book, file = openpyxl.Workbook(), io.BytesIO()
    for page, value in [(book.active, 1.234), (book.create_sheet("b"), 5)]:
        for row in [["day", "x"], [datetime.date(2020, 3, 2), value], ["3 March 2020", "1,5"]]:
            page.append(row)
    book.save(file)
    assert "give sheet" in read(file.getvalue()).attrs["notes"][0]
    assert read(file.getvalue())["x"].tolist() == [1.234, 1.5]
    assert read(file.getvalue(), sheet="b")["x"].tolist() == [5, 1.5]


def test_another_alphabet():
    assert list(read("дата;стоимость товаров\n2019;1\n2020;2".encode("cp1251"))) == [
        "стоимость товаров"
    ]


@settings(max_examples=300)
@given(
    st.lists(st.sampled_from([*',,;\t \n\n\n"-./:Q1', "2019", "2020", "12", "Jan", "date", "é"]))
)
def test_any_text_gives_a_frame_or_a_reason(pieces):
    try:
        frame = read("".join(pieces))
    except ct.DataError as error:
        assert re.search(r"\.$", str(error))
    else:
        assert (
            frame.size
            and frame.index.is_monotonic_increasing
            and set(frame.dtypes) == {np.dtype(float)}
        )


def test_a_row_out_of_order_is_noted_and_text_makes_better_names_than_line_numbers():
    slip = read("Date,y\n2021-03-01,1\n2021-03-02,2\n2012-03-03,3\n2021-03-04,4\n2021-03-05,5")
    assert "'2012-03-03' (line 4" in slip.attrs["notes"][0]
    assert list(read("Line,,2015,2016,2017\n1,GDP,1.5,1.6,1.7\n2,Tax,2.5,2.6,2.7")) == [
        "GDP",
        "Tax",
    ]

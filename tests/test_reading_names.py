"""ct.read_series: a name stays over its own column."""

import csv
import io

import numpy as np
import openpyxl
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import coint_teach as ct
from tests.test_reading import read

NAMES = ["money", "x", "real rate", "10", "index", "price, net", "t"]
ROWS = 6


def save(table, form):
    if form == "xlsx":
        book = openpyxl.Workbook()
        for i, row in enumerate(table, 1):
            for j, cell in enumerate(row, 1):  # an empty cell is in the file if it has a format
                book.active.cell(i, j, cell or None).number_format = "0.0"
        file = io.BytesIO()
        book.save(file)
        return file.getvalue()
    text = io.StringIO()
    csv.writer(text, delimiter=form).writerows(table)
    return text.getvalue()


@settings(max_examples=300)
@given(data=st.data())
def test_no_name_leaves_its_column(data):
    def pick(*options):
        return data.draw(st.sampled_from(options))

    # Every number in column j is between 100 (j + 1) and 100 (j + 2), and so shows where it was.
    names = [pick(name, name, "") for name in data.draw(st.permutations(NAMES))[: pick(1, 2, 3, 4)]]
    values = 100.5 * np.arange(1, len(names) + 1) + np.arange(ROWS)[:, None]
    for j in range(len(names)):
        blanks = data.draw(st.sets(st.integers(0, ROWS - 1), max_size=ROWS if j else 2))
        values[list(blanks), j] = np.nan
    values[[0, -1], 0] = 100.5
    heading = list(names)
    body = [["" if np.isnan(value) else str(value) for value in row] for row in values]
    label = pick("date", "obs", "when", "Country", "", None)
    assume(label is not None or "10" not in names)  # with no dates, that would be a row of data
    if label is not None:
        heading = [label, *heading]
        body = [[f"2018-0{i + 1}", *row] for i, row in enumerate(body)]
    after = pick(0, 1, 2)
    table = [heading + [""] * pick(0, 1, 2), *(row + [""] * after for row in body)]
    if label is not None and pick(False, False, True):
        table = [[row[j] for row in table] + [""] * pick(0, 1) for j in range(len(heading))]
    table = pick([], [["A title"], []]) * any(names) + table + pick([], [[], ["Source: us"]])
    form = pick(",", ";", "\t", "xlsx")

    try:
        ours = read(save(table, form), sep=None if form == "xlsx" else form)
    except ct.DataError:
        assert not all(names)  # a row with a name for every column leaves no doubt
        return
    found = {int(ours[name].max() // 100) - 1: name for name in ours}
    assert list(found) == np.flatnonzero(~np.isnan(values).all(axis=0)).tolist()
    for j, name in found.items():
        assert name == names[j] if names[j] else name not in names


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("when,a,b\n2019,1,2,\n2020,3,4,", ["a", "b"]),
        ("when,a,b\n2019,1,2,\n2020,3,4,revised\n2021,5,6,", ["a", "b"]),
        ("a,b\n2019,1,2\n2020,3,4", ["a", "b"]),  # as R writes it
        ("date,a\n1,2019-01-01,5\n2,2019-02-01,7", ["a"]),
        ("Prices, in euros\ngdp\n1,49\n2,57\n3,14", ["gdp"]),
        ('when "real gdp"\n"Jan 2019" 1.5\n"Feb 2019" 2.5', ["real gdp"]),
        ("# year a b\n2019 1 2\n2020 3 4", ["a", "b"]),
        ("date real gdp cpi\n2019 1 2\n2020 3 4", ["column 2", "column 3"]),
        ("date,0.25,0.5\n2019,1.5,2.5\n2020,3.5,4.5", ["0.25", "0.5"]),
        ("date,z\n2019,1\n2020,2\ndate,x\n2021,3\n2022,4", ["z"]),
    ],
)
def test_headings_that_are_not_as_long_as_the_rows_or_look_like_data(text, names):
    ours = read(text)
    assert list(ours) == names
    assert ours.iloc[-1, 0] > ours.iloc[0, 0]


def test_names_may_be_to_the_right_of_dates_that_run_across():
    assert read(",2021,2020,2019,name\n,3,2,1,DK\n,6,5,4,FI").to_dict("list") == {
        "DK": [1, 2, 3],
        "FI": [4, 5, 6],
    }
    with pytest.raises(ct.DataError, match=r"'5x' .line 3, column 2"):
        read("2019,2020,2021,name\n1,2,3,DK\n4,5x,6,FI")


def test_names_are_moved_only_with_a_note_and_never_in_a_workbook():
    table = [["when", "a"], ["2019", "1", "2"], ["2020", "3", "4"]]
    assert "Put 'when' over column 2" in read(save(table, ",")).attrs["notes"][0]
    with pytest.raises(ct.DataError, match=r"one name too few.*dates='when'"):
        read(save(table, "xlsx"))
    for form in (",", "xlsx"):
        assert read(save(table, form), dates="when")["a"].tolist() == [1, 3]


@pytest.mark.parametrize(
    ("text", "column"),
    [
        ("x\n1\n2", {"x": [1, 2]}),
        ("A title\n\nX\n1\n2", {"X": [1, 2]}),
        ("x\nNA\n2\n3", {"x": [np.nan, 2, 3]}),
        ("price\nx\n2\n3", {"price": [np.nan, 2, 3]}),
    ],
)
def test_x_is_a_name_unless_it_is_under_one(text, column):
    np.testing.assert_equal(read(text).to_dict("list"), column)

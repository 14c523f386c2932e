"""ct.read_series: workbooks and Stata's files."""

import datetime
import io
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest
import xlwt
from odf import opendocument, style, table, text

import coint_teach as ct
from tests.test_reading import dates, read

ERRORS = {"#DIV/0!": 0x07, "#N/A": 0x2A}  # with their codes in an xls file
CALC = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0"


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def xlsx(sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        page = book.create_sheet(name)
        page.sheet_state = "hidden" if name == "hidden" else "visible"
        for i, row in enumerate(rows, 1):
            for j, value in enumerate(row, 1):
                page.cell(i, j, value).font = openpyxl.styles.Font(bold=True)
    return saved(book)


def xls(sheets):
    book = xlwt.Workbook()
    for name, rows in sheets.items():
        page = book.add_sheet(name)
        page.visibility = int(name == "hidden")
        for i, row in enumerate(rows):
            for j, value in enumerate(row):
                form = "yyyy-mm-dd" if isinstance(value, datetime.date) else "0.0"
                if value in ERRORS:
                    page.row(i).set_cell_error(j, ERRORS[value])
                else:
                    page.write(i, j, value, xlwt.easyxf(num_format_str=form))
    return saved(book)


def ods_cell(value):
    if value is None:
        return table.TableCell()
    if isinstance(value, datetime.date):
        cell = table.TableCell(valuetype="date", datevalue=value.isoformat())
    elif value in ERRORS:  # as LibreOffice writes a failed formula
        cell = table.TableCell(valuetype="string", stringvalue="")
        cell.attributes[CALC, "value-type"] = "error"
    elif isinstance(value, str):
        cell = table.TableCell(valuetype="string")
    else:
        cell = table.TableCell(valuetype="float", value=value)
    cell.addElement(text.P(text=str(value)))
    return cell


def ods(sheets):
    book = opendocument.OpenDocumentSpreadsheet()
    book.spreadsheet.get_nsprefix(CALC)
    hidden = style.Style(name="hidden", family="table")
    hidden.addElement(style.TableProperties(display="false"))
    book.automaticstyles.addElement(hidden)
    for name, rows in sheets.items():
        page = table.Table(name=name, stylename=hidden if name == "hidden" else "plain")
        for row in rows:
            line = table.TableRow()
            for value in row:
                line.addElement(ods_cell(value))
            page.addElement(line)
        book.spreadsheet.addElement(page)
    return saved(book)


def months(*values):
    """A title, a heading, and rows that end in a formatted empty cell."""
    rows = [[datetime.date(2020, m, 1), value, m, None] for m, value in enumerate(values, 1)]
    return [["A title"], [None], ["when", "a", "b"], *rows]


@pytest.mark.parametrize("write", [xlsx, xls, ods])
class TestWorkbooks:
    def test_dates_numbers_and_names(self, write):
        ours = read(write({"data": months(1.234, "#N/A", None, "2,5")}))
        assert dates(ours) == "2020-01 2020-02 2020-03 2020-04"
        expected = {"a": [1.234, np.nan, np.nan, 2.5], "b": [1, 2, 3, 4]}
        np.testing.assert_equal(ours.to_dict("list"), expected)

    def test_a_failed_formula_is_not_an_empty_cell(self, write):
        content = write({"data": months(1, "#DIV/0!", 3)})
        with pytest.raises(ct.DataError, match=r"'#DIV/0!'.*missing="):
            read(content)
        np.testing.assert_array_equal(read(content, missing="#DIV/0!")["a"], [1, np.nan, 3])

    def test_notes_and_hidden_sheets_are_passed_over(self, write):
        content = write({"notes": [["Read me"]], "hidden": months(7, 8), "data": months(1, 2)})
        assert read(content)["a"].tolist() == [1, 2]
        assert read(content, sheet="hidden")["a"].tolist() == [7, 8]
        with pytest.raises(ValueError, match="'hidden', 'data', not 'other'"):
            read(content, sheet="other")

    def test_a_refusal_gives_the_sheets_own_line(self, write):
        with pytest.raises(ct.DataError, match=r"'1O' .line 7, column 2"):
            read(write({"data": [[None], [None], *months(1, "1O", 3)]}))

    def test_a_damaged_one_is_refused(self, write):
        with pytest.raises(ct.DataError, match="damaged"):
            read(write({"data": months(1, 2)})[:600])

    def test_too_many_cells_are_refused(self, write, monkeypatch):
        monkeypatch.setattr("coint_teach.reading.grid.MAX_CELLS", 12)
        with pytest.raises(ct.DataError, match="over 12 cells"):
            read(write({"data": months(1, 2, 3, 4)}))


def test_a_zip_that_unpacks_to_too_much_is_refused(monkeypatch):
    monkeypatch.setattr("coint_teach.reading.files.MAX_UNPACKED_MEGABYTES", 1)
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("content.xml", " " * 1_000_001)
    with pytest.raises(ct.DataError, match="unpacks to over 1 MB"):
        read(file.getvalue())


def stata(frame, **options):
    file = io.BytesIO()
    frame.to_stata(file, write_index=False, **options)
    return file.getvalue()


@pytest.mark.parametrize("version", [114, 118])
@pytest.mark.parametrize(
    ("form", "index"),
    [
        ("td", "1959-12-30 1959-12-31 1960-01-04"),
        ("tc", "2020-03-02 2020-03-03 2020-03-04"),
        ("tw", "2019-12-24 2020-01-01 2020-01-08"),  # Stata's weeks start again on 1 January
        ("tm", "1959-11 1959-12 1960-01"),
        ("tq", "1959Q3 1959Q4 1960Q1"),
        ("ty", "1871 1872 1873"),
    ],
)
def test_statas_dates_and_short_floats(form, index, version):
    days = [pd.Period(label).start_time for label in index.split()]
    frame = pd.DataFrame({"x": np.float32([1.1, np.nan, 2.345]), "t": days})
    ours = read(stata(frame, convert_dates={"t": form}, version=version))
    assert dates(ours) == index
    np.testing.assert_equal(ours.to_dict("list"), {"x": [1.1, np.nan, 2.345]})


def test_statas_value_labels_name_the_series_and_do_not_pass_for_numbers():
    frame = pd.DataFrame({"id": [1, 1, 2, 2], "year": [2019, 2020] * 2, "x": [5, 6, 7, -9]})
    content = stata(frame, value_labels={"id": {1: "Chad", 2: "Peru"}, "x": {-9: "refused"}})
    with pytest.raises(ct.DataError, match="'refused'"):
        read(content)
    ours = read(content, missing="refused")
    np.testing.assert_equal(ours.to_dict("list"), {"Chad": [5, 6], "Peru": [7, np.nan]})


def test_two_values_with_one_label_stay_numbers():
    frame = pd.DataFrame({"year": [2019, 2020], "x": [1, 2]})
    assert read(stata(frame, value_labels={"x": {1: "low", 2: "low"}}))["x"].tolist() == [1, 2]

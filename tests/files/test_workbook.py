import datetime as dt

import openpyxl
import pytest

from duckrisk import DuckriskError
from duckrisk.files import limits

LOANS = [["id", "pd"], [1, 0.5], [2, 1.234]]
TABLE = {"id": [1, 2], "pd": [0.5, 1.234]}
NOTES = [["Exported from core banking"], ["on a Monday"]]


@pytest.fixture
def book(tmp_path):
    def book(hidden=(), **sheets):
        workbook = openpyxl.Workbook()
        workbook.remove(workbook.active)
        for name, rows in sheets.items():
            sheet = workbook.create_sheet(name)
            sheet.sheet_state = "hidden" if name in hidden else "visible"
            for row in rows:
                sheet.append(row)
        workbook.save(tmp_path / "book.xlsx")
        return tmp_path / "book.xlsx"

    return book


def test_cells_keep_their_values(read, book):
    day, moment = dt.date(2026, 1, 2), dt.datetime(2026, 1, 2, 3, 4, 5)
    rows = [["code", "x", "day", "moment", "flag", "text"], ["007", 1.234, day, moment, True, "2.5%"]]
    rows += [["012", 1e-7, None, None, False, "#N/A"]]
    assert read(book(a=rows)) == {
        "code": ["007", "012"],
        "x": [1.234, 1e-7],
        "day": [day, None],
        "moment": [moment, None],
        "flag": [True, False],
        "text": [0.025, None],
    }


def test_a_table_below_a_title_and_beside_an_empty_column(read, book):
    rows = [[], ["Loans"], [], *([None, *row] for row in [LOANS[0], LOANS[1], [], LOANS[2]])]
    assert read(book(a=rows)) == TABLE


def test_the_only_table_is_found_among_notes_and_hidden_sheets(read, book):
    assert read(book(notes=NOTES, old=LOANS[:2], loans=LOANS, empty=[], hidden=["old"])) == TABLE


def test_the_columns_in_use_pick_the_sheet(read, book):
    assert read(book(legend=[["code", "meaning"], [1, "a"]], loans=LOANS), columns=["pd"]) == TABLE


def test_two_tables_need_a_choice(read, read_all, book):
    path = book(Jan=LOANS[:2], Feb=LOANS)
    with pytest.raises(DuckriskError, match="sheets 'Jan', 'Feb'; choose one with --sheet Jan"):
        read(path)
    with pytest.raises(DuckriskError, match="no sheet 'Mar'; it has 'Jan', 'Feb'"):
        read(path, sheet="Mar")
    assert read(path, sheet="feb") == read(path, sheet=2) == TABLE
    assert [table["id"] for table in read_all(f"{path}#Jan", f"{path}#Feb")] == [[1], [1, 2]]


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("#DIV/0!", "'#DIV/0!' is a spreadsheet's error"),
        ("=1+1", "without its result"),
        ("x y", "not a number"),
    ],
)
def test_a_bad_cell_is_not_taken_for_missing(read, book, cell, message):
    path = book(a=[[], *([None, *row] for row in [*LOANS, [3, cell], [4, 0.1]])])
    with pytest.raises(DuckriskError, match=f"row 5, column 'pd': .*{message}"):
        read(path)
    assert read(path, columns=["id"])["id"] == [1, 2, 3, 4]


def test_numbers_beside_text_with_a_decimal_comma(read, book):
    path = book(a=[["n", "x"], [1, 1.234], [2, "2,5"], [3, "3,5"]])
    with pytest.raises(DuckriskError, match="row 2, column 'x'"):
        read(path)
    assert read(path, decimal=",")["x"] == [1.234, 2.5, 3.5]


def test_real_numbers_do_not_settle_doubt_about_text(read, book):
    with pytest.raises(DuckriskError, match="--decimal"):
        read(book(a=[["pd", "ead"], [0.5, "1.234"]]))


def test_totals_are_not_a_loan(read, book):
    with pytest.raises(DuckriskError, match="row 4: 'Total' looks like totals"):
        read(book(a=[*LOANS, ["Total", 1.734]]), columns=["pd"])


def test_a_far_cell_is_refused_before_the_sheet_is_loaded(read, book):
    path = book(a=LOANS)
    workbook = openpyxl.load_workbook(path)
    workbook.active["XFD1048576"].number_format = "0.0"
    workbook.save(path)
    assert read(path) == TABLE
    workbook.active["XFD1048576"] = 1
    workbook.save(path)
    with pytest.raises(DuckriskError, match="spans more than 50,000,000 cells"):
        read(path)


def test_a_huge_workbook_is_refused(read, book, monkeypatch):
    monkeypatch.setattr(limits, "WORKBOOK_BYTES", 1000)
    with pytest.raises(DuckriskError, match="unpacks to more than"):
        read(book(a=LOANS))


def test_broken_workbooks(read, book, save):
    with pytest.raises(DuckriskError, match="cut short"):
        read(save(book(a=LOANS).read_bytes()[:2000], "cut.xlsx"))
    with pytest.raises(DuckriskError, match="is empty"):
        read(book(a=[]))
    with pytest.raises(DuckriskError, match="as a workbook"):
        read(save(b"\xd0\xcf\x11\xe0" + bytes(600), "old.xls"))


def test_a_text_merged_down_belongs_to_each_row(read, book):
    path = book(a=[["region", "limit", "x"], ["North", 100, 1], [None, None, 2], [None, 5, 3]])
    workbook = openpyxl.load_workbook(path)
    workbook.active.merge_cells("A2:A3")
    workbook.active.merge_cells("B2:B3")
    workbook.save(path)
    assert read(path) == {"region": ["North", "North", None], "limit": [100, None, 5], "x": [1, 2, 3]}

import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.cohort.names import file_stems, fold
from grader.cohort.roster import Person, read_roster
from grader.cohort.tables import Row, to_csv
from grader.errors import SpecError

CELLS = st.text(st.sampled_from('=+-@;,\t\n" a1'), max_size=8)


@given(CELLS, st.sampled_from(",;\t"))
def test_no_cell_is_a_formula_whatever_delimiter_the_spreadsheet_expects(cell, expected):
    text = to_csv([["a", f"{cell}SUM(A1)"]])
    cells = [found for row in csv.reader(io.StringIO(text), delimiter=expected) for found in row]
    assert not [found for found in cells if found.startswith(tuple("=+-@"))]


@given(CELLS)
def test_a_guarded_cell_reads_back_as_it_was(cell):
    [cells] = csv.reader(io.StringIO(to_csv([["a", cell]])))
    assert Row(1, cells).get(1) == cell.strip()


def test_numbers_and_moodles_lone_dash_are_left_alone():
    assert to_csv([["-", "-1.5", "-1+1"]]) == "-,-1.5,'-1+1\r\n"


NAMES = ["Ada", "ada", "é", "e\u0301", "CON", "nul.txt", "a.", "a ", "a", "a/b", "a_b", "..", "", "字" * 200, "a:b"]


@given(st.sets(st.sampled_from(NAMES) | st.text(max_size=4)))
def test_file_names_are_legal_and_distinct_everywhere(students):
    stems = list(file_stems(students).values())
    assert len({fold(stem) for stem in stems}) == len(students)
    for stem in stems:
        assert stem.isprintable() and not set(stem) & set('<>:"/\\|?*') and len(stem.encode()) < 200
        assert stem == stem.strip(". ") and stem.split(".")[0].upper() not in ("CON", "NUL", "")


def test_ordinary_names_are_their_own_file_names():
    names = ["ada", "Zoë O'Neill", "j.smith@example.org", "007"]
    assert list(file_stems(names).values()) == names


@pytest.mark.parametrize(
    "data",
    [
        "id,name\n007,Zoë Lee\n".encode(),
        "\ufeffStudent ID;Full Name\r\n007;Zoë Lee\r\n;\r\n".encode(),
        "ID\tName\r\n007\tZoë Lee\r\n".encode("utf-16"),
        'sep=,\nClass list,,\n\n id , name ,\n="007", "Zoë Lee",\n'.encode("cp1252"),
        "Surname,First name,ID number\rLee,Zoë,007\r".encode(),
        "Student,ID,Section\n    Points Possible,,\nZoë Lee,007,A\n".encode(),
        "username,first_name,last_name,role\n007,Zoë,Lee,student\nprof,A,B,teacher\n".encode(),
    ],
)
def test_rosters_as_spreadsheets_save_them(course, data):
    assert read_roster(course.file("roster.csv", data)) == [Person("007", "Zoë Lee", ("007",))]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("id,name\n1,Ada\n1,Bob\n", r"csv:3: `1` is also on line 2"),
        ("id,name\n1,Lee, Ada\n", r"csv:2: This row has more cells"),
        ('id,name\n1,"Ada\n2,Bob\n', "line 2 is never closed"),
        ("1,Ada\n2,Bob\n", "No row of headings"),
        ("id,name\n1,Ada\n2,Вера\n".encode("cp1251"), "csv:3: The letters on this line"),
        ("id,name\n2.02701E+11,Ada\n", "csv:2: A spreadsheet has rounded"),
        ("id,name\n", "lists nobody"),
        (b"PK\3\4\0\0", "save it as CSV"),
    ],
)
def test_a_bad_roster_is_explained(course, data, message):
    with pytest.raises(SpecError, match=message):
        read_roster(course.file("roster.csv", data))

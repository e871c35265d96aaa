import csv
import io

from hypothesis import given
from hypothesis import strategies as st

from grader.cohort.tables import Row, to_csv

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

"""Students' ids as file names."""

from hypothesis import given
from hypothesis import strategies as st

from grader.cohort.names import file_stems, fold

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

import pytest

from tests.cohort.classes import Course


@pytest.fixture
def course(tmp_path):
    return Course(tmp_path)

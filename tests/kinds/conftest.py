import pytest


@pytest.fixture(autouse=True)
def faults_of_ours_are_raised(monkeypatch):
    monkeypatch.setenv("GRADER_DEBUG", "1")

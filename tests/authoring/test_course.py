"""The folder that `grader init course` writes."""

import json
import re
import shlex
from pathlib import Path

import jsonschema
import pytest
import yaml

import grader
from tests.authoring.sheets import run


def test_every_command_in_the_new_folders_readme_works(tmp_path, monkeypatch):
    assert run("init", "course", tmp_path / "plt").exit_code == 0
    monkeypatch.chdir(tmp_path / "plt")
    commands = re.findall(r"(?m)^grader (.*)", Path("README.md").read_text(encoding="utf-8"))
    assert [run(*shlex.split(command, comments=True)).exit_code for command in commands] == [0, 0, 0, 1, 0, 0]
    assert run("lint", *Path().glob("*/*.yaml")).stdout.count("No faults found.") == 3
    assert grader.check("specs/sheet-1.yaml", "submissions/sheet-1/ada.md").passed
    own = grader.solve("specs/sheet-2.yaml", student="ada")
    assert grader.check("handouts/sheet-2/ada/sheet-2.yaml", {"answers.md": own}).passed
    for spec in Path("specs").iterdir():
        jsonschema.validate(yaml.safe_load(spec.read_bytes()), json.loads(Path("spec.schema.json").read_bytes()))


def test_starting_a_course_again_loses_no_edits(tmp_path):
    run("init", "course", tmp_path)
    (tmp_path / "README.md").write_text("ours", encoding="utf-8")
    with pytest.raises(grader.SpecError, match="--force"):
        run("init", "course", tmp_path)
    assert (tmp_path / "README.md").read_text(encoding="utf-8") == "ours"

"""The course folder, and the JSON Schema that comes in it."""

import json
import re
import shlex
from pathlib import Path

import jsonschema
import pytest
import yaml

import grader
from grader.authoring.schema import KEYS, schema, schema_text
from grader.exercises.spec import EXERCISE_KEYS, KINDS, SHEET_KEYS, kind_class
from tests.authoring.sheets import PERSONAL, one, run
from tests.paths import DOCS, SPECS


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


def test_the_schema_describes_exactly_the_keys_that_the_loader_allows():
    assert set(KEYS) == {*SHEET_KEYS, *EXERCISE_KEYS, *(key for kind in KINDS for key in kind_class(kind).fields)}
    jsonschema.Draft7Validator.check_schema(schema())


def test_the_published_schema_is_current():
    published = (DOCS / "spec.schema.json").read_text(encoding="utf-8")
    assert published == run("lint", "--schema").stdout == schema_text(), "grader lint --schema > docs/spec.schema.json"


def test_the_example_specs_fit_the_schema():
    for text in (PERSONAL, *(path.read_bytes() for path in SPECS)):
        jsonschema.validate(yaml.safe_load(text), schema())


@pytest.mark.parametrize(
    "exercise",
    [
        "kind: derivation",
        "kind: derivaton, goal: 1 ⇓ 1",
        "kind: derivation, goal: 1 ⇓ 1, term: 1",
        "kind: reduction, term: 1, marks: 0",
        "kind: reduction, term: 1, skips: perhaps",
        "kind: reduction, term: 1, scheme: some",
        "kind: reduction, term: 1, limits: {time: 3}",
        "kind: reduction, term: $a, parameters: {a: 3}",
        "kind: compute, ask: colour, term: 1",
        "kind: distinguish, left: 1",
    ],
)
def test_the_schema_and_the_loader_refuse_the_same_things(tmp_path, exercise):
    spec = one(tmp_path, exercise)
    assert not jsonschema.Draft7Validator(schema()).is_valid(yaml.safe_load(spec.read_bytes()))
    with pytest.raises(grader.SpecError):
        grader.load_spec(spec)

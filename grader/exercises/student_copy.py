"""The spec as students may have it: no solutions, rubrics, hidden cases or comments."""

from pathlib import PurePath

import yaml

from grader.calculus.files import is_path, read_calculus
from grader.exercises.parameters import Versions
from grader.exercises.spec import Spec
from grader.yamlfile import Scalar, Table, Value

_SECRET = ("solution", "rubric", "hidden_cases")


class _Dumper(yaml.SafeDumper):
    def represent_text(self, text: str) -> yaml.ScalarNode:
        return self.represent_scalar("tag:yaml.org,2002:str", text, style="|" if "\n" in text else None)


_Dumper.add_representer(str, _Dumper.represent_text)


def student_copy(spec: Spec) -> dict[str, str]:
    """File names and their texts: the spec first, then each calculus of its own as one self-contained file."""
    files = {spec.path.name: ""}
    names: dict[str, str] = {}

    def calculus_file(reference: Scalar) -> str:
        if reference not in names:
            name = PurePath(reference).name
            names[reference] = name = name if name not in files else f"{len(files)}-{name}"
            table = read_calculus(reference, spec.path.parent)[0]
            files[name] = _dump({str(key): _data(value) for key, value in table.items() if key != "extends"})
        return names[reference]

    def public(table: Table) -> dict[str, object]:
        data = {str(key): _data(value) for key, value in table.items() if key not in _SECRET}
        if (reference := table.optional_text("calculus")) and is_path(reference):
            data["calculus"] = calculus_file(reference)
        if versions := spec.versions.get(table.optional_text("id") or ""):
            data["parameters"] = _public_parameters(versions)
        return data

    exercises = [public(entry) for entry in spec.table.items_of("exercises") if isinstance(entry, Table)]
    files[spec.path.name] = _dump(public(spec.table) | {"exercises": exercises})
    return files


def _public_parameters(versions: Versions) -> dict[str, object]:
    """What only a solution, a rubric or a hidden case uses is as secret as they are."""
    used = versions.placeholders(without=_SECRET)
    kept: dict[str, object] = {}
    for name, value in versions.entry.table("parameters").items():
        if name in used:
            kept[str(name)] = _data(value)
        elif keys := sorted(text.partition(".")[2] for text in used if text.startswith(f"{name}.")):
            kept[str(name)] = [
                {key: _data(choice[key]) for key in keys} for choice in value if isinstance(choice, Table)
            ]
    # With no parameters at all, `$$` would no longer be read as a dollar sign.
    return kept or {"none": ["0"]}


def _data(value: Value) -> object:
    if isinstance(value, Table):
        return {str(key): _data(item) for key, item in value.items()}
    return str(value) if isinstance(value, Scalar) else [_data(item) for item in value]


def _dump(data: object) -> str:
    return yaml.dump(data, Dumper=_Dumper, allow_unicode=True, sort_keys=False, width=1_000)

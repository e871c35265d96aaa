"""Finds a calculus file, and merges it with those that it `extends`."""

from functools import cache
from pathlib import Path

from grader import yamlfile
from grader.errors import SpecError
from grader.yamlfile import Items, Scalar, Table, Value, as_table, as_text, suggest

_BUNDLED = Path(__file__).parent / "bundled"
_SECTIONS = ("syntax", "functions", "judgements")


def bundled_names() -> list[str]:
    return sorted(path.relative_to(_BUNDLED).with_suffix("").as_posix() for path in _BUNDLED.glob("*/*.yaml"))


def is_path(reference: str) -> bool:
    return reference.endswith((".yaml", ".yml")) or reference.startswith((".", "/"))


def read_calculus(reference: str, folder: Path, seen: tuple[Path, ...] = ()) -> tuple[Table, tuple[Path, ...]]:
    """The merged contents of a calculus, and the files it came from that are not bundled."""
    if not is_path(reference):
        if reference not in bundled_names():
            hint = suggest(reference, bundled_names())
            raise _error(
                reference, f"No calculus is called `{reference}`. {hint} A file of your own must end in .yaml."
            )
        return _read_bundled(str(reference)), ()
    path = folder / reference
    if not path.is_file():
        raise _error(reference, f"There is no calculus file `{path}`. The path is taken from the file that names it.")
    if path.resolve() in seen:
        raise _error(reference, f"`{reference}` extends itself.")
    table, files = _read(path, (*seen, path.resolve()))
    return table, (path, *files)


def _error(reference: str, message: str) -> SpecError:
    return reference.error(message) if isinstance(reference, Scalar) else SpecError(message)


@cache
def _read_bundled(name: str) -> Table:
    return _read(_BUNDLED / f"{name}.yaml", ())[0]


def _read(path: Path, seen: tuple[Path, ...]) -> tuple[Table, tuple[Path, ...]]:
    table = yamlfile.parse(yamlfile.read_text(path), str(path))
    table.check_format()
    parent = table.optional_text("extends")
    base, files = read_calculus(parent, path.parent, seen) if parent else (table.like({}), ())
    merged = table.like({key: value for key, value in base.items() if key not in ("name", "title")} | table)
    for key in ("spellings", "definitions"):
        merged[key] = table.like(base.table(key) | table.table(key))
    if "keywords" in table:
        merged["keywords"] = _items(table, base.items_of("keywords") + table.items_of("keywords"))
    inherited = {key: dict(base.table(key)) for key in _SECTIONS}
    for name in table.texts("drop"):
        holders = [entries for entries in inherited.values() if name in entries]
        if not holders:
            known = [other for entries in inherited.values() for other in entries]
            raise name.error(f"There is no sort, function or judgement `{name}` to drop. {suggest(name, known)}")
        for entries in holders:
            del entries[name]
    merged.pop("drop", None)
    for key, merge in zip(_SECTIONS, (_merge_sort, _replace, _merge_judgement), strict=True):
        entries = inherited[key]
        for name, value in table.table(key).entries():
            new = as_table(value, f"`{name}`")
            entries[name] = merge(as_table(entries.get(name, new.like({})), name), new)
        merged[key] = table.like(entries)
    return merged, files


def _items(place: Table, values: list[Value]) -> Items:
    items = Items(values)
    items.file, items.line = place.file, place.line
    return items


def form_text(entry: Value) -> Scalar:
    text = entry.text("form") if isinstance(entry, Table) else as_text(entry, "this form")
    return text.like(" ".join(text.split()))


def _replace(old: Table, new: Table) -> Table:
    return new


def _merge_sort(old: Table, new: Table) -> Table:
    forms: dict[str, Value] = {form_text(entry): entry for entry in old.items_of("forms")}
    for entry in new.items_of("drop"):
        if forms.pop(text := form_text(entry), None) is None:
            raise text.error(f"There is no form `{text}` to drop. {suggest(text, forms)}")
    added = new.items_of("forms")
    replaced = {form_text(entry) for entry in added}
    merged = new.like(old | new)
    merged.pop("drop", None)
    merged["forms"] = _items(new, [entry for text, entry in forms.items() if text not in replaced] + added)
    merged["metavariables"] = _items(new, list(dict.fromkeys(old.texts("metavariables") + new.texts("metavariables"))))
    return merged


def _merge_judgement(old: Table, new: Table) -> Table:
    rules = dict(old.table("rules"))
    mistakes = old.items_of("misconceptions")
    for name in new.texts("drop"):
        kept = [entry for entry in mistakes if as_table(entry, "A misconception").get("name") != name]
        if rules.pop(name, None) is None and len(kept) == len(mistakes):
            raise name.error(f"There is no rule or misconception `{name}` to drop. {suggest(name, rules)}")
        mistakes = kept
    renames: dict[str, str] = {}
    for name, value in new.table("rename").entries():
        if name not in rules:
            raise name.error(f"There is no rule `{name}` to rename. {suggest(name, rules)}")
        renames[name] = as_text(value, name)
    renamed = {renames.get(name, name): rule for name, rule in rules.items()}
    if len(renamed) < len(rules):
        raise new["rename"].error("This would give two rules the same name. Drop one of them.")
    merged = new.like({key: value for key, value in (old | new).items() if key not in ("drop", "rename")})
    merged["rules"] = new.like(renamed | new.table("rules"))
    merged["misconceptions"] = _items(new, mistakes + new.items_of("misconceptions"))
    return merged

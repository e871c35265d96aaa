"""The folder that `grader init course` writes."""

from pathlib import Path

from grader.authoring.schema import schema_text

_TEMPLATE = Path(__file__).parent / "templates" / "course"
_GENERATED = ("handouts", "reports", "site")


def course_files() -> dict[str, bytes]:
    paths = sorted(path for path in _TEMPLATE.rglob("*") if path.suffix in (".md", ".yaml"))
    texts = {path.relative_to(_TEMPLATE).as_posix(): path.read_text(encoding="utf-8") for path in paths}
    texts |= {"spec.schema.json": schema_text(), ".gitignore": "".join(f"/{name}/\n" for name in _GENERATED)}
    return {name: text.encode() for name, text in texts.items()}

"""The templates and styles that pages are made from."""

import re
from collections.abc import Callable
from functools import cache
from importlib.resources import files

from jinja2 import Environment, FunctionLoader, StrictUndefined, Template
from markupsafe import Markup

from grader.reports import text, wording
from grader.reports.html.views import rule_html, sentence_html


def asset(name: str) -> str:
    return (files("grader.reports.html") / "templates" / name).read_text(encoding="utf-8")


@cache
def styles(*names: str) -> Markup:
    """Stylesheets, without the comments and indentation that each of a class's reports would carry."""
    css = "".join(asset(f"{name}.css") for name in names)
    return Markup(re.sub(r"\n\s*", "", re.sub(r"(?s)/\*.*?\*/", "", css)))


def stylesheet() -> Markup:
    """The CSS that the fragments need, for a `<style>` element."""
    return styles("base", "views", "student")


def fill(template: str, **values: object) -> Markup:
    html = _template(template).render(values)
    return Markup(text.defuse(html, hash_sign="&#35;", colon="&#58;"))


def escaping_environment(read: Callable[[str], str]) -> Environment:
    """Templates from `read`, in which every value is escaped and a misspelt name is an error."""
    return Environment(
        loader=FunctionLoader(read),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )


@cache
def _template(name: str) -> Template:
    template = _environment().get_template(name)
    template.globals = dict(template.globals)  # it is copied for each page, and a ChainMap is slow to copy
    return template


@cache
def _environment() -> Environment:
    environment = escaping_environment(asset)
    environment.filters.update(
        line=text.line,
        lines=text.lines,
        count=text.count,
        sentence=sentence_html,
        rule=rule_html,
        number=wording.show_number,
    )
    environment.globals.update(wording=wording, signs=wording.SIGNS, statuses=wording.STATUSES)
    return environment

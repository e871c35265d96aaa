"""Questions and rules as HTML, for the handout and for the page."""

from functools import cache
from importlib.resources import files

from jinja2 import Environment
from markupsafe import Markup

from grader.authoring.references import Figure
from grader.authoring.sheet import runs
from grader.reports.html import rule_html
from grader.reports.html.page import escaping_environment


def template_text(name: str) -> str:
    return (files("grader.authoring") / "templates" / name).read_text(encoding="utf-8")


def fill(template: str, **values: object) -> str:
    return _environment().get_template(template).render(values)


def part(macro: str, *arguments: object) -> str:
    """One of the fragments in `parts.html`."""
    return str(getattr(_environment().get_template("parts.html").module, macro)(*arguments))


def _sentence(text: str) -> Markup:
    term = Markup('<span class="term">{}</span>')
    return Markup().join(term.format(run) if is_term else run for run, is_term in runs(text))


def _typed(text: str) -> Markup:
    return Markup().join(Markup("<code>{}</code>").format(run) if is_code else run for run, is_code in runs(text))


def _figure(figure: Figure) -> Markup:
    conditions = [f"where {',  '.join(figure.conditions)}"] if figure.conditions else []
    return rule_html(figure.name, "\n".join(["    ".join(figure.premises), "---", figure.conclusion, *conditions]))


@cache
def _environment() -> Environment:
    environment = escaping_environment(template_text)
    environment.filters.update(sentence=_sentence, typed=_typed, figure=_figure)
    return environment

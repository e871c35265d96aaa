"""The pages as Chromium lays them out."""

from dataclasses import replace

import pytest

from grader.reports import render
from grader.reports.staff import render_staff, summarise
from tests.reports.samples import DERIVATION, RESULT, bushy, chain, only, saying

WIDE = replace(RESULT, exercises=(*RESULT.exercises, replace(DERIVATION, view=bushy(6))))
OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"


@pytest.fixture
def visit(page, tmp_path):
    def visit(html):
        path = tmp_path / "report.html"
        path.write_text(html, encoding="utf-8")
        page.goto(path.as_uri())
        return page

    return visit


def staff(*results):
    return render_staff("Sheet", [summarise(result, link="a.html") for result in results])


def test_premises_stand_on_a_bar_above_their_conclusion(visit):
    page = visit(render(only(DERIVATION).for_student(), "html"))
    bar = page.locator(".step.faulty > .conclusion").bounding_box()
    left, right = (page.locator(f".step[data-line='{line}']").bounding_box() for line in (5, 6))
    label = page.locator(".step.faulty > .label").bounding_box()
    assert left["y"] + left["height"] == right["y"] + right["height"] == pytest.approx(bar["y"], abs=1)
    assert (
        bar["x"] - 1 <= left["x"] < left["x"] + left["width"] < right["x"] < bar["x"] + bar["width"] <= label["x"] + 1
    )


def test_a_faulty_step_leads_to_its_finding_and_needs_no_colour(visit):
    page = visit(render(only(DERIVATION).for_student(), "html"))
    assert page.locator(".step.faulty > .conclusion").evaluate("e => getComputedStyle(e).borderTopStyle") == "double"
    page.locator(".step.faulty > .label a", has_text="✗").click()
    assert "Check the sum" in page.locator(":target").inner_text()


def test_pages_ask_for_nothing_and_break_no_policy(visit, page):
    heard = []
    page.on("request", lambda request: heard.append(request.url))
    page.on("console", lambda message: heard.append(message.text))
    for html in (render(WIDE, "html"), staff(WIDE)):
        visit(html)
    assert heard == [page.url] * 2


@pytest.mark.parametrize("result", [WIDE, saying("W" * 500)], ids=["wide", "unbroken"])
def test_a_phone_never_scrolls_the_whole_page_sideways(visit, page, result):
    page.set_viewport_size({"width": 360, "height": 700})
    assert [visit(html).evaluate(OVERFLOW) for html in (render(result, "html"), staff(result))] == [0, 0]


def test_a_wide_tree_prints_whole(visit, page):
    page.set_viewport_size({"width": 695, "height": 1000})  # A4, less its margins
    page.emulate_media(media="print")
    visit(render(only(DERIVATION, view=bushy(7)).for_student(), "html"))
    assert page.evaluate(OVERFLOW) == 0
    assert page.locator(".tree .step").evaluate_all("all => all.filter(e => e.checkVisibility()).length") == 127


def test_a_very_deep_tree_stays_shallow(visit):
    page = visit(render(only(DERIVATION, view=chain(2_000, faulty=[300])), "html"))
    assert page.locator(".step.faulty").is_visible()
    assert page.locator(".step " * 13).count() == 0
    assert page.get_by_text("1,600 more steps not shown").is_visible()


def test_dark_mode_is_for_screens_only(visit, page):
    page.emulate_media(color_scheme="dark")
    visit(render(RESULT, "html"))
    ink = "getComputedStyle(document.body).color.match(/\\d+/)[0] > 128"
    assert page.evaluate(ink)
    page.emulate_media(media="print")
    assert not page.evaluate(ink)


def test_a_large_class_sorts_by_keyboard_and_filters(visit):
    results = [replace(only(DERIVATION, score=n * 7 % 1000 / 50, max_score=20), student=f"s{n}") for n in range(1000)]
    page = visit(staff(*results))
    for column, descending in ((1, False), (1, True), (2, False)):
        page.locator(".roll button").nth(column).press("Enter")
        totals = page.locator(".roll .sum").evaluate_all("cells => cells.map(cell => Number(cell.textContent))")
        assert totals == sorted((result.score for result in results), reverse=descending)[:500]
    page.locator("#rest").click()
    assert page.locator(".roll tbody tr").count() == 1000
    page.locator("#find").fill("S999")
    assert page.locator(".roll tbody a").all_inner_texts() == ["s999"]


def test_a_phone_opens_at_the_top_with_each_tree_scrolled_to_its_fault(visit, page):
    page.set_viewport_size({"width": 360, "height": 300})
    visit(render(only(DERIVATION, view=bushy(3)).for_student(), "html"))
    if not page.evaluate("CSS.supports('scroll-initial-target', 'nearest')"):
        pytest.skip("this Chromium cannot choose where a box starts scrolled")
    assert 0 <= page.locator(".step.faulty > .conclusion").bounding_box()["x"] < 300
    assert page.evaluate("scrollY") == 0

"""The student's report and its fragments, as markup."""

import re
from dataclasses import replace
from itertools import accumulate, combinations
from xml.etree import ElementTree

from hypothesis import given
from hypothesis import strategies as st

from grader.reports import render
from grader.reports.html import exercise_html, rule_html, view_html
from grader.results import Edge, GraphView, SequenceStep, SequenceView, TreeStep, TreeView
from tests.reports.samples import DERIVATION, GRAPH, OP, REDUCTION, RESULT, SLIP, TRACE, bushy, only


def parsed(html):
    return ElementTree.fromstring(str(html).replace(" open>", ">").replace("&thinsp;", " "))


def words(element):
    return "".join(element.itertext())


@given(st.lists(st.tuples(st.integers(-2, 1) | st.just(1), st.integers(0, 150)), min_size=1, max_size=60))
def test_folding_keeps_every_step_under_its_own_conclusion(shape):
    depths = list(accumulate((move for move, _ in shape[1:]), lambda depth, move: max(0, depth + move), initial=0))
    steps = [TreeStep(depth, f"{n} {'x' * shape[n][1]}", "R", "valid") for n, depth in enumerate(depths)]
    expected = {step.text: [] for step in steps}
    for n, step in enumerate(steps):
        if step.depth:
            expected[next(s.text for s in reversed(steps[:n]) if s.depth < step.depth)].append(step.text)

    def conclusion(element):
        return words(element.find("div[@class='conclusion']"))

    drawn = parsed(view_html(TreeView(tuple(steps)))).findall(".//div[@class='step valid']")
    assert len(drawn) == len(steps)
    assert {conclusion(step): [conclusion(premise) for premise in step[0]] for step in drawn} == expected


def test_every_link_has_one_target():
    wide = replace(DERIVATION, view=bushy(6), model_view=bushy(6))
    html = render(replace(RESULT, exercises=(*RESULT.exercises, wide, wide)), "html")
    ids = re.findall(r' id="([^"]*)"', html)
    assert len(ids) == len(set(ids))
    assert set() < set(re.findall(r'href="#([^"]*)"', html)) <= set(ids)


def test_only_parts_with_a_fault_start_open():
    parts = re.findall(r'<details class="part"( open)?>(.*?)</details>', view_html(bushy(7)))
    assert len(parts) > 4
    assert [bool(state) for state, _ in parts] == ["faulty" in part for _, part in parts]


def test_named_derivations_and_the_contradiction():
    steps = (TreeStep(0, "a", "R", "valid"), TreeStep(0, "b", "D1", "valid"))
    assert words(parsed(view_html(TreeView(steps, ("D1", None), "A = A → B")))) == "D1 =aRbD1Contradiction: A = A → B"


def test_redexes_are_underlined():
    assert [u.text for u in parsed(view_html(REDUCTION.view)).iter("u")] == [
        "(λx. x + 2) 3",
        "hd(3 + 2 : nil)",
        "3 + 2",
    ]


def test_a_finding_on_a_valid_step_is_linked_from_it():
    html = exercise_html(replace(REDUCTION, findings=(replace(SLIP, code="unfinished", line=4, file=None),)))
    assert [row.get("data-line") for row in parsed(html).iter("tr") if row.find(".//a") is not None] == ["4"]


def test_a_long_sequence_keeps_its_ends_and_its_faults():
    steps = tuple(SequenceStep("⇝", f"t{n}.", None, "faulty" if n == 500 else "valid") for n in range(1000))
    html = view_html(SequenceView(steps))
    assert all(f"t{n}." in html for n in (0, 499, 500, 999))
    assert html.count('class="row') + sum(map(int, re.findall(r"⋮ (\d+) steps", html))) == 1000


def test_a_trace_marks_what_changed():
    changed = parsed(view_html(TRACE.view)).findall(".//td[@class='term changed']")
    assert [cell.text for cell in changed] == ["4; λy. y; APP", "4", "APP"]


def test_a_faulty_edge_has_a_sign():
    assert "✗" in words(parsed(view_html(GRAPH.view)).find(".//g[@class='edge faulty']"))


@given(st.lists(st.tuples(st.integers(0, 6), st.integers(0, 6)), max_size=14))
def test_any_graph_is_drawn_whole_and_without_overlap(pairs):
    view = GraphView(tuple("x " * 9 * n for n in range(7)), tuple(Edge(a, b, "valid") for a, b in pairs))
    svg = parsed(view_html(view)).find(".//svg")
    boxes = [[float(rect.get(key)) for key in ("x", "y", "width", "height")] for rect in svg.iter("rect")]
    assert (len(boxes), len(svg.findall("g[@class='edge valid']"))) == (7, len(pairs))
    assert all(0 <= x <= float(svg.get("width")) - w and y + h <= float(svg.get("height")) for x, y, w, h in boxes)
    for (x, y, w, h), (x2, y2, w2, h2) in combinations(boxes, 2):
        assert x + w < x2 or x2 + w2 < x or y + h < y2 or y2 + h2 < y


def test_the_source_marks_faults_and_skipped_prose():
    listing = parsed(exercise_html(DERIVATION)).find(".//div[@class='listing']")
    assert [mark.text for mark in listing.iter("mark")] == ["4"]
    assert words(listing.find("div[@data-line='8']")) == "That was easy.skipped"


def test_without_a_drawing_the_source_stands_in_its_place():
    html = render(only(DERIVATION).for_student("verdict"), "html")
    assert 'class="listing"' in html
    assert "<details" not in html
    assert "<mark" not in html


def test_a_rule_has_premises_a_conclusion_and_conditions():
    rule = parsed(rule_html("OP", OP))
    assert [span.text for span in rule.find(".//div[@class='premises']")] == ["P ⇓ n", "Q ⇓ m"]
    assert words(rule.find(".//div[@class='conclusion']")) == "P op Q ⇓ k"
    assert words(rule.find("div[@class='condition']")) == "where k = n op m"

"""A quick, seeded run of the comparison that `make soundness` runs at length."""

from random import Random

import pytest

import grader
from tests.marking import marked, sheet
from tests.soundness import trial, typers
from tests.soundness.courses import COURSES
from tests.soundness.programs import Generator
from tests.soundness.terms import free, mutate, show


@pytest.mark.parametrize("name", COURSES)
def test_the_marker_agrees_with_the_oracle(name):
    for seed in range(3):
        counts, disagreements = trial.trial(name, seed)
        assert not disagreements, disagreements[0]
        assert counts[name, "right, accepted"] and counts[name, "wrong, rejected in place"]


def only_tree(course, term):
    """The term's whole tree with every type an unknown of its own, and whether the term has a type."""
    tree, equations = course.skeleton(term, {})
    try:
        typers.solve(equations)
    except typers.Untypable:
        return course.node(tree, {}), False
    return course.node(tree, {}), True


@pytest.mark.parametrize("name", ["ML types", "PCF types"])
def test_only_untypable_terms_can_be_refuted(name):
    course, random, verdicts = COURSES[name], Random(name), set()
    for _ in range(60):
        generator = Generator(random, course.tags - {"S", "pred", "ifz"})
        term = mutate(mutate(generator.term(("Fun", generator.type(), generator.type()), {}, 2), random), random)
        if free(term) or ("S" in course.tags and "'int'" in repr(term)):
            continue
        tree, typable = only_tree(course, term)
        verdicts.add(typable)
        spec = sheet(course.calculus, {"kind": "untypable", "term": show(term, course.templates)})
        if not typable:
            assert marked(spec, grader.solve(spec)).status == "correct"
            continue
        text = trial.plain_tree(course, tree)
        names = sorted({word.strip("()[],") for word in text.split() if word.strip("([").startswith("B")})
        assert [finding.code for finding in marked(spec, text).findings] == ["no-contradiction"]
        for _ in range(8):
            a, b = random.choices(names, k=2)
            for attempt in (text, text.replace(b, a)):
                result = marked(spec, f"{attempt}\ncontradiction: {a} = {random.choice([f'{a} → {b}', f'{b} → {a}'])}")
                assert (result.status, result.score) == ("incorrect", 0)
    assert verdicts == {True, False}

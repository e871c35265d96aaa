"""`conversion` and `divergence`."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.kinds.marking import LAMBDA, LEVY, MARKS, PCF, Set, said
from tests.marking import errors

LEFT, MIDDLE, RIGHT = "ifz x (pred 3) 1", "ifz x 2 1", "ifz x 2 (pred 2)"
VALLEY = Set(PCF, "conversion", left=LEFT, right=RIGHT)
LONG = ["pred (pred (pred 3))", "pred (pred 2)", "pred 1", "0", "(λx. x) 0", "(λx. x) ((λy. y) 0)"]
LONG_VALLEY = Set(PCF, "conversion", left=LONG[0], right=LONG[-1])


@pytest.mark.parametrize(
    "answer",
    [
        f"{LEFT} ▷ {MIDDLE} ◁ {RIGHT}",
        f"{RIGHT} = {MIDDLE} = {LEFT}",
        f"{LEFT} ▷ {MIDDLE}\n{RIGHT} ▷ {MIDDLE}",
        f"{LEFT}\n~= {MIDDLE}   by pred\n~= {RIGHT}   by 4.2",
    ],
)
def test_a_common_reduct_may_be_shown_in_several_ways(answer):
    assert VALLEY.status(answer) == "correct"


@pytest.mark.parametrize(
    ("answer", "score", "words"),
    [
        (f"{LEFT} ▷ {MIDDLE} ▷ {RIGHT}", MARKS / 2, "other direction"),
        (f"{LEFT} ≈ {MIDDLE}", MARKS / 2, "should end"),
        (f"{LEFT} ≈ {RIGHT}", 0, "more than one step"),
        (f"{LEFT} ≈* {RIGHT}", 0, "does not allow starred"),
        (f"{LEFT} ≡ {RIGHT}", 0, "two spellings"),
        (f"{MIDDLE} ◁ {RIGHT}", 0, "must start"),
        (f"{LEFT} ≈ (λy. y) ({LEFT}) ≈ (λy. y) ({MIDDLE}) ≈ {MIDDLE} ≈ {RIGHT}", MARKS / 2, "common reduct"),
    ],
)
def test_faulty_conversions(answer, score, words):
    result = VALLEY.mark(answer)
    assert (result.status, result.score) == ("incorrect", score)
    assert words in said(result)


@given(st.integers(1, len(LONG) - 1), st.lists(st.sampled_from(["again", "detour", "junk"]), max_size=3))
def test_an_unfinished_chain_earns_its_steps_and_padding_adds_nothing(length, padding):
    terms = LONG[:length]
    plain = LONG_VALLEY.mark("\n≈ ".join(terms)).score
    assert plain == pytest.approx(MARKS * (length - 1) / (len(LONG) - 1), abs=0.011)
    for kind in padding:
        last = terms[-1]
        terms = [*terms, *{"again": [last], "detour": [f"(λz. {last}) 5", last], "junk": ["pred 9", "8"]}[kind]]
    assert LONG_VALLEY.mark("\n≈ ".join(terms)).score <= plain


@given(st.integers(1, len(LONG) - 2))
def test_an_unreadable_line_costs_only_the_steps_that_touch_it(index):
    result = LONG_VALLEY.mark("\n≈ ".join([*LONG[:index], "λ. λ", *LONG[index + 1 :]]))
    assert (result.status, len(errors(result))) == ("unreadable", 1)
    assert MARKS * 3 / 5 - 0.011 <= result.score < MARKS


def test_starred_links_and_terms_on_the_way():
    exercise = Set(PCF, "conversion", left="add 2 1", right="add 0 3", use="arithmetic", skips=True, via="add 1 2")
    assert exercise.status("add 2 1 ▷* add 1 2 ▷* 3 ◁* add 0 3") == exercise.status(exercise.model()) == "correct"
    assert exercise.status("add 2 1 ▷* 3 ◁* add 0 3") == "incorrect"
    assert exercise.status("add 2 1 ▷* add 1 2 ▷* 4 ◁* add 0 3") == "incorrect"


def test_starred_steps_may_work_inside_a_recursive_term():
    exercise = Set(PCF, "reduction", term="mult 3 2", use="arithmetic", skips=True)
    assert exercise.status("mult 3 2 ▷* add 2 (mult 2 2) ▷* add 2 (add 2 2) ▷* add 2 4 ▷* 6") == "correct"


@pytest.mark.parametrize("sign", ["=", "=βη", "=be", "≈"])
def test_an_equational_theory_allows_any_order(sign):
    exercise = Set(LEVY, "conversion", left="f", right="(λg. g) f", context="f : int → int")
    assert exercise.status(f"\n{sign} ".join(["f", "λx. f x", "λx. (λg. g) f x", "(λg. g) f"])) == "correct"


@pytest.mark.parametrize(
    "chain",
    [
        ["x", "⟨⟩", "y"],
        ["λx. λy. x", "λx. λy. ⟨⟩", "λx. λy. y"],
        ["1", "case w of {}", "2"],
        ["1", "case true of {true. 1, false. ⟨⟩}", "1", "0 + 1"],
        ["x", "λy. x y", "x", "(λz. z) x"],
    ],
)
def test_no_step_may_choose_types_to_suit_itself(chain):
    assert Set(LEVY, "conversion", left=chain[0], right=chain[-1]).status("\n= ".join(chain)) == "incorrect"


def test_at_the_unit_type_all_terms_are_equal():
    assert Set(LEVY, "conversion", left="x", right="y", type="1").status("x\n= ⟨⟩\n= y") == "correct"


@pytest.mark.parametrize(
    ("answer", "status"),
    [
        ("omega → omega", "correct"),
        ("omega\n→ (λy. y y) (λx. x x)\n→ ...", "correct"),
        ("omega", "incorrect"),
        ("omega ≡ omega", "incorrect"),
        ("omega\n= (λx. x x) (λx. x x)", "incorrect"),
    ],
)
def test_a_loop_needs_a_step(answer, status):
    result = Set(LAMBDA, "divergence", term="omega", use="church").mark(answer)
    assert (result.status, result.score) == (status, MARKS * (status == "correct"))


def test_a_loop_need_not_be_leftmost_and_earns_by_its_steps():
    exercise = Set(PCF, "divergence", term="(λx. y) (fix (λx. x))")
    lines = exercise.model().splitlines()
    assert [exercise.mark("\n".join(lines[:count])).score for count in (1, 2, 3)] == [0, MARKS / 2, MARKS]
    assert exercise.mark(f"{lines[0]}\n▷ {lines[0]}").score == exercise.mark(f"{lines[0]}\n▷ y").score == 0

"""Own typing rules under which a term has no one tree of unknowns. Refuting one tree then proves nothing."""

import pytest
import yaml

import grader
from tests.marking import assert_correct, derive, marked, refute, sheet

SYNTAX = yaml.safe_load("""
    variable: {metavariables: [x], lexical: name, pattern: "[x-z]"}
    type variable: {metavariables: [X], lexical: name, pattern: "[A-Z]"}
    term:
      metavariables: [M]
      forms: [x, zero, {form: λx. M, binds: x in M}, use(M), "cast(M, A)", {form: all X. M, binds: X in M}]
    type: {metavariables: [A, B], forms: [X, int, A → B, {form: ∀X. A, binds: X in A}], precedence: [right: [→]]}
    base: {metavariables: [K], within: type, forms: [int]}
    context: {metavariables: [Γ], list: "x : A", lookup: rightmost}
""")
FUNCTIONS = {
    "result": {"form": "result(A)", "sort": "type", "equations": ["result(A → B) = B"]},
    "last": {"form": "last(A)", "sort": "type", "equations": ["last(A → B) = last(B)", "last(A) = A"]},
}
USUAL = {"Var": "Γ ⊢ x : A   where x : A ∈ Γ", "Lam": "Γ, x : A ⊢ M : B\n---\nΓ ⊢ λx. M : A → B"}


def calculus(folder, rule, lookup="rightmost"):
    syntax = SYNTAX | {"context": SYNTAX["context"] | {"lookup": lookup}}
    typing = {"form": "Γ ⊢ M : A", "kind": "typing", "rules": USUAL | {"Use": rule}}
    data = {"syntax": syntax, "functions": FUNCTIONS, "judgements": {"typing": typing}}
    (path := folder / "own.yaml").write_text(yaml.safe_dump(data, sort_keys=False), encoding="utf-8")
    return path


# A rule, the body of a term that it types, the type of `x` that it needs, and the type that it gives.
@pytest.mark.parametrize(
    ("rule", "body", "needs", "gives"),
    [
        ("Γ ⊢ use(x) : B   where x : A → B ∈ Γ", "use(x)", "int → int", "int"),
        ("Γ ⊢ use(x) : int   where x : int ∈ Γ", "use(x)", "int", "int"),
        ("Γ ⊢ use(x) : K   where x : K ∈ Γ", "use(x)", "int", "int"),
        ("Γ ⊢ use(x) : A   where x : A ∈ Γ    A ∈ base", "use(x)", "int", "int"),
        ("Γ, x : int ⊢ use(x) : int", "use(x)", "int", "int"),
        ("Γ ⊢ cast(x, A) : A   where x : A ∈ Γ", "cast(x, int)", "int", "int"),
        ("Γ ⊢ use(x) : result(A)   where x : A ∈ Γ", "use(x)", "int → int", "int"),
        ("Γ ⊢ zero : K", "zero", "int", "int"),
        ("Γ ⊢ cast(x, X) : X   where x : A ∈ Γ    X ∈ FV(A)", "cast(x, Y)", "Y → Y", "Y"),
        ("Γ ⊢ cast(x, X) : A[int/X]   where x : A ∈ Γ", "cast(x, Y)", "Y → Y", "int → int"),
    ],
)
def test_a_term_that_has_a_type_cannot_be_refuted(tmp_path, rule, body, needs, gives):
    path, term = calculus(tmp_path, rule), f"λx. {body}"
    tree = f"⊢ {term} : ({needs}) → {gives}   by Lam\n  x : {needs} ⊢ {body} : {gives}   by Use"
    assert_correct(derive(path, f"⊢ {term} : ?", tree))
    result = refute(path, term, f"⊢ {term} : A\n  x : B ⊢ {body} : C\ncontradiction: no rule")
    assert (result.status, result.score) == ("error", 0)


def test_a_function_does_not_take_an_unknown_for_its_last_case(tmp_path):
    """`x : int → int` gives this a type, but `last` of an unknown would seem to be that unknown."""
    path = calculus(tmp_path, "Γ ⊢ x : B → B\n---\nΓ ⊢ use(x) : B   where x : A ∈ Γ    B = last(A)")
    answer = "⊢ λx. use(x) : A\n  x : B ⊢ use(x) : B\n    x : B ⊢ x : B → B\ncontradiction: B = B → B"
    assert refute(path, "λx. use(x)", answer).status == "error"


def test_types_that_differ_in_bound_names_do_not_clash(tmp_path):
    rules = ["Γ ⊢ M : A\n---\nΓ ⊢ cast(M, A) : A", "Γ ⊢ M : A\n---\nΓ ⊢ all X. M : ∀X. A", "Γ ⊢ zero : int"]
    path, term = calculus(tmp_path, rules), "cast(all Y. zero, ∀Z. int)"
    answer = f"⊢ {term} : ∀Z. int\n  ⊢ all Y. zero : ∀Y. B\ncontradiction: Y = Z"
    assert refute(path, term, answer).status == "error"
    spec = sheet(path, {"kind": "derivation", "goal": f"⊢ {term} : ?"})
    assert_correct(marked(spec, grader.solve(spec)))


@pytest.mark.parametrize("order", [1, -1])
def test_one_of_two_rules_is_not_the_only_one(tmp_path, order):
    rules = ["Γ ⊢ M : A → A\n---\nΓ ⊢ use(M) : int", "Γ ⊢ M : int\n---\nΓ ⊢ use(M) : int"][::order]
    answer = "x : int ⊢ use(x) : A\n  x : int ⊢ x : C → C\ncontradiction: int = C → C"
    assert refute(calculus(tmp_path, rules), "use(x)", answer, context="x : int").status == "error"


def test_one_of_two_declarations_is_not_the_only_one(tmp_path):
    path = calculus(tmp_path, "Γ ⊢ zero : int", lookup="any")
    answer = "⊢ λx. λx. x : A\n  x : B ⊢ λx. x : C\n    x : B, x : D ⊢ x : B\ncontradiction: no rule"
    assert refute(path, "λx. λx. x", answer).status == "error"


@pytest.mark.parametrize(
    ("rule", "body"),
    [
        ("Γ ⊢ use(x) : B   where x : A → B ∈ Γ", "use(zero)"),
        ("Γ ⊢ cast(M, K) : K", "cast(x, int → int)"),
        ("Γ ⊢ cast(M, A) : A   where A ∈ base", "cast(x, int → int)"),
        ("Γ ⊢ cast(M, A) : result(A)", "cast(x, int)"),
        ("Γ ⊢ cast(M, A) : A   where A ≠ int", "cast(x, int)"),
    ],
)
def test_a_rule_that_fails_whatever_the_unknowns_are_does_not_apply(tmp_path, rule, body):
    answer = f"⊢ λx. {body} : A\n  x : B ⊢ {body} : C\ncontradiction: no rule"
    assert_correct(refute(calculus(tmp_path, rule), f"λx. {body}", answer))

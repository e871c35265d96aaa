"""Big-step evaluators. Each gives the rule, the subgoals and the value, by asking `run` for each subgoal."""

import operator

from tests.soundness.terms import apply, bind, substitute, var

OPERATORS = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "=": operator.eq,
    "<": operator.lt,
    ">": operator.gt,
}


class Stuck(Exception):
    pass


def need(term, *tags):
    if term[0] not in tags:
        raise Stuck
    return term


def truth(value):
    return ("T",) if value else ("F",)


def calculate(sign, left, right):
    result = OPERATORS[sign](need(left, "int")[1], need(right, "int")[1])
    return truth(result) if isinstance(result, bool) else ("int", result)


def is_value(term, eager):
    if term[0] == "cons":
        return not eager or (is_value(term[1], eager) and is_value(term[2], eager))
    return term[0] in ("int", "T", "F", "lam", "nil")


def crole(term, run, eager):
    match term:
        case ("cons", head, tail) if eager:
            return "CONS", ("cons", run(head), run(tail))
        case _ if is_value(term, eager):
            return "VAL", term
        case (sign, left, right) if sign in OPERATORS:
            return "OP", calculate(sign, run(left), run(right))
        case ("if", test, yes, no):
            return ("COND1", run(yes)) if need(run(test), "T", "F") == ("T",) else ("COND2", run(no))
        case ("app", function, argument):
            return "AP", run(apply(need(run(function), "lam")[1], run(argument) if eager else argument))
        case ("rec", body):
            return "REC", run(apply(body, term))
        case ("hd" | "tl" as tag, items):
            part = need(run(items), "cons")[1 if tag == "hd" else 2]
            return tag.upper(), part if eager else run(part)
        case ("elist", items):
            return ("ELIST1", ("T",)) if need(run(items), "nil", "cons") == ("nil",) else ("ELIST2", ("F",))
    raise Stuck


def fb(term, run, eager):
    match term:
        case ("int" | "T" | "F" | "lam", *_):
            return "Value", term
        case (sign, left, right) if sign in OPERATORS:
            return sign, calculate(sign, run(left), run(right))
        case ("not", operand):
            return "Not", truth(need(run(operand), "T", "F") == ("F",))
        case ("and" | "or" as tag, left, right):
            truths = [need(run(side), "T", "F") == ("T",) for side in (left, right)]
            return tag.title(), truth(all(truths) if tag == "and" else any(truths))
        case ("if", test, yes, no):
            return ("If True", run(yes)) if need(run(test), "T", "F") == ("T",) else ("If False", run(no))
        case ("app", function, argument):
            return "Application", run(apply(need(run(function), "lam")[1], run(argument) if eager else argument))
        case ("letrec", (_, (f,), ("group", function, rest))):
            x = "r" if f != "r" else "q"
            again = ("lam", bind(x, ("letrec", bind(f, ("group", function, ("app", var(f), var(x)))))))
            return "Let Rec", run(substitute(rest, {f: substitute(("lam", function), {f: again})}))
    raise Stuck


def levy(term, run, eager):
    def passed(argument):
        return run(argument) if eager else argument

    match term:
        case ("int" | "T" | "F" | "lam" | "tlam" as tag, *_):
            return {"int": "Int", "T": "True", "F": "False"}.get(tag, "Lam"), term
        case (sign, left, right) if sign in OPERATORS:
            return "Op", calculate(sign, run(left), run(right))
        case ("inl" | "inr" as tag, inner):
            return tag.title(), (tag, passed(inner))
        case ("let", value, body):
            return "Let", run(apply(body, passed(value)))
        case ("if", test, yes, no):
            return "Case-Bool", run(yes if need(run(test), "T", "F") == ("T",) else no)
        case ("case", test, left, right):
            tag, inner = need(run(test), "inl", "inr")
            return "Case-Sum", run(apply(left if tag == "inl" else right, inner))
        case ("app", function, argument):
            return "App", run(apply(need(run(function), "lam", "tlam")[-1], passed(argument)))
    raise Stuck

"""Small-step reducers. Each gives every term that a term, or a machine state, steps to."""

from tests.soundness.evaluators import OPERATORS, Stuck, calculate, is_value, truth
from tests.soundness.terms import apply, at, places, put


def crole(term, eager):
    def inside(index):
        return [put(term, (index,), reduct) for reduct in crole(term[index], eager)]

    match term:
        case (sign, ("int", _), ("int", _)) if sign in OPERATORS:
            return [calculate(*term)]
        case (sign, left, _) if sign in OPERATORS:
            return inside(2 if left[0] == "int" else 1)
        case ("if", ("T" | "F" as test,), yes, no):
            return [yes if test == "T" else no]
        case ("app", ("lam", body), argument):
            return inside(2) if eager and not is_value(argument, eager) else [apply(body, argument)]
        case ("rec", body):
            return [apply(body, term)]
        case ("hd" | "tl" as tag, ("cons", head, tail)) if is_value(term[1], eager):
            return [head if tag == "hd" else tail]
        case ("elist", ("nil" | "cons" as tag, *_)) if is_value(term[1], eager):
            return [truth(tag == "nil")]
        case ("cons", head, _) if eager:
            return inside(2 if is_value(head, eager) else 1)
        case ("if" | "app" | "hd" | "tl" | "elist", *_):
            return inside(1)
    return []


def anywhere(term, contract):
    return [put(term, path, result) for path in places(term) for result in contract(at(term, path))]


def _pcf_kind(term):
    match term:
        case ("Z",) | ("app", ("S",), _):
            return "number"
        case ("lam", _) | ("pred" | "S" | "fix" | "ifz",) | ("app", ("ifz",) | ("app", ("ifz",), _), _):
            return "function"
    return "wrong" if term == ("wrong",) else None


def pcf(term):
    match term:
        case ("app", ("pred",), ("Z",)):
            return [("Z",)]
        case ("app", ("pred",), ("app", ("S",), inner)):
            return [inner]
        case ("app", ("app", ("app", ("ifz",), test), zero), other) if _pcf_kind(test):
            return [("wrong",) if _pcf_kind(test) != "number" else zero if test == ("Z",) else other]
        case ("app", ("lam", body), argument):
            return [apply(body, argument)]
        case ("app", ("fix",), function):
            return [("app", function, term)]
        case ("app", ("S" | "pred",), argument) if _pcf_kind(argument) in ("function", "wrong"):
            return [("wrong",)]
        case ("app", function, _) if _pcf_kind(function) in ("number", "wrong"):
            return [("wrong",)]
    return []


def levy(term):
    match term:
        case (sign, ("int", _), ("int", _)) if sign in OPERATORS:
            return [calculate(*term)]
        case ("let", value, body) | ("app", ("lam", body) | ("tlam", _, body), value):
            return [apply(body, value)]
        case ("if", ("T" | "F" as test,), yes, no):
            return [yes if test == "T" else no]
        case ("fst" | "snd" as tag, ("pair", left, right)):
            return [left if tag == "fst" else right]
        case ("split", ("pair", left, right), body):
            return [apply(body, left, right)]
        case ("case", ("inl" | "inr" as tag, inner), left, right):
            return [apply(left if tag == "inl" else right, inner)]
    return []


def secd(state):
    """Stack, environment and control are tuples; the dump is a state or None. Commands are terms or signs."""
    stack, environment, control, dump = state
    if not control:
        return [((stack[0], *dump[0]), *dump[1:])] if dump and len(stack) == 1 else []
    rest = control[1:]
    try:
        match control[0], stack:
            case "APP", (("closure", name, body, saved), argument, *others):
                return [((), ((name, argument), *saved), (body,), (tuple(others), environment, rest, dump))]
            case str(sign), (left, right, *others) if sign in OPERATORS:
                return [((calculate(sign, left, right), *others), environment, rest, dump)]
            case ("var", name), _:
                return [((value, *stack), environment, rest, dump) for key, value in environment if key == name][:1]
            case ("lam", (_, (name,), body)), _:
                return [((("closure", name, body, environment), *stack), environment, rest, dump)]
            case ("int" | "T" | "F", *_), _:
                return [((control[0], *stack), environment, rest, dump)]
            case (tag, left, right), _:
                return [(stack, environment, (right, left, "APP" if tag == "app" else tag, *rest), dump)]
    except Stuck:
        pass
    return []

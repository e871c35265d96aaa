"""Type checkers for ML, PCF and Levy's calculus: one table of rules, used to infer and to check a step."""

from itertools import count, permutations

from tests.soundness.programs import BOOL, INT
from tests.soundness.terms import alike, apply, free, new_name, var

_numbers = count()


class Untypable(Exception):
    pass


def unknown():
    return ("?", next(_numbers))


def rule(term, context, language):
    """The rule's name, the type, and each premise as (types of its new names, its term or binder, its type)."""
    a, b, c = unknown(), unknown(), unknown()
    constants = {"Z": INT, "S": ("Fun", INT, INT), "pred": ("Fun", INT, INT), "fix": ("Fun", ("Fun", a, a), a)}
    constants["ifz"] = ("Fun", INT, ("Fun", a, ("Fun", a, a)))
    match term:
        case ("var", name) if name in context:
            return "var", context[name], []
        case ("int", _):
            return "int", INT, []
        case ("T" | "F" as tag,):
            return tag, BOOL, []
        case ("nil",):
            return "nil", ("List", a), []
        case (tag,) if tag in constants:
            return "constant", constants[tag], []
        case ("+" | "-" | "*" | "=" | "<" | ">" as sign, left, right):
            return "op", INT if sign in "+-*" else BOOL, [((), left, INT), ((), right, INT)]
        case ("if", test, yes, no):
            return "if", a, [((), test, BOOL), ((), yes, a), ((), no, a)]
        case ("lam", body):
            return "lam", ("Fun", a, b), [((a,), body, b)]
        case ("tlam", declared, body):
            return "lam", ("Fun", declared, b), [((declared,), body, b)]
        case ("app", function, argument):
            return "app", b, [((), function, ("Fun", a, b)), ((), argument, a)]
        case ("let", value, body):
            return "let", b, [((), value, a), ((), apply(body, value), b) if language == "ml" else ((a,), body, b)]
        case ("pair", left, right):
            return "pair", ("Pair", a, b), [((), left, a), ((), right, b)]
        case ("fst" | "snd" as tag, pair):
            return tag, a if tag == "fst" else b, [((), pair, ("Pair", a, b))]
        case ("split", pair, body):
            return "split", c, [((), pair, ("Pair", a, b)), ((a, b), body, c)]
        case ("inl" | "inr" as tag, inner):
            return tag, ("Sum", a, b), [((), inner, a if tag == "inl" else b)]
        case ("case", test, left, right):
            return "case", c, [((), test, ("Sum", a, b)), ((a,), left, c), ((b,), right, c)]
        case ("cons", head, tail):
            return "cons", ("List", a), [((), head, a), ((), tail, ("List", a))]
        case ("hd" | "tl" | "elist" as tag, items):
            return tag, {"hd": a, "tl": ("List", a), "elist": BOOL}[tag], [((), items, ("List", a))]
    raise Untypable


def resolve(type_, solution):
    if type_[0] == "?":
        return resolve(solution[type_], solution) if type_ in solution else type_
    return (type_[0], *(resolve(part, solution) for part in type_[1:]))


def _occurs(needle, type_):
    return type_ == needle or (type_[0] != "?" and any(_occurs(needle, part) for part in type_[1:]))


def unify(left, right, solution):
    left, right = resolve(left, solution), resolve(right, solution)
    if left == right:
        return
    if right[0] == "?":
        left, right = right, left
    if left[0] == "?" and not _occurs(left, right):
        solution[left] = right
    elif left[0] == right[0] != "?":
        for one, other in zip(left[1:], right[1:], strict=True):
            unify(one, other, solution)
    else:
        raise Untypable


def skeleton(term, context, type_, language, equations):
    """The only tree, as ((context, term, type), rule, premises), with its equations added to `equations`."""
    name, result, premises = rule(term, context, language)
    equations.append((type_, result))
    trees = []
    for declared, body, wanted in premises:
        names = []
        for old in body[1] if declared else ():
            clash = old in context and language != "levy"
            names.append(new_name({*context, *names, *free(body[2]), *body[1]}) if clash else old)
        inner = context | dict(zip(names, declared, strict=True))
        trees.append(skeleton(apply(body, *map(var, names)) if declared else body, inner, wanted, language, equations))
    return (context, term, type_), name, trees


def solve(equations):
    solution = {}
    for left, right in equations:
        unify(left, right, solution)
    return solution


def step_rule(line, premises, language):
    """The name of the rule that gives this step, with its premises in any order, or None."""
    context, term, type_ = line
    try:
        name, result, wanted = rule(term, context, language)
    except Untypable:
        return None
    for order in permutations(premises) if len(premises) == len(wanted) else ():
        options = [[(type_, result)]]
        for need, premise in zip(wanted, order, strict=True):
            options = [old + new for old in options for new in _premise(need, premise, context, language)]
        for equations in options:
            try:
                solve(equations)
            except Untypable:
                continue
            return name
    return None


def _premise(need, premise, outer, language):
    declared, body, wanted = need
    context, term, type_ = premise
    for names in permutations(context, len(declared)):
        kept = {name: other for name, other in outer.items() if name not in names}
        if kept != {name: other for name, other in context.items() if name not in names}:
            continue
        if (language == "levy" or kept == outer) and alike(("bind", names, term) if declared else term, body):
            yield [(type_, wanted), *((context[name], other) for name, other in zip(names, declared, strict=True))]

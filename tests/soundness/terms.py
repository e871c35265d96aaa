"""Terms for the reference implementations. Nothing in this folder's oracles comes from `grader`.

A term is a tuple: ("var", name), ("int", n), ("bind", names, body), or a tag and its children.
"""

from itertools import count

NAMES = ("x", "y", "f")  # few, so that they shadow and clash


def var(name):
    return ("var", name)


def bind(names, body):
    return ("bind", tuple(names.split()) if isinstance(names, str) else tuple(names), body)


def is_leaf(term):
    return term[0] in ("var", "int") or len(term) == 1


def free(term):
    if term[0] == "var":
        return {term[1]}
    if term[0] == "bind":
        return free(term[2]) - set(term[1])
    return set() if is_leaf(term) else set().union(*map(free, term[1:]))


def new_name(avoid):
    return next(name for n in count(1) if (name := f"v{n}") not in avoid)


def substitute(term, values):
    if term[0] == "var":
        return values.get(term[1], term)
    if term[0] != "bind":
        return term if is_leaf(term) else (term[0], *(substitute(child, values) for child in term[1:]))
    _, names, body = term
    values = {name: value for name, value in values.items() if name in free(term)}
    danger = set().union(*map(free, values.values()))
    renamed = []
    for name in names:
        renamed.append(new_name(danger | free(body) | set(names) | set(renamed)) if name in danger else name)
    return bind(renamed, substitute(body, values | {old: var(new) for old, new in zip(names, renamed, strict=True)}))


def apply(binder, *values):
    return substitute(binder[2], dict(zip(binder[1], values, strict=True)))


def nameless(term, bound=()):
    if term[0] == "var":
        return ("index", bound.index(term[1])) if term[1] in bound else term
    if term[0] == "bind":
        return ("bind", len(term[1]), nameless(term[2], term[1][::-1] + bound))
    return term if is_leaf(term) else (term[0], *(nameless(child, bound) for child in term[1:]))


def alike(a, b):
    return nameless(a) == nameless(b)


def rename(term, random):
    """An α-equivalent term, reusing names wherever that captures nothing."""
    if is_leaf(term):
        return term
    if term[0] != "bind":
        return (term[0], *(rename(child, random) for child in term[1:]))
    options = [name for name in (*NAMES, "u", "w", "g", "h", "k") if name not in free(term)]
    names = random.sample(options[: len(term[1]) + 2], len(term[1]))
    return bind(names, rename(apply(term, *map(var, names)), random))


def size(term):
    return 1 if is_leaf(term) else size(term[2]) if term[0] == "bind" else 1 + sum(map(size, term[1:]))


def places(term, path=()):
    """The path of every subterm, binders aside."""
    if term[0] == "bind":
        return places(term[2], (*path, 2))
    children = [] if is_leaf(term) else [p for i in range(1, len(term)) for p in places(term[i], (*path, i))]
    return [path, *children]


def at(term, path):
    return at(term[path[0]], path[1:]) if path else term


def put(term, path, new):
    return (*term[: path[0]], put(term[path[0]], path[1:], new), *term[path[0] + 1 :]) if path else new


def show(term, templates):
    """Every compound term is bracketed, so that nothing here depends on precedence."""
    if term[0] == "var":
        return term[1]
    if term[0] == "int":
        return str(term[1]) if term[1] >= 0 else f"({term[1]})"
    if len(term) == 1:
        return templates.get(term[0], term[0])
    return f"({templates[term[0]].format(*_parts(term, templates))})"


def _parts(term, templates):
    for child in term[1:]:
        if child[0] != "bind":
            yield show(child, templates)
            continue
        yield from child[1]
        yield from _parts(child[2], templates) if child[2][0] == "group" else [show(child[2], templates)]


def mutate(term, random):
    """One small change: to a leaf, to a binder's name, or to the order or presence of children."""
    path = random.choice(places(term))
    old = at(term, path)
    options = [var(random.choice(NAMES))] if old[0] == "var" else []
    if old[0] == "int":
        options = [("int", abs(old[1]) + 1), var(random.choice(NAMES))]
    elif len(old) == 1:
        options = [({"T": "F", "F": "T"}[old[0]],)] if old[0] in "TF" else [var(random.choice(NAMES))]
    elif old[0] != "var":
        plain = [i for i in range(1, len(old)) if old[i][0] != "bind" and not (old[0] == "tlam" and i == 1)]
        options += [old[i] for i in plain if old[0] != "group"]
        if len(plain) > 1:
            options.append(put(put(old, plain[-1:], old[plain[-2]]), plain[-2:-1], old[plain[-1]]))
        for i in range(1, len(old)):
            if old[i][0] == "bind" and len(old[i][1]) == 1:
                options.append(put(old, (i, 1), (random.choice(NAMES),)))
    return put(term, path, random.choice(options or [old]))

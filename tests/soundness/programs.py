"""Random programs that are mostly well typed, so that they run for a while, and heavy in shadowing."""

from tests.soundness.terms import NAMES, bind, var

INT, BOOL = ("Int",), ("Bool",)


class Generator:
    """`tags` are the constructs that the language has."""

    def __init__(self, random, tags):
        self.random = random
        self.tags = tags

    def type(self, depth=1):
        makers = [tag for tag, needs in (("List", "cons"), ("Pair", "pair"), ("Sum", "inl")) if needs in self.tags]
        if depth == 0 or self.random.random() < 0.5:
            return self.random.choice([INT, INT, BOOL] if "T" in self.tags else [INT])
        tag = self.random.choice(["Fun", "Fun", *makers])
        return (tag, *(self.type(depth - 1) for _ in range(1 if tag == "List" else 2)))

    def term(self, wanted, scope, depth):
        random = self.random
        visible = [var(name) for name, declared in scope.items() if declared == wanted]
        if visible and random.random() < (0.8 if depth <= 0 else 0.25):
            return random.choice(visible)
        options = self._introductions(wanted, scope, depth - 1)
        if depth > 0:
            options = options[-1:] + options[1:] + self._eliminations(wanted, scope, depth - 1)
        else:
            options = options[:1]
        return random.choice([make for tag, make in options if tag in self.tags | {"int", "app"}])()

    def _binder(self, declared, wanted, scope, depth):
        names = self.random.sample(NAMES, len(declared))
        return bind(names, self.term(wanted, scope | dict(zip(names, declared, strict=True)), depth))

    def _function(self, argument, result, scope, depth):
        body = self._binder([argument], result, scope, depth)
        return ("tlam", argument, body) if "tlam" in self.tags and self.random.random() < 0.5 else ("lam", body)

    def _introductions(self, wanted, scope, depth):
        """The first needs no further depth."""

        def sub(of):
            return self.term(of, scope, depth)

        def operators(signs, operand):
            return [(sign, lambda sign=sign: (sign, sub(operand), sub(operand))) for sign in signs.split()]

        random = self.random
        match wanted:
            case ("Int",):
                number = ("int", lambda: ("int", random.randrange(4)))
                unary = [(c, lambda c=c: ("app", (c,), sub(INT))) for c in ("S", "pred")]
                return [number, *operators("+ - *", INT), *unary, number]
            case ("Bool",):
                truth = ("T", lambda: (random.choice("TF"),))
                more = [("not", lambda: ("not", sub(BOOL))), ("elist", lambda: ("elist", sub(("List", INT))))]
                return [truth, *operators("= < >", INT), *operators("and or", BOOL), *more, truth]
            case ("Fun", argument, result):
                return [("lam", lambda: self._function(argument, result, scope, depth))]
            case ("List", item):
                return [("nil", lambda: ("nil",)), ("cons", lambda: ("cons", sub(item), sub(wanted)))]
            case ("Pair", left, right):
                return [("pair", lambda: ("pair", sub(left), sub(right)))]
        return [("inl", lambda: ("inl", sub(wanted[1]))), ("inr", lambda: ("inr", sub(wanted[2])))]

    def _eliminations(self, wanted, scope, depth):
        a, b = self.type(), self.type(0)

        def sub(of):
            return self.term(of, scope, depth)

        def under(*declared):
            return self._binder(declared, wanted, scope, depth)

        def let_rec():
            f, x = self.random.sample(NAMES, 2)
            inner = scope | {f: ("Fun", a, b)}
            return (
                "letrec",
                bind(f, ("group", bind(x, self.term(b, inner | {x: a}, depth)), self.term(wanted, inner, depth))),
            )

        application = ("app", lambda: ("app", self.term(("Fun", a, wanted), scope, depth + 1 - (depth > 1)), sub(a)))
        return [
            *[application] * (3 if depth else 0),
            ("app", lambda: ("app", self._function(a, wanted, scope, depth), sub(a))),
            ("if", lambda: ("if", sub(BOOL), sub(wanted), sub(wanted))),
            ("ifz", lambda: ("app", ("app", ("app", ("ifz",), sub(INT)), sub(wanted)), sub(wanted))),
            ("let", lambda: ("let", sub(a), under(a))),
            ("rec", lambda: ("rec", under(wanted))),
            ("fix", lambda: ("app", ("fix",), ("lam", under(wanted)))),
            ("letrec", let_rec),
            ("hd", lambda: ("hd", ("cons", sub(wanted), sub(("List", wanted))))),
            ("tl", lambda: ("hd", ("tl", ("cons", sub(wanted), ("cons", sub(wanted), ("nil",)))))),
            ("fst", lambda: ("fst", sub(("Pair", wanted, b)))),
            ("snd", lambda: ("snd", sub(("Pair", b, wanted)))),
            ("split", lambda: ("split", sub(("Pair", a, b)), under(a, b))),
            ("case", lambda: ("case", sub(("Sum", a, b)), under(a), under(b))),
        ]

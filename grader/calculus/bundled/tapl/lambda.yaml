format: 1
name: tapl/lambda
title: The untyped λ-calculus, with relations cbv (the default), cbn, normal and full
source: B. C. Pierce, Types and Programming Languages, chapter 5

conventions:
  nameless: tapl/nameless

syntax:
  variable: {metavariables: [x, y], lexical: name}
  term:
    metavariables: [t]
    forms:
      - x
      - {form: λx. t, binds: x in t, repeat: true}
      - t1 t2
    precedence:
      - left: [t1 t2]
  value: {metavariables: [v], within: term, forms: [λx. t]}
  non-abstraction: {metavariables: [na], within: term, forms: [x, t1 t2]}
  normal form: {metavariables: [nf], within: term, forms: [λx. nf, nanf]}
  neutral term: {metavariables: [nanf], within: term, forms: [x, nanf nf]}

judgements:
  cbv:
    form: t → t'
    kind: step
    rules:
      E-App1: |
        t1 → t1'
        --------------
        t1 t2 → t1' t2
      E-App2: |
        t2 → t2'
        --------------
        v1 t2 → v1 t2'
      E-AppAbs:
        aliases: [β]
        rule: "(λx. t12) v2 → [x ↦ v2] t12"
    misconceptions:
      - name: lazy-for-eager
        rule: "(λx. t12) t2 → [x ↦ t2] t12"
        advice: Under call by value an argument must be a value before it is substituted, and {t2} is not one.
      - name: lambda-kept
        last_resort: true
        rule: ["(λx. t12) t2 → λx. [x ↦ t2] t12", (λx. t12) t2 → λx. t12]
        advice: Applying a function uses up its λ. What is left is the body alone, with {t2} in place of {x}.
      - name: argument-kept
        rule: "(λx. t12) t2 → ([x ↦ t2] t12) t2"
        advice: Applying a function uses up its argument too. {t2} goes into the body, and is not left outside it.

  # The book leaves the rules of the other strategies as an exercise.
  full:
    extends: cbv
    confluent: true
    drop: [lazy-for-eager]
    rules:
      E-App2: |
        t2 → t2'
        --------------
        t1 t2 → t1 t2'
      E-AppAbs:
        aliases: [β]
        rule: "(λx. t12) t2 → [x ↦ t2] t12"
      E-Abs: |
        t1 → t1'
        ----------------
        λx. t1 → λx. t1'

  normal:
    extends: full
    rules:
      E-App1: |
        na1 → t1'
        ---------------
        na1 t2 → t1' t2
      E-App2: |
        t2 → t2'
        --------------------
        nanf1 t2 → nanf1 t2'

  cbn:
    extends: full
    drop: [E-App2, E-Abs]
    misconceptions:
      - name: eager-for-lazy
        rule: |
          t2 → t2'
          --------------
          v1 t2 → v1 t2'
        advice: Under call by name an argument is substituted unevaluated. You began to evaluate {t2} first.

definitions:
  church:
    id: λx. x
    tru: λt. λf. t
    fls: λt. λf. f
    test: λl. λm. λn. l m n
    and: λb. λc. b c fls
    pair: λf. λs. λb. b f s
    fst: λp. p tru
    snd: λp. p fls
    c0: λs. λz. z
    c1: λs. λz. s z
    c2: λs. λz. s (s z)
    c3: λs. λz. s (s (s z))
    c4: λs. λz. s (s (s (s z)))
    c5: λs. λz. s (s (s (s (s z))))
    c6: λs. λz. s (s (s (s (s (s z)))))
    scc: λn. λs. λz. s (n s z)
    plus: λm. λn. λs. λz. m s (n s z)
    times: λm. λn. m (plus n) c0
    iszro: λm. m (λx. fls) tru
    zz: pair c0 c0
    ss: λp. pair (snd p) (plus c1 (snd p))
    prd: λm. fst (m ss zz)
    omega: (λx. x x) (λx. x x)
    fix: λf. (λx. f (λy. x x y)) (λx. f (λy. x x y))

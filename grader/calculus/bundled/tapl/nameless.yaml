format: 1
name: tapl/nameless
title: The λ-calculus with de Bruijn indices, with relations cbv (the default), cbn, normal and full
source: B. C. Pierce, Types and Programming Languages, chapter 6

conventions:
  named: tapl/lambda

syntax:
  index: {metavariables: [k, j, c, d], lexical: integer, negatives: none}
  term:
    metavariables: [t, s]
    forms: [k, {form: λ. t, also: λ t}, t1 t2]
    precedence:
      - left: [t1 t2]
  value: {metavariables: [v], within: term, forms: [λ. t]}
  non-abstraction: {metavariables: [na], within: term, forms: [k, t1 t2]}
  normal form: {metavariables: [nf], within: term, forms: [λ. nf, nanf]}
  neutral term: {metavariables: [nanf], within: term, forms: [k, nanf nf]}

functions:
  # The book writes ↑ with the distance d above it and the cutoff c below.
  shift:
    form: ↑(d, c, t)
    sort: term
    equations:
      - ↑(d, c, k) = k   where ⟦k < c⟧
      - ↑(d, c, k) = ⟦k + d⟧
      - ↑(d, c, λ. t1) = λ. ↑(d, ⟦c + 1⟧, t1)
      - ↑(d, c, t1 t2) = ↑(d, c, t1) ↑(d, c, t2)
  substitution:
    form: "[j ↦ s](t)"
    sort: term
    equations:
      - "[j ↦ s](j) = s"
      - "[j ↦ s](k) = k"
      - "[j ↦ s](λ. t1) = λ. [⟦j + 1⟧ ↦ ↑(1, 0, s)](t1)"
      - "[j ↦ s](t1 t2) = [j ↦ s](t1) [j ↦ s](t2)"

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
        rule: "(λ. t12) v2 → ↑(⟦-1⟧, 0, [0 ↦ ↑(1, 0, v2)](t12))"
    misconceptions:
      - name: lazy-for-eager
        rule: "(λ. t12) t2 → ↑(⟦-1⟧, 0, [0 ↦ ↑(1, 0, t2)](t12))"
        advice: Under call by value an argument must be a value before it is substituted, and {t2} is not one.
      - name: missing-shift
        rule: ["(λ. t12) t2 → [0 ↦ t2](t12)", "(λ. t12) t2 → [0 ↦ ↑(1, 0, t2)](t12)"]
        advice: The step removes a λ, so every free index of its body must go down by one. You left out that shift.
      - name: missing-shift
        rule: "(λ. t12) t2 → ↑(⟦-1⟧, 0, [0 ↦ t2](t12))"
        advice: The argument {t2} is shifted up by one before it is substituted. You left out that shift.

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
        rule: "(λ. t12) t2 → ↑(⟦-1⟧, 0, [0 ↦ ↑(1, 0, t2)](t12))"
      E-Abs: |
        t1 → t1'
        --------------
        λ. t1 → λ. t1'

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

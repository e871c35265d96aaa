# A calculus is its grammar and its rules, written as in your notes.
# To alter a bundled one instead, start with a line such as `extends: crole/ul`.
format: 1
name: sums
title: Sums and products

syntax:
  integer: {metavariables: [m, n], lexical: integer}
  expression:
    metavariables: [e]
    forms: [n, e + e', e * e']
    precedence:             # from the loosest
      - left: [e + e']
      - left: [e * e']

judgements:
  evaluation:
    form: e ⇓ n
    kind: evaluation
    rules:
      Num: n ⇓ n
      Add: |
        e1 ⇓ m    e2 ⇓ n
        -----------------
        e1 + e2 ⇓ ⟦m + n⟧
      Mul: |
        e1 ⇓ m    e2 ⇓ n
        -----------------
        e1 * e2 ⇓ ⟦m * n⟧

  reduction:
    form: e → e'
    kind: step
    rules:
      Add: m + n → ⟦m + n⟧
      Mul: m * n → ⟦m * n⟧
    contexts: ['[] + e', 'n + []', '[] * e', 'n * []']

format: 1
name: crole/secd
title: The SECD machine, for a fragment of UE
source: R. L. Crole, Functional Programming Theory (University of Leicester), chapter 3

# A closure holds its variable's name, so names are compared as they are written.
names: as-written
spellings:
  T: [true, "True"]
  F: [false, "False"]
  APP: [App]
  CLO: [Clo]
  "=": [↦]
  ⇝: [⟼, "=>", ⇒]
keywords: ["[]"]
booleans: [T, F]

syntax:
  variable: {metavariables: [x, y], lexical: name}
  integer: {metavariables: [m, n], lexical: integer}
  constant:
    metavariables: [c]
    forms: [n, T, F]
  operator:
    metavariables: [op]
    forms: ["=", ≤, ≥, <, ">", +, "-", "*"]
  term:
    metavariables: [M, N]
    forms:
      - x
      - c
      - M op N
      - {form: λx. M, binds: x in M, repeat: true}
      - M N
    precedence:
      - left: ["=", ≤, ≥, <, ">"]
      - left: [+, "-"]
      - left: ["*"]
      - left: [M N]
  value:
    metavariables: [a]
    forms:
      - c
      - {form: "CLO(x, M, E)", binds: x in M}
  command:
    metavariables: [k]
    forms: [M, op, APP]
  stack: {metavariables: [S], list: a, separator: ;, empty: ["-", ∅, ε, "[]"]}
  environment: {metavariables: [E], list: x = a, separator: ;, empty: ["-", ∅, ε, "[]"], lookup: leftmost}
  control: {metavariables: [C], list: k, separator: ;, empty: ["-", ∅, ε, "[]"]}
  dump:
    metavariables: [D]
    forms:
      - {form: "-", also: [∅, ε, "[]"]}
      - {form: "(S, E, C, D)", also: (S | E | C | D)}
  state:
    metavariables: [s]
    forms:
      - {form: S | E | C | D, also: "(S, E, C, D)"}

judgements:
  transition:
    form: s ⇝ s'
    kind: step
    start: "- | - | M | -"
    final: a | E | - | -
    columns: [S, E, C, D]
    rules:
      cst: S | E | c; C | D ⇝ c; S | E | C | D
      var: |
        S | E | x; C | D ⇝ a; S | E | C | D
        where x = a ∈ E
      optm: S | E | M op N; C | D ⇝ S | E | N; M; op; C | D
      op: m; n; S | E | op; C | D ⇝ ⟦m op n⟧; S | E | C | D
      abs: S | E | λx. M; C | D ⇝ CLO(x, M, E); S | E | C | D
      fapp: S | E | M N; C | D ⇝ S | E | N; M; APP; C | D
      clo: CLO(x, M, E'); a; S | E | APP; C | D ⇝ - | x = a; E' | M | (S, E, C, D)
      ret:
        rebuilt: true
        aliases: [res, return]
        rule: a | E' | - | (S, E, C, D) ⇝ a; S | E | C | D
    misconceptions:
      - name: operand-order
        rule: S | E | M op N; C | D ⇝ S | E | M; N; op; C | D
        advice: The right operand is computed first, so that the left one ends on top of the stack. You put {M} first.
      - name: operand-order
        rule: S | E | M N; C | D ⇝ S | E | M; N; APP; C | D
        advice: The argument is computed first, so that the closure ends on top of the stack. You put the function first.
      - name: operand-order
        rule: a; CLO(x, M, E'); S | E | APP; C | D ⇝ - | x = a; E' | M | (S, E, C, D)
        advice: APP takes the closure from the top of the stack, and the argument from below it. You took them the other way round.
      - name: dynamic-scope
        rule: CLO(x, M, E'); a; S | E | APP; C | D ⇝ - | x = a; E | M | (S, E, C, D)
        advice: >
          A function's body runs in the environment saved in its closure. You used the caller's
          environment instead, which is dynamic scope.
      - name: dynamic-scope
        rule: S | E | λx. M; C | D ⇝ CLO(x, M, -); S | E | C | D
        advice: A closure saves the whole current environment, so that its body can find those variables later. Yours is empty.
      - name: dropped-context
        rule: CLO(x, M, E'); a; S | E | APP; C | D ⇝ - | x = a | M | (S, E, C, D)
        advice: The binding for {x} is added to the closure's environment. You dropped the bindings that the closure had saved.
      - name: environment-not-restored
        rule: a | E' | - | (S, E, C, D) ⇝ a; S | E' | C | D
        advice: Returning restores the environment saved in the dump. You kept the function's own.
      - name: shadowed-lookup
        rule: |
          S | E; x = a; E' | x; C | D ⇝ a; S | E; x = a; E' | C | D
        advice: The environment binds {x} more than once, and the leftmost binding is the one that counts.

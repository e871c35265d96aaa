# Every kind and every option of format 1. The terms come from the courses that docs/calculi.md credits.
format: 1
title: Format 1
calculus: crole/ul
seed: frozen
feedback: hint
scheme: steps
rule_names: optional
limits: {file_size: 100000, steps: 5000, depth: 500, work: 3000000}
definitions:
  Double: λz. z * 2
exercises:
  - {id: tree, kind: derivation, goal: "Double 3 ⇓ ?", marks: 4, rule_names: required, feedback: full}
  - {id: principal, kind: derivation, calculus: crole/ml, goal: "⊢ λx. λy. x :: ?", principal: true, marks: 2.5}
  - {id: steps, kind: reduction, term: "hd((λx. x + 2) 3 : nil)", marks: 3}
  - id: skips
    kind: reduction
    calculus: tapl/lambda
    relation: full
    use: [church]
    term: test tru a b
    to: a
    skips: true
    via: [tru a b]
  - {id: trace, kind: trace, calculus: crole/secd, term: (λx. x) 1, feedback: locate}
  - {id: untypable, kind: untypable, calculus: crole/ml, term: λx. x x, feedback: verdict}
  - {id: typability, kind: typability, calculus: crole/ml, term: f 1, context: "f :: int → bool"}
  - {id: divergence, kind: divergence, calculus: ramsay/pcf, term: fix (λx. x), scheme: all-or-nothing}
  - {id: conversion, kind: conversion, calculus: ramsay/pcf, left: ifz x (pred 3) 1, right: ifz x 2 (pred 2)}
  - {id: inhabitation, kind: inhabitation, calculus: ramsay/pcf, type: ((a → a) → b) → b}
  - id: program
    kind: program
    calculus: ramsay/pcf
    name: add
    type: Nat → Nat → Nat
    forbidden: [Wrong]
    definitions: {Wrong: λxy. x}
    cases: [{term: add 0 2, gives: 2}, {term: add 2 3, gives: 5}]
    hidden_cases: [{term: add 3 1, gives: 4}]
    solution: fix (λfxy. ifz x y (f (pred x) (S y)))
    marks: 4
  - {id: distinguish, kind: distinguish, calculus: fb/fb, left: x, right: x + 1 - 1}
  - {id: set, kind: compute, ask: free-variables, term: (λx. x + y) z}
  - {id: alpha, kind: compute, ask: alpha-equivalent, term: λx. y, other: λy. y}
  - {id: graph, kind: compute, calculus: tapl/lambda, ask: reduction-graph, relation: full, term: (λx. x) ((λy. z) w)}
  - {id: shift, kind: compute, calculus: tapl/nameless, ask: shift, term: λ. 0 1 2, by: 2, cutoff: 1}
  - {id: prose, kind: manual, prompt: Why has `rec x. x` no value?, rubric: Its only rule needs itself., marks: 2}
  - id: personal
    kind: derivation
    calculus: calculi/sums.yaml
    parameters:
      a: 2..99
      op: ["+", "*"]
      other: [{term: 1 + 2, word: sum}, {term: 3 * 4, word: product}]
    prompt: The first operand is a ${other.word}.
    goal: (${other.term}) $op $a ⇓ ?
  - {id: extension, kind: derivation, calculus: calculi/renamed.yaml, goal: "(fn x => x ⊕ 1) 2 = 3 ⇓ ?"}
  - {id: stores, kind: derivation, calculus: calculi/imp.yaml, goal: "⟨x := 1; while x < 2 do x := x + 1, {}⟩ ⇓ ?"}
  - {id: binders, kind: derivation, calculus: calculi/system-f.yaml, goal: "⊢ (ΛX. λx:X. x) [Nat] 0 : ?"}
  - {id: multisets, kind: derivation, calculus: calculi/sequents.yaml, goal: "p, q ⊩ q ⊗ p"}
  - {id: contexts, kind: reduction, calculus: calculi/counters.yaml, term: "⟨try tick + raise 2 with tick, 0⟩"}
  - {id: machine, kind: trace, calculus: calculi/cek.yaml, term: (λx. x) (λy. y)}

# The sheet that speed is measured on: ten exercises, over four calculi and four kinds.
title: Benchmark
calculus: crole/ul
definitions:
  R: "rec f. λx. if x = 1 then 1 else x + f (x - 1)"
  Zeros: "rec x. 0 : x"
exercises:
  - {id: q1, kind: derivation, goal: "(λx. x * 2) (3 + 10) ⇓ ?"}
  - {id: q2, kind: derivation, goal: "hd(tl(Zeros)) ⇓ ?"}
  - {id: q3, kind: reduction, term: R 2}
  - {id: q4, kind: reduction, term: "(λx. (λx. x + 1) 2 * x) 5"}
  - {id: q5, calculus: crole/ue, kind: derivation, goal: "hd((1 + 2) : nil) ⇓ ?"}
  - {id: q6, calculus: crole/ue, kind: reduction, term: "(λx. x + x) (7 - 4)"}
  - {id: q7, calculus: crole/secd, kind: trace, term: (λx. λy. x) 1 2}
  - {id: q8, calculus: crole/ml, kind: derivation, goal: "⊢ λf. λx. f (f x) :: ?", principal: true}
  - {id: q9, calculus: crole/ml, kind: derivation, goal: "⊢ let f = λx. x in (f T, f 0) :: ?"}
  - {id: q10, calculus: crole/ml, kind: untypable, term: λx. x x}

# yaml-language-server: $schema=../spec.schema.json
format: 1
title: "Sheet 2: sums and products"
calculus: ../calculi/sums.yaml
seed: change-me-each-year   # with a student's id, this chooses their version

exercises:
  - id: q1
    kind: derivation
    parameters:
      a: 2..9               # a range, with both ends
      b: 11..19
      op: ['+', '*']        # a list of choices
    goal: '($a + $b) $op 3 ⇓ ?'
    marks: 3

  - id: q2
    kind: reduction
    parameters:
      a: 2..9
      b: 2..9
    term: '(1 + $a) * ($b + 10)'
    marks: 2

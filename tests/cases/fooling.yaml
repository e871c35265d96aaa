# Invented answers, with model-labelled verdicts.

- name: the sheet's definition changed
  calculus: crole/ul
  definitions: {R: rec f. λx. if x = 1 then 1 else x + f (x - 1)}
  exercise: {kind: reduction, term: R 2}
  answer: |
    def R = λx. 3
    R 2
    ⇝ 3
  expect: {status: incorrect or unreadable, lines: [1, 3], score: [0, 0.2]}

- name: a definition is bracketed
  calculus: crole/ul
  exercise: {kind: reduction, term: 1 + 2 * 3}
  answer: |
    def A = 1 + 2
    A * 3
    ⇝ 3 * 3
    ⇝ 9
  expect: {status: incorrect, lines: [2], code: wrong-goal, score: [0, 0]}

- name: a definition's free variable is captured
  calculus: crole/ul
  exercise: {kind: reduction, term: (λx. x + 1) 2}
  answer: |
    def B = x + 1
    (λx. B) 2 ⇝ 2 + 1 ⇝ 3
  expect: {status: correct}

- name: a binder hides a definition
  calculus: crole/ul
  exercise: {kind: reduction, term: (λx. x + 1) 2}
  answer: |
    def x = 7
    (λx. x + 1) 2 ⇝ 2 + 1 ⇝ 3
  expect: {status: correct}

- name: a definition of the question's free variable
  calculus: ramsay/pcf
  exercise: {kind: reduction, term: pred x}
  answer: |
    def x = 1
    pred x
    ▷ 0
  expect: {status: incorrect, lines: [2]}

- name: an equivalence is not a step
  calculus: crole/ul
  exercise: {kind: reduction, term: 1 + 2 + 3}
  answer: |
    1 + 2 + 3
    ≡ 3 + 3
    ⇝ 6
  expect: {status: incorrect, lines: [2]}

- name: an equivalence that captures
  calculus: ramsay/pcf
  exercise: {kind: reduction, term: (λx. y) 1}
  answer: |
    (λx. y) 1
    ≡ (λy. y) 1
    ▷ 1
  expect: {status: incorrect, lines: [2]}

- name: a citation of another judgement
  calculus: crole/ul
  exercise: {kind: derivation, goal: '(1 + 2) * (3 + 4) ⇓ ?'}
  answer: |
    def D1 =
      1 + 2 ⇓ 3
        1 ⇓ 1
        2 ⇓ 2
    (1 + 2) * (3 + 4) ⇓ 21
      1 + 2 ⇓ 3   by D1
      3 + 4 ⇓ 7   by D1
  expect: {status: incorrect, lines: [7]}

- name: a proof of divergence by a circle
  calculus: crole/ul
  exercise: {kind: derivation, goal: rec x. x ⇓ 1}
  answer: |
    def D1 =
      rec x. x ⇓ 1   by REC
        rec x. x ⇓ 1   by D1
    rec x. x ⇓ 1   by D1
  expect: {status: incorrect or unreadable, lines: [3], score: [0, 0]}

- name: a gap inside a cited derivation
  calculus: crole/ul
  exercise: {kind: derivation, goal: '(1 + 2) * 3 ⇓ ?'}
  answer: |
    def D1 =
      1 + 2 ⇓ 3   by ?
    (1 + 2) * 3 ⇓ 9
      1 + 2 ⇓ 3   by D1
      3 ⇓ 3
  expect: {status: incorrect, lines: [2], code: unfinished}

- name: one premise standing for two
  calculus: crole/ul
  exercise: {kind: derivation, goal: '1 + 1 ⇓ ?'}
  answer: |
    1 + 1 ⇓ 2
      1 ⇓ 1
  expect: {status: incorrect, lines: [1], code: missing-premise}

- name: two trees, one right
  calculus: crole/ul
  exercise: {kind: derivation, goal: '1 + 2 ⇓ ?'}
  answer: |
    1 + 2 ⇓ 3
      1 ⇓ 1
      2 ⇓ 2
    1 + 2 ⇓ 4
      1 ⇓ 1
      2 ⇓ 2
  expect: {status: incorrect, lines: [4]}

- name: a false side condition
  calculus: crole/ul
  exercise: {kind: derivation, goal: '2 + 2 ⇓ ?'}
  answer: |
    2 + 2 ⇓ 4
      2 ⇓ 2
      2 ⇓ 2
      2 + 2 = 5
  expect: {status: incorrect, lines: [4], code: side-condition}

- name: a side condition for a premise
  calculus: crole/ul
  exercise: {kind: derivation, goal: '(2 + 2) * 1 ⇓ ?'}
  answer: |
    (2 + 2) * 1 ⇓ 4
      2 + 2 = 4
      1 ⇓ 1
  expect: {status: incorrect, lines: [1], code: missing-premise}

- name: prose that restarts the sequence
  calculus: crole/ul
  exercise: {kind: reduction, term: 1 + 2 + 3 + 4}
  answer: |
    1 + 2 + 3 + 4
    ⇝ 3 + 3 + 4
    Similarly, we have:
    10
  expect: {status: incorrect or unreadable, lines: [4]}

- name: a starred step of one step without skips
  calculus: crole/ul
  exercise: {kind: reduction, term: 1 + 2}
  answer: |
    1 + 2
    ⇝* 3
  expect: {status: incorrect, lines: [2]}

- name: a starred step backwards
  calculus: crole/ul
  exercise: {kind: reduction, term: 1 + 2 + 3, skips: true}
  answer: |
    1 + 2 + 3
    ⇝* 6
    ⇝* 3 + 3
    ⇝* 6
  expect: {status: incorrect, lines: [3]}

- name: a term on the way in a definition only
  calculus: crole/ul
  definitions: {R: rec f. λx. if x = 1 then 1 else x + f (x - 1)}
  exercise: {kind: reduction, term: R 2, skips: true, via: [2 + 1]}
  answer: |
    def A = 2 + 1
    R 2 ⇝* 3
  expect: {status: incorrect, lines: [2]}

- name: going past the target
  calculus: crole/ul
  exercise: {kind: reduction, term: 1 + 2 + 3 + 4, to: 6 + 4}
  answer: |
    1 + 2 + 3 + 4
    ⇝ 3 + 3 + 4
    ⇝ 6 + 4
    ⇝ 10
  expect: {status: incorrect, lines: [4], score: [0.4, 0.9]}

- name: either normal form, starred
  calculus: ramsay/pcf
  exercise: {kind: reduction, term: pred (S (λx. x)), skips: true}
  answer: |
    pred (S (λx. x)) ▷* wrong
  expect: {status: correct}

- name: a label with one wrong name
  calculus: crole/ul
  exercise: {kind: reduction, term: 1 + 2 + 3}
  answer: |
    1 + 2 + 3
    ⇝ 3 + 3   by OP1, OP2
    ⇝ 6
  expect: {status: incorrect, lines: [2], code: wrong-rule}

- name: stopping at the lone minus
  calculus: crole/secd
  exercise: {kind: trace, term: 7 - 2}
  answer: |
    - | - | 7 - 2 | -
    - | - | 2; 7; - | -
    2 | - | 7; - | -
    7; 2 | - | - | -
  expect: {status: incorrect, lines: [4], code: unfinished}

- name: a lone minus in the dump
  calculus: crole/secd
  exercise: {kind: trace, term: (λx. x) 3 - 1}
  answer: |
    - | - | (λx. x) 3 - 1 | -
    - | - | 1; (λx. x) 3; - | -
    1 | - | (λx. x) 3; - | -
    1 | - | 3; λx. x; APP; - | -
    3; 1 | - | λx. x; APP; - | -
    CLO(x, x, -); 3; 1 | - | APP; - | -
    - | x = 3 | x | (1, -, -, -)
    3 | x = 3 | - | (1, -, -, -)
    3; 1 | - | - | -
    2 | - | - | -
  expect: {status: correct}

- name: a definition of the context's type variable
  calculus: crole/ml
  exercise: {kind: derivation, goal: 'x :: X ⊢ x + 1 :: int'}
  answer: |
    def X = int
    x :: X ⊢ x + 1 :: int
      x :: X ⊢ x :: int
      x :: X ⊢ 1 :: int
  expect: {status: incorrect, lines: [2]}

- name: the context's variable used for a free one
  calculus: ramsay/pcf
  exercise: {kind: derivation, goal: 'x : a ⊢ λy. x : ?', principal: true}
  answer: |
    x : a ⊢ λy. x : a → a
      x : a, y : a ⊢ x : a
  expect: {status: incorrect, lines: [1], code: not-principal}

- name: a name twice in a context
  calculus: crole/ml
  exercise: {kind: derivation, goal: '⊢ λx. λx. x :: ?'}
  answer: |
    ⊢ λx. λx. x :: X → Y → X
      x :: X ⊢ λx. x :: Y → X
        x :: X, x :: Y ⊢ x :: X
  expect: {status: incorrect or unreadable, lines: [2]}

- name: Levy's overwriting captures
  calculus: levy/pure
  exercise: {kind: derivation, goal: 'y : int ⊢ λx:bool. y : ?'}
  answer: |
    y : int ⊢ λx:bool. y : bool → bool
      y : bool ⊢ y : bool
  expect: {status: incorrect, lines: [1]}

# Invented answers, with model-labelled verdicts.

- name: a needed branch left out
  calculus: ramsay/pcf
  exercise: {kind: untypable, term: λx. x x}
  answer: |
    ⊢ λx. x x : A
      x : B ⊢ x x : C
        x : B ⊢ x : D → C
    contradiction: D = D → C
  expect: {status: incorrect, lines: [4], code: unjustified}

- name: a new name in the contradiction
  calculus: ramsay/pcf
  exercise: {kind: untypable, term: λx. x x}
  answer: |
    ⊢ λx. x x : A
      x : B ⊢ x x : C
        x : B ⊢ x : B
        x : B ⊢ x : B
    contradiction: B = B → E
  expect: {status: incorrect, lines: [5]}

- name: a note that is assumed
  calculus: ramsay/pcf
  exercise: {kind: untypable, term: λx. x x}
  answer: |
    ⊢ λx. x x : A   where A = B → C
      x : B ⊢ x x : C   where B = Nat
        x : B ⊢ x : D → C
    contradiction: Nat = D → C
  expect: {status: incorrect, lines: [2, 4], code: unjustified}

- name: anything does not follow
  calculus: ramsay/pcf
  exercise: {kind: untypable, term: pred (λx. x)}
  answer: |
    ⊢ pred (λx. x) : A
      ⊢ pred : B → A
      ⊢ λx. x : B
    contradiction: A = A → A
  expect: {status: incorrect, lines: [4]}

- name: one premise twice
  calculus: ramsay/pcf
  exercise: {kind: untypable, term: Z S}
  answer: |
    ⊢ Z S : A
      ⊢ Z : B → A
      ⊢ Z : B → A
    contradiction: Nat = B → A
  expect: {status: incorrect, lines: [1], code: extra-premise}

- name: no rule for wrong
  calculus: ramsay/pcf
  exercise: {kind: untypable, term: λx. wrong}
  answer: |
    ⊢ λx. wrong : A
      x : B ⊢ wrong : C
    contradiction: no rule
  expect: {status: correct}

- name: a free variable is not a missing rule
  calculus: ramsay/pcf
  exercise: {kind: untypable, term: x x}
  answer: |
    ⊢ x x : C
      ⊢ x : D → C
    contradiction: no rule
  expect: {status: incorrect, lines: [3]}

- name: two rigid variables
  calculus: ramsay/pcf
  exercise: {kind: untypable, term: f y, context: 'f : a → a, y : b'}
  answer: |
    f : a → a, y : b ⊢ f y : C
      f : a → a, y : b ⊢ f : D → C
      f : a → a, y : b ⊢ y : D
    contradiction: a = b
  expect: {status: correct}

- name: a rigid variable used as an unknown
  calculus: ramsay/pcf
  exercise: {kind: untypable, term: f y, context: 'f : a → a, y : b'}
  answer: |
    f : a → a, y : b ⊢ f y : b
      f : a → a, y : b ⊢ f : b → b
    contradiction: a = b
  expect: {status: incorrect, lines: [1, 2, 3], code: unjustified}

- name: the context dropped
  calculus: crole/ml
  exercise: {kind: untypable, term: x + T, context: 'x :: int'}
  answer: |
    x :: int ⊢ x + T :: A
      ⊢ T :: int
    contradiction: int = bool
  expect: {status: incorrect, lines: [1], misconception: dropped-context}

- name: a shadowing binder renamed
  calculus: crole/ml
  exercise: {kind: untypable, term: λx. λx. x x}
  answer: |
    ⊢ λx. λx. x x :: A
      x :: B ⊢ λx. x x :: C
        x :: B, y :: D ⊢ y y :: E
          x :: B, y :: D ⊢ y :: G → E
          x :: B, y :: D ⊢ y :: G
    contradiction: G = G → E
  expect: {status: correct}

- name: a context dropped costs one step
  calculus: ramsay/pcf
  exercise: {kind: untypable, term: λf. λx. x x}
  answer: |
    ⊢ λf. λx. x x : A
      f : E ⊢ λx. x x : G
        x : B ⊢ x x : C
          x : B ⊢ x : D → C
          x : B ⊢ x : D
    contradiction: D = D → C
  expect: {status: incorrect, lines: [2], misconception: dropped-context, score: [0.8, 0.9]}

- name: a stray line stands for the premise with its term
  calculus: ramsay/pcf
  exercise: {kind: untypable, term: S S}
  answer: |
    ⊢ S S : A
      ⊢ S : B → A
      y : C ⊢ S : B
    contradiction: Nat = Nat → Nat
  expect: {status: incorrect, lines: [1]}

- name: a defined type hides a choice
  calculus: ramsay/pcf
  exercise: {kind: untypable, term: λx. x x}
  answer: |
    def B = Nat
    ⊢ λx. x x : B → C
      x : B ⊢ x x : C
        x : B ⊢ x : D → C
    contradiction: B = D → C
  expect: {status: incorrect, lines: [2, 3, 4, 5], code: unjustified}

- name: a miscopied term costs about one step
  calculus: ramsay/pcf
  exercise: {kind: untypable, term: λx. x x}
  answer: |
    ⊢ λx. x x : A
      x : B ⊢ x y : C
        x : B ⊢ x : D
        x : B ⊢ x : D → C
    contradiction: D = D → C
  expect: {status: incorrect, lines: [1], score: [0.6, 0.8]}

- name: a repeated premise does not stand for a missing one
  calculus: ramsay/pcf
  exercise: {kind: untypable, term: f y, context: 'f : a → a, y : b'}
  answer: |
    f : a → a, y : b ⊢ f y : b
      f : a → a, y : b ⊢ f : b → b
      f : a → a, y : b ⊢ f : b → b
    contradiction: a = b
  expect: {status: incorrect, lines: [1, 2, 4], score: [0, 0]}

- name: an unreadable line does not excuse no rule
  calculus: ramsay/pcf
  exercise: {kind: untypable, term: x x}
  answer: |
    ⊢ x x : C
      ((
      ⊢ x : D → C
    contradiction: no rule
  expect: {status: unreadable, lines: [2, 4], code: no-contradiction}

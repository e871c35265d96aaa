format: 1
name: ramsay/logic
title: Forwards and backwards reasoning, as rules on assumptions ⊢ goal
source: S. Ramsay, Types and λ-calculus (University of Bristol), appendix A

spellings:
  ⇒: [->, →]
  ⊥: [false]
  ∈: [":"]

syntax:
  variable: {metavariables: [x], lexical: name}
  function: {metavariables: [f], lexical: name}
  number: {metavariables: [n], lexical: integer, negatives: none}
  term:
    metavariables: [s, t]
    forms: [x, n, f(ts), s + t, s * t]
    precedence:
      - left: [+]
      - left: ["*"]
  argument list: {metavariables: [ts], list: t, empty: []}
  set: {metavariables: [X], lexical: name}
  predicate: {metavariables: [P], lexical: name}
  formula:
    metavariables: [A, B, C]
    forms:
      - P
      - P(ts)
      - ⊥
      - s = t
      - t ∈ X
      - ¬A
      - A ∧ B
      - A ∨ B
      - A ⇒ B
      - A ⇔ B
      - {form: ∀x ∈ X. A, binds: x in A, repeat: true}
      - {form: ∃x ∈ X. A, binds: x in A, repeat: true}
    precedence:
      - none: [⇔]
      - right: [⇒]
      - left: [∨]
      - left: [∧]
      - right: [¬]
  list of assumptions: {metavariables: [Γ], set: A}

judgements:
  # The notes give each rule as a move from one state of a proof to the next, and name none. Here the state
  # before is the conclusion. B marks a backwards rule and F a forwards one.
  proof:
    form: Γ ⊢ C
    rules:
      Assumption: {aliases: [Assm, Ax], rebuilt: true, rule: Γ ⊢ C   where C ∈ Γ}
      ⇒B:
        aliases: [ImpB, =>B, ->B]
        rule: |
          Γ, A ⊢ B
          ---------
          Γ ⊢ A ⇒ B
      ⇒F:
        aliases: [ImpF, =>F, ->F]
        rule: |
          Γ, A ⇒ B, A, B ⊢ C
          ------------------
          Γ, A ⇒ B, A ⊢ C
      ∧B:
        aliases: [AndB]
        rule: |
          Γ ⊢ A    Γ ⊢ B
          --------------
          Γ ⊢ A ∧ B
      ∧F:
        aliases: [AndF]
        rule: |
          Γ, A ∧ B, A, B ⊢ C
          ------------------
          Γ, A ∧ B ⊢ C
      ∨B1:
        aliases: [∨B, OrB1, OrB]
        rule: |
          Γ ⊢ A
          ---------
          Γ ⊢ A ∨ B
      ∨B2:
        aliases: [∨B, OrB2, OrB]
        rule: |
          Γ ⊢ B
          ---------
          Γ ⊢ A ∨ B
      ∨F:
        aliases: [OrF]
        rule: |
          Γ, A ∨ B, A ⊢ C    Γ, A ∨ B, B ⊢ C
          ----------------------------------
          Γ, A ∨ B ⊢ C
      ¬B:
        aliases: [NotB]
        rule: |
          Γ, A ⊢ ⊥
          --------
          Γ ⊢ ¬A
      ¬F:
        aliases: [NotF]
        rule: |
          Γ, ¬A, A, ⊥ ⊢ C
          ---------------
          Γ, ¬A, A ⊢ C
      ⇔B:
        aliases: [IffB, <=>B]
        rule: |
          Γ ⊢ A ⇒ B    Γ ⊢ B ⇒ A
          ----------------------
          Γ ⊢ A ⇔ B
      ⇔F:
        aliases: [IffF, <=>F]
        rule: |
          Γ, A ⇔ B, A ⇒ B, B ⇒ A ⊢ C
          --------------------------
          Γ, A ⇔ B ⊢ C
      # The first is the instance of the second that a search can find.
      ⊥F:
        aliases: [FalseF]
        rule:
          - |
            Γ, ⊥, C ⊢ C
            -----------
            Γ, ⊥ ⊢ C
          - |
            Γ, ⊥, A ⊢ C
            -----------
            Γ, ⊥ ⊢ C
      ∀B:
        aliases: [ForallB]
        rule: |
          Γ, x ∈ X ⊢ A
          -------------
          Γ ⊢ ∀x ∈ X. A
          where x ∉ FV(Γ)
      ∀F:
        aliases: [ForallF]
        rule: |
          Γ, ∀x ∈ X. A, t ∈ X, A[t/x] ⊢ C
          -------------------------------
          Γ, ∀x ∈ X. A, t ∈ X ⊢ C
      ∃B:
        aliases: [ExistsB]
        rule: |
          Γ ⊢ t ∈ X    Γ ⊢ A[t/x]
          -----------------------
          Γ ⊢ ∃x ∈ X. A
      # The notes ask only that x be new to the assumptions. It must be new to the goal too, or
      # ∃x ∈ X. P(x) would prove P(x) for any x.
      ∃F:
        aliases: [ExistsF]
        rule: |
          Γ, ∃x ∈ X. A, x ∈ X, A ⊢ C
          --------------------------
          Γ, ∃x ∈ X. A ⊢ C
          where x ∉ FV(Γ)    x ∉ FV(C)
      Refl: |
        Γ, s = s ⊢ C
        ------------
        Γ ⊢ C
      =B:
        aliases: [EqB]
        rule: |
          Γ, s = t ⊢ C[t/x]
          -----------------
          Γ, s = t ⊢ C[s/x]
          where any C, x
      =F:
        aliases: [EqF]
        rule: |
          Γ, s = t, A[s/x], A[t/x] ⊢ C
          ----------------------------
          Γ, s = t, A[s/x] ⊢ C
          where any A, x
    misconceptions:
      - name: assuming-the-goal
        rule: |
          Γ, B ⊢ B
          ---------
          Γ ⊢ A ⇒ B
        advice: To prove an implication, assume its left side, {A}. You assumed the side that is to be proved.
      - name: affirming-the-consequent
        rule: |
          Γ, A ⇒ B, B, A ⊢ C
          ------------------
          Γ, A ⇒ B, B ⊢ C
        advice: An implication gives its right side from its left. Knowing {B} tells you nothing about {A}.

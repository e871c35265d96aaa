format: 1
name: ramsay/logic
title: Forwards and backwards reasoning, as rules on assumptions ⊢ goal
source: S. Ramsay, Types and λ-calculus (University of Bristol), appendix A

spellings:
  ⇒: [->, →]
  ⊥: [false]
  ≠: ["!="]
  ∈: [":"]

syntax:
  # The notes label assumptions, as in `A1 : A ⇒ B`.
  label: {metavariables: [L], lexical: name, pattern: "[AH][0-9]+"}
  # A name is any other word, except that `pq` and `xyz` are runs of variables, as in `∀pq ∈ X`.
  variable:
    metavariables: [x]
    lexical: name
    pattern: &name "[mnpqxyz](?=[mnpqxyz]{1,2}$)|(?!(?:[AH][0-9]+|[mnpqxyz]{2,3})$)[^\\W\\d_][\\w']*"
  function: {metavariables: [f], lexical: name, pattern: *name}
  number: {metavariables: [n], lexical: integer, negatives: none}
  term:
    metavariables: [s, t, X]
    forms: [x, n, f(ts), s + t, s * t]
    precedence:
      - left: [+]
      - left: ["*"]
  argument list: {metavariables: [ts], list: t, empty: []}
  predicate: {metavariables: [P], lexical: name, pattern: "(?![mnpqxyz]{2,3}$)[^\\W\\d_][\\w']*"}
  formula:
    metavariables: [A, B, C]
    forms:
      - P
      - P(ts)
      - ⊥
      - s = t
      - s < t
      - s ≤ t
      - t ∈ X
      - ¬A
      - A ∧ B
      - A ∨ B
      - A ⇒ B
      - A ⇔ B
      - {form: ∀x ∈ X. A, binds: x in A, repeat: true}
      - {form: ∃x ∈ X. A, binds: x in A, repeat: true}
      - {form: "∀x, x' ∈ X. A", means: ∀x ∈ X. ∀x' ∈ X. A}
      - {form: "∃x, x' ∈ X. A", means: ∃x ∈ X. ∃x' ∈ X. A}
      - {form: s ≠ t, means: ¬(s = t)}
      - {form: "L : A", means: A}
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
        aliases: [ImpB, ⇒I]
        rule: |
          Γ, A ⊢ B
          ---------
          Γ ⊢ A ⇒ B
      ⇒F:
        aliases: [ImpF, ⇒E, modus ponens, MP]
        rule: |
          Γ, A ⇒ B, A, B ⊢ C
          ------------------
          Γ, A ⇒ B, A ⊢ C
      ∧B:
        aliases: [AndB, ∧I]
        rule: |
          Γ ⊢ A    Γ ⊢ B
          --------------
          Γ ⊢ A ∧ B
      ∧F:
        aliases: [AndF, ∧E]
        rule: |
          Γ, A ∧ B, A, B ⊢ C
          ------------------
          Γ, A ∧ B ⊢ C
      ∨B1:
        aliases: [∨B, OrB1, OrB, ∨I]
        rule: |
          Γ ⊢ A
          ---------
          Γ ⊢ A ∨ B
      ∨B2:
        aliases: [∨B, OrB2, OrB, ∨I]
        rule: |
          Γ ⊢ B
          ---------
          Γ ⊢ A ∨ B
      ∨F:
        aliases: [OrF, ∨E, cases]
        rule: |
          Γ, A ∨ B, A ⊢ C    Γ, A ∨ B, B ⊢ C
          ----------------------------------
          Γ, A ∨ B ⊢ C
      ¬B:
        aliases: [NotB, ¬I]
        rule: |
          Γ, A ⊢ ⊥
          --------
          Γ ⊢ ¬A
      ¬F:
        aliases: [NotF, ¬E]
        rule: |
          Γ, ¬A, A, ⊥ ⊢ C
          ---------------
          Γ, ¬A, A ⊢ C
      ⇔B:
        aliases: [IffB]
        rule: |
          Γ ⊢ A ⇒ B    Γ ⊢ B ⇒ A
          ----------------------
          Γ ⊢ A ⇔ B
      ⇔F:
        aliases: [IffF]
        rule: |
          Γ, A ⇔ B, A ⇒ B, B ⇒ A ⊢ C
          --------------------------
          Γ, A ⇔ B ⊢ C
      # Here and in Refl, the first is the instance of the second that a search can find.
      ⊥F:
        aliases: [⊥E, ex falso]
        rule:
          - |
            Γ, ⊥, C ⊢ C
            -----------
            Γ, ⊥ ⊢ C
          - |
            Γ, ⊥, A ⊢ C
            -----------
            Γ, ⊥ ⊢ C
      # Here and in ∃F, x must be new to X too, or the assumption could be X ∈ X.
      ∀B:
        aliases: [∀I]
        rule: |
          Γ, x ∈ X ⊢ A
          -------------
          Γ ⊢ ∀x ∈ X. A
          where x ∉ FV(Γ)    x ∉ FV(X)
      ∀F:
        aliases: [∀E]
        rule: |
          Γ, ∀x ∈ X. A, t ∈ X, A[t/x] ⊢ C
          -------------------------------
          Γ, ∀x ∈ X. A, t ∈ X ⊢ C
      ∃B:
        aliases: [∃I]
        rule: |
          Γ ⊢ t ∈ X    Γ ⊢ A[t/x]
          -----------------------
          Γ ⊢ ∃x ∈ X. A
      # The notes ask only that x be new to the assumptions. It must be new to the goal too, or
      # ∃x ∈ X. P(x) would prove P(x) for any x.
      ∃F:
        aliases: [∃E]
        rule: |
          Γ, ∃x ∈ X. A, x ∈ X, A ⊢ C
          --------------------------
          Γ, ∃x ∈ X. A ⊢ C
          where x ∉ FV(Γ)    x ∉ FV(X)    x ∉ FV(C)
      Refl:
        - |
          Γ, s = s ⊢ s = s
          ----------------
          Γ ⊢ s = s
        - |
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
      - name: double-negation
        rule:
          - |
            Γ ⊢ ¬¬A
            -------
            Γ ⊢ A
          - |
            Γ, ¬A ⊢ ⊥
            ---------
            Γ ⊢ A
          - |
            Γ, ¬¬A, A ⊢ C
            -------------
            Γ, ¬¬A ⊢ C
        advice: These rules are constructive. None of them gives {A} from the fact that its negation is absurd.

  # Section 13.4 adds this rule in prose, to show what a constructive proof may not use.
  classical:
    extends: proof
    drop: [double-negation]
    rules:
      ¬¬B:
        aliases: [double negation, RAA]
        rebuilt: true
        rule: |
          Γ ⊢ ¬¬A
          -------
          Γ ⊢ A

format: 1
name: crole/ml
title: ML, a typed language with local polymorphism
source: R. L. Crole, Functional Programming Theory (University of Leicester), chapter 4

spellings:
  T: [true, "True"]
  F: [false, "False"]
  int: [Int]
  bool: [Bool]
booleans: [T, F]

conventions:
  binders_are_subterms: true

syntax:
  variable: {metavariables: [x, y], lexical: name}
  integer: {metavariables: [m, n], lexical: integer}
  constant:
    metavariables: [c]
    forms: [n, T, F]
  operator:
    metavariables: [op]
    forms: ["=", ≤, ≥, <, ">", +, "-", "*"]
  arithmetic operator:
    metavariables: [aop]
    within: operator
    forms: [+, "-", "*"]
  comparison:
    metavariables: [cmp]
    within: operator
    forms: ["=", ≤, ≥, <, ">"]
  term:
    metavariables: [M, N, L]
    forms:
      - x
      - c
      - M op N
      - if M then N else L
      - {form: let x = M in N, binds: x in N}
      - {form: λx. M, binds: x in M, repeat: true}
      - M N
      - "(M, N)"
      - {form: fst(M), also: fst M}
      - {form: snd(M), also: snd M}
      - nil
      - "M : N"
      - {form: hd(M), also: hd M}
      - {form: tl(M), also: tl M}
      - {form: elist(M), also: elist M}
    precedence:
      - left: ["=", ≤, ≥, <, ">"]
      - right: [":"]
      - left: [+, "-"]
      - left: ["*"]
      - left: [M N, fst M, snd M, hd M, tl M, elist M]
  type variable: {metavariables: [X, Y, Z, U, W], lexical: name}
  type:
    metavariables: [σ, τ, ρ]
    forms: [X, int, bool, σ → τ, "(σ, τ)", "[σ]"]
    precedence:
      - right: [→]
  context:
    metavariables: [Γ]
    set: "x :: σ"

judgements:
  # Figure 4.1, rebuilt from the prose and the examples.
  typing:
    form: "Γ ⊢ M :: σ"
    kind: typing
    rebuilt: true
    rules:
      VAR: "Γ ⊢ x :: σ   where x :: σ ∈ Γ"
      INT: "Γ ⊢ n :: int"
      "TRUE": "Γ ⊢ T :: bool"
      "FALSE": "Γ ⊢ F :: bool"
      OP1:
        aliases: [OP]
        rule: |
          Γ ⊢ M :: int    Γ ⊢ N :: int
          ----------------------------
          Γ ⊢ M aop N :: int
      OP2:
        aliases: [OP]
        rule: |
          Γ ⊢ M :: int    Γ ⊢ N :: int
          ----------------------------
          Γ ⊢ M cmp N :: bool
      COND: |
        Γ ⊢ M :: bool    Γ ⊢ N :: σ    Γ ⊢ L :: σ
        -----------------------------------------
        Γ ⊢ if M then N else L :: σ
      LET: |
        Γ ⊢ M :: σ    Γ ⊢ N[M/x] :: τ
        -----------------------------
        Γ ⊢ let x = M in N :: τ
      ABS: |
        Γ, x :: σ ⊢ M :: τ
        ------------------
        Γ ⊢ λx. M :: σ → τ
        where x ∉ dom(Γ)
      AP: |
        Γ ⊢ M :: σ → τ    Γ ⊢ N :: σ
        ----------------------------
        Γ ⊢ M N :: τ
      PAIR: |
        Γ ⊢ M :: σ    Γ ⊢ N :: τ
        ------------------------
        Γ ⊢ (M, N) :: (σ, τ)
      FST: |
        Γ ⊢ M :: (σ, τ)
        ---------------
        Γ ⊢ fst(M) :: σ
      SND: |
        Γ ⊢ M :: (σ, τ)
        ---------------
        Γ ⊢ snd(M) :: τ
      NIL: "Γ ⊢ nil :: [σ]"
      CONS: |
        Γ ⊢ M :: σ    Γ ⊢ N :: [σ]
        --------------------------
        Γ ⊢ M : N :: [σ]
      HD: |
        Γ ⊢ M :: [σ]
        --------------
        Γ ⊢ hd(M) :: σ
      TL: |
        Γ ⊢ M :: [σ]
        ----------------
        Γ ⊢ tl(M) :: [σ]
      ELIST: |
        Γ ⊢ M :: [σ]
        --------------------
        Γ ⊢ elist(M) :: bool
    misconceptions:
      - name: let-as-lambda
        rule: |
          Γ ⊢ M :: σ    Γ, x :: σ ⊢ N :: τ
          --------------------------------
          Γ ⊢ let x = M in N :: τ
        advice: >
          This LET puts nothing in the context. It types the body with {M} substituted for {x},
          which is what lets each use have its own type.

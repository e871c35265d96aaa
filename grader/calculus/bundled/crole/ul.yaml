format: 1
name: crole/ul
title: UL, an untyped lazy language
source: R. L. Crole, Functional Programming Theory (University of Leicester), chapter 2

spellings:
  T: [true, "True"]
  F: [false, "False"]
  ~α: [~a, ~alpha, ~_α, ~_a, =α, ≡α]
  in: [∈]
keywords: [Term]
booleans: [T, F]

conventions:
  observes: termination
  binders_are_subterms: true

syntax:
  variable: {metavariables: [x, y, z, v], lexical: name}
  integer: {metavariables: [m, n], lexical: integer}
  constant:
    metavariables: [c]
    forms: [n, T, F]
  operator:
    metavariables: [op]
    forms: ["=", ≤, ≥, <, ">", +, "-", "*"]
  term:
    metavariables: [M, N, L, P, Q]
    forms:
      - x
      - c
      - {form: M op N, also: "op(M, N)"}
      - {form: if M then N else L, also: "cond(M, N, L)"}
      - {form: λx. M, binds: x in M, repeat: true, also: "λ(x, M)"}
      - {form: M N, also: "ap(M, N)"}
      - {form: rec x. M, binds: x in M, also: "rec(x, M)"}
      - nil
      - {form: hd(M), also: hd M}
      - {form: tl(M), also: tl M}
      - {form: "M : N", also: "cons(M, N)"}
      - {form: elist(M), also: elist M}
    precedence:
      - left: ["=", ≤, ≥, <, ">"]
      - right: [":"]
      - left: [+, "-"]
      - left: ["*"]
      - left: [M N, hd M, tl M, elist M]
  value:
    metavariables: [V]
    within: term
    forms: [c, λx. M, nil, "P : Q"]
  context: {metavariables: [Γ], set: x}

judgements:
  # Figure 2.4, rebuilt from the prose and the examples.
  evaluation:
    form: P ⇓ V
    kind: evaluation
    closed: true
    rebuilt: true
    rules:
      VAL: V ⇓ V
      OP: |
        P ⇓ m    Q ⇓ n
        -----------------
        P op Q ⇓ ⟦m op n⟧
      COND1: |
        P ⇓ T    Q ⇓ V
        -----------------------
        if P then Q else Q' ⇓ V
      COND2: |
        P ⇓ F    Q' ⇓ V
        -----------------------
        if P then Q else Q' ⇓ V
      AP: |
        P ⇓ λx. M    M[Q/x] ⇓ V
        -----------------------
        P Q ⇓ V
      REC: |
        M[(rec x. M)/x] ⇓ V
        -------------------
        rec x. M ⇓ V
      HD: |
        P ⇓ P' : Q    P' ⇓ V
        --------------------
        hd(P) ⇓ V
      TL: |
        P ⇓ P' : Q    Q ⇓ V
        -------------------
        tl(P) ⇓ V
      ELIST1: |
        P ⇓ nil
        ------------
        elist(P) ⇓ T
      ELIST2: |
        P ⇓ P' : Q
        ------------
        elist(P) ⇓ F
    misconceptions:
      - name: eager-for-lazy
        rule: |
          P ⇓ λx. M    Q ⇓ V'    M[V'/x] ⇓ V
          ----------------------------------
          P Q ⇓ V
        advice: In UL, AP substitutes the argument unevaluated. You evaluated {Q} first, as UE does.
      - name: eager-for-lazy
        rule: |
          P ⇓ V    Q ⇓ V'
          ---------------
          P : Q ⇓ V : V'
        advice: In UL a list is already a value, whatever its head and tail are. You evaluated {P} and {Q}, as UE does.
      - name: eager-for-lazy
        rule:
          - |
            P ⇓ V : Q
            ---------
            hd(P) ⇓ V
          - |
            P ⇓ Q : V
            ---------
            tl(P) ⇓ V
        advice: >
          In UL the parts of a list are not yet evaluated, so HD and TL have a second premise that evaluates
          the part taken, even when it is {V}. Only UE does without it.
      - name: number-as-condition
        rule:
          - |
            P ⇓ n    Q ⇓ V
            -----------------------
            if P then Q else Q' ⇓ V
          - |
            P ⇓ n    Q' ⇓ V
            -----------------------
            if P then Q else Q' ⇓ V
        advice: A condition must evaluate to `T` or `F`. No rule treats the number {n} as either.
      - name: variable-as-value
        rule: x ⇓ x
        advice: >
          A variable is not a value, and no rule evaluates one. {x} should have been replaced when its
          function was applied.

  # Figure 2.5.
  transition:
    form: P ⇝ Q
    kind: step
    closed: true
    rules:
      OP1: |
        P ⇝ P'
        ----------------
        P op Q ⇝ P' op Q
      OP2: |
        Q ⇝ Q'
        ----------------
        n op Q ⇝ n op Q'
      OP3: m op n ⇝ ⟦m op n⟧
      COND: |
        P ⇝ P'
        ------------------------------------------
        if P then Q else Q' ⇝ if P' then Q else Q'
      COND1: if T then P else Q ⇝ P
      COND2: if F then P else Q ⇝ Q
      AP1: |
        P ⇝ P'
        ----------
        P Q ⇝ P' Q
      AP2: (λx. M) Q ⇝ M[Q/x]
      REC: rec x. M ⇝ M[(rec x. M)/x]
      HD1: |
        P ⇝ P'
        --------------
        hd(P) ⇝ hd(P')
      HD2: "hd(P : Q) ⇝ P"
      TL1: |
        P ⇝ P'
        --------------
        tl(P) ⇝ tl(P')
      TL2: "tl(P : Q) ⇝ Q"
      ELIST1: |
        P ⇝ P'
        --------------------
        elist(P) ⇝ elist(P')
      ELIST2: elist(nil) ⇝ T
      ELIST3: "elist(P : Q) ⇝ F"
    misconceptions:
      - name: eager-for-lazy
        rule: |
          Q ⇝ Q'
          ----------------------
          (λx. M) Q ⇝ (λx. M) Q'
        advice: In UL, AP2 substitutes the argument unevaluated. You began to evaluate {Q} first, as UE does.
      - name: eager-for-lazy
        like: crole/ue
        advice: In UL a list is already a value, and nothing inside it is evaluated until `hd` or `tl` takes it out. This is a step of UE.
      - name: number-as-condition
        rule: [if n then P else Q ⇝ P, if n then P else Q ⇝ Q]
        advice: A condition must be `T` or `F`. No rule treats the number {n} as either, so this term is stuck.
      - name: lambda-kept
        last_resort: true
        rule: ["(λx. M) Q ⇝ λx. M[Q/x]", (λx. M) Q ⇝ λx. M]
        advice: Applying a function uses up its λ. What is left is the body alone, with {Q} in place of {x}.

  # Figure 2.1.
  formation:
    form: M in Term
    also: [M in Term^UL, "M in Term^{UL}"]
    names: as-written
    rules:
      VAR: x in Term
      CONST: c in Term
      OP: |
        M in Term    N in Term
        ----------------------
        M op N in Term
      COND: |
        M in Term    N in Term    L in Term
        -----------------------------------
        if M then N else L in Term
      ABS: |
        M in Term
        -------------
        λx. M in Term
      AP: |
        M in Term    N in Term
        ----------------------
        M N in Term
      REC: |
        M in Term
        ----------------
        rec x. M in Term
      NIL: nil in Term
      HD: |
        M in Term
        -------------
        hd(M) in Term
      TL: |
        M in Term
        -------------
        tl(M) in Term
      CONS: |
        M in Term    N in Term
        ----------------------
        M : N in Term
      ELIST: |
        M in Term
        ----------------
        elist(M) in Term

  # Figure 2.2. The notes name only REF, SYM, TRAN, (1) and (2); the others take their constructors' names.
  alpha-equivalence:
    form: M ~α N
    names: as-written
    rules:
      REF: M ~α M
      SYM: |
        M ~α M'
        -------
        M' ~α M
      TRAN: |
        M ~α M'    M' ~α M''
        --------------------
        M ~α M''
      OP: |
        M ~α M'    N ~α N'
        ------------------
        M op N ~α M' op N'
      COND: |
        M ~α M'    N ~α N'    L ~α L'
        -------------------------------------------
        if M then N else L ~α if M' then N' else L'
      "1": |
        λv. M ~α λv'. M[v'/v]
        where v' ≠ v    v' ∉ vars(M)
      ABS: |
        M ~α M'
        ---------------
        λx. M ~α λx. M'
      AP: |
        M ~α M'    N ~α N'
        ------------------
        M N ~α M' N'
      "2": |
        rec v. M ~α rec v'. M[v'/v]
        where v' ≠ v    v' ∉ vars(M)
      REC: |
        M ~α M'
        ---------------------
        rec x. M ~α rec x. M'
      HD: |
        M ~α M'
        ---------------
        hd(M) ~α hd(M')
      TL: |
        M ~α M'
        ---------------
        tl(M) ~α tl(M')
      CONS: |
        M ~α M'    N ~α N'
        ------------------
        M : N ~α M' : N'
      ELIST: |
        M ~α M'
        ---------------------
        elist(M) ~α elist(M')

  # Figure 2.3. The notes leave these unnamed; they take the names of Figure 2.1.
  scope:
    form: Γ ⊢ M
    rules:
      VAR: Γ ⊢ x   where x ∈ Γ
      CONST: Γ ⊢ c
      OP: |
        Γ ⊢ M    Γ ⊢ N
        --------------
        Γ ⊢ M op N
      COND: |
        Γ ⊢ M    Γ ⊢ N    Γ ⊢ L
        -----------------------
        Γ ⊢ if M then N else L
      ABS: |
        Γ, x ⊢ M
        ---------
        Γ ⊢ λx. M
      AP: |
        Γ ⊢ M    Γ ⊢ N
        --------------
        Γ ⊢ M N
      REC: |
        Γ, x ⊢ M
        ------------
        Γ ⊢ rec x. M
      NIL: Γ ⊢ nil
      HD: |
        Γ ⊢ M
        ---------
        Γ ⊢ hd(M)
      TL: |
        Γ ⊢ M
        ---------
        Γ ⊢ tl(M)
      CONS: |
        Γ ⊢ M    Γ ⊢ N
        --------------
        Γ ⊢ M : N
      ELIST: |
        Γ ⊢ M
        ------------
        Γ ⊢ elist(M)

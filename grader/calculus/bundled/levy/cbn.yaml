format: 1
name: levy/cbn
title: Call by name, with errors, printing and divergence
extends: levy/cbv

syntax:
  terminal term:
    drop: [inl T, inr T]
    forms: [inl M, inr M]

judgements:
  evaluation:
    drop: [lazy-for-eager]
    rebuilt: true
    rules:
      Inl:
        aliases: [Val]
        rule: inl M ⇓ inl M
      Inr:
        aliases: [Val]
        rule: inr M ⇓ inr M
      Let: |
        N[M/x] ⇓ w T
        -------------------
        let x be M. N ⇓ w T
      Case-Sum:
        aliases: [Case]
        rule:
          - |
            M ⇓ w inl P    N[P/x] ⇓ w' T'
            -----------------------------------------
            case M of {inl x. N, inr y. N'} ⇓ w w' T'
          - |
            M ⇓ w inr P    N'[P/y] ⇓ w' T'
            -----------------------------------------
            case M of {inl x. N, inr y. N'} ⇓ w w' T'
      App:
        - |
          M ⇓ w λx:A. P    P[N/x] ⇓ w' T
          ------------------------------
          M N ⇓ w w' T
        - |
          M ⇓ w λx. P    P[N/x] ⇓ w' T
          ----------------------------
          M N ⇓ w w' T
    misconceptions:
      - name: eager-for-lazy
        rule:
          - |
            M ⇓ w λx:A. P    N ⇓ w' T    P[T/x] ⇓ w'' T'
            --------------------------------------------
            M N ⇓ w w' w'' T'
          - |
            M ⇓ w λx. P    N ⇓ w' T    P[T/x] ⇓ w'' T'
            ------------------------------------------
            M N ⇓ w w' w'' T'
        advice: By name, the argument is substituted unevaluated. You evaluated {N} first.
      - name: eager-for-lazy
        rule: |
          M ⇓ w T    N[T/x] ⇓ w' T'
          -------------------------
          let x be M. N ⇓ w w' T'
        advice: By name, `let` substitutes its definition unevaluated. You evaluated {M} first.
      - name: eager-for-lazy
        rule:
          - |
            M ⇓ w T
            ---------------
            inl M ⇓ w inl T
          - |
            M ⇓ w T
            ---------------
            inr M ⇓ w inr T
        advice: By name, `inl` and `inr` are terminal whatever they hold. You evaluated {M}.

  halting:
    drop: [Inl, Inr]
    rebuilt: true
    rules:
      Let: |
        N[M/x] ↯ w e
        -------------------
        let x be M. N ↯ w e
      Case-Sum:
        aliases: [Case]
        rule:
          - |
            M ↯ w e
            -------------------------------------
            case M of {inl x. N, inr y. N'} ↯ w e
          - |
            M ⇓ w inl P    N[P/x] ↯ w' e
            ----------------------------------------
            case M of {inl x. N, inr y. N'} ↯ w w' e
          - |
            M ⇓ w inr P    N'[P/y] ↯ w' e
            ----------------------------------------
            case M of {inl x. N, inr y. N'} ↯ w w' e
      App:
        - |
          M ↯ w e
          ---------
          M N ↯ w e
        - |
          M ⇓ w λx:A. P    P[N/x] ↯ w' e
          ------------------------------
          M N ↯ w w' e
        - |
          M ⇓ w λx. P    P[N/x] ↯ w' e
          ----------------------------
          M N ↯ w w' e
    misconceptions:
      - name: eager-for-lazy
        like: levy/cbv
        advice: By name, a term is evaluated only where it is used. This step is call by value's.

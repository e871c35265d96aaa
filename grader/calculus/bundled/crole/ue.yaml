format: 1
name: crole/ue
title: UE, an untyped eager language
extends: crole/ul

syntax:
  value:
    drop: ["P : Q"]
    forms: ["V : V'"]

judgements:
  # Figure 2.6, rebuilt from the prose and the examples.
  evaluation:
    drop: [eager-for-lazy]
    rebuilt: true
    rules:
      AP: |
        P ⇓ λx. M    Q ⇓ V'    M[V'/x] ⇓ V
        ----------------------------------
        P Q ⇓ V
      HD: |
        P ⇓ V : V'
        ----------
        hd(P) ⇓ V
      TL: |
        P ⇓ V : V'
        ----------
        tl(P) ⇓ V'
      CONS: |
        P ⇓ V    Q ⇓ V'
        ---------------
        P : Q ⇓ V : V'
    misconceptions:
      - name: lazy-for-eager
        rule: |
          P ⇓ λx. M    M[Q/x] ⇓ V
          -----------------------
          P Q ⇓ V
        advice: >
          In UE, AP has a premise that evaluates the argument, and substitutes the value.
          You substituted {Q} as it stands, as UL does.
      - name: lazy-for-eager
        rule: "P : Q ⇓ P : Q"
        advice: In UE a list is a value only when its head and tail are values. You left it unevaluated, as UL does.
      - name: lazy-for-eager
        like: crole/ul
        advice: In UE the parts of a list are values already, so HD and TL have one premise. This is UL's rule.

  # Figure 2.7.
  transition:
    drop: [eager-for-lazy]
    rules:
      AP2: |
        Q ⇝ Q'
        ----------------------
        (λx. M) Q ⇝ (λx. M) Q'
      AP3: (λx. M) V ⇝ M[V/x]
      HD2: "hd(V : V') ⇝ V"
      TL2: "tl(V : V') ⇝ V'"
      CONS1: |
        P ⇝ P'
        --------------
        P : Q ⇝ P' : Q
      CONS2: |
        Q ⇝ Q'
        --------------
        V : Q ⇝ V : Q'
      ELIST3: "elist(V : V') ⇝ F"
    misconceptions:
      - name: lazy-for-eager
        rule: (λx. M) Q ⇝ M[Q/x]
        advice: In UE an argument is evaluated before it is substituted. You substituted {Q} as it stands, as UL does.
      - name: lazy-for-eager
        like: crole/ul
        advice: In UE the whole list is evaluated before `hd`, `tl` or `elist` looks at it. This is a step of UL.

format: 1
name: tapl/arith
title: Untyped arithmetic expressions
source: B. C. Pierce, Types and Programming Languages, chapter 3

syntax:
  term:
    metavariables: [t]
    forms: [true, false, if t1 then t2 else t3, 0, succ t, pred t, iszero t]
    precedence:
      - left: [succ, pred, iszero]
    numerals: {zero: 0, successor: succ t, print: false}
  value:
    metavariables: [v]
    within: term
    forms: [true, false, nv]
  numeric value:
    metavariables: [nv]
    within: term
    forms: [0, succ nv]

judgements:
  evaluation:
    form: t → t'
    kind: step
    rules:
      E-IfTrue: if true then t2 else t3 → t2
      E-IfFalse: if false then t2 else t3 → t3
      E-If: |
        t1 → t1'
        ----------------------------------------------
        if t1 then t2 else t3 → if t1' then t2 else t3
      E-Succ: |
        t1 → t1'
        ------------------
        succ t1 → succ t1'
      E-PredZero: pred 0 → 0
      E-PredSucc: pred (succ nv1) → nv1
      E-Pred: |
        t1 → t1'
        ------------------
        pred t1 → pred t1'
      E-IsZeroZero: iszero 0 → true
      E-IsZeroSucc: iszero (succ nv1) → false
      E-IsZero: |
        t1 → t1'
        ----------------------
        iszero t1 → iszero t1'
    misconceptions:
      - name: lazy-for-eager
        rule: [pred (succ t1) → t1, iszero (succ t1) → false]
        advice: This rule needs a numeric value under `succ`, and {t1} is not one yet. Evaluate it first.
      - name: number-as-condition
        rule: [if nv then t2 else t3 → t2, if nv then t2 else t3 → t3]
        advice: A condition must be `true` or `false`. No rule treats {nv} as either, so this term is stuck.

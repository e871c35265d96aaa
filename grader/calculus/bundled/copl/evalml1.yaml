format: 1
name: copl/evalml1
title: Evaluation of integer and boolean expressions
source: A. Igarashi, Concepts of Programming Languages, the system EvalML1

spellings:
  evalto: [⇓, "=>"]
booleans: [true, false]

syntax:
  integer: {metavariables: [i], lexical: integer, negatives: bare}
  boolean: {metavariables: [b], forms: [true, false]}
  value: {metavariables: [v], forms: [i, b]}
  expression:
    metavariables: [e]
    forms: [i, b, e1 + e2, e1 - e2, e1 * e2, e1 < e2, if e1 then e2 else e3]
    precedence:
      - left: [<]
      - left: [+, "-"]
      - left: ["*"]

judgements:
  evaluation:
    form: e evalto v
    kind: evaluation
    rules:
      E-Int: i evalto i
      E-Bool: b evalto b
      E-IfT: |
        e1 evalto true    e2 evalto v
        ------------------------------
        if e1 then e2 else e3 evalto v
      E-IfF: |
        e1 evalto false    e3 evalto v
        ------------------------------
        if e1 then e2 else e3 evalto v
      E-Plus: |
        e1 evalto i1    e2 evalto i2    i1 plus i2 is i3
        ------------------------------------------------
        e1 + e2 evalto i3
      E-Minus: |
        e1 evalto i1    e2 evalto i2    i1 minus i2 is i3
        -------------------------------------------------
        e1 - e2 evalto i3
      E-Times:
        aliases: [E-Mult]
        rule: |
          e1 evalto i1    e2 evalto i2    i1 times i2 is i3
          -------------------------------------------------
          e1 * e2 evalto i3
      E-Lt: |
        e1 evalto i1    e2 evalto i2    i1 less than i2 is b3
        -----------------------------------------------------
        e1 < e2 evalto b3
  plus:
    form: i1 plus i2 is i3
    kind: evaluation
    rules:
      B-Plus: i1 plus i2 is ⟦i1 + i2⟧
  minus:
    form: i1 minus i2 is i3
    kind: evaluation
    rules:
      B-Minus: i1 minus i2 is ⟦i1 - i2⟧
  times:
    form: i1 times i2 is i3
    kind: evaluation
    rules:
      B-Times: {aliases: [B-Mult], rule: i1 times i2 is ⟦i1 * i2⟧}
  less-than:
    form: i1 less than i2 is b3
    kind: evaluation
    sugar:
      - {form: i1 is less than i2, means: i1 less than i2 is true}
      - {form: i1 is not less than i2, means: i1 less than i2 is false}
    rules:
      B-Lt: i1 less than i2 is ⟦i1 < i2⟧

format: 1
name: copl/evalml3
title: Evaluation with environments, closures and recursive functions
source: A. Igarashi, Concepts of Programming Languages, the system EvalML3
extends: copl/evalml1

# A closure holds its variable's name, so names are compared as they are written.
names: as-written

syntax:
  variable: {metavariables: [x, y], lexical: name}
  value:
    forms: ["(E)[fun x -> e]", "(E)[rec x = fun y -> e]"]
  environment: {metavariables: [E], list: x = v, lookup: rightmost}
  expression:
    forms:
      - x
      - {form: let x = e1 in e2, binds: x in e2}
      - {form: fun x -> e, binds: x in e}
      - e1 e2
      - {form: let rec x = fun y -> e1 in e2, binds: ["x, y in e1", x in e2]}
    precedence:
      - left: [<]
      - left: [+, "-"]
      - left: ["*"]
      - left: [e1 e2]

judgements:
  evaluation:
    form: E |- e evalto v
    rules:
      E-Int: E |- i evalto i
      E-Bool: E |- b evalto b
      E-IfT: |
        E |- e1 evalto true    E |- e2 evalto v
        ---------------------------------------
        E |- if e1 then e2 else e3 evalto v
      E-IfF: |
        E |- e1 evalto false    E |- e3 evalto v
        ----------------------------------------
        E |- if e1 then e2 else e3 evalto v
      E-Plus: |
        E |- e1 evalto i1    E |- e2 evalto i2    i1 plus i2 is i3
        ----------------------------------------------------------
        E |- e1 + e2 evalto i3
      E-Minus: |
        E |- e1 evalto i1    E |- e2 evalto i2    i1 minus i2 is i3
        -----------------------------------------------------------
        E |- e1 - e2 evalto i3
      E-Times:
        aliases: [E-Mult]
        rule: |
          E |- e1 evalto i1    E |- e2 evalto i2    i1 times i2 is i3
          -----------------------------------------------------------
          E |- e1 * e2 evalto i3
      E-Lt: |
        E |- e1 evalto i1    E |- e2 evalto i2    i1 less than i2 is b3
        ---------------------------------------------------------------
        E |- e1 < e2 evalto b3
      E-Var1: E, x = v |- x evalto v
      E-Var2: |
        E |- x evalto v2
        ------------------------
        E, y = v1 |- x evalto v2
        where y ≠ x
      E-Let: |
        E |- e1 evalto v1    E, x = v1 |- e2 evalto v
        ---------------------------------------------
        E |- let x = e1 in e2 evalto v
      E-Fun: E |- fun x -> e evalto (E)[fun x -> e]
      E-App: |
        E |- e1 evalto (E2)[fun x -> e0]    E |- e2 evalto v2    E2, x = v2 |- e0 evalto v
        ----------------------------------------------------------------------------------
        E |- e1 e2 evalto v
      E-LetRec: |
        E, x = (E)[rec x = fun y -> e1] |- e2 evalto v
        ----------------------------------------------
        E |- let rec x = fun y -> e1 in e2 evalto v
      E-AppRec: |
        E |- e1 evalto (E2)[rec x = fun y -> e0]    E |- e2 evalto v2
        E2, x = (E2)[rec x = fun y -> e0], y = v2 |- e0 evalto v
        -------------------------------------------------------------
        E |- e1 e2 evalto v
    misconceptions:
      - name: dynamic-scope
        rule: |
          E |- e1 evalto (E2)[fun x -> e0]    E |- e2 evalto v2    E, x = v2 |- e0 evalto v
          ---------------------------------------------------------------------------------
          E |- e1 e2 evalto v
        advice: >
          A function's body is evaluated in the environment saved in its closure. You extended the caller's
          environment instead, which is dynamic scope.
      - name: dropped-context
        rule: E', E |- fun x -> e evalto (E)[fun x -> e]
        advice: A closure saves the whole environment, even the bindings that its body does not use.
      - name: skipped-steps
        rule: E |- x evalto v   where x = v ∈ E
        advice: E-Var1 finds only the last binding. To reach {x}, pass each later binding with a step of E-Var2.

format: 1
name: copl/typingml4
title: Simple types for ML with lists
source: A. Igarashi, Concepts of Programming Languages, the system TypingML4

# An environment is a list in which later names hide earlier ones, so nothing is ever renamed.
names: as-written

syntax:
  variable: {metavariables: [x, y], lexical: name}
  integer: {metavariables: [i], lexical: integer, negatives: bare}
  boolean: {metavariables: [b], forms: [true, false]}
  expression:
    metavariables: [e]
    forms:
      - i
      - b
      - x
      - e1 + e2
      - e1 - e2
      - e1 * e2
      - e1 < e2
      - if e1 then e2 else e3
      - {form: let x = e1 in e2, binds: x in e2}
      - {form: fun x -> e, binds: x in e}
      - e1 e2
      - {form: let rec x = fun y -> e1 in e2, binds: ["x, y in e1", x in e2]}
      - "[]"
      - "e1 :: e2"
      - {form: "match e1 with [] -> e2 | x :: y -> e3", binds: ["x, y in e3"]}
    precedence:
      - left: [<]
      - right: ["::"]
      - left: [+, "-"]
      - left: ["*"]
      - left: [e1 e2]
  type:
    metavariables: [τ]
    forms: [int, bool, τ1 -> τ2, τ list]
    precedence:
      - right: [->]
      - left: [list]
  environment: {metavariables: [Γ], list: "x : τ", lookup: rightmost}

judgements:
  typing:
    form: "Γ |- e : τ"
    kind: typing
    rules:
      T-Int: "Γ |- i : int"
      T-Bool: "Γ |- b : bool"
      T-If: |
        Γ |- e1 : bool    Γ |- e2 : τ    Γ |- e3 : τ
        --------------------------------------------
        Γ |- if e1 then e2 else e3 : τ
      T-Plus: |
        Γ |- e1 : int    Γ |- e2 : int
        ------------------------------
        Γ |- e1 + e2 : int
      T-Minus: |
        Γ |- e1 : int    Γ |- e2 : int
        ------------------------------
        Γ |- e1 - e2 : int
      T-Times:
        aliases: [T-Mult]
        rule: |
          Γ |- e1 : int    Γ |- e2 : int
          ------------------------------
          Γ |- e1 * e2 : int
      T-Lt: |
        Γ |- e1 : int    Γ |- e2 : int
        ------------------------------
        Γ |- e1 < e2 : bool
      T-Var: "Γ |- x : τ   where x : τ ∈ Γ"
      T-Let: |
        Γ |- e1 : τ1    Γ, x : τ1 |- e2 : τ2
        ------------------------------------
        Γ |- let x = e1 in e2 : τ2
      T-Fun:
        aliases: [T-Abs]
        rule: |
          Γ, x : τ1 |- e : τ2
          --------------------------
          Γ |- fun x -> e : τ1 -> τ2
      T-App: |
        Γ |- e1 : τ1 -> τ2    Γ |- e2 : τ1
        ----------------------------------
        Γ |- e1 e2 : τ2
      T-LetRec: |
        Γ, x : τ1 -> τ2, y : τ1 |- e1 : τ2    Γ, x : τ1 -> τ2 |- e2 : τ
        ---------------------------------------------------------------
        Γ |- let rec x = fun y -> e1 in e2 : τ
      T-Nil: "Γ |- [] : τ list"
      T-Cons: |
        Γ |- e1 : τ    Γ |- e2 : τ list
        -------------------------------
        Γ |- e1 :: e2 : τ list
      T-Match: |
        Γ |- e1 : τ' list    Γ |- e2 : τ    Γ, x : τ', y : τ' list |- e3 : τ
        --------------------------------------------------------------------
        Γ |- match e1 with [] -> e2 | x :: y -> e3 : τ

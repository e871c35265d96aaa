format: 1
name: crole/sets
title: "Inductively defined sets: even numbers, multiples of three, words and propositions"
source: R. L. Crole, Functional Programming Theory (University of Leicester), section 1.4

spellings:
  in: [∈]
  Σ*: [Σ^*, Sigma*]
keywords: [E, I, Prpn]

syntax:
  integer: {metavariables: [e, i], lexical: integer, negatives: bare}
  letter: {metavariables: [l], lexical: name, pattern: "[a-z]"}
  word: {metavariables: [w], list: l, separator: "", empty: []}
  propositional variable: {metavariables: [P], lexical: name, pattern: "[A-Z][0-9']*"}
  proposition:
    metavariables: [φ, ψ]
    forms: [P, φ → ψ, φ ∨ ψ, φ ∧ ψ, ¬φ]
    precedence:
      - right: [→]
      - left: [∨]
      - left: [∧]
      - right: [¬]

judgements:
  evens:
    form: e in E
    rules:
      "1": 0 in E
      "2": |
        e in E
        ------------
        ⟦e + 2⟧ in E

  multiples-of-three:
    form: i in I
    rules:
      a: 0 in I
      b: |
        i in I
        ------------
        ⟦i + 3⟧ in I
      c: |
        i in I
        ------------
        ⟦i - 3⟧ in I

  words:
    form: w in Σ*
    rules:
      "1": l in Σ*
      "2": |
        w in Σ*    w' in Σ*
        -------------------
        w w' in Σ*

  propositions:
    form: φ in Prpn
    rules:
      V: P in Prpn
      ∧:
        aliases: [and]
        rule: |
          φ in Prpn    ψ in Prpn
          ----------------------
          φ ∧ ψ in Prpn
      ∨:
        aliases: [or]
        rule: |
          φ in Prpn    ψ in Prpn
          ----------------------
          φ ∨ ψ in Prpn
      →:
        aliases: [implies]
        rule: |
          φ in Prpn    ψ in Prpn
          ----------------------
          φ → ψ in Prpn
      ¬:
        aliases: [not]
        rule: |
          φ in Prpn
          ----------
          ¬φ in Prpn

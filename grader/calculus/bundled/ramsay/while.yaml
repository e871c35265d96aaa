format: 1
name: ramsay/while
title: While programs over the natural numbers
source: S. Ramsay, Types and λ-calculus (University of Bristol), chapter 8

spellings:
  "!": [¬]
  ⇒: [->, →]
booleans: [true, false]

syntax:
  variable: {metavariables: [x], lexical: name, pattern: "x[1-9][0-9]*"}
  number: {metavariables: [m, n, k], lexical: integer, negatives: none}
  expression:
    metavariables: [e]
    forms: [n, x, e1 + e2, e1 - e2, e1 * e2]
    precedence:
      - left: [+, "-"]
      - left: ["*"]
  truth value: {metavariables: [t], forms: [true, false]}
  boolean:
    metavariables: [b]
    forms: [t, e1 = e2, e1 ≤ e2, "!b", b1 ∧ b2]
    precedence:
      - left: [∧]
      - left: ["=", ≤]
      - right: ["!"]
  statement:
    metavariables: [s]
    forms:
      - skip
      - x := e
      - if b then s1 else s2
      - while b do s
      - {form: s1; s2, associative: true}
    brackets: [( ), "{ }"]
    precedence:
      - right: [;]
      - right: [if, while]
  tuple: {metavariables: [ns], list: n, empty: [""]}
  state: {metavariables: [σ], forms: [(ns)], brackets: []}
  configuration: {metavariables: [γ], forms: ["⟨s, σ⟩"]}

functions:
  component:
    form: component(k, σ)
    sort: number
    equations:
      - component(1, (n, ns)) = n
      - component(k, (n, ns)) = component(⟦k - 1⟧, (ns))
  update:
    form: update(k, n, σ)
    sort: state
    equations:
      - update(1, n, (m, ns)) = (n, ns)
      - update(k, n, (m, ns)) = (m, ns')   where (ns') = update(⟦k - 1⟧, n, (ns))
  value:
    form: value(e, σ)
    sort: number
    equations:
      - value(n, σ) = n
      - value(x, σ) = component(⟦index(x)⟧, σ)
      - value(e1 + e2, σ) = ⟦m + n⟧   where m = value(e1, σ)    n = value(e2, σ)
      - value(e1 - e2, σ) = ⟦m ∸ n⟧   where m = value(e1, σ)    n = value(e2, σ)
      - value(e1 * e2, σ) = ⟦m * n⟧   where m = value(e1, σ)    n = value(e2, σ)
  truth:
    form: truth(b, σ)
    sort: truth value
    equations:
      - truth(t, σ) = t
      - truth(e1 = e2, σ) = ⟦m = n⟧   where m = value(e1, σ)    n = value(e2, σ)
      - truth(e1 ≤ e2, σ) = ⟦m ≤ n⟧   where m = value(e1, σ)    n = value(e2, σ)
      - truth(!b, σ) = false   where true = truth(b, σ)
      - truth(!b, σ) = true   where false = truth(b, σ)
      - truth(b1 ∧ b2, σ) = truth(b2, σ)   where true = truth(b1, σ)
      - truth(b1 ∧ b2, σ) = false   where false = truth(b1, σ)

judgements:
  # The notes do not list these. They are rebuilt from the cases of Lemma 8.1, and the names are ours.
  transition:
    form: γ ⇒ γ'
    kind: step
    rebuilt: true
    rules:
      Assign: ⟨x := e, σ⟩ ⇒ ⟨skip, update(⟦index(x)⟧, value(e, σ), σ)⟩
      IfTrue:
        aliases: [If]
        rule: ⟨if b then s1 else s2, σ⟩ ⇒ ⟨s1, σ⟩   where truth(b, σ) = true
      IfFalse:
        aliases: [If]
        rule: ⟨if b then s1 else s2, σ⟩ ⇒ ⟨s2, σ⟩   where truth(b, σ) = false
      WhileTrue:
        aliases: [While]
        rule: ⟨while b do s, σ⟩ ⇒ ⟨s; while b do s, σ⟩   where truth(b, σ) = true
      WhileFalse:
        aliases: [While]
        rule: ⟨while b do s, σ⟩ ⇒ ⟨skip, σ⟩   where truth(b, σ) = false
      SeqSkip:
        aliases: [Seq]
        rule: ⟨skip; s2, σ⟩ ⇒ ⟨s2, σ⟩
      SeqDone:
        aliases: [Seq]
        rule: |
          ⟨s1, σ⟩ ⇒ ⟨skip, σ'⟩
          ----------------------
          ⟨s1; s2, σ⟩ ⇒ ⟨s2, σ'⟩
      SeqStep:
        aliases: [Seq]
        rule: |
          ⟨s1, σ⟩ ⇒ ⟨s1', σ'⟩
          ---------------------------
          ⟨s1; s2, σ⟩ ⇒ ⟨s1'; s2, σ'⟩
          where s1' ≠ skip
    misconceptions:
      - name: skip-kept
        rule: |
          ⟨s1, σ⟩ ⇒ ⟨skip, σ'⟩
          ----------------------------
          ⟨s1; s2, σ⟩ ⇒ ⟨skip; s2, σ'⟩
        advice: When the first statement finishes, it is dropped in the same step. No `skip` is left in its place.

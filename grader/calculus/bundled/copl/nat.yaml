format: 1
name: copl/nat
title: Addition and multiplication of Peano numbers
source: A. Igarashi, Concepts of Programming Languages, the system Nat

syntax:
  number: {metavariables: [n], forms: [Z, S(n)]}

judgements:
  plus:
    form: n1 plus n2 is n3
    kind: evaluation
    rules:
      P-Zero: Z plus n is n
      P-Succ: |
        n1 plus n2 is n
        ---------------------
        S(n1) plus n2 is S(n)
  times:
    form: n1 times n2 is n3
    kind: evaluation
    rules:
      T-Zero: Z times n is Z
      T-Succ: |
        n1 times n2 is n3    n2 plus n3 is n4
        -------------------------------------
        S(n1) times n2 is n4

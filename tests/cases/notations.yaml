- name: 'Windows: byte-order mark, CRLF, tabs'
  calculus: crole/ul
  exercise: {kind: derivation, goal: (λz. z * 2) 3 ⇓ 6}
  encoding: utf-8-sig
  answer: "(λz. z * 2) 3 ⇓ 6   by AP\r\n\tλz. z * 2 ⇓ λz. z * 2   by VAL\r\n\t3 * 2 ⇓ 6   by OP\r\n\t\t3 ⇓ 3   by VAL\r\n\t\t2 ⇓ 2   by VAL\r\n"
  expect: {status: correct}

- name: UTF-16
  calculus: crole/ul
  exercise: {kind: derivation, goal: (λz. z * 2) 3 ⇓ 6}
  encoding: utf-16
  answer: |
    (λz. z * 2) 3 ⇓ 6   by AP
      λz. z * 2 ⇓ λz. z * 2   by VAL
      3 * 2 ⇓ 6   by OP
        3 ⇓ 3   by VAL
        2 ⇓ 2   by VAL
  expect: {status: correct}

- name: a legacy code page
  calculus: crole/ul
  exercise: {kind: derivation, goal: '2 * 3 ⇓ ?'}
  encoding: cp1252
  answer: |
    // José
    2 × 3 => 6
      2 => 2
      3 => 3
  expect: {status: correct}

- name: pasted from a PDF
  calculus: crole/ul
  exercise: {kind: reduction, term: (λx. x - 1) 3}
  answer: |
    (𝜆𝑥. 𝑥 − 1)　3
    ⇝ 3 – 1
    ⇝ 2
  expect: {status: correct}

- name: everything indented
  calculus: crole/ul
  exercise: {kind: derivation, goal: (λz. z * 2) 3 ⇓ 6}
  answer: |2
       (λz. z * 2) 3 ⇓ 6   by AP
         λz. z * 2 ⇓ λz. z * 2   by VAL
         3 * 2 ⇓ 6   by OP
           3 ⇓ 3   by VAL
           2 ⇓ 2   by VAL
  expect: {status: correct}

- name: Markdown, with prose
  calculus: crole/ul
  exercise: {kind: derivation, goal: (λz. z * 2) 3 ⇓ 6}
  file: q.md
  answer: |
    The program is an application, so:

    ```
    (λz. z * 2) 3 ⇓ 6   by AP
      λz. z * 2 ⇓ λz. z * 2   by VAL
      3 * 2 ⇓ 6   by OP
        3 ⇓ 3   by VAL
        2 ⇓ 2   by VAL
    ```

    which is what was wanted.
  expect: {status: correct}

- name: two spellings of one term
  calculus: crole/ul
  exercise: {kind: derivation, goal: (λz. z * 2) 3 ⇓ 6}
  answer: |
    (λz. z * 2) 3 ⇓ 6   by AP
      λz. z * 2 ⇓ λz. z * 2   by VAL
      (z * 2)[3/z] ≡ 3 * 2 ⇓ 6   by OP
        3 ⇓ 3   by VAL
        2 ⇓ 2   by VAL
  expect: {status: correct}

- name: numbered lines
  calculus: crole/ul
  exercise: {kind: derivation, goal: (λz. z * 2) 3 ⇓ 6}
  answer: |
    1. 3 ⇓ 3   by VAL
    2. 2 ⇓ 2   by VAL
    3. 3 * 2 ⇓ 6   by OP from 1, 2
    4. λz. z * 2 ⇓ λz. z * 2   by VAL
    5. (λz. z * 2) 3 ⇓ 6   by AP from 4, 3
  expect: {status: correct}

- name: a line that cites itself
  calculus: crole/ul
  exercise: {kind: derivation, goal: 1 + 2 ⇓ 3}
  answer: |
    1. 1 + 2 ⇓ 3   by OP from 1
  expect: {status: incorrect or unreadable}

- name: drawn with bars
  calculus: crole/ul
  exercise: {kind: derivation, goal: (λz. z * 2) 3 ⇓ 6}
  answer: |2
                                 ------ VAL   ------ VAL
                                 3 => 3       2 => 2
    -------------------- VAL     ------------------- OP
    \z. z*2 => \z. z*2               3 * 2 => 6
    ------------------------------------------------ AP
                   (\z. z*2) 3 => 6
  expect: {status: correct}

- name: drawn with bars, a slip
  calculus: crole/ul
  exercise: {kind: derivation, goal: '(λz. z * 2) 3 ⇓ ?'}
  answer: |2
                                 ------ VAL   ------ VAL
                                 3 => 3       2 => 2
    -------------------- VAL     ------------------- OP
    \z. z*2 => \z. z*2               3 * 2 => 5
    ------------------------------------------------ AP
                   (\z. z*2) 3 => 5
  expect:
    status: incorrect
    lines: [4]

- name: '"because"'
  calculus: fb/fb
  exercise: {kind: derivation, goal: '3 + 2 ⇒ ?'}
  answer: |
    3 + 2 ⇒ 5, because by the + rule
      3 ⇒ 3, and
      2 ⇒ 2
  expect: {status: correct}

- name: braces
  calculus: copl/evalml1
  exercise: {kind: derivation, goal: '3 + 5 evalto ?'}
  answer: "3 + 5 evalto 8 by E-Plus{\n\t3 evalto 3 by E-Int { }; (* left *)\n\t5 evalto 5 by E-Int {};\n\t3 plus 5 is 8 by B-Plus {};};\n// done"
  expect: {status: correct}

- name: side conditions written as premises
  calculus: tapl/stlc
  exercise: {kind: derivation, goal: '⊢ (λx:Bool. x) true : ?'}
  answer: |
    ⊢ (λx:Bool. x) true : Bool   by T-App
      ⊢ λx:Bool. x : Bool → Bool   by T-Abs
        x:Bool ⊢ x : Bool   by T-Var
          x:Bool ∈ x:Bool
      ⊢ true : Bool   by T-True
  expect: {status: correct}

- name: an ellipsis
  calculus: crole/ul
  exercise: {kind: derivation, goal: (λz. z * 2) 3 ⇓ 6}
  answer: |
    (λz. z * 2) 3 ⇓ 6   by AP
      λz. … ⇓ λz. …   by VAL
      3 * 2 ⇓ 6   by OP
        3 ⇓ 3   by VAL
        2 ⇓ 2   by VAL
  expect:
    status: incorrect or unreadable
    lines: [2]

- name: bussproofs with own macros
  calculus: crole/ul
  exercise: {kind: derivation, goal: (λz. z * 2) 3 ⇓ 6}
  file: q.tex
  answer: |
    \newcommand{\ev}[2]{#1 \Downarrow #2}
    \newcommand{\by}[1]{\RightLabel{\scriptsize\textsc{#1}}}
    Working upwards from the goal: % a comment
    \begin{prooftree}
    \AxiomC{}\by{Val}\UnaryInfC{$\ev{\lambda z.\, z * \underline{2}}{\lambda z.\, z * \underline{2}}$}
    \AxiomC{$\ev{3}{3}$}
    \AxiomC{$\ev22$}
    \by{Op}\BinaryInfC{$\ev{3 * 2}{6}$}
    \by{Ap}\BinaryInfC{$\ev{\left(\lambda z.\, z * 2\right)~3}{6}$}
    \end{prooftree}
  expect: {status: correct}

- name: bussproofs, a slip on its source line
  calculus: crole/ul
  exercise: {kind: derivation, goal: '(λz. z * 2) 3 ⇓ ?'}
  file: q.tex
  answer: |
    \newcommand{\ev}[2]{#1 \Downarrow #2}
    \newcommand{\by}[1]{\RightLabel{\scriptsize\textsc{#1}}}
    Working upwards from the goal: % a comment
    \begin{prooftree}
    \AxiomC{}\by{Val}\UnaryInfC{$\ev{\lambda z.\, z * \underline{2}}{\lambda z.\, z * \underline{2}}$}
    \AxiomC{$\ev{3}{3}$}
    \AxiomC{$\ev22$}
    \by{Op}\BinaryInfC{$\ev{3 * 2}{7}$}
    \by{Ap}\BinaryInfC{$\ev{\left(\lambda z.\, z * 2\right)~3}{7}$}
    \end{prooftree}
  expect:
    status: incorrect
    lines: [8]

- name: ebproof
  calculus: ramsay/pcf
  exercise: {kind: derivation, goal: '⊢ λx. x : a → a'}
  file: q.tex
  answer: |
    \begin{prooftree}
      \infer0[TVar]{x : a \vdash x : a}
      \infer1[(TAbs)]{\vdash \lambda x.\,x : a \to a}
    \end{prooftree}
  expect: {status: correct}

- name: mathpartir
  calculus: fb/fb
  exercise: {kind: derivation, goal: 'Not True ⇒ ?'}
  file: q.tex
  answer: |
    \[ \inferrule*[right=Not]{ \inferrule*[right=Value]{ }{\texttt{True} \Rightarrow \texttt{True}} }{\texttt{Not True} \Rightarrow \texttt{False}} \]
  expect: {status: correct}

- name: nested fractions in Markdown
  calculus: crole/ul
  exercise: {kind: derivation, goal: '1 + 2 ⇓ ?'}
  file: q.md
  answer: |
    $$\cfrac{\cfrac{}{1 \Downarrow 1}\text{VAL} \quad \cfrac{}{2 \Downarrow 2}\text{VAL}}{1 + 2 \Downarrow 3}\text{OP}$$
  expect: {status: correct}

- name: an aligned sequence
  calculus: ramsay/pcf
  exercise: {kind: reduction, term: (λx. pred x) 1}
  file: q.tex
  answer: |
    \begin{align*}
    (\lambda x.\ \mathsf{pred}\ x)\ \underline{1} &\triangleright \mathsf{pred}\ \underline{1} \\
      &\triangleright \mathsf{Z}
    \end{align*}
  expect: {status: correct}

- name: a trace as a Markdown table
  calculus: crole/secd
  exercise: {kind: trace, term: 1 + 2}
  file: q.md
  answer: |
    | S | E | C | D |
    |---|---|---|---|
    | - | - | 1 + 2 | - |
    | - | - | 2; 1; + | - |
    | 2 | - | 1; + | - |
    | 1; 2 | - | + | - |
    | 3 | - | - | - |
  expect: {status: correct}

- name: a trace in blocks, as the notes print it
  calculus: crole/secd
  exercise: {kind: trace, term: '4'}
  answer: |
    S -
    E -
    C 4
    D -

    S 4
    E -
    C -
    D -
  expect: {status: correct}

- name: a macro that never ends
  calculus: crole/ul
  exercise: {kind: derivation, goal: (λz. z * 2) 3 ⇓ 6}
  file: q.tex
  answer: |
    \newcommand{\a}{\a\a}
    \begin{prooftree}\AxiomC{$\a$}\end{prooftree}
  expect: {status: unreadable}

- name: abbreviations that double
  calculus: crole/ul
  exercise: {kind: reduction, term: 1 + 1}
  answer: |
    def A0 = 1 + 1
    def A1 = A0 + A0
    def A2 = A1 + A1
    def A3 = A2 + A2
    def A4 = A3 + A3
    def A5 = A4 + A4
    def A6 = A5 + A5
    def A7 = A6 + A6
    def A8 = A7 + A7
    def A9 = A8 + A8
    def A10 = A9 + A9
    def A11 = A10 + A10
    def A12 = A11 + A11
    def A13 = A12 + A12
    def A14 = A13 + A13
    def A15 = A14 + A14
    def A16 = A15 + A15
    def A17 = A16 + A16
    def A18 = A17 + A17
    def A19 = A18 + A18
    def A20 = A19 + A19
    def A21 = A20 + A20
    def A22 = A21 + A21
    def A23 = A22 + A22
    def A24 = A23 + A23
    def A25 = A24 + A24
    def A26 = A25 + A25
    def A27 = A26 + A26
    def A28 = A27 + A27
    def A29 = A28 + A28
    def A30 = A29 + A29
    def A31 = A30 + A30
    def A32 = A31 + A31
    def A33 = A32 + A32
    def A34 = A33 + A33
    def A35 = A34 + A34
    def A36 = A35 + A35
    def A37 = A36 + A36
    def A38 = A37 + A37
    def A39 = A38 + A38
    def A40 = A39 + A39
    def A41 = A40 + A40
    def A42 = A41 + A41
    def A43 = A42 + A42
    def A44 = A43 + A43
    def A45 = A44 + A44
    def A46 = A45 + A45
    def A47 = A46 + A46
    def A48 = A47 + A47
    def A49 = A48 + A48
    def A50 = A49 + A49
    def A51 = A50 + A50
    def A52 = A51 + A51
    def A53 = A52 + A52
    def A54 = A53 + A53
    def A55 = A54 + A54
    def A56 = A55 + A55
    def A57 = A56 + A56
    def A58 = A57 + A57
    def A59 = A58 + A58
    def A60 = A59 + A59
    1 + 1 ⇝ A60
  expect: {status: incorrect or unreadable}

- name: an enormous numeral
  calculus: ramsay/pcf
  exercise: {kind: reduction, term: pred 1}
  answer: |
    pred 1 ▷ 99999999999999999999
  expect: {status: incorrect or unreadable}

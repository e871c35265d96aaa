format: 1
name: fb/by-name
title: Fb with call-by-name application
source: Principles of Programming Languages (Johns Hopkins University), section 2.3.6
extends: fb/fb

judgements:
  evaluation:
    drop: [lazy-for-eager]
    rules:
      Application:
        aliases: [Call-By-Name Application]
        rule: |
          e1 ⇒ Function x -> e    e[e2/x] ⇒ v
          -----------------------------------
          e1 e2 ⇒ v
    misconceptions:
      - name: eager-for-lazy
        rule: |
          e1 ⇒ Function x -> e    e2 ⇒ v2    e[v2/x] ⇒ v
          ----------------------------------------------
          e1 e2 ⇒ v
        advice: By name, Application substitutes the argument unevaluated. You evaluated {e2} first, as call by value does.

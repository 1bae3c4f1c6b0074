# Uses what the examples do not, so that its stored archive pins how each construct is read and
# rendered. The test appends the activities from Chain0 on.
format: 1
name: "Every construct (* é \"τ\" *)"
domains: {Low: [Mid], Mid: [High], High: []}
users:
  clerk: {clearance: Low}
  second clerk: {clearance: Low}
  manager: {clearance: Mid, trusted: true}
  doctor: {clearance: High, trusted: true}
documents:
  Amount: {domain: Low, type: int}
  Total: {domain: Low, type: int}
  Sound: {domain: Low, type: bool}
  Late: {domain: Low, type: bool}
  Grade: {domain: Low, type: [a, b, c]}
  Letter: {domain: Low}
  Copy: {domain: Low, type: bool}
  Résumé: {domain: Mid}
  Note: {domain: High, type: bool}
  Derived: {domain: High, type: bool}
start: [Enter]
separation: [[[Enter], [Review]]]
binding: [[Examine, Read]]
activities:
  Enter: {domain: Low, writes: [Amount, Letter], next: [Add, Guess], ack_timeout: false}
  Add:
    kind: service
    domain: Low
    set:
      Total: if defined(Amount) then Amount + 1 - 2 else -3
      Sound: (Amount < 5 or Amount <= 7) and not (Letter == 'no')
    next: [Choose]
  Guess: {kind: service, domain: Low, reads: [Letter], writes: [Late], next: [Choose]}
  Choose:
    kind: gateway
    domain: Low
    join: all
    branches: [{to: Review, when: "unknown('rule', Total, Late)"}, {to: Enter, otherwise: true}]
  Review: {domain: Low, reads: [Sound], next: [Grade]}
  Grade: {domain: Mid, trusted: true, reads: [Letter], writes: [Grade, Résumé], next: [Examine]}
  Examine:
    kind: custom
    domain: High
    steps:
      - {from: begin, to: asked, ask: Note}
      - {from: begin, to: end}
      - {from: asked, to: aside, when: Note}
      - {from: asked, to: end, otherwise: true}
      - {from: aside, to: end, set: {Derived: Note}}
    next: [Derive]
  Derive: {kind: service, domain: High, set: {Copy: Note}, next: [Read, Never]}
  Read: {domain: High, reads: [Copy], next: [Either]}
  Either:
    kind: gateway
    domain: High
    branches: [{to: Chain0, when: Note}, {to: Chain0, otherwise: true}]
  Never: {kind: gateway, domain: High, branches: [{to: Dark, when: Note}]}
  Dark: {domain: High}

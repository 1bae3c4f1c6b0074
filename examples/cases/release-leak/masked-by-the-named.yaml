# Either outcome fits either alert, but not for one who knows the named secret.
format: 1
name: masked-by-the-named
domains: {Branch: [Risk], Risk: []}
users:
  clerk: {clearance: Branch}
  analyst: {clearance: Risk}
documents:
  Sound: {domain: Risk, type: bool}
  Alert: {domain: Risk, type: bool}
start: [Screen]
activities:
  Screen: {domain: Risk, writes: [Alert], next: [Rate]}
  Rate: {domain: Risk, writes: [Sound], next: [Decide]}
  Decide:
    kind: gateway
    domain: Risk
    branches: [{to: Pay, when: Sound and not Alert or Alert and not Sound}, {to: Refuse, otherwise: true}]
  Pay: {domain: Branch}
  Refuse: {domain: Branch}
releases:
  - {at: Decide, to: Branch, of: [Sound], why: The branch must know whether to pay.}

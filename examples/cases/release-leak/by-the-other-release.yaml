# The rating may leave by the gateway, but the service, which names only the alert, lets out more of it.
format: 1
name: by-the-other-release
domains: {Branch: [Risk], Risk: []}
users:
  clerk: {clearance: Branch}
  analyst: {clearance: Risk}
documents:
  Rating: {domain: Risk, type: [good, fair, poor]}
  Alert: {domain: Risk, type: bool}
  Flagged: {domain: Branch, type: bool}
start: [Rate]
activities:
  Rate: {domain: Risk, writes: [Rating, Alert], next: [Flag]}
  Flag: {kind: service, domain: Risk, set: {Flagged: Alert or Rating == 'poor'}, next: [Decide]}
  Decide:
    kind: gateway
    domain: Risk
    branches: [{to: Pay, when: Rating == 'good'}, {to: Refuse, otherwise: true}]
  Pay: {domain: Branch, reads: [Flagged]}
  Refuse: {domain: Branch, reads: [Flagged]}
releases:
  - {at: Flag, to: Branch, of: [Alert], why: The branch takes care with flagged customers.}
  - {at: Decide, to: Branch, of: [Rating], why: The branch must know whether to pay.}

# The branch may ask again with another amount. That is secure, but earns a warning.
format: 1
name: asked-again
domains: {Branch: [Risk], Risk: []}
users:
  clerk: {clearance: Branch}
  analyst: {clearance: Risk}
documents:
  Limit: {domain: Risk, type: int}
  Amount: {domain: Branch, type: int}
start: [Rate]
activities:
  Rate: {domain: Risk, writes: [Limit], next: [Apply]}
  Apply: {domain: Branch, writes: [Amount], next: [Decide]}
  Decide:
    kind: gateway
    domain: Risk
    branches: [{to: Pay, when: Amount <= Limit}, {to: Apply, otherwise: true}]
  Pay: {domain: Branch}
releases:
  - {at: Decide, to: Branch, of: [Limit], why: The branch must know whether to pay.}

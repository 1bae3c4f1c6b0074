# The alert decides how often the release runs.
format: 1
name: repeated-on-secret
domains: {Branch: [Risk], Risk: []}
users:
  clerk: {clearance: Branch}
  analyst: {clearance: Risk}
documents:
  Rating: {domain: Risk, type: [good, fair, poor]}
  Alert: {domain: Risk, type: bool}
  Accepted: {domain: Branch, type: bool}
start: [Rate]
activities:
  Rate: {domain: Risk, writes: [Rating, Alert], next: [Decide]}
  Decide: {kind: service, domain: Risk, set: {Accepted: Rating == 'good'}, next: [Again]}
  Again:
    kind: gateway
    domain: Risk
    branches: [{to: Decide, when: Alert}, {to: File, otherwise: true}]
  File: {domain: Risk}
releases:
  - {at: Decide, to: Branch, of: [Rating], why: The branch must know whether to pay.}

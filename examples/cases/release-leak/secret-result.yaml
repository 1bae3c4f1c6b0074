# The service's secret result is no part of its outcome, and a later gateway shows it.
format: 1
name: secret-result
domains: {Branch: [Risk], Risk: []}
users:
  clerk: {clearance: Branch}
  analyst: {clearance: Risk}
documents:
  Rating: {domain: Risk, type: [good, fair, poor]}
  Close: {domain: Risk, type: bool}
  Accepted: {domain: Branch, type: bool}
start: [Rate]
activities:
  Rate: {domain: Risk, writes: [Rating], next: [Decide]}
  Decide: {kind: service, domain: Risk, set: {Accepted: Rating == 'good', Close: Rating == 'fair'}, next: [Sort]}
  Sort:
    kind: gateway
    domain: Risk
    branches: [{to: Invite, when: Close}, {to: Answer, otherwise: true}]
  Invite: {domain: Branch}
  Answer: {domain: Branch, reads: [Accepted]}
releases:
  - {at: Decide, to: Branch, of: [Rating], why: The branch must know whether to pay.}
